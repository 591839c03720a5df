//! The formula for the overlaps ν_p of the ghost of one class: which factors, and which sign.
//!
//! The ghost is that of Appleby, Flammia and Kopp (arXiv:2501.03970). A class is a cycle of reduced
//! numbers τ = (b + √D)/2a under the continued fraction τ ↦ 1/(τ − q), with q = ⌊τ⌋. Take the point
//! p = (u, v) round the cycle, by (u, v) ← (qu + v, u) modulo d, until the number of steps is even
//! and the map is the identity. With i counting the steps from 0, and S the double sine of the
//! periods 1 and τ,
//!
//! |ν_p| = Π S((uτ + v)/d)^((−1)^i).
//!
//! The sign is e^(2πiT), where, with the starting u and v outside the sum and D = Δ/n²,
//!
//! T = Σ (−1)^i (qu(u − d) + 2uv)/4d² + (d + (1 + d)(1 + u)(1 + v))/2 − (d + 1) n N(p)/2d.
//!
//! A step with q = 1 has τ < 2, where the series of S is slowest. By the three-term relation of the
//! double sine, its factor and the next merge into one for the next τ plus 1. That drops three
//! steps in ten, and leaves every τ above 2.

use real_quadratic::{Form, Order};
use sic_precision::Real;
use zd_matrix::Matrix;

use crate::Result;
use crate::member::modulus;
use crate::multiplet::Multiplet;

/// The steps of the continued fraction of one class, for one dimension.
pub(super) struct Cycle {
    pub(super) d: u64,
    /// n.
    index: u64,
    /// The reduced forms of the class.
    forms: Vec<Form>,
    /// One round of even length: the cycle once or twice.
    steps: Vec<Step>,
    /// The number of rounds after which the steps are the identity modulo d.
    rounds: usize,
    /// The periods of the double sines.
    taus: Vec<Tau>,
}

#[derive(Clone, Copy)]
struct Step {
    /// q.
    quotient: u64,
    /// Its place among the `taus`, unless its factor has been merged into the next.
    sine: Option<usize>,
}

/// The τ of one of the forms, plus 1 if `merged`.
#[derive(Clone, Copy, PartialEq)]
struct Tau {
    form: usize,
    merged: bool,
}

/// S((uτ + v)/d), or its reciprocal.
pub(super) struct Factor {
    /// The number of its τ.
    pub(super) sine: usize,
    pub(super) point: [u64; 2],
    pub(super) inverted: bool,
}

impl Cycle {
    pub(super) fn new(multiplet: &Multiplet, form: Form) -> Result<Self> {
        let d = multiplet.dimension() as u64;
        let forms = form.cycle()?;
        let length = forms.len() * (1 + forms.len() % 2);
        let round = forms.iter().cycle().take(length);
        let quotients: Vec<u64> = round.map(|form| form.quotient() as u64).collect();
        let dropped = dropped_steps(&quotients);

        let mut taus = Vec::new();
        let mut steps = Vec::new();
        let mut round_map = Matrix::identity(modulus(d));
        for (place, &quotient) in quotients.iter().enumerate() {
            let tau = Tau {
                form: place % forms.len(),
                merged: dropped[(place + length - 1) % length],
            };
            let mut sine = None;
            if !dropped[place] {
                if !taus.contains(&tau) {
                    taus.push(tau);
                }
                sine = taus.iter().position(|&known| known == tau);
            }
            steps.push(Step { quotient, sine });
            round_map = (Matrix::new(modulus(d), [[quotient, 1], [1, 0]]) * round_map)?;
        }
        Ok(Self {
            d,
            index: multiplet.index(),
            forms,
            steps,
            rounds: round_map.order()? as usize,
            taus,
        })
    }

    /// The order that the class belongs to.
    pub(super) fn order(&self) -> Order {
        self.forms[0].order()
    }

    /// The number of different double sines.
    pub(super) fn sines(&self) -> usize {
        self.taus.len()
    }

    /// The number of factors in an overlap that come from this double sine.
    pub(super) fn uses(&self, sine: usize) -> usize {
        let own_steps = self.steps.iter().filter(|step| step.sine == Some(sine));
        own_steps.count() * self.rounds
    }

    /// The τ of this double sine, given √D.
    pub(super) fn tau(&self, sine: usize, root: &Real) -> Real {
        let Tau { form, merged } = self.taus[sine];
        let [a, b, _] = self.forms[form].coefficients();
        (root + b) / (2 * a) + i64::from(merged)
    }

    /// The τ of each double sine, in `f64`.
    pub(super) fn rough_taus(&self) -> Vec<f64> {
        let root = (self.order().discriminant() as f64).sqrt();
        let taus = self.taus.iter().map(|tau| {
            let [a, b, _] = self.forms[tau.form].coefficients();
            (b as f64 + root) / (2 * a) as f64 + f64::from(u8::from(tau.merged))
        });
        taus.collect()
    }

    /// Each step with the point that it starts from, and whether its number is odd.
    fn walk(&self, start: [u64; 2]) -> impl Iterator<Item = (Step, [u64; 2], bool)> {
        let mut point = start.map(|x| x % self.d);
        let length = self.rounds * self.steps.len();
        let steps = self.steps.iter().cycle().take(length);
        steps.enumerate().map(move |(number, &step)| {
            let [u, v] = point;
            point = [(step.quotient * u + v) % self.d, u];
            (step, [u, v], number % 2 == 1)
        })
    }

    /// The factors of |ν_p|.
    pub(super) fn factors(&self, start: [u64; 2]) -> impl Iterator<Item = Factor> {
        self.walk(start).filter_map(|(step, [u, v], inverted)| {
            let sine = step.sine?;
            // uτ + v = u(τ + 1) + v − u, where v − u is taken from 1 to d.
            let v = match (self.taus[sine].merged, v > u) {
                (false, _) => v,
                (true, true) => v - u,
                (true, false) => v + self.d - u,
            };
            Some(Factor {
                sine,
                point: [u, v],
                inverted,
            })
        })
    }

    /// Whether ν_p < 0. For even d that depends on p modulo 2d.
    pub(super) fn is_negative(&self, start: [u64; 2]) -> bool {
        let d = i128::from(self.d);
        let [u, v] = start.map(i128::from);
        let norm = self.forms[0].norm(start.map(|x| x as i32));
        // T is counted in units of 1/4d², which makes every term whole.
        let mut turns = 2 * d * d * (d + (1 + d) * (1 + u) * (1 + v));
        turns -= 2 * d * (d + 1) * i128::from(self.index) * norm;
        for (step, point, odd) in self.walk(start) {
            let [u, v] = point.map(i128::from);
            let term = i128::from(step.quotient) * u * (u - d) + 2 * u * v;
            turns += if odd { -term } else { term };
        }
        debug_assert!(turns % (2 * d * d) == 0, "2T is an integer");
        turns % (4 * d * d) != 0
    }
}

/// For each step of a round, whether its factor is merged into the next.
fn dropped_steps(quotients: &[u64]) -> Vec<bool> {
    let length = quotients.len();
    // No two neighbours may be dropped, so start after a step that is certain to stay.
    let staying = quotients.iter().position(|&quotient| quotient > 1);
    let start = staying.unwrap_or(0);
    let mut dropped = vec![false; length];
    for place in (start + 1..start + length).map(|place| place % length) {
        let previous = (place + length - 1) % length;
        dropped[place] = quotients[place] == 1 && !dropped[previous];
    }
    dropped
}
