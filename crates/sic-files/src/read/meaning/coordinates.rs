//! Entries that are given in other coordinates: moduli and angles, or the Bloch vectors of qubit states.

use std::f64::consts::TAU;

use crate::error::excerpt;
use crate::read::data::{Array, Entry, Failure, Number};
use crate::read::formula::{Calculator, Demand, Function, evaluate};
use crate::read::label::words;
use crate::{Error, Result};

/// The bytes of text whose allowance for formulas covers the conversion of one entry.
const BYTES_PER_ENTRY: usize = 32;

/// How far the length of a Bloch vector may be from the others', or below 1: the rounding to two places.
const LENGTH_TOLERANCE: f64 = 0.01;

/// The array of a shape whose entries `entry` computes.
fn computed(
    shape: &[usize],
    demand: Demand<'_>,
    entry: &dyn Fn(&mut Calculator, usize) -> Result<Entry, Failure>,
) -> Result<Array> {
    let cells: usize = shape.iter().product();
    let compute = |calculator: &mut Calculator| {
        let mut array = Array {
            shape: shape.to_vec(),
            complex: true,
            ..Array::default()
        };
        for cell in 0..cells {
            let value = entry(calculator, cell);
            array.push(value.map_err(|failure| {
                Error::Layout(format!("entry {cell}: {}", calculator.explain(failure)))
            })?);
        }
        Ok(array)
    };
    evaluate(
        Demand {
            size: BYTES_PER_ENTRY * cells,
            ..demand
        },
        &compute,
        |array| vec![array],
    )
}

/// Moduli and angles, as two arrays of one shape.
pub(super) struct Polar<'a> {
    pub(super) moduli: Array,
    /// Whether the moduli are given as their squares.
    pub(super) squared: bool,
    pub(super) angles: Array,
    /// The name of the angles, which may give their unit.
    pub(super) name: &'a str,
}

impl Polar<'_> {
    /// The entries, and the unit that the angles were taken in.
    pub(super) fn entries(&self, demand: Demand<'_>) -> Result<(Array, &'static str)> {
        let words = words(self.name);
        let has = |starts: &[&str]| {
            words
                .iter()
                .any(|word| starts.iter().any(|start| word.starts_with(start)))
        };
        // The unit, and how many of it make π.
        let (unit, half_turn) = if has(&["deg"]) || self.name.contains('°') {
            ("degrees", Some(180))
        } else if has(&["pi", "π"]) {
            ("multiples of π", Some(1))
        } else {
            ("radians", None)
        };
        let cells = 0..self.angles.cells();
        let is_large = cells
            .clone()
            .any(|cell| self.angles.approximate(cell).re.abs() > TAU + LENGTH_TOLERANCE);
        if has(&["turn", "cycle", "rev"]) || (half_turn.is_none() && is_large && !has(&["rad"])) {
            let name = excerpt(self.name);
            return Err(Error::Ambiguous(format!(
                "the unit of the angles `{name}` is unclear: put `rad` or `deg` in their name"
            )));
        } else if self.squared
            && cells
                .into_iter()
                .any(|cell| self.moduli.approximate(cell).re < 0.0)
        {
            return Err(Error::Layout("a probability is negative".into()));
        }
        let entries = computed(&self.moduli.shape, demand, &|calculator, cell| {
            let mut modulus = self.moduli.entry(cell);
            if self.squared {
                modulus = calculator.apply(Function::Sqrt, &modulus)?;
            }
            let mut angle = self.angles.entry(cell);
            if let Some(half_turn) = half_turn {
                let pi = Entry::real(calculator.pi()?);
                let scaled = calculator.multiply(&angle, &pi)?;
                angle = calculator.divide(&scaled, &Entry::real(Number::integer(half_turn)))?;
            }
            let phase = calculator.apply(Function::Cis, &angle)?;
            calculator.multiply(&modulus, &phase)
        })?;
        Ok((entries, unit))
    }
}

fn bloch_lengths(rows: &Array) -> impl Iterator<Item = f64> {
    (0..rows.cells() / 3).map(|row| {
        (0..3)
            .map(|axis| rows.approximate(3 * row + axis).norm_sqr())
            .sum::<f64>()
            .sqrt()
    })
}

/// Whether the real rows (x, y, z) have one length, as the Bloch vectors of pure states have in any scale.
pub(super) fn have_one_length(rows: &Array) -> bool {
    let longest = bloch_lengths(rows).fold(0.0, f64::max);
    longest.is_normal()
        && bloch_lengths(rows).all(|length| length > (1.0 - 2.0 * LENGTH_TOLERANCE) * longest)
}

/// The states, one in each row, with the Bloch vectors that are the rows (x, y, z).
pub(super) fn from_bloch_vectors(rows: &Array, demand: Demand<'_>) -> Result<Array> {
    if let Some(length) = bloch_lengths(rows).find(|&length| length < 1.0 - LENGTH_TOLERANCE) {
        return Err(Error::Layout(format!(
            "a Bloch vector of length {length:.3} is a mixed state, not a vector"
        )));
    } else if !have_one_length(rows) {
        return Err(Error::Layout(
            "these are no Bloch vectors: their lengths differ".into(),
        ));
    }
    // With r = |(x, y, z)|, both (r + z, x + iy) and (x − iy, r − z) are the state. One of them does not cancel.
    computed(&[rows.cells() / 3, 2], demand, &|calculator, cell| {
        let [x, y, mut z] = [0, 1, 2].map(|axis| rows.entry(cell / 2 * 3 + axis));
        let northern = z.re.to_f64() >= 0.0;
        let equatorial = Entry {
            re: x.re,
            im: if northern { y.re } else { y.re.negated() },
        };
        if northern == (cell % 2 == 1) {
            return Ok(equatorial);
        }
        let across = Entry::real(calculator.squared_modulus(&equatorial)?);
        let along = Entry::real(calculator.squared_modulus(&z)?);
        let square = calculator.add(across, along)?;
        let length = calculator.apply(Function::Sqrt, &square)?;
        if !northern {
            z.negate();
        }
        calculator.add(length, z)
    })
}
