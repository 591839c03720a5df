//! The constant factors of a transform, in the form that is cheapest to multiply by.
//!
//! A product by −i only swaps the two parts of a number. A real factor takes half the work of a
//! complex one, and one whose last digits are zero takes less still. Roots of unity and the spectra
//! of Rader's kernels are often of these kinds.

use sic_precision::Complex;

use super::digits::{DIGIT_BITS, Table};

/// (−i)^`turns` times a number of the table, or times 1 if there is none.
#[derive(Clone, Copy)]
pub(super) struct Constant {
    pub(super) turns: usize,
    pub(super) stored: Option<Stored>,
}

/// A number in the table of factors.
#[derive(Clone, Copy)]
pub(super) struct Stored {
    /// Its place there.
    pub(super) factor: u32,
    /// Its digits up to the last that is not zero.
    pub(super) length: u32,
    pub(super) is_real: bool,
}

impl Constant {
    /// The constant z. What is left of it after the turns joins the `factors`, unless it is 1.
    pub(super) fn new(z: &Complex, factors: &mut Table) -> Self {
        // Multiply by i until the real part is the larger one, and positive.
        let mut z = z.clone();
        let mut turns = 0;
        while turns < 3 && z.re < z.im.abs() {
            z = Complex::new(-z.im, z.re);
            turns += 1;
        }
        let log2_last_digit = -((DIGIT_BITS * factors.digits()) as f64);
        let is_real = z.im.log2_abs() < log2_last_digit;
        if is_real && (&z.re - 1).log2_abs() < log2_last_digit {
            return Self {
                turns,
                stored: None,
            };
        }

        // Only a turn that makes the factor real is worth an instruction. The others go back in.
        let kept = if is_real { turns % 2 } else { 0 };
        for _ in kept..turns {
            z = Complex::new(z.im, -z.re);
        }

        let factor = factors.len();
        factors.push(&z, 0);
        let digits = factors.get(factor, factors.digits());
        let last = digits.iter().rposition(|&pair| pair != [0.0; 2]);
        Self {
            turns: kept,
            stored: Some(Stored {
                factor: factor as u32,
                length: last.unwrap_or(0) as u32 + 1,
                is_real,
            }),
        }
    }
}
