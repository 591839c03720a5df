//! JSON objects. A general JSON parser would round the numbers to `f64`, and take gigabytes for a long vector, so
//! this only finds where each member lies, and leaves the arrays to the parser of lists.

use std::collections::BTreeMap;

use super::collector::Collector;
use super::columns::part_named;
use super::cursor::Cursor;
use super::literal::list;
use crate::error::excerpt;
use crate::header::{Preamble, check_version};
use crate::read::Parsed;
use crate::read::array::Array;
use crate::{Error, Format, Result};

const MAX_MEMBERS: usize = 1 << 16;
const MAX_PATH_BYTES: usize = 1024;

/// Where the numbers are looked for, the most precise first.
const KEYS: [&str; 9] = [
    "fiducial",
    "frame",
    "hp.values",
    "fp64.decimal",
    "fp32.decimal",
    "vector",
    "vectors",
    "psi",
    "state",
];

/// Each member by its dotted path: the text from its value to the end of the file.
type Members<'a> = BTreeMap<String, &'a str>;

pub(super) fn starts_object(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('{').map(str::trim_start) else {
        return false;
    };
    inside.starts_with('}')
        || string(inside).is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

pub(super) fn parse<'a>(cursor: &mut Cursor<'a>, collector: &mut Collector) -> Result<Parsed> {
    let mut members = Members::new();
    object(cursor, "", &mut members, 0)?;
    cursor.space()?;
    if !cursor.rest.is_empty() {
        return Err(cursor.error("more text follows the JSON object"));
    }
    let mut preamble = Preamble::default();
    for (key, value) in &members {
        scalar(value).map_or(Ok(()), |value| preamble.set(key, &value))?;
    }
    if let Some(version) = members.get("version").filter(|_| preamble.is_ours()) {
        check_version(&scalar(version).unwrap_or_default())?;
    }

    members.retain(|_, value| value.starts_with('['));
    let mut read = |key: &str, collector: &mut Collector| {
        cursor.rest = members[key];
        list(cursor, collector, 1).map(|list| list.shape)
    };
    let named = |part| {
        let mut keys = members
            .keys()
            .filter(move |key| key.rsplit('.').next().and_then(part_named) == Some(part));
        keys.next().filter(|_| keys.next().is_none())
    };
    let only = members.keys().next().filter(|_| members.len() == 1);
    let mut note = None;
    let array = match (
        KEYS.into_iter().find(|key| members.contains_key(*key)),
        named(0).zip(named(1)),
    ) {
        (Some(key @ "hp.values"), _) => {
            note = Some(format!(
                "read the midpoints of `{key}`, which has the most digits"
            ));
            let shape = read(key, collector)?;
            let balls = collector.array(&shape)?;
            if balls.columns != 4 || balls.complex {
                return Err(Error::Layout(format!(
                    "`{key}` must hold [real, radius, imaginary, radius] for each entry"
                )));
            }
            let midpoints = balls.select(balls.rows, 2, &|row, column| 4 * row + 2 * column);
            Array::new(midpoints.numbers, true, &[balls.rows])?
        }
        (None, Some((re, im))) => {
            let shape = read(re, collector)?;
            if read(im, collector)? != shape || collector.complex {
                let (re, im) = (excerpt(re), excerpt(im));
                return Err(Error::Layout(format!(
                    "`{re}` and `{im}` must be real arrays of one shape"
                )));
            }
            Array::from_halves(&collector.numbers(), &shape)?
        }
        (key, _) => {
            let missing = || {
                Error::Layout(
                    "the JSON object has no array called `fiducial`, `frame` or `vector`".into(),
                )
            };
            let shape = read(
                key.or(only.map(String::as_str)).ok_or_else(missing)?,
                collector,
            )?;
            collector.array(&shape)?
        }
    };
    Ok(Parsed {
        array,
        preamble,
        format: Format::Json,
        note,
    })
}

fn object<'a>(
    cursor: &mut Cursor<'a>,
    prefix: &str,
    members: &mut Members<'a>,
    depth: usize,
) -> Result<()> {
    cursor.check_depth(depth)?;
    cursor.advance(1);
    loop {
        cursor.space()?;
        if cursor.eat("}") {
            return Ok(());
        }
        let at = cursor.at();
        let path = format!("{prefix}{}", take_string(cursor)?.trim().to_lowercase());
        if path.len() > MAX_PATH_BYTES || members.len() >= MAX_MEMBERS {
            return Err(cursor.source.error(
                at,
                "the object has too many members, or their names are too long",
            ));
        }
        cursor.space()?;
        if !cursor.eat(":") {
            return Err(expected(cursor, "`:`"));
        }
        cursor.space()?;
        if members.insert(path.clone(), cursor.rest).is_some() {
            return Err(cursor
                .source
                .error(at, format!("`{}` is given twice", excerpt(&path))));
        } else if cursor.peek() == Some(b'{') {
            object(cursor, &(path + "."), members, depth + 1)?;
        } else {
            skip_value(cursor, depth + 1)?;
        }
        cursor.space()?;
        if !cursor.eat(",") && cursor.peek() != Some(b'}') {
            return Err(expected(cursor, "`,` or `}`"));
        }
    }
}

/// Skips a string, a word, or an array with all that is in it.
fn skip_value(cursor: &mut Cursor<'_>, depth: usize) -> Result<()> {
    let mut open = 0;
    loop {
        match cursor.peek() {
            Some(b'"' | b'\'') => _ = take_string(cursor)?,
            Some(b'[' | b'{') => {
                cursor.check_depth(depth + open)?;
                open += 1;
                cursor.advance(1);
            }
            Some(b']' | b'}') if open > 0 => {
                open -= 1;
                cursor.advance(1);
            }
            _ => {
                let ends: &[char] = if open > 0 {
                    &['"', '\'', '[', ']', '{', '}']
                } else {
                    &[',', '}', ']', '\n', ' ']
                };
                match cursor.rest.find(ends).unwrap_or(cursor.rest.len()) {
                    0 => return Err(expected(cursor, "a value")),
                    length => cursor.advance(length),
                }
            }
        }
        if open == 0 {
            return Ok(());
        }
    }
}

fn expected(cursor: &Cursor<'_>, what: &str) -> Error {
    if cursor.rest.is_empty() {
        cursor.not_a_number()
    } else {
        cursor.error(format!("expected {what}"))
    }
}

fn take_string<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str> {
    let (inside, rest) =
        string(cursor.rest).ok_or_else(|| expected(cursor, "a string with both its quotes"))?;
    cursor.rest = rest;
    Ok(inside)
}

/// What stands between the quotes at the start of `text`, and what follows them.
fn string(text: &str) -> Option<(&str, &str)> {
    let quote = text.bytes().next().filter(|byte| b"\"'".contains(byte))?;
    let mut escaped = false;
    let length = text.bytes().skip(1).position(|byte| {
        let ends = byte == quote && !escaped;
        escaped = byte == b'\\' && !escaped;
        ends
    })?;
    Some((&text[1..=length], &text[length + 2..]))
}

/// The text of the string, number or truth value at the start of `text`.
fn scalar(text: &str) -> Option<String> {
    match string(text) {
        Some((inside, _)) => Some(
            serde_json::from_str(&text[..inside.len() + 2]).unwrap_or_else(|_| inside.to_owned()),
        ),
        None if text.starts_with(['[', '{']) || text.starts_with("null") => None,
        None => text.split([',', '}', '\n', ' ']).next().map(str::to_owned),
    }
}
