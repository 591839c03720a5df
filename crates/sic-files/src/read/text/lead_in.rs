//! What comes before the numbers: comments, titles, prompts and the left side of an assignment.

use super::cursor::{Cursor, comment_mark, is_not_finite};
use super::literal::open_list;
use crate::header::Preamble;
use crate::{Error, Result};

/// The kinds of text that hold numbers.
pub(super) enum Body<'a> {
    Object,
    Literal,
    /// The heading is the last line before the numbers, which may name the columns.
    Table {
        heading: &'a str,
    },
}

/// Further lines on which an interactive session echoes its input.
const PROMPTS: [&str; 4] = ["In[", "In [", "? ", "gp >"];

/// Moves to the start of the numbers, and gives the comments on the way to `preamble`.
pub(super) fn skip<'a>(cursor: &mut Cursor<'a>, preamble: &mut Preamble) -> Result<Body<'a>> {
    let mut heading = "";
    loop {
        cursor.take_while(|byte| byte.is_ascii_whitespace());
        if cursor.rest.is_empty() {
            return Err(Error::Empty);
        }
        // A spreadsheet puts quotes around comments too.
        if cursor
            .rest
            .strip_prefix('"')
            .is_some_and(|rest| comment_mark(rest).is_some())
        {
            cursor.advance(1);
        }
        if let Some(comment) = cursor.comment()? {
            if comment.contains("Format: sic-exact-gp") {
                return Err(Error::Unsupported(
                    "this is an exact solution's script for GP: give its JSON file".into(),
                ));
            }
            preamble.comment(comment)?;
            heading = if comment.contains(':') {
                heading
            } else {
                comment
            };
            continue;
        }
        let line = cursor.line();
        if !PROMPTS.iter().any(|prompt| line.starts_with(prompt)) {
            let mut value = cursor.clone();
            value.advance(label_length(line));
            value.blanks();
            if let Some(body) = bracketed(&value)? {
                *cursor = value;
                return Ok(body);
            } else if !is_title(line) {
                return Ok(Body::Table { heading });
            }
        }
        if line.contains(char::is_alphanumeric) {
            heading = line;
        }
        cursor.advance(line.len());
    }
}

/// The length of `psi =`, `%1 =` or `Out[3]:` at the start of a line.
fn label_length(line: &str) -> usize {
    if line.starts_with("Out[") {
        return line.find(['=', ':']).map_or(0, |end| end + 1);
    }
    let bracket = line.find(['[', '{', '(']).unwrap_or(0);
    line[..bracket].rfind('=').map_or(0, |end| end + 1)
}

/// Whether a JSON object or a list of numbers starts here. A row like `(1,2) (3,4)` is neither.
fn bracketed<'a>(cursor: &Cursor<'a>) -> Result<Option<Body<'a>>> {
    let mut ahead = cursor.clone();
    let is_entry = ahead.entry(0)?.is_some();
    if !is_entry && super::json::starts_object(cursor.rest) {
        return Ok(Some(Body::Object));
    } else if is_entry || open_list(&mut ahead).is_none() {
        return Ok(None);
    }
    // Brackets around words are a title, unless there is more to them than this line.
    let line = cursor.line();
    let words = line.ends_with([']', ')']) && !ahead.rest.starts_with([']', ')']) && is_title(line);
    ahead.blanks();
    let numbers = ahead.entry(1)?.is_some() || open_list(&mut ahead).is_some();
    Ok((numbers || !words).then_some(Body::Literal))
}

/// Whether a line is words. A row of numbers with a damaged cell must not pass for a title and be dropped.
fn is_title(line: &str) -> bool {
    let (mut words, mut fractions, mut integers) = (0, 0, 0);
    // What stands in a comment at the end of a row says nothing about the row.
    let text = line
        .split([' ', '\t'])
        .take_while(|word| comment_mark(word).is_none());
    for cell in text
        .flat_map(|word| word.split([',', ';', '|', '"', '\'', '(', ')']))
        .filter(|cell| !cell.is_empty())
    {
        let bytes = cell.as_bytes();
        let letters = cell
            .split(|c: char| !c.is_alphabetic())
            .map(|run| run.chars().count())
            .max()
            .unwrap_or(0);
        let digits = bytes.iter().filter(|byte| byte.is_ascii_digit()).count();
        if is_not_finite(cell) || (cell.contains("..") && letters == 0) {
            return false;
        } else if bytes
            .windows(2)
            .any(|pair| pair[0] == b'.' && pair[1].is_ascii_digit())
        {
            fractions += 1;
        } else if is_constructor(cell) {
            continue;
        } else if letters > 2
            || (letters > 0 && (digits == 0 || cell.starts_with(char::is_alphabetic)))
        {
            // `error: 1.2e-15` is a title, and `abc 0.5` is not.
            words += 1 + usize::from(cell.ends_with(':'));
        } else if digits > 0 {
            integers += 1;
        }
    }
    let starts_as_number = line
        .trim_start_matches(['"', '(', '+', '-', '.'])
        .starts_with(|c: char| c.is_ascii_digit());
    let numbers = fractions + if starts_as_number { integers } else { 0 };
    words > numbers || fractions + integers == 0
}

fn is_constructor(cell: &str) -> bool {
    cell.starts_with("np.") || ["complex", "mpf", "mpc"].contains(&cell)
}
