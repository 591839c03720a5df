//! A table of the phases that displacements and Clifford operators have.

use std::sync::Arc;

use num_complex::Complex64;

use crate::Result;
use crate::dimension::Dimension;

/// A table of the powers of τ = −e^{iπ/d} and ω = τ² = e^{2πi/d}. Clones share it.
///
/// ```
/// use num_complex::Complex64;
///
/// let phases = weyl_heisenberg::Phases::new(4)?;
/// assert_eq!(phases.omega(1), Complex64::I);
/// assert_eq!(phases.tau(4), -Complex64::ONE); // For even d, τ has order 2d.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
        for k in powers.len()..order {
            powers.push(powers[order - k].conj());
        }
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
            // Below d′ the subtraction wraps to something larger, so this reduces with no branch.
            exponent = exponent.min(exponent.wrapping_sub(self.powers.len()));
            phase
        })
    }
}
