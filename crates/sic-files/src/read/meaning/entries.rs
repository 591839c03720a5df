//! Applies the names of a table's columns and rows, so that only its entries are left.

use super::columns;
use super::keys::in_order;
use super::names::{bloch_axes, first_hole};
use crate::read::data::{Array, Numbers, Table};
use crate::read::formula::Demand;
use crate::read::label::{MODULUS_ROLES, Role, role, spelt_out};
use crate::{Error, Result};

/// The entries of a table.
#[derive(Debug)]
pub(in crate::read) struct Entries {
    pub(in crate::read) array: Array,
    /// What was done to get them, in words for the user.
    pub(super) notes: Vec<String>,
    /// Whether names account for every number, so that no row or column can still be a label or an
    /// index.
    pub(super) accounted: bool,
    /// Whether keys count the entries from 1. Qiskit's do so if entry 0 is zero.
    pub(super) keyed_from_one: bool,
}

pub(in crate::read) fn check_finite(array: &Array) -> Result<()> {
    let position = match &array.numbers {
        Numbers::Double(numbers) => numbers.iter().position(|x| !x.is_finite()),
        Numbers::Written(numbers) => numbers.iter().position(|x| !x.is_finite()),
    };
    position.map_or(Ok(()), |position| {
        Err(Error::Layout(format!(
            "entry {} (counting from 0) is infinite or NaN",
            position / array.width()
        )))
    })
}

pub(in crate::read) fn entries(mut table: Table, demand: Demand<'_>) -> Result<Entries> {
    // A table may lie on its side, with a name at the start of each row.
    if table
        .keys
        .as_ref()
        .is_some_and(|keys| name_coordinates(keys))
    {
        first_hole(&table.holes, &|_| true)?;
        table.array.shape.resize(table.array.shape.len().max(2), 1);
        table = Table {
            array: table.array.swapped(),
            columns: table.keys,
            keys: None,
            holes: Vec::new(),
        };
    }
    let keyed_from_one = table.keys.as_ref().is_some_and(|keys| {
        !keys.iter().any(|key| key == "0") && keys.iter().any(|key| key == "1")
    });
    check_finite(&table.array)?;
    let named = match &table.columns {
        Some(names) => columns::entries(&table.array, names, &table.holes, demand)?,
        None => None,
    };
    if named.is_none() {
        first_hole(&table.holes, &|_| true)?;
    }
    let accounted = named.is_some() || table.keys.is_some();
    let (mut array, notes) = named.unwrap_or((table.array, Vec::new()));
    if let Some(keys) = table
        .keys
        .filter(|keys| array.shape.first() == Some(&keys.len()))
    {
        array = in_order(array, &keys)?;
    }
    Ok(Entries {
        array,
        notes,
        accounted,
        keyed_from_one,
    })
}

fn name_coordinates(names: &[String]) -> bool {
    let roles: Vec<Role> = spelt_out(names).iter().map(|name| role(name)).collect();
    let has_modulus = MODULUS_ROLES.iter().any(|modulus| roles.contains(modulus));
    (roles.contains(&Role::Real) && roles.contains(&Role::Imaginary))
        || (roles.contains(&Role::Angle) && has_modulus)
        || bloch_axes(names).is_some()
}
