//! How large a file may be. Reading and writing share the limits, so that what is written can be
//! read.

use crate::{Error, Result};

/// The largest file, in bytes.
pub const MAX_FILE_BYTES: u64 = 1 << 32;

/// The most entries in one file, over all its vectors: a whole SIC in dimension 512.
pub const MAX_ENTRIES: u64 = 1 << 27;

/// The most entries in one file whose numbers are held as decimals, not as `f64`.
pub const MAX_DECIMAL_ENTRIES: u64 = 1 << 24;

/// The deepest nesting of brackets, of powers in a formula, and of structs and cells.
pub const MAX_NESTING: usize = 32;

/// The bytes that a compressed file may unpack to, beyond [`MAX_UNPACKING_RATIO`] times the bytes
/// that were packed.
pub const MAX_UNPACKED_BYTES: u64 = 1 << 26;

/// How many bytes each packed byte may add to [`MAX_UNPACKED_BYTES`]. Digits pack by a factor of 2
/// to 10.
pub const MAX_UNPACKING_RATIO: u64 = 100;

/// The operations in the formulas of a file, beyond four for each of its bytes. A product is one,
/// and exp is 32.
pub const MAX_FORMULA_OPERATIONS: u64 = 1 << 20;

pub(crate) const FORMULA_OPERATIONS_PER_BYTE: u64 = 4;

/// Those operations times (digits/19)^1.585, which counts the products of machine words that they
/// take.
pub const MAX_FORMULA_WORK: u64 = 1 << 32;

pub(crate) fn check_bytes(bytes: u64) -> Result<()> {
    check(bytes, MAX_FILE_BYTES, "bytes")
}

pub(crate) fn check_entries(entries: u64, decimal: bool) -> Result<()> {
    if decimal {
        check(entries, MAX_DECIMAL_ENTRIES, "entries beyond f64")
    } else {
        check(entries, MAX_ENTRIES, "entries")
    }
}

fn check(count: u64, limit: u64, what: &'static str) -> Result<()> {
    if count > limit {
        Err(Error::TooLarge { limit, what })
    } else {
        Ok(())
    }
}
