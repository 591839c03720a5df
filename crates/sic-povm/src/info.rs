//! What can be said about a dimension at once.

use sic_search::{Candidate, Symmetry};
use sic_stark::Estimate;
use zd_matrix::arith::Factorisation;
use zd_matrix::{CanonicalType, Matrix, Modulus};

use crate::{Error, Method, Result};

/// The largest dimension that the toolkit takes. Each kind of work has a lower limit of its own.
pub const MAX_DIMENSION: u64 = 1_000_000_000_000;

/// The arithmetic of a dimension, and the ways to a SIC in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Info {
    /// The dimension d.
    pub dimension: u64,
    /// Its primes, with their exponents.
    pub factorisation: Vec<(u64, u32)>,
    /// The square-free part of (d+1)(d−3), with its sign: −1 for d = 1, −3 for d = 2, and 0 for d = 3.
    pub square_free_part: i128,
    /// Its place in the Fibonacci-Lucas family, if it has one.
    pub member: Option<Member>,
    /// The symmetries that a search would try, in order.
    pub candidates: Vec<Candidate>,
    /// The method that [`solve`](crate::solve()) would use.
    pub method: Method,
}

/// A dimension d_k = L_2k + 1 of the Fibonacci-Lucas family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member {
    /// The index k.
    pub k: u32,
    /// The order of the Fibonacci matrix modulo d.
    pub symmetry_order: u64,
    /// The type of its power of order 3.
    pub canonical_type: Option<CanonicalType>,
    /// The degree over Q of the ray class field of Q(√5) with conductor d′ and both infinite places.
    pub ray_class_degree: u128,
    /// The rough cost of the construction.
    pub construction: Estimate,
}

/// Describes a dimension up to [`MAX_DIMENSION`], in milliseconds.
pub fn info(dimension: u64) -> Result<Info> {
    Error::unless_within("the dimension", dimension, 1, MAX_DIMENSION)?;
    Ok(Info {
        dimension,
        factorisation: Factorisation::of(dimension)?.prime_powers().to_vec(),
        square_free_part: fib_lucas::field_radicand(dimension)?,
        member: fib_lucas::dimension_index(dimension)
            .map(|k| member(k, dimension))
            .transpose()?,
        candidates: sic_search::candidates(dimension, Symmetry::Auto)?,
        method: Method::Auto.resolve(dimension, Symmetry::Auto)?,
    })
}

fn member(k: u32, dimension: u64) -> Result<Member> {
    let fibonacci = Matrix::fibonacci(Modulus::new(dimension)?);
    let order = fibonacci.order()?;
    Ok(Member {
        k,
        symmetry_order: order as u64,
        canonical_type: fibonacci.pow(order / 3).canonical_type(),
        ray_class_degree: fib_lucas::ray_class_degree(k)?,
        construction: Estimate::new(dimension)?,
    })
}
