//! A composite length n₁n₂: Good and Thomas's method if the factors are coprime, and otherwise Cooley and Tukey's.

use super::shape::{Shape, coprime};
use super::twiddles::Twiddles;
use super::{Node, gather, scatter};
use crate::fixed::Kernels;
use crate::interrupt::count_work;

pub(super) struct Split {
    lens: (usize, usize),
    first: Node,
    second: Node,
    /// Where input (j₂, j₁) comes from, and where output (k₁, k₂) goes.
    sources: Vec<u32>,
    targets: Vec<u32>,
    twiddles: Option<Twiddles>,
}

impl Split {
    pub(super) fn new(first: &Shape, second: &Shape, width: usize) -> Self {
        let (n1, n2, len, coprime) = (
            first.len,
            second.len,
            first.len * second.len,
            coprime(first, second),
        );
        let source = |j1: usize, j2: usize| {
            if coprime {
                (j1 * n2 + j2 * n1) % len
            } else {
                j1 * n2 + j2
            }
        };
        let mut targets = vec![0; len];
        for k in 0..len {
            targets[k % n1 * n2 + if coprime { k % n2 } else { k / n1 }] = k as u32;
        }
        Self {
            lens: (n1, n2),
            first: Node::new(first, width),
            second: Node::new(second, width),
            sources: (0..len).map(|at| source(at % n1, at / n1) as u32).collect(),
            targets,
            twiddles: (!coprime).then(|| Twiddles::roots(len, width)),
        }
    }

    pub(super) fn scratch_len(&self) -> usize {
        (self.lens.0 + 1) * self.lens.1 + self.first.scratch_len().max(self.second.scratch_len())
    }

    pub(super) fn run(&self, kernels: &Kernels, data: &mut [u64], scratch: &mut [u64]) {
        let ((n1, n2), size) = (self.lens, 2 * kernels.width);
        let (rows, scratch) = scratch.split_at_mut(data.len());
        let (column, scratch) = scratch.split_at_mut(n2 * size);
        for (row, sources) in rows
            .chunks_exact_mut(n1 * size)
            .zip(self.sources.chunks_exact(n1))
        {
            gather(row, data, size, sources.iter().map(|&index| index as usize));
            self.first.run(kernels, row, scratch);
            count_work(row.len());
        }
        for (k1, targets) in self.targets.chunks_exact(n2).enumerate() {
            for (j2, (out, row)) in column
                .chunks_exact_mut(size)
                .zip(rows.chunks_exact(n1 * size))
                .enumerate()
            {
                let entry = &row[k1 * size..][..size];
                match &self.twiddles {
                    Some(twiddles) if j2 * k1 > 0 => {
                        kernels.multiply(out, entry, twiddles.get(j2 * k1))
                    }
                    _ => out.copy_from_slice(entry),
                }
            }
            self.second.run(kernels, column, scratch);
            scatter(
                data,
                column,
                size,
                targets.iter().map(|&index| index as usize),
            );
        }
    }
}
