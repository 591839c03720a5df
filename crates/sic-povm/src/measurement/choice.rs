//! Which of a file's arrays is meant.
//!
//! A laboratory's file often holds settings beside its data. The data is known by its name, or else
//! by being the only array. Where that leaves a doubt, nothing is guessed.

use ndarray::ArrayD;
use sic_files::NamedArray;

use crate::{Error, Result};

/// The most names of variables that an error lists.
const SHOWN_NAMES: usize = 10;

/// The one array with the earliest of these names, or else the only one that is more than a lone
/// number or a word.
pub(super) fn chosen<'a>(
    arrays: &'a [NamedArray],
    what: &str,
    names: &[&str],
) -> Result<&'a NamedArray> {
    if let [array] = arrays {
        return Ok(array);
    }
    // A damaged array has no shape either. If it has the right name, its fault is what the user
    // needs to hear.
    for name in names {
        let named = arrays.iter().filter(|array| is_named(array, name));
        if let Some(array) = only(named.filter(|array| !is_number(array))) {
            return Ok(array);
        }
    }
    if let Some(array) = only(arrays.iter().filter(|array| !array.shape().is_empty())) {
        return Ok(array);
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

/// The item, if there is exactly one.
fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    let first = items.next()?;
    items.next().is_none().then_some(first)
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

/// The numbers of an array that holds counts or their outcomes.
pub(super) fn real_values(array: &NamedArray) -> Result<ArrayD<f64>> {
    let values = array.values()?;
    if values.iter().any(|value| value.im != 0.0) {
        return Err(Error::Unsuitable(
            "counts cannot be complex numbers".to_owned(),
        ));
    }
    Ok(values.mapv(|value| value.re))
}
