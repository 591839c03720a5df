//! Whether the commas of a text are decimal marks, as in `0,5;0,25`.

use super::comment::comment_mark;
use super::labels::labels;
use super::words::is_title;

/// How many lines decide whether commas are decimal marks.
const SAMPLE_LINES: usize = 200;

/// `1,250` alone on its line may be two small integers, and `0,7071` is not.
const DIGITS_OF_LONE_FRACTION: usize = 4;

/// Whether this is a line at which it can be told if commas are decimal marks.
pub(super) fn can_tell(line: &str) -> bool {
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

/// Commas between digits are decimal marks if there is no point anywhere, and either something else
/// separates the cells or the digits after a comma are too many for a small integer.
pub(super) fn is_used(text: &str) -> bool {
    let mut evidence = false;
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| comment_mark(line).is_none());
    for line in lines.take(SAMPLE_LINES) {
        let line = line.split(['#', '%', '!']).next().unwrap_or(line);
        if (line.contains('.') && !is_title(line)) || is_keyed(line) {
            return false;
        }
        let pieces = line
            .split([' ', '\t', ';', '|', '"'])
            .filter(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        let several = pieces.clone().nth(1).is_some() && !line.contains(['(', '.']);
        let enough = if several { 1 } else { DIGITS_OF_LONE_FRACTION };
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
