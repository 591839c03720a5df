//! The transform against its defining sum, in every width of register.

use pulp::{Arch, Scalar, Scalar512b, Simd, WithSimd};
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use super::*;

/// sin √n, whose digits are as good as random.
fn scrambled(n: i64, precision: Precision) -> Real {
    let angle = Real::from_i64(n, precision).sqrt().unwrap();
    let (sine, _) = angle.sin_cos().unwrap();
    sine
}

/// The digits in one lane, read as a whole number.
fn in_lane<S: Simd>(number: &[Digit<S>], lane: usize, precision: Precision) -> Complex {
    let digits = number.iter().map(|digit| scalars::<S>(digit, lane));
    let re = to_real(digits.clone().map(|[re, _]| re), precision);
    let im = to_real(digits.map(|[_, im]| im), precision);
    Complex::new(re, im)
}

/// Transforms a different sequence in each lane, compares with the defining sum, and returns
/// lane 0.
#[derive(Clone, Copy)]
struct Check {
    length: usize,
    digits: usize,
}

impl WithSimd for Check {
    type Output = Vec<[f64; 2]>;

    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self { length, digits } = self;
        let monitor = Monitor::new();
        let precision = Precision::bits(DIGIT_BITS * digits + 40).unwrap();
        // The sequence of a lane starts at that lane's number.
        let divisor = Real::from_i64(4 * length as i64, precision);
        let mut inputs = Vec::new();
        let mut table = Table::new(digits);
        for n in 0..(length + MAX_LANES) as i64 {
            let re = scrambled(7 * n * n + 2, precision);
            let im = scrambled(5 * n + 3, precision);
            let input = Complex::new(re, im) / &divisor;
            table.push(&input, 0);
            inputs.push(input);
        }

        // The plan has more digits than the numbers.
        let transform = Transform::new(length, digits + 2, &monitor).unwrap();
        let mut slots = vec![[simd.splat_f64s(f64::NAN); 2]; transform.slots() * digits];
        for (j, slot) in slots.chunks_mut(digits).take(length).enumerate() {
            gather(
                simd,
                slot,
                &std::array::from_fn(|lane| table.get(j + lane, digits)),
            );
        }
        transform.run(simd, &mut slots, digits, &monitor).unwrap();

        let roots = Complex::roots_of_unity(length, precision);
        let mut first_lane = Vec::new();
        for k in 0..length {
            let output = &slots[transform.output(k) * digits..][..digits];
            first_lane.extend(output.iter().map(|digit| scalars::<S>(digit, 0)));
            let lane = k % S::F64_LANES;
            let terms = (0..length).map(|j| (&inputs[j + lane], &roots[(length - k) * j % length]));
            let expected = Complex::dot(terms).mul_pow2((DIGIT_BITS * digits) as i64);
            let error = (in_lane::<S>(output, lane, precision) - expected).log2_abs();
            assert!(
                error < 4.0 + (length as f64).log2(),
                "length {length}: {error} bits"
            );
        }
        first_lane
    }
}

#[test]
fn every_length_and_width_gives_the_defining_sum_and_the_same_digits() {
    for length in (1..=50).chain([64, 81, 94, 107, 125, 167, 256]) {
        let check = Check {
            length,
            digits: 2 + length % 13,
        };
        let portable = check.with_simd(Scalar);
        assert_eq!(portable, Arch::new().dispatch(check));
        assert_eq!(portable, check.with_simd(Scalar512b));
    }
}

#[test]
fn long_numbers_keep_their_digits() {
    Arch::new().dispatch(Check {
        length: 48,
        digits: 300,
    });
}
