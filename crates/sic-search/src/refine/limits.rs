//! What refinement refuses.

/// The most digits that can be asked for.
pub const MAX_DIGITS: usize = 100_000;

/// The largest d·(digits + 50), where the 50 stands for guard digits and `f64` copies. Each takes
/// up to 50 bytes.
pub const MAX_TOTAL_DIGITS: u64 = 200_000_000;

/// How far the input, scaled to length 1, may be from the fiducial that it approximates.
pub const MAX_DISTANCE: f64 = 0.1;

/// The 50 of [`MAX_TOTAL_DIGITS`].
pub(super) const OVERHEAD_DIGITS: u64 = 50;
