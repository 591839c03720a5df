//! The proof that a multiplet holds SIC fiducials.
//!
//! | Checks | Module |
//! | --- | --- |
//! | On the steps, and on complex conjugation | [`action`] |
//! | That there are enough primes | [`bounds`], [`moduli`] |
//! | Modulo each prime, on the axes | [`axis`] |
//! | Modulo each prime, on the cosines and the overlaps | [`overlaps`] |
//!
//! An identity that holds modulo enough primes holds exactly, because a non-zero algebraic integer
//! with small conjugates cannot have many prime factors. `docs/methods/exact-multiplets.md` in the
//! repository gives the argument in full.

mod action;
mod axis;
mod bounds;
mod moduli;
mod overlaps;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use weyl_heisenberg::Monitor;

use self::axis::AxisPlan;
pub(super) use self::bounds::{enclose, needed_bits};
pub(super) use self::moduli::Product;
use self::moduli::residues;
use super::ExactMultiplet;
use super::permutation::Permutation;
use crate::Result;
use crate::modular::Field;
use crate::parallel::check_each;

/// What [`ExactMultiplet::prove`] has established.
///
/// It does not say that the SICs are inequivalent, nor what degree their field has.
///
/// ```
/// use sic_exact::ExactMultiplet;
/// use weyl_heisenberg::Monitor;
///
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/multiplet-5.json"));
/// let proof = ExactMultiplet::from_json(text)?.prove(&Monitor::new())?;
/// assert_eq!(proof.sics, 1);
/// assert_eq!(proof.to_string(), "d = 5: a SIC, proven exactly");
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MultipletProof {
    /// The dimension d.
    pub dimension: usize,
    /// The number of fiducials, whose orbits are that many different SICs.
    pub sics: usize,
    /// The number of primes modulo which everything was checked.
    pub moduli: usize,
}

impl fmt::Display for MultipletProof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.sics {
            1 => write!(f, "d = {}: a SIC", self.dimension)?,
            sics => write!(f, "d = {}: {sics} different SICs", self.dimension)?,
        }
        f.write_str(", proven exactly")
    }
}

impl ExactMultiplet {
    /// Proves that the overlaps of each class are those of a SIC fiducial.
    ///
    /// The proof uses integers alone, and assumes no conjecture. It runs on rayon's current pool.
    ///
    /// # Errors
    /// [`Unproven`](crate::Error::Unproven) names the check that fails. Also if the monitor stops
    /// the work.
    pub fn prove(&self, monitor: &Monitor) -> Result<MultipletProof> {
        let Screened {
            fields, checker, ..
        } = self.screened(monitor)?;
        checker.check_after_first(&fields, monitor)?;
        Ok(MultipletProof {
            dimension: self.dimension(),
            sics: self.classes(),
            moduli: fields.len(),
        })
    }

    /// The steps, if the file passes on integers and modulo its first prime. That proves nothing,
    /// but is quick.
    pub(super) fn screen(&self, monitor: &Monitor) -> Result<Vec<Permutation>> {
        Ok(self.screened(monitor)?.steps)
    }

    /// The first prime refutes almost any wrong file, so it goes ahead alone.
    fn screened(&self, monitor: &Monitor) -> Result<Screened<'_>> {
        monitor.report("checking the Galois action", 0, None)?;
        let needed = needed_bits(&self.draft)?;
        let steps = action::check(self, monitor)?;
        let fields = moduli::fields(self)?;
        moduli::check_product(&self.moduli, needed)?;
        let checker = Checker::new(self, &steps);
        let values = checker.check(fields[0], monitor)?;
        overlaps::check_distinct(self, fields[0], &values)?;
        Ok(Screened {
            steps,
            fields,
            checker,
        })
    }
}

/// What is left to do once the first prime has passed.
struct Screened<'a> {
    steps: Vec<Permutation>,
    fields: Vec<Field>,
    checker: Checker<'a>,
}

/// The tables that all the primes share.
struct Checker<'a> {
    multiplet: &'a ExactMultiplet,
    axes: Vec<AxisPlan<'a>>,
    negation: Permutation,
}

impl<'a> Checker<'a> {
    fn new(multiplet: &'a ExactMultiplet, steps: &[Permutation]) -> Self {
        let axes = multiplet.draft.axes.iter().zip(steps).enumerate();
        Self {
            multiplet,
            axes: axes
                .map(|(number, (axis, step))| AxisPlan::new(number, axis, step))
                .collect(),
            negation: multiplet.places.negation(),
        }
    }

    /// Runs the checks modulo every prime but the first, on all threads. The error is that of the
    /// earliest prime that fails.
    fn check_after_first(&self, fields: &[Field], monitor: &Monitor) -> Result<()> {
        let total = Some(fields.len() as u64);
        monitor.report("proving", 1, total)?;
        let done = AtomicU64::new(1);
        check_each(1..fields.len(), &|index| {
            self.check(fields[index], monitor)?;
            let done = done.fetch_add(1, Ordering::Relaxed) + 1;
            Ok(monitor.report("proving", done, total)?)
        })
    }

    /// Runs the checks modulo one prime, and returns the stored values y.
    fn check(&self, field: Field, monitor: &Monitor) -> Result<Vec<u64>> {
        let mut values = residues(&field, &self.multiplet.draft.traces);
        for axis in &self.axes {
            monitor.check()?;
            axis.undo_traces(field, &mut values)?;
        }
        let tau = overlaps::check_cosines(self.multiplet, field, &values)?;
        overlaps::check_moduli(self.multiplet, field, &values, &self.negation)?;
        overlaps::check_ranks(self.multiplet, field, &values, tau, monitor)?;
        Ok(values)
    }
}
