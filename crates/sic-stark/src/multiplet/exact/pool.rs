//! Algebraic integers of the field of each axis.
//!
//! Each is the trace, over all the other axes, of a product of two stored values. The overlaps
//! alone miss some characters of the group. Cosines as factors mostly fill those, and a second
//! overlap, which doubles the bits, the rest.

use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use sic_exact::multiplet::Place;
use sic_precision::Real;
use weyl_heisenberg::Monitor;

use super::action::Action;
use super::number::{Accuracy, Conjugates};
use crate::Result;
use crate::flip::{row_and_column_sums, trace_to_axis};
use crate::member::modulus;
use crate::work::Stage;

/// The products in one round.
const DRAWS: usize = 14;

/// The rounds before products of two overlaps are drawn.
const LINEAR_ROUNDS: usize = 4;

/// log₂ of the largest τᵏ + τ⁻ᵏ.
const COSINE_BITS: f64 = 1.0;

/// The numbers that have been drawn, and what more are drawn from.
pub(super) struct Pool<'a> {
    action: &'a Action,
    /// The stored values: the overlaps, and then the cosines.
    values: &'a Conjugates,
    /// Minus each of those, for the places that negate their value.
    negatives: Vec<Real>,
    rng: ChaCha8Rng,
    axes: Vec<Vec<Conjugates>>,
}

impl<'a> Pool<'a> {
    pub(super) fn new(action: &'a Action, values: &'a Conjugates) -> Self {
        Self {
            action,
            values,
            negatives: values.values.iter().map(|value| -value).collect(),
            rng: ChaCha8Rng::seed_from_u64(0),
            axes: vec![Vec::new(); action.degrees.len()],
        }
    }

    /// For each axis, the numbers so far.
    pub(super) fn axes(&self) -> &[Vec<Conjugates>] {
        &self.axes
    }

    /// Adds one round of numbers to every axis.
    pub(super) fn draw(&mut self, round: usize, monitor: &Monitor) -> Result<()> {
        let mut products = Vec::new();
        for pair in 0..DRAWS / 2 {
            let first = self.first_factor(pair);
            products.extend(self.second_factors(round).map(|second| [first, second]));
        }
        let stage = Stage::begin(monitor, "choosing the generators", DRAWS)?;
        for traces in stage.map(DRAWS, |draw| Ok(self.traces(products[draw])))? {
            for (numbers, trace) in self.axes.iter_mut().zip(traces) {
                numbers.push(trace);
            }
        }
        Ok(())
    }

    /// Mostly the overlap at any point, which seldom lies in a small field. The others reach the
    /// characters of those.
    fn first_factor(&mut self, pair: usize) -> Place {
        match pair {
            0 => {
                let k = self.rng.random_range(0..2 * self.action.dimension);
                self.action.places.cosine(k)
            }
            1 | 2 => {
                let d = modulus(self.action.dimension as u64);
                let divisors = d.factorisation().divisors();
                let proper_divisors = &divisors[..divisors.len() - 1];
                let divisor = proper_divisors.choose(&mut self.rng);
                self.overlap(*divisor.expect("1 is a divisor") as usize)
            }
            _ => self.overlap(1),
        }
    }

    /// For an even d, the signs of an overlap cancel those of the cosines of only one parity. So
    /// both are taken.
    fn second_factors(&mut self, round: usize) -> [Place; 2] {
        if round >= LINEAR_ROUNDS {
            return [self.overlap(1), self.overlap(1)];
        }
        [0, 1].map(|parity| {
            let k = 2 * self.rng.random_range(0..self.action.dimension) + parity;
            self.action.places.cosine(k)
        })
    }

    /// The place of a random point that is a multiple of this divisor of d.
    fn overlap(&mut self, divisor: usize) -> Place {
        let class = self.rng.random_range(0..self.action.classes);
        let u = divisor * self.rng.random_range(0..self.action.dimension);
        let v = divisor * self.rng.random_range(0..self.action.dimension);
        self.action.places.overlap(class, [u, v])
    }

    fn value(&self, place: Place) -> &Real {
        if place.is_negated() {
            &self.negatives[place.position()]
        } else {
            &self.values.values[place.position()]
        }
    }

    /// The accuracy of the conjugates of a stored value.
    fn accuracy(&self, place: Place) -> Accuracy {
        let first_cosine = self.action.places.cosine(0).position();
        if place.position() < first_cosine {
            return self.values.accuracy;
        }
        Accuracy {
            size: COSINE_BITS,
            ..self.values.accuracy
        }
    }

    /// The trace of a product down to the field of each axis.
    ///
    /// The group is cut in two, and the product is summed over each part. What is left for single
    /// axes is little.
    fn traces(&self, [first, second]: [Place; 2]) -> Vec<Conjugates> {
        let firsts = self.action.images(first);
        let seconds = self.action.images(second);
        let order = firsts.len();
        let images = firsts.iter().zip(&seconds);
        let factors: Vec<(&Real, &Real)> = images
            .map(|(&x, &y)| (self.value(x), self.value(y)))
            .collect();

        let degrees = &self.action.degrees;
        let (early, late) = degrees.split_at(degrees.len() * 2 / 3);
        let width: usize = late.iter().product();
        let [rows, columns] = row_and_column_sums([order / width, width], &|line| {
            Real::dot(line.map(|element| factors[element]))
        });
        let mut traces = traces_to_each_axis(&rows, early);
        traces.extend(traces_to_each_axis(&columns, late));

        // A value with few different conjugates repeats its errors, so they may add up in full.
        let product = self.accuracy(first).times(self.accuracy(second));
        let error = product.error + (order as f64).log2();
        let traces = traces.into_iter();
        traces.map(|trace| Conjugates::new(trace, error)).collect()
    }
}

/// For each axis of an array of this shape, the sums over all the others.
fn traces_to_each_axis(array: &[Real], shape: &[usize]) -> Vec<Vec<Real>> {
    let mut stride = array.len();
    let mut traces = Vec::new();
    for &degree in shape {
        stride /= degree;
        let zero = Real::zero(array[0].precision());
        traces.push(trace_to_axis(array, degree, stride, zero));
    }
    traces
}
