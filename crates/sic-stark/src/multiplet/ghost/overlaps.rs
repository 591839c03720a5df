//! The overlaps ν_p of the ghost of one class: signed products of values of the double sine.
//!
//! The ghost is that of Appleby, Flammia and Kopp (arXiv:2501.03970). Take the point p = (u, v)
//! round the cycle of the class's continued fraction, by (u, v) ← (qu + v, u) modulo d, until the
//! number of steps is even and the map is the identity. With i counting the steps from 0,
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

use std::f64::consts::{LN_2, TAU};
use std::sync::{Arc, LazyLock, Mutex};

use real_quadratic::Form;
use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::Matrix;

use crate::double_sine::{DoubleSine, SineFormat, SineProduct, SineTables};
use crate::member::modulus;
use crate::multiplet::Multiplet;
use crate::numbers::{QuadraticValues, quotients};
use crate::{Result, parallel};

/// The points that are tried in the estimate of the largest overlap.
const SAMPLES: u64 = 1500;

/// The steps of the continued fraction of one class, for one dimension.
pub(in crate::multiplet) struct Cycle {
    d: u64,
    /// n.
    index: u64,
    /// The reduced forms of the class.
    forms: Vec<Form>,
    /// One period of even length: the cycle once or twice.
    steps: Vec<Step>,
    /// The number of periods after which the steps are the identity modulo d.
    rounds: usize,
    /// The periods of the double sines.
    taus: Vec<Tau>,
}

#[derive(Clone, Copy)]
struct Step {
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
struct Factor {
    sine: usize,
    point: [u64; 2],
    inverted: bool,
}

impl Cycle {
    pub(in crate::multiplet) fn new(multiplet: &Multiplet, form: Form) -> Result<Self> {
        let d = multiplet.dimension() as u64;
        let forms = form.cycle()?;
        let length = forms.len() * (1 + forms.len() % 2);
        let quotients: Vec<u64> = forms
            .iter()
            .cycle()
            .take(length)
            .map(|form| form.quotient() as u64)
            .collect();

        // No two neighbours may be dropped, so start after a step that is certain to stay.
        let start = quotients
            .iter()
            .position(|&quotient| quotient > 1)
            .unwrap_or(0);
        let mut dropped = vec![false; length];
        for place in (start + 1..start + length).map(|place| place % length) {
            dropped[place] = quotients[place] == 1 && !dropped[(place + length - 1) % length];
        }

        let mut taus = Vec::new();
        let mut steps = Vec::new();
        let mut period = Matrix::identity(modulus(d));
        for (place, &quotient) in quotients.iter().enumerate() {
            let tau = Tau {
                form: place % forms.len(),
                merged: dropped[(place + length - 1) % length],
            };
            if !dropped[place] && !taus.contains(&tau) {
                taus.push(tau);
            }
            let sine = taus
                .iter()
                .position(|&known| known == tau && !dropped[place]);
            steps.push(Step { quotient, sine });
            period = (Matrix::new(modulus(d), [[quotient, 1], [1, 0]]) * period)?;
        }
        Ok(Self {
            d,
            index: multiplet.index(),
            forms,
            steps,
            rounds: period.order()? as usize,
            taus,
        })
    }

    /// Each step with the point that it starts from, and whether its number is odd.
    fn walk(&self, start: [u64; 2]) -> impl Iterator<Item = (Step, [u64; 2], bool)> {
        let mut point = start.map(|x| x % self.d);
        let steps = self
            .steps
            .iter()
            .cycle()
            .take(self.rounds * self.steps.len());
        steps.enumerate().map(move |(number, &step)| {
            let [u, v] = point;
            point = [(step.quotient * u + v) % self.d, u];
            (step, [u, v], number % 2 == 1)
        })
    }

