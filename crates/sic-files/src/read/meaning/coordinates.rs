//! Entries that are given in other coordinates: moduli and angles, or the Bloch vectors of qubit
//! states.

use std::f64::consts::TAU;

use crate::error::excerpt;
use crate::read::data::{Array, Entry, Failure, Number};
use crate::read::formula::{Calculator, Demand, Function, evaluate};
use crate::read::label::words;
use crate::{Error, Result};

/// The bytes of text whose allowance for formulas covers the conversion of one entry.
const BYTES_PER_ENTRY: usize = 32;

/// How far the length of a Bloch vector may be from the others', or below 1: the rounding to two
/// places.
const LENGTH_TOLERANCE: f64 = 0.01;

/// Computes the entry of a cell.
type EntryFormula<'a> = dyn Fn(&mut Calculator, usize) -> Result<Entry, Failure> + 'a;

/// The array of a shape whose entries `entry` computes.
fn computed(shape: &[usize], demand: Demand<'_>, entry: &EntryFormula<'_>) -> Result<Array> {
    let cells: usize = shape.iter().product();
    let demand = Demand {
        size: BYTES_PER_ENTRY * cells,
        ..demand
    };
    evaluate(
        demand,
        &|calculator| filled(shape, calculator, entry),
        |array| vec![array],
    )
}

fn filled(shape: &[usize], calculator: &mut Calculator, entry: &EntryFormula<'_>) -> Result<Array> {
    let mut array = Array::to_fill(shape.to_vec());
    array.make_complex();
    for cell in 0..shape.iter().product() {
        match entry(calculator, cell) {
            Ok(value) => array.push(value),
            Err(failure) => {
                let why = calculator.explain(failure);
                return Err(Error::Layout(format!("entry {cell}: {why}")));
            }
        }
    }
    Ok(array)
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
    /// Whether a word in the name of the angles starts in one of these ways.
    fn is_named(&self, starts: &[&str]) -> bool {
        let words = words(self.name);
        words
            .iter()
            .any(|word| starts.iter().any(|start| word.starts_with(start)))
    }

    /// The unit of the angles, and how many of it make π unless it is the radian.
    fn unit(&self) -> Result<(&'static str, Option<i64>)> {
        // With a 2π or a −π, a name may give a unit or a range.
        let compact = self
            .name
            .to_lowercase()
            .replace([' ', '*'], "")
            .replace('π', "pi");
        let is_range = compact.contains("2pi") || compact.contains("-pi");
        let (unit, half_turn) = if self.is_named(&["deg"]) || self.name.contains('°') {
            ("degrees", Some(180))
        } else if self.is_named(&["pi", "π"]) && !is_range {
            ("multiples of π", Some(1))
        } else {
            ("radians", None)
        };
        let mut angles = (0..self.angles.cells()).map(|cell| self.angles.approximate(cell).re);
        let is_unclear = half_turn.is_none()
            && !self.is_named(&["rad"])
            && (is_range || angles.any(|angle| angle.abs() > TAU + LENGTH_TOLERANCE));
        if is_unclear || self.is_named(&["mrad", "milli", "turn", "cycle", "rev"]) {
            let name = excerpt(self.name);
            return Err(Error::Ambiguous(format!(
                "the unit of the angles `{name}` is unclear: put `rad` or `deg` in their name"
            )));
        }
        Ok((unit, half_turn))
    }

    /// The entries, and the unit that the angles were taken in.
    pub(super) fn entries(&self, demand: Demand<'_>) -> Result<(Array, &'static str)> {
        let (unit, half_turn) = self.unit()?;
        let mut moduli = (0..self.moduli.cells()).map(|cell| self.moduli.approximate(cell).re);
        if self.squared && moduli.any(|square| square < 0.0) {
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

/// Whether the real rows (x, y, z) have one length, as the Bloch vectors of pure states have in any
/// scale.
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
    // With r = |(x, y, z)|, both (r + z, x + iy) and (x − iy, r − z) are the state. One of them
    // does not cancel.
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
