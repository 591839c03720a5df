//! Powers under any law, by squaring.

/// `base` to the `exponent`, under the law `times` whose identity is `one`.
///
/// It reads the exponent's binary digits from the top. A square doubles the exponent reached so
/// far, and a product with the base adds 1 to it.
pub(crate) fn power_by_squaring<T: Copy>(
    one: T,
    base: T,
    exponent: u64,
    times: impl Fn(T, T) -> T,
) -> T {
    let mut power = one;
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = times(power, power);
        if exponent >> bit & 1 == 1 {
            power = times(power, base);
        }
    }
    power
}
