//! What a construction will cost, from the factors of d alone.
//!
//! The order of the Galois group is exact. Time and memory are sums of counts, each times a rate.
//! The rates are rough fits to runs of the accepted members on one core.

use crate::estimate::{Estimate, MAX_BYTES, MAX_GROUP_ORDER};
use crate::member::{Member, modulus};
use crate::{Error, Result};

/// What any construction takes.
const LEAST_SECONDS: f64 = 0.01;
const LEAST_BYTES: f64 = 1e7;

/// The decimal digits in a limb of 64 bits.
const DIGITS_PER_LIMB: f64 = 19.0;

/// The limbs beyond the digits asked for.
const GUARD_LIMBS: f64 = 3.0;

struct Resources {
    seconds: f64,
    bytes: f64,
}

impl Estimate {
    /// The estimate for a result in `f64`.
    ///
    /// # Errors
    ///
    /// If the dimension is not in the family, or is above
    /// [`MAX_ESTIMATED_DIMENSION`](crate::MAX_ESTIMATED_DIMENSION).
    pub fn new(dimension: u64) -> Result<Self> {
        let member = Member::new(dimension)?;
        Ok(Self::of(&member, member.has_shortcut(), None))
    }

    pub(crate) fn of(member: &Member, shortcut: bool, digits: Option<usize>) -> Self {
        let group_order = if shortcut {
            shortcut_order(member)
        } else {
            general_order(member)
        };
        let order = group_order as f64;
        let Resources {
            mut seconds,
            mut bytes,
        } = if shortcut {
            shortcut_resources(member, order)
        } else {
            general_resources(member, order)
        };
        if let Some(digits) = digits {
            let more = resources_for_digits(member, order, digits);
            seconds += more.seconds;
            bytes += more.bytes;
        }
        let accepted = group_order <= MAX_GROUP_ORDER && bytes <= MAX_BYTES as f64;
        Self {
            dimension: member.d,
            index: member.k,
            group_order,
            seconds,
            bytes,
            accepted,
        }
    }

    /// The refusal, unless the construction is accepted.
    pub(crate) fn check(self) -> Result<()> {
        if self.accepted {
            Ok(())
        } else if self.group_order > MAX_GROUP_ORDER {
            Err(Error::GroupTooLarge(self))
        } else {
            Err(Error::TooMuchMemory(self))
        }
    }
}

/// The number of units modulo s.
fn split_units(member: &Member) -> u128 {
    modulus(member.s).factorisation().totient().into()
}

/// The order of the units modulo s, over the powers of λ that act trivially.
fn shortcut_order(member: &Member) -> u128 {
    // λ has order 3k, unless s = 1. For t = 4 only its cubes act trivially.
    let acting = if member.t == 1 { 1 } else { 3 };
    (split_units(member) * acting / member.period() as u128).max(1)
}

/// The order of the whole [`Galois`](crate::galois::Galois) group.
fn general_order(member: &Member) -> u128 {
    let mut inert_units = 1;
    for &(prime, exponent) in modulus(member.tt).factorisation().prime_powers() {
        // Modulo an inert prime p, the ring is the field of p² elements.
        let field = u128::from(prime).pow(2);
        inert_units *= field.pow(exponent - 1) * (field - 1);
    }
    let symmetry_order = member.period() as u128 * u128::from(member.tt / member.t);
    inert_units * split_units(member) / symmetry_order
}

fn shortcut_resources(member: &Member, order: f64) -> Resources {
    const SECONDS_PER_ENTRY: f64 = 3e-6;
    const SECONDS_PER_ROUGH_SINE: f64 = 5e-9;
    const SECONDS_PER_CONJUGATE: f64 = 2e-5;
    const BYTES_PER_ENTRY: f64 = 140.0;
    const BYTES_PER_CONJUGATE: f64 = 1500.0;

    let d = member.d as f64;
    let per_entry = SECONDS_PER_ENTRY + SECONDS_PER_ROUGH_SINE * member.period() as f64;
    Resources {
        seconds: LEAST_SECONDS + d * per_entry + order * SECONDS_PER_CONJUGATE,
        bytes: LEAST_BYTES + d * BYTES_PER_ENTRY + order * BYTES_PER_CONJUGATE,
    }
}

fn general_resources(member: &Member, order: f64) -> Resources {
    const SECONDS_PER_SINE: f64 = 4e-6;
    /// Each entry is a sum of t terms.
    const SECONDS_PER_TERM: f64 = 1e-6;
    const SECONDS_PER_CONJUGATE: f64 = 5e-5;
    const BYTES_PER_ENTRY: f64 = 1000.0;
    const BYTES_PER_CONJUGATE: f64 = 2500.0;

    let d = member.d as f64;
    let t = member.t as f64;
    let sines = member.s as f64 * (t * t / 2.0 + member.period() as f64);
    Resources {
        seconds: LEAST_SECONDS
            + sines * SECONDS_PER_SINE
            + d * t * SECONDS_PER_TERM
            + order * SECONDS_PER_CONJUGATE,
        bytes: LEAST_BYTES + d * BYTES_PER_ENTRY + order * BYTES_PER_CONJUGATE,
    }
}

/// What long numbers add: DFTs over the entries and over the conjugates, with products that are
/// quadratic in the limbs.
fn resources_for_digits(member: &Member, order: f64, digits: usize) -> Resources {
    /// The products for each number beyond the log₂ d of a DFT.
    const OTHER_PRODUCTS: f64 = 10.0;
    /// What a product costs for each limb beyond its multiplications, counted in those.
    const LIMB_OVERHEAD: f64 = 20.0;
    const SECONDS_PER_LIMB_PRODUCT: f64 = 1e-8;
    const BYTES_PER_ENTRY: f64 = 400.0;
    const BYTES_PER_ENTRY_LIMB: f64 = 200.0;
    const BYTES_PER_CONJUGATE_LIMB: f64 = 150.0;

    let d = member.d as f64;
    let limbs = digits as f64 / DIGITS_PER_LIMB + GUARD_LIMBS;
    let products = (d + order) * (d.log2() + OTHER_PRODUCTS);
    let entry_bytes = BYTES_PER_ENTRY + BYTES_PER_ENTRY_LIMB * limbs;
    Resources {
        seconds: products * limbs * (limbs + LIMB_OVERHEAD) * SECONDS_PER_LIMB_PRODUCT,
        bytes: d * entry_bytes + order * BYTES_PER_CONJUGATE_LIMB * limbs,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::galois::Galois;

    #[test]
    fn the_predicted_orders_are_those_of_the_groups() {
        for d in fib_lucas::dimensions().take(15) {
            let member = Member::new(d).unwrap();
            assert_eq!(
                Estimate::of(&member, false, None).group_order,
                Galois::new(&member).shape().order() as u128
            );
        }
    }

    #[test]
    fn the_accepted_members_are_the_documented_ones() {
        let estimates = fib_lucas::dimensions().map_while(|d| Estimate::new(d).ok());
        let (accepted, refused): (Vec<_>, Vec<_>) =
            estimates.partition(|estimate| estimate.accepted);
        assert!(
            accepted
                .iter()
                .map(|estimate| estimate.index)
                .eq((1..=11).chain([13, 14, 15, 17]))
        );
        assert_eq!(accepted.len() + refused.len(), 28);
        assert_eq!(accepted[7].group_order, 270_336);
        assert!(
            refused[0]
                .check()
                .unwrap_err()
                .to_string()
                .contains("(k = 12) has a Galois group of 13188096 elements")
        );
    }
}
