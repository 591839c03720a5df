//! The unitary symmetries from triple products: the method of Grassl and Scott, and a check on the survey of lines.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rayon::prelude::*;
use weyl_heisenberg::{Clifford, Fiducial, Monitor, Overlaps};
use zd_matrix::{Matrix, Modulus};

use super::checked::{Checked, GRAIN, batches};
use super::group::plainest;
use super::lines::Lines;
use super::tolerance::Tolerance;
use super::{Result, TripleProducts};

const BASIS: [[i64; 2]; 2] = [[1, 0], [0, 1]];

/// Every unitary Clifford operator that fixes a SIC fiducial's ray, found from its triple products.
///
/// A symmetry's columns are among the points p whose T(0, p, 2p) is that of (1, 0) and of (0, 1). Pairs with the
/// right determinant and the right T(0, p, q) are confirmed by applying them. [`stabiliser`](super::stabiliser())
/// gives the same operators by another route, and is faster and content with fewer digits.
///
/// # Errors
/// If the vector is no SIC fiducial, if it is too coarse to decide, or if the monitor stops the work.
pub fn unitary_symmetries(fiducial: &Fiducial, monitor: &Monitor) -> Result<Vec<Clifford>> {
    let vector = Checked::new(fiducial, 0, monitor)?;
    let (d, tolerance) = (vector.dimension(), Tolerance::between(&vector, &vector)?);
    let (lines, modulus) = (Lines::new(d)?, Modulus::new(d as u64)?);
    // In the usual frames, many triple products along the axes are equal.
    let frame = lines
        .frame(lines.generic())?
        .compose(&lines.frame(lines.generic())?)?;
    let psi = lines.apply(&frame, vector.psi.view())?;
    let (overlaps, products) = (
        Overlaps::new(psi.view())?,
        TripleProducts::new(&Fiducial::new(psi.clone())?)?,
    );
    // Each of three factors, of modulus 1/√(d + 1), moves by at most twice the distance.
    let slack = 8.0 * tolerance.same / (d + 1) as f64;
    let [firsts, seconds] = columns(&products, d, slack, &tolerance, monitor)?;
    let (wanted, mut found) = (products.at([0, 0], BASIS[0], BASIS[1]), Vec::new());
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
            let image = Overlaps::new(lines.apply(&linear, psi.view())?.view())?;
            let [a, b] = displacement(
                BASIS.map(|[a, b]| overlaps.at(a, b) * image.at(a, b).conj()),
                d,
            );
            let operator = frame
                .inverse()
                .compose(&linear.displaced(a, b))?
                .compose(&frame)?;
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
    let matches = |a: usize| {
        let row = products.collinear_row(a as i64);
        let points = |value: Complex64| {
            (0..d)
                .filter(|&b| (row[b] - value).norm_sqr() <= slack * slack)
                .collect()
        };
        wanted
            .map(points)
            .map(|points: Vec<_>| points.into_iter().map(move |b| [a as i64, b as i64]))
    };
    let mut columns = [Vec::new(), Vec::new()];
    for batch in batches(d, d) {
        monitor.report(
            "matching triple products",
            batch.start as u64,
            Some(d as u64),
        )?;
        for row in batch
            .into_par_iter()
            .with_min_len(GRAIN.div_ceil(d))
            .map(matches)
            .collect::<Vec<_>>()
        {
            columns
                .iter_mut()
                .zip(row)
                .for_each(|(column, points)| column.extend(points));
        }
        // With more, trying the pairs would cost more than O(d² log d).
        if columns.iter().any(|column| column.len() > 16 * d + 256) {
            return Err(tolerance.too_coarse.clone());
        }
    }
    Ok(columns)
}

/// The x for which e^{2πi⟨p,x⟩/n} is nearest in phase to these two numbers at p = (1, 0) and (0, 1). Displacing a
/// vector by x multiplies its overlaps by that, with n = d.
pub(super) fn displacement(ratios: [Complex64; 2], n: usize) -> [i64; 2] {
    let turns = |ratio: Complex64| (ratio.arg() * n as f64 / TAU).round() as i64;
    [turns(ratios[1]), -turns(ratios[0])]
}
