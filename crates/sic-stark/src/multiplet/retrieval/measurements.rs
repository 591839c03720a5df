//! The flipped sums as linear measurements of a SIC's projector, and the costs built on them.
//!
//! The sum of a bin is a weighted sum of the overlaps χ_p = ⟨ψ|D_p|ψ⟩. Different bins have
//! different points, so the measurements are orthogonal, and each is weighted by 1 over its squared
//! length. A row of the overlaps is the DFT of products of two shifts of ψ. So a gradient takes the
//! same steps backwards: the slopes by the overlaps of a row, the inverse DFT, the products.
//!
//! Everything here streams over the rows of the cover, with one or two DFTs in `f64` for each. The
//! rows are cut into fixed chunks whose results are added in order, so threads change nothing.

use num_complex::Complex64;
use weyl_heisenberg::{Dft, Monitor, Phases};

use crate::multiplet::centring::Centring;
use crate::multiplet::plane::{Plane, Point, Row};
use crate::{Result, parallel};

/// The rows on which the SIC's own equations are imposed. A few hundred equations fix the hidden
/// phases.
const POTENTIAL_ROWS: usize = 12;

/// The fewest rows in a chunk, so that they outweigh the adding up of its result.
const CHUNK_ROWS: usize = 16;

/// The most chunks, each of which holds a result until all are done.
const MAX_CHUNKS: usize = 64;

/// Adds what one row gives to a chunk's result, with a line to work in.
type RowWork<'a> = dyn Fn(&Row, &mut Line, &mut [Complex64]) -> Result<()> + Sync + 'a;

/// The linear map from a projector to the sums of the first layer.
pub(super) struct Measurements<'a> {
    plane: &'a Plane,
    pub(super) dft: Dft,
    phases: Phases,
    /// For each bin, 1 over the sum of the squared weights of its points.
    reciprocal_lengths: Vec<f64>,
    monitor: &'a Monitor,
}

/// A vector written out twice, so that a cyclic shift of it is a slice.
struct Doubled(Vec<Complex64>);

impl Doubled {
    fn new(vector: &[Complex64]) -> Self {
        Self(vector.repeat(2))
    }

    /// The vector from this entry on, going round once.
    fn shifted(&self, start: usize) -> &[Complex64] {
        &self.0[start..][..self.0.len() / 2]
    }
}

/// One thread's row, and the scratch of its DFTs.
struct Line {
    entries: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

impl<'a> Measurements<'a> {
    pub(super) fn new(plane: &'a Plane, monitor: &'a Monitor) -> Result<Self> {
        let phases = Phases::new(plane.d)?;
        let mut lengths = vec![0.0; plane.layers[0].bins.len()];
        for row in &plane.rows {
            monitor.check()?;
            for point in row.unit_points() {
                let square = (2.0 * phases.tau_powers()[point.norm as usize].re).powi(2);
                lengths[point.bin as usize] += square;
                lengths[plane.opposites[point.bin as usize] as usize] += square;
            }
        }
        Ok(Self {
            plane,
            dft: Dft::new(plane.d)?,
            phases,
            reciprocal_lengths: lengths.into_iter().map(f64::recip).collect(),
            monitor,
        })
    }

    /// The misfit of a unit vector, which is about 2 for a random one, and its derivative by each
    /// sum.
    pub(super) fn misfit(
        &self,
        psi: &[Complex64],
        data: &[Complex64],
    ) -> Result<(f64, Vec<Complex64>)> {
        let d = self.plane.d as f64;
        let scale = d / data.len() as f64;
        let sums = self.measure(psi)?;
        let mut misfit = 0.0;
        let mut slopes = Vec::with_capacity(data.len());
        for (bin, wanted) in data.iter().enumerate() {
            // The negatives of the listed points have the conjugate overlaps.
            let sum = sums[bin] + sums[self.plane.opposites[bin] as usize].conj();
            let residual = sum - wanted / (d + 1.0);
            let weight = scale * self.reciprocal_lengths[bin];
            misfit += weight * residual.norm_sqr();
            slopes.push(4.0 * weight * residual);
        }
        Ok((misfit, slopes))
    }

    /// The misfit plus `share` times the SIC potential, which is about 1 for a random vector, and
    /// the gradient.
    pub(super) fn cost(
        &self,
        psi: &[Complex64],
        data: &[Complex64],
        share: f64,
    ) -> Result<(f64, Vec<Complex64>)> {
        let (misfit, slopes) = self.misfit(psi, data)?;
        let mut gradient = self.pull_back(psi, &slopes)?;
        let potential = self.add_potential(psi, share, &mut gradient)?;
        Ok((misfit + potential, gradient))
    }

    /// Mψ, where M is the combination of the measurements that is nearest to the projector, scaled
    /// so that the true vector has ⟨ψ|M|ψ⟩ = 1.
    pub(super) fn back_project(
        &self,
        psi: &[Complex64],
        data: &[Complex64],
    ) -> Result<Vec<Complex64>> {
        let weighted = data.iter().zip(&self.reciprocal_lengths);
        let squares = weighted
            .clone()
            .map(|(sum, weight)| sum.norm_sqr() * weight);
        let size: f64 = squares.sum();
        let scale = (self.plane.d + 1) as f64 / size;
        let slopes: Vec<Complex64> = weighted.map(|(sum, weight)| sum * weight * scale).collect();
        self.pull_back(psi, &slopes)
    }

    /// For each bin, the weighted sum of the overlaps at its listed points.
    fn measure(&self, psi: &[Complex64]) -> Result<Vec<Complex64>> {
        let psi = Doubled::new(psi);
        self.summed_over_rows(self.reciprocal_lengths.len(), &|row, line, sums| {
            self.overlaps(row, &psi, line)?;
            let excess = self.plane.centring(row).excess;
            for &point in row.unit_points() {
                let overlap = line.entries[point.v as usize];
                sums[point.bin as usize] += self.weighted(overlap, point, excess, false);
            }
            Ok(())
        })
    }

