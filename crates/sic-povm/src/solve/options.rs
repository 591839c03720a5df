//! What a user asks of a solution, and how it is to be found and checked.

use sic_files::{Format, Writer};
use sic_runs::RunOptions;
use sic_search::Symmetry;
use sic_stark::Label;
use sic_verify::Verifier;

use super::method::Method;
use crate::{Error, Result};

/// The most places that an entry has beyond the digits asked for and the digits of d, by any
/// method.
const MOST_SPARE_PLACES: usize = 6;

/// The options for finding a fiducial.
///
/// ```
/// use std::time::{Duration, Instant};
/// use sic_povm::{Monitor, Solver, Symmetry};
///
/// let monitor = Monitor::new().with_deadline(Instant::now() + Duration::from_secs(600));
/// let solver = Solver::new(7).symmetry(Symmetry::Zauner).seed(2).digits(50);
/// let solution = solver.solve(&monitor)?;
/// assert!(solution.report().rigorous);
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    pub(super) dimension: usize,
    pub(super) symmetry: Symmetry,
    pub(super) method: Method,
    pub(super) orbit: Option<Label>,
    pub(super) seed: u64,
    pub(super) digits: Option<usize>,
    pub(super) sample: Option<usize>,
    pub(super) run: RunOptions,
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

    /// Constructs the one vector that this label stands for, which is the same on every machine and
    /// in every release.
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

    /// Chooses the random starts. On one machine a seed gives one solution, whatever the number of
    /// threads.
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

    /// Checks only this many rows of overlaps. The result is then not known to be a SIC, and its
    /// report says so.
    #[must_use]
    pub fn sample(mut self, rows: usize) -> Self {
        self.sample = Some(rows);
        self
    }

    /// Sets the run folder and the shard. Shards that share a folder all stop, with one solution,
    /// once one finds it.
    ///
    /// The shards of a construction share its classes. One that finds others unfinished ends with
    /// [`Error::AwaitingShards`], and any later run on the folder finishes the job.
    #[must_use]
    pub fn run_options(mut self, options: RunOptions) -> Self {
        self.run = options;
        self
    }

    /// Refuses at once a solution that would be too large for a file of this format.
    #[doc(hidden)]
    pub fn check_file(&self, format: Format) -> Result<()> {
        // An entry has more places than the digits that hold, since rounding it moves the error d
        // times as far.
        let spare_places = self.dimension.max(1).ilog10() as usize + MOST_SPARE_PLACES;
        let written_digits = self
            .digits
            .map(|digits| digits.saturating_add(spare_places));
        let size = Writer::new(format).check_size(self.dimension as u64, written_digits);
        size.map_err(|error| {
            Error::Unsuitable(format!("d = {} as {format}: {error}", self.dimension))
        })
    }

    /// The check that the options ask for.
    pub(super) fn verifier(&self) -> Verifier {
        let mut verifier = Verifier::new();
        if let Some(rows) = self.sample {
            verifier = verifier.sample(rows);
        }
        if let Some(digits) = self.digits {
            verifier = verifier.digits(digits);
        }
        verifier
    }
}
