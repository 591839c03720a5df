//! How large a file may be. Reading and writing share the limits, so that what is written can be read.

use crate::{Error, Result};

/// The largest file, in bytes.
pub const MAX_FILE_BYTES: u64 = 1 << 32;

/// The most entries in one file, over all its vectors: a whole SIC in dimension 512.
pub const MAX_ENTRIES: u64 = 1 << 27;

/// The most entries in one file whose numbers are held as decimals, not as `f64`.
pub const MAX_DECIMAL_ENTRIES: u64 = 1 << 24;

/// The deepest nesting of brackets.
pub const MAX_NESTING: usize = 32;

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
