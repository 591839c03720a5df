//! Which of a file's arrays is meant.

use sic_files::NamedArray;

use crate::{Error, Result};

/// The most names of variables that an error lists.
const SHOWN_NAMES: usize = 10;

/// The one array with the earliest of these names, or else the only one that is more than a lone number or a word.
pub(super) fn chosen<'a>(
    arrays: &'a [NamedArray],
    what: &str,
    names: &[&str],
) -> Result<&'a NamedArray> {
    if let [only] = arrays {
        return Ok(only);
    }
    // A damaged array has no shape either. If it has the right name, its fault is what the user needs to hear.
    for name in names {
        let mut named = arrays
            .iter()
            .filter(|array| is_named(array, name) && !is_number(array));
        if let (Some(only), None) = (named.next(), named.next()) {
            return Ok(only);
        }
    }
    let mut shaped = arrays.iter().filter(|array| !array.shape().is_empty());
    if let (Some(only), None) = (shaped.next(), shaped.next()) {
        return Ok(only);
    }

    let shown = arrays.iter().take(SHOWN_NAMES);
    let mut found: Vec<_> = shown.map(|array| format!("`{}`", array.name())).collect();
    if arrays.len() > SHOWN_NAMES {
        found.push("…".to_owned());
    }
    let found = found.join(", ");
    Err(Error::Unsuitable(format!(
        "it is not clear which variable holds {what}: name one of {found}"
    )))
}

/// Whether this is a lone number.
pub(super) fn is_number(array: &NamedArray) -> bool {
    array.shape().is_empty() && !array.is_damaged()
}

/// Whether the last part of an array's dotted path is this name.
pub(super) fn is_named(array: &NamedArray, name: &str) -> bool {
    let last = array.name().rsplit('.').next();
    last.is_some_and(|last| last.eq_ignore_ascii_case(name))
}