    /// The gradient of Re Σ conj(slope) · sum over the bins.
    fn pull_back(&self, psi: &[Complex64], slopes: &[Complex64]) -> Result<Vec<Complex64>> {
        let doubled = Doubled::new(psi);
        let gradient = self.summed_over_rows(2 * psi.len(), &|row, line, gradient| {
            line.entries.fill(Complex64::ZERO);
            let excess = self.plane.centring(row).excess;
            for &point in row.unit_points() {
                let slope = slopes[point.bin as usize];
                line.entries[point.v as usize] = self.weighted(slope, point, excess, true);
            }
            self.add_gradient(row, &doubled, line, gradient)
        })?;
        let (first, second) = gradient.split_at(psi.len());
        Ok(first.iter().zip(second).map(|(x, y)| x + y).collect())
    }

    /// `share` times the mean of ((d + 1)|χ|² − 1)² over a few rows. It adds its gradient.
    fn add_potential(
        &self,
        psi: &[Complex64],
        share: f64,
        gradient: &mut [Complex64],
    ) -> Result<f64> {
        let d = psi.len();
        let spacing = self.plane.rows.len().div_ceil(POTENTIAL_ROWS);
        let rows = self.plane.rows.iter().step_by(spacing);
        let weight = share / (rows.len() * d) as f64;
        let psi = Doubled::new(psi);
        let mut line = self.line();
        let mut doubled = vec![Complex64::ZERO; 2 * d];
        let mut potential = 0.0;
        for row in rows {
            self.overlaps(row, &psi, &mut line)?;
            for (v, overlap) in line.entries.iter_mut().enumerate() {
                let is_origin = row.u == 0 && v == 0;
                let deviation = if is_origin {
                    0.0
                } else {
                    (d + 1) as f64 * overlap.norm_sqr() - 1.0
                };
                potential += weight * deviation * deviation;
                *overlap *= 4.0 * weight * (d + 1) as f64 * deviation;
            }
            self.add_gradient(row, &psi, &mut line, &mut doubled)?;
        }
        for (j, slope) in gradient.iter_mut().enumerate() {
            *slope += doubled[j] + doubled[d + j];
        }
        Ok(potential)
    }

    /// z times 2cos(π(d + 1)N/d) τ^(−ev), or times the conjugate of that.
    #[inline(always)]
    fn weighted(&self, z: Complex64, point: Point, excess: usize, conjugate: bool) -> Complex64 {
        let powers = self.phases.tau_powers();
        let scaled = z * (2.0 * powers[point.norm as usize].re);
        match (excess, conjugate) {
            (0, _) => scaled,
            (_, false) => scaled * powers[point.v as usize].conj(),
            (_, true) => scaled * powers[point.v as usize],
        }
    }

    /// Where the two shifts of the vector start in a row's products: see [`Centring`].
    fn shifts(&self, row: &Row) -> [usize; 2] {
        let Centring { half, excess } = self.plane.centring(row);
        [half + excess, self.plane.d - half]
    }

    /// One row of the overlaps, but for the phases τ^(−ev).
    fn overlaps(&self, row: &Row, psi: &Doubled, line: &mut Line) -> Result<()> {
        let [ahead, behind] = self.shifts(row).map(|start| psi.shifted(start));
        for ((entry, ahead), behind) in line.entries.iter_mut().zip(ahead).zip(behind) {
            *entry = ahead * behind.conj();
        }
        Ok(self.dft.forward(&mut line.entries, &mut line.scratch)?)
    }

    /// Adds the gradient of Re Σ conj(line) · overlaps to one that is written out twice.
    fn add_gradient(
        &self,
        row: &Row,
        psi: &Doubled,
        line: &mut Line,
        gradient: &mut [Complex64],
    ) -> Result<()> {
        self.dft.inverse(&mut line.entries, &mut line.scratch)?;
        let [ahead, behind] = self.shifts(row);
        // Each of the two factors of a product gets the slope times the other.
        let terms = gradient[ahead..].iter_mut().zip(&line.entries);
        for ((slope, entry), other) in terms.zip(psi.shifted(behind)) {
            *slope += entry * other;
        }
        let terms = gradient[behind..].iter_mut().zip(&line.entries);
        for ((slope, entry), other) in terms.zip(psi.shifted(ahead)) {
            *slope += entry.conj() * other;
        }
        Ok(())
    }

    fn line(&self) -> Line {
        Line {
            entries: vec![Complex64::ZERO; self.plane.d],
            scratch: Vec::new(),
        }
    }

    /// A vector of this length, to which `add` has added something for every row.
    fn summed_over_rows(&self, length: usize, add: &RowWork<'_>) -> Result<Vec<Complex64>> {
        let rows = &self.plane.rows;
        let chunk_rows = CHUNK_ROWS.max(rows.len().div_ceil(MAX_CHUNKS));
        let chunks: Vec<&[Row]> = rows.chunks(chunk_rows).collect();
        let parts = parallel::map(chunks.len(), 1, |chunk| -> Result<Vec<Complex64>> {
            let mut line = self.line();
            let mut part = vec![Complex64::ZERO; length];
            for row in chunks[chunk] {
                self.monitor.check()?;
                add(row, &mut line, &mut part)?;
            }
            Ok(part)
        });
        let mut total = vec![Complex64::ZERO; length];
        for part in parts {
            for (sum, term) in total.iter_mut().zip(part?) {
                *sum += term;
            }
        }
        Ok(total)
    }
}
