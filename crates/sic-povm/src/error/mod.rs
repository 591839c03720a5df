//! Every way in which the toolkit can refuse or fail.
//!
//! Each lower crate has errors of its own. They all convert into [`Error`], which can say across
//! all of them whether the work was stopped, and whether the answer is a plain no.

mod measurement;

use sic_runs::{RunError, Shard};
use sic_verify::Bound;
use weyl_heisenberg::Stopped;

pub use self::measurement::MeasurementError;

/// Why a call gave no result. The other crates' errors convert into this one.
///
/// ```
/// use sic_povm::Error;
///
/// let error = sic_povm::solve(0).unwrap_err();
/// assert!(matches!(error, Error::OutOfRange { found: 0, .. }));
/// assert!(!error.is_negative_answer());
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is outside its limits.
    #[error("{what} must be from {least} to {most}, not {found}")]
    OutOfRange {
        /// What the number is.
        what: &'static str,
        /// The number given.
        found: u64,
        /// The least allowed.
        least: u64,
        /// The most allowed.
        most: u64,
    },
    /// Options or inputs do not go together, or a name is unknown.
    #[error("{0}")]
    Unsuitable(String),
    /// The threads could not be started.
    #[error("cannot start {threads} threads: {reason}")]
    Threads {
        /// How many were asked for.
        threads: usize,
        /// Why not.
        reason: String,
    },
    /// The time ran out, or the search was cancelled, before it found a solution.
    #[error("{reason} after {trials} trials{}", nearest_miss(*best_potential))]
    NothingFound {
        /// What ended the search.
        reason: Stopped,
        /// The trials that ran.
        trials: u64,
        /// The lowest potential that a trial reached. A SIC has 0.
        best_potential: Option<f64>,
    },
    /// This shard of a construction has done its part, and others have not.
    #[error(
        "shard {shard} has done its part; once the others have, the same command finishes the job"
    )]
    AwaitingShards {
        /// This process's shard.
        shard: Shard,
    },
    /// A vector did not pass the verifier, so it is not handed on.
    #[error("the vector is not a SIC fiducial to {digits} digits: its error is {error}")]
    Unverified {
        /// The digits that had to hold.
        digits: usize,
        /// The error found.
        error: Bound,
    },
    /// A state, or a table of probabilities or counts, does not suit the measurement.
    #[error(transparent)]
    Measurement(#[from] MeasurementError),
    /// A shard or a run folder was refused.
    #[error(transparent)]
    Run(#[from] RunError),
    /// The monitor stopped the work, or a checkpoint is damaged or foreign.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// From [`fib_lucas`].
    #[error(transparent)]
    Sequence(#[from] fib_lucas::Error),
    /// From [`sic_precision`].
    #[error(transparent)]
    Precision(#[from] sic_precision::Error),
    /// From [`zd_matrix`].
    #[error(transparent)]
    Matrix(#[from] zd_matrix::Error),
    /// From [`weyl_heisenberg`].
    #[error(transparent)]
    Operator(#[from] weyl_heisenberg::Error),
    /// From [`sic_search`].
    #[error(transparent)]
    Search(sic_search::Error),
    /// From [`sic_search::refine`].
    #[error(transparent)]
    Refine(#[from] sic_search::refine::Error),
    /// From [`sic_verify`].
    #[error(transparent)]
    Verify(#[from] sic_verify::Error),
    /// From [`sic_verify::symmetry`].
    #[error(transparent)]
    Symmetry(#[from] sic_verify::symmetry::Error),
    /// From [`sic_tomography`].
    #[error(transparent)]
    Tomography(#[from] sic_tomography::Error),
    /// From [`sic_exact`].
    #[error(transparent)]
    Exact(#[from] sic_exact::Error),
    /// From [`sic_stark`].
    #[error(transparent)]
    Construction(#[from] sic_stark::Error),
    /// From [`sic_stark::exact`].
    #[error(transparent)]
    ExactConstruction(#[from] sic_stark::exact::Error),
    /// From [`sic_files`].
    #[error(transparent)]
    Files(#[from] sic_files::Error),
}

/// A result whose error is this crate's, unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// What stopped the work, if a monitor or a checkpoint did, in whichever crate.
    pub fn stopped(&self) -> Option<&Stopped> {
        match self {
            Self::Stopped(reason)
            | Self::NothingFound { reason, .. }
            | Self::Refine(sic_search::refine::Error::Stopped(reason))
            | Self::Verify(sic_verify::Error::Stopped(reason))
            | Self::Symmetry(sic_verify::symmetry::Error::Stopped(reason))
            | Self::Tomography(sic_tomography::Error::Stopped(reason))
            | Self::Exact(sic_exact::Error::Stopped(reason))
            | Self::Construction(sic_stark::Error::Stopped(reason))
            | Self::ExactConstruction(sic_stark::exact::Error::Stopped(reason))
            | Self::Files(sic_files::Error::Stopped(reason)) => Some(reason),
            _ => None,
        }
    }

    /// Whether the request was sound and the answer is no: nothing found in time, not near a SIC,
    /// not proven.
    pub fn is_negative_answer(&self) -> bool {
        if matches!(self.stopped(), Some(Stopped::Cancelled | Stopped::TimedOut)) {
            return true;
        }
        matches!(
            self,
            Self::Unverified { .. }
                | Self::Refine(
                    sic_search::refine::Error::NotNearSic
                        | sic_search::refine::Error::Stalled { .. }
                )
                | Self::Tomography(
                    sic_tomography::Error::NotSic { .. }
                        | sic_tomography::Error::NotConverged { .. }
                )
                | Self::Exact(sic_exact::Error::Unproven { .. })
                | Self::Search(sic_search::Error::Stalled { .. })
                | Self::Construction(sic_stark::Error::Failed { .. })
        )
    }

    /// Refuses a number outside `least..=most`.
    pub(crate) fn unless_within(
        what: &'static str,
        found: u64,
        least: u64,
        most: u64,
    ) -> Result<()> {
        if (least..=most).contains(&found) {
            Ok(())
        } else {
            Err(Self::OutOfRange {
                what,
                found,
                least,
                most,
            })
        }
    }
}

impl From<sic_search::Error> for Error {
    fn from(error: sic_search::Error) -> Self {
        match error {
            sic_search::Error::Stopped {
                reason,
                trials,
                best_potential,
                ..
            } => Self::NothingFound {
                reason,
                trials,
                best_potential,
            },
            other => Self::Search(other),
        }
    }
}

/// The clause on the best trial of a search that found nothing, if any trial has ended.
fn nearest_miss(potential: Option<f64>) -> String {
    match potential {
        Some(best) => format!("; the best reached a potential of {best:.3e}, and a SIC has 0"),
        None => String::new(),
    }
}
