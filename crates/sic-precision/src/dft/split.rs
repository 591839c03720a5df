//! A composite length n₁n₂, as a two-dimensional transform.
//!
//! The input is laid out in n₂ rows of n₁. Each row is transformed, and then each column.
//!
//! - In Cooley and Tukey's method, input j₁n₂ + j₂ stands at j₁ in row j₂, and output k₁ + n₁k₂
//!   at k₂ in column k₁. The product of those indices has a cross term j₂k₁, so between the two
//!   passes each entry is multiplied by a *twiddle* e^(−2πi·j₂k₁/n₁n₂).
//! - If n₁ and n₂ are coprime, Good and Thomas's method puts input j₁n₂ + j₂n₁ there, and finds
//!   output k by its remainders k₁ and k₂ modulo n₁ and n₂. Then there is no cross term.

use super::shape::{Shape, coprime};
use super::twiddles::Twiddles;
use super::{Node, gather, scatter};
use crate::fixed::Kernels;
use crate::interrupt::count_work;

pub(super) struct Split {
    n1: usize,
    n2: usize,
    /// The transforms of a row and of a column.
    first: Node,
    second: Node,
    /// Where each input comes from, row by row.
    sources: Vec<u32>,
    /// Where each output goes, column by column.
    targets: Vec<u32>,
    twiddles: Option<Twiddles>,
}

impl Split {
    pub(super) fn new(first: &Shape, second: &Shape, width: usize) -> Self {
        let n1 = first.len;
        let n2 = second.len;
        let len = n1 * n2;
        let coprime = coprime(first, second);

        let row_step = if coprime { n1 } else { 1 };
        let mut sources = Vec::with_capacity(len);
        for j2 in 0..n2 {
            sources.extend((0..n1).map(|j1| ((j1 * n2 + j2 * row_step) % len) as u32));
        }

        let mut targets = vec![0; len];
        for k in 0..len {
            let k1 = k % n1;
            let k2 = if coprime { k % n2 } else { k / n1 };
            targets[k1 * n2 + k2] = k as u32;
        }

        Self {
            n1,
            n2,
            first: Node::new(first, width),
            second: Node::new(second, width),
            sources,
            targets,
            twiddles: (!coprime).then(|| Twiddles::roots(len, width)),
        }
    }

    /// All the rows, one column, and what the shorter transforms need.
    pub(super) fn scratch_len(&self) -> usize {
        (self.n1 + 1) * self.n2 + self.first.scratch_len().max(self.second.scratch_len())
    }

    pub(super) fn run(&self, kernels: &Kernels, data: &mut [u64], scratch: &mut [u64]) {
        let Self { n1, n2, .. } = *self;
        let size = 2 * kernels.width;
        let (rows, scratch) = scratch.split_at_mut(data.len());
        let (column, scratch) = scratch.split_at_mut(n2 * size);

        // Gather and transform each row.
        let row_sources = self.sources.chunks_exact(n1);
        for (row, sources) in rows.chunks_exact_mut(n1 * size).zip(row_sources) {
            gather(row, data, size, sources.iter().map(|&index| index as usize));
            self.first.run(kernels, row, scratch);
            count_work(row.len());
        }

        // Copy out each column with its twiddles, transform it, and scatter it.
        for (k1, targets) in self.targets.chunks_exact(n2).enumerate() {
            let places = column.chunks_exact_mut(size);
            for (j2, (out, row)) in places.zip(rows.chunks_exact(n1 * size)).enumerate() {
                let entry = &row[k1 * size..][..size];
                match &self.twiddles {
                    Some(twiddles) if j2 * k1 > 0 => {
                        kernels.multiply(out, entry, twiddles.get(j2 * k1))
                    }
                    _ => out.copy_from_slice(entry),
                }
            }
            self.second.run(kernels, column, scratch);
            let targets = targets.iter().map(|&index| index as usize);
            scatter(data, column, size, targets);
        }
    }
}
