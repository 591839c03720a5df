//! A planned search: the tables that all its trials share.
//!
//! A search minimises the potential Σ_{p≠0} (|⟨ψ|D_p|ψ⟩|² − 1/(d+1))², which is 0 just for a
//! fiducial, among the vectors with a symmetry (Grassl and Scott, arXiv:1707.02944, section V). The
//! symmetry saves twice. Its eigenspaces have few unknowns, and it makes many overlaps equal in
//! modulus, so that a few rows of them give the whole potential.

use std::fmt;

use weyl_heisenberg::{Clifford, Monitor};

use crate::descent::Rule;
use crate::exact::Exact;
use crate::kernel::{Expansion, Kernel};
use crate::space::{Basis, Eigenspace, Rows, to_sparse_basis};
use crate::{Candidate, Error, InstructionSet, Mode, Result, Symmetry, candidates};

/// Changes whenever the same trial number could give another outcome. Stored work should record it.
pub const ALGORITHM_VERSION: u32 = 1;

/// Known solutions have no displacement, so an eigenspace with none gets this many times the trials
/// of the others.
const UNDISPLACED_SHARE: usize = 4;

/// The plan of a search with one symmetry. It is immutable, and any number of runs can share it.
///
/// ```
/// use sic_search::{Mode, Search, Symmetry};
/// use weyl_heisenberg::Monitor;
///
/// let search = Search::plan(124, Symmetry::Fibonacci, Mode::Fast, &Monitor::new())?;
/// // Of 248 real numbers 10 are left, and 4 of the 124 rows of overlaps give all the others.
/// assert_eq!(search.candidate().unknowns().get(), 10);
/// assert_eq!(search.rows(), 4);
/// # Ok::<(), sic_search::Error>(())
/// ```
pub struct Search {
    candidate: Candidate,
    pub(crate) mode: Mode,
    pub(crate) instruction_set: InstructionSet,
    /// From the basis of the trials, where the symmetry is as nearly diagonal as it can be, to the
    /// caller's.
    pub(crate) home: Clifford,
    pub(crate) exact: Exact,
    pub(crate) kernel: Kernel,
    /// For each eigenspace, its basis in `f64`.
    pub(crate) bases: Vec<Basis>,
    /// The same in `f32`, for the kernel.
    pub(crate) expansions: Vec<Expansion>,
    /// Each eigenspace, as many times as its share of the trials.
    pub(crate) tickets: Vec<usize>,
    pub(crate) rule: Rule,
}

impl Search {
    /// Plans a search with the first of the [`candidates`].
    ///
    /// # Errors
    /// If there is no such symmetry, the tables would pass [`MAX_MEMORY`](crate::MAX_MEMORY), or
    /// the monitor stops it.
    pub fn plan(
        dimension: usize,
        symmetry: Symmetry,
        mode: Mode,
        monitor: &Monitor,
    ) -> Result<Self> {
        Self::new(candidates(dimension as u64, symmetry)?[0], mode, monitor)
    }

    /// Refuses what [`plan`](Self::plan) would refuse, in a small part of its time.
    pub fn check_limits(
        dimension: usize,
        symmetry: Symmetry,
        mode: Mode,
        monitor: &Monitor,
    ) -> Result<()> {
        let candidate = candidates(dimension as u64, symmetry)?[0];
        candidate
            .eigenspaces(&candidate.operator, mode, monitor)
            .map(drop)
    }

    pub(crate) fn new(candidate: Candidate, mode: Mode, monitor: &Monitor) -> Result<Self> {
        candidate.check_limits()?;
        let change = to_sparse_basis(&candidate.operator)?;
        let home = change.inverse();
        let operator = change.compose(&candidate.operator)?.compose(&home)?;

        let spaces = candidate.eigenspaces(&operator, mode, monitor)?;
        let tickets = tickets(&spaces, &operator);
        let bases: Vec<_> = spaces
            .into_iter()
            .map(|space| Basis::new(space, monitor))
            .collect::<Result<_>>()?;

        let cover = Rows::cover(candidate.dimension(), operator.matrix())?;
        let kernel = Kernel::new(&cover)?;
        let expansions = bases.iter().map(|basis| kernel.expansion(basis)).collect();
        Ok(Self {
            candidate,
            mode,
            instruction_set: InstructionSet::best(),
            home,
            exact: Exact::new(cover)?,
            kernel,
            bases,
            expansions,
            tickets,
            rule: Rule::new(mode, candidate.unknowns().get()),
        })
    }

    /// Runs on these instructions instead of the widest.
    ///
    /// # Errors
    /// If the processor lacks them.
    pub fn with_instruction_set(self, instruction_set: InstructionSet) -> Result<Self> {
        if !instruction_set.is_available() {
            return Err(Error::Unsupported(instruction_set));
        }
        Ok(Self {
            instruction_set,
            ..self
        })
    }

    /// The symmetry that is imposed.
    pub fn candidate(&self) -> &Candidate {
        &self.candidate
    }

    /// The number of eigenspaces that share the trials.
    pub fn eigenspaces(&self) -> usize {
        self.bases.len()
    }

    /// The number of rows of overlaps in one evaluation of the potential.
    pub fn rows(&self) -> usize {
        self.kernel.size() / self.candidate.dimension()
    }
}

/// The place of each eigenspace, repeated for its share of the trials.
fn tickets(spaces: &[Eigenspace], undisplaced: &Clifford) -> Vec<usize> {
    let mut tickets = Vec::new();
    for (place, space) in spaces.iter().enumerate() {
        let share = if space.operator() == undisplaced {
            UNDISPLACED_SHARE
        } else {
            1
        };
        tickets.extend(std::iter::repeat_n(place, share));
    }
    tickets
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("candidate", &self.candidate)
            .field("mode", &self.mode)
            .finish_non_exhaustive()
    }
}
