//! The marks that MATLAB, R and others print around the numbers of an array.

use super::number::Numeral;
use crate::read::data::Number;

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

/// Whether a line is what pandas prints below a series.
pub(super) fn is_series_footer(line: &str) -> bool {
    (line.starts_with("Name: ") || line.starts_with("Length: ")) && line.contains(", dtype: ")
}

/// Whether a line is only drawn: `-----`, `|---|---|`, or the `[    ]` between the rows of a
/// matrix.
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
