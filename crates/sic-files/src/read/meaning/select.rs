//! Which of a file's variables is meant.

use super::names::listed;
use super::siblings::joined;
use crate::error::excerpt;
use crate::read::data::{Table, Variable};
use crate::read::formula::Demand;
use crate::read::label::{Role, role};
use crate::{Error, Result};

/// Names that say that a variable is the one, the most precise first. `hp.values` and the two after it are Yamasaki's.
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
    /// Whether it has any number that is no real integer, unlike a shape, a matrix of a symmetry or a list of seeds.
    pub(super) is_fractional: bool,
}

/// The variables that are left once those that belong together are joined: all, or those called `wanted`.
pub(in crate::read) fn available(
    variables: Vec<Variable>,
    wanted: Option<&str>,
    demand: Demand<'_>,
) -> Result<Vec<Variable>> {
    let Some(wanted) = wanted else {
        return Ok(joined(variables, demand));
    };
    let known = listed(
        variables
            .iter()
            .filter(|variable| !variable.name.is_empty())
            .map(|variable| variable.name.as_str()),
    );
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
fn rank(variable: &Variable, names: &[&str]) -> Option<usize> {
    let name = variable.name.to_lowercase();
    let last_word = name.rsplit(['.', ' ']).next().unwrap_or("");
    let place = |name: &str| names.iter().position(|known| *known == name);
    place(&name).or(place(last_word).map(|place| names.len() + place))
}

/// The place of the one variable with the best of these names.
fn best_named(variables: &[&Variable], names: &[&str]) -> Option<usize> {
    let ranks: Vec<_> = variables
        .iter()
        .map(|variable| rank(variable, names))
        .collect();
    let best = ranks.iter().flatten().min().copied();
    only((0..ranks.len()).filter(|&place| best.is_some() && ranks[place] == best))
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
    let note = |name: &str, why: &str| {
        let name = if name.is_empty() {
            "the numbers that have no name".into()
        } else {
            format!("`{}`", excerpt(name))
        };
        Some(format!("read {name}{why}"))
    };
    if variables.iter().any(is_array) {
        variables.retain(is_array);
    } else if numeric == 0 {
        return Err(words_only(&variables));
    } else {
        variables.retain(|variable| !variable.words);
    }
    let sure = best_named(&variables.iter().collect::<Vec<_>>(), &SURE_NAMES);
    if let Some(place) = sure.or(only(0..variables.len())) {
        let variable = variables.swap_remove(place);
        let rivals = listed(variables.iter().map(|variable| variable.name.as_str()));
        let why = if rivals.is_empty() {
            String::new()
        } else {
            format!(", and not {rivals} (--variable chooses)")
        };
        let note = note(&variable.name, &why)
            .filter(|_| !rivals.is_empty() || (numeric > 1 && !variable.name.is_empty()));
        return Ok((interpret(variable, false)?.meaning, note));
    }

    let names: Vec<Variable> = variables
        .iter()
        .map(|variable| Variable::new(variable.name.clone(), Ok(Table::default())))
        .collect();
    let is_faulty: Vec<bool> = variables
        .iter()
        .map(|variable| variable.value.is_err())
        .collect();
    let mut outcomes: Vec<Result<Candidate<T>>> = variables
        .into_iter()
        .map(|variable| interpret(variable, true))
        .collect();
    let places = |test: &dyn Fn(&Candidate<T>) -> bool| -> Vec<usize> {
        (0..outcomes.len())
            .filter(|&place| outcomes[place].as_ref().is_ok_and(test))
            .collect()
    };
    let near = places(&|candidate| candidate.is_near_sic);
    let fractional = places(&|candidate| candidate.is_fractional);
    let pool: Vec<usize> = if near.is_empty() {
        (0..names.len()).collect()
    } else {
        near.clone()
    };
    let likely = best_named(
        &pool.iter().map(|&place| &names[place]).collect::<Vec<_>>(),
        &LIKELY_NAMES,
    );
    let faulty = is_faulty.iter().position(|&faulty| faulty);
    let (place, why) = match (&near[..], likely, faulty, &fractional[..]) {
        (&[place], ..) => (place, ", the only variable that is near a SIC"),
        (_, Some(place), ..) => (pool[place], ", by its name (--variable chooses)"),
        ([], _, Some(place), _) => (place, ""),
        ([], _, _, &[place]) => (
            place,
            ", the only variable that makes vectors (--variable chooses)",
        ),
        _ => return Err(undecided(&names, &pool, outcomes)),
    };
    Ok((
        outcomes.swap_remove(place)?.meaning,
        note(&names[place].name, why),
    ))
}

fn undecided<T>(variables: &[Variable], pool: &[usize], outcomes: Vec<Result<T>>) -> Error {
    let names = || pool.iter().map(|&place| variables[place].name.as_str());
    if outcomes.iter().all(Result::is_err)
        && variables.iter().all(|variable| variable.name.is_empty())
    {
        return outcomes
            .into_iter()
            .find_map(Result::err)
            .unwrap_or(Error::Empty);
    } else if names().all(|name| name == variables[pool[0]].name) {
        return Error::Ambiguous(format!(
            "the file holds {} arrays that no name tells apart: keep one",
            pool.len()
        ));
    }
    Error::Ambiguous(format!(
        "the file holds several arrays, and nothing says which is meant: choose with --variable ({})",
        listed(names())
    ))
}

/// The error for a file in which nothing is a number. If something looks as if it should be, that is named.
pub(in crate::read) fn words_only(variables: &[Variable]) -> Error {
    let faults = variables
        .iter()
        .filter_map(|variable| Some((variable, variable.value.as_ref().err()?)));
    let mut telling = faults.filter(|(variable, fault)| {
        rank(variable, &SURE_NAMES).is_some() || !fault.message.ends_with("is not a number")
    });
    telling
        .next()
        .map_or(Error::Empty, |(_, fault)| fault.to_error())
}
