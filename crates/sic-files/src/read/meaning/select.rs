//! Which of a file's variables is meant.

use super::names::listed;
use super::siblings::{StrayHalves, joined};
use crate::error::excerpt;
use crate::read::data::{Table, Variable};
use crate::read::formula::Demand;
use crate::read::label::{Role, role};
use crate::{Error, Result};

/// Names that say that a variable is the one, the most precise first. `hp.values` and the two after
/// it are Yamasaki's.
const SURE_NAMES: [&str; 6] = [
    "fiducial",
    "frame",
    "hp.values",
    "fp64.decimal",
    "fp32.decimal",
    "psi",
];

/// Names that the one is likely to have, though a state that is measured may have them too.
const LIKELY_NAMES: [&str; 8] = [
    "vector", "vectors", "state", "ψ", "sic", "povm", "effects", "data",
];

/// What a variable gives.
pub(super) struct Candidate<T> {
    pub(super) meaning: T,
    pub(super) is_near_sic: bool,
    /// Whether it has any number that is no real integer, unlike a shape, a matrix of a symmetry or
    /// a list of seeds.
    pub(super) is_fractional: bool,
}

/// The variables that are left once those that belong together are joined: all, or those called
/// `wanted`.
pub(in crate::read) fn available(
    variables: Vec<Variable>,
    wanted: Option<&str>,
    demand: Demand<'_>,
) -> Result<Vec<Variable>> {
    let Some(wanted) = wanted else {
        return Ok(joined(variables, demand));
    };
    let known = listed(names(&variables).filter(|name| !name.is_empty()));
    let variables = if variables.iter().any(|variable| variable.name == wanted) {
        variables
    } else {
        joined(variables, demand)
    };
    let inside = format!("{wanted}.");
    let tests: [&dyn Fn(&Variable) -> bool; 3] = [
        &|variable| variable.name == wanted,
        &|variable| variable.name.eq_ignore_ascii_case(wanted) || variable.leaf() == wanted,
        &|variable| variable.name.starts_with(&inside),
    ];
    if let Some(test) = tests.into_iter().find(|test| variables.iter().any(test)) {
        return Ok(variables.into_iter().filter(test).collect());
    }
    let column = variables
        .iter()
        .find_map(|variable| column(variable.value.as_ref().ok()?, wanted));
    column
        .map(|table| vec![Variable::new(wanted, Ok(table))])
        .ok_or_else(|| Error::UnknownVariable {
            name: excerpt(wanted),
            known: if known.is_empty() {
                "none with a name".into()
            } else {
                known
            },
        })
}

/// One column of a table, as a list.
fn column(table: &Table, name: &str) -> Option<Table> {
    let names = table
        .columns
        .as_ref()
        .filter(|_| table.array.shape.len() == 2)?;
    let place = names.iter().position(|column| column == name)?;
    let array = table
        .array
        .select(vec![table.array.shape[0]], &|row| row * names.len() + place);
    let holes = table
        .holes
        .iter()
        .filter(|(column, _)| *column == place)
        .map(|(_, fault)| (0, fault.clone()));
    Some(Table {
        array,
        keys: table.keys.clone(),
        columns: None,
        holes: holes.collect(),
    })
}

/// The place of a name in a list. Inside a record it comes after all those at the top.
fn rank(name: &str, known: &[&str]) -> Option<usize> {
    let name = name.to_lowercase();
    if let Some(place) = known.iter().position(|&known| known == name) {
        return Some(place);
    }
    let last_word = name.rsplit(['.', ' ']).next()?;
    let place = known.iter().position(|&known| known == last_word)?;
    Some(known.len() + place)
}

/// The place of the one name that comes first among those `known`.
fn best_named<'a>(names: impl Iterator<Item = &'a str>, known: &[&str]) -> Option<usize> {
    let ranks: Vec<_> = names.map(|name| rank(name, known)).collect();
    let best = ranks.iter().flatten().min().copied()?;
    only((0..ranks.len()).filter(|&place| ranks[place] == Some(best)))
}

fn names(variables: &[Variable]) -> impl Iterator<Item = &str> {
    variables.iter().map(|variable| variable.name.as_str())
}

fn only(mut places: impl Iterator<Item = usize>) -> Option<usize> {
    places.next().filter(|_| places.next().is_none())
}

/// Whether a variable is more than a setting, an index or words.
fn is_array(variable: &Variable) -> bool {
    match &variable.value {
        Ok(table) => {
            table.array.cells() > 1
                && !(role(variable.leaf()) == Role::Index && variable.leaf().contains("index"))
        }
        Err(_) => !variable.words,
    }
}

