//! Entries that stand in their columns as they are, perhaps beside columns of something else.

use std::collections::HashSet;

use super::order::ordered;
use super::roles::{Columns, Taken};
use crate::read::label::{Role, numbers, role, words};
use crate::read::meaning::names::{first_hole, listed};
use crate::{Error, Result};

/// Names that a column of entries may have, beside columns of something else.
const ENTRY_NAMES: [&str; 7] = ["psi", "ψ", "fiducial", "state", "value", "values", "ket"];

/// It is `None` if every column holds entries and no name gives their order, so that the names say
/// nothing.
pub(super) fn entries(columns: &Columns<'_>) -> Result<Option<Taken>> {
    let names = columns.names;
    let chosen = entry_columns(columns)?;
    if chosen.is_empty() {
        return Err(Error::Layout(format!(
            "none of the columns {} holds entries: give real and imaginary parts",
            listed(names.iter().map(String::as_str))
        )));
    }
    let lacks_partner = !columns.array.complex && columns.has_role(Role::Real) && chosen.len() == 1;
    if lacks_partner && names.len() > 1 {
        return Err(Error::Layout(
            "the column of imaginary parts is missing".into(),
        ));
    }
    // Whatever real column stands beside a modulus may be its angle.
    let has_modulus = columns.has_role(Role::Modulus) || columns.has_role(Role::Amplitude);
    let unknown = columns.with_role(&[Role::Unknown]);
    if !columns.array.complex
        && has_modulus
        && unknown.iter().any(|&column| !columns.has_hole(column))
    {
        return Err(Error::Ambiguous(format!(
            "it is not clear what the columns {} hold: call them `re` and `im`, or `abs` and `phase`",
            listed(names.iter().map(String::as_str))
        )));
    }
    let used = ordered(columns, chosen)?;
    if used.len() == names.len() && !names.iter().all(|name| is_numbered(name)) {
        return Ok(None);
    }
    let is_used: HashSet<usize> = used.iter().copied().collect();
    first_hole(columns.holes, &|column| is_used.contains(&column))?;
    Ok(Some(Taken {
        entries: columns.array_of(&used),
        used,
    }))
}

/// Of the columns whose names allow it: a numbered series, or else the complex ones, or else all.
fn entry_columns(columns: &Columns<'_>) -> Result<Vec<usize>> {
    let names = columns.names;
    let candidates = columns.with_role(&[Role::Unknown, Role::Amplitude, Role::Real]);
    let (complex, mut real): (Vec<usize>, Vec<usize>) = candidates
        .iter()
        .partition(|&&column| columns.is_written_complex(column));

    let mut numbered = candidates.clone();
    numbered.retain(|&column| is_numbered(&names[column]));
    if numbered.len() > 1 && complex.iter().all(|&column| is_numbered(&names[column])) {
        return Ok(numbered);
    } else if complex.is_empty() {
        return Ok(candidates);
    }

    // A column with words in it is no entries. Any other may be, unless the complex ones are named
    // as the entries.
    real.retain(|&column| !columns.has_hole(column));
    if !real.is_empty() && !complex.iter().all(|&column| names_entries(&names[column])) {
        return Err(Error::Ambiguous(format!(
            "the real columns {} may or may not be entries: remove them, or choose a column with --variable",
            columns.listed(&real)
        )));
    }
    Ok(complex)
}

fn is_numbered(name: &str) -> bool {
    !numbers(name).is_empty()
}

fn names_entries(name: &str) -> bool {
    role(name) == Role::Amplitude
        || words(name)
            .iter()
            .any(|word| ENTRY_NAMES.contains(&word.as_str()))
}
