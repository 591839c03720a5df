//! A multiplet as vectors of decimals.
//!
//! This follows the proof, with complex numbers in place of residues: the conjugates of each axis
//! come from their correlations, the overlaps from the traces, and each fiducial is one column of
//! its projector.

use std::f64::consts::PI;

use fib_lucas::arith::gcd;
use num_bigint::BigInt;
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::{Fiducial, Monitor};

use super::correlations::{pair_position, triple_positions};
use super::draft::{Axis, Table, doubled};
use super::proof::enclose;
use super::{ExactMultiplet, Permutation};
use crate::error::at_most;
use crate::evaluate::{unit_vector, working_precision};
use crate::{Check, MAX_MULTIPLET_DIGITS, Result};

/// The bits that cancellation may take, on each attempt. The first is enough for every file that
/// `sic-stark` makes.
const GUARD_BITS: [usize; 3] = [64, 1024, 32768];

impl ExactMultiplet {
    /// The unit vector of each class, with enough places that a SIC has an error below
    /// 10^−`digits`.
    ///
    /// The file leaves open which of the Galois conjugates each class is. The choice is the same
    /// for any digits. This refuses a file that fails modulo its first prime, but proves nothing.
    ///
    /// # Errors
    /// If the file is plainly wrong, if the digits are past a limit, or if the monitor stops the
    /// work.
    pub fn evaluate(&self, digits: usize, monitor: &Monitor) -> Result<Vec<Fiducial>> {
        self.evaluate_within(digits, MAX_MULTIPLET_DIGITS, monitor)
    }

    /// The same, with at most `room` digits in all the overlaps together.
    pub(super) fn evaluate_within(
        &self,
        digits: usize,
        room: usize,
        monitor: &Monitor,
    ) -> Result<Vec<Fiducial>> {
        let d = self.dimension();
        let wanted = working_precision(d, digits)?.to_bits();
        let overlaps = self.classes() * d * d;
        at_most(
            digits.saturating_mul(overlaps),
            room,
            "the number of overlaps times the number of digits",
        )?;
        let steps = self.screen(monitor)?;
        for guard in GUARD_BITS {
            // The guard bits take memory too. A bit is less than a third of a digit.
            at_most(
                (guard / 3).saturating_mul(overlaps),
                room,
                "the number of overlaps times the number of digits that may have cancelled",
            )?;
            let precision =
                Precision::bits(wanted + guard).expect("the digits are within the limit");
            let Some(values) = self.values(&steps, precision, monitor)? else {
                continue;
            };
            let found = monitor.interruptible(|| self.columns(&values, wanted, precision))?;
            if let Some(columns) = found {
                let fiducials = columns.iter().map(|column| unit_vector(column, digits));
                return Ok(monitor.interruptible(|| fiducials.collect())?);
            }
        }
        Err(Check::Overlaps
            .fails("in floating point, the overlaps or the cosines are not those of a SIC"))
    }

    /// A multiple of each fiducial, if the values look right to so many bits.
    fn columns(
        &self,
        values: &[Complex],
        bits: usize,
        precision: Precision,
    ) -> Option<Vec<Vec<Complex>>> {
        if !self.has_right_moduli(values, bits) {
            return None;
        }
        let powers = self.powers_of_tau(values, bits, precision)?;
        (0..self.classes())
            .map(|class| self.column(class, values, &powers))
            .collect()
    }