    /// The factors of |ν_p|.
    fn factors(&self, start: [u64; 2]) -> impl Iterator<Item = Factor> {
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
    fn is_negative(&self, start: [u64; 2]) -> bool {
        let d = i128::from(self.d);
        let [u, v] = start.map(i128::from);
        let norm = self.forms[0].norm(start.map(|x| x as i32));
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

    fn rough_taus(&self) -> Vec<f64> {
        let root = (self.forms[0].order().discriminant() as f64).sqrt();
        let taus = self.taus.iter().map(|tau| {
            let [a, b, _] = self.forms[tau.form].coefficients();
            (b as f64 + root) / (2 * a) as f64 + f64::from(u8::from(tau.merged))
        });
        taus.collect()
    }

    /// About log₂ of the largest |ν_p|, apart from a term that grows like log d.
    ///
    /// For large τ, log S(z) is near −τ Cl₂(2πz/(1 + τ))/2π, where Cl₂ is Clausen's function.
    pub(in crate::multiplet) fn log2_size(&self) -> f64 {
        let taus = self.rough_taus();
        let mut largest = 0.0f64;
        for sample in 1..=SAMPLES {
            // A sequence of low discrepancy: the multiples of 1/ρ and 1/ρ², where ρ³ = ρ + 1.
            let point =
                [0.754_877_666_2, 0.569_840_291].map(|x| (x * (sample * self.d) as f64) as u64);
            let mut logarithm = 0.0;
            for Factor {
                sine,
                point: [u, v],
                inverted,
            } in self.factors(point)
            {
                let tau = taus[sine];
                let turns = (u as f64 * tau + v as f64) / (self.d as f64 * (1.0 + tau));
                logarithm += if inverted { tau } else { -tau } * clausen(turns);
            }
            largest = largest.max(logarithm.abs());
        }
        largest / (TAU * LN_2)
    }

    /// Prepares the double sines for about `count` overlaps.
    pub(in crate::multiplet) fn overlaps(
        &self,
        precision: Precision,
        count: usize,
        shared: &SharedTables,
        monitor: &Monitor,
    ) -> Result<Overlaps<'_>> {
        let largest = self.rough_taus().into_iter().fold(0.0, f64::max);
        let format = SineFormat::new(self.d, largest, precision);
        let tables = shared.get(format.filled()?, monitor)?;
        let root = QuadraticValues::new(self.forms[0].order(), format.precision_of_tau()?)?.root;
        let sines = parallel::map(self.taus.len(), 1, |place| {
            let Tau { form, merged } = self.taus[place];
            let [a, b, _] = self.forms[form].coefficients();
            let tau = (&root + b) / (2 * a) + i64::from(merged);
            let uses = self
                .steps
                .iter()
                .filter(|step| step.sine == Some(place))
                .count();
            monitor.interruptible(|| {
                DoubleSine::new(&tau, format, &tables, count * uses * self.rounds, monitor)
            })?
        });
        Ok(Overlaps {
            cycle: self,
            tables,
            sines: sines.into_iter().collect::<Result<_>>()?,
        })
    }
}

/// Cl₂(2π·`turns`) = −∫ log(2 sin(θ/2)) dθ from 0, to about two digits.
fn clausen(turns: f64) -> f64 {
    const CELLS: usize = 1024;
    static TABLE: LazyLock<Vec<f64>> = LazyLock::new(|| {
        let width = TAU / CELLS as f64;
        let mut table = vec![0.0];
        for cell in 0..CELLS {
            let middle = (cell as f64 + 0.5) * width;
            table.push(table[cell] - width * (2.0 * (middle / 2.0).sin()).ln());
        }
        table
    });
    TABLE[((turns * CELLS as f64 + 0.5) as usize).min(CELLS)]
}

/// The tables of each format that the classes of a multiplet have asked for.
pub(in crate::multiplet) struct SharedTables {
    /// About how many overlaps are computed in one format, and how many double sines for them.
    products: usize,
    values: usize,
    made: Mutex<Vec<Arc<SineTables>>>,
}

impl SharedTables {
    pub(in crate::multiplet) fn new(multiplet: &Multiplet) -> Self {
        // Most classes are small, and have the same format.
        let products = multiplet.dimension() * multiplet.orbits();
        Self {
            products,
            values: products * 2 * multiplet.dimension().ilog2() as usize,
            made: Mutex::default(),
        }
    }

    /// Two threads may both make a table that is missing, which is better than one waiting.
    fn get(&self, format: SineFormat, monitor: &Monitor) -> Result<Arc<SineTables>> {
        let made = self.made.lock().expect("no task panics").clone();
        if let Some(tables) = made.into_iter().find(|tables| tables.format() == format) {
            return Ok(tables);
        }
        let tables = Arc::new(SineTables::new(
            format,
            self.products,
            self.values,
            monitor,
        )?);
        self.made
            .lock()
            .expect("no task panics")
            .push(tables.clone());
        Ok(tables)
    }
}

/// The overlaps of one class at one precision.
pub(in crate::multiplet) struct Overlaps<'a> {
    cycle: &'a Cycle,
    tables: Arc<SineTables>,
    sines: Vec<DoubleSine>,
}

impl Overlaps<'_> {
    /// `scale` · ν_p at each of these points modulo d′, none of which is 0 modulo d. They share one division.
    pub(in crate::multiplet) fn values(
        &self,
        points: impl Iterator<Item = [u64; 2]>,
        scale: &Real,
        monitor: &Monitor,
    ) -> Result<Vec<Real>> {
        let mut product = SineProduct::one(&self.tables);
        let mut numerators = Vec::new();
        let mut denominators = Vec::new();
        for point in points {
            monitor.check()?;
            for factor in self.cycle.factors(point) {
                self.sines[factor.sine].multiply(&mut product, factor.point, factor.inverted);
            }
            let [above, below] = product.take_fraction();
            numerators.push(if self.cycle.is_negative(point) {
                -above
            } else {
                above
            });
            denominators.push(below);
        }
        let factors = quotients(scale, denominators)?;
        Ok(numerators
            .into_iter()
            .zip(factors)
            .map(|(x, y)| x * y)
            .collect())
    }
}
