//! The digits that may be asked for, and the search for a precision that is high enough.
//!
//! No bound on the size of the numbers to be recognised is proven. So each computation starts from
//! a guess, and a failure to recognise a number sends it round again with more bits.

use crate::{Error, MAX_DIGITS, Result};

/// Refuses digits that no construction gives.
pub(crate) fn check_digits(digits: usize) -> Result<()> {
    if (1..=MAX_DIGITS).contains(&digits) {
        Ok(())
    } else {
        Err(Error::Digits { digits })
    }
}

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
        let is_last = bits >= last;
        let wanted = match attempt(bits) {
            Ok(Attempt::Done(result)) => return Ok(result),
            Ok(Attempt::Wanting { step, .. }) if is_last => {
                return Err(Error::Failed { step, bits });
            }
            Ok(Attempt::Wanting { bits: wanted, .. }) => wanted,
            Err(Error::Failed { .. }) if !is_last => bits + bits / 2,
            Err(error) => return Err(error),
        };
        bits = wanted.clamp(bits + 1, last);
    }
}
