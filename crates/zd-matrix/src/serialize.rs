//! The feature `serde`.

use serde::{Serialize, Serializer};

use crate::CanonicalType;

/// The string `z`, `a` or `neither`.
impl Serialize for CanonicalType {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
