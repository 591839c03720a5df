//! The group law, and equality up to a phase.
//!
//! For even d several pairs (F, p) name one operator. So operators are compared by what conjugating
//! with them does to i, X and Z, which is exact integer arithmetic and fixes them up to a phase.

use std::hash::{Hash, Hasher};

use zd_matrix::Modulus;

use super::Clifford;
use crate::displacement::symplectic;
use crate::{Displacement, Result};

impl Clifford {
    /// The product in which `other` acts first: (F, p)(G, q) = (FG, p + Fq).
    pub fn compose(&self, other: &Self) -> Result<Self> {
        self.dimension.expect(other.dimension())?;
        Ok(self.after(other))
    }

    /// The product with an operator of the same dimension.
    pub(super) fn after(&self, other: &Self) -> Self {
        let matrix = (self.matrix * other.matrix).expect("the dimensions agree");
        let moved = self.matrix.map(other.displacement);
        Self {
            matrix,
            antiunitary: self.antiunitary != other.antiunitary,
            ..*self
        }
        .with_displacement([0, 1].map(|i| self.displacement[i] + moved[i]))
    }

    /// The inverse, (F⁻¹, −F⁻¹p).
    #[must_use]
    pub fn inverse(&self) -> Self {
        let matrix = self.matrix.inverse().expect("the determinant is ±1");
        Self { matrix, ..*self }.with_displacement((-matrix).map(self.displacement))
    }

    /// Any integer power.
    #[must_use]
    pub fn pow(&self, n: i64) -> Self {
        let mut square = if n < 0 { self.inverse() } else { *self };
        let mut left = n.unsigned_abs();
        let mut power = Self::from(Displacement::reduced(self.dimension, 0, [0, 0]));
        while left > 0 {
            if left % 2 == 1 {
                power = power.after(&square);
            }
            square = square.after(&square);
            left /= 2;
        }
        power
    }

    /// The least positive n whose power is a phase times the identity.
    pub fn order(&self) -> u64 {
        let modulus =
            Modulus::new(self.dimension() as u64).expect("the dimension has been checked");
        let reduced = self.matrix.reduce(modulus).expect("d divides d′");
        // The first power that is unitary, with the matrix 1 modulo d, is a displacement.
        let mut n = reduced.order().expect("the determinant is ±1") as u64;
        if self.antiunitary && n % 2 == 1 {
            n *= 2;
        }
        let displacement = self
            .pow(n as i64)
            .as_displacement()
            .expect("its matrix is 1 modulo d");
        n * displacement.order_up_to_phase()
    }

    /// Whether this is a phase times the identity.
    pub fn is_identity(&self) -> bool {
        self.as_displacement()
            .is_some_and(|displacement| displacement.point() == [0, 0])
    }

    /// The D_p that this equals up to a phase, if there is one. For even d its matrix need only be
    /// 1 modulo d.
    pub fn as_displacement(&self) -> Option<Displacement> {
        let (antiunitary, [x, z]) = self.action();
        let m = self.dimension.modulus();
        let d = self.dimension() as u64;
        if antiunitary || x.point() != [1 % d, 0] || z.point() != [0, 1 % d] {
            return None;
        }
        // D_p X D_p⁻¹ = ω^{p₂} X and D_p Z D_p⁻¹ = ω^{−p₁} Z, and ω = τ². An odd power of τ occurs
        // only for odd d, where adding d makes it even.
        let point = [m.neg(z.phase()), x.phase()].map(|k| (k + k % 2 * d) / 2);
        Some(Displacement::reduced(self.dimension, 0, point))
    }

    /// C W C⁻¹ for this operator C, with its exact phase. For W = D_q it is ω^{⟨p,Fq⟩} D_{Fq}.
    pub fn conjugate(&self, displacement: &Displacement) -> Result<Displacement> {
        self.dimension.expect(displacement.dimension())?;
        let phase = displacement.phase() as i64;
        Ok(self
            .conjugate_point(displacement.point())
            .times_tau(if self.antiunitary { -phase } else { phase }))
    }

    fn conjugate_point(&self, q: [u64; 2]) -> Displacement {
        let image = self.matrix.map(q);
        let turn = symplectic(self.dimension, self.displacement, image);
        Displacement::reduced(
            self.dimension,
            self.dimension.modulus().add(turn, turn),
            image,
        )
    }

    /// What the operator does to i, X and Z, which fixes it up to a phase.
    fn action(&self) -> (bool, [Displacement; 2]) {
        let one = self.dimension.exponent(1);
        (
            self.antiunitary,
            [[one, 0], [0, one]].map(|q| self.conjugate_point(q)),
        )
    }
}

/// Equality of operators up to a phase.
impl PartialEq for Clifford {
    fn eq(&self, other: &Self) -> bool {
        self.action() == other.action()
    }
}

impl Eq for Clifford {}

impl Hash for Clifford {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.action().hash(state);
    }
}
