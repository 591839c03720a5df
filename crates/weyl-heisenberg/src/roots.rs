//! Roots of unity in `f64`, with the exponent reduced in integers.
//!
//! A large angle loses digits before its sine is taken. So the nearest quarter turn is split off
//! exactly, and only an angle of at most π/4 is ever rounded.

use std::f64::consts::FRAC_PI_2;
use std::num::NonZeroU64;

use num_complex::Complex64;

/// e^{2πik/n}, within a few units in the last place however large k is.
///
/// The roots ±1 and ±i are exact, and k and −k give exact conjugates.
///
/// ```
/// use num_complex::Complex64;
///
/// let root = weyl_heisenberg::root_of_unity(1_000_000_000_001, 4.try_into()?);
/// assert_eq!(root, Complex64::I);
/// # Ok::<(), std::num::TryFromIntError>(())
/// ```
pub fn root_of_unity(k: i64, n: NonZeroU64) -> Complex64 {
    root(i128::from(k).rem_euclid(n.get().into()) as u64, n.get())
}

/// e^{2πik/n} for k < n.
pub(crate) fn root(k: u64, n: u64) -> Complex64 {
    if k > n / 2 {
        return root(n - k, n).conj();
    }
    // k/n = (quarters + rest/n)/4 with |rest| ≤ n/2.
    let k = i128::from(k);
    let wide_n = i128::from(n);
    let quarters = i128::from(8 * k > wide_n) + i128::from(8 * k > 3 * wide_n);
    let rest = (4 * k - quarters * wide_n) as i64;
    let (sin, cos) = (FRAC_PI_2 * (rest as f64 / n as f64)).sin_cos();
    // Unlike −sin, 0 − sin is never a negative zero.
    match quarters {
        0 => Complex64::new(cos, sin),
        1 => Complex64::new(0.0 - sin, cos),
        _ => Complex64::new(-cos, 0.0 - sin),
    }
}
