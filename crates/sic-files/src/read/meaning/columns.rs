//! Which named columns hold the entries, and in which order.

use std::collections::HashSet;

use super::coordinates::{Polar, from_bloch_vectors};
use super::indices::{index_break, on_grid};
use super::names::{MODULI, bloch_axes, first_hole, listed};
use crate::error::excerpt;
use crate::read::data::{Array, Fault};
use crate::read::formula::Demand;
use crate::read::label::{Role, numbers, role, subject, words};
use crate::{Error, Result};

/// Names that a column of entries may have, beside columns of something else.
const ENTRY_NAMES: [&str; 7] = ["psi", "ψ", "fiducial", "state", "value", "values", "ket"];

/// An array whose second axis has names. Any further axes lie inside each cell.
pub(super) struct Columns<'a> {
    array: &'a Array,
    names: &'a [String],
    roles: Vec<Role>,
    holes: &'a [(usize, Fault)],
    rows: usize,
    /// The size of the further axes.
    inner: usize,
}

impl<'a> Columns<'a> {
    pub(super) fn new(array: &'a Array, names: &'a [String], holes: &'a [(usize, Fault)]) -> Self {
        let inner = array.shape[2..].iter().product();
        let mut columns = Self {
            array,
            names,
            roles: Vec::new(),
            holes,
            rows: array.shape[0],
            inner,
        };
        columns.roles = (0..names.len())
            .map(|column| columns.role_of(column))
            .collect();
        columns
    }

