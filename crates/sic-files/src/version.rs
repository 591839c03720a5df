//! The names and the version that our numerical formats carry.

/// The name of the formats of fiducials and frames.
pub(crate) const NAME: &str = "sic-povm";

/// The name of the format of arrays that are no vectors of a SIC.
pub(crate) const ARRAY_NAME: &str = "sic-povm-array";

pub(crate) const VERSION: u32 = 1;
