//! Alignment of a SIC in dimension m(m − 2) with one in dimension m.

use ndarray::{Array2, ArrayView1};
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Displacement, Fiducial, Monitor, Overlaps, Phases};
use zd_matrix::{Group, Matrix, Modulus};

use super::checked::Checked;
use super::tolerance::Tolerance;
use super::unitary::displacement;
use super::{Error, Result};

/// How a fiducial Ψ in dimension d = m(m − 2) is aligned with a fiducial ψ in dimension m.
///
/// Write U_p = √(d + 1)⟨Ψ|D_p|Ψ⟩ and u_p = √(m + 1)⟨ψ|D_p|ψ⟩ for the overlap phases after the two moves below. Then
/// for p = (i, j) ≠ 0
///
/// U_{mp} = s_p and U_{(m−2)p} = −s_p u_p²,
///
/// where s_p is 1, except that it is −1 if m is even and i or j is odd.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alignment {
    /// The move applied to the vector in dimension m.
    pub operator: Clifford,
    /// The move applied to the vector in dimension m(m − 2).
    pub displacement: Displacement,
    /// The (m − 2)² − 1 phases that are ±1, at the multiples of m.
    pub trivial: Vec<AlignedPhase>,
    /// The m² − 1 phases that are ± squares, at the multiples of m − 2.
    pub squares: Vec<AlignedPhase>,
}

/// One overlap phase in the larger dimension, beside what alignment says that it is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct AlignedPhase {
    /// Where it is: mp or (m − 2)p.
    pub point: [i64; 2],
    /// The phase U there.
    pub found: Complex64,
    /// s_p or −s_p u_p².
    pub predicted: Complex64,
}

impl Alignment {
    /// The largest difference between a phase and its prediction.
    pub fn deviation(&self) -> f64 {
        deviation(&self.trivial).max(deviation(&self.squares))
    }
}

/// How `large`, in dimension m(m − 2), is aligned with `small`, in dimension m, or `None` if it is not.
///
/// Each may come in any frame and displacement.
///
/// # Errors
/// If the dimensions do not fit, if either vector is no SIC fiducial, if they are too coarse to decide, or if the
/// monitor stops the work.
pub fn alignment(
    small: &Fiducial,
    large: &Fiducial,
    monitor: &Monitor,
) -> Result<Option<Alignment>> {
    let (m, d) = (small.dimension(), large.dimension());
    if m.checked_mul(m.saturating_sub(2)) != Some(d) {
        return Err(Error::NotATower { small: m, large: d });
    }
    let (small, large) = (
        Checked::new(small, 0, monitor)?,
        Checked::new(large, 1, monitor)?,
    );
    // An overlap moves by at most twice as much as its vector.
    let slack = 2.0 * large.uncertainty * (m - 1) as f64
        + 4.0 * small.uncertainty * ((m + 1) as f64).sqrt();
    let too_coarse = Tolerance::between(&large, &small)?.too_coarse;
    if slack > 1.0 / m as f64 {
        return Err(too_coarse);
    }
    let given = Overlaps::new(large.psi.view())?;
    let ratios =
        [[1, 0], [0, 1]].map(|p| given.at(m as i64 * p[0], m as i64 * p[1]).conj() * sign(m, p));
    let [a, b] = displacement(ratios, m - 2);
    let shift = Displacement::new(d, a, b)?;
    let centred = shift.apply(large.psi.view())?;
    let trivial = compare(&phases(centred.view(), m)?, m, |p| sign(m, p).into());
    if deviation(&trivial) > slack {
        return Ok(None);
    }
    let found = phases(centred.view(), m - 2)?;
    let squares = Array2::from_shape_fn((m, m), |(i, j)| {
        found[[i, j]] * -sign(m, [i as i64, j as i64])
    });
    let Some(operator) = square_root(&squares, &small, slack, monitor)? else {
        return Ok(None);
    };
    let roots = phases(operator.apply(small.psi.view())?.view(), 1)?;
    let squares = compare(&found, m - 2, |p| {
        roots[p.map(|i| i as usize)].powi(2) * -sign(m, p)
    });
    if deviation(&squares) > 2.0 * slack {
        return Err(too_coarse);
    }
    Ok(Some(Alignment {
        operator,
        displacement: shift,
        trivial,
        squares,
    }))
}

