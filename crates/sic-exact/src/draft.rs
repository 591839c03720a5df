//! The contents of a solution as plain data, for programs that make one.
//!
//! The field is Q(φ, x₀, x₁, …), with one generator x_a for each [`Axis`]. Its automorphisms over
//! Q(φ) are the products σ^g = σ₀^g₀ σ₁^g₁ ⋯, and the list g is called a *shift*. Polynomials start
//! with their constant term. For any n, n′ is n if that is odd and 2n otherwise.
//!
//! Most entries of the vector are conjugates of each other. So a draft stores only a few
//! *numerators* Y, and each entry is an [`Element`]: a numerator and a shift. The format calls the
//! numerators `seeds`.

use fib_lucas::Golden;
use zd_matrix::{Matrix, Modulus};

use crate::group::Group;

/// A solution without the hints that its proof needs. [`Draft::complete`] finds those.
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
/// let solution = sic_exact::Solution::from_json(text)?;
/// let draft = solution.draft();
/// assert_eq!(draft.entries.len(), 19);
/// // Two numerators give all the entries, and a third the root of unity.
/// assert_eq!(draft.seeds.len(), 3);
/// assert!(draft.entries.iter().all(|entry| entry.seed < 2));
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// The dimension d.
    pub dimension: usize,
    /// An odd factor s of d that is prime to t = d/s. Every symmetry is diagonal modulo s.
    pub split: usize,
    /// The generators of the field. Half a turn of the first, x₀ ↦ −x₀, is complex conjugation.
    pub axes: Vec<Axis>,
    /// The numerators Y: polynomials in the generators, whose last exponent changes fastest.
    pub seeds: Vec<Vec<Golden>>,
    /// The entries of the vector ψ.
    pub entries: Vec<Element>,
    /// A matrix M of determinant 1 modulo d′, whose Clifford operator takes ψ to the F_f basis.
    pub frame: [[u64; 2]; 2],
    /// The number exp(2πi/t′), where t′ is t if that is odd and 2t otherwise.
    pub root_of_unity: Element,
    /// Automorphisms that permute the entries of ψ.
    pub permutations: Vec<Permutation>,
    /// Automorphisms that act on ψ as Clifford operators.
    pub cliffords: Vec<Relation>,
    /// Powers of the numbers Y/δ, which bound their denominators and so shorten the proof.
    pub powers: Option<Powers>,
}

/// One generator x of the field, with the automorphism σ: x ↦ Q(x)/P′(x) that fixes φ and the other
/// generators.
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
/// use fib_lucas::Golden;
/// use sic_exact::draft::Axis;
///
/// // For d = 19, P = x² + 4φ − 1 and Q = 8φ − 2 = −2x². So σ takes x to −x.
/// let axis = Axis {
///     polynomial: vec![Golden::new(-1, 4), Golden::from(0), Golden::from(1)],
///     automorphism: vec![Golden::new(-2, 8), Golden::from(0)],
/// };
/// assert_eq!(sic_exact::Solution::from_json(text)?.draft().axes, [axis]);
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axis {
    /// The n + 1 coefficients of the monic minimal polynomial P.
    pub polynomial: Vec<Golden>,
    /// The n coefficients of Q.
    pub automorphism: Vec<Golden>,
}

/// The number σ^g(Y/δ), where δ is the product of the P′(x) over all axes.
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
/// use sic_exact::draft::Element;
///
/// let solution = sic_exact::Solution::from_json(text)?;
/// // For d = 19, ψ₁ is Y₀/δ and ψ₂ is σψ₁.
/// assert_eq!(solution.draft().entries[1], Element { seed: 0, shift: vec![0] });
/// assert_eq!(solution.draft().entries[2], Element { seed: 0, shift: vec![1] });
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    /// The position of Y in [`Draft::seeds`].
    pub seed: usize,
    /// The shift g.
    pub shift: Vec<usize>,
}

