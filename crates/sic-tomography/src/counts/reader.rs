//! Matching tables, pairs and dictionaries with the outcomes of a measurement.

use ndarray::{ArrayView2, ArrayViewD, Ix2, IxDyn};
use weyl_heisenberg::Monitor;

use super::keys::{KeyFormat, KeyReader, fault};
use super::tally::{Counts, Outcomes};
use super::warning::Warning;
use crate::limits::{MAX_KEYED_OUTCOMES, MAX_SHOTS};
use crate::shots::check_shots;
use crate::{Error, Product, Result};

/// Turns counts, in the form in which one has them, into [`Counts`].
///
/// They may be whole counts, frequencies that are rounded, or mitigated counts that are fractional
/// or negative.
///
/// ```
/// use sic_tomography::{CountsReader, Product, Sic};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let qubit = Sic::from_frame(&NamedSic::Tetrahedron.frame(None)?, &monitor)?;
/// let pair = Product::repeated(&qubit, 2)?;
/// let dictionary = [("11 01", 30.0), ("00 00", 10.0)];
///
/// let counts = CountsReader::new(&pair).dictionary(&dictionary, &monitor)?;
/// assert_eq!(counts.frequencies()?[0b1101], 0.75);
///
/// let counts = CountsReader::new(&pair).reversed(true).dictionary(&dictionary, &monitor)?;
/// assert_eq!(counts.frequencies()?[0b0111], 0.75);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CountsReader {
    product: Product,
    reversed: bool,
    keys: Option<KeyFormat>,
    shots: Option<u64>,
}

impl CountsReader {
    /// A reader for the counts of this measurement, with the first subsystem the most significant.
    pub fn new(product: &Product) -> Self {
        Self {
            product: product.clone(),
            reversed: false,
            keys: None,
            shots: None,
        }
    }

    /// Says that the data has the first subsystem least significant: on the right of a key, or
    /// fastest in a table.
    ///
    /// The bits within a subsystem keep their order, and so do the subsystems in states and
    /// observables.
    #[must_use]
    pub fn reversed(mut self, reversed: bool) -> Self {
        self.reversed = reversed;
        self
    }

    /// States the format of the keys. With `None` it is recognised, and keys that leave it open are
    /// an error.
    #[must_use]
    pub fn keys(mut self, format: Option<KeyFormat>) -> Self {
        self.keys = format;
        self
    }

    /// States the shots behind frequencies or mitigated counts, so that they give error bars.
    #[must_use]
    pub fn shots(mut self, shots: Option<u64>) -> Self {
        self.shots = shots;
        self
    }

    /// Reads one count for each outcome, in order.
    pub fn list(&self, counts: &[f64], monitor: &Monitor) -> Result<Counts> {
        self.table(ndarray::aview1(counts).into_dyn(), monitor)
    }

    /// Reads an array with one count for each outcome, or with rows of an outcome and its count.
    ///
    /// The first kind is read row by row. It is a row, a column, a square, or has one or two axes
    /// for each subsystem.
    pub fn table(&self, table: ArrayViewD<'_, f64>, monitor: &Monitor) -> Result<Counts> {
        let pairs = table.view().into_dimensionality::<Ix2>().ok();
        let pairs = pairs.filter(|pairs| pairs.ncols() == 2);
        let has_all_outcomes = self.is_shape_of_all_outcomes(table.shape());
        match pairs {
            Some(pairs) if !has_all_outcomes || self.keys.is_some() => self.rows(pairs, monitor),
            Some(pairs) => {
                let mut counts = self.all_outcomes(table.view(), monitor)?;
                let could_be_pairs =
                    pairs[(0, 0)] != pairs[(1, 0)] && self.rows(pairs, monitor).is_ok();
                if could_be_pairs {
                    counts.warnings.push(Warning::CouldBePairs);
                }
                Ok(counts)
            }
            None if has_all_outcomes => self.all_outcomes(table, monitor),
            None => Err(self.product.wrong_shape(table.shape())),
        }
    }

    /// Reads outcomes' numbers with their counts, in any order. Absent outcomes count 0, and
    /// repeated ones add up.
    pub fn pairs(&self, pairs: &[(u128, f64)], monitor: &Monitor) -> Result<Counts> {
        let entries: Vec<_> = pairs
            .iter()
            .map(|(k, count)| (k.to_string(), *count))
            .collect();
        let reader = self.clone().keys(Some(KeyFormat::Decimal));
        reader.dictionary(&entries, monitor)
    }

