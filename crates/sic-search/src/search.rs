//! A planned search: the tables that all its trials share.

use std::fmt;

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::exact::Exact;
use crate::kernel::{Expansion, Kernel};
use crate::polish::polish;
use crate::space::{Basis, Rows, sparse_frame};
use crate::trial::{NewWorker, Outcome, Rule};
use crate::{Candidate, Error, Hit, InstructionSet, Result, Run, Symmetry, Trials, candidates};

/// Changes whenever the same trial number could give another outcome. Stored work should record it.
pub const ALGORITHM_VERSION: u32 = 1;

/// A trial is a hit if its exact potential, in `f64`, is below this.
pub const HIT_POTENTIAL: f64 = 1e-8;

/// A solution's error on the cover is below this, which leaves room for the rounding of the other rows.
const POLISHED: f64 = 5e-12;

/// What the trials of a search are for. Both kinds start from the Haar measure of an eigenspace.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// The most hits in a second: only the largest eigenspaces, perhaps not all rows, and giving up early.
    #[default]
    Fast,
    /// Every orbit: all eigenspaces and displacement classes, the whole potential, and patience.
    Census,
}

/// A unit vector with a symmetry, whose error in `f64` on a cover of the rows is below 10⁻¹¹.
///
/// This is the search's own opinion. An independent verifier should have the last word.
#[derive(Clone, Debug)]
pub struct Solution {
    fiducial: Fiducial,
    operator: Clifford,
    candidate: Candidate,
    trial: u64,
}

impl Solution {
    /// The vector.
    pub fn fiducial(&self) -> &Fiducial {
        &self.fiducial
    }

    /// The vector, without a copy.
    pub fn into_fiducial(self) -> Fiducial {
        self.fiducial
    }

    /// The operator that the vector is an eigenvector of. If it is antiunitary, the eigenvalue is 1.
    pub fn operator(&self) -> &Clifford {
        &self.operator
    }

    /// The symmetry that was imposed.
    pub fn candidate(&self) -> &Candidate {
        &self.candidate
    }

    /// The number of the trial that found it.
    pub fn trial(&self) -> u64 {
        self.trial
    }
}

/// The plan of a search with one symmetry. It is immutable, and any number of runs can share it.
pub struct Search {
    candidate: Candidate,
    pub(crate) mode: Mode,
    pub(crate) instruction_set: InstructionSet,
    /// From the frame of the trials, where the symmetry is as nearly diagonal as it can be, to the caller's.
    home: Clifford,
    pub(crate) exact: Exact,
    pub(crate) kernel: Kernel,
    pub(crate) bases: Vec<Basis>,
    pub(crate) expansions: Vec<Expansion>,
    /// Each eigenspace, as many times as its share of the trials.
    pub(crate) tickets: Vec<usize>,
    pub(crate) rule: Rule,
}

impl Search {
    /// Plans a search with the first of the [`candidates`].
    ///
    /// # Errors
    /// If there is no such symmetry, the tables would pass [`MAX_MEMORY`](crate::MAX_MEMORY), or the monitor stops it.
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
        let (d, frame) = (candidate.dimension(), sparse_frame(&candidate.operator)?);
        let operator = frame
            .compose(&candidate.operator)?
            .compose(&frame.inverse())?;
        let spaces = candidate.eigenspaces(&operator, mode, monitor)?;
        // Known solutions have no displacement, so those classes get fewer trials.
        let share = |i: usize| {
            if *spaces[i].operator() == operator {
                4
            } else {
                1
            }
        };
        let tickets = (0..spaces.len())
            .flat_map(|i| std::iter::repeat_n(i, share(i)))
            .collect();
        let bases: Vec<_> = spaces
            .into_iter()
            .map(|space| Basis::new(space, monitor))
            .collect::<Result<_>>()?;

        let cover = Rows::cover(d, operator.matrix())?;
        let kernel = Kernel::new(&cover)?;
        let rule = Rule::new(mode, candidate.unknowns().get());
        let expansions = bases.iter().map(|basis| kernel.expansion(basis)).collect();
        let (instruction_set, home, exact) =
            (InstructionSet::best(), frame.inverse(), Exact::new(cover)?);
        Ok(Self {
            candidate,
            mode,
            instruction_set,
            home,
            exact,
            kernel,
            bases,
            expansions,
            tickets,
            rule,
        })
    }

    /// Runs on these instructions instead of the widest.
    ///
    /// # Errors
    /// If the processor lacks them.
    pub fn with_instruction_set(self, instruction_set: InstructionSet) -> Result<Self> {
        instruction_set.dispatch(NewWorker(&self))?;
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

    /// Prepares to run some trials. Each one's outcome depends only on this plan, the seed and its number.
    pub fn run(&self, seed: u64, trials: Trials) -> Run<'_> {
        Run::new(self, seed, trials)
    }

    /// Takes one of this search's hits to the limit of `f64`.
    ///
    /// # Errors
    /// If the hit is another search's, its error stays above 10⁻¹¹, or the monitor stops it.
    pub fn polish(&self, hit: &Hit, monitor: &Monitor) -> Result<Solution> {
        if hit.search != (self.candidate, self.mode) {
            return Err(Error::ForeignHit);
        }
        let basis = &self.bases[hit.space];
        let (psi, error) = polish(
            &self.exact,
            basis,
            basis.unit_vector(&hit.coordinates),
            monitor,
        )?;
        if error > POLISHED {
            return Err(Error::Stalled {
                trial: hit.trial(),
                error,
            });
        }
        let conjugate = self
            .home
            .compose(basis.space.operator())?
            .compose(&self.home.inverse())?;
        // Equal operators can differ in the phase that they are applied with, and the caller's is the one that counts.
        let operator = if conjugate == self.candidate.operator {
            self.candidate.operator
        } else {
            conjugate
        };
        let mut psi = self.home.apply(Array1::from(psi).view())?;
        if operator.is_antiunitary() {
            // If Aψ = λψ, then A fixes √λ·ψ.
            let eigenvalue = psi.map(Complex64::conj).dot(&operator.apply(psi.view())?);
            psi *= Complex64::cis(eigenvalue.arg() / 2.0);
        }
        Ok(Solution {
            fiducial: Fiducial::new(psi)?,
            operator,
            candidate: self.candidate,
            trial: hit.trial(),
        })
    }

    /// The exact potential at the end of a trial, computed once.
    pub(crate) fn judge(&self, outcome: &mut Outcome, monitor: &Monitor) -> Result<f64> {
        let compute = || {
            self.exact.potential(
                &self.bases[outcome.space].unit_vector(&outcome.coordinates),
                monitor,
            )
        };
        let potential = outcome.potential.map_or_else(compute, Ok)?;
        Ok(*outcome.potential.insert(potential))
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("candidate", &self.candidate)
            .field("mode", &self.mode)
            .finish_non_exhaustive()
    }
}
