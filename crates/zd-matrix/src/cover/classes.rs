//! Covering by structure: if s divides the top right entry of every element, then g takes the rows
//! a ≡ c (mod s) onto the rows a ≡ g₁₁·c (mod s).

use crate::arith::gcd;
use crate::{Modulus, Subgroup};

/// The action of a group that holds −1 on the classes of rows modulo the largest such s.
pub(super) struct RowClasses {
    d: Modulus,
    s: Modulus,
    /// The distinct g₁₁ modulo s.
    multipliers: Vec<u64>,
}

impl RowClasses {
    pub(super) fn new(group: &Subgroup) -> Self {
        let d = group.modulus();
        let top_right = group.generators().iter().map(|g| g.entries()[0][1]);
        let s = Modulus::known(top_right.fold(d.get(), gcd));
        let mut multipliers: Vec<_> = group
            .elements()
            .iter()
            .map(|g| s.reduce(g.entries()[0][0]))
            .collect();
        multipliers.sort_unstable();
        multipliers.dedup();
        Self { d, s, multipliers }
    }

    /// The rows of a class, each as the lesser of ±a.
    fn rows(&self, class: u64) -> impl Iterator<Item = u64> + '_ {
        (class..self.d.get())
            .step_by(self.s.get() as usize)
            .map(|a| a.min(self.d.neg(a)))
    }

    /// Visits the classes that are not yet settled, and settles the orbit of each that `accept`
    /// returns true for.
    fn settle(&self, mut accept: impl FnMut(u64) -> bool) -> Vec<bool> {
        let mut settled = vec![false; self.s.get() as usize];
        for class in 0..self.s.get() {
            if !settled[class as usize] && accept(class) {
                for &multiplier in &self.multipliers {
                    settled[self.s.mul(multiplier, class) as usize] = true;
                }
            }
        }
        settled
    }

    /// The rows of one class from each orbit, in increasing order.
    pub(super) fn cover(&self) -> Vec<u64> {
        let mut rows = Vec::new();
        self.settle(|class| {
            rows.extend(self.rows(class));
            true
        });
        rows.sort_unstable();
        rows.dedup();
        rows
    }

    /// The rows in 0..=d/2 whose class is not the image of one that lies wholly in ±`rows`.
    pub(super) fn unsettled(&self, rows: &[u64]) -> impl Iterator<Item = u64> + use<> {
        let d = self.d;
        let s = self.s;
        let mut chosen = vec![false; d.get() as usize / 2 + 1];
        for &a in rows {
            chosen[a.min(d.neg(a)) as usize] = true;
        }
        let settled = self.settle(|class| self.rows(class).all(|a| chosen[a as usize]));
        (0..=d.get() / 2).filter(move |&a| !settled[s.reduce(a) as usize])
    }
}
