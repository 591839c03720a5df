//! The contents of a solution as plain data, for programs that make one.
//!
//! The field is Q(φ, x₀, x₁, …), with one generator x_a for each [`Axis`]. Its automorphisms over Q(φ) are the
//! products σ^g = σ₀^g₀ σ₁^g₁ ⋯, and the list g is called a *shift*. Polynomials start with their constant term.

use fib_lucas::Golden;

use crate::group::Group;

/// A solution without the hints that its proof needs. [`Draft::complete`] finds those.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// The dimension d.
    pub dimension: usize,
    /// An odd factor s of d that is prime to t = d/s. Every symmetry is diagonal modulo s.
    pub split: usize,
    /// The generators of the field. Half a turn of the first, x₀ ↦ −x₀, is complex conjugation.
    pub axes: Vec<Axis>,
    /// Polynomials Y in the generators, with the exponent of the last changing fastest.
    pub seeds: Vec<Vec<Golden>>,
    /// The entries of the vector ψ.
    pub entries: Vec<Element>,
    /// A matrix of determinant 1 modulo d′, whose Clifford operator takes ψ to the F_f frame.
    pub frame: [[u64; 2]; 2],
    /// The number exp(2πi/t′), where t′ is t if that is odd and 2t otherwise.
    pub root_of_unity: Element,
    /// Automorphisms that permute the entries of ψ.
    pub permutations: Vec<Permutation>,
    /// Automorphisms that act on ψ as Clifford operators.
    pub cliffords: Vec<Relation>,
    /// Powers of the seeds, which bound their denominators and so shorten the proof.
    pub powers: Option<Powers>,
}

/// One generator x of the field, with the automorphism σ: x ↦ Q(x)/P′(x) that fixes φ and the other generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axis {
    /// The n + 1 coefficients of the monic minimal polynomial P.
    pub polynomial: Vec<Golden>,
    /// The n coefficients of Q.
    pub automorphism: Vec<Golden>,
}

/// The number σ^g(Y/δ), where δ is the product of the P′(x) over all axes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    /// The position of Y among the seeds.
    pub seed: usize,
    /// The shift g.
    pub shift: Vec<usize>,
}

/// The claim that σ^h ψ_j = ψ_{uj} for all j, and that σ^h fixes the root of unity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutation {
    /// The unit u modulo d, which is 1 modulo t.
    pub multiplier: usize,
    /// The shift h.
    pub shift: Vec<usize>,
}

/// The claim that σ^h ψ is a multiple of U_K ψ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    /// The matrix K, of determinant 1 modulo d′ and diagonal modulo s.
    pub matrix: [[u64; 2]; 2],
    /// The shift h.
    pub shift: Vec<usize>,
}

/// The claim that (Y/δ)^k = Z/δ for each seed Y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Powers {
    /// The exponent k.
    pub exponent: usize,
    /// One Z for each seed, laid out as the seeds are.
    pub numerators: Vec<Vec<Golden>>,
}

impl Axis {
    pub(crate) fn degree(&self) -> usize {
        self.automorphism.len()
    }
}

impl Draft {
    pub(crate) fn group(&self) -> Group {
        Group::new(self.axes.iter().map(Axis::degree).collect())
    }

    /// t = d/s.
    pub(crate) fn dense(&self) -> usize {
        self.dimension / self.split
    }

    /// t′, the order of the root of unity.
    pub(crate) fn root_order(&self) -> usize {
        self.dense() * (2 - self.dense() % 2)
    }

    /// The shift of c, the automorphism x₀ ↦ −x₀.
    pub(crate) fn conjugation(&self) -> Vec<usize> {
        let mut shift = vec![0; self.axes.len()];
        shift[0] = self.axes[0].degree() / 2;
        shift
    }

    /// The entries (i mod t, j mod s) for i = 0, 1, …, t − 1.
    pub(crate) fn column(&self, j: usize) -> Vec<usize> {
        let mut column: Vec<usize> = (j..self.dimension).step_by(self.split).collect();
        column.sort_by_key(|index| index % self.dense());
        column
    }
}
