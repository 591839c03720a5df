//! The order that the numbers in their names give to columns: `real10` comes after `real2`,
//! wherever it stands.

use super::roles::Columns;
use crate::read::label::{numbers, only_number, subject};
use crate::{Error, Result};

/// Columns in the order of the numbers in their names, if those count one thing. Otherwise they
/// stay as they are.
pub(super) fn ordered(columns: &Columns<'_>, mut chosen: Vec<usize>) -> Result<Vec<usize>> {
    let names = columns.names;
    let Some(&first) = chosen.first() else {
        return Ok(chosen);
    };
    let stem = subject(&names[first]);
    if chosen.iter().any(|&column| subject(&names[column]) != stem) {
        return Ok(chosen);
    }
    chosen.sort_by_cached_key(|&column| numbers(&names[column]));

    let counts: Option<Vec<u64>> = chosen
        .iter()
        .map(|&column| only_number(&names[column]))
        .collect();
    if let Some(counts) = counts
        && counts.len() > 1
        && !count_up(&counts)
        && !are_places_of_square(&counts)
        && !are_strings_of_bits(&counts)
    {
        return Err(Error::Layout(format!(
            "the columns {} do not count up: some are missing or repeated",
            columns.listed(&chosen)
        )));
    }
    Ok(chosen)
}

/// Whether sorted numbers count up from 0 or 1.
fn count_up(counts: &[u64]) -> bool {
    counts[0] <= 1 && counts.windows(2).all(|pair| pair[1] - pair[0] == 1)
}

/// Whether each is a digit for the row and one for the column, as in 11, 12, 21, 22.
fn are_places_of_square(counts: &[u64]) -> bool {
    let side = counts.len().isqrt() as u64;
    let first = counts[0] % 10;
    let places = (0..side * side).map(|place| 10 * (place / side + first) + place % side + first);
    places.eq(counts.iter().copied())
}

/// Whether they are all the strings of some bits, as in 00, 01, 10, 11.
fn are_strings_of_bits(counts: &[u64]) -> bool {
    let strings = (0..counts.len()).filter_map(|place| format!("{place:b}").parse::<u64>().ok());
    counts.len().is_power_of_two() && strings.eq(counts.iter().copied())
}
