//! The limits of a check, and the sizes at which its method changes.

use crate::{Error, Result};

/// The digits that make a SIC unless others are asked for. Some published solutions hold no more.
pub const DEFAULT_DIGITS: usize = 3;

/// The most digits that can be asked for or reported.
pub const MAX_DIGITS: usize = 200_000;

/// The most digits that a proof carries in all entries together, which then take about 1 GB.
pub const MAX_TOTAL_DIGITS: usize = 1 << 30;

/// The most vectors in a frame: a SIC in dimension 1024.
pub const MAX_FRAME_VECTORS: usize = 1 << 20;

/// The largest dimension in which a fiducial's error is always found in full. Above it a check ends
/// at the first row that is far from a SIC, and a check in `f64` uses a symmetry.
pub const MAX_EXHAUSTIVE_DIMENSION: usize = 4096;

/// The largest dimension in which a symmetry's residual never costs digits that hold. Above it the
/// dearer checks that see to that are made only if the verdict depends on them.
pub const MAX_SHARP_DIMENSION: usize = 1 << 16;

pub(crate) fn check_digits(digits: usize) -> Result<()> {
    at_most("the number of digits", digits, MAX_DIGITS)
}

pub(crate) fn check_total_digits(digits: usize, entries: usize) -> Result<()> {
    let total = digits.saturating_mul(entries);
    at_most(
        "the number of entries times digits",
        total,
        MAX_TOTAL_DIGITS,
    )
}

pub(crate) fn check_vectors(vectors: usize) -> Result<()> {
    at_most("the number of vectors", vectors, MAX_FRAME_VECTORS)
}

fn at_most(what: &'static str, found: usize, limit: usize) -> Result<()> {
    if found > limit {
        return Err(Error::TooLarge { what, found, limit });
    }
    Ok(())
}
