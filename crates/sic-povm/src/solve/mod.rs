//! From a dimension to a verified fiducial.

mod construct;
mod every_orbit;
mod lasting;
mod method;
mod route;
mod shared;
mod solution;

use sic_files::{Format, Header, Writer};
use sic_search::Symmetry;
use sic_stark::Label;
use sic_verify::Verifier;
use weyl_heisenberg::Monitor;

pub use self::every_orbit::EveryOrbit;
pub use self::lasting::fiducial;
pub use self::method::Method;
use self::route::Route;
pub(crate) use self::route::search_seconds;
use self::shared::SEARCH_DIGITS;
pub use self::solution::Solution;
use crate::refine::{check_digits, check_refinement, refined};
use crate::{Error, MAX_DIMENSION, Result, RunOptions};

/// The most places that an entry has beyond the digits asked for and the digits of d.
const MOST_SPARE_PLACES: usize = 6;

/// Finds a SIC fiducial in this dimension, and checks every overlap.
///
/// Above d = 50 and outside the Fibonacci-Lucas family, the vector is that of the first of the [`orbits`](crate::orbits()).
/// [`info`](crate::info()) tells how long that takes, and a [`Solver`] takes a [`Monitor`] that can stop it.
///
/// ```
/// let solution = sic_povm::solve(128)?;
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
    orbit: Option<Label>,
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
            orbit: None,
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

    /// Constructs the one vector that this label stands for, which is the same on every machine and in every release.
    ///
    /// ```
    /// use sic_povm::{Monitor, Solver};
    ///
    /// let label = "35.2.1".parse()?;
    /// let solution = Solver::new(35).orbit(label).solve(&Monitor::new())?;
    /// assert_eq!(solution.label(), Some(label));
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    #[must_use]
    pub fn orbit(mut self, label: Label) -> Self {
        self.orbit = Some(label);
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
    ///
    /// The shards of a construction share its classes. One that finds others unfinished ends with
    /// [`Error::AwaitingShards`], and any later run on the folder finishes the job.
    #[must_use]
    pub fn run_options(mut self, options: RunOptions) -> Self {
        self.run = options;
        self
    }

    /// The method that [`solve`](Self::solve) will use, which is never `Auto`, or what is wrong with the options.
    pub fn chosen_method(&self) -> Result<Method> {
        self.checked_route().map(Route::method)
    }

    fn checked_route(&self) -> Result<Route> {
        Error::unless_within("the dimension", self.dimension as u64, 1, MAX_DIMENSION)?;
        self.digits.map_or(Ok(()), check_digits)?;
        let route = self.route()?;
        if let Some(multiplet) = route.multiplet() {
            multiplet.cost().check()?;
        }
        if let Some(digits) = self.digits
            && !matches!(route, Route::Family)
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
        Ok(route)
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

    /// Finds a fiducial and verifies it.
    ///
    /// Its error is below 1e-11, or below 1e-9 from the family's construction and from any above d = 4096.
    pub fn solve(&self, monitor: &Monitor) -> Result<Solution> {
        match self.checked_route()? {
            Route::Search => self.search(monitor),
            Route::Family => self.construct_member(monitor),
            Route::Fibonacci(multiplet) => self.construct_orbit(&multiplet, None, monitor),
            Route::Orbit(multiplet, label) => {
                self.construct_orbit(&multiplet, Some(label), monitor)
            }
        }
    }

    fn search(&self, monitor: &Monitor) -> Result<Solution> {
        let found = shared::search(self.dimension, self.symmetry, self.seed, &self.run, monitor)?;
        let mut header = Header::default();
        header.method = Some(Method::Search.to_string());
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
}
