//! Pieces of the kernel for the benchmark to time. They are no part of the promised API.

use std::hint::black_box;

use pulp::{Simd, WithSimd};

use super::lanes::{Complex, unrolled};
use super::program::Program;
use super::{InstructionSet, Real, vectorised};
use crate::{Result, Search};

/// The additions and multiplications in one evaluation of the potential and its gradient.
pub fn operations(search: &Search) -> usize {
    search.kernel.operations(&search.expansions[0])
}

/// Does nothing but independent fused multiplications and additions, and returns how many operations that was.
pub fn saturate(rounds: usize) -> Result<usize> {
    InstructionSet::best().dispatch(Saturate(rounds))
}

/// Plans a DFT, runs it this many times on a register of vectors, and returns how many transforms that was.
pub fn transform(length: usize, rounds: usize) -> Result<usize> {
    InstructionSet::best().dispatch(Transform(Program::new(length)?, rounds))
}

struct Saturate(usize);

impl WithSimd for Saturate {
    type Output = usize;

    fn with_simd<S: Simd>(self, simd: S) -> usize {
        const CHAINS: usize = 12;
        let (start, half) = black_box(([Real::splat(simd, 1.0); CHAINS], Real::splat(simd, 0.5)));
        black_box(vectorised!(simd, {
            let mut chains = start;
            for _ in 0..self.0 {
                unrolled!(i < CHAINS, { chains[i] = half.plus(half, chains[i]) });
            }
            chains
        }));
        2 * CHAINS * S::F32_LANES * self.0
    }
}

struct Transform(Program, usize);

impl WithSimd for Transform {
    type Output = usize;

    fn with_simd<S: Simd>(self, simd: S) -> usize {
        let mut data = vec![Complex::splat(simd, 0.0.into()); self.0.input.len()];
        for _ in 0..self.1 {
            self.0
                .passes
                .iter()
                .for_each(|pass| pass.run(simd, black_box(&mut data)));
        }
        S::F32_LANES * self.1
    }
}
