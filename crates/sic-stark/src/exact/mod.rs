//! Exact solutions in the Fibonacci-Lucas family, and for the named SICs of dimensions 2 and 3.
//!
//! An exact solution is a number field and a vector over it, both given by integers a + bφ, where
//! φ is the golden ratio. [`make`] finds them from the *ghost*: the SIC with √5 replaced by −√5,
//! whose overlaps have a closed form (Appleby, Flammia and Kopp, arXiv:2501.03970). Each number of
//! the ghost is known together with all its conjugates over Q(√5). A symmetric function of those
//! lies in Q(√5), so it can be recognised from its value.
//!
//! 1. The Galois group is written as a product of cyclic groups, the *axes*.
//! 2. The entries of the ghost are computed, each as the array of its conjugates.
//! 3. For each axis, a small algebraic integer is chosen to generate its field.
//! 4. Lagrange's formula writes the entries as polynomials in those generators. Each coefficient
//!    is recognised as a + bφ. If one is not, the work starts again with more bits.
//! 5. Replacing φ by 1 − φ in every coefficient turns the ghost into the SIC.
//!
//! All of this rests on conjectures, and none of it is trusted: [`Solution::prove`] is the judge.

mod candidate;
mod conjugates;
mod draft;
mod error;
mod generator;
mod group;
mod integers;
mod named;
mod numerator;
mod pool;
pub(crate) mod primes;
mod projector;
pub(crate) mod table;
#[cfg(test)]
mod tests;

use sic_exact::{MAX_AXIS_DEGREE, MAX_DENSE_FACTOR, MAX_DIMENSION, MAX_FIELD_DEGREE, Solution};
use weyl_heisenberg::Monitor;

pub use self::error::Error;
use self::group::Group;
pub use self::named::named;
use crate::member::Member;

/// Makes the exact solution in a Fibonacci-Lucas dimension, at the precision that it turns out to
/// need.
///
/// The result is the same on every run. It is not yet proven.
///
/// ```
/// use weyl_heisenberg::Monitor;
///
/// let solution = sic_stark::exact::make(19, &Monitor::new())?;
/// assert_eq!(solution.prove(&Monitor::new())?.field_degree, 4);
/// # Ok::<(), sic_stark::exact::Error>(())
/// ```
///
/// # Errors
///
/// At once, if the dimension is not in the family, or is 2208 or above 39604. Later, if the
/// monitor stops the work, or if the method fails.
pub fn make(dimension: usize, monitor: &Monitor) -> Result<Solution, Error> {
    let dimension = dimension as u64;
    let member = Member::new(dimension)?;
    let group = group_within_limits(&member).ok_or(Error::TooLarge { dimension })?;
    let draft = draft::find(&member, &group, draft::exponent_for(&group), monitor)?;
    Ok(draft.complete(primes::split_primes(&member), monitor)?)
}

/// The Galois group, if the solution will be within the limits of the format.
fn group_within_limits(member: &Member) -> Option<Group> {
    // These come first, since the group's elements are listed.
    if member.d > MAX_DIMENSION as u64 || member.t > MAX_DENSE_FACTOR as u64 {
        return None;
    }
    let group = Group::new(member);
    // The group is that over Q(√5), and the degree is that over Q.
    let field_degree = 2 * group.shape.order();
    let fits = field_degree <= MAX_FIELD_DEGREE && group.longest_axis() <= MAX_AXIS_DEGREE;
    fits.then_some(group)
}
