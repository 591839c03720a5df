//! Which named columns hold the entries, and in which order.
//!
//! Each name has a role, such as real part or index. The roles say how the entries are given: as
//! parts, as Bloch vectors, in polar coordinates, or as they are. Numbers in the names then order
//! the columns, and columns of indices check the rows.

mod cartesian;
mod order;
mod plain;
mod polar;
mod roles;
mod rows;

use self::roles::{Columns, Taken};
use super::coordinates::from_bloch_vectors;
use super::names::{bloch_axes, first_hole};
use crate::Result;
use crate::read::data::{Array, Fault};
use crate::read::formula::Demand;
use crate::read::label::{Role, spelt_out};

/// The entries of an array whose second axis has these names, and notes on what was done to get
/// them.
///
/// It is `None` if the names say nothing about the numbers.
pub(super) fn entries(
    array: &Array,
    names: &[String],
    holes: &[(usize, Fault)],
    demand: Demand<'_>,
) -> Result<Option<(Array, Vec<String>)>> {
    let names = &spelt_out(names);
    let columns = Columns::new(array, names, holes);
    let mut notes = Vec::new();
    let taken = if columns.has_role(Role::Imaginary) {
        cartesian::entries(&columns)?
    } else if !array.complex
        && columns.inner == 1
        && let Some(axes) = bloch_axes(names)
    {
        first_hole(holes, &|column| axes.contains(&column))?;
        let states = from_bloch_vectors(&columns.array_of(&axes), demand)?;
        return Ok(Some((states, vec!["read as Bloch vectors".to_owned()])));
    } else if !array.complex && columns.has_role(Role::Angle) {
        polar::entries(&columns, demand, &mut notes)?
    } else if let Some(taken) = plain::entries(&columns)? {
        taken
    } else {
        return Ok(None);
    };

    let Taken { used, mut entries } = taken;
    let left_out = left_out(&columns, &used);
    if !left_out.is_empty() {
        notes.push(format!(
            "left out the columns {}",
            columns.listed(&left_out)
        ));
    }
    rows::check_unused(&columns, &left_out)?;
    if entries.shape[1] == 1 {
        entries.shape.remove(1);
    }
    Ok(Some((rows::indexed(&columns, entries)?, notes)))
}

/// The columns that are neither used nor indices.
fn left_out(columns: &Columns<'_>, used: &[usize]) -> Vec<usize> {
    let mut is_accounted: Vec<bool> = columns
        .roles
        .iter()
        .map(|&role| role == Role::Index)
        .collect();
    for &column in used {
        is_accounted[column] = true;
    }
    (0..is_accounted.len())
        .filter(|&column| !is_accounted[column])
        .collect()
}
