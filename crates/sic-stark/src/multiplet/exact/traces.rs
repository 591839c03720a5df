//! Traces on the ghosts' side, recognised as integers of the quadratic field.
//!
//! A sum over all the conjugates of a product of algebraic integers is an integer a + bω. Its own
//! conjugate, the same sum for the SICs, is small, which lets a [`Recogniser`] find a and b. The
//! file holds nothing but such traces: those of one, two and three conjugates of each axis's normal
//! element, and those of each stored value times all the normal elements.

use num_bigint::BigInt;
use real_quadratic::Order;
use sic_exact::multiplet::{Axis, Permutation, Step, Table, stored_triples};
use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;

use super::number::{Accuracy, Conjugates};
use crate::exact::table::pack;
use crate::recognise::Recogniser;
use crate::work::Stage;
use crate::{Error, Result, parallel};

/// The bits by which an error may pass its estimate.
const SLACK_BITS: f64 = 4.0;

/// The traces that one task recognises.
const BATCH: usize = 256;

/// Computes and recognises traces, at one precision.
pub(super) struct Traces<'a> {
    /// The ring of all integers of the field.
    order: Order,
    precision: Precision,
    monitor: &'a Monitor,
}

impl<'a> Traces<'a> {
    pub(super) fn new(order: Order, precision: Precision, monitor: &'a Monitor) -> Self {
        Self {
            order,
            precision,
            monitor,
        }
    }

    pub(super) fn order(&self) -> Order {
        self.order
    }

    pub(super) fn precision(&self) -> Precision {
        self.precision
    }

    pub(super) fn monitor(&self) -> &Monitor {
        self.monitor
    }

    /// The a and b of each a + bω, on the ghosts' side.
    pub(super) fn recognise(
        &self,
        values: &[Real],
        accuracy: Accuracy,
    ) -> Result<Vec<[BigInt; 2]>> {
        let rounding = accuracy.size - self.precision.to_bits() as f64;
        let error = accuracy.error.max(rounding) + SLACK_BITS;
        let recogniser = Recogniser::new(self.order, self.precision, error)?;
        let integers = parallel::map(values.len(), BATCH, |position| {
            self.monitor.check()?;
            let value = values[position].with_precision(self.precision);
            let step = "a trace is not an integer of the quadratic field";
            let integer = recogniser.recognise(&value);
            integer.ok_or(Error::failed(step, self.precision))
        });
        integers.into_iter().collect()
    }

    /// The same on the side of the SICs, where ω becomes δ − ω, and δ is the parity of the
    /// discriminant.
    fn flipped(&self, values: &[Real], accuracy: Accuracy) -> Result<Vec<[BigInt; 2]>> {
        let mut integers = self.recognise(values, accuracy)?;
        for [a, b] in &mut integers {
            if self.order.discriminant() % 2 == 1 {
                *a += &*b;
            }
            *b = -std::mem::take(b);
        }
        Ok(integers)
    }

    /// The axis with this normal element and this step: the element's sum, its pair correlations
    /// and its triple correlations, on the side of the SICs.
    pub(super) fn axis(&self, x: &Conjugates, step: &Step) -> Result<Axis> {
        let n = x.len();
        let sum = self.flipped(&[x.values.iter().sum()], x.accuracy.summed(n))?;

        let square = x.accuracy.times(x.accuracy);
        let pairs: Vec<Real> = (0..=n / 2).map(|g| x.correlation(x, g)).collect();
        let pairs = self.flipped(&pairs, square.summed(n))?;

        let cube = square.times(x.accuracy);
        let triples = self.flipped(&self.triple_correlations(x)?, cube.summed(n))?;
        Ok(Axis {
            degree: n,
            step: step.clone(),
            sum: sum[0].clone(),
            pairs: pack(&pairs),
            triples: pack(&triples),
        })
    }

    /// Σ_j x_j x_(j+g) x_(j+h) for the stored (g, h). Those with one g share their first products.
    fn triple_correlations(&self, x: &Conjugates) -> Result<Vec<Real>> {
        let stored = stored_triples(x.len());
        let rows: Vec<_> = stored.chunk_by(|one, next| one[0] == next[0]).collect();
        let stage = Stage::begin(self.monitor, "triple correlations", rows.len())?;
        let triples = stage.map(rows.len(), |row| {
            let [g, _] = rows[row][0];
            let products = x.times_conjugate(g);
            let sums = rows[row].iter().map(|&[_, h]| products.correlation(x, h));
            Ok(sums.collect::<Vec<_>>())
        })?;
        Ok(triples.concat())
    }

    /// The trace of each stored value times all the normal elements, on the side of the SICs.
    pub(super) fn of_values(
        &self,
        stored: Conjugates,
        elements: &[Conjugates],
        steps: &[Permutation],
    ) -> Result<Table> {
        let stage = Stage::begin(self.monitor, "traces", steps.len() + 2)?;
        let Conjugates {
            mut values,
            mut accuracy,
        } = stored;
        for (x, step) in elements.iter().zip(steps) {
            values = step.correlate(&values, &x.values, dot, self.monitor)?;
            accuracy = accuracy.times(x.accuracy).summed(x.len());
            stage.advance(1)?;
        }
        let integers = self.flipped(&values, accuracy)?;
        stage.advance(1)?;
        Ok(pack(&integers))
    }
}

fn dot(left: &[Real], right: &[Real]) -> Real {
    Real::dot(left.iter().zip(right))
}
