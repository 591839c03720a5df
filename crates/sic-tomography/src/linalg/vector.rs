//! The inner loops, on the widest vector instructions that the processor has.

use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd, bytemuck};

/// ⟨x|y⟩, for slices of one length.
pub(crate) fn inner(x: &[Complex64], y: &[Complex64]) -> Complex64 {
    assert_eq!(x.len(), y.len());
    Arch::new().dispatch(Inner { x, y })
}

/// ⟨x|x⟩.
pub(crate) fn squared_norm(x: &[Complex64]) -> f64 {
    inner(x, x).re
}

/// y ← y + factor·x, for slices of one length.
pub(crate) fn add_scaled(y: &mut [Complex64], factor: Complex64, x: &[Complex64]) {
    assert_eq!(x.len(), y.len());
    Arch::new().dispatch(AddScaled { y, factor, x });
}

/// sum + x·z in each lane, for a real x.
#[inline(always)]
pub(crate) fn plus_real_multiple<S: Simd>(simd: S, sum: S::c64s, x: f64, z: S::c64s) -> S::c64s {
    // On the portable path a complex value is two real ones, and a fused operation would call a
    // slow routine.
    if const { S::F64_LANES == 1 } {
        let sum: Complex64 = bytemuck::cast(sum);
        let z: Complex64 = bytemuck::cast(z);
        return bytemuck::cast(sum + z * x);
    }
    bytemuck::cast(simd.mul_add_f64s(simd.splat_f64s(x), bytemuck::cast(z), bytemuck::cast(sum)))
}

struct Inner<'a> {
    x: &'a [Complex64],
    y: &'a [Complex64],
}

impl WithSimd for Inner<'_> {
    type Output = Complex64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Complex64 {
        // Independent sums keep the multipliers busy while each waits for its last addition.
        const CHAINS: usize = 4;
        let (x, x_tail) = S::as_simd_c64s(self.x);
        let (y, y_tail) = S::as_simd_c64s(self.y);
        let (x, x_rest) = x.as_chunks::<CHAINS>();
        let (y, y_rest) = y.as_chunks::<CHAINS>();

        let mut sums = [simd.splat_c64s(Complex64::ZERO); CHAINS];
        for (x, y) in x.iter().zip(y) {
            for chain in 0..CHAINS {
                sums[chain] = simd.conj_mul_add_e_c64s(x[chain], y[chain], sums[chain]);
            }
        }
        let mut sum = simd.splat_c64s(Complex64::ZERO);
        for (&x, &y) in x_rest.iter().zip(y_rest) {
            sum = simd.conj_mul_add_e_c64s(x, y, sum);
        }
        for chain in sums {
            sum = simd.add_c64s(sum, chain);
        }
        let mut total = simd.reduce_sum_c64s(sum);
        for (x, y) in x_tail.iter().zip(y_tail) {
            total += x.conj() * y;
        }
        total
    }
}

struct AddScaled<'a> {
    y: &'a mut [Complex64],
    factor: Complex64,
    x: &'a [Complex64],
}

impl WithSimd for AddScaled<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (x, x_tail) = S::as_simd_c64s(self.x);
        let (y, y_tail) = S::as_mut_simd_c64s(self.y);
        let factor = simd.splat_c64s(self.factor);
        for (y, &x) in y.iter_mut().zip(x) {
            *y = simd.mul_add_e_c64s(factor, x, *y);
        }
        for (y, x) in y_tail.iter_mut().zip(x_tail) {
            *y += self.factor * x;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ramp(length: usize, slope: f64) -> Vec<Complex64> {
        (0..length)
            .map(|k| Complex64::new(k as f64 * slope, 3.0 - k as f64))
            .collect()
    }

    #[test]
    fn the_widest_and_the_portable_loops_give_the_plain_sums() {
        // Small whole numbers make every order of summation exact.
        for arch in [Arch::new(), Arch::Scalar] {
            for length in 0..40 {
                let x = ramp(length, 2.0);
                let y = ramp(length, -5.0);
                let plain: Complex64 = x.iter().zip(&y).map(|(x, y)| x.conj() * y).sum();
                assert_eq!(arch.dispatch(Inner { x: &x, y: &y }), plain);

                let factor = Complex64::new(2.0, -3.0);
                let plain: Vec<_> = x.iter().zip(&y).map(|(x, y)| y + factor * x).collect();
                let mut fast = y.clone();
                arch.dispatch(AddScaled {
                    y: &mut fast,
                    factor,
                    x: &x,
                });
                assert_eq!(fast, plain);
            }
        }
    }
}
