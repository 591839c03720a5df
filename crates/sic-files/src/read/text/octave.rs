//! The text that Octave's `save` writes: each variable under comments with its name, its type and
//! its size.

use super::lines::{Lines, wrong_count};
use super::parser::Parsed;
use crate::MAX_NESTING;
use crate::error::excerpt;
use crate::read::data::{Array, Fault, Node, Stack, cell_count};

pub(super) fn recognises(text: &str) -> bool {
    let mut comments = text
        .lines()
        .take_while(|line| line.starts_with('#'))
        .skip_while(|line| !line.starts_with("# name: "));
    comments
        .nth(1)
        .is_some_and(|line| line.starts_with("# type: "))
}

pub(super) fn read(lines: &mut Lines<'_, '_>) -> Parsed<Vec<(String, Node)>> {
    let mut variables = Vec::new();
    while let Some(variable) = variable(lines, 0)? {
        variables.push(variable);
    }
    Ok(variables)
}

/// Takes the line `# key: value`, if it is the next.
fn field<'a>(lines: &mut Lines<'a, '_>, key: &str) -> Option<&'a str> {
    let value = lines
        .peek()?
        .strip_prefix("# ")?
        .strip_prefix(key)?
        .strip_prefix(':')?;
    lines.next();
    Some(value.trim())
}

fn count(lines: &mut Lines<'_, '_>, key: &str) -> Option<usize> {
    field(lines, key)?.parse().ok()
}

/// The next variable. What is left of the one before it, such as the characters of a string, is
/// passed over.
fn variable(lines: &mut Lines<'_, '_>, depth: usize) -> Parsed<Option<(String, Node)>> {
    let name = loop {
        if let Some(name) = field(lines, "name") {
            break name;
        } else if lines.next().is_none() {
            return Ok(None);
        }
    };
    let at = lines.at - name.len();
    if depth > MAX_NESTING {
        return Err(Fault::at(
            at,
            format!("structs and cells are nested more than {MAX_NESTING} deep"),
        ));
    }
    let kind = field(lines, "type").unwrap_or("");
    let kind = kind.strip_prefix("global ").unwrap_or(kind);
    let value = match kind {
        "scalar struct" | "struct" => structure(lines, depth)?,
        "cell" => cell(lines, depth)?,
        _ if kind.contains("sparse")
            || kind.contains("diagonal")
            || kind.contains("permutation") =>
        {
            Node::faulty(Fault::at(
                at,
                format!("Octave's {} is not read: save full(…)", excerpt(kind)),
            ))
        }
        _ if kind.ends_with("scalar") || kind.ends_with("matrix") => {
            numeric(lines, at).unwrap_or_else(Node::faulty)
        }
        _ => {
            let message = format!(
                "`{}` is of the type `{}`, and no array",
                excerpt(name),
                excerpt(kind)
            );
            Node::text("", Fault::at(at, message))
        }
    };
    Ok(Some((name.to_owned(), value)))
}

/// The size, and whether the cells follow row by row. Otherwise the first index runs fastest.
fn shape(lines: &mut Lines<'_, '_>) -> Parsed<(Vec<usize>, bool)> {
    if field(lines, "ndims").is_some() {
        return Ok((lines.sizes()?, false));
    }
    let rows = count(lines, "rows");
    let columns = count(lines, "columns");
    Ok((rows.into_iter().chain(columns).collect(), true))
}

fn numeric(lines: &mut Lines<'_, '_>, at: usize) -> Parsed {
    let (shape, by_rows) = shape(lines)?;
    let list = lines.numbers()?;
    let announced = cell_count(&shape);
    if list.cells() != announced {
        return Err(wrong_count(at, announced, list.cells()));
    }
    let build = if by_rows {
        Array::new
    } else {
        Array::from_column_major
    };
    Ok(build(list.numbers, list.complex, shape).into())
}

fn members(lines: &mut Lines<'_, '_>, count: usize, depth: usize) -> Parsed<Vec<(String, Node)>> {
    let mut members = Vec::new();
    while members.len() < count {
        let Some(member) = variable(lines, depth + 1)? else {
            return Err(Fault::at(
                lines.at,
                "the file ends too soon: it may be cut short",
            ));
        };
        members.push(member);
    }
    Ok(members)
}

fn structure(lines: &mut Lines<'_, '_>, depth: usize) -> Parsed {
    shape(lines)?;
    let length = count(lines, "length").unwrap_or(0);
    Ok(Node::Record(members(lines, length, depth)?))
}

fn cell(lines: &mut Lines<'_, '_>, depth: usize) -> Parsed {
    let at = lines.at;
    let (shape, _) = shape(lines)?;
    let mut stack = Stack::default();
    for (_, item) in members(lines, cell_count(&shape), depth)? {
        stack.push(item, Some(at));
    }
    Ok(stack.finish_cells(&shape))
}
