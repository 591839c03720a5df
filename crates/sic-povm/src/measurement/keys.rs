//! The keys that name the outcomes, where a file gives them as numbers.
//!
//! A key is text such as `01` or `2 3`, which [`sic_tomography::CountsReader`] matches with an
//! outcome. A file may hold the keys in a variable of their own, or in columns beside the counts.

use ndarray::ArrayView2;
use sic_files::NamedArray;

use super::choice::{is_named, is_number, real_values};
use crate::{Error, Result};

/// What the columns that name an outcome are called, the likeliest first.
const KEY_COLUMNS: &[&[&str]] = &[
    &["outcome"],
    &["key"],
    &["bitstring"],
    &["a", "b"],
    &["k"],
    &["index"],
];

/// What a variable that lists the outcomes is called.
const KEY_VARIABLES: &[&str] = &[
    "outcomes",
    "outcome",
    "keys",
    "key",
    "bitstrings",
    "bitstring",
    "labels",
];

/// From here on, an `f64` no longer holds every whole number.
const LEAST_INEXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// The outcomes, if a variable of their own lists them. Each row of it is one key.
pub(super) fn keys_beside(arrays: &[NamedArray]) -> Result<Option<Vec<String>>> {
    let Some(array) = arrays.iter().find(|array| lists_keys(array)) else {
        return Ok(None);
    };
    let values = real_values(array)?;
    let mut keys = Vec::new();
    if matches!(values.shape(), [rows, _] if *rows > 1) {
        for row in values.outer_iter() {
            keys.push(key_of(&mut row.iter().copied())?);
        }
    } else {
        for &number in &values {
            keys.push(key_of(&mut std::iter::once(number))?);
        }
    }
    Ok(Some(keys))
}

fn lists_keys(array: &NamedArray) -> bool {
    !is_number(array) && KEY_VARIABLES.iter().any(|name| is_named(array, name))
}

/// The key of each row, from the columns that are named as outcomes, or else from all that hold no
/// counts.
pub(super) fn keys_in_columns(
    table: ArrayView2<'_, f64>,
    names: &[String],
    count_columns: &[usize],
) -> Result<Option<Vec<String>>> {
    let columns = match named_key_columns(names) {
        Some(columns) => columns,
        None => (0..names.len())
            .filter(|column| !count_columns.contains(column))
            .collect(),
    };
    if columns.is_empty() {
        return Ok(None);
    }

    let mut keys = Vec::with_capacity(table.nrows());
    for row in table.outer_iter() {
        keys.push(key_of(&mut columns.iter().map(|&column| row[column]))?);
    }
    Ok(Some(keys))
}

/// The first group of [`KEY_COLUMNS`] that the table has in full.
fn named_key_columns(names: &[String]) -> Option<Vec<usize>> {
    for group in KEY_COLUMNS {
        let columns = columns_named(names, group);
        if columns.len() == group.len() {
            return Some(columns);
        }
    }
    None
}

/// The first column with each of the `wanted` names, for those that the table has.
pub(super) fn columns_named(names: &[String], wanted: &[&str]) -> Vec<usize> {
    let mut columns = Vec::new();
    for wanted_name in wanted {
        let mut trimmed = names.iter().map(|name| name.trim());
        columns.extend(trimmed.position(|name| name.eq_ignore_ascii_case(wanted_name)));
    }
    columns
}

/// The key whose groups are these numbers.
fn key_of(numbers: &mut dyn Iterator<Item = f64>) -> Result<String> {
    let mut groups = Vec::new();
    for number in numbers {
        if number >= LEAST_INEXACT {
            let reason = "an outcome has too many digits for floating point: give the counts as a \
                          dictionary";
            return Err(Error::Unsuitable(reason.to_owned()));
        }
        groups.push(number.to_string());
    }
    Ok(groups.join(" "))
}
