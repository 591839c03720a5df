//! Joins variables that belong together: `psi0`, `psi1`, … into one list, and `re` and `im` into
//! one table.
//!
//! Phases or imaginary parts that could be joined to nothing are [`StrayHalves`]. A real array of
//! their shape is then refused, since it may be only half of the entries.

use std::collections::HashMap;

use super::entries::entries;
use super::names::bloch_axes;
use crate::error::excerpt;
use crate::read::data::{Array, Fault, Place, Table, Variable};
use crate::read::formula::Demand;
use crate::read::label::{Role, numbered, role, subject};
use crate::{Error, Result};

/// The most variables that are one coordinate each of the same entries.
const MAX_COORDINATES: usize = 8;

pub(in crate::read) fn joined(variables: Vec<Variable>, demand: Demand<'_>) -> Vec<Variable> {
    if variables.len() < 2 {
        return variables;
    }
    let mut lists = Vec::new();
    for (stem, members) in grouped(variables, &stem_of) {
        match stem {
            Some(stem) if is_family(&stem, &members) => lists.push(family(stem, members, demand)),
            _ => lists.extend(members),
        }
    }
    let mut tables = Vec::new();
    for (name, members) in grouped(lists, &coordinates_of) {
        match name {
            Some(name) if are_coordinates(&members) => {
                tables.push(coordinates(&name, members, demand))
            }
            _ => tables.extend(members),
        }
    }
    tables
}

/// The variables by their keys, in the order in which each key first comes. One without a key is a
/// group of its own.
fn grouped(
    variables: Vec<Variable>,
    key: &dyn Fn(&Variable) -> Option<String>,
) -> Vec<(Option<String>, Vec<Variable>)> {
    let mut groups: Vec<(Option<String>, Vec<Variable>)> = Vec::new();
    let mut places = HashMap::new();
    for variable in variables {
        let key = key(&variable);
        let place = key.clone().map_or(groups.len(), |key| {
            *places.entry(key).or_insert(groups.len())
        });
        if place == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[place].1.push(variable);
    }
    groups
}

/// The name of a numbered variable without its number.
fn stem_of(variable: &Variable) -> Option<String> {
    numbered(&variable.name).map(|(stem, _)| stem.to_owned())
}

fn shape(variable: &Variable) -> Option<&[usize]> {
    variable
        .value
        .as_ref()
        .ok()
        .map(|table| &table.array.shape[..])
}

/// Numbered numbers always make a list. Numbered arrays do if they are alike and count up, unlike
/// `d4` and `d8`.
fn is_family(stem: &str, members: &[Variable]) -> bool {
    let mut shapes = members.iter().filter_map(shape);
    let Some(first) = shapes.next().filter(|_| members.len() > 1) else {
        return false;
    };
    let mut counts: Vec<usize> = members
        .iter()
        .filter_map(|member| numbered(&member.name)?.1.parse().ok())
        .collect();
    counts.sort_unstable();
    let count_up = counts.first().is_some_and(|&first| first <= 1)
        && counts.windows(2).all(|pair| pair[1] - pair[0] == 1);
    // NumPy and Excel number whatever was given no name.
    let is_default = (stem == "arr" && members.len() == 2) || stem.eq_ignore_ascii_case("sheet");
    shapes.all(|shape| shape == first) && (first.is_empty() || (count_up && !is_default))
}

fn fault_of(error: Error) -> Fault {
    match error {
        Error::Syntax {
            line,
            column,
            message,
        } => Fault {
            place: Place::Line { line, column },
            message,
        },
        other => Fault::new(other.to_string()),
    }
}

/// The entries of the members along a new first axis.
fn stacked(members: Vec<Variable>, demand: Demand<'_>) -> Result<Array, Fault> {
    let count = members.len();
    let first = excerpt(&members[0].name);
    let mut stack = Array::default();
    for (place, member) in members.into_iter().enumerate() {
        let array = entries(member.value?, demand).map_err(fault_of)?.array;
        if place > 0 && array.shape != stack.shape {
            return Err(Fault::new(format!(
                "`{first}` and `{}` must be arrays of one shape",
                excerpt(&member.name)
            )));
        }
        stack.shape.clone_from(&array.shape);
        stack.append(array);
    }
    stack.shape.insert(0, count);
    Ok(stack)
}

