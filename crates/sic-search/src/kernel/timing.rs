//! The processor's peak rate, and the kernel's DFT alone, for the benchmark.

use std::hint::black_box;

use pulp::{Simd, WithSimd};

use super::lanes::{Complex, Real, unrolled, vectorised};
use super::program::Program;
use crate::{Error, InstructionSet, Result};

/// Does nothing but independent fused multiplications and additions, and returns how many
/// operations that was.
pub fn saturate(rounds: usize) -> Result<usize> {
    on_best(Saturate { rounds })
}

/// Plans a DFT, runs it this many times on a register of vectors, and returns how many transforms
/// that was.
pub fn transform(length: usize, rounds: usize) -> Result<usize> {
    let program = Program::new(length)?;
    on_best(Transform { program, rounds })
}

fn on_best<T: WithSimd>(task: T) -> Result<T::Output> {
    let best = InstructionSet::best();
    best.dispatch(task).ok_or(Error::Unsupported(best))
}

struct Saturate {
    rounds: usize,
}

impl WithSimd for Saturate {
    type Output = usize;

    fn with_simd<S: Simd>(self, simd: S) -> usize {
        /// Enough independent sums to hide the latency of each operation.
        const CHAINS: usize = 12;
        let start = black_box([Real::splat(simd, 1.0); CHAINS]);
        let half = black_box(Real::splat(simd, 0.5));
        black_box(vectorised!(simd, {
            let mut chains = start;
            for _ in 0..self.rounds {
                unrolled!(i < CHAINS, { chains[i] = half.plus(half, chains[i]) });
            }
            chains
        }));
        2 * CHAINS * S::F32_LANES * self.rounds
    }
}

struct Transform {
    program: Program,
    rounds: usize,
}

impl WithSimd for Transform {
    type Output = usize;

    fn with_simd<S: Simd>(self, simd: S) -> usize {
        let mut data = vec![Complex::splat(simd, 0.0.into()); self.program.input.len()];
        for _ in 0..self.rounds {
            for pass in &self.program.passes {
                pass.run(simd, black_box(&mut data));
            }
        }
        S::F32_LANES * self.rounds
    }
}