    /// The stored values y, unless the precision is so low that a divisor vanishes.
    fn values(
        &self,
        steps: &[Permutation],
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Complex>>> {
        let numbers = Numbers {
            discriminant: self.draft.discriminant,
            precision,
        };
        let mut values = monitor.interruptible(|| numbers.table(&self.draft.traces))?;
        for (done, (axis, step)) in (0..).zip(self.draft.axes.iter().zip(steps)) {
            monitor.report("evaluating", done, Some(steps.len() as u64))?;
            let Ok(dual) = monitor.interruptible(|| numbers.dual(axis))? else {
                return Ok(None);
            };
            values = step.correlate(&values, &dual, dot, monitor)?;
        }
        Ok(Some(values))
    }

    /// Whether y = d + 1 at the origins and |y|² = d + 1 elsewhere, to so many bits. That shows
    /// what was lost.
    fn has_right_moduli(&self, values: &[Complex], bits: usize) -> bool {
        let expected = Real::from_i64(self.dimension() as i64 + 1, values[0].precision());
        let tolerance = -(bits as f64);
        let classes = values.chunks_exact(self.places.points().len());
        classes.take(self.classes()).all(|own| {
            let mut misfits = own[1..].iter().map(|y| y.norm_sqr() - &expected);
            (&own[0] - &expected).log2_abs() < tolerance
                && misfits.all(|misfit| misfit.log2_abs() < tolerance)
        })
    }

    /// τᵏ for each k modulo d′, if y(1) = τ + 1/τ to so many bits for a τ of that order.
    fn powers_of_tau(
        &self,
        values: &[Complex],
        bits: usize,
        precision: Precision,
    ) -> Option<Vec<Complex>> {
        let order = doubled(self.dimension());
        let cosine = self.places.cosine(1).value_in(values);
        let roots = Complex::roots_of_unity(order, precision);
        let mut units = (1..order).filter(|&unit| gcd(unit as u64, order as u64) == 1);
        let exponent = units.find(|&unit| {
            let misfit = &cosine - roots[unit].re.mul_pow2(1);
            misfit.log2_abs() < -(bits as f64)
        })?;
        let powers = (0..order).map(|k| roots[k * exponent % order].clone());
        Some(powers.collect())
    }

    /// The first column of Σ_p y(c, p) D_p that is not small.
    fn column(&self, class: usize, values: &[Complex], powers: &[Complex]) -> Option<Vec<Complex>> {
        let d = self.dimension();
        // The diagonal's mean is d + 1. No algebraic number is at the threshold, so rounding never
        // decides.
        let threshold = (d + 1) as f64 / PI;
        let mut diagonal = (0..d).map(|j| self.entry(class, [j, j], values, powers));
        let pivot = diagonal.position(|entry| entry.re.to_f64() > threshold)?;
        let column = (0..d).map(|i| self.entry(class, [i, pivot], values, powers));
        Some(column.collect())
    }

    /// The entry (i, j) of Σ_p y(c, p) D_p. Only the D_(u,v) with u = i − j have an entry there.
    fn entry(
        &self,
        class: usize,
        [i, j]: [usize; 2],
        values: &[Complex],
        powers: &[Complex],
    ) -> Complex {
        let d = self.dimension();
        let u = (d + i - j) % d;
        let row = (0..d).map(|v| self.places.overlap(class, [u, v]).value_in(values));
        let row: Vec<Complex> = row.collect();
        let phases = (0..d).map(|v| &powers[(u + 2 * j) * v % powers.len()]);
        Complex::dot(row.iter().zip(phases))
    }
}

/// Entry k of the DFT of some terms, given as many roots of unity.
fn transform(terms: &[Complex], roots: &[Complex], k: usize) -> Complex {
    let n = roots.len();
    let phases = (0..n).map(|j| &roots[j * k % n]);
    Complex::dot(terms.iter().zip(phases))
}

fn dot(left: &[Complex], right: &[Complex]) -> Complex {
    Complex::dot(left.iter().zip(right))
}

/// Integers of K as complex numbers, with √D > 0.
struct Numbers {
    discriminant: u64,
    precision: Precision,
}

impl Numbers {
    /// a + bω, to the full precision however far its two terms cancel.
    fn value(&self, [a, b]: &[BigInt; 2]) -> Real {
        let bits = self.precision.to_bits();
        let (scale, ball) = enclose(self.discriminant, [a, b], bits);
        Real::from_bigint(&ball.centre, self.precision).mul_pow2(-(scale.bits as i64))
    }

    fn table(&self, table: &Table) -> Vec<Complex> {
        let [alpha, beta] = table.basis.each_ref().map(|number| self.value(number));
        let mut values = Vec::with_capacity(table.coordinates.len());
        for pair in &table.coordinates {
            let [r, s] = pair
                .each_ref()
                .map(|n| Real::from_bigint(n, self.precision));
            values.push(Real::dot([(&r, &alpha), (&s, &beta)]).into());
        }
        values
    }

    /// The sequence whose circulant is the inverse of that of the conjugates x: see the proof's
    /// module `axis`.
    fn dual(&self, axis: &Axis) -> sic_precision::Result<Vec<Complex>> {
        let n = axis.degree;
        let roots = Complex::roots_of_unity(n, self.precision);
        let stored = self.table(&axis.pairs);
        let pairs: Vec<Complex> = (0..n)
            .map(|g| stored[pair_position(n, g)].clone())
            .collect();
        let stored = self.table(&axis.triples);
        let rows: Vec<Complex> = triple_positions(n)
            .chunks_exact(n)
            .map(|row| Complex::dot(row.iter().map(|&position| &stored[position]).zip(&roots)))
            .collect();

        // First W(1)ᵏ/W(k), for k up to n.
        let sum = Complex::from(self.value(&axis.sum));
        let mut spectrum = vec![sum.recip()?];
        for k in 0..n {
            let beta = transform(&rows, &roots, k);
            let lambda = transform(&pairs, &roots, k + 1);
            let ratio = beta * lambda.recip()?;
            spectrum.push(&spectrum[k] * ratio);
        }

        // W(n) = W(0) is the sum, which gives W(1)ⁿ. Then scale each entry to 1/(n W(k)).
        let step = (sum * spectrum.remove(n)).root(n)?.recip()?;
        let mut factor = Complex::from(Real::from_ratio(1, n as i64, self.precision));
        for entry in &mut spectrum {
            *entry *= &factor;
            factor *= &step;
        }
        let inverse = (0..n).map(|j| transform(&spectrum, &roots, n - j));
        Ok(inverse.collect())
    }
}
