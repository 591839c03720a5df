//! Entries that are given as columns of moduli and columns of angles.

use super::order::ordered;
use super::roles::{Columns, Taken};
use crate::error::excerpt;
use crate::read::formula::Demand;
use crate::read::label::{MODULUS_ROLES, Role, numbers, words};
use crate::read::meaning::coordinates::Polar;
use crate::read::meaning::names::first_hole;
use crate::{Error, Result};

/// The table must have a column of angles.
pub(super) fn entries(
    columns: &Columns<'_>,
    demand: Demand<'_>,
    notes: &mut Vec<String>,
) -> Result<Taken> {
    let angles = ordered(columns, columns.with_role(&[Role::Angle]))?;
    let name = &columns.names[angles[0]];
    // `theta` and `phi` are two angles of one state, and not the angles of two entries.
    let are_alike = angles
        .iter()
        .all(|&column| words(&columns.names[column]) == words(name));
    let modulus = MODULUS_ROLES
        .into_iter()
        .find(|&role| columns.with_role(&[role]).len() == angles.len());
    let Some(modulus) = modulus.filter(|_| are_alike) else {
        return Err(Error::Layout(format!(
            "the column `{}` is an angle, but no column of moduli goes with it",
            excerpt(name)
        )));
    };
    let moduli = ordered(columns, columns.with_role(&[modulus]))?;
    let modulus_name = &columns.names[moduli[0]];
    if modulus != Role::Probability && numbers(modulus_name) == [2] && numbers(name) != [2] {
        return Err(Error::Ambiguous(format!(
            "the column `{}` may hold moduli or their squares: call it `abs` or `probability`",
            excerpt(modulus_name)
        )));
    }
    first_hole(columns.holes, &|column| {
        [modulus, Role::Angle].contains(&columns.roles[column])
    })?;

    let polar = Polar {
        moduli: columns.array_of(&moduli),
        squared: modulus == Role::Probability,
        angles: columns.array_of(&angles),
        name,
    };
    let (entries, unit) = polar.entries(demand)?;
    let sizes = if polar.squared {
        "squared moduli"
    } else {
        "moduli"
    };
    notes.push(format!("read as {sizes} and angles in {unit}"));
    Ok(Taken {
        used: [moduli, angles].concat(),
        entries,
    })
}
