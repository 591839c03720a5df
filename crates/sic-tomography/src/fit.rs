//! How well a state explains the counts.

use std::fmt;

/// How well the most likely state explains the counts.
///
/// Every set of frequencies comes from some Hermitian matrix, so a misfit means that this matrix is
/// far from positive. Too few shots do that a little. A wrong order of outcomes, or a device that
/// measures another SIC, can do it a lot, but may also give counts that another state explains
/// perfectly.
///
/// ```
/// use sic_tomography::{CountsReader, Reconstruction, Sic};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let sic = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
/// let counts = CountsReader::new(&sic.into()).list(&[700.0, 100.0, 100.0, 100.0], &monitor)?;
///
/// // No state gives one outcome more than half of the time.
/// let fit = Reconstruction::new().estimate(&counts, &monitor)?.fit.unwrap();
/// assert!(fit.p_value_bound.unwrap() < 1e-20);
/// assert!(fit.to_string().starts_with("total variation 0.2000, deviance 164.6, p-value at most"));
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// Σ f log p over the outcomes, for frequencies f and fitted probabilities p: the
    /// log-likelihood of one shot.
    pub log_likelihood: f64,
    /// Σ |f − p|/2, from 0 to 1.
    pub total_variation: f64,
    /// 2N Σ f log(f/p) for N shots, if N is known. Noise alone makes it about the number of
    /// outcomes, or less.
    pub deviance: Option<f64>,
    /// An upper bound on the chance of so large a deviance, if the counts are N independent shots
    /// from any state.
    pub p_value_bound: Option<f64>,
}

impl Fit {
    /// The fit of a state that is within `gap` of the maximum.
    pub(crate) fn new(frequencies: &[f64], fitted: &[f64], shots: Option<f64>, gap: f64) -> Self {
        let mut log_likelihood = 0.0;
        let mut divergence = 0.0;
        let mut variation = 0.0;
        for (&frequency, &probability) in frequencies.iter().zip(fitted) {
            variation += (frequency - probability).abs();
            if frequency > 0.0 {
                log_likelihood += frequency * probability.ln();
                divergence += frequency * (frequency / probability).ln();
            }
        }
        // The true state fits no better than the most likely one, and that at most `gap` better
        // than this one.
        let least_divergence = divergence - gap;
        let freedom = (frequencies.len() - 1) as f64;
        Self {
            log_likelihood,
            total_variation: variation / 2.0,
            deviance: shots.map(|shots| 2.0 * shots * divergence.max(0.0)),
            p_value_bound: shots.map(|shots| tail_bound(shots * least_divergence, freedom)),
        }
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "total variation {:.4}", self.total_variation)?;
        if let Some(deviance) = self.deviance {
            write!(f, ", deviance {deviance:.1}")?;
        }
        if let Some(bound) = self.p_value_bound {
            write!(f, ", p-value at most about {bound:.1e}")?;
        }
        Ok(())
    }
}

/// A bound on the chance that N times the divergence from the true probabilities exceeds
/// `observed`.
///
/// For any N, its moment generating function is at most that of a gamma distribution whose shape is
/// the number of outcomes less one (Agrawal, arXiv:1904.02291). This is Chernoff's bound for that
/// distribution.
fn tail_bound(observed: f64, shape: f64) -> f64 {
    if observed <= shape || shape == 0.0 {
        return 1.0;
    }
    (shape - observed + shape * (observed / shape).ln()).exp()
}
