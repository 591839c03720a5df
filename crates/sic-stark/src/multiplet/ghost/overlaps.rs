//! The values of a ghost's overlaps: the formula of [`cycle`](super::cycle), at one precision.
//!
//! Each τ of the cycle gets its double sine prepared. The tables that do not depend on τ are shared
//! with all other classes that work in the same format.

use std::sync::{Arc, Mutex};

use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;

use super::cycle::Cycle;
use crate::double_sine::{DoubleSine, SineFormat, SineProduct, SineTables};
use crate::multiplet::Multiplet;
use crate::numbers::{QuadraticValues, quotients};
use crate::{Result, parallel};

/// The tables of each format that the classes of a multiplet have asked for.
pub(super) struct SharedTables {
    /// About how many overlaps are computed in one format.
    products: usize,
    /// About how many values of double sines those have as factors.
    values: usize,
    made: Mutex<Vec<Arc<SineTables>>>,
}

impl SharedTables {
    pub(super) fn new(multiplet: &Multiplet) -> Self {
        // Most classes are small, and have the same format.
        let products = multiplet.dimension() * multiplet.orbits();
        let factors_in_product = 2 * multiplet.dimension().ilog2() as usize;
        Self {
            products,
            values: products * factors_in_product,
            made: Mutex::default(),
        }
    }

    /// Two threads may both make a table that is missing, which is better than one waiting.
    fn get(&self, format: SineFormat, monitor: &Monitor) -> Result<Arc<SineTables>> {
        let made = self.made.lock().expect("no task panics").clone();
        if let Some(tables) = made.into_iter().find(|tables| tables.format() == format) {
            return Ok(tables);
        }
        let tables = SineTables::new(format, self.products, self.values, monitor)?;
        let tables = Arc::new(tables);
        let mut made = self.made.lock().expect("no task panics");
        made.push(tables.clone());
        Ok(tables)
    }
}

/// The overlaps of one class at one precision.
pub(super) struct Overlaps<'a> {
    cycle: &'a Cycle,
    tables: Arc<SineTables>,
    sines: Vec<DoubleSine>,
    /// The bits of each overlap that are right. The tables may give more than were asked for.
    pub(super) bits: usize,
}

impl<'a> Overlaps<'a> {
    /// Prepares the double sines for about `count` overlaps.
    pub(super) fn new(
        cycle: &'a Cycle,
        precision: Precision,
        count: usize,
        shared: &SharedTables,
        monitor: &Monitor,
    ) -> Result<Self> {
        let largest_tau = cycle.rough_taus().into_iter().fold(0.0, f64::max);
        let format = SineFormat::new(cycle.d, largest_tau, precision);
        let tables = shared.get(format.filled()?, monitor)?;
        let root = QuadraticValues::new(cycle.order(), format.precision_of_tau()?)?.root;
        let sines = parallel::map(cycle.sines(), 1, |sine| {
            let tau = cycle.tau(sine, &root);
            let values = count * cycle.uses(sine);
            monitor.interruptible(|| DoubleSine::new(&tau, format, &tables, values, monitor))?
        });
        Ok(Self {
            cycle,
            tables,
            sines: sines.into_iter().collect::<Result<_>>()?,
            bits: precision.to_bits() + format.unused_bits(),
        })
    }

    /// `scale` · ν_p at each of these points modulo d′, none of which is 0 modulo d. They share one
    /// division.
    pub(super) fn values(
        &self,
        points: &[[u64; 2]],
        scale: &Real,
        monitor: &Monitor,
    ) -> Result<Vec<Real>> {
        let mut product = SineProduct::one(&self.tables);
        let mut numerators = Vec::new();
        let mut denominators = Vec::new();
        for &point in points {
            monitor.check()?;
            for factor in self.cycle.factors(point) {
                self.sines[factor.sine].multiply(&mut product, factor.point, factor.inverted);
            }
            let [above, below] = product.take_fraction();
            let is_negative = self.cycle.is_negative(point);
            numerators.push(if is_negative { -above } else { above });
            denominators.push(below);
        }
        let factors = quotients(scale, denominators)?;
        let values = numerators.into_iter().zip(factors).map(|(x, y)| x * y);
        Ok(values.collect())
    }
}
