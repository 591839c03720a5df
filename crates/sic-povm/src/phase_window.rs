//! The phases of the overlaps over a square of the plane, for pictures.
//!
//! For one a, the overlaps χ(a, b) = ⟨ψ|D₍a,b₎|ψ⟩ with 0 ≤ b < d come from one DFT, and those with
//! any other b follow from periodicity. The rows are independent, so threads share them out.

use std::sync::atomic::{AtomicU64, Ordering};

use ndarray::{Array2, ArrayView2};
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, Monitor, Overlaps, parallel};

use crate::{Error, Result};

/// An overlap has no phase to speak of if it is this much smaller than a SIC's.
const VANISHING: f64 = 1e-6;

/// The rows are cut into so many bands for each thread: enough to even out the load, and few enough
/// that each band's buffers cost nothing.
const BANDS_PER_THREAD: usize = 8;

/// The phases arg ⟨ψ|D₍a,b₎|ψ⟩ over a square of points (a, b), at the cost of one DFT for each a.
///
/// A Clifford symmetry F of ψ shows as equal phases at p and Fp, or as opposite ones if it is
/// antiunitary.
///
/// ```
/// use sic_povm::ndarray::array;
/// use sic_povm::{Fiducial, Monitor, PhaseWindow};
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
    /// If `width` is above `points` or [`MAX_POINTS`](Self::MAX_POINTS), only every second, third,
    /// … a and b is taken, counting from the centre. Phases are never averaged.
    pub fn new(
        fiducial: &Fiducial,
        centre: [i32; 2],
        width: usize,
        points: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        let most = Self::MAX_WIDTH as u64;
        Error::unless_within("the width of a window", width as u64, 1, most)?;
        let step = width.div_ceil(points.clamp(1, Self::MAX_POINTS));
        let side = width.div_ceil(step);
        let corner = centre.map(|middle| i64::from(middle) - (side / 2 * step) as i64);

        let grid = Grid {
            overlaps: Overlaps::new(fiducial.to_unit().view())?,
            corner,
            step,
            side,
            rows_done: AtomicU64::new(0),
        };
        let phases = grid.phases(monitor)?;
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

    /// At `[i, j]`, the phase in [−π, π] at corner + step·(i, j), or `None` where the overlap
    /// vanishes.
    pub fn phases(&self) -> ArrayView2<'_, Option<f32>> {
        self.phases.view()
    }
}

/// The points of a window, while their phases are computed.
struct Grid {
    overlaps: Overlaps,
    corner: [i64; 2],
    step: usize,
    side: usize,
    rows_done: AtomicU64,
}

/// Consecutive rows, which are one thread's task.
struct Band<'a> {
    first_row: usize,
    phases: &'a mut [Option<f32>],
    outcome: Result<()>,
}

impl Grid {
    /// All the phases, row after row.
    fn phases(&self, monitor: &Monitor) -> Result<Vec<Option<f32>>> {
        let mut phases = vec![None; self.side * self.side];
        let band_count = BANDS_PER_THREAD * rayon::current_num_threads();
        let band_rows = self.side.div_ceil(band_count);
        let mut bands = Vec::new();
        for (number, chunk) in phases.chunks_mut(band_rows * self.side).enumerate() {
            bands.push(Band {
                first_row: number * band_rows,
                phases: chunk,
                outcome: Ok(()),
            });
        }
        parallel::update(&mut bands, 1, |_, band| {
            band.outcome = self.fill(band.first_row, band.phases, monitor);
        });
        for band in bands {
            band.outcome?;
        }
        Ok(phases)
    }