/// The meaning of the variable that fits, and a note on which that is if there were others.
///
/// `interpret` is told whether its candidate has rivals, and so needs to say if it is near a SIC.
pub(super) fn select<T>(
    mut variables: Vec<Variable>,
    interpret: &dyn Fn(Variable, bool) -> Result<Candidate<T>>,
) -> Result<(T, Option<String>)> {
    let numeric = variables.iter().filter(|variable| !variable.words).count();
    if variables.iter().any(is_array) {
        variables.retain(is_array);
    } else if numeric == 0 {
        return Err(words_only(&variables));
    } else {
        variables.retain(|variable| !variable.words);
    }
    let sure = best_named(names(&variables), &SURE_NAMES);
    let Some(place) = sure.or(only(0..variables.len())) else {
        return by_numbers(variables, interpret);
    };
    StrayHalves::among(&variables).check(place, &variables[place].name)?;
    let variable = variables.swap_remove(place);
    let note = if !variables.is_empty() {
        let rivals = listed(names(&variables));
        Some(note(
            &variable.name,
            &format!(", and not {rivals} (--variable chooses)"),
        ))
    } else if numeric > 1 && !variable.name.is_empty() {
        Some(note(&variable.name, ""))
    } else {
        None
    };
    Ok((interpret(variable, false)?.meaning, note))
}

/// Chooses among variables of which none has a sure name, by what each of them gives.
fn by_numbers<T>(
    variables: Vec<Variable>,
    interpret: &dyn Fn(Variable, bool) -> Result<Candidate<T>>,
) -> Result<(T, Option<String>)> {
    let names: Vec<String> = names(&variables).map(str::to_owned).collect();
    let faulty = variables
        .iter()
        .position(|variable| variable.value.is_err());
    let halves = StrayHalves::among(&variables);
    let mut outcomes = Vec::new();
    let mut near = Vec::new();
    let mut fractional = Vec::new();
    for (place, variable) in variables.into_iter().enumerate() {
        let outcome = interpret(variable, true);
        if let Ok(candidate) = &outcome {
            if candidate.is_near_sic {
                near.push(place);
            }
            if candidate.is_fractional {
                fractional.push(place);
            }
        }
        outcomes.push(outcome);
    }
    let pool: Vec<usize> = if near.is_empty() {
        (0..names.len()).collect()
    } else {
        near.clone()
    };
    let pool_names: Vec<&str> = pool.iter().map(|&place| names[place].as_str()).collect();

    let (place, why) = if let [place] = near[..] {
        (place, ", the only variable that is near a SIC")
    } else if let Some(place) = best_named(pool_names.iter().copied(), &LIKELY_NAMES) {
        (pool[place], ", by its name (--variable chooses)")
    } else if near.is_empty()
        && let Some(place) = faulty
    {
        // The damaged one may be the one that is meant, so its fault is the answer.
        (place, "")
    } else if near.is_empty()
        && let [place] = fractional[..]
    {
        (
            place,
            ", the only variable that makes vectors (--variable chooses)",
        )
    } else {
        return Err(undecided(&pool_names, outcomes));
    };
    let candidate = outcomes.swap_remove(place)?;
    halves.check(place, &names[place])?;
    Ok((candidate.meaning, Some(note(&names[place], why))))
}

fn note(name: &str, why: &str) -> String {
    match name {
        "" => format!("read the numbers that have no name{why}"),
        _ => format!("read `{}`{why}", excerpt(name)),
    }
}

/// The error when any of the variables with these names could be meant.
fn undecided<T>(names: &[&str], outcomes: Vec<Result<T>>) -> Error {
    if outcomes.iter().all(Result::is_err) && names.iter().all(|name| name.is_empty()) {
        let first = outcomes.into_iter().find_map(Result::err);
        return first.unwrap_or(Error::Empty);
    }
    if names.iter().all(|&name| name == names[0]) {
        return Error::Ambiguous(format!(
            "the file holds {} arrays that no name tells apart: keep one",
            names.len()
        ));
    }
    Error::Ambiguous(format!(
        "the file holds several arrays, and nothing says which is meant: choose with --variable ({})",
        listed(names.iter().copied())
    ))
}

/// The error for a file in which nothing is a number. If something looks as if it should be, that
/// is named.
pub(in crate::read) fn words_only(variables: &[Variable]) -> Error {
    let faults = variables
        .iter()
        .filter_map(|variable| Some((variable, variable.value.as_ref().err()?)));
    let mut telling = faults.filter(|(variable, fault)| {
        rank(&variable.name, &SURE_NAMES).is_some() || !fault.message.ends_with("is not a number")
    });
    telling
        .next()
        .map_or(Error::Empty, |(_, fault)| fault.to_error())
}
