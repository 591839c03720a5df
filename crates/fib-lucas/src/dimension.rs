//! The Fibonacci-Lucas dimensions d_k = L_{2k} + 1 = 4, 8, 19, 48, 124, 323, …

use num_bigint::BigInt;

use crate::{Error, Result, checked_lucas, lucas};

/// The largest k for which d_k fits in a `u64`.
pub const MAX_DIMENSION_INDEX: u32 = 46;

/// The dimension d_k = L_{2k} + 1.
///
/// ```
/// assert_eq!(fib_lucas::dimension(7)?, 844);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Unless 1 ≤ k ≤ [`MAX_DIMENSION_INDEX`]. [`big_dimension`] goes further.
pub fn dimension(k: u32) -> Result<u64> {
    checked_lucas::<u64>(2 * i64::from(k))
        .filter(|_| k > 0)
        .map(|l| l + 1)
        .ok_or(Error::DimensionIndex(k))
}

/// The dimension d_k = L_{2k} + 1 as a big integer.
///
/// ```
/// assert_eq!(fib_lucas::big_dimension(50)?, fib_lucas::lucas(100)? + 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If k is 0, or d_k would have more than [`MAX_BITS`](crate::MAX_BITS) bits.
pub fn big_dimension(k: u32) -> Result<BigInt> {
    if k == 0 {
        Err(Error::DimensionIndex(k))
    } else {
        Ok(lucas(2 * i64::from(k))? + 1)
    }
}

/// d_1, d_2, … as far as they fit in a `u64`.
///
/// ```
/// assert!(fib_lucas::dimensions().take(5).eq([4, 8, 19, 48, 124]));
/// ```
pub fn dimensions() -> impl Iterator<Item = u64> + Clone {
    (1..).map_while(|k| dimension(k).ok())
}

/// The k for which d = d_k, if d is in the family.
///
/// ```
/// assert_eq!(fib_lucas::dimension_index(48), Some(4));
/// assert_eq!(fib_lucas::dimension_index(49), None);
/// ```
pub fn dimension_index(d: u64) -> Option<u32> {
    let (member, k) = dimensions().zip(1..).find(|&(member, _)| member >= d)?;
    (member == d).then_some(k)
}

/// The largest member of the family below d, and the smallest above it that fits in a `u64`.
///
/// ```
/// assert_eq!(fib_lucas::nearest_dimensions(100), (Some(48), Some(124)));
/// ```
pub fn nearest_dimensions(d: u64) -> (Option<u64>, Option<u64>) {
    (
        dimensions().take_while(|&member| member < d).last(),
        dimensions().find(|&member| member > d),
    )
}
