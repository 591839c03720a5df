//! Exact SICs in any dimension: all the Galois conjugates of one, in one file.
//!
//! The file holds the overlaps, as their traces against a normal basis. It holds no polynomial:
//! each cyclic factor of the Galois group is an [`Axis`], whose field is given by the traces of
//! products of up to three conjugates of one number. `docs/methods/exact-multiplets.md` in the
//! repository states the format, the theorem and its proof.
//!
//! To read, prove and evaluate a file takes only [`ExactMultiplet`]. The other types are for
//! programs that make one.

mod complete;
mod correlations;
mod draft;
mod evaluate;
mod gp;
mod json;
mod permutation;
mod places;
mod proof;
#[cfg(test)]
mod tests;
mod validate;

pub use correlations::stored_triples;
pub use draft::{Axis, Draft, Step, Table};
pub use permutation::{Permutation, Place};
pub use places::Places;
pub use proof::MultipletProof;

/// The overlaps of some SIC fiducials as exact numbers, with all that is needed to prove that they
/// are.
///
/// A value of this type is well formed and within the limits. It claims nothing more until
/// [`prove`](Self::prove) has succeeded.
///
/// ```
/// use sic_exact::ExactMultiplet;
/// use weyl_heisenberg::Monitor;
///
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/multiplet-9.json"));
/// let multiplet = ExactMultiplet::from_json(text)?;
/// let proof = multiplet.prove(&Monitor::new())?;
/// assert_eq!((proof.dimension, proof.sics), (9, 2));
///
/// let fiducials = multiplet.evaluate(100, &Monitor::new())?;
/// assert!(fiducials[1].written_digits() >= 100);
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExactMultiplet {
    draft: Draft,
    moduli: Vec<u64>,
    places: Places,
}

impl ExactMultiplet {
    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.draft.dimension
    }

    /// The number of fiducials that it claims to hold.
    pub fn classes(&self) -> usize {
        self.draft.classes
    }

    /// The labels of the orbits that it claims to hold, or none. The proof does not look at them.
    pub fn labels(&self) -> &[String] {
        &self.draft.labels
    }

    /// The fields, the Galois action and the traces.
    pub fn draft(&self) -> &Draft {
        &self.draft
    }
}
