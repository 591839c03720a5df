//! Size limits.

use crate::{Error, Result};

/// The largest value of a quantity, with the words that name it in a refusal.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    what: &'static str,
    limit: u64,
}

impl Limit {
    pub(crate) const fn new(what: &'static str, limit: u64) -> Self {
        Self { what, limit }
    }

    /// Refuses a size above the limit.
    pub(crate) fn check(self, size: u64) -> Result<()> {
        let Self { what, limit } = self;
        if size > limit {
            return Err(Error::TooLarge { what, limit });
        }
        Ok(())
    }
}