/// s_p.
fn sign(m: usize, [i, j]: [i64; 2]) -> f64 {
    if m.is_multiple_of(2) && (i % 2 == 1 || j % 2 == 1) {
        -1.0
    } else {
        1.0
    }
}

/// The overlap phases at the multiples of `step`, which divides d: a table of side d/step.
fn phases(psi: ArrayView1<'_, Complex64>, step: usize) -> Result<Array2<Complex64>> {
    let (overlaps, side, scale) = (
        Overlaps::new(psi)?,
        psi.len() / step,
        ((psi.len() + 1) as f64).sqrt(),
    );
    let mut table = Array2::zeros((side, side));
    for (i, mut line) in table.outer_iter_mut().enumerate() {
        line.iter_mut()
            .zip(overlaps.row((i * step) as i64).iter().step_by(step))
            .for_each(|(u, chi)| *u = chi * scale);
    }
    Ok(table)
}

fn compare(
    found: &Array2<Complex64>,
    step: usize,
    predict: impl Fn([i64; 2]) -> Complex64,
) -> Vec<AlignedPhase> {
    let entries = found
        .indexed_iter()
        .skip(1)
        .map(|((i, j), &found)| ([i as i64, j as i64], found));
    entries
        .map(|(p, found)| AlignedPhase {
            point: p.map(|i| i * step as i64),
            found,
            predicted: predict(p),
        })
        .collect()
}

fn deviation(phases: &[AlignedPhase]) -> f64 {
    phases
        .iter()
        .map(|phase| (phase.found - phase.predicted).norm())
        .fold(0.0, f64::max)
}

/// An operator after which the vector's overlap phases have these squares. The group has O(m³) matrices, which is
/// few beside the m⁴ overlaps already checked.
fn square_root(
    squares: &Array2<Complex64>,
    vector: &Checked,
    slack: f64,
    monitor: &Monitor,
) -> Result<Option<Clifford>> {
    let (m, own) = (
        vector.dimension(),
        phases(vector.psi.view(), 1)?.mapv(|u| u * u),
    );
    let (modulus, roots) = (Modulus::new(m as u64)?, Phases::new(m)?);
    for (done, matrix) in [Matrix::identity(modulus)]
        .into_iter()
        .chain(Group::Extended.elements(modulus))
        .enumerate()
    {
        if done % 4096 == 0 {
            monitor.report("matching squared phases", done as u64, None)?;
        }
        let ratio = |p: [usize; 2]| {
            squares[p] * own[matrix.map(p.map(|i| i as u64)).map(|i| i as usize)].conj()
        };
        // Displacing by x multiplies the squares by ω^{2⟨p,x⟩}. For even m an odd 2x has no solution, and fails below.
        let [a, b] = displacement([ratio([1, 0]), ratio([0, 1])], m)
            .map(|twice| (twice + twice % 2 * m as i64) / 2);
        let holds = |[i, j]: [usize; 2]| {
            (ratio([i, j]) - roots.omega(2 * (j as i64 * a - i as i64 * b))).norm() <= slack
        };
        if (1..m * m).all(|index| holds([index / m, index % m])) {
            // The overlap of U_F ψ at p is that of ψ at ±F⁻¹p, with the sign of the determinant.
            let inverse = matrix.adjugate().lift(modulus.doubled_if_even()?)?;
            return Ok(Some(Clifford::new(m, inverse)?.displaced(a, b)));
        }
    }
    Ok(None)
}
