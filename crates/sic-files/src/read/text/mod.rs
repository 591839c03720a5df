//! Every syntax that is text: tables, bracketed literals and JSON objects.

mod collector;
mod columns;
mod cursor;
mod entry;
mod json;
mod lead_in;
mod literal;
mod number;
mod table;

use self::collector::Collector;
use self::cursor::Cursor;
pub(super) use self::cursor::comment_mark;
use self::lead_in::Body;
pub(super) use self::number::Number;
use super::Parsed;
use super::decode::Source;
use crate::Result;
use crate::double::SAFE_DIGITS;
use crate::header::Preamble;

/// Up to this many numbers, a file of few digits is held as decimals, which remember how few.
const SMALL_FILE: usize = 1 << 20;

/// Parses as `f64` first, and again as decimals if that lost something.
pub(super) fn parse(source: &Source, keep_decimals: bool) -> Result<Parsed> {
    if !keep_decimals {
        let mut collector = Collector::new(false);
        let outcome = parse_into(source, &mut collector);
        let coarse = |parsed: &Parsed| {
            collector.longest < SAFE_DIGITS
                && !parsed.preamble.is_ours()
                && parsed.array.numbers.len() <= SMALL_FILE
        };
        if !collector.overflowed && !outcome.as_ref().is_ok_and(coarse) {
            return outcome;
        }
    }
    parse_into(source, &mut Collector::new(true))
}

fn parse_into(source: &Source, collector: &mut Collector) -> Result<Parsed> {
    let mut cursor = Cursor::new(source);
    let mut preamble = Preamble::default();
    let (array, format) = match lead_in::skip(&mut cursor, &mut preamble)? {
        Body::Object => return json::parse(&mut cursor, collector),
        Body::Literal => literal::parse(&mut cursor, collector)?,
        Body::Table { heading } => table::parse(&mut cursor, collector, heading)?,
    };
    if let Some(at) = cursor.seen.doubtful_sum() {
        return Err(source.error(
            at,
            "this may be one entry or two: write a+bi without the space, or use commas",
        ));
    }
    Ok(Parsed {
        array,
        preamble,
        format,
        note: None,
    })
}
