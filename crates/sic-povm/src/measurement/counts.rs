//! Counts, from the arrays of a file.
//!
//! They may be a plain table in the order of the outcomes, a dictionary, a table with named
//! columns, or a list beside a list of outcomes. This tells those apart, and [`CountsReader`] does
//! the rest.

use ndarray::Ix2;
use sic_files::NamedArray;
use sic_tomography::{Counts, CountsReader};
use weyl_heisenberg::Monitor;

use super::choice::{chosen, is_named, is_number, real_values};
use super::keys::{columns_named, keys_beside, keys_in_columns};
use crate::{Error, Result};

/// What a variable or a column of counts is called, the likeliest first.
const COUNTS_NAMES: &[&str] = &[
    "counts",
    "count",
    "frequencies",
    "frequency",
    "probabilities",
    "probability",
];

/// The counts among a file's arrays: a table, pairs or a dictionary. A number named `shots` is used
/// for frequencies.
///
/// ```
/// use sic_povm::{CountsReader, Measurement, Monitor, NamedSic, Reader};
///
/// let qubit = Measurement::named(NamedSic::Tetrahedron)?.product(1)?;
/// let arrays = Reader::new().arrays_from(&br#"{"11": 250, "01": 750}"#[..])?;
/// let counts = sic_povm::counts_in(&arrays, &CountsReader::new(&qubit), &Monitor::new())?;
/// assert_eq!(counts.frequencies()?.to_vec(), [0.0, 0.75, 0.0, 0.25]);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn counts_in(
    arrays: &[NamedArray],
    reader: &CountsReader,
    monitor: &Monitor,
) -> Result<Counts> {
    let array = chosen(arrays, "the counts", COUNTS_NAMES)?;
    let keys = match array.keys() {
        Some(keys) => {
            refuse_stray_keys(array, arrays)?;
            Some(keys.to_vec())
        }
        None => keys_beside(arrays)?,
    };
    let counts = counts_of(array, keys.as_deref(), reader, monitor)?;
    // Only now is it known whether these are frequencies, which need the number of shots.
    match stated_shots(arrays) {
        Some(shots) if counts.shots().is_none() => {
            let reader = reader.clone().shots(Some(shots));
            counts_of(array, keys.as_deref(), &reader, monitor)
        }
        _ => Ok(counts),
    }
}

/// A key that does not look like an outcome comes as a number of its own. Passing over it would
/// lose its count.
fn refuse_stray_keys(dictionary: &NamedArray, arrays: &[NamedArray]) -> Result<()> {
    let prefix = match dictionary.name() {
        "" => String::new(),
        name => format!("{name}."),
    };
    for array in arrays.iter().filter(|array| is_number(array)) {
        let Some(key) = array.name().strip_prefix(&prefix) else {
            continue;
        };
        // A word such as `shots` says something about the counts, and is none of them.
        let is_word =
            key.starts_with(char::is_alphabetic) && !key.chars().all(|c| c.is_ascii_hexdigit());
        if !is_word {
            let reason = "is no outcome in binary, in decimal, or in hexadecimal after 0x";
            return Err(Error::Tomography(sic_tomography::Error::Key {
                key: key.to_owned(),
                reason: reason.to_owned(),
            }));
        }
    }
    Ok(())
}

/// The number named `shots`, if it is a positive integer.
fn stated_shots(arrays: &[NamedArray]) -> Option<u64> {
    let array = arrays.iter().find(|array| is_named(array, "shots"))?;
    let values = array.values().ok().filter(|values| values.len() == 1)?;
    let shots = values.first()?.re;
    (shots >= 1.0 && shots.fract() == 0.0).then_some(shots as u64)
}

/// The counts in one array, with the keys that the file gives apart from it.
fn counts_of(
    array: &NamedArray,
    keys: Option<&[String]>,
    reader: &CountsReader,
    monitor: &Monitor,
) -> Result<Counts> {
    let values = real_values(array)?;
    let names = array.column_names();

    // A table with a column that is named as the counts.
    let count_columns = columns_named(names.unwrap_or_default(), COUNTS_NAMES);
    if let Ok(table) = values.view().into_dimensionality::<Ix2>()
        && let Some(names) = names
        && let Some(&column) = count_columns.first()
    {
        let counts = table.column(column).to_vec();
        let keys = match keys {
            Some(keys) => Some(keys.to_vec()),
            None => keys_in_columns(table, names, &count_columns)?,
        };
        return match keys {
            Some(keys) => paired(&keys, &counts, reader, monitor),
            None => Ok(reader.list(&counts, monitor)?),
        };
    }

    // A list that holds one dictionary comes as a table of one row, whose columns have the keys for
    // names.
    let keys_as_names = names.filter(|names| names.len() == values.len() && are_keys(names));
    if let Some(keys) = keys_as_names.or(keys) {
        if keys.len() == values.len() {
            let counts: Vec<_> = values.iter().copied().collect();
            return paired(keys, &counts, reader, monitor);
        }
        if !number_the_rows(keys, values.shape()) {
            let reason = "the keys do not have one count each: among several columns, name that \
                          of the counts `count`";
            return Err(Error::Unsuitable(reason.to_owned()));
        }
    }
    Ok(reader.table(values.view(), monitor)?)
}

/// Whether these names all look like outcomes, such as `01` or `(2, 3)`.
fn are_keys(names: &[String]) -> bool {
    names
        .iter()
        .all(|name| name.starts_with(|c: char| c.is_ascii_digit() || c == '('))
}

fn paired(
    keys: &[String],
    counts: &[f64],
    reader: &CountsReader,
    monitor: &Monitor,
) -> Result<Counts> {
    let entries: Vec<_> = keys.iter().zip(counts.iter().copied()).collect();
    Ok(reader.dictionary(&entries, monitor)?)
}

/// Whether the keys only number the rows of a table, from 0.
fn number_the_rows(keys: &[String], shape: &[usize]) -> bool {
    let rows = shape.first().copied().unwrap_or(0);
    let mut numbered = keys.iter().enumerate();
    keys.len() == rows && numbered.all(|(row, key)| key.parse() == Ok(row))
}
