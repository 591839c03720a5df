//! A well-formed exact solution.

use num_bigint::BigInt;

use crate::draft::Draft;

/// A vector over a number field, with all that is needed to prove that it is a SIC fiducial.
///
/// A value of this type is well formed and within the limits. It claims nothing more until
/// [`Solution::prove`] has succeeded.
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
/// let solution = sic_exact::Solution::from_json(text)?;
/// assert_eq!(solution.dimension(), 19);
/// assert_eq!(solution.claimed_field_degree(), 4);
/// assert!(solution.prove(&weyl_heisenberg::Monitor::new()).is_ok());
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub(crate) draft: Draft,
    /// For each axis, the numerator and denominator of a fraction just
    /// below the root that the embedding takes.
    pub(crate) witnesses: Vec<[BigInt; 2]>,
    /// For each axis, a prime at which its polynomial is irreducible, with a root of each earlier
    /// polynomial.
    pub(crate) inert: Vec<Place>,
    /// Primes with a root of every polynomial.
    pub(crate) moduli: Vec<Place>,
}

/// A prime p, with residues modulo p for φ and for some of the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) prime: u64,
    pub(crate) phi: u64,
    pub(crate) roots: Vec<u64>,
}

impl Solution {
    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.draft.dimension
    }

    /// The degree of the field over Q, if the polynomials are irreducible. The proof shows that
    /// they are.
    pub fn claimed_field_degree(&self) -> usize {
        2 * self.draft.group().order()
    }

    /// The field, the vector and the symmetries.
    pub fn draft(&self) -> &Draft {
        &self.draft
    }
}
