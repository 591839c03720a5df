//! The extended Clifford group: the unitary and antiunitary operators that permute the
//! displacements.
//!
//! The conventions are Appleby's (J. Math. Phys. 46, 052107, 2005). `group` has the exact group
//! law. `circuit` factors an operator into DFTs and phases, which `plan` applies in `f64` and
//! `ball` at any precision.

mod ball;
mod circuit;
mod group;
mod plan;
mod transform;

use std::fmt;

use rand::{Rng, RngExt};
use zd_matrix::{Group, Matrix};

use crate::dimension::Dimension;
use crate::{Displacement, Error, Result};

pub use ball::BallPlan;
pub use plan::CliffordPlan;

/// An extended Clifford operator D_p U_F, **up to a phase**: a matrix F over Z_d′ and a
/// displacement p.
///
/// Here d′ is d for odd d and 2d for even d, and U_F D_q U_F⁻¹ = D_{Fq}. The operator is unitary if
/// det F = 1 and antiunitary if det F = −1.
///
/// `==` and `Hash` ignore the phase, and know that for even d eight pairs (F, p) name each
/// operator. Operators of different dimensions are unequal, and combining them is an error.
///
/// ```
/// use weyl_heisenberg::{Clifford, Displacement};
///
/// let fourier = Clifford::fourier(5)?;
/// assert_eq!(fourier.conjugate(&Displacement::x(5)?)?, Displacement::z(5)?);
/// assert_eq!(fourier.order(), 4);
/// assert!(Clifford::fibonacci(5)?.is_antiunitary());
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
///
/// # The phase when it is applied
///
/// For F = [[α, β], [γ, δ]] with determinant 1, U_F is
/// - ⟨r|U_F|s⟩ = τ^{(αs² − 2rs + δr²)/β}/√d, if β is a unit;
/// - U_F|s⟩ = τ^{αγs²}|αs⟩, if β = 0;
/// - otherwise U_G U_{G⁻¹F}, where G = [[0, −1], [1, x]] and x ≥ 0 is the least for which δ + xβ is
///   a unit.
///
/// For determinant −1, U_F ψ = U_{FJ} conj(ψ), where J = diag(1, −1). Applying a product agrees
/// with applying its factors in turn only up to a phase.
#[derive(Clone, Copy)]
pub struct Clifford {
    pub(crate) dimension: Dimension,
    matrix: Matrix,
    /// Below d.
    displacement: [u64; 2],
    /// The determinant decides this, except for d = 1.
    antiunitary: bool,
}

impl Clifford {
    /// U_F, for a matrix modulo d′ with determinant ±1.
    ///
    /// For d = 1, where 1 = −1, the result is unitary; [`conjugation`](Self::conjugation) is the
    /// other operator.
    pub fn new(dimension: usize, matrix: Matrix) -> Result<Self> {
        let dimension = Dimension::of_operator(dimension)?;
        let modulus = dimension.phase_order();
        let found = matrix.modulus().get();
        if found != modulus {
            return Err(Error::WrongModulus {
                dimension: dimension.get(),
                expected: modulus,
                found,
            });
        }
        let antiunitary = match matrix.determinant() {
            determinant if determinant == dimension.exponent(1) => false,
            determinant if determinant == dimension.exponent(-1) => true,
            determinant => {
                return Err(Error::Determinant {
                    determinant,
                    modulus,
                });
            }
        };
        Ok(Self {
            dimension,
            matrix,
            displacement: [0, 0],
            antiunitary,
        })
    }

    /// U_F, for the rows of an integer matrix whose determinant is ±1 modulo d′.
    ///
    /// ```
    /// use weyl_heisenberg::Clifford;
    ///
    /// assert_eq!(Clifford::from_entries(4, [[0, -1], [1, -1]])?, Clifford::zauner(4)?);
    /// // This determinant is 1 modulo 4, but not modulo 8.
    /// assert!(Clifford::from_entries(4, [[1, 0], [0, 5]]).is_err());
    /// # Ok::<(), weyl_heisenberg::Error>(())
    /// ```
    pub fn from_entries(dimension: usize, rows: [[i64; 2]; 2]) -> Result<Self> {
        Self::new(
            dimension,
            Matrix::new(Dimension::of_operator(dimension)?.modulus(), rows),
        )
    }

    /// The identity.
    pub fn identity(dimension: usize) -> Result<Self> {
        Self::from_entries(dimension, [[1, 0], [0, 1]])
    }

