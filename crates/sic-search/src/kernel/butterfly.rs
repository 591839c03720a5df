//! Short DFTs y_k = Σ_j e^{+2πijk/R} x_j, held in registers.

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
        let (even, odd, (first, third)) = (a + c, b + d, (a - c).plus_minus_i(b - d));
        [even + odd, first, even - odd, third]
    }
}

impl Butterfly<5> for Short {
    #[inline(always)]
    fn apply<S: Simd>([a, b, c, d, e]: [Complex<S>; 5]) -> [Complex<S>; 5] {
        let [_, u, v, ..] = const { roots::<5>() };
        let (outer, inner, across, within) = (b + e, c + d, b - e, c - d);
        let (y1, y4) = a
            .plus(u.re, outer)
            .plus(v.re, inner)
            .plus_minus_i(across.scaled(u.im).plus(v.im, within));
        let (y2, y3) = a
            .plus(v.re, outer)
            .plus(u.re, inner)
            .plus_minus_i(across.scaled(v.im).plus(-u.im, within));
        [a + outer + inner, y1, y2, y3, y4]
    }
}

impl Butterfly<7> for Short {
    #[inline(always)]
    fn apply<S: Simd>(x: [Complex<S>; 7]) -> [Complex<S>; 7] {
        let roots = const { roots::<7>() };
        let (sums, differences) = (
            [x[1] + x[6], x[2] + x[5], x[3] + x[4]],
            [x[1] - x[6], x[2] - x[5], x[3] - x[4]],
        );
        let mut y = [(x[0] + sums[0]) + (sums[1] + sums[2]); 7];
        unrolled!(i < 3, [0 1 2], {
            let [u, v, w] = [roots[i + 1], roots[2 * (i + 1) % 7], roots[3 * (i + 1) % 7]];
            let even = x[0].plus(u.re, sums[0]).plus(v.re, sums[1]).plus(w.re, sums[2]);
            let odd = differences[0].scaled(u.im).plus(v.im, differences[1]).plus(w.im, differences[2]);
            (y[i + 1], y[6 - i]) = even.plus_minus_i(odd);
        });
        y
    }
}

/// The length R = A·B, for factors up to 4: by Good and Thomas if `COPRIME`, with no twiddle factors, else by Cooley and Tukey.
pub(super) struct Product<const A: usize, const B: usize, const COPRIME: bool>;

impl<const A: usize, const B: usize, const COPRIME: bool, const R: usize> Butterfly<R>
    for Product<A, B, COPRIME>
where
    Short: Butterfly<A> + Butterfly<B>,
{
    #[inline(always)]
    fn apply<S: Simd>(x: [Complex<S>; R]) -> [Complex<S>; R] {
        let (mut grid, mut y) = ([[x[0]; B]; A], x);
        let (roots, residues) = const { (roots::<R>(), residues::<A, B>()) };
        unrolled!(l < B, [0 1 2 3], {
            let mut column = [x[0]; A];
            unrolled!(i < A, [0 1 2 3], { column[i] = x[(B * i + if COPRIME { A * l } else { l }) % R] });
            let column = Short::apply(column);
            unrolled!(i < A, [0 1 2 3], {
                grid[i][l] = match i * l {
                    k if COPRIME || k == 0 => column[i],
                    k if 4 * k == R => column[i].times_i(),
                    k => column[i].times(roots[k]),
                };
            });
        });
        unrolled!(i < A, [0 1 2 3], {
            let row = Short::apply(grid[i]);
            unrolled!(l < B, [0 1 2 3], { y[if COPRIME { residues[i][l] } else { i + A * l }] = row[l] });
        });
        y
    }
}

/// The k with each pair of residues modulo A and B.
const fn residues<const A: usize, const B: usize>() -> [[usize; B]; A] {
    let (mut table, mut k) = ([[0; B]; A], 0);
    while k < A * B {
        table[k % A][k % B] = k;
        k += 1;
    }
    table
}

/// e^{2πik/R}, by the exponential series, since sines are not available at compile time.
pub(super) const fn roots<const R: usize>() -> [Complex32; R] {
    let (mut table, mut k) = ([Complex32::ZERO; R], 0);
    while k < R {
        let (mut parts, mut term, mut n) = ([0.0; 4], 1.0, 0);
        while n < 48 {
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
    let (roots, mut table, mut i) = (roots::<R>(), [[Complex32::ZERO; H]; H], 0);
    while i < H * H {
        table[i / H][i % H] = roots[(i / H + 1) * (i % H + 1) % R];
        i += 1;
    }
    table
}
