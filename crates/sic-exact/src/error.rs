//! Why a solution could not be read, proven or evaluated.

use weyl_heisenberg::Stopped;

/// The result of this crate's fallible functions.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a solution could not be read, proven or evaluated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input does not follow the format.
    #[error("malformed exact solution: {0}")]
    Malformed(String),
    /// The input is past one of the stated limits.
    #[error("{what} exceeds the limit of {limit}")]
    TooLarge {
        /// The quantity that is too large.
        what: &'static str,
        /// The most that it may be.
        limit: usize,
    },
    /// The input is well formed, but a step of the proof fails.
    #[error("the proof fails: {reason}")]
    Unproven {
        /// The step that fails.
        check: Check,
        /// What is wrong.
        reason: String,
    },
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// A step of the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// Each polynomial is irreducible over the field of the earlier ones.
    Field,
    /// Each witness singles out the largest root of its polynomial.
    Embedding,
    /// The moduli are distinct primes of the right kind, and there are enough.
    Moduli,
    /// Each automorphism permutes the roots of its polynomial in one cycle.
    Automorphisms,
    /// The stated root of unity is the right one.
    RootOfUnity,
    /// The stated powers of the seeds are their powers.
    Powers,
    /// Automorphisms act on the vector as the stated permutations and Clifford operators.
    GaloisAction,
    /// F_f fixes the vector after the stated Clifford operator.
    Fibonacci,
    /// The vector is not zero, and satisfies the SIC equations.
    Equations,
    /// A multiplet's steps permute its stored values, commute, and have the orders of their axes.
    Steps,
    /// A step turns the roots of unity as its matrices turn areas.
    Determinants,
    /// Complex conjugation takes each point to its negative.
    Conjugation,
    /// The correlations of an axis are those of a sequence whose DFT has no zero.
    Correlations,
    /// Each overlap has the modulus that a SIC needs.
    Overlaps,
    /// The overlaps of each class are those of a matrix of rank one.
    Rank,
    /// An invariant shows that no two classes give the same SIC.
    Distinct,
}

impl Check {
    pub(crate) fn fails(self, reason: impl Into<String>) -> Error {
        Error::Unproven {
            check: self,
            reason: reason.into(),
        }
    }

    pub(crate) fn require(self, holds: bool, reason: impl FnOnce() -> String) -> Result<()> {
        if holds {
            Ok(())
        } else {
            Err(self.fails(reason()))
        }
    }
}

pub(crate) fn well_formed(holds: bool, reason: impl FnOnce() -> String) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::Malformed(reason()))
    }
}

pub(crate) fn at_most(value: usize, limit: usize, what: &'static str) -> Result<()> {
    if value <= limit {
        Ok(())
    } else {
        Err(Error::TooLarge { what, limit })
    }
}
