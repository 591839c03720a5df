//! Balls for the roots of one axis under the embedding. On axis 0 they are the roots divided by i.
//!
//! The largest root is the only one between the witness and the bound ρ. Bisection narrows that
//! interval until Newton's method for intervals takes over. The automorphism r ↦ Q(r)/P′(r) then
//! gives each other root from the one before it, and Newton's method wins back the lost bits.
//!
//! Newton's step is rigorous by the mean value theorem: any root in a ball X with centre m lies in
//! m − P(m)/P′(X).

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::Integer;
use weyl_heisenberg::Monitor;

use super::witness::real_form;
use crate::draft::Axis;
use crate::real::{Ball, Scale, Size};

/// A root that takes more bisections than this to isolate is given up.
const BISECTIONS: usize = 1000;

/// The real forms of P, P′ and Q at one scale.
pub(super) struct RealAxis<'a> {
    scale: &'a Scale,
    polynomial: Vec<Ball>,
    slope: Vec<Ball>,
    automorphism: Vec<Ball>,
}

impl<'a> RealAxis<'a> {
    /// The axis at position `a` of its draft.
    pub(super) fn new(axis: &Axis, a: usize, scale: &'a Scale) -> Self {
        let n = axis.degree();
        let polynomial = enclose(&real_form(&axis.polynomial, a, n), scale);
        let automorphism = enclose(&real_form(&axis.automorphism, a, n), scale);
        let slope = (1..=n).map(|m| polynomial[m].times(m as i64)).collect();
        Self {
            scale,
            polynomial,
            slope,
            automorphism,
        }
    }

    /// The root above the witness and its images under σ, σ², …, or nothing if the scale is too
    /// coarse or the monitor says to stop.
    pub(super) fn cycle(
        &self,
        witness: &[BigInt; 2],
        radius: Size,
        monitor: &Monitor,
    ) -> Option<Vec<Ball>> {
        let mut roots = vec![self.largest_root(witness, radius, monitor)?];
        while roots.len() < self.degree() {
            monitor.check().ok()?;
            let last = &roots[roots.len() - 1];
            let numerator = self.scale.polynomial(&self.automorphism, last);
            let image = self.over_slope(&numerator, last)?;
            roots.push(self.tightened(image));
        }
        Some(roots)
    }

    /// As small a ball as the scale allows, around the same root.
    pub(super) fn tightened(&self, mut root: Ball) -> Ball {
        while let Some(closer) = self.newton(&root) {
            root = closer;
        }
        root
    }

    /// r^m / P′(r) for m = 0, 1, …, n − 1, unless P′(r) cannot be told from zero.
    pub(super) fn monomials(&self, root: &Ball) -> Option<Vec<Ball>> {
        let mut monomials = vec![self.over_slope(&self.scale.integer(1), root)?];
        for m in 1..self.degree() {
            monomials.push(self.scale.mul(&monomials[m - 1], root));
        }
        Some(monomials)
    }

    fn degree(&self) -> usize {
        self.automorphism.len()
    }

    /// The root between the witness and the radius. P is negative before it, and positive after it.
    fn largest_root(&self, [u, v]: &[BigInt; 2], radius: Size, monitor: &Monitor) -> Option<Ball> {
        let mut low = (u << self.scale.bits).div_floor(v);
        let mut high = radius.ceiling() << self.scale.bits;
        for _ in 0..BISECTIONS {
            monitor.check().ok()?;
            let ball = Ball::between(&low, &high);
            if let Some(closer) = self.newton(&ball) {
                return Some(self.tightened(closer));
            }
            if ball.centre == low {
                return None;
            }

            let mut probe = ball.centre;
            let is_positive = match self.is_positive_at(&probe) {
                Some(is_positive) => is_positive,
                None => {
                    // The centre is too near the root for a sign. So halfway to the top is not.
                    let quarter: BigInt = (&high - &probe) >> 1;
                    probe += quarter;
                    self.is_positive_at(&probe)?
                }
            };
            if is_positive {
                high = probe;
            } else {
                low = probe;
            }
        }
        None
    }

    /// Whether P is positive at this point, if the scale can tell.
    fn is_positive_at(&self, point: &BigInt) -> Option<bool> {
        let point = Ball::exact(point.clone());
        self.scale
            .polynomial(&self.polynomial, &point)
            .is_positive()
    }

    /// One step of Newton's method, if it halves the ball.
    fn newton(&self, ball: &Ball) -> Option<Ball> {
        let centre = Ball::exact(ball.centre.clone());
        let value = self.scale.polynomial(&self.polynomial, &centre);
        let step = self.over_slope(&value, ball)?;
        let halves = step.radius + step.radius < ball.radius;
        halves.then(|| centre.sub(&step))
    }

    /// The numerator over P′(x), unless that cannot be told from zero.
    fn over_slope(&self, numerator: &Ball, x: &Ball) -> Option<Ball> {
        let slope = self.scale.polynomial(&self.slope, x);
        self.scale.div(numerator, &slope)
    }
}

fn enclose(numbers: &[Golden], scale: &Scale) -> Vec<Ball> {
    numbers.iter().map(|number| scale.golden(number)).collect()
}
