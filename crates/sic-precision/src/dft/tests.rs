use super::*;
use crate::ball::tests::{assert_encloses, sample};
use crate::limbs::tests::Limbs;
use crate::{Complex, MAX_LEN, Real};

/// The defining sum, at the outputs `ks`.
fn naive(x: &[Complex], ks: &[usize], inverse: bool) -> Vec<Complex> {
    let n = x.len();
    let roots = Complex::roots_of_unity(n, x[0].precision());
    let mut outputs = Vec::new();
    for &k in ks {
        let step = if inverse { k } else { n - k };
        let terms = x.iter().enumerate().map(|(j, x)| (x, &roots[j * step % n]));
        outputs.push(Complex::dot(terms));
    }
    outputs
}

/// Checks the transform of x and its radius. Of a long transform, only some outputs are summed.
fn check(dft: &BallDft, x: &[Complex], bits: usize, inverse: bool) {
    let ks: Vec<_> = (0..x.len())
        .step_by(x.len() / 70 * 9 + 1)
        .chain([x.len() - 1])
        .collect();
    let input = BallVector::from_complex(x, Precision::of(bits + 150));
    let mut output = input.clone();
    dft.transform(&mut output, 1, inverse, &mut Vec::new())
        .unwrap();
    assert_encloses(
        &output.gather(ks.iter().copied()),
        &naive(x, &ks, inverse),
        1 - bits as i64,
    );
    assert!(dft.rounding_error() <= Bound::power_of_two(-(bits as i64)));
    let promised = dft.rounding_error() * input.max_abs() + input.radius() * x.len().into();
    // The tiny term is for an input of zeros, whose promise is 0.
    assert!(output.radius() <= promised + Bound::power_of_two(-9999));
}

#[test]
fn every_length_encloses_the_defining_sum() {
    let mut random = Limbs(6);
    for len in (1..=130).chain([211, 243, 323, 512, 844, 1439, 5779]) {
        let bits = 1 + random.below(if len % 8 == 3 { 1200 } else { 700 });
        let dft = BallDft::new(len, Precision::of(bits)).unwrap();
        check(&dft, &sample(&mut random, len, bits, 0), bits, len % 3 == 0);
        // Equal entries just under a power of two make the sums as large as they can be.
        let corner = Real::one(Precision::of(bits + 400)).mul_pow2(-70) - 1;
        let corners = vec![Complex::new(corner.clone(), -corner); len];
        check(&dft, &corners, bits, false);
    }
}

#[test]
fn every_method_for_a_prime_encloses_it() {
    let mut random = Limbs(7);
    for len in [5, 7, 23, 47] {
        for inner in [len - 1, 2 * len - 3, 2 * len - 2, 128] {
            let shape = Shape {
                len,
                method: Method::Rader(Box::new(Shape::cheapest(inner))),
            };
            let dft = BallDft::from_shape(&shape, Precision::of(90));
            check(&dft, &sample(&mut random, len, 90, 0), 90, false);
        }
    }
}

#[test]
fn axes_are_transformed_apart() {
    let p = Precision::of(200);
    let x = sample(&mut Limbs(8), 2 * 5 * 3, 200, 0);
    let dft = BallDft::new(5, p).unwrap();
    let mut vector = BallVector::from_complex(&x, p);
    dft.inverse_along(&mut vector, 3, &mut Vec::new()).unwrap();
    for first in [0, 1, 2, 15, 16, 17] {
        let indices = (0..5).map(|j| first + 3 * j);
        let line: Vec<_> = indices.clone().map(|index| x[index].clone()).collect();
        assert_encloses(
            &vector.gather(indices),
            &naive(&line, &[0, 1, 2, 3, 4], true),
            -199,
        );
    }
    for stride in [0, 4] {
        let expected = Error::Length {
            expected: 5 * stride,
            found: 30,
        };
        assert_eq!(
            dft.forward_along(&mut vector, stride, &mut Vec::new()),
            Err(expected)
        );
    }
}

#[test]
fn the_input_radius_is_carried_through() {
    let p = Precision::of(64);
    let mut vector = BallVector::zeros(6, p).widen(Bound::ONE);
    BallDft::new(6, p)
        .unwrap()
        .forward(&mut vector, &mut Vec::new())
        .unwrap();
    assert_encloses(&vector.gather([0]), &[Real::from_i64(6, p).into()], 3);
}

#[test]
fn lengths_past_the_limits_are_refused() {
    for (len, bits) in [(0, 64), (MAX_LEN + 1, 64), (MAX_LEN, 1 << 20)] {
        assert_eq!(
            BallDft::new(len, Precision::of(bits)).unwrap_err(),
            Error::UnsupportedLength(len)
        );
    }
}
