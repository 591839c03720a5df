//! The search for a precision that is high enough.
//!
//! No bound on the size of the numbers to be recognised is proven. So each computation starts from
//! a guess, and a failure to recognise a number sends it round again with more bits.

use crate::{Error, Result};

/// How one attempt ended, if not with an error.
pub(crate) enum Attempt<T> {
    Done(T),
    /// The precision was too low, and the attempt has learned how many bits would do.
    Wanting {
        step: &'static str,
        bits: usize,
    },
}

/// Runs `attempt` with `first` bits, and then with more, up to `last`.
///
/// After an [`Error::Failed`] the bits go up by half. Any other error ends the search.
pub(crate) fn with_enough_bits<T>(
    first: usize,
    last: usize,
    mut attempt: impl FnMut(usize) -> Result<Attempt<T>>,
) -> Result<T> {
    let mut bits = first;
    loop {
        let (failure, wanted) = match attempt(bits) {
            Ok(Attempt::Done(result)) => return Ok(result),
            Ok(Attempt::Wanting { step, bits: wanted }) => (Error::Failed { step, bits }, wanted),
            Err(failure @ Error::Failed { .. }) => (failure, bits + bits / 2),
            Err(error) => return Err(error),
        };
        if bits >= last {
            return Err(failure);
        }
        bits = wanted.clamp(bits + 1, last);
    }
}
