//! Traces on the ghosts' side, recognised as integers of the quadratic field.

use num_bigint::BigInt;
use real_quadratic::Order;
use sic_exact::multiplet::{Permutation, Table, stored_triples};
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
            recogniser.recognise(&value).ok_or(Error::failed(
                "a trace is not an integer of the quadratic field",
                self.precision,
            ))
        });
        integers.into_iter().collect()
    }

    /// The same on the side of the SICs, where ω is δ − ω.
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

    /// The sum, the pair correlations and the triple correlations of a normal element, on the side of the SICs.
    pub(super) fn correlations(&self, x: &Conjugates) -> Result<([BigInt; 2], Table, Table)> {
        let n = x.len();
        let sum = self.flipped(&[x.values.iter().sum()], x.accuracy.summed(n))?;

        let pairs = (0..=n / 2).map(|g| Real::dot(x.from(0).zip(x.from(g))));
        let square = x.accuracy.times(x.accuracy);
        let pairs = self.flipped(&pairs.collect::<Vec<_>>(), square.summed(n))?;

        let stored = stored_triples(n);
        let rows: Vec<_> = stored.chunk_by(|one, next| one[0] == next[0]).collect();
        let stage = Stage::begin(self.monitor, "triple correlations", rows.len())?;
        let triples = stage.map(rows.len(), |row| {
            let products = x.times_conjugate(rows[row][0][0]).values;
            let sums = rows[row]
                .iter()
                .map(|&[_, h]| Real::dot(products.iter().zip(x.from(h))));
            Ok(sums.collect::<Vec<_>>())
        })?;
        let triples = self.flipped(&triples.concat(), square.times(x.accuracy).summed(n))?;
        Ok((sum[0].clone(), pack(&pairs), pack(&triples)))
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