    /// Computes whole rows, from this one on.
    fn fill(&self, first_row: usize, phases: &mut [Option<f32>], monitor: &Monitor) -> Result<()> {
        monitor.check()?;
        let d = self.overlaps.dimension();
        // A SIC's overlaps have the squared modulus 1/(d + 1).
        let floor = VANISHING * VANISHING / (d + 1) as f64;
        let mut period = vec![Complex64::ZERO; d];
        let mut scratch = Vec::new();
        for (i, row) in phases.chunks_mut(self.side).enumerate() {
            let a = self.coordinate(0, first_row + i);
            self.overlaps.row_into(a, &mut period, &mut scratch)?;
            for (j, phase) in row.iter_mut().enumerate() {
                let overlap = overlap_at(&period, a, self.coordinate(1, j));
                *phase = (overlap.norm_sqr() > floor).then(|| overlap.arg() as f32);
            }
            let done = self.rows_done.fetch_add(1, Ordering::Relaxed) + 1;
            monitor.report("overlaps", done, Some(self.side as u64))?;
        }
        Ok(())
    }

    /// The a (axis 0) or the b (axis 1) of the points with this index.
    fn coordinate(&self, axis: usize, index: usize) -> i64 {
        self.corner[axis] + (index * self.step) as i64
    }
}

/// χ(a, b) for any b, from one period: its values for 0 ≤ b < d.
fn overlap_at(period: &[Complex64], a: i64, b: i64) -> Complex64 {
    let d = period.len() as i64;
    let overlap = period[b.rem_euclid(d) as usize];
    // For even d, χ(a, b + d) = (−1)^a χ(a, b).
    let turns = b.div_euclid(d);
    if d % 2 == 0 && a % 2 != 0 && turns % 2 != 0 {
        -overlap
    } else {
        overlap
    }
}

#[cfg(test)]
mod tests {
    use ndarray::array;
    use rand::SeedableRng;
    use rand::rngs::ChaCha8Rng;
    use weyl_heisenberg::{Displacement, random_state};

    use super::*;

    fn point(window: &PhaseWindow, indices: [usize; 2]) -> [i64; 2] {
        [0, 1].map(|axis| window.corner()[axis] + (indices[axis] * window.step()) as i64)
    }

    #[test]
    fn phases_are_those_of_the_operators_in_every_period() {
        for (d, centre, width, points) in [
            (6, [0, 0], 15, 15),
            (5, [-9, 4], 8, 100),
            (8, [3, -20], 20, 7),
            // So many rows that a band has several.
            (4, [1, 0], 101, 101),
        ] {
            let psi = random_state(d, &mut ChaCha8Rng::seed_from_u64(1)).unwrap();
            let fiducial = Fiducial::new(psi.clone()).unwrap();
            let monitor = Monitor::new();
            let window = PhaseWindow::new(&fiducial, centre, width, points, &monitor).unwrap();

            let side = window.phases().nrows();
            assert!(side <= points && side * window.step() >= width);
            assert_eq!(point(&window, [side / 2; 2]), centre.map(i64::from));
            for ((i, j), phase) in window.phases().indexed_iter() {
                let [a, b] = point(&window, [i, j]);
                let displacement = Displacement::new(d, a, b).unwrap();
                let moved = displacement.apply(psi.view()).unwrap();
                let overlap = psi.mapv(|z| z.conj()).dot(&moved);
                let found = Complex64::cis(phase.unwrap().into());
                assert!((found - overlap / overlap.norm()).norm() < 1e-6);
            }
        }
    }

    #[test]
    fn vanishing_overlaps_have_no_phase_and_empty_windows_are_refused() {
        let entries = array![Complex64::ONE, Complex64::ZERO, Complex64::ZERO];
        let basis_vector = Fiducial::new(entries).unwrap();
        let window = PhaseWindow::new(&basis_vector, [0, 0], 3, 3, &Monitor::new()).unwrap();
        for ((i, _), phase) in window.phases().indexed_iter() {
            assert_eq!(phase.is_some(), i == 1);
        }

        let empty = PhaseWindow::new(&basis_vector, [0, 0], 0, 3, &Monitor::new());
        assert!(matches!(empty, Err(Error::OutOfRange { .. })));
    }
}
