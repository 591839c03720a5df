//! The marks that programs put before, between and above their numbers.

use super::comment::comment_mark;
use super::number::Numeral;
use super::words::{has_fraction, is_title};
use crate::read::data::Number;

/// How many lines decide whether commas are decimal marks.
const SAMPLE_LINES: usize = 200;

/// How far into a line a label may reach.
const MAX_LABEL_BYTES: usize = 200;

/// The most places at which a line is tried as a label and a value.
const MAX_LABELS: usize = 4;

/// What stands before a value: `psi =`, `psi[3] =`, `3:` or `The fiducial is`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label<'a> {
    pub(super) name: &'a str,
    /// Where the value starts in the line.
    pub(super) value: usize,
    /// Whether it defines a name that later formulas can use.
    pub(super) assigns: bool,
    /// The `/` of `psi /= 2`, or the like.
    pub(super) operator: Option<char>,
}

/// The ways to split a line into a label and a value, the shortest label first.
pub(super) fn labels(line: &str) -> Vec<Label<'_>> {
    let head = &line[..line.floor_char_boundary(MAX_LABEL_BYTES)];
    let mut labels = Vec::new();
    let mut depth = 0usize;
    for (at, c) in head.char_indices() {
        let before = head[..at].trim_end();
        let bracket_after_words =
            "[{".contains(c) && before.len() < at && before.ends_with(char::is_alphanumeric);
        if depth == 0 && bracket_after_words && is_label(before) {
            labels.push(Label {
                name: before,
                value: at,
                assigns: false,
                operator: None,
            });
        }
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            '=' | ':' if depth == 0 && !head[at..].starts_with(":=") => {
                let operator = before
                    .chars()
                    .next_back()
                    .filter(|last| c == '=' && "+-*/".contains(*last));
                let name = before.trim_end_matches([':', '+', '-', '*', '/', ' ']);
                labels.extend(is_label(name).then_some(Label {
                    name,
                    value: at + 1,
                    assigns: c == '=',
                    operator,
                }));
            }
            '<' if depth == 0 && head[at..].starts_with("<-") && is_label(before) => {
                labels.push(Label {
                    name: before,
                    value: at + 2,
                    assigns: true,
                    operator: None,
                });
            }
            _ => {}
        }
    }
    labels.truncate(MAX_LABELS);
    labels
}

fn is_label(name: &str) -> bool {
    let is_index = !name.is_empty()
        && name
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b' ');
    let is_words = name.starts_with(|c: char| c.is_alphabetic() || "_%|".contains(c))
        || name.starts_with("0x");
    is_index || (is_words && !has_fraction(name))
}

/// The name that a label gives. The number of a session's result is none.
pub(super) fn name_of(label: &str) -> &str {
    if label.starts_with("Out[") || label.starts_with('%') {
        ""
    } else {
        label.trim_matches(['|', '>', '⟩'])
    }
}

/// The first column of the group under a title such as `Columns 5 through 8`.
pub(super) fn group_of_columns(line: &str) -> Option<usize> {
    let rest = line.strip_prefix("Column")?;
    let rest = rest.strip_prefix('s').unwrap_or(rest).strip_prefix(' ')?;
    let mut words = rest.trim_end().trim_end_matches(':').split_whitespace();
    let first = words.next()?.parse().ok()?;
    words
        .all(|word| ["through", "and", "to"].contains(&word) || word.parse::<usize>().is_ok())
        .then_some(first)
}

/// MATLAB's `1.0e-03 *`, which multiplies everything below it.
pub(super) fn common_factor(line: &str) -> Option<Number> {
    let (factor, _) = Numeral::scan(line.strip_suffix('*')?.trim_end(), false)
        .filter(|(_, rest)| rest.is_empty())?;
    let mut factor = factor.to_number().ok()?;
    // Without its zeros a power of ten leaves the digits below it as they are.
    while let Number::Short {
        mantissa: mantissa @ 10..,
        exponent,
        ..
    } = &mut factor
        && mantissa.is_multiple_of(10)
    {
        *mantissa /= 10;
        *exponent += 1;
    }
    Some(factor)
}

