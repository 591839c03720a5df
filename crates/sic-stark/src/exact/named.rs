//! The named SICs of dimensions 2 and 3, as multiplets with one class and no axis.
//!
//! Their overlaps are real, and times d + 1 they are integers of Q(√3). So they are their own
//! traces, and are small enough to be recognised from `f64`.

use std::f64::consts::PI;

use num_bigint::BigInt;
use real_quadratic::Order;
use sic_exact::ExactMultiplet;
use sic_exact::multiplet::{Draft, Places};
use sic_precision::{Precision, Real};
use weyl_heisenberg::{Monitor, NamedSic, Overlaps};

use super::error::Error;
use super::primes::multiplet_primes;
use super::table::pack;
use crate::recognise::Recogniser;

/// That of Z\[√3\].
const DISCRIMINANT: u64 = 12;

/// log₂ of a bound on the error of an overlap in `f64`.
const LOG2_ERROR: f64 = -45.0;

/// The bits that the recognition works with: enough for an `f64` and the scale that it is given.
const BITS: usize = 128;

/// The exact form of the tetrahedron in dimension 2, or of Hesse's SIC in dimension 3, and `None`
/// in any other dimension. It is not yet proven.
///
/// ```
/// use weyl_heisenberg::Monitor;
///
/// let hesse = sic_stark::exact::named(3, &Monitor::new())?.expect("it has a name");
/// assert_eq!(hesse.prove(&Monitor::new())?.sics, 1);
/// assert!(sic_stark::exact::named(4, &Monitor::new())?.is_none());
/// # Ok::<(), sic_stark::exact::Error>(())
/// ```
///
/// # Errors
///
/// If the monitor stops the work.
pub fn named(dimension: usize, monitor: &Monitor) -> Result<Option<ExactMultiplet>, Error> {
    let name = match dimension {
        2 => NamedSic::Tetrahedron,
        3 => NamedSic::Hesse,
        _ => return Ok(None),
    };
    // Real overlaps are the same at p and −p.
    let d_prime = dimension * (2 - dimension % 2);
    let minus_one = d_prime as u64 - 1;
    let symmetry = [[minus_one, 0], [0, minus_one]];
    let places = Places::new(dimension, 1, symmetry)?;
    let draft = Draft {
        dimension,
        discriminant: DISCRIMINANT,
        classes: 1,
        labels: Vec::new(),
        symmetry,
        axes: Vec::new(),
        traces: pack(&values(name, &places)?),
    };
    let primes = multiplet_primes(&draft, 1);
    Ok(Some(draft.complete(primes, monitor)?))
}

/// The stored values, as a + b√3.
fn values(name: NamedSic, places: &Places) -> crate::Result<Vec<[BigInt; 2]>> {
    let d = name.dimension();
    let fiducial = name.fiducial(None)?.expect("the SIC is an orbit");
    let overlaps = Overlaps::new(fiducial.to_unit().view())?;
    let mut values = Vec::new();
    for &[u, v] in places.points() {
        values.push((d + 1) as f64 * overlaps.at(u as i64, v as i64).re);
    }
    // The other places hold τᵏ + τ⁻ᵏ, where τ = e^(iπ(d + 1)/d).
    for k in 0..places.stored() - values.len() {
        values.push(2.0 * (PI * (k * (d + 1)) as f64 / d as f64).cos());
    }

    let precision = Precision::bits(BITS)?;
    let recogniser = Recogniser::new(Order::new(DISCRIMINANT)?, precision, LOG2_ERROR)?;
    let mut integers = Vec::new();
    for value in values {
        let Some(integer) = recogniser.recognise(&Real::from_f64(value, precision)?) else {
            let step = "an overlap is not an integer of the quadratic field";
            return Err(crate::Error::failed(step, Precision::DOUBLE));
        };
        integers.push(integer);
    }
    Ok(integers)
}