    /// Reads [keys](KeyFormat) with their counts, in any order. Absent outcomes count 0, and
    /// repeated ones add up.
    ///
    /// Only the outcomes given are held, so the system may be far too large for a table.
    pub fn dictionary(
        &self,
        entries: &[(impl AsRef<str>, f64)],
        monitor: &Monitor,
    ) -> Result<Counts> {
        let keys: Vec<_> = entries.iter().map(|(key, _)| key.as_ref()).collect();
        let values: Vec<_> = entries.iter().map(|(_, value)| *value).collect();
        self.keyed(&keys, &values, monitor)
    }

    fn keyed(&self, keys: &[&str], values: &[f64], monitor: &Monitor) -> Result<Counts> {
        let parts = self.product.parts().len();
        Error::unless_within(
            "the number of keys",
            keys.len(),
            0,
            MAX_KEYED_OUTCOMES / parts,
        )?;
        if let Some(index) = values.iter().position(|value| !value.is_finite()) {
            return Err(Error::NotFinite {
                outcome: format!("`{}`", keys[index]),
                count: values[index],
            });
        }
        let radices = self.radices().into_iter().map(|radix| radix as u32);
        let (format, mut outcomes) =
            KeyReader::new(radices.collect()).read(keys, self.keys, monitor)?;
        if self.reversed {
            outcomes.chunks_exact_mut(parts).for_each(<[u32]>::reverse);
        }

        // Sorting merges repeated outcomes, and keeps the order of the keys out of every later sum.
        let mut entries: Vec<_> = outcomes.chunks_exact(parts).zip(values).collect();
        entries.sort_by_key(|&(outcome, _)| outcome);
        monitor.check()?;
        let mut distinct = Vec::new();
        let mut sums = Vec::new();
        for repeats in entries.chunk_by(|one, next| one.0 == next.0) {
            distinct.extend_from_slice(repeats[0].0);
            sums.push(repeats.iter().map(|&(_, value)| value).sum());
        }
        let mut counts = self.finish(Outcomes::Some(distinct), sums)?;
        counts.key_format = Some(format);
        Ok(counts)
    }

    /// Reads rows of an outcome and a count. A binary key that went through a number has lost only
    /// its leading zeros.
    fn rows(&self, pairs: ArrayView2<'_, f64>, monitor: &Monitor) -> Result<Counts> {
        let mut entries = Vec::new();
        for pair in pairs.outer_iter() {
            let key = pair[0].to_string();
            if pair[0].fract() != 0.0 || pair[0] < 0.0 {
                return Err(self.product.wrong_shape(pairs.shape()));
            } else if pair[0] >= MAX_SHOTS as f64 {
                let reason = "has lost digits in floating point: give it as text".to_owned();
                return Err(fault(&key, reason));
            }
            entries.push((key, pair[1]));
        }
        self.dictionary(&entries, monitor)
    }

    fn all_outcomes(&self, table: ArrayViewD<'_, f64>, monitor: &Monitor) -> Result<Counts> {
        monitor.check()?;
        let table = table.as_standard_layout();
        let values = table.as_slice().expect("the layout is the standard one");
        if let Some(index) = values.iter().position(|value| !value.is_finite()) {
            return Err(Error::NotFinite {
                outcome: index.to_string(),
                count: values[index],
            });
        }
        if !self.reversed {
            return self.finish(Outcomes::All, values.to_vec());
        }
        let by_subsystem = ArrayViewD::from_shape(IxDyn(&self.radices()), values);
        let by_subsystem = by_subsystem.expect("there is a count for each outcome");
        self.finish(Outcomes::All, by_subsystem.t().iter().copied().collect())
    }

    fn finish(&self, outcomes: Outcomes, values: Vec<f64>) -> Result<Counts> {
        if let Some(shots) = self.shots {
            check_shots(shots, 1)?;
        }
        Counts::new(&self.product, outcomes, values, self.shots)
    }

    /// The outcomes of each subsystem, in the order that the data has.
    fn radices(&self) -> Vec<usize> {
        let mut radices: Vec<_> = self
            .product
            .parts()
            .iter()
            .map(|part| part.outcomes())
            .collect();
        if self.reversed {
            radices.reverse();
        }
        radices
    }

    fn is_shape_of_all_outcomes(&self, shape: &[usize]) -> bool {
        let Ok(n) = self.product.dimension() else {
            return false;
        };
        let radices = self.radices();
        let sides = radices
            .iter()
            .flat_map(|radix| [radix.isqrt(); 2])
            .collect();
        let allowed = [vec![n * n], vec![n, n], sides, radices];
        allowed
            .iter()
            .any(|allowed| squeezed(allowed) == squeezed(shape))
    }
}

/// A shape without its axes of length 1.
fn squeezed(shape: &[usize]) -> Vec<usize> {
    shape.iter().copied().filter(|&side| side != 1).collect()
}
