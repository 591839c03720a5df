//! The images of the field's numbers modulo one prime.
//!
//! Each element e of the group names a *reduction*: the homomorphism to Z/p that takes each x_a to
//! the root at position e_a of its cycle. Write α\[e\] for the image of α. An automorphism moves
//! along the cycles, so (σ^g α)\[e\] = α\[e + g\]. Thus one table of (Y/δ)\[e\] gives all the
//! reductions of all the conjugates of Y/δ, with no arithmetic in the field itself.

use std::cell::OnceCell;

use fib_lucas::Golden;

use super::cycles::{Cycles, Root};
use crate::draft::{Draft, Element};
use crate::group::Group;
use crate::modular::Field;

/// The matrix of r_i^m / P′(r_i) for one axis, as a list of rows i.
type Evaluation = Vec<Vec<u64>>;

/// The images of each Y/δ under every reduction. Each table is worked out when it is first needed.
pub(super) struct Residues<'a> {
    pub(super) draft: &'a Draft,
    pub(super) field: Field,
    pub(super) group: Group,
    cycles: &'a Cycles,
    evaluations: OnceCell<Vec<Evaluation>>,
    quotients: Vec<OnceCell<Vec<u64>>>,
}

impl<'a> Residues<'a> {
    pub(super) fn new(draft: &'a Draft, cycles: &'a Cycles) -> Self {
        Self {
            draft,
            field: cycles.field,
            group: draft.group(),
            cycles,
            evaluations: OnceCell::new(),
            quotients: vec![OnceCell::new(); draft.seeds.len()],
        }
    }

    /// (Y/δ)\[e\] for all e, where Y is any polynomial in the generators.
    pub(super) fn over_delta(&self, numerator: &[Golden]) -> Vec<u64> {
        let field = self.field;
        let mut values = field.residues(numerator);
        // Each step evaluates the last axis and moves it to the front, so all of them together
        // restore the order.
        for matrix in self.evaluations().iter().rev() {
            let mut next = Vec::with_capacity(values.len());
            for row in matrix {
                let lines = values.chunks_exact(row.len());
                next.extend(lines.map(|line| field.dot(line.iter().zip(row))));
            }
            values = next;
        }
        values
    }

    /// (Y/δ)\[e\] for all e, where Y is the draft's numerator at this position.
    pub(super) fn quotient(&self, position: usize) -> &[u64] {
        self.quotients[position].get_or_init(|| self.over_delta(&self.draft.seeds[position]))
    }

    /// (σ^h α)\[e\] for all e, where α is the element.
    pub(super) fn shifted(&self, element: &Element, h: usize) -> impl Iterator<Item = u64> {
        let values = self.quotient(element.seed);
        let shift = self.group.add(self.group.index(&element.shift), h);
        self.group.translation(shift).into_iter().map(|e| values[e])
    }

    /// ψ_j\[e\] for all j.
    pub(super) fn vector(&self, e: usize) -> Vec<u64> {
        let plus_e = self.group.translation(e);
        self.draft
            .entries
            .iter()
            .map(|entry| self.quotient(entry.seed)[plus_e[self.group.index(&entry.shift)]])
            .collect()
    }

    fn evaluations(&self) -> &[Evaluation] {
        self.evaluations.get_or_init(|| {
            let cycles = self.cycles.axes.iter();
            cycles.map(|cycle| evaluation(self.field, cycle)).collect()
        })
    }
}

/// The matrix that takes the coefficients of a polynomial F to F(r)/P′(r) at each root r.
fn evaluation(field: Field, cycle: &[Root]) -> Evaluation {
    let mut rows = Vec::with_capacity(cycle.len());
    for root in cycle {
        let row = field.geometric(root.inverse_slope, root.value);
        rows.push(row.take(cycle.len()).collect());
    }
    rows
}
