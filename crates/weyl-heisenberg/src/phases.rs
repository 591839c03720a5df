//! Roots of unity whose exponents are reduced in integers.

use std::f64::consts::FRAC_PI_2;
use std::num::NonZeroU64;
use std::sync::Arc;

use num_complex::Complex64;

use crate::Result;
use crate::dimension::Dimension;

/// e^{2πik/n}, within a few units in the last place however large k is.
///
/// The roots ±1 and ±i are exact, and k and −k give exact conjugates.
pub fn root_of_unity(k: i64, n: NonZeroU64) -> Complex64 {
    root(i128::from(k).rem_euclid(n.get().into()) as u64, n.get())
}

/// e^{2πik/n} for k < n.
pub(crate) fn root(k: u64, n: u64) -> Complex64 {
    if k > n / 2 {
        return root(n - k, n).conj();
    }
    // k/n = (quarters + rest/n)/4 with |rest| ≤ n/2, so the sine's argument is at most π/4.
    let (k, n) = (i128::from(k), i128::from(n));
    let quarters = i128::from(8 * k > n) + i128::from(8 * k > 3 * n);
    let (sin, cos) =
        (FRAC_PI_2 * ((4 * k - quarters * n) as i64 as f64 / n as u64 as f64)).sin_cos();
    match quarters {
        0 => Complex64::new(cos, sin),
        1 => Complex64::new(0.0 - sin, cos),
        _ => Complex64::new(-cos, 0.0 - sin),
    }
}

/// A table of the powers of τ = −e^{iπ/d} and ω = τ² = e^{2πi/d}. Clones share it.
#[derive(Clone, Debug)]
pub struct Phases {
    powers: Arc<Vec<Complex64>>,
}

impl Phases {
    /// The table for a dimension up to [`MAX_DIMENSION`](crate::MAX_DIMENSION).
    pub fn new(dimension: usize) -> Result<Self> {
        Dimension::of_vector(dimension).map(Self::of)
    }

    pub(crate) fn of(dimension: Dimension) -> Self {
        let order = dimension.phase_order() as usize;
        let mut powers: Vec<_> = (0..=order / 2).map(|k| dimension.tau(k as u64)).collect();
        powers.reserve_exact(order - powers.len());
        (powers.len()..order).for_each(|k| powers.push(powers[order - k].conj()));
        Self {
            powers: Arc::new(powers),
        }
    }

    /// τ^k.
    #[inline]
    pub fn tau(&self, k: i64) -> Complex64 {
        self.powers[k.rem_euclid(self.powers.len() as i64) as usize]
    }

    /// ω^k.
    #[inline]
    pub fn omega(&self, k: i64) -> Complex64 {
        self.tau(2 * (k % self.powers.len() as i64))
    }

    /// τ^k for k = 0, …, d′ − 1, where d′ is d for odd d and 2d for even d.
    pub fn tau_powers(&self) -> &[Complex64] {
        &self.powers
    }

    /// τ^{start + j·step} for j = 0, 1, …, without a division. Both arguments are below d′.
    pub(crate) fn progression(
        &self,
        start: usize,
        step: usize,
    ) -> impl Iterator<Item = Complex64> + '_ {
        let mut exponent = start;
        std::iter::repeat_with(move || {
            let phase = self.powers[exponent];
            exponent += step;
            exponent = exponent.min(exponent.wrapping_sub(self.powers.len()));
            phase
        })
    }
}
