//! Truncated products of up to twelve limbs, with no loops left in them.
//!
//! At these lengths a loop over the terms of a column runs only a few times, and its overhead is a
//! large part of the work. With the length as a constant, the compiler unrolls every column.
//! Twelve limbs are about 230 digits. Each further length would be another copy of the code.

/// Evaluates the first arm with the length as a constant if it is 1 to 12, and otherwise the
/// second.
macro_rules! with_const_len {
    ($len:expr, $N:ident => $short:expr, _ => $long:expr) => {
        $crate::limbs::short::with_const_len!(
            @arms $len, $N, $short, $long, 1 2 3 4 5 6 7 8 9 10 11 12
        )
    };
    (@arms $len:expr, $N:ident, $short:expr, $long:expr, $($n:literal)*) => {
        match $len {
            $($n => {
                const $N: usize = $n;
                $short
            })*
            _ => $long,
        }
    };
}

pub(crate) use with_const_len;

/// The top half of a·b, from the same columns as [`columns`](super::product::columns) and so with
/// the same bound.
#[inline(always)]
pub(crate) fn high_half<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let mut out = [0; N];
    // The running sum of a column, in three limbs.
    let mut sum = [0; 3];
    // Step k sums column N − 1 + k, and keeps all but its lowest limb as the carry.
    macro_rules! columns {
        ($($k:literal)*) => {$(
            if $k < N {
                for i in $k..N {
                    let product = u128::from(a[i]) * u128::from(b[N - 1 + $k - i]);
                    let carry = super::add_limb(&mut sum[0], product as u64, false);
                    let carry = super::add_limb(&mut sum[1], (product >> 64) as u64, carry);
                    super::add_limb(&mut sum[2], 0, carry);
                }
                // The first column lies below the result, and its limb is overwritten by the last.
                out[($k + N - 1) % N] = sum[0];
                sum = [sum[1], sum[2], 0];
            }
        )*};
    }
    columns!(0 1 2 3 4 5 6 7 8 9 10 11);
    out[N - 1] = sum[0];
    out
}

/// [`high_half`] of factors that may be shorter than `out`, and are continued downwards with zeros.
#[inline(never)]
pub(super) fn padded<const N: usize>(out: &mut [u64], a: &[u64], b: &[u64]) {
    out.copy_from_slice(&high_half::<N>(&pad(a), &pad(b)));
}

/// `x` at the top of N limbs.
#[inline]
fn pad<const N: usize>(x: &[u64]) -> [u64; N] {
    std::array::from_fn(|i| x.get((i + x.len()).wrapping_sub(N)).copied().unwrap_or(0))
}
