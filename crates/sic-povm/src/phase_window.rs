//! The phases of the overlaps over a square of the plane, for pictures.

use std::sync::atomic::{AtomicU64, Ordering};

use ndarray::{Array2, ArrayView2};
use num_complex::Complex64;
use rayon::prelude::*;
use weyl_heisenberg::{Fiducial, Monitor, Overlaps};

use crate::{Error, Result};

/// An overlap has no phase to speak of if it is this much smaller than a SIC's.
const VANISHING: f64 = 1e-6;

/// The phases arg ⟨ψ|D₍a,b₎|ψ⟩ over a square of points (a, b), at the cost of one DFT for each a.
///
/// A Clifford symmetry F of ψ shows as equal phases at p and Fp, or as opposite ones if it is antiunitary.
///
/// ```
/// use sic_povm::weyl_heisenberg::{Fiducial, Monitor};
/// use sic_povm::{PhaseWindow, ndarray::array};
///
/// let psi = Fiducial::new(array![0.0.into(), 1.0.into(), (-1.0).into()])?;
/// let window = PhaseWindow::new(&psi, [0, 0], 3, 3, &Monitor::new())?;
/// assert_eq!(window.corner(), [-1, -1]);
/// // Away from the origin, every overlap of this fiducial is −1/2.
/// assert_eq!(window.phases()[[0, 1]].map(f32::abs), Some(std::f32::consts::PI));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PhaseWindow {
    corner: [i64; 2],
    step: usize,
    phases: Array2<Option<f32>>,
}

impl PhaseWindow {
    /// The widest window.
    pub const MAX_WIDTH: usize = 1 << 26;

    /// The most points along a side.
    pub const MAX_POINTS: usize = 1 << 12;

    /// The window of `width` × `width` overlaps around `centre`.
    ///
    /// If `width` is above `points` or [`MAX_POINTS`](Self::MAX_POINTS), only every second, third, … a and b is
    /// taken, counting from the centre. Phases are never averaged.
    pub fn new(
        fiducial: &Fiducial,
        centre: [i32; 2],
        width: usize,
        points: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        Error::unless_within(
            "the width of a window",
            width as u64,
            1,
            Self::MAX_WIDTH as u64,
        )?;
        let step = width.div_ceil(points.clamp(1, Self::MAX_POINTS));
        let side = width.div_ceil(step);
        let corner = centre.map(|middle| i64::from(middle) - (side / 2 * step) as i64);
        let along = |axis: usize, index: usize| corner[axis] + (index * step) as i64;

        let overlaps = Overlaps::new(fiducial.to_unit().view())?;
        let d = overlaps.dimension();
        let floor = VANISHING * VANISHING / (d + 1) as f64;
        let mut phases = vec![None; side * side];
        let done = AtomicU64::new(0);
        phases.par_chunks_mut(side).enumerate().try_for_each_init(
            || (vec![Complex64::ZERO; d], Vec::new()),
            |(row, scratch), (i, phases)| {
                let a = along(0, i);
                overlaps.row_into(a, row, scratch)?;
                for (j, phase) in phases.iter_mut().enumerate() {
                    let (turns, b) = (
                        along(1, j).div_euclid(d as i64),
                        along(1, j).rem_euclid(d as i64),
                    );
                    // For even d, χ(a, b + d) = (−1)^a χ(a, b).
                    let flips = d.is_multiple_of(2) && a & turns & 1 == 1;
                    let overlap = if flips {
                        -row[b as usize]
                    } else {
                        row[b as usize]
                    };
                    *phase = (overlap.norm_sqr() > floor).then(|| overlap.arg() as f32);
                }
                let done = done.fetch_add(1, Ordering::Relaxed) + 1;
                Ok::<_, Error>(monitor.report("overlaps", done, Some(side as u64))?)
            },
        )?;
        Ok(Self {
            corner,
            step,
            phases: Array2::from_shape_vec((side, side), phases).expect("a square"),
        })
    }

    /// The point with the least a and b.
    pub fn corner(&self) -> [i64; 2] {
        self.corner
    }

    /// The distance between neighbouring points.
    pub fn step(&self) -> usize {
        self.step
    }

    /// At `[i, j]`, the phase in [−π, π] at corner + step·(i, j), or `None` where the overlap vanishes.
    pub fn phases(&self) -> ArrayView2<'_, Option<f32>> {
        self.phases.view()
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::rngs::ChaCha8Rng;
    use weyl_heisenberg::{Displacement, random_state};

    use super::*;

    #[test]
    fn phases_are_those_of_the_operators_in_every_period() {
        for (d, centre, width, points) in [
            (6, [0, 0], 15, 15),
            (5, [-9, 4], 8, 100),
            (8, [3, -20], 20, 7),
        ] {
            let psi = random_state(d, &mut ChaCha8Rng::seed_from_u64(1)).unwrap();
            let window = PhaseWindow::new(
                &Fiducial::new(psi.clone()).unwrap(),
                centre,
                width,
                points,
                &Monitor::new(),
            );
            let window = window.unwrap();
            let point = |axis: usize, index| window.corner()[axis] + (index * window.step()) as i64;
            let side = window.phases().nrows();
            assert!(side <= points && side * window.step() >= width);
            assert_eq!(
                [point(0, side / 2), point(1, side / 2)],
                centre.map(i64::from)
            );
            for ((i, j), phase) in window.phases().indexed_iter() {
                let moved = Displacement::new(d, point(0, i), point(1, j))
                    .unwrap()
                    .apply(psi.view())
                    .unwrap();
                let overlap = psi.mapv(|z| z.conj()).dot(&moved);
                assert!(
                    (Complex64::cis(phase.unwrap().into()) - overlap / overlap.norm()).norm()
                        < 1e-6
                );
            }
        }
    }

    #[test]
    fn vanishing_overlaps_have_no_phase_and_empty_windows_are_refused() {
        let basis = Fiducial::new(ndarray::array![
            Complex64::ONE,
            Complex64::ZERO,
            Complex64::ZERO
        ])
        .unwrap();
        let window = PhaseWindow::new(&basis, [0, 0], 3, 3, &Monitor::new()).unwrap();
        assert!(
            window
                .phases()
                .indexed_iter()
                .all(|((i, _), phase)| phase.is_some() == (i == 1))
        );
        assert!(matches!(
            PhaseWindow::new(&basis, [0, 0], 0, 3, &Monitor::new()),
            Err(Error::OutOfRange { .. })
        ));
    }
}
