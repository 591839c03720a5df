//! The limits of a construction, and the report of what it will cost.

use std::fmt;

/// The largest dimension for which an [`Estimate`] is made.
pub const MAX_ESTIMATED_DIMENSION: u64 = 1_000_000_000_000;

/// The largest Galois group that is accepted. That admits k = 1 to 11, 13, 14, 15 and 17.
pub const MAX_GROUP_ORDER: u128 = 500_000;

/// The most memory, by the estimate, that a construction may need.
pub const MAX_BYTES: u64 = 8_000_000_000;

/// The most digits that can be asked for.
pub const MAX_DIGITS: usize = 100_000;

/// The units that an estimate is written in, with their sizes in seconds and in bytes.
const TIME_UNITS: &[(f64, &str)] = &[(1.0, "s"), (60.0, "min"), (3600.0, "h"), (86400.0, "days")];
const MEMORY_UNITS: &[(f64, &str)] = &[(1e6, "MB"), (1e9, "GB"), (1e12, "TB")];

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
            "dimension {dimension} (k = {index}) has a Galois group of {group_order} elements \
             and would take about "
        )?;
        write_time_and_memory(f, self.seconds, self.bytes)
    }
}

/// Writes, for example, "2.5 min and 40 MB".
pub(crate) fn write_time_and_memory(
    f: &mut fmt::Formatter<'_>,
    seconds: f64,
    bytes: f64,
) -> fmt::Result {
    write_rounded(f, seconds, TIME_UNITS)?;
    f.write_str(" and ")?;
    write_rounded(f, bytes, MEMORY_UNITS)
}

/// Writes about two digits of `value`, in the largest of the units that fits into it.
fn write_rounded(f: &mut fmt::Formatter<'_>, value: f64, units: &[(f64, &str)]) -> fmt::Result {
    let (size, name) = units
        .iter()
        .rfind(|(size, _)| value >= *size)
        .unwrap_or(&units[0]);
    let count = value / size;
    if count >= 1e4 {
        write!(f, "{count:.0e} {name}")
    } else if count >= 10.0 {
        write!(f, "{count:.0} {name}")
    } else if count >= 1.0 {
        write!(f, "{count:.1} {name}")
    } else {
        write!(f, "{count:.2} {name}")
    }
}
