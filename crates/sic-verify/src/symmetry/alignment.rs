//! Alignment of a SIC in dimension m(m − 2) with one in dimension m.
//!
//! The definition is that of Appleby, Bengtsson, Dumitru and Flammia (arXiv:1707.09911): see
//! [`Alignment`]. Displacing a vector multiplies its overlaps by a linear phase, so two overlaps of
//! the larger vector fix its displacement. The operator on the smaller one is then found by trying
//! every matrix.

use std::fmt;

use ndarray::{Array2, ArrayView1};
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Displacement, Fiducial, Monitor, Overlaps, Phases};
use zd_matrix::{Group, Matrix, Modulus};

use super::checked::Checked;
use super::tolerance::Tolerance;
use super::unitary::displacement;
use super::{Error, Result};

/// The matrices that are tried between two reports of progress.
const MATRICES_PER_REPORT: usize = 4096;

/// How a fiducial Ψ in dimension d = m(m − 2) is aligned with a fiducial ψ in dimension m.
///
/// Write U_p = √(d + 1)⟨Ψ|D_p|Ψ⟩ and u_p = √(m + 1)⟨ψ|D_p|ψ⟩ for the overlap phases after the two
/// moves below. Then for p = (i, j) ≠ 0
///
/// U_{mp} = s_p and U_{(m−2)p} = −s_p u_p²,
///
/// where s_p is 1, except that it is −1 if m is even and i or j is odd.
///
/// [`alignment()`] has an example.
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
///
/// [`alignment()`] has an example.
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

impl fmt::Display for Alignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "aligned: {} phases are ±1 and {} are ± squares, to {:.1e}",
            self.trivial.len(),
            self.squares.len(),
            self.deviation()
        )
    }
}

/// How `large`, in dimension m(m − 2), is aligned with `small`, in dimension m, or `None` if it is
/// not.
///
/// Each may come in any Clifford basis and displacement.
///
/// ```
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// // The least case is m = 3, where m(m − 2) = 3 too. The squares of Hesse's phases are all 1.
/// let hesse = NamedSic::Hesse.fiducial(None)?.expect("it is an orbit");
/// let found = sic_verify::symmetry::alignment(&hesse, &hesse, &Monitor::new())?.unwrap();
/// assert!(found.to_string().starts_with("aligned: 0 phases are ±1 and 8 are ± squares"));
/// let phase = found.squares[0];
/// assert!((phase.found - phase.predicted).norm() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the dimensions do not fit, if either vector is no SIC fiducial, if they are too coarse to
/// decide, or if the monitor stops the work.
pub fn alignment(
    small: &Fiducial,
    large: &Fiducial,
    monitor: &Monitor,
) -> Result<Option<Alignment>> {
    let m = small.dimension();
    let d = large.dimension();
    if m.checked_mul(m.saturating_sub(2)) != Some(d) {
        return Err(Error::NotATower { small: m, large: d });
    }
    let small = Checked::new(small, 0, monitor)?;
    let large = Checked::new(large, 1, monitor)?;
    // An overlap moves by at most twice as much as its vector.
    let slack = 2.0 * large.uncertainty * (m - 1) as f64
        + 4.0 * small.uncertainty * ((m + 1) as f64).sqrt();
    let too_coarse = Tolerance::between(&large, &small)?.too_coarse;
    if slack > 1.0 / m as f64 {
        return Err(too_coarse);
    }

    // The displacement that could make the phases at the multiples of m trivial.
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

    // What the phases at the multiples of m − 2 then demand of the smaller vector.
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
    let overlaps = Overlaps::new(psi)?;
    let side = psi.len() / step;
    let scale = ((psi.len() + 1) as f64).sqrt();
    let mut table = Array2::zeros((side, side));
    for (i, mut line) in table.outer_iter_mut().enumerate() {
        let row = overlaps.row((i * step) as i64);
        for (phase, overlap) in line.iter_mut().zip(row.iter().step_by(step)) {
            *phase = overlap * scale;
        }
    }
    Ok(table)
}

/// A table from [`phases`] beside its prediction, the origin left out.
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

/// An operator after which the vector's overlap phases have these squares. The group has O(m³)
/// matrices, which is few beside the m⁴ overlaps already checked.
fn square_root(
    squares: &Array2<Complex64>,
    vector: &Checked,
    slack: f64,
    monitor: &Monitor,
) -> Result<Option<Clifford>> {
    let m = vector.dimension();
    let own = phases(vector.psi.view(), 1)?.mapv(|u| u * u);
    let modulus = Modulus::new(m as u64)?;
    let roots = Phases::new(m)?;
    // The identity comes first, so that a vector is not moved without need.
    let matrices =
        std::iter::once(Matrix::identity(modulus)).chain(Group::Extended.elements(modulus));
    for (done, matrix) in matrices.enumerate() {
        if done % MATRICES_PER_REPORT == 0 {
            monitor.report("matching squared phases", done as u64, None)?;
        }
        if let Some([a, b]) = matching_displacement(squares, &own, matrix, &roots, slack) {
            // The overlap of U_F ψ at p is that of ψ at ±F⁻¹p, with the sign of the determinant.
            let inverse = matrix.adjugate().lift(modulus.doubled_if_even()?)?;
            return Ok(Some(Clifford::new(m, inverse)?.displaced(a, b)));
        }
    }
    Ok(None)
}

/// The displacement after which `own`, read through `matrix`, is within `slack` of `wanted`.
fn matching_displacement(
    wanted: &Array2<Complex64>,
    own: &Array2<Complex64>,
    matrix: Matrix,
    roots: &Phases,
    slack: f64,
) -> Option<[i64; 2]> {
    let m = wanted.nrows();
    let ratio = |p: [usize; 2]| {
        let image = matrix.map(p.map(|i| i as u64));
        wanted[p] * own[image.map(|i| i as usize)].conj()
    };
    // Displacing by x multiplies the squares by ω^{2⟨p,x⟩}. For even m an odd 2x has no solution,
    // and fails below.
    let twice = displacement([ratio([1, 0]), ratio([0, 1])], m);
    let [a, b] = twice.map(|twice| (twice + twice % 2 * m as i64) / 2);
    let mut points = (1..m * m).map(|index| [index / m, index % m]);
    let holds = points.all(|[i, j]| {
        let predicted = roots.omega(2 * (j as i64 * a - i as i64 * b));
        (ratio([i, j]) - predicted).norm() <= slack
    });
    holds.then_some([a, b])
}
