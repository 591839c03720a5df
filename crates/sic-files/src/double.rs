//! Whether a decimal number says anything that an `f64` does not.

/// Every decimal of this many digits survives the trip through an `f64` of normal size.
pub(crate) const SAFE_DIGITS: usize = 15;

/// This many digits tell any two `f64` apart.
pub(crate) const DOUBLE_DIGITS: usize = 17;

/// The most digits to which programs print an `f64`: NumPy's `savetxt` uses `%.18e`.
pub(crate) const PRINTED_DIGITS: usize = 19;

/// The largest k for which 5^k fits a `u64`.
const MAX_POWER_OF_FIVE: i64 = 27;

/// The `f64` nearest to `mantissa` × 10^`exponent`.
pub(crate) fn nearest(mantissa: u64, exponent: i64) -> f64 {
    if exponent == 0 || mantissa == 0 {
        return mantissa as f64;
    } else if (-MAX_POWER_OF_FIVE..0).contains(&exponent) {
        return quotient(mantissa, -exponent as u32);
    }
    // The standard parser rounds correctly. Its text is built from the end, which is much quicker
    // than `write!`.
    let mut buffer = [0; 48];
    let mut start = buffer.len();
    start = put_digits(&mut buffer[..start], exponent.unsigned_abs());
    start -= 2;
    buffer[start..start + 2].copy_from_slice(if exponent < 0 { b"e-" } else { b"e+" });
    start = put_digits(&mut buffer[..start], mantissa);
    let text = str::from_utf8(&buffer[start..]).expect("the text is ASCII");
    text.parse().expect("the text is a number")
}

/// `mantissa`/10^`places`, rounded correctly by one division of integers.
fn quotient(mantissa: u64, places: u32) -> f64 {
    // With both scaled to 64 bits, the quotient below has 63 or 64. Its last bit then stands for
    // any remainder.
    let fives = 5u64.pow(places);
    let dividend = u128::from(mantissa << mantissa.leading_zeros()) << 63;
    let divisor = u128::from(fives << fives.leading_zeros());
    let whole = (dividend / divisor) as u64;
    let inexact = u128::from(whole) * divisor != dividend;
    let shift = 63 + mantissa.leading_zeros() + places - fives.leading_zeros();
    let scale = f64::from_bits(u64::from(1023 - shift) << 52);
    (whole | u64::from(inexact)) as f64 * scale
}

/// Writes `n` at the end of `buffer`, and gives where it starts.
fn put_digits(buffer: &mut [u8], mut n: u64) -> usize {
    let mut start = buffer.len();
    loop {
        start -= 1;
        buffer[start] = b'0' + (n % 10) as u8;
        n /= 10;
        if n == 0 {
            return start;
        }
    }
}

/// The `f64` that prints as `mantissa` × 10^`exponent`, if there is one.
pub(crate) fn printed_as(mut mantissa: u64, mut exponent: i64) -> Option<f64> {
    if mantissa == 0 {
        return Some(0.0);
    }
    while mantissa.is_multiple_of(10) {
        mantissa /= 10;
        exponent = exponent.saturating_add(1);
    }
    let x = nearest(mantissa, exponent);
    let short = mantissa < 10u64.pow(SAFE_DIGITS as u32);
    (x.is_normal()
        && (short || rounds_to(x, mantissa, exponent) || prints_to(x, mantissa, exponent)))
    .then_some(x)
}

/// A quick proof that |x·10^k − mantissa| ≤ 1/2 for k = −exponent: x·10^k = f·5^k / 2^shift, with
/// f·5^k < 2^128.
fn rounds_to(x: f64, mantissa: u64, exponent: i64) -> bool {
    if !(-32..=0).contains(&exponent) {
        return false;
    }
    let f = u128::from(x.to_bits() & ((1 << 52) - 1) | 1 << 52);
    let shift = 1075 - (x.to_bits() >> 52) as i64 + exponent;
    if !(1..128).contains(&shift) {
        return false;
    }
    let halves = (f * 5u128.pow(-exponent as u32)) >> (shift - 1);
    halves.div_ceil(2) == u128::from(mantissa)
}

/// The same by printing x, to that many digits and in its shortest form.
fn prints_to(x: f64, mantissa: u64, exponent: i64) -> bool {
    let places = mantissa.ilog10() as usize;
    let expected = format!("{mantissa}e{}", exponent + places as i64);
    [format!("{x:.places$e}"), format!("{x:e}")]
        .iter()
        .any(|text| text.replace('.', "") == expected)
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn split(text: &str) -> (u64, i64) {
        let (digits, exponent) = text.split_once('e').unwrap();
        let digits = digits.replace('.', "");
        (
            digits.parse().unwrap(),
            exponent.parse::<i64>().unwrap() + 1 - digits.len() as i64,
        )
    }

    #[test]
    fn printed_doubles_are_recognised_and_the_quick_proof_agrees_with_printing() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..3000 {
            let x = rng.random::<f64>() * 10f64.powi(rng.random_range(-40..3));
            for text in [format!("{x:e}"), format!("{x:.16e}"), format!("{x:.18e}")] {
                let (mantissa, exponent) = split(&text);
                assert_eq!(printed_as(mantissa, exponent), Some(x), "{text}");
                for near in [mantissa - 1, mantissa + 1] {
                    assert!(
                        !rounds_to(x, near, exponent) || prints_to(x, near, exponent),
                        "{text}"
                    );
                }
            }
        }
    }

    #[test]
    fn the_nearest_double_is_that_of_the_standard_parser() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        for _ in 0..100_000 {
            let mantissa = rng.random::<u64>() >> rng.random_range(0..64);
            let exponent = rng.random_range(-30..3);
            assert_eq!(
                Ok(nearest(mantissa, exponent)),
                format!("{mantissa}e{exponent}").parse()
            );
        }
        // A tie goes to the even neighbour, and anything above it does not.
        assert_eq!(nearest(90_071_992_547_409_930, -1), 9_007_199_254_740_992.0);
        assert_eq!(nearest(90_071_992_547_409_931, -1), 9_007_199_254_740_994.0);
    }

    #[test]
    fn other_decimals_are_not() {
        assert_eq!(printed_as(1_000_000_000_000_000_056, -19), Some(0.1));
        assert_eq!(printed_as(1_000_000_000_000_000_057, -19), None);
        assert_eq!(printed_as(1, -320), None);
        assert_eq!(printed_as(1, 309), None);
        assert_eq!(printed_as(10, i64::MAX), None);
    }
}
