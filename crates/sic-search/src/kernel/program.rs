//! A DFT of any length as a list of passes, in place and with no reordering.
//!
//! The input and the output each lie in whatever order suits the passes. The potential never needs another: its tables
//! are permuted once instead, and the way back is the transposed program.

use std::collections::HashMap;
use std::f64::consts::TAU;

use num_complex::{Complex32, Complex64};
use weyl_heisenberg::Dft;
use zd_matrix::Modulus;
use zd_matrix::arith::{gcd, is_prime};

use super::pass::{Kind, MAX_MIRRORED, Pass, RADICES};
use crate::Result;

/// y_k = Σ_j e^{+2πijk/n} x_j, where slot i holds x at `input[i]` before and y at `output[i]` after.
pub(super) struct Program {
    pub(super) passes: Vec<Pass>,
    pub(super) input: Vec<usize>,
    pub(super) output: Vec<usize>,
}

impl Program {
    /// The program of least estimated cost.
    pub(super) fn new(n: usize) -> Result<Self> {
        match cheapest(n, &mut HashMap::new()).1 {
            Some(outer) => Ok(Self::product(&Self::new(outer)?, &Self::new(n / outer)?)),
            None if n == 1 || butterfly_cost(n).is_some() => {
                let passes = (n > 1)
                    .then(|| plain(Kind::Radix(n), vec![0]))
                    .into_iter()
                    .collect();
                Ok(Self {
                    passes,
                    input: (0..n).collect(),
                    output: (0..n).collect(),
                })
            }
            None => Self::rader(n),
        }
    }

    /// Transforms the columns and then the rows of an r × m array. Coprime lengths need no twiddle factors between.
    pub(super) fn product(outer: &Self, inner: &Self) -> Self {
        let (r, m) = (outer.input.len(), inner.input.len());
        let grid = |outer: &[usize],
                    inner: &[usize],
                    index: &dyn Fn(usize, usize) -> usize|
         -> Vec<usize> {
            (0..r * m)
                .map(|slot| index(outer[slot / m], inner[slot % m]) % (r * m))
                .collect()
        };
        let mut passes: Vec<_> = outer
            .passes
            .iter()
            .map(|pass| pass.along(1, r, m))
            .collect();
        let (input, output) = if gcd(r as u64, m as u64) == 1 {
            // This is 1 modulo r and 0 modulo m.
            let unit = (0..r)
                .map(|i| i * m)
                .find(|e| e % r == 1 % r)
                .expect("the lengths are coprime");
            let output = grid(&outer.output, &inner.output, &|k, l| {
                k * unit + l * (r * m + 1 - unit)
            });
            (
                grid(&outer.input, &inner.input, &|i, j| m * i + r * j),
                output,
            )
        } else {
            let exponents = grid(&outer.output, &inner.input, &|k, j| k * j);
            scale(&mut passes, exponents.into_iter().map(|k| root(k, r * m)));
            (
                grid(&outer.input, &inner.input, &|i, j| m * i + j),
                grid(&outer.output, &inner.output, &|k, l| k + r * l),
            )
        };
        passes.extend(inner.passes.iter().map(|pass| pass.along(r, m, 1)));
        Self {
            passes,
            input,
            output,
        }
    }

    /// Takes off the last pass if it can be fused with the penalty, and adds one of length 1 for the slots that it misses.
    pub(super) fn split_middle(&mut self) -> Vec<Pass> {
        let bare = |pass: &Pass| pass.before.is_empty() && pass.after.is_empty();
        let last = self
            .passes
            .pop_if(|pass| matches!(pass.kind, Kind::Radix(..=MAX_MIRRORED)) && bare(pass));
        let mut missed = vec![true; self.input.len()];
        if let Some(Pass {
            kind: Kind::Radix(radix),
            stride,
            bases,
            ..
        }) = &last
        {
            bases.iter().for_each(|&base| {
                (0..*radix).for_each(|k| missed[base as usize + k * stride] = false)
            });
        }
        let rest = plain(
            Kind::Radix(1),
            (0..)
                .zip(missed)
                .filter_map(|(slot, missed)| missed.then_some(slot))
                .collect(),
        );
        last.into_iter()
            .chain([rest])
            .filter(|pass| !pass.bases.is_empty())
            .collect()
    }