    /// Complex conjugation in the standard basis, with matrix J = diag(1, −1).
    pub fn conjugation(dimension: usize) -> Result<Self> {
        Ok(Self {
            antiunitary: true,
            ..Self::from_entries(dimension, [[1, 0], [0, -1]])?
        })
    }

    /// The Fourier matrix ω^{rs}/√d, with matrix [[0, −1], [1, 0]].
    pub fn fourier(dimension: usize) -> Result<Self> {
        Self::from_entries(dimension, [[0, -1], [1, 0]])
    }

    /// Zauner's operator τ^{r²} ω^{rs}/√d, with matrix F_z = [[0, −1], [1, −1]]. Its cube is a
    /// phase.
    pub fn zauner(dimension: usize) -> Result<Self> {
        Self::from_entries(dimension, [[0, -1], [1, -1]])
    }

    /// The antiunitary (Aψ)_r = τ^{r²} Σ_s ω^{rs} conj(ψ_s)/√d, with matrix F_f = [[0, 1], [1, 1]].
    pub fn fibonacci(dimension: usize) -> Result<Self> {
        Self::zauner(dimension)?.compose(&Self::conjugation(dimension)?)
    }

    /// A uniformly random element of the extended Clifford group.
    pub fn random(dimension: usize, rng: &mut (impl Rng + ?Sized)) -> Result<Self> {
        let unitary = Self::random_unitary(dimension, rng)?;
        if rng.random() {
            unitary.compose(&Self::conjugation(dimension)?)
        } else {
            Ok(unitary)
        }
    }

    /// A uniformly random unitary Clifford operator.
    pub fn random_unitary(dimension: usize, rng: &mut (impl Rng + ?Sized)) -> Result<Self> {
        let modulus = Dimension::of_operator(dimension)?.modulus();
        let operator = Self::new(dimension, Group::Special.sample(modulus, rng))?;
        Ok(Self {
            displacement: [(); 2].map(|()| rng.random_range(0..dimension as u64)),
            ..operator
        })
    }

    /// This operator followed by D_(a,b).
    #[must_use]
    pub fn displaced(&self, a: i64, b: i64) -> Self {
        let [p, q] = self.displacement;
        self.with_displacement([p + self.dimension.index(a), q + self.dimension.index(b)])
    }

    /// For a matrix known to have the right modulus and determinant.
    pub(crate) fn from_parts(
        dimension: Dimension,
        matrix: Matrix,
        point: [u64; 2],
        antiunitary: bool,
    ) -> Self {
        Self {
            dimension,
            matrix,
            displacement: [0, 0],
            antiunitary,
        }
        .with_displacement(point)
    }

    fn with_displacement(&self, point: [u64; 2]) -> Self {
        Self {
            displacement: point.map(|entry| entry % self.dimension() as u64),
            ..*self
        }
    }

    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.dimension.get()
    }

    /// The matrix F, modulo d′.
    pub fn matrix(&self) -> Matrix {
        self.matrix
    }

    /// The point p, with entries below d.
    pub fn displacement(&self) -> [u64; 2] {
        self.displacement
    }

    /// Whether the operator conjugates scalars.
    pub fn is_antiunitary(&self) -> bool {
        self.antiunitary
    }

    /// The operator itself if it is unitary, else the unitary V for which it is ψ ↦ V conj(ψ).
    #[must_use]
    pub fn unitary_part(&self) -> Self {
        if !self.antiunitary {
            return *self;
        }
        self.after(&Self::conjugation(self.dimension()).expect("the dimension has been checked"))
    }
}

/// Forgets the phase.
impl From<Displacement> for Clifford {
    fn from(displacement: Displacement) -> Self {
        let dimension = displacement.dimension;
        let matrix = Matrix::identity(dimension.modulus());
        Self {
            dimension,
            matrix,
            displacement: displacement.point(),
            antiunitary: false,
        }
    }
}

impl fmt::Display for Clifford {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.antiunitary {
            "antiunitary"
        } else {
            "unitary"
        };
        let [a, b] = self.displacement;
        let rows = self.matrix.entries();
        let modulus = self.dimension.phase_order();
        write!(
            f,
            "{kind} with matrix {rows:?} modulo {modulus} and displacement ({a}, {b})"
        )
    }
}

impl fmt::Debug for Clifford {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in dimension {}", self.dimension())
    }
}
