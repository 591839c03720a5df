//! Balls for the roots of one axis under the embedding. On axis 0 they are the roots divided by i.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::Integer;
use weyl_heisenberg::Monitor;

use super::witness::real_form;
use super::{Ball, Scale, Size};
use crate::draft::Axis;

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
    pub(super) fn new(axis: &Axis, a: usize, scale: &'a Scale) -> Self {
        let balls = |f: &[Golden]| {
            real_form(f, a, axis.degree())
                .iter()
                .map(|c| scale.golden(c))
                .collect::<Vec<_>>()
        };
        let polynomial = balls(&axis.polynomial);
        let slope = (1..polynomial.len())
            .map(|m| polynomial[m].times(m as i64))
            .collect();
        Self {
            scale,
            polynomial,
            slope,
            automorphism: balls(&axis.automorphism),
        }
    }

    /// The root above the witness and its images under σ, σ², …, or nothing if the scale is too coarse or the monitor
    /// says to stop.
    pub(super) fn cycle(
        &self,
        witness: &[BigInt; 2],
        radius: Size,
        monitor: &Monitor,
    ) -> Option<Vec<Ball>> {
        let mut roots = vec![self.largest(witness, radius, monitor)?];
        while roots.len() < self.automorphism.len() {
            monitor.check().ok()?;
            let last = &roots[roots.len() - 1];
            roots.push(self.tightened(
                self.over_slope(&self.scale.polynomial(&self.automorphism, last), last)?,
            ));
        }
        Some(roots)
    }

    /// Bisects until Newton's method takes over. Above the witness, P is negative up to the root and positive after it.
    fn largest(&self, [u, v]: &[BigInt; 2], radius: Size, monitor: &Monitor) -> Option<Ball> {
        let (mut low, mut high) = (
            (u << self.scale.bits).div_floor(v),
            radius.ceiling() << self.scale.bits,
        );
        for _ in 0..BISECTIONS {
            monitor.check().ok()?;
            let ball = Ball::between(&low, &high);
            if let Some(closer) = self.newton(&ball) {
                return Some(self.tightened(closer));
            }
            if ball.centre == low {
                return None;
            }
            // A probe that is too near the root for a sign leaves the others far from it.
            let quarter: BigInt = (&high - &ball.centre) >> 1;
            let (probe, positive) = [ball.centre.clone(), ball.centre + quarter]
                .into_iter()
                .find_map(|probe| {
                    let sign = self
                        .scale
                        .polynomial(&self.polynomial, &Ball::exact(probe.clone()))
                        .is_positive()?;
                    Some((probe, sign))
                })?;
            *(if positive { &mut high } else { &mut low }) = probe;
        }
        None
    }

    /// By the mean value theorem, any root in the ball X with centre m lies in m − P(m)/P′(X). It must halve the ball.
    fn newton(&self, ball: &Ball) -> Option<Ball> {
        let centre = Ball::exact(ball.centre.clone());
        let step = self.over_slope(&self.scale.polynomial(&self.polynomial, &centre), ball)?;
        (step.radius + step.radius < ball.radius).then(|| centre.add(&step.times(-1)))
    }

    /// As small a ball as the scale allows, around the same root.
    pub(super) fn tightened(&self, mut root: Ball) -> Ball {
        while let Some(closer) = self.newton(&root) {
            root = closer;
        }
        root
    }

    fn over_slope(&self, numerator: &Ball, x: &Ball) -> Option<Ball> {
        self.scale
            .div(numerator, &self.scale.polynomial(&self.slope, x))
    }

    /// r^m / P′(r) for m = 0, 1, …, n − 1.
    pub(super) fn basis(&self, root: &Ball) -> Option<Vec<Ball>> {
        let first = self.over_slope(&self.scale.integer(1), root)?;
        Some(
            std::iter::successors(Some(first), |x| Some(self.scale.mul(x, root)))
                .take(self.slope.len())
                .collect(),
        )
    }
}
