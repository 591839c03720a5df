//! The columns of a table, each with the role that its name and its numbers give it.

use crate::read::data::{Array, Fault};
use crate::read::label::{Role, role};
use crate::read::meaning::names::listed;

/// The names of the two indices of a displacement.
const DISPLACEMENT_NAMES: [&str; 4] = ["a", "b", "p1", "p2"];

/// An array whose second axis has names. Any further axes lie inside each cell.
pub(super) struct Columns<'a> {
    pub(super) array: &'a Array,
    pub(super) names: &'a [String],
    pub(super) roles: Vec<Role>,
    pub(super) holes: &'a [(usize, Fault)],
    /// The size of the further axes.
    pub(super) inner: usize,
}

/// Entries, and the columns that they were made of.
pub(super) struct Taken {
    pub(super) used: Vec<usize>,
    pub(super) entries: Array,
}

impl<'a> Columns<'a> {
    pub(super) fn new(array: &'a Array, names: &'a [String], holes: &'a [(usize, Fault)]) -> Self {
        let mut columns = Self {
            array,
            names,
            roles: Vec::new(),
            holes,
            inner: array.shape[2..].iter().product(),
        };
        columns.roles = (0..names.len())
            .map(|column| columns.role_of(column))
            .collect();
        columns
    }

    /// The role of a name, if the numbers below it can have that role.
    fn role_of(&self, column: usize) -> Role {
        if self.is_complex(column) {
            return Role::Unknown;
        }
        let name = self.names[column].to_lowercase();
        match role(&self.names[column]) {
            // On their own, `a` and `b` are rather the two parts.
            Role::Unknown
                if DISPLACEMENT_NAMES.contains(&name.as_str())
                    && self.names.len() > 2
                    && self.is_whole(column) =>
            {
                Role::Index
            }
            Role::Index if !self.is_whole(column) && !name.contains("index") => Role::Unknown,
            role => role,
        }
    }

    /// Where cell `place` of a table that has only these columns lies in the whole array.
    pub(super) fn source(&self, chosen: &[usize], place: usize) -> usize {
        let row = place / self.inner / chosen.len();
        let column = chosen[place / self.inner % chosen.len()];
        (row * self.names.len() + column) * self.inner + place % self.inner
    }

    /// Where the cells of a column lie in the array.
    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = usize> {
        (0..self.array.shape[0] * self.inner).map(move |place| self.source(&[column], place))
    }

    fn is_whole(&self, column: usize) -> bool {
        self.inner == 1
            && self
                .cells(column)
                .all(|cell| self.array.whole_number(cell).is_some())
    }

    fn is_complex(&self, column: usize) -> bool {
        self.array.complex
            && self
                .cells(column)
                .any(|cell| !self.array.entry(cell).im.is_zero())
    }

    /// Whether a column has imaginary parts, be they all zero.
    pub(super) fn is_written_complex(&self, column: usize) -> bool {
        self.array.complex
            && self
                .cells(column)
                .any(|cell| !self.array.entry(cell).is_real())
    }

    /// Whether a column has a cell that is no number.
    pub(super) fn has_hole(&self, column: usize) -> bool {
        self.holes
            .binary_search_by_key(&column, |(holed, _)| *holed)
            .is_ok()
    }

    /// Whether the first two cells of a column are numbers.
    pub(super) fn starts_with_numbers(&self, column: usize) -> bool {
        let mut first_two = self.cells(column).take(2);
        first_two.all(|cell| !self.array.entry(cell).re.is_absent())
    }

    pub(super) fn has_role(&self, wanted: Role) -> bool {
        self.roles.contains(&wanted)
    }

    pub(super) fn with_role(&self, wanted: &[Role]) -> Vec<usize> {
        (0..self.names.len())
            .filter(|&column| wanted.contains(&self.roles[column]))
            .collect()
    }

    /// The shape of a table that has so many of the columns.
    pub(super) fn shape_with(&self, columns: usize) -> Vec<usize> {
        let mut shape = self.array.shape.clone();
        shape[1] = columns;
        shape
    }

    /// These columns, as an array of their own.
    pub(super) fn array_of(&self, chosen: &[usize]) -> Array {
        self.array.select(self.shape_with(chosen.len()), &|place| {
            self.source(chosen, place)
        })
    }

    /// The names of these columns, for a message.
    pub(super) fn listed(&self, chosen: &[usize]) -> String {
        listed(chosen.iter().map(|&column| self.names[column].as_str()))
    }
}
