//! A multiplet as a script for PARI/GP.

use num_bigint::BigInt;

use super::correlations::{pair_position, triple_positions};
use super::draft::{Axis, Table};
use super::{ExactMultiplet, Place};
use crate::json::list;

/// So many numbers in one statement keep GP within its default stack.
const NUMBERS_IN_A_STATEMENT: usize = 1024;

impl ExactMultiplet {
    /// A PARI/GP script that defines the fields, and functions for the exact overlaps and
    /// projectors.
    ///
    /// The script's opening comment lists all that it defines. Writing it proves nothing.
    pub fn to_gp(&self) -> String {
        let draft = &self.draft;
        let mut data = Statements::default();
        data.assign("dimension", draft.dimension);
        data.assign("discriminant", draft.discriminant);
        data.assign("classes", draft.classes);
        data.assign("degrees", list(draft.axes.iter().map(|axis| axis.degree)));
        data.assign("sic_axes", "vector(#degrees)");
        for (number, axis) in (1..).zip(&draft.axes) {
            data.assign(&format!("sic_axes[{number}]"), axis_text(axis));
        }

        let d = draft.dimension;
        data.assign("sic_points", self.places.points().len());
        data.assign("sic_plane", "vector(dimension)");
        for (number, row) in (1..).zip(self.places.plane().chunks_exact(d)) {
            data.assign(
                &format!("sic_plane[{number}]"),
                list(row.iter().map(signed)),
            );
        }

        let blocks = draft.traces.coordinates.chunks(NUMBERS_IN_A_STATEMENT);
        data.assign("sic_basis", pairs_text(&draft.traces.basis));
        data.assign("sic_block", NUMBERS_IN_A_STATEMENT);
        data.assign("sic_traces", format!("vector({})", blocks.len()));
        for (number, block) in (1..).zip(blocks) {
            data.assign(&format!("sic_traces[{number}]"), pairs_text(block));
        }
        include_str!("script.gp").replace("\\\\ DATA", data.0.trim_end())
    }
}

#[derive(Default)]
struct Statements(String);

impl Statements {
    fn assign(&mut self, name: &str, value: impl std::fmt::Display) {
        self.0 += &format!("{name} = {value};\n");
    }
}

/// The position counted from 1, with the place's sign.
fn signed(place: &Place) -> i64 {
    let position = place.position() as i64 + 1;
    if place.is_negated() {
        -position
    } else {
        position
    }
}

fn pairs_text(pairs: &[[BigInt; 2]]) -> String {
    list(pairs.iter().map(list))
}

/// The step's classes, matrices and power, and then the sum, the pairs and the triples.
fn axis_text(axis: &Axis) -> String {
    let n = axis.degree;
    let matrices = axis.step.matrices.iter();
    list([
        list(&axis.step.classes),
        list(matrices.map(|[[a, b], [c, e]]| format!("[{a},{b};{c},{e}]"))),
        axis.step.power.to_string(),
        list(&axis.sum),
        table_text(&axis.pairs, (0..n).map(|g| pair_position(n, g))),
        table_text(&axis.triples, triple_positions(n).into_iter()),
    ])
}

/// The basis, the coordinates, and where each correlation is among those.
fn table_text(table: &Table, positions: impl Iterator<Item = usize>) -> String {
    list([
        pairs_text(&table.basis),
        pairs_text(&table.coordinates),
        list(positions.map(|position| position + 1)),
    ])
}