/// What R prints at the start of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Margin {
    /// `[4]`, before the fourth entry of a vector.
    Entry(usize),
    /// `[4,]`.
    Row,
    /// `[,4]`, above the fourth column.
    Columns(usize),
}

/// R's margin, and its length.
pub(super) fn margin(line: &str) -> Option<(Margin, usize)> {
    let inside = line.strip_prefix('[')?;
    let length = inside
        .bytes()
        .take_while(|byte| byte.is_ascii_digit() || *byte == b',')
        .count();
    let rest = inside[length..].strip_prefix(']')?;
    let number = inside[..length].trim_matches(',').parse().ok()?;
    let numbers_follow = rest.starts_with(' ')
        && rest
            .trim_start()
            .starts_with(|c: char| c.is_ascii_digit() || "-N".contains(c));
    let margin = match inside.as_bytes()[..length] {
        [b',', ..] => Margin::Columns(number),
        [.., b','] if numbers_follow => Margin::Row,
        _ if numbers_follow => Margin::Entry(number),
        _ => return None,
    };
    Some((margin, length + 2))
}

/// Whether a line is only drawn: `-----`, `|---|---|`, or the `[    ]` between the rows of a matrix.
pub(super) fn is_rule(line: &str) -> bool {
    let dashes = line.bytes().all(|byte| b"-=_+|:* \t,;".contains(&byte))
        && ["---", "===", "___", "***", "--|"]
            .iter()
            .any(|rule| line.contains(rule));
    dashes
        || line
            .strip_prefix("[ ")
            .is_some_and(|rest| rest.trim() == "]")
}

/// Whether this is a line at which it can be told if commas are decimal marks.
pub(super) fn may_have_decimal_commas(line: &str) -> bool {
    line.contains(',')
        && !line.contains(['[', '{', '='])
        && !labels(line).iter().any(|label| is_title(label.name))
        && (line.contains(';') && has_digits_around_comma(line) || !is_title(line))
}

fn has_digits_around_comma(line: &str) -> bool {
    line.as_bytes()
        .windows(3)
        .any(|three| three[0].is_ascii_digit() && three[1] == b',' && three[2].is_ascii_digit())
}

/// Commas between digits are decimal marks if there is no point anywhere, and either something else separates the
/// cells or the digits after a comma are too many for a small integer.
pub(super) fn has_decimal_commas(text: &str) -> bool {
    let mut evidence = false;
    for line in text
        .lines()
        .map(str::trim)
        .filter(|line| comment_mark(line).is_none())
        .take(SAMPLE_LINES)
    {
        let line = line.split(['#', '%', '!']).next().unwrap_or(line);
        if (line.contains('.') && !is_title(line)) || is_keyed(line) {
            return false;
        }
        let pieces = line
            .split([' ', '\t', ';', '|', '"'])
            .filter(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        let several = pieces.clone().nth(1).is_some() && !line.contains(['(', '.']);
        let enough = if several { 1 } else { 4 };
        evidence |= pieces
            .into_iter()
            .any(|piece| digits_after_comma(piece) >= enough);
    }
    evidence
}

/// Whether a line is a key and a count, such as `01,2500`.
fn is_keyed(line: &str) -> bool {
    let key = line.split(',').next().unwrap_or("").trim_matches('"');
    matches!(key.as_bytes(), [b'0', b'0'..=b'9' | b'x', ..]) && !key.contains([';', '\t'])
}

fn digits_after_comma(piece: &str) -> usize {
    match piece.split_once(',') {
        Some((before, after)) if before.ends_with(|c: char| c.is_ascii_digit()) => {
            after.bytes().take_while(u8::is_ascii_digit).count()
        }
        _ => 0,
    }
}
