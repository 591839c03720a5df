//! The class number of an order, from that of its field.
//!
//! For the conductor f, h = h₀ · f · Π (1 − (D₀/p)/p) / k over the primes p of f. Here h₀ and D₀
//! belong to the maximal order, and the k-th power of its fundamental unit is the first to lie in
//! the smaller order (Gauss and Dedekind).

use fib_lucas::arith::Factorisation;

use crate::class_group::Cycles;
use crate::lattice::Pointed;
use crate::residues::Residues;
use crate::{Form, Order, Result};

impl Order {
    /// The number of classes, in the wide sense. Only those of the maximal order are listed for it.
    ///
    /// ```
    /// assert_eq!(real_quadratic::Order::new(5 * 1000 * 1000)?.class_number()?, 2);
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the discriminant of the field is above
    /// [`MAX_CLASS_DISCRIMINANT`](crate::MAX_CLASS_DISCRIMINANT).
    pub fn class_number(self) -> Result<u64> {
        let maximal = self.maximal();
        let classes_of_field = Cycles::new(maximal)?.forms.len() as u64;
        let conductor = self.conductor();
        let factors = Factorisation::of(conductor).expect("a conductor is positive");
        let directions = maximal.directions(&factors) as u64;
        Ok(classes_of_field * directions / unit_index(maximal, conductor, directions))
    }
}

/// The least k for which the k-th power of the fundamental unit is rational modulo the conductor.
///
/// It divides `directions`, the number of units modulo the conductor up to rational factors.
fn unit_index(maximal: Order, conductor: u64, directions: u64) -> u64 {
    let principal = Form::principal(maximal);
    let residues = Residues::new(principal, conductor);
    let unit = Pointed::one(principal, conductor).round_the_cycle().point;
    // Take out each prime for as long as the power stays rational: its coefficient of τ is 0.
    let mut index = directions;
    let factors = Factorisation::of(directions).expect("a group is not empty");
    for prime in factors.primes() {
        while index.is_multiple_of(prime) && residues.power(unit, index / prime)[0] == 0 {
            index /= prime;
        }
    }
    index
}
