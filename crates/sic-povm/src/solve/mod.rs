//! From a dimension to a verified fiducial.

mod method;
mod shared;
mod solution;

use sic_files::{Format, Header, Writer};
use sic_runs::Settings;
use sic_search::Symmetry;
use sic_stark::Construction;
use sic_verify::Verifier;
use weyl_heisenberg::Monitor;

pub use self::method::Method;
use self::shared::SEARCH_DIGITS;
pub use self::solution::Solution;
use crate::alone::Alone;
use crate::refine::{check_digits, check_refinement, refined};
use crate::{Error, MAX_DIMENSION, Result, RunOptions};

/// The digits that a construction must reach in `f64`.
const CONSTRUCTION_DIGITS: usize = 9;

/// The most places that an entry has beyond the digits asked for and the digits of d.
const MOST_SPARE_PLACES: usize = 6;

/// Finds a SIC fiducial in this dimension, and checks every overlap.
///
/// Where no solution is within reach this runs for ever. A [`Solver`] takes a [`Monitor`] that can stop it.
///
/// ```
/// let solution = sic_povm::solve(19)?;
/// assert!(solution.report().digits >= 11);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn solve(dimension: usize) -> Result<Solution> {
    Solver::new(dimension).solve(&Monitor::new())
}

/// The options for finding a fiducial.
///
/// ```
/// use std::time::{Duration, Instant};
/// use sic_povm::{Monitor, Solver, Symmetry};
///
/// let monitor = Monitor::new().with_deadline(Instant::now() + Duration::from_secs(600));
/// let solution = Solver::new(7).symmetry(Symmetry::Zauner).seed(2).digits(50).solve(&monitor)?;
/// assert!(solution.report().rigorous);
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    dimension: usize,
    symmetry: Symmetry,
    method: Method,
    seed: u64,
    digits: Option<usize>,
    sample: Option<usize>,
    run: RunOptions,
}

impl Solver {
    /// The default options: the most promising symmetry, the cheaper method, seed 0, and `f64`.
    pub fn new(dimension: usize) -> Self {
        Self {
            dimension,
            symmetry: Symmetry::Auto,
            method: Method::Auto,
            seed: 0,
            digits: None,
            sample: None,
            run: RunOptions::new(),
        }
    }

    /// Imposes this symmetry.
    #[must_use]
    pub fn symmetry(mut self, symmetry: Symmetry) -> Self {
        self.symmetry = symmetry;
        self
    }

    /// Chooses between search and construction.
    #[must_use]
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Chooses the random starts. On one machine a seed gives one solution, whatever the number of threads.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Asks for an error below 10^−`digits`, with a proof.
    #[must_use]
    pub fn digits(mut self, digits: usize) -> Self {
        self.digits = Some(digits);
        self
    }

    /// Checks only this many rows of overlaps. The result is then not known to be a SIC, and its report says so.
    #[must_use]
    pub fn sample(mut self, rows: usize) -> Self {
        self.sample = Some(rows);
        self
    }

    /// Sets the run folder and the shard. Shards that share a folder all stop, with one solution, once one finds it.
    #[must_use]
    pub fn run_options(mut self, options: RunOptions) -> Self {
        self.run = options;
        self
    }

    /// The method that [`solve`](Self::solve) will use, which is never `Auto`, or what is wrong with the options.
    pub fn chosen_method(&self) -> Result<Method> {
        Error::unless_within("the dimension", self.dimension as u64, 1, MAX_DIMENSION)?;
        self.digits.map_or(Ok(()), check_digits)?;
        let method = self.method.resolve(self.dimension as u64, self.symmetry)?;
        if let Some(digits) = self.digits
            && method == Method::Search
        {
            check_refinement(self.dimension, digits)?;
        }
        // Without digits the check is in `f64`, where the dimension has no limit of the verifier's.
        let proven_entries = if self.digits.is_some() {
            self.dimension
        } else {
            0
        };
        self.verifier().check_limits(proven_entries)?;
        Ok(method)
    }

    /// Refuses at once a solution that would be too large for a file of this format.
    pub fn check_file(&self, format: Format) -> Result<()> {
        // An entry has more places than the digits that hold, since rounding it moves the error d times as far.
        let spare_places = self.dimension.max(1).ilog10() as usize + MOST_SPARE_PLACES;
        let written_digits = self
            .digits
            .map(|digits| digits.saturating_add(spare_places));
        let size = Writer::new(format).check_size(self.dimension as u64, written_digits);
        size.map_err(|error| {
            Error::Unsuitable(format!("d = {} as {format}: {error}", self.dimension))
        })
    }

    fn verifier(&self) -> Verifier {
        let mut verifier = Verifier::new();
        if let Some(rows) = self.sample {
            verifier = verifier.sample(rows);
        }
        if let Some(digits) = self.digits {
            verifier = verifier.digits(digits);
        }
        verifier
    }

    /// Finds a fiducial and verifies it. Its error is below 1e-11 from a search, and 1e-9 from the construction.
    pub fn solve(&self, monitor: &Monitor) -> Result<Solution> {
        let method = self.chosen_method()?;
        let mut header = Header::default();
        header.method = Some(method.to_string());
        match method {
            Method::Stark => self.construct(header, monitor),
            _ => self.search(header, monitor),
        }
    }

    fn search(&self, mut header: Header, monitor: &Monitor) -> Result<Solution> {
        let found = shared::search(self.dimension, self.symmetry, self.seed, &self.run, monitor)?;
        header.symmetry = found.symmetry;
        header.seed = Some(self.seed);
        let fiducial = match self.digits {
            Some(digits) => refined(&found.fiducial, digits, found.operator, monitor)?,
            None => found.fiducial,
        };
        let mut verifier = self.verifier();
        if let Some(operator) = found.operator {
            verifier = verifier.symmetry(operator);
        }
        let digits = self.digits.unwrap_or(SEARCH_DIGITS);
        Solution::verified(fiducial, header, &verifier, digits, monitor)
    }

    fn construct(&self, mut header: Header, monitor: &Monitor) -> Result<Solution> {
        let mut construction = Construction::new(self.dimension)?;
        let mut precision = "f64".to_owned();
        if let Some(digits) = self.digits {
            construction = construction.digits(digits);
            precision = digits.to_string();
        }
        let settings = Settings::new("construct")
            .with("dimension", self.dimension)
            .with("digits", precision);
        let alone = Alone::begin(&self.run, &settings, monitor)?;
        let fiducial = construction.run(&alone.monitor)?;
        header.symmetry = Some(Symmetry::Fibonacci.to_string());
        let digits = self.digits.unwrap_or(CONSTRUCTION_DIGITS);
        Solution::verified(fiducial, header, &self.verifier(), digits, &alone.monitor)
    }
}
