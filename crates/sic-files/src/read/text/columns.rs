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

/// The names in the line above a table, which may just as well be a title.
pub(super) struct Heading<'a> {
    names: Vec<&'a str>,
    /// Whether more than spaces set the names apart, which makes it likelier that they are names.
    separated: bool,
}

impl<'a> Heading<'a> {
    pub(super) fn new(line: &'a str) -> Self {
        const SEPARATORS: &[char] = &[',', ';', '\t', '|'];
        let separated = line.contains(SEPARATORS);
        let names = line
            .split(if separated { SEPARATORS } else { &[' '] })
            .map(|name| name.trim_matches([' ', '"', '\'']));
        Self {
            names: names
                .filter(|name| !name.is_empty() && !name.eq_ignore_ascii_case("part"))
                .collect(),
            separated,
        }
    }

    /// The columns of real parts, and those of imaginary parts.
    fn parts(&self) -> [Vec<usize>; 2] {
        [0, 1].map(|part| {
            (0..self.names.len())
                .filter(|&column| part_named(self.names[column]) == Some(part))
                .collect()
        })
    }

    /// The first column after all the parts, if there is one. From there on a row may hold words.
    pub(super) fn remarks_from(&self) -> Option<usize> {
        let [re, im] = self.parts();
        Some(re.last()?.max(im.last()?) + 1)
            .filter(|&from| self.separated && from < self.names.len())
    }

    /// Pairs the columns as they are named, if each has a name. Otherwise the table stays as it is.
    pub(super) fn pair(mut self, table: Array) -> Result<Array> {
        let Array {
            rows,
            columns,
            complex,
            ..
        } = table;
        if self.remarks_from().is_some_and(|from| from <= columns) {
            self.names.truncate(columns);
        }
        if self.names.len() + 1 == columns && columns % 2 == 1 {
            self.names.insert(0, "index");
        }
        let (names, parts) = (&self.names, self.parts());
        let pairs = parts[0].len();
        let named = !complex && names.len() == columns;
        if !named || pairs == 0 || pairs != parts[1].len() {
            if let Some(name) = names
                .iter()
                .find(|name| named && is_one_of(name, &["phase", "arg", "argument", "angle"]))
            {
                let name = excerpt(name);
                return Err(Error::Layout(format!(
                    "the column `{name}` is an angle: give real and imaginary parts"
                )));
            } else if !complex
                && columns == 2
                && names
                    .first()
                    .is_some_and(|name| is_one_of(name, &["index"]))
                && pairs + parts[1].len() > 0
            {
                return Err(Error::Layout(
                    "the column of real parts, or that of imaginary parts, is missing or empty"
                        .into(),
                ));
            }
            return Array::new(table.numbers, complex, &[rows, columns]);
        }
        // A row that was lost or sorted elsewhere would change the vector without a trace.
        for (column, name) in names
            .iter()
            .enumerate()
            .filter(|(_, name)| part_named(name).is_none())
        {
            if is_one_of(
                name,
                &[
                    "index",
                    "idx",
                    "i",
                    "j",
                    "k",
                    "n",
                    "row",
                    "entry",
                    "component",
                ],
            ) && let Some(row) = table.index_break(column)
            {
                let (name, row) = (excerpt(name), row + 1);
                return Err(Error::Layout(format!(
                    "`{name}` does not count up in row {row}: rows are missing or out of order"
                )));
            }
        }
        let paired = table.select(rows, 2 * pairs, &|row, column| {
            row * columns + parts[column % 2][column / 2]
        });
        Array::new(paired.numbers, true, &[rows, pairs])
    }
}