fn family(stem: String, members: Vec<Variable>, demand: Demand<'_>) -> Variable {
    let keys = members
        .iter()
        .filter_map(|member| Some(numbered(&member.name)?.1.to_owned()))
        .collect();
    let table = stacked(members, demand).map(|array| Table {
        keys: Some(keys),
        ..array.into()
    });
    Variable::new(stem, table)
}

/// The name of the entries of which a variable is one coordinate, and a mark for the kind of
/// coordinates.
fn coordinates_of(variable: &Variable) -> Option<String> {
    let leaf = variable.leaf();
    let parent = &variable.name[..variable.name.len() - leaf.len()];
    let is_array = shape(variable).is_some_and(|shape| !shape.is_empty());
    match role(leaf) {
        _ if variable.words => None,
        Role::Real | Role::Imaginary => Some(format!("{parent}{}\0parts", subject(leaf))),
        role if role.is_coordinate() && is_array => Some(format!("{parent}\0polar")),
        _ if ["x", "y", "z"].contains(&leaf) && is_array => Some(format!("{parent}\0axes")),
        _ => None,
    }
}

fn are_coordinates(members: &[Variable]) -> bool {
    let names: Vec<String> = members
        .iter()
        .map(|member| member.leaf().to_owned())
        .collect();
    let roles: Vec<Role> = names.iter().map(|name| role(name)).collect();
    let are_parts = roles.contains(&Role::Real) && roles.contains(&Role::Imaginary);
    let alike = members
        .iter()
        .all(|member| is_real(member) && shape(member) == shape(&members[0]));
    let are_others = alike && (roles.contains(&Role::Angle) || bloch_axes(&names).is_some());
    (2..=MAX_COORDINATES).contains(&members.len()) && (are_parts || are_others)
}

fn is_real(variable: &Variable) -> bool {
    variable
        .value
        .as_ref()
        .is_ok_and(|table| !table.array.complex)
}

/// A table with a column for each member.
fn coordinates(key: &str, members: Vec<Variable>, demand: Demand<'_>) -> Variable {
    let columns: Vec<String> = members
        .iter()
        .map(|member| member.leaf().to_owned())
        .collect();
    let name = key
        .rsplit_once('\0')
        .map_or(key, |(name, _)| name)
        .trim_end_matches('.');
    let name = if name.is_empty() {
        columns.join("+")
    } else {
        name.to_owned()
    };
    let table = stacked(members, demand).map(|mut array| {
        // MATLAB's vectors have a second axis of length 1.
        array.shape.retain(|&length| length != 1);
        array.shape.resize(array.shape.len().max(2), 1);
        Table {
            columns: Some(columns),
            ..array.swapped().into()
        }
    });
    Variable::new(name, table)
}

/// For each real array, the name of a like one that holds angles or imaginary parts and was joined
/// to nothing.
pub(super) struct StrayHalves(Vec<Option<String>>);

impl StrayHalves {
    /// These are the variables that are still in question, so that one which the user has chosen
    /// has no stray half.
    pub(super) fn among(variables: &[Variable]) -> Self {
        let mut strays = HashMap::new();
        for variable in variables {
            if is_real(variable) && matches!(role(variable.leaf()), Role::Angle | Role::Imaginary) {
                strays.insert(shape(variable), &variable.name);
            }
        }
        let mut halves = Vec::new();
        for variable in variables {
            let stray = strays.get(&shape(variable)).copied();
            let half = stray.filter(|&name| is_real(variable) && *name != variable.name);
            halves.push(half.cloned());
        }
        Self(halves)
    }

    /// Refuses the variable at this place, which has this name, if it has a stray half.
    pub(super) fn check(&self, place: usize, name: &str) -> Result<()> {
        let Some(other) = &self.0[place] else {
            return Ok(());
        };
        Err(Error::Ambiguous(format!(
            "`{}` is real, and `{}` may belong to it: name them `abs` and `phase`, or `re` and \
             `im`, or choose one with --variable",
            excerpt(name),
            excerpt(other)
        )))
    }
}
