//! Entries that are given as columns of real parts and columns of imaginary parts.

use super::order::ordered;
use super::roles::{Columns, Taken};
use crate::read::data::Array;
use crate::read::label::{Role, numbers, subject};
use crate::read::meaning::names::first_hole;
use crate::{Error, Result};

pub(super) fn entries(columns: &Columns<'_>) -> Result<Taken> {
    let real = ordered(columns, columns.with_role(&[Role::Real]))?;
    let imaginary = ordered(columns, columns.with_role(&[Role::Imaginary]))?;
    let Some(imaginary) = partners(columns.names, &real, imaginary) else {
        return Err(Error::Layout(
            "a column of real parts, or one of imaginary parts, is missing".into(),
        ));
    };
    first_hole(columns.holes, &|column| columns.roles[column].is_part())?;

    let shape = columns.shape_with(real.len());
    let cell_width = columns.array.width();
    let mut parts = (0..2 * shape.iter().product::<usize>()).map(|part| {
        let chosen = if part % 2 == 0 { &real } else { &imaginary };
        columns.source(chosen, part / 2) * cell_width
    });
    let numbers = columns.array.numbers.gather(&mut parts);
    Ok(Taken {
        used: [real, imaginary].concat(),
        entries: Array::new(numbers, true, shape),
    })
}

/// For each column of real parts, that of the imaginary parts of the same entry, if each has one
/// and none is left.
fn partners(names: &[String], real: &[usize], mut imaginary: Vec<usize>) -> Option<Vec<usize>> {
    if real.len() != imaginary.len() {
        return None;
    } else if real.len() == 1 {
        return Some(imaginary);
    }
    // Sorted by their entries, the two lists must agree.
    let mut places: Vec<usize> = (0..real.len()).collect();
    places.sort_by_cached_key(|&place| entry_named(&names[real[place]]));
    imaginary.sort_by_cached_key(|&column| entry_named(&names[column]));
    let mut partners = vec![0; real.len()];
    for (place, column) in places.into_iter().zip(imaginary) {
        if entry_named(&names[real[place]]) != entry_named(&names[column]) {
            return None;
        }
        partners[place] = column;
    }
    Some(partners)
}

/// What the names of the two parts of one entry share.
fn entry_named(name: &str) -> (String, Vec<u64>) {
    (subject(name), numbers(name))
}
