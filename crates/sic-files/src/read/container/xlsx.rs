//! Excel's workbooks. Each sheet becomes lines of cells between tabs, which are then read as any
//! table is.

use std::collections::HashMap;

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::archive::Archive;
use super::inflate::Allowance;
use crate::error::excerpt;
use crate::read::data::{Contents, Fault, Place, Variable};
use crate::read::formula::Demand;
use crate::read::text::{self, Encoding, Source};
use crate::{Error, Format, Result};

pub(super) const WORKBOOK: &str = "xl/workbook.xml";

/// The most faults of one sheet whose cells are named. Naming one takes a pass over the sheet.
const MAX_NAMED_CELLS: usize = 16;

/// What the XML of a part says, without the prefixes of its names.
enum Event<'a> {
    Open(&'a str),
    Attribute(&'a str, &'a str),
    Text(&'a str),
    Close(&'a str),
}

fn damaged(why: &str) -> Error {
    Error::Unsupported(format!("the .xlsx file is damaged: {why}"))
}

fn walk<'a>(xml: &'a str, visit: &mut dyn FnMut(Event<'a>) -> Result<()>) -> Result<()> {
    let mut element = "";
    for token in Tokenizer::from(xml) {
        let event = match token.map_err(|_| damaged("its XML cannot be parsed"))? {
            Token::ElementStart { local, .. } => {
                element = local.as_str();
                Event::Open(element)
            }
            Token::Attribute { local, value, .. } => {
                Event::Attribute(local.as_str(), value.as_str())
            }
            Token::Text { text } | Token::Cdata { text, .. } => Event::Text(text.as_str()),
            Token::ElementEnd {
                end: ElementEnd::Empty,
                ..
            } => Event::Close(element),
            Token::ElementEnd {
                end: ElementEnd::Close(_, local),
                ..
            } => Event::Close(local.as_str()),
            _ => continue,
        };
        visit(event)?;
    }
    Ok(())
}

/// The text that XML writes as `written`.
fn unescaped(written: &str) -> String {
    let mut pieces = written.split('&');
    let mut text = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let (entity, rest) = piece.split_once(';').unwrap_or(("", piece));
        let code = match entity {
            "lt" => Some('<'.into()),
            "gt" => Some('>'.into()),
            "amp" => Some('&'.into()),
            "quot" | "apos" => Some(' '.into()),
            _ if entity.starts_with("#x") => u32::from_str_radix(&entity[2..], 16).ok(),
            _ => entity
                .strip_prefix('#')
                .and_then(|digits| digits.parse().ok()),
        };
        text.push(
            code.and_then(char::from_u32)
                .unwrap_or(char::REPLACEMENT_CHARACTER),
        );
        text.push_str(rest);
    }
    text
}

/// The values of two attributes, for each element of a name.
fn attribute_pairs<'a>(xml: &'a str, element: &str, keys: [&str; 2]) -> Result<Vec<[&'a str; 2]>> {
    let mut pairs: Vec<[&str; 2]> = Vec::new();
    let mut inside = false;
    walk(xml, &mut |event| {
        match (event, pairs.last_mut()) {
            (Event::Open(name), _) => {
                inside = name == element;
                if inside {
                    pairs.push(["", ""]);
                }
            }
            (Event::Attribute(key, value), Some(pair)) if inside => {
                if let Some(place) = keys.iter().position(|wanted| *wanted == key) {
                    pair[place] = value;
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(pairs)
}

fn shared_strings(xml: &str) -> Result<Vec<String>> {
    let mut strings: Vec<String> = Vec::new();
    let mut in_text = false;
    walk(xml, &mut |event| {
        match (event, strings.last_mut()) {
            (Event::Open("si"), _) => strings.push(String::new()),
            (Event::Open("t"), _) => in_text = true,
            (Event::Close("t"), _) => in_text = false,
            (Event::Text(text), Some(string)) if in_text => string.push_str(&unescaped(text)),
            _ => {}
        }
        Ok(())
    })?;
    Ok(strings)
}

/// A sheet on its way to text.
#[derive(Default)]
struct Sheet<'a> {
    text: String,
    /// How many line ends have been written, and how many tabs since the last.
    row: usize,
    column: usize,
    element: &'a str,
    /// The reference, the type and the value of the open cell.
    reference: &'a str,
    kind: &'a str,
    value: String,
    has_formula: bool,
    /// The place of the next cell, if it does not give one.
    next: (usize, usize),
}

impl<'a> Sheet<'a> {
    fn visit(
        &mut self,
        event: Event<'a>,
        strings: &[String],
        allowance: &mut Allowance,
    ) -> Result<()> {
        match event {
            Event::Open(name) => {
                self.element = name;
                self.has_formula |= name == "f";
            }
            Event::Attribute("r", reference) if self.element == "c" => self.reference = reference,
            Event::Attribute("t", kind) if self.element == "c" => self.kind = kind,
            Event::Text(text) if ["v", "t"].contains(&self.element) => {
                self.value.push_str(&unescaped(text))
            }
            Event::Close("c") => self.put_cell(strings, allowance)?,
            Event::Close("row") => self.next = (self.next.0 + 1, 0),
            Event::Close(_) => self.element = "",
            _ => {}
        }
        Ok(())
    }

    fn put_cell(&mut self, strings: &[String], allowance: &mut Allowance) -> Result<()> {
        let reference = std::mem::take(&mut self.reference);
        let (row, column) = if reference.is_empty() {
            self.next
        } else {
            place(reference)?
        };
        self.next = (row, column + 1);
        let value = std::mem::take(&mut self.value);
        let has_formula = std::mem::take(&mut self.has_formula);
        let cell = match std::mem::take(&mut self.kind) {
            _ if value.is_empty() && has_formula => "\"uncalculated_formula\"".to_owned(),
            _ if value.is_empty() => return Ok(()),
            "" | "n" | "e" => value.replace(char::is_whitespace, ""),
            "b" => "\"truth_value\"".to_owned(),
            "s" => {
                let string = value
                    .parse()
                    .ok()
                    .and_then(|index: usize| strings.get(index));
                quoted(string.ok_or_else(|| damaged("a string is missing"))?)
            }
            _ => quoted(&value),
        };
        if (row, column) < (self.row, self.column) {
            return Err(damaged("its cells are out of order"));
        } else if row > self.row {
            self.column = 0;
        }
        allowance.spend(
            0,
            (row - self.row + column - self.column + cell.len()) as u64,
        )?;
        self.text.extend(std::iter::repeat_n('\n', row - self.row));
        self.text
            .extend(std::iter::repeat_n('\t', column - self.column));
        self.text.push_str(&cell);
        self.row = row;
        self.column = column;
        Ok(())
    }
}

fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace(|c: char| c.is_whitespace() || "\"\\“”„".contains(c), " ")
    )
}

/// The row and the column, counting from 0, of a reference such as `B3`.
fn place(reference: &str) -> Result<(usize, usize)> {
    let digits = reference.trim_start_matches(|c: char| c.is_ascii_uppercase());
    let letters = &reference[..reference.len() - digits.len()];
    match digits.parse::<u32>() {
        Ok(row @ 1..) if (1..=3).contains(&letters.len()) => {
            let column = letters.bytes().fold(0, |column, letter| {
                26 * column + usize::from(letter - b'A') + 1
            });
            Ok((row as usize - 1, column - 1))
        }
        _ => Err(damaged("the place of a cell cannot be parsed")),
    }
}

/// A fault in the text of a sheet, with the cell in place of the line and the column.
fn in_cell(sheet: &str, text: &str, line: usize, column: usize, message: &str) -> String {
    let before = text
        .lines()
        .nth(line - 1)
        .unwrap_or("")
        .chars()
        .take(column - 1);
    let mut number = before.filter(|&c| c == '\t').count() + 1;
    let mut letters = String::new();
    while number > 0 {
        letters.insert(0, char::from(b'A' + ((number - 1) % 26) as u8));
        number = (number - 1) / 26;
    }
    format!(
        "sheet `{}`, cell {letters}{line}: {message}",
        excerpt(sheet)
    )
}

fn read_sheet(name: &str, text: String, demand: Demand<'_>) -> Result<Contents> {
    let source = Source::new(text.into_bytes(), Encoding::Bytes);
    let mut contents = match text::read(&source, true, demand) {
        Err(Error::Syntax {
            line,
            column,
            message,
        }) => {
            let fault = Fault::new(in_cell(name, &source.text, line, column, &message));
            Contents {
                variables: vec![Variable::new("", Err(fault))],
                ..Contents::new(Format::Csv)
            }
        }
        outcome => outcome?,
    };
    for fault in contents
        .variables
        .iter_mut()
        .flat_map(Variable::faults)
        .take(MAX_NAMED_CELLS)
    {
        if let Place::Line { line, column } = fault.place {
            *fault = Fault::new(in_cell(name, &source.text, line, column, &fault.message));
        }
    }
    for variable in &mut contents.variables {
        variable.name = if variable.name.is_empty() {
            name.to_owned()
        } else {
            format!("{name}.{}", variable.name)
        };
    }
    Ok(contents)
}

/// The parts of a workbook. Each is taken out as it is read, so that none is read twice.
struct Parts<'a> {
    archive: Archive<'a>,
    unread: HashMap<String, usize>,
}

impl Parts<'_> {
    /// The text of a part, which is empty if there is none.
    fn take(&mut self, name: &str) -> Result<String> {
        match self.unread.remove(name) {
            Some(index) => self.archive.text(index),
            None => Ok(String::new()),
        }
    }
}

