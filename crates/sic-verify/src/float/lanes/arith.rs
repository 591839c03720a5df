//! The roots of unity and the factors that a plan needs.

use std::num::NonZeroU64;

use num_complex::Complex64;
use zd_matrix::arith::Factorisation;

/// e^{2πik/n}.
pub(super) fn root(k: usize, n: usize) -> Complex64 {
    weyl_heisenberg::root_of_unity(
        k as i64,
        NonZeroU64::new(n as u64).expect("no transform is empty"),
    )
}

/// The coprime prime powers whose product is n, by increasing prime.
pub(super) fn prime_powers(n: usize) -> Vec<usize> {
    let factors = Factorisation::of(n as u64).expect("no transform is empty");
    factors
        .prime_powers()
        .iter()
        .map(|&(p, e)| p.pow(e) as usize)
        .collect()
}
