//! Short DFTs y_k = Σ_j e^{+2πijk/R} x_j, held in registers.
//!
//! For an odd R the roots of j and R − j are conjugate. So y_k and y_{R−k} are E ± iO, where the
//! *even* part E takes cosines times the sums x_j + x_{R−j}, and the *odd* part O takes sines times
//! the differences.

use std::f64::consts::TAU;

use num_complex::Complex32;
use pulp::Simd;

use super::lanes::{Complex, unrolled};

/// The DFT of length R.
pub(super) trait Butterfly<const R: usize> {
    fn apply<S: Simd>(x: [Complex<S>; R]) -> [Complex<S>; R];
}

/// The lengths that are written out.
pub(super) struct Short;

impl Butterfly<1> for Short {
    #[inline(always)]
    fn apply<S: Simd>(x: [Complex<S>; 1]) -> [Complex<S>; 1] {
        x
    }
}

impl Butterfly<2> for Short {
    #[inline(always)]
    fn apply<S: Simd>([a, b]: [Complex<S>; 2]) -> [Complex<S>; 2] {
        [a + b, a - b]
    }
}

impl Butterfly<3> for Short {
    #[inline(always)]
    fn apply<S: Simd>([a, b, c]: [Complex<S>; 3]) -> [Complex<S>; 3] {
        let sum = b + c;
        let (first, second) = a
            .plus(-0.5, sum)
            .plus_minus_i_times(const { roots::<3>()[1].im }, b - c);
        [a + sum, first, second]
    }
}

impl Butterfly<4> for Short {
    #[inline(always)]
    fn apply<S: Simd>([a, b, c, d]: [Complex<S>; 4]) -> [Complex<S>; 4] {
        let even = a + c;
        let odd = b + d;
        let (first, third) = (a - c).plus_minus_i(b - d);
        [even + odd, first, even - odd, third]
    }
}

impl Butterfly<5> for Short {
    #[inline(always)]
    fn apply<S: Simd>([a, b, c, d, e]: [Complex<S>; 5]) -> [Complex<S>; 5] {
        let [_, u, v, ..] = const { roots::<5>() };
        let outer_sum = b + e;
        let inner_sum = c + d;
        let outer_difference = b - e;
        let inner_difference = c - d;

        let even = a.plus(u.re, outer_sum).plus(v.re, inner_sum);
        let odd = outer_difference.scaled(u.im).plus(v.im, inner_difference);
        let (y1, y4) = even.plus_minus_i(odd);

        let even = a.plus(v.re, outer_sum).plus(u.re, inner_sum);
        let odd = outer_difference.scaled(v.im).plus(-u.im, inner_difference);
        let (y2, y3) = even.plus_minus_i(odd);
        [a + outer_sum + inner_sum, y1, y2, y3, y4]
    }
}

impl Butterfly<7> for Short {
    #[inline(always)]
    fn apply<S: Simd>(x: [Complex<S>; 7]) -> [Complex<S>; 7] {
        let roots = const { roots::<7>() };
        let sums = [x[1] + x[6], x[2] + x[5], x[3] + x[4]];
        let differences = [x[1] - x[6], x[2] - x[5], x[3] - x[4]];
        let mut y = [(x[0] + sums[0]) + (sums[1] + sums[2]); 7];
        unrolled!(i < 3, [0 1 2], {
            let u = roots[i + 1];
            let v = roots[2 * (i + 1) % 7];
            let w = roots[3 * (i + 1) % 7];
            let even = x[0].plus(u.re, sums[0]).plus(v.re, sums[1]).plus(w.re, sums[2]);
            let odd = differences[0].scaled(u.im).plus(v.im, differences[1]);
            let odd = odd.plus(w.im, differences[2]);
            (y[i + 1], y[6 - i]) = even.plus_minus_i(odd);
        });
        y
    }
}

/// The length R = A·B, for factors up to 4: by Good and Thomas if `COPRIME`, with no twiddle
/// factors, else by Cooley and Tukey.
pub(super) struct Product<const A: usize, const B: usize, const COPRIME: bool>;

impl<const A: usize, const B: usize, const COPRIME: bool, const R: usize> Butterfly<R>
    for Product<A, B, COPRIME>
where
    Short: Butterfly<A> + Butterfly<B>,
{
    #[inline(always)]
    fn apply<S: Simd>(x: [Complex<S>; R]) -> [Complex<S>; R] {
        let roots = const { roots::<R>() };
        let residues = const { residues::<A, B>() };
        // Transform the columns of an A × B grid, and apply the twiddle factors.
        let mut grid = [[x[0]; B]; A];
        unrolled!(l < B, [0 1 2 3], {
            let first = if COPRIME { A * l } else { l };
            let mut column = [x[0]; A];
            unrolled!(i < A, [0 1 2 3], { column[i] = x[(first + B * i) % R] });
            let column = Short::apply(column);
            unrolled!(i < A, [0 1 2 3], {
                grid[i][l] = match i * l {
                    k if COPRIME || k == 0 => column[i],
                    k if 4 * k == R => column[i].times_i(),
                    k => column[i].times(roots[k]),
                };
            });
        });
        // Transform its rows.
        let mut y = x;
        unrolled!(i < A, [0 1 2 3], {
            let row = Short::apply(grid[i]);
            unrolled!(l < B, [0 1 2 3], {
                let frequency = if COPRIME { residues[i][l] } else { i + A * l };
                y[frequency] = row[l];
            });
        });
        y
    }
}

/// The k with each pair of residues modulo A and B.
const fn residues<const A: usize, const B: usize>() -> [[usize; B]; A] {
    let mut table = [[0; B]; A];
    let mut k = 0;
    while k < A * B {
        table[k % A][k % B] = k;
        k += 1;
    }
    table
}

/// e^{2πik/R}, by the exponential series, since sines are not available at compile time.
pub(super) const fn roots<const R: usize>() -> [Complex32; R] {
    /// (2π)ⁿ/n! is below 10⁻²² from here on.
    const TERMS: usize = 48;
    let mut table = [Complex32::ZERO; R];
    let mut k = 0;
    while k < R {
        // The terms that are multiplied by 1, i, −1 and −i.
        let mut parts = [0.0; 4];
        let mut term = 1.0;
        let mut n = 0;
        while n < TERMS {
            parts[n % 4] += term;
            n += 1;
            term *= TAU * k as f64 / (R * n) as f64;
        }
        table[k] = Complex32::new((parts[0] - parts[2]) as f32, (parts[1] - parts[3]) as f32);
        k += 1;
    }
    table
}

/// e^{2πijk/R} for j, k = 1, …, H.
pub(super) const fn root_matrix<const R: usize, const H: usize>() -> [[Complex32; H]; H] {
    let roots = roots::<R>();
    let mut table = [[Complex32::ZERO; H]; H];
    let mut i = 0;
    while i < H * H {
        table[i / H][i % H] = roots[(i / H + 1) * (i % H + 1) % R];
        i += 1;
    }
    table
}
