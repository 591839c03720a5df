//! A DFT of any length as a list of passes, in place and with no reordering.
//!
//! The input and the output each lie in whatever order suits the passes. The potential never needs
//! another: its tables are permuted once instead, and the way back is the transposed program.
//!
//! Programs are built from shorter ones in three ways, among which [`factoring`](super::factoring)
//! chooses:
//!
//! - **Cooley and Tukey**, for n = r·m. Read the input as an r × m array. Transform its columns,
//!   multiply entry (k, j) by the *twiddle factor* e^{2πikj/n}, and transform its rows.
//! - **Good and Thomas**, if r and m are coprime. Then Z/n is Z/r × Z/m, and with the entries
//!   numbered to match, the DFT is that of an array and needs no twiddle factors.
//! - **Rader**, for a prime p. Numbered by the powers of a primitive root, the entries other than 0
//!   undergo a cyclic convolution of length p − 1, which two DFTs of that length compute.

use std::f64::consts::TAU;

use num_complex::{Complex32, Complex64};
use weyl_heisenberg::Dft;
use zd_matrix::Modulus;
use zd_matrix::arith::gcd;

use super::factoring::{Method, cheapest_method};
use super::pass::{self, Kind, MAX_MIRRORED, Pass};
use crate::Result;

/// y_k = Σ_j e^{+2πijk/n} x_j, where slot i holds x at `input[i]` before and y at `output[i]`
/// after.
///
/// Index 0 is always in slot 0.
pub(super) struct Program {
    pub(super) passes: Vec<Pass>,
    pub(super) input: Vec<usize>,
    pub(super) output: Vec<usize>,
}

impl Program {
    /// The program of least estimated cost.
    pub(super) fn new(n: usize) -> Result<Self> {
        match cheapest_method(n) {
            Method::Butterfly => Ok(Self::butterfly(n)),
            Method::Product { outer } => {
                Ok(Self::product(&Self::new(outer)?, &Self::new(n / outer)?))
            }
            Method::Rader => Self::rader(n),
        }
    }

    fn butterfly(n: usize) -> Self {
        let mut passes = Vec::new();
        if n > 1 {
            passes.push(Pass::plain(Kind::Radix(n), vec![0]));
        }
        Self {
            passes,
            input: (0..n).collect(),
            output: (0..n).collect(),
        }
    }

    /// Transforms the columns of an r × m array by `outer`, and then its rows by `inner`.
    pub(super) fn product(outer: &Self, inner: &Self) -> Self {
        let r = outer.input.len();
        let m = inner.input.len();
        let mut passes: Vec<_> = outer
            .passes
            .iter()
            .map(|pass| pass.along(1, r, m))
            .collect();
        let input;
        let output;
        if gcd(r as u64, m as u64) == 1 {
            // Good and Thomas. A frequency is k modulo r and l modulo m, by the Chinese remainder
            // theorem.
            let one_modulo_r = (0..r)
                .map(|i| i * m)
                .find(|multiple| multiple % r == 1 % r)
                .expect("the lengths are coprime");
            let one_modulo_m = r * m + 1 - one_modulo_r;
            input = grid(&outer.input, &inner.input, |i, j| m * i + r * j);
            output = grid(&outer.output, &inner.output, |k, l| {
                k * one_modulo_r + l * one_modulo_m
            });
        } else {
            // Cooley and Tukey.
            let exponents = grid(&outer.output, &inner.input, |k, j| k * j);
            scale(&mut passes, exponents.into_iter().map(|k| root(k, r * m)));
            input = grid(&outer.input, &inner.input, |i, j| m * i + j);
            output = grid(&outer.output, &inner.output, |k, l| k + r * l);
        }
        passes.extend(inner.passes.iter().map(|pass| pass.along(r, m, 1)));
        Self {
            passes,
            input,
            output,
        }
    }

