//! Columns that a header row names.

use crate::error::excerpt;
use crate::read::array::Array;
use crate::{Error, Result};

/// 0 if a name is that of a real part, and 1 if of an imaginary part.
pub(super) fn part_named(name: &str) -> Option<usize> {
    let name = name.to_lowercase();
    let has = |short, long| words(&name).any(|word| word == short || word.starts_with(long));
    match (has("re", "real"), has("im", "imag")) {
        (true, false) => Some(0),
        (false, true) => Some(1),
        _ => None,
    }
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_alphabetic())
}

fn is_one_of(name: &str, known: &[&str]) -> bool {
    words(&name.to_lowercase()).any(|word| known.contains(&word))
}

/// Pairs the columns as `heading` names them, if it has a name for each. Otherwise the table stays as it is.
pub(super) fn by_heading(table: Array, heading: &str) -> Result<Array> {
    let Array { rows, columns, .. } = table;
    let separators: &[char] = if heading.contains([',', ';', '\t', '|']) { &[',', ';', '\t', '|'] } else { &[' '] };
    let mut names: Vec<_> = heading.split(separators).map(|name| name.trim_matches([' ', '"', '\''])).collect();
    names.retain(|name| !name.is_empty() && !name.eq_ignore_ascii_case("part"));
    if names.len() + 1 == columns && columns % 2 == 1 {
        names.insert(0, "index");
    }
    if table.complex || names.len() != columns {
        return Array::new(table.numbers, table.complex, &[rows, columns]);
    }
    let parts = [0, 1].map(|part| (0..columns).filter(|&c| part_named(names[c]) == Some(part)).collect::<Vec<_>>());
    let pairs = parts[0].len();
    if pairs == 0 || pairs != parts[1].len() {
        return match names.iter().find(|name| is_one_of(name, &["phase", "arg", "argument", "angle"])) {
            Some(name) => {
                Err(Error::Layout(format!("the column `{}` is an angle: give real and imaginary parts", excerpt(name))))
            }
            None => Array::new(table.numbers, false, &[rows, columns]),
        };
    }
    // A row that was lost or sorted elsewhere would change the vector without a trace.
    for column in (0..columns).filter(|&c| part_named(names[c]).is_none()) {
        if is_one_of(names[column], &["index", "idx", "i", "j", "k", "n", "row", "entry", "component"])
            && let Some(row) = table.index_break(column)
        {
            let (name, row) = (excerpt(names[column]), row + 1);
            return Err(Error::Layout(format!(
                "`{name}` does not count up in row {row}: rows are missing or out of order"
            )));
        }
    }
    let paired = table.select(rows, 2 * pairs, &|row, column| row * columns + parts[column % 2][column / 2]);
    Array::new(paired.numbers, true, &[rows, pairs])
}