pub(super) fn read(
    archive: Archive<'_>,
    allowance: &mut Allowance,
    demand: Demand<'_>,
) -> Result<Contents> {
    let unread = archive.names.iter().cloned().zip(0..).collect();
    let mut parts = Parts { archive, unread };
    let workbook = parts.take(WORKBOOK)?;
    let relations = parts.take("xl/_rels/workbook.xml.rels")?;
    let strings = shared_strings(&parts.take("xl/sharedStrings.xml")?)?;
    let targets = attribute_pairs(&relations, "Relationship", ["Id", "Target"])?;
    let targets: HashMap<&str, &str> = targets
        .into_iter()
        .map(|[id, target]| (id, target))
        .collect();

    let mut contents = Contents::new(Format::Csv);
    for [name, id] in attribute_pairs(&workbook, "sheet", ["name", "id"])? {
        let target = targets
            .get(id)
            .ok_or_else(|| damaged("a sheet is missing"))?;
        let xml = match target.strip_prefix('/') {
            Some(absolute) => parts.take(absolute)?,
            None => parts.take(&format!("xl/{target}"))?,
        };
        let mut sheet = Sheet::default();
        walk(&xml, &mut |event| sheet.visit(event, &strings, allowance))?;
        let name = excerpt(&unescaped(name));
        contents
            .variables
            .append(&mut read_sheet(&name, sheet.text, demand)?.variables);
    }
    Ok(contents)
}
