//! The contents of a multiplet as plain data.
//!
//! A pair \[a, b\] that is called an integer of K is a + bω, where ω = (δ + √D)/2 and δ = D mod 2.

use num_bigint::BigInt;

/// A multiplet without the primes that its proof needs. [`Draft::complete`] chooses those.
///
/// ```
/// use sic_exact::ExactMultiplet;
///
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/multiplet-5.json"));
/// let multiplet = ExactMultiplet::from_json(text)?;
/// let draft = multiplet.draft();
/// assert_eq!(draft.discriminant, 12); // The SIC in dimension 5 lives over Q(√3).
///
/// // One axis of degree 8, whose step keeps the only class. Its pairs are for 0 ≤ g ≤ 4.
/// let axis = &draft.axes[0];
/// assert_eq!(axis.degree, 8);
/// assert_eq!(axis.step.classes, [0]);
/// assert_eq!(axis.pairs.coordinates.len(), 5);
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// The dimension d.
    pub dimension: usize,
    /// The discriminant D of an order of the real quadratic field K.
    pub discriminant: u64,
    /// The number of fiducials.
    pub classes: usize,
    /// The labels of their orbits in any order, or none. These are hints.
    pub labels: Vec<String>,
    /// The matrix modulo d′ that takes each point to one with the same overlap.
    pub symmetry: [[u64; 2]; 2],
    /// The cyclic factors of the Galois group over K.
    pub axes: Vec<Axis>,
    /// For each stored [place](super::Places), the trace of its value times the numbers x of all
    /// the axes.
    pub traces: Table,
}

/// A cyclic extension of K, given by the correlations of the conjugates x₀, x₁, … of one number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axis {
    /// The number n of conjugates. Their indices are taken modulo n.
    pub degree: usize,
    /// What the automorphism x_j ↦ x_(j+1) does to the places.
    pub step: Step,
    /// Σ_j x_j, an integer of K.
    pub sum: [BigInt; 2],
    /// Σ_j x_j x_(j+g), for 0 ≤ g ≤ n/2.
    pub pairs: Table,
    /// Σ_j x_j x_(j+g) x_(j+h), for each \[g, h\] of [`stored_triples`](super::stored_triples).
    pub triples: Table,
}

/// A map of the places: (c, p) ↦ (c′, M_c p) on the overlaps, and k ↦ mk on the cosines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// c′ for each class c.
    pub classes: Vec<usize>,
    /// M_c modulo d′ for each class c, as rows.
    pub matrices: Vec<[[u64; 2]; 2]>,
    /// m modulo d′.
    pub power: u64,
}

/// A list of integers of K, written in a basis that keeps them short.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// Two integers α and β of K.
    pub basis: [[BigInt; 2]; 2],
    /// \[r, s\] for each number rα + sβ of the list.
    pub coordinates: Vec<[BigInt; 2]>,
}

impl Table {
    /// The number at this position, as an integer of K.
    pub(super) fn number(&self, position: usize) -> [BigInt; 2] {
        let [r, s] = &self.coordinates[position];
        let [alpha, beta] = &self.basis;
        [0, 1].map(|i| r * &alpha[i] + s * &beta[i])
    }
}

/// d′, the order of τ.
pub(super) fn doubled(d: usize) -> usize {
    d * (2 - d % 2)
}
