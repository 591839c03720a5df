//! Fixed-point intervals.
//!
//! Each operation returns a ball that holds the exact result for any numbers in its arguments. The
//! centre is an integer that counts units of the last place, so sums are exact, and a product or a
//! quotient errs by less than one unit more than its arguments imply. The radius is a [`Size`].

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Size;
use crate::modular::GOLDEN_DISCRIMINANT;

/// The numbers within `radius` of `centre`. Both count units of the last place of a [`Scale`].
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) centre: BigInt,
    pub(crate) radius: Size,
}

impl Ball {
    pub(crate) const ZERO: Self = Self {
        centre: BigInt::ZERO,
        radius: Size::ZERO,
    };

    pub(crate) fn exact(centre: BigInt) -> Self {
        Self {
            centre,
            radius: Size::ZERO,
        }
    }

    /// A ball that holds all numbers from `low` to `high`.
    pub(crate) fn between(low: &BigInt, high: &BigInt) -> Self {
        // The centre is rounded down, so the top is the further end.
        let centre = (low + high) >> 1;
        Self {
            radius: Size::above(&(high - &centre)),
            centre,
        }
    }

    pub(crate) fn add(mut self, other: &Self) -> Self {
        self.centre += &other.centre;
        self.radius = self.radius + other.radius;
        self
    }

    pub(crate) fn sub(self, other: &Self) -> Self {
        self.add(&other.times(-1))
    }

    pub(crate) fn times(&self, n: i64) -> Self {
        Self {
            centre: &self.centre * n,
            radius: self.radius * Size::new(n.unsigned_abs(), 0),
        }
    }

    /// Whether all numbers in the ball are positive, unless it holds 0.
    pub(crate) fn is_positive(&self) -> Option<bool> {
        (Size::below(&self.centre) > self.radius).then(|| self.centre.is_positive())
    }
}

/// A number of bits after the point, with the constants to that many.
pub(crate) struct Scale {
    pub(crate) bits: usize,
    /// ⌊ω · 2^bits⌋, where ω = (δ + √D)/2 and δ = D mod 2.
    omega: BigInt,
}

impl Scale {
    /// The scale whose ω is φ.
    pub(crate) fn new(bits: usize) -> Self {
        Self::with_discriminant(GOLDEN_DISCRIMINANT, bits)
    }

    /// The scale whose ω is that of the discriminant D.
    pub(crate) fn with_discriminant(discriminant: u64, bits: usize) -> Self {
        let root = (BigInt::from(discriminant) << (2 * bits)).sqrt();
        Self {
            bits,
            omega: ((BigInt::from(discriminant % 2) << bits) + root) >> 1,
        }
    }

    pub(crate) fn integer(&self, n: i64) -> Ball {
        Ball::exact(BigInt::from(n) << self.bits)
    }

    /// a + bφ with φ = (1 + √5)/2.
    pub(crate) fn golden(&self, number: &Golden) -> Ball {
        let (a, b) = number.coefficients();
        self.quadratic(a, b)
    }

    /// a + bω with √D > 0.
    pub(crate) fn quadratic(&self, a: &BigInt, b: &BigInt) -> Ball {
        // ω errs by less than one unit.
        Ball {
            centre: (a << self.bits) + b * &self.omega,
            radius: Size::above(b),
        }
    }

    /// A bound on the absolute values in the ball.
    pub(crate) fn upper(&self, ball: &Ball) -> Size {
        (Size::above(&ball.centre) + ball.radius).times_power_of_two(-(self.bits as i64))
    }

    /// The same ball, from a scale with no more bits.
    pub(crate) fn refined(&self, ball: &Ball, from: &Self) -> Ball {
        let extra = self.bits - from.bits;
        Ball {
            centre: &ball.centre << extra,
            radius: ball.radius.times_power_of_two(extra as i64),
        }
    }

    /// A sum of products, which is rounded once.
    pub(crate) fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Ball, &'a Ball)>) -> Ball {
        let mut centre = BigInt::ZERO;
        let mut radius = Size::ZERO;
        for (x, y) in pairs {
            centre += &x.centre * &y.centre;
            // For x′ and y′ in the balls around x and y, x′y′ − xy = x′(y′ − y) + y(x′ − x).
            let error_from_y = (Size::above(&x.centre) + x.radius) * y.radius;
            let error_from_x = Size::above(&y.centre) * x.radius;
            radius = radius + error_from_y + error_from_x;
        }
        Ball {
            centre: centre >> self.bits,
            radius: radius.times_power_of_two(-(self.bits as i64)) + Size::from(1),
        }
    }

    pub(crate) fn mul(&self, x: &Ball, y: &Ball) -> Ball {
        self.dot([(x, y)])
    }

    /// The quotient, if the divisor's centre is more than twice its radius.
    pub(crate) fn div(&self, x: &Ball, y: &Ball) -> Option<Ball> {
        let divisor = Size::below(&y.centre);
        let least_divisor = divisor.times_power_of_two(-1);
        if least_divisor <= y.radius {
            return None;
        }
        // For x′ and y′ in the balls around x and y, x′/y′ − x/y = ((x′ − x) − (y′ − y) x/y)/y′.
        let quotient = Size::above(&x.centre).over(divisor);
        let error = (x.radius + y.radius * quotient).over(least_divisor);
        Some(Ball {
            centre: (&x.centre << self.bits) / &y.centre,
            radius: error.times_power_of_two(self.bits as i64) + Size::from(1),
        })
    }

    /// The value of a polynomial at x, by Horner's rule.
    pub(crate) fn polynomial(&self, coefficients: &[Ball], x: &Ball) -> Ball {
        let mut sum = Ball::ZERO;
        for coefficient in coefficients.iter().rev() {
            sum = self.mul(&sum, x).add(coefficient);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// Whether the ball holds top/bottom units.
    fn holds(ball: &Ball, top: BigInt, bottom: &BigInt) -> bool {
        (top - &ball.centre * bottom).abs() <= ball.radius.ceiling() * bottom.abs()
    }

    /// The lower end of the ball for the side −1, and the upper for 1.
    fn end(ball: &Ball, side: i32) -> BigInt {
        &ball.centre + ball.radius.ceiling() * side
    }

    fn random_ball(rng: &mut ChaCha8Rng) -> Ball {
        Ball {
            centre: (rng.random::<i64>() >> rng.random_range(0..64)).into(),
            radius: Size::new(rng.random::<u64>() >> rng.random_range(20..64), 0),
        }
    }

    #[test]
    fn products_and_quotients_hold_those_of_the_ends() {
        let scale = Scale::new(20);
        let mut rng = ChaCha8Rng::seed_from_u64(6);
        for _ in 0..2000 {
            let x = random_ball(&mut rng);
            let y = random_ball(&mut rng);
            for (i, j) in [(-1, -1), (-1, 1), (1, -1), (1, 1)] {
                let a = end(&x, i);
                let b = end(&y, j);
                assert!(holds(&scale.mul(&x, &y), &a * &b, &scale.integer(1).centre));
                assert!(
                    scale
                        .div(&x, &y)
                        .is_none_or(|quotient| holds(&quotient, a << 20, &b))
                );
            }
        }
    }

    #[test]
    fn golden_numbers_are_enclosed_despite_cancellation() {
        for n in -60..60 {
            let number = Golden::phi_power(n).unwrap();
            let scale = Scale::new(50);
            let ball = scale.golden(&number);
            let low = Golden::from(end(&ball, -1));
            let high = Golden::from(end(&ball, 1));
            let scaled = number * Golden::from(scale.integer(1).centre);
            assert!(low <= scaled && scaled <= high);
        }
    }
}
