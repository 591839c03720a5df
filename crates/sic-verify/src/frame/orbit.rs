//! Whether a frame is the Weyl-Heisenberg orbit of a vector, in any order and with any phases.
//!
//! If it is, it is the orbit of each of its vectors, so the first is taken. A displacement shifts
//! the moduli of the entries, which leaves few shifts a to try for each other vector. One DFT then
//! gives its overlaps for all b.

use std::fmt;

use ndarray::ArrayView1;
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, Frame, Monitor, Overlaps};

use crate::Result;

/// The distance between unit vectors that is always put down to noise. It is that of a SIC that
/// holds to 3 digits.
const NOISE: f64 = 1e-3;

/// The distance that no rounding excuses. The vectors of a SIC are more than 0.9 apart.
const MAX_DISTANCE: f64 = 0.05;

/// A frame as the Weyl-Heisenberg orbit of its first vector.
///
/// ```
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let found = sic_verify::match_orbit(&NamedSic::Hesse.frame(None)?, &Monitor::new())?.unwrap();
/// assert_eq!(found.displacements[5], [1, 2]);
/// assert!(found.to_string().starts_with("the 9 displacements of the first vector"));
/// # Ok::<(), sic_verify::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OrbitMatch {
    /// For each vector, the (a, b) of the displacement that takes the first vector to it, up to a
    /// phase.
    pub displacements: Vec<[usize; 2]>,
    /// The largest distance of a unit vector from its place in the orbit. Below 10⁻⁷ it is rounding
    /// noise.
    pub distance: f64,
}

impl fmt::Display for OrbitMatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the {} displacements of the first vector, to a distance of {:.1e}",
            self.displacements.len(),
            self.distance
        )
    }
}

/// Matches the d² vectors of a frame, one to one, with the displacements of its first vector in the
/// standard basis.
///
/// Each must be within 10⁻³ of its place, or as near as the digits that it is written with allow.
///
/// ```
/// use ndarray::array;
/// use num_complex::Complex64;
/// use weyl_heisenberg::{Frame, Monitor};
///
/// let rows = array![[0.6, 0.8], [0.8, 0.6], [-0.6, 0.8], [0.8, -0.6]].mapv(Complex64::from);
/// let found = sic_verify::match_orbit(&Frame::from_rows(rows.view())?, &Monitor::new())?;
/// assert_eq!(found.unwrap().displacements, [[0, 0], [1, 0], [0, 1], [1, 1]]);
/// # Ok::<(), sic_verify::Error>(())
/// ```
pub fn match_orbit(frame: &Frame, monitor: &Monitor) -> Result<Option<OrbitMatch>> {
    let d = frame.dimension();
    let vectors = frame.vectors();
    if d.checked_mul(d) != Some(vectors.len()) {
        return Ok(None);
    }
    let first = vectors[0].to_unit();
    let tolerance = (2.0 * rounding_distance(&vectors[0])).clamp(NOISE, MAX_DISTANCE);
    let mut taken = vec![false; d * d];
    let mut found = OrbitMatch {
        displacements: Vec::new(),
        distance: 0.0,
    };
    for (done, vector) in vectors.iter().enumerate() {
        monitor.report(
            "matching the orbit",
            done as u64,
            Some(vectors.len() as u64),
        )?;
        let Some(([a, b], distance)) =
            place(first.view(), vector.to_unit().view(), &taken, tolerance)?
        else {
            return Ok(None);
        };
        taken[a * d + b] = true;
        found.displacements.push([a, b]);
        found.distance = found.distance.max(distance);
    }
    Ok(Some(found))
}

/// How far rounding its 2d parts may have moved the unit vector.
fn rounding_distance(vector: &Fiducial) -> f64 {
    vector.rounding().to_f64() * (2.0 * vector.dimension() as f64).sqrt()
}

/// A displacement that is not yet `taken` and brings `first` within `tolerance` of `vector`, and
/// how near.
fn place(
    first: ArrayView1<'_, Complex64>,
    vector: ArrayView1<'_, Complex64>,
    taken: &[bool],
    tolerance: f64,
) -> Result<Option<([usize; 2], f64)>> {
    let d = first.len();
    let overlaps = Overlaps::between(vector, first)?;
    for a in 0..d {
        if (0..d)
            .any(|j| (vector[(j + a) % d].norm_sqr() - first[j].norm_sqr()).abs() > 2.0 * tolerance)
        {
            continue;
        }
        for (b, overlap) in overlaps.row(a as i64).iter().enumerate() {
            // At the best phase, the squared distance of two unit vectors is 2 − 2|⟨u|v⟩|.
            let distance = (2.0 - 2.0 * overlap.norm()).max(0.0).sqrt();
            if distance <= tolerance && !taken[a * d + b] {
                return Ok(Some(([a, b], distance)));
            }
        }
    }
    Ok(None)
}