    /// For a prime p and a primitive root g, y_{g^m} − x_0 = Σ_n ω^{g^{n+m}} x_{g^n}. This Hankel
    /// matrix is FᵀDF, for the DFT F of length p − 1 and a diagonal D.
    fn rader(p: usize) -> Result<Self> {
        let powers = Modulus::new(p as u64)?.primitive_root_powers()?;
        let powers: Vec<usize> = powers.map(|power| power as usize).collect();
        let inner = Self::new(p - 1)?;

        // D is the spectrum of the ω^{g^n}.
        let mut diagonal: Vec<_> = powers
            .iter()
            .map(|&power| root(power, p) / (p - 1) as f64)
            .collect();
        Dft::new(p - 1)?.forward(&mut diagonal, &mut Vec::new())?;
        // Frequency 0 is the sum of the other entries. It makes y_0 with x_0, and x_0 added to it
        // reaches every other y. One pass does both, and applies this frequency's factor.
        let join = Pass::plain(Kind::Join(diagonal[0].re as f32), vec![0]);
        diagonal[0] = Complex64::ONE;

        let mut back = pass::transposed(&inner.passes);
        let mut forward = inner.passes;
        scale(&mut forward, inner.output.iter().map(|&k| diagonal[k]));
        fuse_around_factors(&mut forward, &mut back);

        // x_0 goes in front of the convolution's entries.
        let mut passes: Vec<_> = forward.iter().map(Pass::shifted).collect();
        passes.push(join);
        passes.extend(back.iter().map(Pass::shifted));
        let mut order = vec![0];
        order.extend(inner.input.iter().map(|&n| powers[n]));
        Ok(Self {
            passes,
            input: order.clone(),
            output: order,
        })
    }

    /// Takes off the last pass if it can be fused with the penalty, and adds one of length 1 for
    /// the slots that it misses.
    pub(super) fn split_middle(&mut self) -> Vec<Pass> {
        let last = self.passes.pop_if(|pass| {
            let is_short = matches!(pass.kind, Kind::Radix(..=MAX_MIRRORED));
            is_short && pass.before.is_empty() && pass.after.is_empty()
        });
        let mut covered = vec![false; self.input.len()];
        if let Some(pass) = &last
            && let Kind::Radix(radix) = pass.kind
        {
            for &base in &pass.bases {
                for k in 0..radix {
                    covered[base as usize + k * pass.stride] = true;
                }
            }
        }
        let missed = (0..covered.len() as u32).filter(|&slot| !covered[slot as usize]);

        let mut middle = Vec::from_iter(last);
        middle.push(Pass::plain(Kind::Radix(1), missed.collect()));
        middle.retain(|pass| !pass.bases.is_empty());
        middle
    }
}

/// e^{2πik/n}.
fn root(k: usize, n: usize) -> Complex64 {
    Complex64::cis(TAU * k as f64 / n as f64)
}

/// `index(row, column)` for each slot of an array, row after row, modulo the number of slots.
fn grid(rows: &[usize], columns: &[usize], index: impl Fn(usize, usize) -> usize) -> Vec<usize> {
    let slots = rows.len() * columns.len();
    let mut grid = Vec::with_capacity(slots);
    for &row in rows {
        grid.extend(columns.iter().map(|&column| index(row, column) % slots));
    }
    grid
}

/// Multiplies each slot by its factor after the passes: within the last of them, if that can.
fn scale(passes: &mut Vec<Pass>, factors: impl Iterator<Item = Complex64>) {
    let after: Vec<_> = factors
        .map(|z| Complex32::new(z.re as f32, z.im as f32))
        .collect();
    if let Some(last) = passes.last_mut()
        && let Some(radix) = last.scalable_radix()
        && last.after.is_empty()
        && radix * last.bases.len() == after.len()
    {
        last.after = after;
    } else {
        let bases = (0..after.len() as u32).collect();
        passes.push(Pass {
            after,
            ..Pass::plain(Kind::Radix(1), bases)
        });
    }
}

/// The same butterfly comes before and after Rader's factors. If it is short, one pass runs both
/// with no store between.
///
/// The first group holds frequency 0, which must stop to meet x_0. So it stays in the two passes.
fn fuse_around_factors(forward: &mut Vec<Pass>, back: &mut [Pass]) {
    if let Some(last) = forward.last_mut()
        && let Kind::Radix(radix @ 2..=MAX_MIRRORED) = last.kind
        && last.before.is_empty()
    {
        let fused = Pass {
            kind: Kind::Mirror(radix),
            bases: last.bases.split_off(1),
            ..last.clone()
        };
        forward.push(fused);
        back[0].bases.truncate(1);
    }
}
