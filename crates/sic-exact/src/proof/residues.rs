//! The images of the field's numbers modulo one prime.
//!
//! Each element e of the group names the homomorphism that takes x_a to the e_a-th root of its cycle. Writing α\[e\]
//! for the image of α, (σ^g α)\[e\] = α\[e + g\].

use std::cell::OnceCell;

use fib_lucas::Golden;

use crate::draft::{Draft, Element};
use crate::group::Group;
use crate::modular::Field;
use crate::modular::polynomial::{derivative, evaluate};
use crate::{Check, Result};

/// On each axis, the pairs (r, 1/P′(r)) for the roots r in the order that the automorphism visits them.
pub(crate) struct Cycles {
    field: Field,
    axes: Vec<Vec<(u64, u64)>>,
}

impl Cycles {
    /// Checks that each automorphism takes the given root through n distinct roots and back.
    pub(crate) fn new(draft: &Draft, field: Field, starts: &[u64]) -> Result<Self> {
        let mut axes = Vec::new();
        for (a, (axis, &start)) in draft.axes.iter().zip(starts).enumerate() {
            let fails = |what| {
                Check::Automorphisms.fails(format!("on axis {a}, modulo {}, {what}", field.p))
            };
            let (p, q) = (
                field.residues(&axis.polynomial),
                field.residues(&axis.automorphism),
            );
            let (n, slope) = (axis.degree(), derivative(&field, &p));
            let (mut cycle, mut root) = (Vec::with_capacity(n), field.word(start));
            for i in 0..n {
                let inverse = field.invert(evaluate(&field, &slope, root));
                let Some(inverse) = inverse.filter(|_| evaluate(&field, &p, root) == 0) else {
                    return Err(fails(match i {
                        0 => "the stated root is not a simple root of the polynomial",
                        _ => "the automorphism takes a root to a number that is not a simple root",
                    }));
                };
                cycle.push((root, inverse));
                root = field.mul(evaluate(&field, &q, root), inverse);
                // A first return after n steps makes the roots on the way distinct.
                if (root == cycle[0].0) != (i == n - 1) {
                    return Err(fails(
                        "the automorphism does not permute the roots in one cycle",
                    ));
                }
            }
            if a == 0 && field.add(cycle[0].0, cycle[n / 2].0) != 0 {
                return Err(fails("half a turn is not x ↦ −x"));
            }
            axes.push(cycle);
        }
        Ok(Self { field, axes })
    }
}

/// The images of the seeds under every homomorphism, each worked out when it is first needed.
pub(super) struct Residues<'a> {
    pub(super) draft: &'a Draft,
    pub(super) field: Field,
    pub(super) group: Group,
    cycles: &'a Cycles,
    /// For each axis, the matrix of r_i^m / P′(r_i).
    matrices: OnceCell<Vec<Vec<Vec<u64>>>>,
    seeds: Vec<OnceCell<Vec<u64>>>,
}

impl<'a> Residues<'a> {
    pub(super) fn new(draft: &'a Draft, cycles: &'a Cycles) -> Self {
        let seeds = vec![OnceCell::new(); draft.seeds.len()];
        Self {
            draft,
            field: cycles.field,
            group: draft.group(),
            cycles,
            matrices: OnceCell::new(),
            seeds,
        }
    }

    /// (Y/δ)\[e\] for all e.
    pub(super) fn quotient(&self, numerator: &[Golden]) -> Vec<u64> {
        let field = self.field;
        let matrix = |cycle: &Vec<(u64, u64)>| {
            cycle
                .iter()
                .map(|&(root, inverse)| field.geometric(inverse, root).take(cycle.len()).collect())
                .collect()
        };
        let matrices = self
            .matrices
            .get_or_init(|| self.cycles.axes.iter().map(matrix).collect());
        // Each step evaluates the last axis and moves it to the front, so all of them restore the order.
        matrices
            .iter()
            .rev()
            .fold(field.residues(numerator), |values, matrix| {
                let mut next = Vec::with_capacity(values.len());
                for row in matrix {
                    next.extend(
                        values
                            .chunks_exact(row.len())
                            .map(|line| field.dot(line.iter().zip(row))),
                    );
                }
                next
            })
    }

    pub(super) fn seed(&self, seed: usize) -> &[u64] {
        self.seeds[seed].get_or_init(|| self.quotient(&self.draft.seeds[seed]))
    }

    /// (σ^h α)\[e\] for all e.
    pub(super) fn shifted(&self, element: &Element, h: usize) -> impl Iterator<Item = u64> {
        let values = self.seed(element.seed);
        self.group
            .translation(self.group.add(self.group.index(&element.shift), h))
            .into_iter()
            .map(|e| values[e])
    }

    /// ψ_j\[e\] for all j.
    pub(super) fn vector(&self, e: usize) -> Vec<u64> {
        let moved = self.group.translation(e);
        self.draft
            .entries
            .iter()
            .map(|entry| self.seed(entry.seed)[moved[self.group.index(&entry.shift)]])
            .collect()
    }
}
