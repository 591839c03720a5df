//! Parsers for the values of arguments.

use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use sic_povm::{MAX_DIGITS, MAX_DIMENSION};

pub(crate) fn dimension(text: &str) -> Result<usize, String> {
    whole_number(text, MAX_DIMENSION)
}

pub(crate) fn digits(text: &str) -> Result<usize, String> {
    whole_number(text, MAX_DIGITS as u64)
}

fn whole_number(text: &str, most: u64) -> Result<usize, String> {
    match text.parse::<usize>() {
        Ok(number) if (1..=most).contains(&(number as u64)) => Ok(number),
        _ => Err(format!("expected a whole number from 1 to {most}")),
    }
}

pub(crate) fn sample_rows(text: &str) -> Result<usize, String> {
    let rows = text.parse().ok().filter(|&rows| rows > 0);
    rows.ok_or_else(|| "a sample is a whole number of rows, and at least one row".to_owned())
}

pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    let number = text.parse().ok();
    let time = number.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or_else(|| "expected a number of seconds, not below 0".to_owned())
}

/// Two whole numbers with a comma between them.
pub(crate) fn point(text: &str) -> Result<[i32; 2], String> {
    if let Some((a, b)) = text.split_once(',')
        && let Ok(a) = a.trim().parse()
        && let Ok(b) = b.trim().parse()
    {
        return Ok([a, b]);
    }
    Err("expected two whole numbers, as in 100,-20".to_owned())
}

/// Parses one of `all` by its name, and lists the names in the help and the completions.
pub(crate) fn named<T>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + FromStr<Err: std::error::Error + Send + Sync + 'static>,
{
    let names = PossibleValuesParser::new(all.iter().copied().map(name));
    names.try_map(|text| text.parse())
}

/// As [`named`], for a type that has no parser of its own.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(all.iter().copied().map(name));
    names.map(move |text| {
        let mut items = all.iter().copied();
        let found = items.find(|&item| name(item).eq_ignore_ascii_case(&text));
        found.expect("the parser lets only these names pass")
    })
}
