//! The unitary symmetries from triple products: a check on the survey of lines.
//!
//! A unitary symmetry with matrix F keeps the triple products, so they narrow down where F can take
//! the two basis points. Grassl and Scott (arXiv:1707.02944) found the symmetry in dimension 844
//! from triple products.

use std::f64::consts::TAU;

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Fiducial, Monitor, Overlaps, parallel};
use zd_matrix::{Matrix, Modulus};

use super::batch::{batches, grain};
use super::checked::Checked;
use super::group::plainest;
use super::lines::Lines;
use super::tolerance::Tolerance;
use super::{Result, TripleProducts};

const BASIS: [[i64; 2]; 2] = [[1, 0], [0, 1]];

/// With more than 16d + 256 candidates for a column, trying the pairs would cost more than O(d² log
/// d).
const CANDIDATES_PER_ROW: usize = 16;
const SPARE_CANDIDATES: usize = 256;

/// Every unitary Clifford operator that fixes a SIC fiducial's ray, found from its triple products.
///
/// A symmetry's columns are among the points p whose T(0, p, 2p) is that of (1, 0) and of (0, 1).
/// Pairs with the right determinant and the right T(0, p, q) are confirmed by applying them.
/// [`stabiliser`](super::stabiliser()) gives the same operators by another route, and is faster and
/// content with fewer digits.
///
/// ```
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let hesse = NamedSic::Hesse.fiducial(None)?.expect("it is an orbit");
/// assert_eq!(sic_verify::symmetry::unitary_symmetries(&hesse, &Monitor::new())?.len(), 24);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the vector is no SIC fiducial, if it is too coarse to decide, or if the monitor stops the
/// work.
pub fn unitary_symmetries(fiducial: &Fiducial, monitor: &Monitor) -> Result<Vec<Clifford>> {
    let vector = Checked::new(fiducial, 0, monitor)?;
    let d = vector.dimension();
    let tolerance = Tolerance::between(&vector, &vector)?;
    let lines = Lines::new(d)?;
    let modulus = Modulus::new(d as u64)?;
    // In the usual bases, many triple products along the axes are equal.
    let change = lines.diagonaliser(lines.generic())?.pow(2);
    let psi = lines.apply(&change, vector.psi.view())?;
    let overlaps = Overlaps::new(psi.view())?;
    let products = TripleProducts::new(&Fiducial::new(psi.clone())?)?;
    // Each of three factors, of modulus 1/√(d + 1), moves by at most twice the distance.
    let slack = 8.0 * tolerance.same / (d + 1) as f64;
    let [firsts, seconds] = columns(&products, d, slack, &tolerance, monitor)?;
    let wanted = products.at([0, 0], BASIS[0], BASIS[1]);
    let mut found = Vec::new();
    for (done, &p) in firsts.iter().enumerate() {
        monitor.report(
            "confirming symmetries",
            done as u64,
            Some(firsts.len() as u64),
        )?;
        for &q in seconds
            .iter()
            .filter(|q| (p[0] * q[1] - p[1] * q[0] - 1) % d as i64 == 0)
        {
            if (products.at([0, 0], p, q) - wanted).norm() > slack {
                continue;
            }
            let matrix = Matrix::new(modulus, [[p[0], q[0]], [p[1], q[1]]])
                .lift(modulus.doubled_if_even()?)?;
            // Modulo 2 the lift may have either determinant, and J changes nothing else.
            let linear = Clifford::new(d, matrix)?.unitary_part();
            // The displacement shows in the phases of two overlaps.
            let image = Overlaps::new(lines.apply(&linear, psi.view())?.view())?;
            let [a, b] = displacement(
                BASIS.map(|[a, b]| overlaps.at(a, b) * image.at(a, b).conj()),
                d,
            );
            let operator = change
                .inverse()
                .compose(&linear.displaced(a, b))?
                .compose(&change)?;
            if tolerance
                .confirm(lines.apply(&operator, vector.psi.view())?.view(), &vector)?
                .is_some()
            {
                found.push(plainest(&operator)?);
            }
        }
    }
    Ok(found)
}

/// For each basis point, the points that have its T(0, p, 2p).
fn columns(
    products: &TripleProducts,
    d: usize,
    slack: f64,
    tolerance: &Tolerance,
    monitor: &Monitor,
) -> Result<[Vec<[i64; 2]>; 2]> {
    let wanted = BASIS.map(|[a, b]| products.at([0, 0], [a, b], [2 * a, 2 * b]));
    let mut columns = [Vec::new(), Vec::new()];
    for batch in batches(d, d) {
        monitor.report(
            "matching triple products",
            batch.start as u64,
            Some(d as u64),
        )?;
        let rows = parallel::map(batch.len(), grain(d), |i| {
            let a = (batch.start + i) as i64;
            let row = products.collinear_row(a);
            wanted.map(|value| points_near(value, slack, a, &row))
        });
        for [firsts, seconds] in rows {
            columns[0].extend(firsts);
            columns[1].extend(seconds);
        }
        let most = CANDIDATES_PER_ROW * d + SPARE_CANDIDATES;
        if columns.iter().any(|column| column.len() > most) {
            return Err(tolerance.too_coarse.clone());
        }
    }
    Ok(columns)
}

/// The points of row a whose entries are within `slack` of `value`.
fn points_near(value: Complex64, slack: f64, a: i64, row: &Array1<Complex64>) -> Vec<[i64; 2]> {
    (0..row.len())
        .filter(|&b| (row[b] - value).norm_sqr() <= slack * slack)
        .map(|b| [a, b as i64])
        .collect()
}

/// The x for which e^{2πi⟨p,x⟩/n} is nearest in phase to these two numbers at p = (1, 0) and (0,
/// 1). Displacing a vector by x multiplies its overlaps by that, with n = d.
pub(super) fn displacement(ratios: [Complex64; 2], n: usize) -> [i64; 2] {
    let turns = |ratio: Complex64| (ratio.arg() * n as f64 / TAU).round() as i64;
    [turns(ratios[1]), -turns(ratios[0])]
}
