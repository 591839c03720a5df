//! L-BFGS with one trial in each lane.
//!
//! Lanes cannot wait for each other, so there is no line search. Every evaluation gives a pair for the model. A step
//! that fails is not taken, and the next is kept shorter.

use pulp::Simd;

use crate::Mode;
use crate::kernel::{Real, vectorised};

/// Below this a trial has converged. It leaves room for the exact potential to be several times larger.
const CONVERGED: f32 = 1e-9;

/// The length of the first step, and of the longest, from a start of length 1.
const REACH: f32 = 0.5;

/// The share of the last step in the running mean of the gains.
const RECENCY: f32 = 0.3;

/// How a trial descends, and when it gives up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    /// The number of pairs in the model.
    memory: usize,
    /// A trial ends when its recent steps have gained less than this share of the potential, on average.
    stall: f32,
}

impl Rule {
    /// Tuned for hits in a second. With many unknowns a success may cross a long plateau first.
    pub(crate) fn new(mode: Mode, unknowns: u64) -> Self {
        match mode {
            Mode::Fast if unknowns < 40 => Self {
                memory: 4,
                stall: 4e-3,
            },
            Mode::Fast => Self {
                memory: 8,
                stall: 1e-3,
            },
            Mode::Census => Self {
                memory: 8,
                stall: 1e-5,
            },
        }
    }
}

/// A step s, the change y of the gradient along it, and 1/(s·y), or 0 where the pair is of no use.
#[derive(Clone)]
struct Pair<S: Simd> {
    s: Vec<Real<S>>,
    y: Vec<Real<S>>,
    rho: Real<S>,
    alpha: Real<S>,
}

/// The state of the optimiser. The caller evaluates at `probe`, fills `probe_gradient`, and calls `advance`.
pub(super) struct Descent<S: Simd> {
    rule: Rule,
    pub(super) probe: Vec<Real<S>>,
    pub(super) probe_gradient: Vec<Real<S>>,
    point: Vec<Real<S>>,
    gradient: Vec<Real<S>>,
    /// Newest first.
    pairs: Vec<Pair<S>>,
    potential: Real<S>,
    /// 1 in the lanes whose probe is their start, else 0.
    fresh: Real<S>,
    /// The model's inverse curvature in new directions.
    gamma: Real<S>,
    radius: Real<S>,
    /// The recent relative gain for each step.
    gain: Real<S>,
}

impl<S: Simd> Descent<S> {
    pub(super) fn new(simd: S, unknowns: usize, rule: Rule) -> Self {
        let (zero, one) = (Real::splat(simd, 0.0), Real::splat(simd, 1.0));
        let (zeros, ones) = (vec![zero; unknowns], vec![one; unknowns]);
        let pairs = vec![
            Pair {
                s: zeros.clone(),
                y: zeros.clone(),
                rho: zero,
                alpha: zero
            };
            rule.memory
        ];
        let (probe, point, probe_gradient, gradient) = (ones.clone(), ones, zeros.clone(), zeros);
        let [potential, fresh, gamma, radius, gain] = [one; 5];
        Self {
            rule,
            probe,
            probe_gradient,
            point,
            gradient,
            pairs,
            potential,
            fresh,
            gamma,
            radius,
            gain,
        }
    }

    /// Starts a lane anew from the unit vector along these coordinates. Nothing of its past remains.
    pub(super) fn restart(&mut self, lane: usize, mut coordinate: impl FnMut() -> f32) {
        self.probe
            .iter_mut()
            .for_each(|x| x.set_lane(lane, coordinate()));
        let length = self
            .probe
            .iter()
            .map(|x| x.lane(lane) * x.lane(lane))
            .sum::<f32>()
            .sqrt();
        self.probe
            .iter_mut()
            .for_each(|x| x.set_lane(lane, x.lane(lane) / length));
        // A pair with ρ = 0 adds nothing, since only finite pairs are kept.
        self.pairs
            .iter_mut()
            .for_each(|pair| pair.rho.set_lane(lane, 0.0));
        self.fresh.set_lane(lane, 1.0);
    }

