//! Counts, from the arrays of a file.

use ndarray::{ArrayD, ArrayView2, Ix2};
use sic_files::NamedArray;
use sic_tomography::{Counts, CountsReader};
use weyl_heisenberg::Monitor;

use super::choice::{chosen, is_named, is_number};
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

/// The counts among a file's arrays: a table, pairs or a dictionary. A number named `shots` is used for frequencies.
///
/// ```
/// use sic_povm::sic_files::Reader;
/// use sic_povm::{CountsReader, Measurement, Monitor, NamedSic};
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
    if array.keys().is_some() {
        refuse_stray_keys(array, arrays)?;
    }
    let keys = match array.keys() {
        Some(keys) => Some(keys.to_vec()),
        None => keys_beside(arrays)?,
    };
    let counts = counts_of(array, keys.as_deref(), reader, monitor)?;
    match stated_shots(arrays) {
        Some(shots) if counts.shots().is_none() => {
            let reader = reader.clone().shots(Some(shots));
            counts_of(array, keys.as_deref(), &reader, monitor)
        }
        _ => Ok(counts),
    }
}

/// The outcomes, if a variable of their own lists them. Each row of it is one key.
fn keys_beside(arrays: &[NamedArray]) -> Result<Option<Vec<String>>> {
    let names_keys = |array: &&NamedArray| KEY_VARIABLES.iter().any(|name| is_named(array, name));
    let Some(array) = arrays
        .iter()
        .filter(|array| !is_number(array))
        .find(names_keys)
    else {
        return Ok(None);
    };
    let values = real_values(array)?;
    let keys: Result<Vec<_>> = match values.shape() {
        [rows, _] if *rows > 1 => values
            .outer_iter()
            .map(|row| key_of(&mut row.iter().copied()))
            .collect(),
        _ => values
            .iter()
            .map(|&number| key_of(&mut std::iter::once(number)))
            .collect(),
    };
    keys.map(Some)
}

/// The key whose groups are these numbers.
fn key_of(numbers: &mut dyn Iterator<Item = f64>) -> Result<String> {
    let mut groups = Vec::new();
    for number in numbers {
        if number >= LEAST_INEXACT {
            return Err(Error::Unsuitable(
                "an outcome has too many digits for floating point: give the counts as a dictionary".to_owned(),
            ));
        }
        groups.push(number.to_string());
    }
    Ok(groups.join(" "))
}

/// A key that does not look like an outcome comes as a number of its own. Passing over it would lose its count.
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
            return Err(sic_tomography::Error::Key {
                key: key.to_owned(),
                reason: "is no outcome in binary, in decimal, or in hexadecimal after 0x"
                    .to_owned(),
            }
            .into());
        }
    }
    Ok(())
}

fn stated_shots(arrays: &[NamedArray]) -> Option<u64> {
    let array = arrays.iter().find(|array| is_named(array, "shots"))?;
    let values = array.values().ok().filter(|values| values.len() == 1)?;
    let shots = values.first()?.re;
    (shots >= 1.0 && shots.fract() == 0.0).then_some(shots as u64)
}

fn counts_of(
    array: &NamedArray,
    keys: Option<&[String]>,
    reader: &CountsReader,
    monitor: &Monitor,
) -> Result<Counts> {
    let values = real_values(array)?;
    if let Ok(table) = values.view().into_dimensionality::<Ix2>()
        && let Some(names) = array.column_names()
        && let Some(column) = COUNTS_NAMES.iter().find_map(|name| position(names, name))
    {
        let counts = table.column(column).to_vec();
        let keys = match keys {
            Some(keys) => Some(keys.to_vec()),
            None => keys_in_columns(table, names)?,
        };
        return match keys {
            Some(keys) => paired(&keys, &counts, reader, monitor),
            None => Ok(reader.list(&counts, monitor)?),
        };
    }
    // A list that holds one dictionary comes as a table of one row, whose columns have the keys for names.
    let is_key = |name: &String| name.starts_with(|c: char| c.is_ascii_digit() || c == '(');
    let names = array
        .column_names()
        .filter(|names| names.len() == values.len() && names.iter().all(is_key));
    match names.or(keys) {
        Some(keys) if keys.len() == values.len() => {
            let counts: Vec<_> = values.iter().copied().collect();
            paired(keys, &counts, reader, monitor)
        }
        Some(keys) if keys.len() != values.shape().first().copied().unwrap_or(0) || !count_up(keys) => Err(Error::Unsuitable(
            "the keys do not have one count each: among several columns, name that of the counts `count`".to_owned(),
        )),
        _ => Ok(reader.table(values.view(), monitor)?),
    }
}

fn real_values(array: &NamedArray) -> Result<ArrayD<f64>> {
    let values = array.values()?;
    if values.iter().any(|value| value.im != 0.0) {
        return Err(Error::Unsuitable(
            "counts cannot be complex numbers".to_owned(),
        ));
    }
    Ok(values.mapv(|value| value.re))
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
fn count_up(keys: &[String]) -> bool {
    keys.iter()
        .enumerate()
        .all(|(row, key)| key.parse() == Ok(row))
}

fn position(names: &[String], wanted: &str) -> Option<usize> {
    names
        .iter()
        .position(|name| name.trim().eq_ignore_ascii_case(wanted))
}

/// The key of each row, from the columns that are named as outcomes, or else from all that hold no counts.
fn keys_in_columns(table: ArrayView2<'_, f64>, names: &[String]) -> Result<Option<Vec<String>>> {
    let mut named = KEY_COLUMNS.iter().filter_map(|group| {
        let columns = group.iter().map(|name| position(names, name));
        columns.collect::<Option<Vec<_>>>()
    });
    let columns = match named.next() {
        Some(columns) => columns,
        None => {
            let of_counts: Vec<_> = COUNTS_NAMES
                .iter()
                .filter_map(|name| position(names, name))
                .collect();
            (0..names.len())
                .filter(|column| !of_counts.contains(column))
                .collect()
        }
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
