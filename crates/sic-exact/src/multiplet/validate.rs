//! The form and the limits of a multiplet, which all other code may take for granted.

use real_quadratic::Order;

use super::correlations::stored_triples;
use super::draft::{Axis, Draft, Table};
use super::{ExactMultiplet, Places};
use crate::error::{at_most, well_formed};
use crate::{
    Error, MAX_AXIS_DEGREE, MAX_INTEGER_DIGITS, MAX_MODULI, MAX_MULTIPLET_AXES,
    MAX_MULTIPLET_DEGREE, MAX_MULTIPLET_STEPS, Result,
};

/// No label of an orbit within the limits is longer.
const MAX_LABEL_BYTES: usize = 32;

impl ExactMultiplet {
    pub(super) fn new(draft: Draft, moduli: Vec<u64>) -> Result<Self> {
        let places = draft.validate()?;
        at_most(moduli.len(), MAX_MODULI, "the number of moduli")?;
        Ok(Self {
            draft,
            moduli,
            places,
        })
    }
}

impl Draft {
    /// The places, if the draft is well formed and within the limits.
    fn validate(&self) -> Result<Places> {
        let places = Places::new(self.dimension, self.classes, self.symmetry)?;
        Order::new(self.discriminant).map_err(|error| Error::Malformed(error.to_string()))?;
        well_formed([0, self.classes].contains(&self.labels.len()), || {
            "there must be one label for each class, or none".into()
        })?;
        for label in &self.labels {
            check_label(label)?;
        }
        at_most(self.axes.len(), MAX_MULTIPLET_AXES, "the number of axes")?;
        at_most(
            self.axes.len() * places.stored(),
            MAX_MULTIPLET_STEPS,
            "the number of axes times the number of traces",
        )?;
        let mut degree: usize = 1;
        for axis in &self.axes {
            check_axis(axis, &places)?;
            degree = degree.saturating_mul(axis.degree);
        }
        at_most(degree, MAX_MULTIPLET_DEGREE, "the product of the degrees")?;
        check_table(&self.traces, places.stored(), "traces")?;
        Ok(places)
    }
}

pub(super) fn check_label(label: &str) -> Result<()> {
    let is_plain = label
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    well_formed(is_plain && label.len() <= MAX_LABEL_BYTES, || {
        format!("a label must be at most {MAX_LABEL_BYTES} digits and points")
    })
}

fn check_axis(axis: &Axis, places: &Places) -> Result<()> {
    let n = axis.degree;
    well_formed(n >= 2, || "the degree of an axis must be at least 2".into())?;
    at_most(n, MAX_AXIS_DEGREE, "the degree of an axis")?;
    places.check_step(&axis.step)?;
    check_digits(&axis.sum)?;
    check_table(&axis.pairs, n / 2 + 1, "pairs")?;
    check_table(&axis.triples, stored_triples(n).len(), "triples")
}

fn check_table(table: &Table, len: usize, name: &str) -> Result<()> {
    let found = table.coordinates.len();
    well_formed(found == len, || {
        format!("there must be {len} {name}, not {found}")
    })?;
    check_digits(table.basis.as_flattened())?;
    check_digits(table.coordinates.as_flattened())
}

/// The reader has checked this for a file, but a draft may come from anywhere.
fn check_digits(integers: &[num_bigint::BigInt]) -> Result<()> {
    // A decimal digit holds more than three bits, so only long integers need to be written out.
    for integer in integers {
        if integer.bits() > 3 * MAX_INTEGER_DIGITS as u64 {
            at_most(
                integer.magnitude().to_string().len(),
                MAX_INTEGER_DIGITS,
                "the number of digits in an integer",
            )?;
        }
    }
    Ok(())
}
