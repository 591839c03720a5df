//! Why a solution could not be read, proven or evaluated.

use weyl_heisenberg::Stopped;

/// The result of this crate's fallible functions.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a solution could not be read, proven or evaluated.
///
/// ```
/// use sic_exact::{Error, Solution};
///
/// let error = Solution::from_json(r#"{"format": "sic-exact", "#).unwrap_err();
/// assert_eq!(error, Error::Malformed("the file is truncated".into()));
/// ```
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
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
/// use sic_exact::{Check, Error, Solution};
/// use weyl_heisenberg::Monitor;
///
/// // With another Clifford operator in the file, F_f no longer fixes the vector.
/// let spoilt = Solution::from_json(&text.replace("[[1,17],[15,9]]", "[[1,0],[0,1]]"))?;
/// let outcome = spoilt.prove(&Monitor::new());
/// assert!(matches!(outcome, Err(Error::Unproven { check: Check::Fibonacci, .. })));
/// # Ok::<(), sic_exact::Error>(())
/// ```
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
    /// The stated [powers](crate::draft::Powers) are right.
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
    /// The error that says that this step fails.
    pub(crate) fn fails(self, reason: impl Into<String>) -> Error {
        Error::Unproven {
            check: self,
            reason: reason.into(),
        }
    }

    /// Fails this step, unless the condition holds.
    pub(crate) fn require(self, holds: bool, reason: impl FnOnce() -> String) -> Result<()> {
        if holds {
            Ok(())
        } else {
            Err(self.fails(reason()))
        }
    }
}

/// Refuses the input as malformed, unless the condition holds.
pub(crate) fn well_formed(holds: bool, reason: impl FnOnce() -> String) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::Malformed(reason()))
    }
}

/// Refuses a value that is past its limit. Every limit of this crate is checked here.
pub(crate) fn at_most(value: usize, limit: usize, what: &'static str) -> Result<()> {
    if value <= limit {
        Ok(())
    } else {
        Err(Error::TooLarge { what, limit })
    }
}
