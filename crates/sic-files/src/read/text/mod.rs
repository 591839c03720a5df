//! Every format that is text: bytes → characters → tokens → values and rows → named arrays and
//! tables.

mod call;
mod collector;
mod comment;
mod decimal_comma;
mod decode;
mod display;
mod heading;
mod labels;
mod lines;
mod market;
mod number;
mod octave;
mod operation;
mod parser;
mod printout;
mod row;
mod table;
mod token;
mod words;

pub(super) use self::decode::{Encoding, Source, sniff};
use self::lines::Lines;
pub(super) use self::number::Numeral;
use self::parser::Parser;
use super::data::{Array, Contents, Node, Variable, variables};
use super::formula::{Calculator, Demand, evaluate};
use crate::header::{Preamble, check_version};
use crate::{Error, Format, Result};

/// How much of a text is searched for the marks of a notation that is not read.
const SNIFF_BYTES: usize = 4096;

/// The variables of a text. In one that `is_sheet`, each tab ends a cell.
pub(super) fn read(source: &Source, is_sheet: bool, demand: Demand<'_>) -> Result<Contents> {
    let demand = Demand {
        size: source.text.len(),
        ..demand
    };
    let start = &source.text[..source.text.floor_char_boundary(SNIFF_BYTES)];
    if let Some(advice) = words::misleading_notation(start) {
        return Err(Error::Unsupported(advice.into()));
    }
    let advice = words::foreign_notation(start);
    let outcome = evaluate(
        demand,
        &|calculator| parse(source, is_sheet, calculator),
        arrays,
    );
    let mut contents = outcome.map_err(|error| error.or_advice(advice))?;
    let faults = contents.variables.iter_mut().flat_map(Variable::faults);
    source.locate(faults.collect());
    contents.advice = advice;
    Ok(contents)
}

fn arrays(contents: &mut Contents) -> Vec<&mut Array> {
    let tables = contents
        .variables
        .iter_mut()
        .filter_map(|variable| variable.value.as_mut().ok());
    tables.map(|table| &mut table.array).collect()
}

fn parse(source: &Source, is_sheet: bool, calculator: &mut Calculator) -> Result<Contents> {
    let text = source.text.as_str();
    let mut contents = Contents::new(Format::Text);
    let values = if octave::recognises(text) {
        octave::read(&mut Lines::new(Parser::new(text, calculator)))
    } else if market::recognises(text) {
        let matrix = market::read(&mut Lines::new(Parser::new(text, calculator)));
        matrix.map(|matrix| vec![(String::new(), matrix)])
    } else {
        return parse_printout(source, is_sheet, calculator);
    };
    let values = values.map_err(|fault| source.error(fault))?;
    variables("", Node::Record(values), &mut contents.variables)?;
    Ok(contents)
}

fn parse_printout(
    source: &Source,
    is_sheet: bool,
    calculator: &mut Calculator,
) -> Result<Contents> {
    let mut comments = Vec::new();
    let printout = printout::read(&source.text, is_sheet, &mut comments, calculator);
    // A version that is not known explains any fault below it.
    let mut preamble = Preamble::default();
    for comment in comments {
        if comment.contains("Format: sic-exact-gp") {
            return Err(Error::Unsupported(
                "this is an exact solution's script for GP: give its JSON file".into(),
            ));
        }
        preamble.comment(comment)?;
    }
    let mut printout = printout.map_err(|fault| source.error(fault))?;
    if let [(_, Node::Record(members))] = &mut printout.values[..] {
        read_header(members, &mut preamble)?;
        members.retain(|(key, _)| !(preamble.is_versioned() && key == "version"));
    }
    let mut contents = Contents {
        preamble,
        variables: printout.tables,
        ..Contents::new(printout.format)
    };
    variables("", Node::Record(printout.values), &mut contents.variables)?;
    match printout.doubt {
        Some(fault) if contents.variables.iter().all(|variable| variable.words) => {
            Err(source.error(fault))
        }
        _ => Ok(contents),
    }
}

/// Our JSON has its header as members.
fn read_header(members: &[(String, Node)], preamble: &mut Preamble) -> Result<()> {
    for (key, value) in members {
        match value.to_label() {
            Some(label) if label != "null" => preamble.set(key, &label)?,
            _ => {}
        }
    }
    match members
        .iter()
        .find(|(key, _)| key.eq_ignore_ascii_case("version"))
    {
        Some((_, version)) if preamble.is_versioned() => {
            check_version(&version.to_label().unwrap_or_default())
        }
        _ => Ok(()),
    }
}
