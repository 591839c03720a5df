//! Why a question about symmetry has no answer.

use weyl_heisenberg::Stopped;

/// Why a question about symmetry has no answer.
///
/// ```
/// use sic_verify::symmetry::{Error, stabiliser};
/// use weyl_heisenberg::{Fiducial, Monitor};
///
/// let basis_vector = Fiducial::new(ndarray::array![1.0.into(), 0.0.into()])?;
/// let refusal = stabiliser(&basis_vector, &Monitor::new());
/// assert!(matches!(refusal, Err(Error::NotSic { input: 0, .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A vector is far from any SIC fiducial.
    #[error("not a SIC fiducial: its error is at least {error:.1e}")]
    NotSic {
        /// Which argument it was, counting from 0.
        input: usize,
        /// The largest |(d + 1)|χ_p|² − 1| seen before the check stopped.
        error: f64,
    },
    /// A vector may be a SIC fiducial, but too few of its digits are right to decide the question.
    #[error("too coarse to decide: its error as a SIC fiducial is {error:.1e}; refine it first")]
    TooCoarse {
        /// Which argument it was, counting from 0.
        input: usize,
        /// The largest |(d + 1)|χ_p|² − 1| seen.
        error: f64,
    },
    /// An operator comes too near to be ruled out and not near enough to be accepted, as it can for
    /// d = 3.
    #[error(
        "too coarse to decide: an operator misses by {distance:.1e}, which rounding may or may not explain"
    )]
    Borderline {
        /// The distance between the two unit vectors, at the best phase.
        distance: f64,
    },
    /// No element of the stabiliser is conjugate to the operator of F_f, F_z or F_a.
    #[error("no standard frame: the stabiliser holds no conjugate of F_f, F_z or F_a")]
    NoStandardFrame,
    /// Alignment was asked of dimensions other than m and m(m − 2).
    #[error("alignment relates dimensions m and m(m - 2), not {small} and {large}")]
    NotATower {
        /// The first vector's dimension.
        small: usize,
        /// The second vector's dimension.
        large: usize,
    },
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// An operator or a vector is past a size limit.
    #[error(transparent)]
    Operator(#[from] weyl_heisenberg::Error),
}

impl Error {
    /// Which vector among the arguments is at fault, counting from 0, if one is.
    pub fn input(&self) -> Option<usize> {
        match self {
            Self::NotSic { input, .. } | Self::TooCoarse { input, .. } => Some(*input),
            _ => None,
        }
    }
}

impl From<zd_matrix::Error> for Error {
    fn from(error: zd_matrix::Error) -> Self {
        Self::Operator(error.into())
    }
}

/// A result whose error is this module's, unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;
