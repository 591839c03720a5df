//! The d² vectors of a fiducial's orbit, made as they are written.

use num_complex::Complex;
use sic_precision::Real;
use weyl_heisenberg::{Entries, Fiducial, Monitor, Phases};

use super::sink::Sink;
use super::unit::Plan;
use crate::Result;

pub(super) fn write(
    unit: &Fiducial,
    plan: &Plan<'_>,
    sink: &mut Sink<'_>,
    monitor: &Monitor,
) -> Result<()> {
    let d = unit.dimension();
    match unit.entries() {
        Entries::Double(entries) => {
            let phases = Phases::new(d)?;
            terms(d).try_for_each(|(j, power)| sink.double(entries[j] * phases.tau(power as i64)))
        }
        Entries::Decimal(entries) => {
            let (digits, precision) = Plan::product_digits(plan.digits.unwrap_or(0))?;
            let mut values = Vec::with_capacity(d);
            for z in entries {
                monitor.check()?;
                values.push(sic_precision::Complex::new(
                    Real::from_decimal(&z.re, precision),
                    Real::from_decimal(&z.im, precision),
                ));
            }
            let roots = monitor
                .interruptible(|| sic_precision::Complex::roots_of_unity(2 * d, precision))?;
            // τ = −e^{iπ/d} is the 2d-th root of unity to the power d + 1.
            terms(d).try_for_each(|(j, power)| match power * (d + 1) % (2 * d) {
                0 => sink.decimal(&entries[j]),
                k => {
                    let z = &values[j] * &roots[k];
                    sink.decimal(&Complex::new(
                        z.re.to_decimal(digits)?,
                        z.im.to_decimal(digits)?,
                    ))
                }
            })
        }
    }
}

/// Each entry in turn, as an index j and a power of τ below 2d: (D₍a,b₎ψ)_{j+a} = τ^{ab + 2bj} ψ_j.
fn terms(d: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..d * d).flat_map(move |row| {
        let a = row / d;
        let b = row % d;
        (d - a..d)
            .chain(0..d - a)
            .map(move |j| (j, b * (a + 2 * j) % (2 * d)))
    })
}
