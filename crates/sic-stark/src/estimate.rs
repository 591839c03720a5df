//! What a construction will cost, from the factors of d alone.

use std::fmt;

use crate::member::{Member, modulus};
use crate::{Error, Result};

/// The largest dimension for which an [`Estimate`] is made.
pub const MAX_ESTIMATED_DIMENSION: u64 = 1_000_000_000_000;

/// The largest Galois group that is accepted. That admits k = 1 to 11, 13, 14, 15 and 17.
pub const MAX_GROUP_ORDER: u128 = 500_000;

/// The most memory, by the estimate, that a construction may need.
pub const MAX_BYTES: u64 = 8_000_000_000;

/// The most digits that can be asked for.
pub const MAX_DIGITS: usize = 100_000;

/// The size and the rough cost of a construction. Making it takes well under a millisecond.
///
/// ```
/// use sic_stark::Estimate;
///
/// assert_eq!(Estimate::new(15128)?.group_order, 5760);
/// assert!(!Estimate::new(103683)?.accepted);
/// # Ok::<(), sic_stark::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The dimension d.
    pub dimension: u64,
    /// The k for which d = L_2k + 1.
    pub index: u32,
    /// The order of the Galois group that the construction works with.
    pub group_order: u128,
    /// Seconds on one core of a recent processor, to within a factor of about three.
    pub seconds: f64,
    /// Bytes of memory at the peak, to within a factor of about two.
    pub bytes: f64,
    /// Whether the construction is within [`MAX_GROUP_ORDER`] and [`MAX_BYTES`].
    pub accepted: bool,
}

impl Estimate {
    /// The estimate for a result in `f64`.
    ///
    /// # Errors
    ///
    /// If the dimension is not in the family, or is above [`MAX_ESTIMATED_DIMENSION`].
    pub fn new(dimension: u64) -> Result<Self> {
        let member = Member::new(dimension)?;
        Ok(Self::of(&member, member.has_shortcut(), None))
    }

    pub(crate) fn of(member: &Member, shortcut: bool, digits: Option<usize>) -> Self {
        let split = u128::from(modulus(member.s).factorisation().totient());
        let period = member.period() as u128;
        let group_order = if shortcut {
            // λ has order 3k, unless s = 1. For t = 4 only its cubes act trivially.
            (split * if member.t == 1 { 1 } else { 3 } / period).max(1)
        } else {
            let units =
                |&(p, e): &(u64, u32)| u128::from(p).pow(2 * e - 2) * (u128::from(p).pow(2) - 1);
            let inert: u128 = modulus(member.tt)
                .factorisation()
                .prime_powers()
                .iter()
                .map(units)
                .product();
            inert * split / (period * u128::from(member.tt / member.t))
        };
        let (d, t, order) = (member.d as f64, member.t as f64, group_order as f64);
        let (mut seconds, mut bytes) = if shortcut {
            (
                0.01 + d * (3e-6 + 5e-9 * period as f64) + order * 2e-5,
                1e7 + d * 140.0 + order * 1500.0,
            )
        } else {
            let sines = member.s as f64 * (t * t / 2.0 + period as f64);
            (
                0.01 + sines * 4e-6 + d * t * 1e-6 + order * 5e-5,
                1e7 + d * 1000.0 + order * 2500.0,
            )
        };
        if let Some(digits) = digits {
            let limbs = digits as f64 / 19.0 + 3.0;
            seconds += (d + order) * (d.log2() + 10.0) * limbs * (limbs + 20.0) * 1e-8;
            bytes += d * (400.0 + 200.0 * limbs) + order * 150.0 * limbs;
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
        match self.accepted {
            true => Ok(()),
            false if self.group_order > MAX_GROUP_ORDER => Err(Error::GroupTooLarge(self)),
            false => Err(Error::TooMuchMemory(self)),
        }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            dimension,
            index,
            group_order,
            ..
        } = self;
        write!(
            f,
            "dimension {dimension} (k = {index}) has a Galois group of {group_order} elements and would take about "
        )?;
        write_time_and_memory(f, self.seconds, self.bytes)
    }
}

pub(crate) fn write_time_and_memory(
    f: &mut fmt::Formatter<'_>,
    seconds: f64,
    bytes: f64,
) -> fmt::Result {
    write_rounded(
        f,
        seconds,
        &[(1.0, "s"), (60.0, "min"), (3600.0, "h"), (86400.0, "days")],
    )?;
    f.write_str(" and ")?;
    write_rounded(f, bytes, &[(1e6, "MB"), (1e9, "GB"), (1e12, "TB")])
}

/// Writes about two digits of `value`, in the largest of the units that fits into it.
fn write_rounded(f: &mut fmt::Formatter<'_>, value: f64, units: &[(f64, &str)]) -> fmt::Result {
    let (size, name) = units
        .iter()
        .rfind(|(size, _)| value >= *size)
        .unwrap_or(&units[0]);
    match value / size {
        count if count >= 1e4 => write!(f, "{count:.0e} {name}"),
        count => write!(
            f,
            "{count:.*} {name}",
            usize::from(count < 10.0) + usize::from(count < 1.0)
        ),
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