    /// The role of a name, if the numbers below it can have that role.
    fn role_of(&self, column: usize) -> Role {
        let name = self.names[column].to_lowercase();
        let has = |other: &str| {
            self.names
                .iter()
                .any(|name| name.eq_ignore_ascii_case(other))
        };
        // Without an angle, `r` and `i` are the two parts.
        let is_r_and_i = || {
            self.names.len() <= 3
                && has("r")
                && has("i")
                && self.names.iter().all(|name| role(name) != Role::Angle)
        };
        let is_whole = || {
            self.inner == 1
                && self
                    .cells(column)
                    .all(|cell| self.array.whole_number(cell).is_some())
        };
        match role(&self.names[column]) {
            _ if self.is_complex(column) => Role::Unknown,
            _ if name == "r" && is_r_and_i() => Role::Real,
            _ if name == "i" && is_r_and_i() => Role::Imaginary,
            Role::Unknown
                if ["a", "b", "p1", "p2"].contains(&name.as_str())
                    && self.names.len() > 2
                    && is_whole() =>
            {
                Role::Index
            }
            Role::Index if !is_whole() && !name.contains("index") => Role::Unknown,
            role => role,
        }
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = usize> + use<> {
        let inner = self.inner;
        let row_step = inner * self.names.len();
        (0..self.rows * inner).map(move |k| k / inner * row_step + column * inner + k % inner)
    }

    fn is_complex(&self, column: usize) -> bool {
        self.array.complex
            && self
                .cells(column)
                .any(|cell| !self.array.entry(cell).im.is_zero())
    }

    /// Whether a column has imaginary parts, be they all zero.
    fn is_written_complex(&self, column: usize) -> bool {
        self.array.complex
            && self
                .cells(column)
                .any(|cell| !self.array.entry(cell).is_real())
    }

    fn has_hole(&self, column: usize) -> bool {
        self.holes
            .binary_search_by_key(&column, |(holed, _)| *holed)
            .is_ok()
    }

    fn with_role(&self, wanted: &[Role]) -> Vec<usize> {
        (0..self.names.len())
            .filter(|&column| wanted.contains(&self.roles[column]))
            .collect()
    }

    /// These columns, as an array of their own.
    fn taken(&self, columns: &[usize]) -> Array {
        let mut shape = self.array.shape.clone();
        shape[1] = columns.len();
        self.array.select(shape, &|cell| {
            let row = cell / self.inner / columns.len();
            let column = cell / self.inner % columns.len();
            (row * self.names.len() + columns[column]) * self.inner + cell % self.inner
        })
    }

    /// The entries and the notes, or `None` if the names say nothing about the numbers.
    pub(super) fn entries(&self, demand: Demand<'_>) -> Result<Option<(Array, Vec<String>)>> {
        let mut notes = Vec::new();
        let (used, mut array) = if !self.with_role(&[Role::Imaginary]).is_empty() {
            self.cartesian()?
        } else if let Some(axes) =
            bloch_axes(self.names).filter(|_| !self.array.complex && self.inner == 1)
        {
            first_hole(self.holes, &|column| axes.contains(&column))?;
            notes.push("read as Bloch vectors".to_owned());
            return Ok(Some((
                from_bloch_vectors(&self.taken(&axes), demand)?,
                notes,
            )));
        } else if !self.array.complex && !self.with_role(&[Role::Angle]).is_empty() {
            self.polar(demand, &mut notes)?
        } else if let Some(columns) = self.plain()? {
            let taken: HashSet<usize> = columns.iter().copied().collect();
            first_hole(self.holes, &|column| taken.contains(&column))?;
            let array = self.taken(&columns);
            (columns, array)
        } else {
            return Ok(None);
        };
        let mut is_used = vec![false; self.names.len()];
        for column in used {
            is_used[column] = true;
        }
        let others = (0..self.names.len())
            .filter(|&column| !is_used[column] && self.roles[column] != Role::Index);
        let others = listed(others.map(|column| self.names[column].as_str()));
        notes.extend((!others.is_empty()).then(|| format!("left out the columns {others}")));
        if array.shape[1] == 1 {
            array.shape.remove(1);
        }
        Ok(Some((self.indexed(array)?, notes)))
    }

    /// Columns in the order of the numbers in their names, if those count one thing. Otherwise they stay as they are.
    fn ordered(&self, mut columns: Vec<usize>) -> Result<Vec<usize>> {
        let Some(&first) = columns.first() else {
            return Ok(columns);
        };
        let stem = subject(&self.names[first]);
        if columns
            .iter()
            .any(|&column| subject(&self.names[column]) != stem)
        {
            return Ok(columns);
        }
        columns.sort_by_cached_key(|&column| numbers(&self.names[column]));
        let counts: Vec<_> = columns
            .iter()
            .map(|&column| numbers(&self.names[column]))
            .collect();
        let single: Option<Vec<u64>> = counts
            .iter()
            .map(|count| (count.len() == 1).then(|| count[0]))
            .collect();
        match single.filter(|counts| counts.len() > 1) {
            Some(counts)
                if (counts[0] > 1 || counts.windows(2).any(|pair| pair[1] - pair[0] != 1))
                    && !is_grid(&counts) =>
            {
                let names = listed(columns.iter().map(|&column| self.names[column].as_str()));
                Err(Error::Layout(format!(
                    "the columns {names} do not count up: some are missing or repeated"
                )))
            }
            _ => Ok(columns),
        }
    }

    fn cartesian(&self) -> Result<(Vec<usize>, Array)> {
        let real = self.ordered(self.with_role(&[Role::Real]))?;
        let mut imaginary = self.ordered(self.with_role(&[Role::Imaginary]))?;
        let key = |column: usize| (subject(&self.names[column]), numbers(&self.names[column]));
        if real.len() > 1 && real.len() == imaginary.len() {
            // Give the imaginary parts the order that the real parts of the same names have.
            let mut ranks: Vec<usize> = (0..real.len()).collect();
            ranks.sort_by_cached_key(|&place| key(real[place]));
            let mut sorted = imaginary.clone();
            sorted.sort_by_cached_key(|&column| key(column));
            for (place, column) in ranks.into_iter().zip(sorted) {
                imaginary[place] = column;
            }
        }
        let matched = real.len() == 1
            || real
                .iter()
                .zip(&imaginary)
                .all(|(&re, &im)| key(re) == key(im));
        if real.len() != imaginary.len() || !matched {
            return Err(Error::Layout(
                "a column of real parts, or one of imaginary parts, is missing".into(),
            ));
        }
        first_hole(self.holes, &|column| self.roles[column].is_part())?;
        let mut shape = self.array.shape.clone();
        shape[1] = real.len();
        let mut parts = Vec::with_capacity(2 * self.rows * real.len() * self.inner);
        for row in 0..self.rows {
            for (re, im) in real.iter().zip(&imaginary) {
                for inner in 0..self.inner {
                    let cell =
                        |column: &usize| (row * self.names.len() + column) * self.inner + inner;
                    parts.extend([re, im].map(|column| cell(column) * self.array.width()));
                }
            }
        }
        let array = Array::new(
            self.array.numbers.gather(&mut parts.into_iter()),
            true,
            shape,
        );
        Ok(([real, imaginary].concat(), array))
    }

    fn polar(&self, demand: Demand<'_>, notes: &mut Vec<String>) -> Result<(Vec<usize>, Array)> {
        let angles = self.ordered(self.with_role(&[Role::Angle]))?;
        let name = &self.names[angles[0]];
        let kind = MODULI
            .into_iter()
            .find(|&kind| self.with_role(&[kind]).len() == angles.len());
        let is_one_angle = angles
            .iter()
            .all(|&column| words(&self.names[column]) == words(name));
        let Some(kind) = kind.filter(|_| is_one_angle) else {
            let name = excerpt(name);
            return Err(Error::Layout(format!(
                "the column `{name}` is an angle, but no column of moduli goes with it"
            )));
        };
        let moduli = self.ordered(self.with_role(&[kind]))?;
        first_hole(self.holes, &|column| {
            [kind, Role::Angle].contains(&self.roles[column])
        })?;
        let polar = Polar {
            moduli: self.taken(&moduli),
            squared: kind == Role::Probability,
            angles: self.taken(&angles),
            name,
        };
        let (array, unit) = polar.entries(demand)?;
        notes.push(format!(
            "read as {} and angles in {unit}",
            if polar.squared {
                "squared moduli"
            } else {
                "moduli"
            }
        ));
        Ok(([moduli, angles].concat(), array))
    }

    /// The columns that hold the entries as they are, or `None` if no name says more than that.
    fn plain(&self) -> Result<Option<Vec<usize>>> {
        let has_words = |column: &usize| self.has_hole(*column);
        let mut columns = self.with_role(&[Role::Unknown, Role::Amplitude, Role::Real]);
        let is_numbered = |column: &usize| !numbers(&self.names[*column]).is_empty();
        let is_entry = |column: &usize| {
            words(&self.names[*column])
                .iter()
                .any(|word| ENTRY_NAMES.contains(&word.as_str()))
                || role(&self.names[*column]) == Role::Amplitude
        };
        let complex: Vec<usize> = columns
            .iter()
            .copied()
            .filter(|&column| self.is_written_complex(column))
            .collect();
        if columns.iter().filter(|column| is_numbered(column)).count() > 1
            && complex.iter().all(is_numbered)
        {
            columns.retain(is_numbered);
        } else if !complex.is_empty() && complex.len() < columns.len() {
            let unexplained = columns
                .iter()
                .filter(|column| complex.binary_search(column).is_err() && !has_words(column));
            let unexplained = listed(unexplained.map(|&column| self.names[column].as_str()));
            if !unexplained.is_empty() && !complex.iter().all(is_entry) {
                return Err(Error::Ambiguous(format!(
                    "the real columns {unexplained} may or may not be entries: remove them, or choose a column with --variable"
                )));
            }
            columns = complex;
        }
        let names = listed(self.names.iter().map(String::as_str));
        if columns.is_empty() {
            return Err(Error::Layout(format!(
                "none of the columns {names} holds entries: give real and imaginary parts"
            )));
        } else if !self.array.complex
            && !self.with_role(&[Role::Real]).is_empty()
            && self.names.len() > 1
            && columns.len() == 1
        {
            return Err(Error::Layout(
                "the column of imaginary parts is missing".into(),
            ));
        }
        let numbered = columns.iter().all(is_numbered);
        let columns = self.ordered(columns)?;
        Ok((numbered || columns.len() < self.names.len()).then_some(columns))
    }

    /// Checks the rows against the columns that count them, and gives them further axes if there are several such.
    fn indexed(&self, array: Array) -> Result<Array> {
        let values = |column| {
            self.cells(column)
                .map(|cell| self.array.whole_number(cell))
                .collect::<Vec<_>>()
        };
        let mut indices = self.with_role(&[Role::Index]);
        indices.retain(|&column| !self.has_hole(column));
        let is_constant = |column: usize| values(column).windows(2).all(|pair| pair[0] == pair[1]);
        let counted = indices
            .iter()
            .any(|&column| index_break(&values(column)).is_none());
        let is_main = |column: usize| {
            self.names[column].is_empty() || self.names[column].to_lowercase().contains("index")
        };
        indices.retain(|&column| {
            index_break(&values(column)).is_some() && (is_main(column) || !is_constant(column))
        });
        match indices[..] {
            [] => Ok(array),
            [column, ..] if indices.len() == 1 && !counted || is_main(column) => {
                // A row that was lost or sorted elsewhere would change the vector without a trace.
                let name = if self.names[column].is_empty() {
                    "the index".into()
                } else {
                    format!("`{}`", excerpt(&self.names[column]))
                };
                let row = index_break(&values(column)).unwrap_or(0) + 1;
                Err(Error::Layout(format!(
                    "{name} does not count up in row {row}: rows are missing or out of order"
                )))
            }
            [_, _, ..] if array.shape.len() == 1 && indices.len() <= 3 => {
                // The index of an entry within its vector runs fastest, wherever its column stands.
                indices.sort_by_key(|&column| {
                    words(&self.names[column]).iter().any(|word| {
                        ["component", "entry", "element", "col", "column"].contains(&word.as_str())
                    })
                });
                on_grid(&array, &indices.into_iter().map(values).collect::<Vec<_>>())
            }
            _ => Ok(array),
        }
    }
}

/// Whether numbers such as 00, 01, 10, 11 are all the places of a square, or all the strings of some bits.
fn is_grid(counts: &[u64]) -> bool {
    let side = counts.len().isqrt() as u64;
    let first = counts[0] % 10;
    let square = (0..side * side).map(|place| 10 * (place / side + first) + place % side + first);
    let bits = (0..counts.len()).filter_map(|place| format!("{place:b}").parse::<u64>().ok());
    square.eq(counts.iter().copied())
        || (counts.len().is_power_of_two() && bits.eq(counts.iter().copied()))
}