    /// For a prime p and a primitive root g, y_{g^m} − x_0 = Σ_n ω^{g^{n+m}} x_{g^n}. This Hankel matrix is FᵀDF, for
    /// the DFT F of length p − 1 and a diagonal D.
    fn rader(p: usize) -> Result<Self> {
        let (inner, modulus) = (Self::new(p - 1)?, Modulus::new(p as u64)?);
        let primes: Vec<_> = Modulus::new(p as u64 - 1)?
            .factorisation()
            .primes()
            .collect();
        let generates = |&g: &u64| {
            primes
                .iter()
                .all(|q| modulus.pow(g, (p as u64 - 1) / q) != 1)
        };
        let generator = (2..).find(generates).expect("a prime has a primitive root");
        let power = |n: usize| modulus.pow(generator, n as u64) as usize;

        let mut diagonal: Vec<_> = (0..p - 1)
            .map(|n| root(power(n), p) / (p - 1) as f64)
            .collect();
        Dft::new(p - 1)?.forward(&mut diagonal, &mut Vec::new())?;
        // Frequency 0, which every program keeps in slot 0, takes its factor where it meets x_0.
        let join = plain(
            Kind::Join(std::mem::replace(&mut diagonal[0], Complex64::ONE).re as f32),
            vec![0],
        );
        let mut forward = inner.passes.clone();
        scale(&mut forward, inner.output.iter().map(|&k| diagonal[k]));
        let mut back: Vec<_> = inner.passes.iter().rev().map(Pass::transposed).collect();
        // Around the factors, the same short butterfly comes twice. Only the group of frequency 0 must stop between.
        let last = forward.len() - 1;
        if let (Kind::Radix(radix @ 2..=MAX_MIRRORED), true) =
            (forward[last].kind, forward[last].before.is_empty())
        {
            let bases = forward[last].bases.split_off(1);
            back[0].bases.truncate(1);
            forward.push(Pass {
                kind: Kind::Mirror(radix),
                bases,
                ..forward[last].clone()
            });
        }
        let passes = forward
            .iter()
            .map(Pass::shifted)
            .chain([join])
            .chain(back.iter().map(Pass::shifted))
            .collect();
        let order: Vec<_> = [0]
            .into_iter()
            .chain(inner.input.iter().map(|&n| power(n)))
            .collect();
        Ok(Self {
            passes,
            input: order.clone(),
            output: order,
        })
    }
}

fn root(k: usize, n: usize) -> Complex64 {
    Complex64::cis(TAU * k as f64 / n as f64)
}

fn plain(kind: Kind, bases: Vec<u32>) -> Pass {
    Pass {
        kind,
        stride: 1,
        bases,
        before: Vec::new(),
        after: Vec::new(),
    }
}

/// Multiplies each slot by its factor after the passes: within the last of them, if that can.
fn scale(passes: &mut Vec<Pass>, factors: impl Iterator<Item = Complex64>) {
    let after: Vec<_> = factors
        .map(|z| Complex32::new(z.re as f32, z.im as f32))
        .collect();
    let can = |pass: &Pass| {
        pass.after.is_empty()
            && pass
                .scalable_radix()
                .is_some_and(|r| r * pass.bases.len() == after.len())
    };
    match passes.last_mut().filter(|pass| can(pass)) {
        Some(pass) => pass.after = after,
        None => {
            let bases = (0..after.len() as u32).collect();
            passes.push(Pass {
                after,
                ..plain(Kind::Radix(1), bases)
            });
        }
    }
}

fn butterfly_cost(n: usize) -> Option<u32> {
    RADICES
        .iter()
        .find(|&&(radix, _)| radix == n)
        .map(|&(_, cost)| cost)
}

/// The least cost for each entry, and the outer length of the product that reaches it, if it is one.
///
/// Ties put the longer factor outside, so a short butterfly with cycles to spare comes last and takes Rader's factors.
fn cheapest(n: usize, known: &mut HashMap<usize, (u32, Option<usize>)>) -> (u32, Option<usize>) {
    if let Some(&answer) = known.get(&n) {
        return answer;
    }
    let answer = match butterfly_cost(n) {
        Some(cost) => (cost, None),
        None if n == 1 => (0, None),
        None if is_prime(n as u64) => (2 * cheapest(n - 1, known).0 + 2, None),
        None => {
            let splits = (2..n).rev().filter(|&r| n.is_multiple_of(r)).map(|r| {
                let twiddles = if gcd(r as u64, (n / r) as u64) == 1 {
                    0
                } else {
                    3
                };
                (
                    cheapest(r, known).0 + twiddles + cheapest(n / r, known).0,
                    Some(r),
                )
            });
            splits
                .min_by_key(|&(cost, _)| cost)
                .expect("a composite number has a factor")
        }
    };
    known.insert(n, answer);
    answer
}
