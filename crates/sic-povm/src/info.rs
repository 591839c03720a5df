//! What can be said about a dimension at once.
//!
//! Nothing is built or searched for. The orbits are predicted from class numbers, and the times
//! come from models that were fitted to measurements.

use std::fmt;

use sic_search::{Candidate, Symmetry};
use sic_stark::{Estimate, Multiplet};
use zd_matrix::arith::Factorisation;
use zd_matrix::{CanonicalType, Matrix, Modulus};

use crate::Result;
use crate::limits::check_dimension;
use crate::solve::{Method, Solver, search_seconds};
use crate::wording::counted;

/// The memory of the process before a search has made any table.
const SEARCH_BYTES: f64 = 8e6;

/// The memory of a default search's tables for each entry of the vector, measured at d = 2208.
const SEARCH_BYTES_PER_ENTRY: f64 = 1e4;

/// The arithmetic of a dimension, and the ways to a SIC in it.
///
/// ```
/// let info = sic_povm::info(35)?;
/// assert_eq!(info.factorisation, [(5, 1), (7, 1)]);
/// assert!(info.to_string().starts_with("d = 35: 10 Clifford orbits predicted"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Info {
    /// The dimension d.
    pub dimension: u64,
    /// Its primes, with their exponents.
    pub factorisation: Vec<(u64, u32)>,
    /// The square-free part of (d+1)(d−3), with its sign: −1 for d = 1, −3 for d = 2, and 0 for
    /// d = 3.
    pub square_free_part: i128,
    /// Its place in the Fibonacci-Lucas family, if it has one.
    pub member: Option<Member>,
    /// The symmetries that a search would try, in order.
    pub candidates: Vec<Candidate>,
    /// The method that [`solve`](crate::solve()) would use.
    pub method: Method,
    /// The predicted multiplets, if the dimension is from 4 to
    /// [`sic_stark::MAX_PREDICTED_DIMENSION`].
    pub multiplets: Vec<Multiplet>,
    /// Whether [`solve`](crate::solve()) would take the dimension on.
    pub accepted: bool,
    /// The rough time of that on one core, unless the dimension is beyond any estimate.
    pub seconds: Option<f64>,
    /// Its rough memory at the peak.
    pub bytes: Option<f64>,
}

impl Info {
    /// The predicted number of Clifford orbits, if there is a prediction.
    pub fn orbits(&self) -> Option<usize> {
        let sizes = self.multiplets.iter().map(Multiplet::orbits);
        sizes.reduce(|sum, size| sum + size)
    }
}

/// One line. The wording may change.
impl fmt::Display for Info {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "d = {}: ", self.dimension)?;
        match self.orbits() {
            Some(orbits) => write!(f, "{} predicted", counted(orbits as u64, "Clifford orbit"))?,
            None => write!(f, "no prediction of the orbits")?,
        }
        if let Some(member) = &self.member {
            write!(f, "; {member}")?;
        }
        if self.accepted {
            write!(f, "; the default method is {}", self.method)
        } else {
            write!(f, "; past the limits of the default method")
        }
    }
}

/// A dimension d_k = L_2k + 1 of the Fibonacci-Lucas family.
///
/// ```
/// let member = sic_povm::info(19)?.member.expect("19 is L₆ + 1");
/// assert_eq!(member.symmetry_order, 18);
/// assert!(member.to_string().starts_with("member 3 of the Fibonacci-Lucas family"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member {
    /// The index k.
    pub k: u32,
    /// The order of the Fibonacci matrix modulo d.
    pub symmetry_order: u64,
    /// The type of its power of order 3.
    pub canonical_type: Option<CanonicalType>,
    /// The degree over Q of the ray class field of Q(√5) with conductor d′ and both infinite
    /// places.
    pub ray_class_degree: u128,
    /// The rough cost of the construction.
    pub construction: Estimate,
}

/// One line. The wording may change.
impl fmt::Display for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "member {} of the Fibonacci-Lucas family, with a symmetry of order {}",
            self.k, self.symmetry_order
        )
    }
}

/// Describes a dimension up to [`MAX_DIMENSION`](crate::MAX_DIMENSION). That takes milliseconds, or
/// up to a second near d = 10⁶.
///
/// ```
/// let info = sic_povm::info(256)?;
/// assert_eq!(info.orbits(), Some(12));
/// assert_eq!(info.method, sic_povm::Method::Stark);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn info(dimension: u64) -> Result<Info> {
    check_dimension(dimension)?;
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
    if let Some(effort) = default_effort(&info)? {
        info.seconds = Some(effort.seconds);
        info.bytes = Some(effort.bytes);
        info.accepted = effort.accepted;
    }
    Ok(info)
}

/// What one way to a SIC takes, roughly.
struct Effort {
    seconds: f64,
    bytes: f64,
    /// Whether those are within the limits.
    accepted: bool,
}

/// The effort of the way that [`solve`](crate::solve()) would go, if there is an estimate.
fn default_effort(info: &Info) -> Result<Option<Effort>> {
    if info.method == Method::Search {
        return Ok(Some(Effort {
            seconds: search_seconds(info.dimension)?,
            bytes: SEARCH_BYTES + SEARCH_BYTES_PER_ENTRY * info.dimension as f64,
            accepted: true,
        }));
    }
    let general = info.multiplets.first().map(general_effort);
    let Some(member) = &info.member else {
        return Ok(general);
    };
    // The family's construction comes first, and the general one stands in where that gives out.
    let of_family = Effort {
        seconds: member.construction.seconds,
        bytes: member.construction.bytes,
        accepted: member.construction.accepted,
    };
    if of_family.accepted || general.is_none() {
        return Ok(Some(of_family));
    }
    Ok(general)
}

fn general_effort(multiplet: &Multiplet) -> Effort {
    let cost = multiplet.cost();
    Effort {
        seconds: cost.seconds,
        bytes: cost.bytes,
        accepted: cost.accepted,
    }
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
