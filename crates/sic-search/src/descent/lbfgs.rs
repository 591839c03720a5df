//! L-BFGS with one trial in each lane.
//!
//! L-BFGS models the inverse of the Hessian by its last few *pairs*: a step, and the change of the
//! gradient along it. It steps to the minimum of that model.
//!
//! Lanes cannot wait for each other, so there is no line search, and every choice is made by
//! [`if_positive`](Real::if_positive) in place of a branch. Every evaluation gives a pair for the
//! model. A step that fails is not taken, and the next is kept within a smaller radius.

use pulp::Simd;

use crate::Mode;
use crate::kernel::{Real, vectorised};

/// Below this a trial has converged. It leaves room for the exact potential to be several times
/// larger.
const CONVERGED: f32 = 1e-9;

/// The length of the first step, and of the longest, from a start of length 1.
const REACH: f32 = 0.5;

/// The share of the last step in the running mean of the gains.
const RECENCY: f32 = 0.3;

/// Where that mean starts: far above any [`Rule::stall`], so that a trial survives a few failed
/// steps.
const FIRST_GAIN: f32 = 0.1;

/// The inverse curvature that a trial starts with. It is large, so that as a rule the radius sets
/// the first step.
const FIRST_GAMMA: f32 = 100.0;

/// A pair with s·y below this is not used: the potential is not convex along it, or 1/(s·y) could
/// overflow.
const LEAST_CURVATURE: f32 = 1e-20;

/// How a trial descends, and when it gives up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    /// The number of pairs in the model.
    memory: usize,
    /// A trial ends when its recent steps have gained less than this share of the potential, on
    /// average.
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
    /// What the first loop of [`Lbfgs::aim`] keeps for the second.
    alpha: Real<S>,
}

/// The state of the optimiser. The caller evaluates at `probe`, fills `probe_gradient`, and calls
/// `advance`.
pub(crate) struct Lbfgs<S: Simd> {
    rule: Rule,
    pub(crate) probe: Vec<Real<S>>,
    pub(crate) probe_gradient: Vec<Real<S>>,
    /// The best probe so far. `gradient` and `potential` belong to it.
    point: Vec<Real<S>>,
    gradient: Vec<Real<S>>,
    /// Newest first.
    pairs: Vec<Pair<S>>,
    potential: Real<S>,
    /// 1 in the lanes whose probe is their start, else 0.
    fresh: Real<S>,
    /// The model's inverse curvature in new directions.
    gamma: Real<S>,
    /// The greatest length of the next step.
    radius: Real<S>,
    /// The recent relative gain for each step.
    gain: Real<S>,
}

impl<S: Simd> Lbfgs<S> {
    pub(crate) fn new(simd: S, unknowns: usize, rule: Rule) -> Self {
        let zero = Real::splat(simd, 0.0);
        let one = Real::splat(simd, 1.0);
        let unused = Pair {
            s: vec![zero; unknowns],
            y: vec![zero; unknowns],
            rho: zero,
            alpha: zero,
        };
        Self {
            rule,
            probe: vec![one; unknowns],
            probe_gradient: vec![zero; unknowns],
            point: vec![one; unknowns],
            gradient: vec![zero; unknowns],
            pairs: vec![unused; rule.memory],
            potential: one,
            fresh: one,
            gamma: one,
            radius: one,
            gain: one,
        }
    }

    /// Starts a lane anew from the unit vector along these coordinates. Nothing of its past
    /// remains.
    pub(crate) fn restart(&mut self, lane: usize, mut coordinate: impl FnMut() -> f32) {
        for x in &mut self.probe {
            x.set_lane(lane, coordinate());
        }
        let squares = self.probe.iter().map(|x| x.lane(lane) * x.lane(lane));
        let length = squares.sum::<f32>().sqrt();
        for x in &mut self.probe {
            x.set_lane(lane, x.lane(lane) / length);
        }
        // A pair with ρ = 0 adds nothing, since only finite pairs are kept.
        for pair in &mut self.pairs {
            pair.rho.set_lane(lane, 0.0);
        }
        self.fresh.set_lane(lane, 1.0);
    }

    /// Whether a lane has converged or stalled, or is lost to overflow.
    pub(crate) fn is_finished(&self, lane: usize) -> bool {
        !(self.potential.lane(lane) > CONVERGED && self.gain.lane(lane) > self.rule.stall)
    }

    pub(crate) fn potential(&self, lane: usize) -> f32 {
        self.potential.lane(lane)
    }

    pub(crate) fn point(&self, lane: usize) -> impl Iterator<Item = f32> {
        self.point.iter().map(move |x| x.lane(lane))
    }

    /// Learns from the potential at the probe, and sets the next probe.
    pub(crate) fn advance(&mut self, potential: Real<S>) {
        self.pairs.rotate_right(1);
        vectorised!(potential.simd, {
            self.learn(potential);
            self.aim();
        });
    }

    /// Records the newest pair, moves to the probe if that is lower, and adapts the radius.
    #[inline(always)]
    fn learn(&mut self, potential: Real<S>) {
        let zero = potential.constant(0.0);
        let one = potential.constant(1.0);
        let two = potential.constant(2.0);
        let fresh = self.fresh;
        let fall = self.potential - potential;
        let taken = fresh.if_positive(one, fall);
        // 1 − 0·potential is not positive if the probe was lost to overflow.
        let sound = fresh.if_positive(zero, one.minus(zero, potential));

        let Pair { s, y, rho, .. } = &mut self.pairs[0];
        let mut s_dot_s = zero;
        let mut s_dot_y = zero;
        let mut y_dot_y = zero;
        for i in 0..s.len() {
            let probe = self.probe[i];
            let slope = self.probe_gradient[i];
            let step = sound.if_positive(probe - self.point[i], zero);
            let change = sound.if_positive(slope - self.gradient[i], zero);
            s[i] = step;
            y[i] = change;
            s_dot_s = s_dot_s.plus(step, step);
            s_dot_y = s_dot_y.plus(step, change);
            y_dot_y = y_dot_y.plus(change, change);
            self.point[i] = taken.if_positive(probe, self.point[i]);
            self.gradient[i] = taken.if_positive(slope, self.gradient[i]);
        }
        let convex = s_dot_y - one.constant(LEAST_CURVATURE);
        *rho = convex.if_positive(one / s_dot_y, zero);
        let gamma = convex.if_positive(s_dot_y / y_dot_y, self.gamma * two);
        self.gamma = fresh.if_positive(one.constant(FIRST_GAMMA), gamma);

        // A success doubles the radius, up to the reach. A failure sets it to half the step.
        let reach = one.constant(REACH);
        let wider = (reach - self.radius * two).if_positive(self.radius * two, reach);
        let narrower = s_dot_s.sqrt() / two;
        self.radius = fresh.if_positive(reach, fall.if_positive(wider, narrower));

        let gain = fall.if_positive(fall / self.potential, zero);
        let mean_gain = self.gain.plus(one.constant(RECENCY), gain - self.gain);
        self.gain = fresh.if_positive(one.constant(FIRST_GAIN), mean_gain);
        self.potential = taken.if_positive(potential, self.potential);
        self.fresh = zero;
    }

    /// Sets the probe: the model times the gradient, by the two-loop recursion, and cut to the
    /// radius.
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
