//! Simulated shots.

use ndarray::{Array1, ArrayView1};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand_distr::{Binomial, Distribution};
use weyl_heisenberg::Monitor;

use crate::limits::MAX_SHOTS;
use crate::{Error, Result};

/// The outcomes drawn between two looks at the monitor.
const OUTCOMES_BETWEEN_CHECKS: usize = 1 << 16;

/// How often each outcome occurs in `shots` measurements. The probabilities are divided by their
/// sum.
///
/// The time does not grow with `shots`, and the same seed gives the same counts.
///
/// ```
/// use ndarray::array;
/// use weyl_heisenberg::Monitor;
///
/// let counts = sic_tomography::sample(array![0.5, 0.0, 0.5].view(), 1000, 7, &Monitor::new())?;
/// assert_eq!(counts.sum(), 1000);
/// assert_eq!(counts[1], 0);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
pub fn sample(
    probabilities: ArrayView1<'_, f64>,
    shots: u64,
    seed: u64,
    monitor: &Monitor,
) -> Result<Array1<u64>> {
    for (outcome, &found) in probabilities.iter().enumerate() {
        if !found.is_finite() || found < 0.0 {
            return Err(Error::Probability { outcome, found });
        }
    }
    let sum = probabilities.sum();
    if sum == 0.0 || sum.is_infinite() {
        return Err(Error::Sum(sum));
    }
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    Ok(draw(probabilities.to_vec(), shots, &mut rng, monitor)?.into())
}

pub(crate) fn check_shots(shots: u64, least: u64) -> Result<()> {
    if (least..=MAX_SHOTS).contains(&shots) {
        return Ok(());
    }
    Err(Error::OutOfRange {
        what: "the number of shots",
        found: shots,
        least,
        most: MAX_SHOTS,
    })
}

/// A multinomial draw, for weights that are not negative and have a finite sum above zero.
pub(crate) fn draw(
    weights: Vec<f64>,
    shots: u64,
    rng: &mut ChaCha8Rng,
    monitor: &Monitor,
) -> Result<Vec<u64>> {
    check_shots(shots, 0)?;
    // Each outcome takes a binomial share of the shots that the earlier ones left. Summing from the
    // far end makes the share of the last possible outcome exactly 1.
    let mut shares = weights;
    let mut later = 0.0;
    for share in shares.iter_mut().rev().filter(|share| **share > 0.0) {
        later += *share;
        *share /= later;
    }

    let mut counts = Vec::with_capacity(shares.len());
    let mut left = shots;
    for batch in shares.chunks(OUTCOMES_BETWEEN_CHECKS) {
        monitor.report(
            "drawing shots",
            counts.len() as u64,
            Some(shares.len() as u64),
        )?;
        for &share in batch {
            let binomial = Binomial::new(left, share).expect("a share lies from 0 to 1");
            let count = binomial.sample(rng);
            counts.push(count);
            left -= count;
        }
    }
    Ok(counts)
}
