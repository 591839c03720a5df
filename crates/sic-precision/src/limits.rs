//! The sizes past which an input is refused.

/// The most bits that a [`Precision`](crate::Precision) may ask for: about 1.26 million digits.
pub const MAX_BITS: usize = 1 << 22;

/// The most significant digits that a [`Decimal`](crate::Decimal) may be given.
pub const MAX_DIGITS: usize = 250_000;

/// The largest magnitude of the exponent that a [`Decimal`](crate::Decimal) may be given, in
/// scientific notation.
pub const MAX_EXPONENT: i64 = 1_000_000;

/// The longest table of roots of unity, and the longest DFT.
pub const MAX_LEN: usize = 1 << 26;

/// The most bytes that the numbers of one such table, or of one such DFT, may take.
pub const MAX_TABLE_BYTES: u64 = 1 << 33;
