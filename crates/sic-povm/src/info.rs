//! What can be said about a dimension at once.

use sic_search::{Candidate, Symmetry};
use sic_stark::{Estimate, Multiplet};
use zd_matrix::arith::Factorisation;
use zd_matrix::{CanonicalType, Matrix, Modulus};

use crate::solve::search_seconds;
use crate::{Error, Method, Result, Solver};

/// The largest dimension that the toolkit takes. Each kind of work has a lower limit of its own.
pub const MAX_DIMENSION: u64 = 1_000_000_000_000;

/// The process, and the tables of a search that is the default: measured at d = 2208.
const SEARCH_BYTES: f64 = 8e6;
const SEARCH_BYTES_PER_ENTRY: f64 = 1e4;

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
    /// The predicted multiplets, if the dimension is from 4 to [`sic_stark::MAX_PREDICTED_DIMENSION`].
    pub multiplets: Vec<Multiplet>,
    /// Whether [`solve`](crate::solve()) would take the dimension on.
    pub accepted: bool,
    /// The rough time of that on one core, unless the dimension is beyond any estimate.
    pub seconds: Option<f64>,
    /// Its rough memory at the peak.
    pub bytes: Option<f64>,
}

impl Info {
    /// The predicted number of orbits, if there is a prediction.
    pub fn orbits(&self) -> Option<usize> {
        let sizes = self.multiplets.iter().map(Multiplet::orbits);
        sizes.reduce(|sum, size| sum + size)
    }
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

/// Describes a dimension up to [`MAX_DIMENSION`]. That takes milliseconds, or up to a second near d = 10⁶.
///
/// ```
/// let info = sic_povm::info(256)?;
/// assert_eq!(info.orbits(), Some(12));
/// assert_eq!(info.method, sic_povm::Method::Stark);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn info(dimension: u64) -> Result<Info> {
    Error::unless_within("the dimension", dimension, 1, MAX_DIMENSION)?;
    let index = fib_lucas::dimension_index(dimension);
    let mut info = Info {
        dimension,
        factorisation: Factorisation::of(dimension)?.prime_powers().to_vec(),
        square_free_part: fib_lucas::field_radicand(dimension)?,
        member: index.map(|k| member(k, dimension)).transpose()?,
        candidates: sic_search::candidates(dimension, Symmetry::Auto)?,
        method: Solver::new(dimension as usize).default_method()?,
        multiplets: sic_stark::multiplets(dimension).unwrap_or_default(),
        accepted: false,
        seconds: None,
        bytes: None,
    };
    if let Some((seconds, bytes, accepted)) = cost(&info)? {
        info.seconds = Some(seconds);
        info.bytes = Some(bytes);
        info.accepted = accepted;
    }
    Ok(info)
}

/// The seconds and the bytes of the default way, and whether those are within the limits.
fn cost(info: &Info) -> Result<Option<(f64, f64, bool)>> {
    if info.method == Method::Search {
        let bytes = SEARCH_BYTES + SEARCH_BYTES_PER_ENTRY * info.dimension as f64;
        return Ok(Some((search_seconds(info.dimension)?, bytes, true)));
    }
    let of_family = info.member.as_ref().map(|member| member.construction);
    let of_family = of_family.map(|cost| (cost.seconds, cost.bytes, cost.accepted));
    let general = info.multiplets.first().map(Multiplet::cost);
    let general = general.map(|cost| (cost.seconds, cost.bytes, cost.accepted));
    Ok(of_family
        .filter(|&(.., accepted)| accepted)
        .or(general)
        .or(of_family))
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