    /// Whether a lane has converged or stalled, or is lost to overflow.
    pub(super) fn is_finished(&self, lane: usize) -> bool {
        !(self.potential.lane(lane) > CONVERGED && self.gain.lane(lane) > self.rule.stall)
    }

    pub(super) fn potential(&self, lane: usize) -> f32 {
        self.potential.lane(lane)
    }

    pub(super) fn point(&self, lane: usize) -> impl Iterator<Item = f32> {
        self.point.iter().map(move |x| x.lane(lane))
    }

    /// Learns from the potential at the probe, and sets the next probe.
    pub(super) fn advance(&mut self, potential: Real<S>) {
        self.pairs.rotate_right(1);
        vectorised!(potential.simd, {
            self.learn(potential);
            self.aim();
        });
    }

    #[inline(always)]
    fn learn(&mut self, potential: Real<S>) {
        let [zero, one, two] = [
            potential.constant(0.0),
            potential.constant(1.0),
            potential.constant(2.0),
        ];
        let (fresh, fall) = (self.fresh, self.potential - potential);
        let taken = fresh.if_positive(one, fall);
        // This is not positive if the probe was lost to overflow.
        let sound = fresh.if_positive(zero, one.minus(zero, potential));
        let Pair { s, y, rho, .. } = &mut self.pairs[0];
        let [mut ss, mut sy, mut yy] = [zero; 3];
        for i in 0..s.len() {
            let (x, g) = (self.probe[i], self.probe_gradient[i]);
            (s[i], y[i]) = (
                sound.if_positive(x - self.point[i], zero),
                sound.if_positive(g - self.gradient[i], zero),
            );
            (ss, sy, yy) = (
                ss.plus(s[i], s[i]),
                sy.plus(s[i], y[i]),
                yy.plus(y[i], y[i]),
            );
            (self.point[i], self.gradient[i]) = (
                taken.if_positive(x, self.point[i]),
                taken.if_positive(g, self.gradient[i]),
            );
        }
        let (convex, length, reach) = (sy - sy.constant(1e-20), ss.sqrt(), one.constant(REACH));
        *rho = convex.if_positive(one / sy, zero);
        self.gamma = fresh.if_positive(
            one.constant(100.0),
            convex.if_positive(sy / yy, self.gamma * two),
        );
        let wider = (reach - self.radius * two).if_positive(self.radius * two, reach);
        self.radius = fresh.if_positive(reach, fall.if_positive(wider, length / two));
        let gain = fall.if_positive(fall / self.potential, zero);
        self.gain = fresh.if_positive(
            one.constant(0.1),
            self.gain.plus(one.constant(RECENCY), gain - self.gain),
        );
        self.potential = taken.if_positive(potential, self.potential);
        self.fresh = zero;
    }

    /// The two-loop recursion, and the cut to the radius.
    #[inline(always)]
    fn aim(&mut self) {
        let step = &mut self.probe[..];
        step.copy_from_slice(&self.gradient);
        for pair in &mut self.pairs {
            pair.alpha = pair.rho * Real::dot(&pair.s, step);
            for (step, &y) in step.iter_mut().zip(&pair.y) {
                *step = step.minus(pair.alpha, y);
            }
        }
        for step in step.iter_mut() {
            *step = *step * self.gamma;
        }
        for pair in self.pairs.iter().rev() {
            let weight = pair.alpha.minus(pair.rho, Real::dot(&pair.y, step));
            for (step, &s) in step.iter_mut().zip(&pair.s) {
                *step = step.plus(weight, s);
            }
        }
        let length = Real::dot(step, step).sqrt();
        let cut = (length - self.radius).if_positive(self.radius / length, length.constant(1.0));
        for (probe, &x) in step.iter_mut().zip(&self.point) {
            *probe = x.minus(cut, *probe);
        }
    }
}