/// The claim that σ^h ψ_j = ψ_{uj} for all j, and that σ^h fixes the root of unity.
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
/// use sic_exact::draft::Permutation;
///
/// let solution = sic_exact::Solution::from_json(text)?;
/// // For d = 19, σψ_j = ψ_{2j}.
/// let doubling = Permutation { multiplier: 2, shift: vec![1] };
/// assert_eq!(solution.draft().permutations, [doubling]);
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutation {
    /// The unit u modulo d, which is 1 modulo t.
    pub multiplier: usize,
    /// The shift h.
    pub shift: Vec<usize>,
}

/// The claim that σ^h ψ is a multiple of U_K ψ.
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/4.json"));
/// use sic_exact::draft::Relation;
///
/// let solution = sic_exact::Solution::from_json(text)?;
/// // For d = 4, the automorphism of axis 1 acts as a Clifford operator.
/// let relation = Relation { matrix: [[3, 6], [6, 7]], shift: vec![0, 1, 0] };
/// assert!(solution.draft().cliffords.contains(&relation));
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    /// The matrix K, of determinant 1 modulo d′ and diagonal modulo s.
    pub matrix: [[u64; 2]; 2],
    /// The shift h.
    pub shift: Vec<usize>,
}

/// The claim that (Y/δ)^k = Z/δ for each numerator Y.
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
/// use sic_exact::draft::Powers;
/// use sic_exact::{Check, Error, Solution};
/// use weyl_heisenberg::Monitor;
///
/// // The proof checks the claim. Here it is false: not every Y/δ is its own square.
/// let mut draft = Solution::from_json(text)?.draft().clone();
/// draft.powers = Some(Powers { exponent: 2, numerators: draft.seeds.clone() });
/// let solution = draft.complete([(577601849834087809, 237500760310069)], &Monitor::new())?;
/// let outcome = solution.prove(&Monitor::new());
/// assert!(matches!(outcome, Err(Error::Unproven { check: Check::Powers, .. })));
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Powers {
    /// The exponent k.
    pub exponent: usize,
    /// One Z for each Y, in the same layout.
    pub numerators: Vec<Vec<Golden>>,
}

impl Axis {
    /// n.
    pub(crate) fn degree(&self) -> usize {
        self.automorphism.len()
    }
}

impl Draft {
    /// The group of the shifts.
    pub(crate) fn group(&self) -> Group {
        Group::new(self.axes.iter().map(Axis::degree).collect())
    }

    /// t = d/s, the factor of the dimension on which Clifford operators are dense matrices.
    pub(crate) fn dense(&self) -> usize {
        self.dimension / self.split
    }

    /// t′, the order of the root of unity.
    pub(crate) fn root_order(&self) -> usize {
        let t = self.dense();
        if t.is_multiple_of(2) { 2 * t } else { t }
    }

    /// The shift of c, the automorphism x₀ ↦ −x₀.
    pub(crate) fn conjugation(&self) -> Vec<usize> {
        let mut shift = vec![0; self.axes.len()];
        shift[0] = self.axes[0].degree() / 2;
        shift
    }

    /// The indices below d that are j modulo s, in the order of their residues modulo t.
    pub(crate) fn column(&self, j: usize) -> Vec<usize> {
        let mut column: Vec<usize> = (j..self.dimension).step_by(self.split).collect();
        column.sort_by_key(|index| index % self.dense());
        column
    }

    /// The matrix modulo d′ with these rows.
    pub(crate) fn matrix(&self, rows: [[u64; 2]; 2]) -> Matrix {
        Matrix::new(modulus(self.split * self.root_order()), rows)
    }

    /// Whether the matrix is diagonal modulo s.
    pub(crate) fn is_diagonal(&self, matrix: Matrix) -> bool {
        let s = self.split as u64;
        let [[_, beta], [gamma, _]] = matrix.entries();
        beta.is_multiple_of(s) && gamma.is_multiple_of(s)
    }
}

/// A factor of d′ as a modulus.
pub(crate) fn modulus(n: usize) -> Modulus {
    Modulus::new(n as u64).expect("factors of a valid dimension are positive")
}
