//! The ways in which an input can be refused.

/// The result of a function of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An input that this crate refuses.
///
/// ```
/// use real_quadratic::{Error, Form};
///
/// assert_eq!(Form::new(2, 2, -2), Err(Error::NotPrimitive(2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number is not the discriminant of a real quadratic order.
    #[error(
        "{0} is no real quadratic discriminant: that is positive, no square, and 0 or 1 modulo 4"
    )]
    NotADiscriminant(i128),
    /// The coefficients of a form have a common factor.
    #[error("the form is not primitive: its coefficients share the factor {0}")]
    NotPrimitive(u64),
    /// Two things that must belong to one order do not.
    #[error("the discriminants {0} and {1} differ")]
    DifferentOrders(u64, u64),
    /// A modulus, an exponent or the order of a cyclic group was 0.
    #[error("{0} must be at least 1")]
    Zero(&'static str),
    /// The number of a class is too large.
    #[error("there is no class number {class}: there are {classes}, counted from 0")]
    NoSuchClass {
        /// The number that was given.
        class: usize,
        /// How many classes there are.
        classes: usize,
    },
    /// The norm of a point shares a factor with the modulus, so the point gives no ray class.
    #[error("the norm of the point {point:?} is not prime to {modulus}")]
    NotCoprime {
        /// The point.
        point: [u64; 2],
        /// The modulus.
        modulus: u64,
    },
    /// A relation does not have one entry for each generator.
    #[error("a relation has {found} entries for {expected} generators")]
    RelationLength {
        /// The number of generators.
        expected: usize,
        /// The length of the relation.
        found: usize,
    },
    /// Something is past a stated limit.
    #[error("{what} is above the limit of {limit}")]
    TooLarge {
        /// What is too large.
        what: &'static str,
        /// The largest value that is accepted.
        limit: u64,
    },
}

/// Refuses a value above its limit.
pub(crate) fn at_most(what: &'static str, value: impl Into<u128>, limit: u64) -> Result<()> {
    if value.into() > u128::from(limit) {
        return Err(Error::TooLarge { what, limit });
    }
    Ok(())
}
