//! An interval for the fidelity, by repeating the experiment on the estimate.
//!
//! Each resample draws as many shots as were counted, from the estimate's own probabilities, and is
//! reconstructed in the same way. The interval reaches as far on each side of the estimate's
//! fidelity as 95% of the resamples lie from it. That distance includes the estimator's bias. The
//! central 95% of the resamples would instead carry the bias twice, and for a pure state would
//! never hold the truth.

use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use weyl_heisenberg::{Monitor, parallel};

use crate::fidelity::Target;
use crate::likelihood::maximise;
use crate::shots::draw;
use crate::{Estimator, Product, Result};

/// One resample in this many may lie outside the interval.
const ONE_IN: usize = 20;

/// Up to this dimension threads take whole resamples. Above it they share the work on one, to save
/// memory.
const MOST_DIMENSION_SIDE_BY_SIDE: usize = 256;

/// The experiment to repeat.
pub(crate) struct Bootstrap<'a> {
    pub(crate) product: &'a Product,
    /// Those of the estimate. Negative ones count as zero.
    pub(crate) probabilities: Vec<f64>,
    pub(crate) shots: u64,
    pub(crate) estimator: Estimator,
    pub(crate) gap: f64,
    pub(crate) target: &'a Target,
    pub(crate) seed: u64,
}

impl Bootstrap<'_> {
    /// The interval about the estimate's fidelity.
    pub(crate) fn interval(
        &self,
        fidelity: f64,
        resamples: usize,
        monitor: &Monitor,
    ) -> Result<[f64; 2]> {
        let resampled = self.fidelities(resamples, monitor)?;
        let mut distances: Vec<_> = resampled.iter().map(|f| (f - fidelity).abs()).collect();
        distances.sort_by(f64::total_cmp);
        // A further draw exceeds the k-th largest of B with the chance k/(B + 1).
        let radius = distances[resamples - (resamples + 1) / ONE_IN];
        let ends = [fidelity - radius, fidelity + radius];
        Ok(match self.estimator {
            Estimator::Likelihood => ends.map(|end| end.clamp(0.0, 1.0)),
            Estimator::Linear => ends,
        })
    }

    fn fidelities(&self, total: usize, monitor: &Monitor) -> Result<Vec<f64>> {
        let side_by_side = if self.product.dimension()? <= MOST_DIMENSION_SIDE_BY_SIDE {
            2 * rayon::current_num_threads()
        } else {
            1
        };
        let silent = monitor.clone().on_progress(|_| {});
        let mut fidelities = Vec::with_capacity(total);
        for first in (0..total).step_by(side_by_side) {
            monitor.report("resampling", first as u64, Some(total as u64))?;
            let count = side_by_side.min(total - first);
            for fidelity in parallel::map(count, 1, |i| self.fidelity(first + i, &silent)) {
                fidelities.push(fidelity?);
            }
        }
        Ok(fidelities)
    }

    /// The fidelity of one resample, which depends on the seed and on its index alone.
    fn fidelity(&self, index: usize, monitor: &Monitor) -> Result<f64> {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        // Stream 0 is that of `sample`, which may have made the counts with the same seed.
        rng.set_stream(index as u64 + 1);
        let weights = self.probabilities.iter().map(|p| p.max(0.0)).collect();
        let counts = draw(weights, self.shots, &mut rng, monitor)?;
        let shots = self.shots as f64;
        let frequencies: Vec<_> = counts.iter().map(|&count| count as f64 / shots).collect();
        match self.estimator {
            Estimator::Linear => {
                let matrix = self
                    .product
                    .matrix_with_traces((&frequencies).into(), monitor)?;
                self.target.fidelity_of_matrix(&matrix, monitor)
            }
            Estimator::Likelihood => {
                let maximum = maximise(self.product.parts(), &frequencies, self.gap, monitor)?;
                self.target.fidelity_of_factor(&maximum.factor, monitor)
            }
        }
    }
}
