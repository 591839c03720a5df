//! Counts that have been matched with their outcomes.

use ndarray::Array1;
use weyl_heisenberg::Monitor;

use super::keys::KeyFormat;
use super::warning::Warning;
use crate::{Error, Product, Result};

/// Numbers that are not all whole are frequencies if their sum is below this, and mitigated counts
/// otherwise.
const MOST_FREQUENCY_SUM: f64 = 1.5;

/// How far from 1 the sum of rounded frequencies may be without a warning.
const ROUNDING_OF_SUM: f64 = 0.01;

/// A sum below this share of the counts' absolute values has cancelled, and only rounding keeps it
/// from zero.
const CANCELLED: f64 = 1e-9;

/// The outcomes handled between two looks at the monitor.
const OUTCOMES_BETWEEN_CHECKS: usize = 1 << 14;

/// The outcomes that the values belong to.
#[derive(Clone, Debug)]
pub(super) enum Outcomes {
    /// Every outcome, in order.
    All,
    /// Some outcomes, each once, as a run of one number for each subsystem.
    Some(Vec<u32>),
}

/// How often each outcome of a measurement occurred. A [`CountsReader`](crate::CountsReader) makes
/// them.
///
/// ```
/// use sic_tomography::{CountsReader, Product, Sic};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let qubit = Product::from(Sic::from_frame(&NamedSic::Tetrahedron.frame(None)?, &monitor)?);
/// let rounded = CountsReader::new(&qubit).list(&[0.3333, 0.3333, 0.3333, 0.0], &monitor)?;
/// assert_eq!(rounded.shots(), None);
/// assert!((rounded.frequencies()?.sum() - 1.0).abs() < 1e-15);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Counts {
    product: Product,
    outcomes: Outcomes,
    values: Vec<f64>,
    total: f64,
    shots: Option<f64>,
    pub(super) key_format: Option<KeyFormat>,
    pub(super) warnings: Vec<Warning>,
}

impl Counts {
    /// Takes over finite values, and decides whether they are counts or frequencies.
    pub(super) fn new(
        product: &Product,
        outcomes: Outcomes,
        values: Vec<f64>,
        stated_shots: Option<u64>,
    ) -> Result<Self> {
        // Adding 0 turns the −0 of an empty sum into 0.
        let total = values.iter().sum::<f64>() + 0.0;
        let size: f64 = values.iter().map(|value| value.abs()).sum();
        if !total.is_finite() || total <= CANCELLED * size {
            return Err(Error::Sum(total));
        }

        let mut warnings = Vec::new();
        let negative = values.iter().filter(|&&value| value < 0.0);
        if negative.clone().next().is_some() {
            warnings.push(Warning::Negative {
                outcomes: negative.clone().count(),
                sum: negative.sum(),
            });
        }

        let whole = values.iter().all(|value| value.fract() == 0.0);
        let are_frequencies = total < MOST_FREQUENCY_SUM && (!whole || stated_shots.is_some());
        let shots = if are_frequencies {
            if (total - 1.0).abs() > ROUNDING_OF_SUM {
                warnings.push(Warning::FrequencySum(total));
            }
            stated_shots.map(|shots| shots as f64)
        } else if let Some(stated) = stated_shots {
            // Percentages and mitigated counts need not sum to their shots, but whole counts do.
            if whole && stated as f64 != total {
                return Err(Error::ShotsDiffer {
                    counted: total,
                    stated,
                });
            }
            Some(stated as f64)
        } else {
            if !whole {
                warnings.push(Warning::Fractional);
            }
            Some(total)
        };
        Ok(Self {
            product: product.clone(),
            outcomes,
            values,
            total,
            shots,
            key_format: None,
            warnings,
        })
    }

    /// The measurement that was counted.
    pub fn product(&self) -> &Product {
        &self.product
    }

    /// The sum of the numbers given.
    pub fn total(&self) -> f64 {
        self.total
    }

    /// The number of shots. Frequencies do not tell it, and give no error bars unless it was
    /// stated.
    pub fn shots(&self) -> Option<f64> {
        self.shots
    }

    /// How the keys were read, if there were any.
    pub fn key_format(&self) -> Option<KeyFormat> {
        self.key_format
    }

    /// What is unusual about the counts.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The count of every outcome over the total, if such a table [fits](Product::dimension).
    pub fn frequencies(&self) -> Result<Array1<f64>> {
        let mut table = Array1::zeros(self.product.dimension()?.pow(2));
        for (index, value) in self.values.iter().enumerate() {
            table[self.outcome_number(index)] = value / self.total;
        }
        Ok(table)
    }

    /// The counts that are held.
    pub(crate) fn values(&self) -> &[f64] {
        &self.values
    }

    /// For each count that is held, its outcome's entry in a table of all outcomes.
    pub(crate) fn chosen_from(&self, table: Vec<f64>) -> Vec<f64> {
        match self.outcomes {
            Outcomes::All => table,
            Outcomes::Some(_) => (0..self.values.len())
                .map(|index| table[self.outcome_number(index)])
                .collect(),
        }
    }

    /// For each count that is held, the product over the subsystems of
    /// `factors[subsystem][its outcome]`.
    pub(crate) fn products_of(&self, factors: &[Vec<f64>], monitor: &Monitor) -> Result<Vec<f64>> {
        let Outcomes::Some(outcomes) = &self.outcomes else {
            let mut products = vec![1.0];
            for factor in factors {
                monitor.check()?;
                let mut longer = Vec::with_capacity(products.len() * factor.len());
                for product in products {
                    longer.extend(factor.iter().map(|value| product * value));
                }
                products = longer;
            }
            return Ok(products);
        };
        let mut products = Vec::with_capacity(self.values.len());
        for batch in outcomes.chunks(OUTCOMES_BETWEEN_CHECKS * factors.len()) {
            monitor.check()?;
            for outcome in batch.chunks_exact(factors.len()) {
                let local = factors.iter().zip(outcome);
                products.push(local.map(|(factor, &k)| factor[k as usize]).product());
            }
        }
        Ok(products)
    }

    /// The number of the outcome of a count that is held, in a system small enough for a table.
    fn outcome_number(&self, index: usize) -> usize {
        let Outcomes::Some(outcomes) = &self.outcomes else {
            return index;
        };
        let parts = self.product.parts();
        let mut number = 0;
        for (part, &k) in parts.iter().zip(&outcomes[index * parts.len()..]) {
            number = number * part.outcomes() + k as usize;
        }
        number
    }
}
