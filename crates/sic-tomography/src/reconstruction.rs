//! The options of a reconstruction, and its stages in order.

use weyl_heisenberg::Monitor;

use crate::bootstrap::Bootstrap;
use crate::estimate::{Estimate, Estimator, linear, most_likely};
use crate::fidelity::Target;
use crate::limits::{MAX_ESTIMATE_DIMENSION, MAX_RESAMPLES, MIN_GAP, MIN_RESAMPLES};
use crate::shots::check_shots;
use crate::{Counts, Error, Product, Result, State};

/// How far the log-likelihood of one shot may stay below its maximum, unless another bound is asked
/// for.
pub const DEFAULT_GAP: f64 = 1e-5;

/// The resamples behind a fidelity's interval, unless another number is asked for.
pub const DEFAULT_RESAMPLES: usize = 199;

/// The options of a reconstruction.
///
/// It runs on rayon's current pool, and its result does not depend on the number of threads.
///
/// ```
/// use ndarray::array;
/// use num_complex::Complex64;
/// use sic_tomography::{CountsReader, Product, Reconstruction, Sic, State};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let qubit = Product::from(Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?);
/// let counts = CountsReader::new(&qubit).list(&[400.0, 150.0, 200.0, 250.0], &monitor)?;
///
/// let up = State::pure(array![Complex64::ONE, Complex64::ZERO].view())?;
/// let estimate = Reconstruction::new().target(up).estimate(&counts, &monitor)?;
/// assert!((estimate.matrix[(0, 0)].re - 0.8).abs() < 1e-9);
///
/// let [low, high] = estimate.fidelity.and_then(|f| f.interval).expect("the shots are known");
/// assert!(0.7 < low && low < 0.8 && 0.8 < high && high < 0.9);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reconstruction {
    estimator: Estimator,
    gap: f64,
    target: Option<State>,
    resamples: usize,
    seed: u64,
}

impl Default for Reconstruction {
    fn default() -> Self {
        Self {
            estimator: Estimator::default(),
            gap: DEFAULT_GAP,
            target: None,
            resamples: DEFAULT_RESAMPLES,
            seed: 0,
        }
    }
}

impl Reconstruction {
    /// The most likely state, to within [`DEFAULT_GAP`], with no target.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the rule.
    #[must_use]
    pub fn estimator(mut self, estimator: Estimator) -> Self {
        self.estimator = estimator;
        self
    }

    /// Goes on until the log-likelihood of one shot is within `gap` of its maximum.
    #[must_use]
    pub fn gap(mut self, gap: f64) -> Self {
        self.gap = gap;
        self
    }

    /// Asks for the fidelity with this state.
    #[must_use]
    pub fn target(mut self, target: State) -> Self {
        self.target = Some(target);
        self
    }

    /// Sets the resamples behind the fidelity's interval. Each costs one reconstruction, and 0
    /// gives no interval.
    #[must_use]
    pub fn resamples(mut self, resamples: usize) -> Self {
        self.resamples = resamples;
        self
    }

    /// Chooses the resamples. The default is 0.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Refuses options that are out of range or do not suit this system.
    /// [`estimate`](Self::estimate) does so too.
    pub fn check(&self, product: &Product) -> Result<()> {
        product.dimension_within("a reconstruction", MAX_ESTIMATE_DIMENSION)?;
        if !(MIN_GAP..f64::INFINITY).contains(&self.gap) {
            return Err(Error::Gap(self.gap));
        }
        if self.resamples != 0 {
            let what = "the number of resamples, unless it is 0,";
            Error::unless_within(what, self.resamples, MIN_RESAMPLES, MAX_RESAMPLES)?;
        }
        match &self.target {
            Some(target) => product.expect_dimension("the target", target.dimension()),
            None => Ok(()),
        }
    }

    /// The estimate from these counts.
    pub fn estimate(&self, counts: &Counts, monitor: &Monitor) -> Result<Estimate> {
        let product = counts.product();
        self.check(product)?;
        let resampled_shots = match counts.shots() {
            Some(shots) if self.target.is_some() && self.resamples > 0 => {
                check_shots(shots.round() as u64, 1)?;
                Some(shots.round() as u64)
            }
            _ => None,
        };
        let target = match &self.target {
            Some(state) => Some(Target::new(state, monitor)?),
            None => None,
        };

        let (mut estimate, fitted) = match self.estimator {
            Estimator::Linear => linear(counts, target.as_ref(), monitor)?,
            Estimator::Likelihood => most_likely(counts, self.gap, target.as_ref(), monitor)?,
        };

        if let (Some(fidelity), Some(target)) = (&mut estimate.fidelity, &target)
            && let Some(shots) = resampled_shots
        {
            let bootstrap = Bootstrap {
                product,
                probabilities: fitted,
                shots,
                estimator: self.estimator,
                gap: self.gap,
                target,
                seed: self.seed,
            };
            fidelity.interval =
                Some(bootstrap.interval(fidelity.value, self.resamples, monitor)?);
        }
        Ok(estimate)
    }
}
