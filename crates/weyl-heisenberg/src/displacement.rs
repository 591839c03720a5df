//! The Weyl-Heisenberg group, with exact phases.
//!
//! Every phase that arises is a power of τ, so an element is three integers and the group law is
//! arithmetic modulo d′. The conventions are Appleby's (J. Math. Phys. 46, 052107, 2005).

use std::fmt;

use ndarray::{Array1, Array2, ArrayView1};
use num_complex::Complex64;
use zd_matrix::arith::gcd;

use crate::Result;
use crate::dimension::{Dimension, check_vector_dimension};

/// An element τ^k D_(a,b) of the Weyl-Heisenberg group, where D_(a,b) = τ^{ab} X^a Z^b and
/// τ = −e^{iπ/d}.
///
/// The phase is exact and is part of the value: `==` is equality of operators. Operators of
/// different dimensions are unequal, and combining them is an error.
///
/// ```
/// use weyl_heisenberg::Displacement;
///
/// let x = Displacement::x(6)?;
/// let z = Displacement::z(6)?;
/// assert_eq!(z.compose(&x)?, x.compose(&z)?.times_tau(2)); // ZX = ωXZ
/// assert_eq!(Displacement::new(6, 7, 1)?, Displacement::new(6, 1, 1)?.times_tau(6)); // τ⁶ = −1
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Displacement {
    pub(crate) dimension: Dimension,
    /// Below d′.
    phase: u64,
    /// Below d.
    point: [u64; 2],
}

impl Displacement {
    /// D_(a,b), for any integers a and b. It depends on them modulo d′, and on them modulo d only
    /// up to a sign.
    pub fn new(dimension: usize, a: i64, b: i64) -> Result<Self> {
        let dimension = Dimension::of_operator(dimension)?;
        Ok(Self::reduced(
            dimension,
            0,
            [dimension.exponent(a), dimension.exponent(b)],
        ))
    }

    /// The identity.
    pub fn identity(dimension: usize) -> Result<Self> {
        Self::new(dimension, 0, 0)
    }

    /// The shift X|j⟩ = |j + 1⟩.
    pub fn x(dimension: usize) -> Result<Self> {
        Self::new(dimension, 1, 0)
    }

    /// The clock Z|j⟩ = ω^j |j⟩, where ω = τ² = e^{2πi/d}.
    pub fn z(dimension: usize) -> Result<Self> {
        Self::new(dimension, 0, 1)
    }

    /// τ^phase D_(a,b), for arguments below d′.
    pub(crate) fn reduced(dimension: Dimension, phase: u64, [a, b]: [u64; 2]) -> Self {
        let m = dimension.modulus();
        let point = [a, b].map(|entry| entry % dimension.get() as u64);
        // X^a Z^b depends on the point modulo d, but the factor τ^{ab} does not.
        let correction = m.sub(m.mul(a, b), m.mul(point[0], point[1]));
        Self {
            dimension,
            phase: m.add(phase, correction),
            point,
        }
    }

    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.dimension.get()
    }

    /// The a and b, below d, for which this is τ^k D_(a,b).
    pub fn point(&self) -> [u64; 2] {
        self.point
    }

    /// The k, below d′, for which this is τ^k D_(a,b) with (a, b) its [`point`](Self::point).
    pub fn phase(&self) -> u64 {
        self.phase
    }

    /// This operator times τ^k.
    #[must_use]
    pub fn times_tau(&self, k: i64) -> Self {
        Self {
            phase: self
                .dimension
                .modulus()
                .add(self.phase, self.dimension.exponent(k)),
            ..*self
        }
    }

    /// The product in which `other` acts first, by D_p D_q = τ^{⟨p,q⟩} D_{p+q} with
    /// ⟨p,q⟩ = p₂q₁ − p₁q₂.
    pub fn compose(&self, other: &Self) -> Result<Self> {
        self.dimension.expect(other.dimension())?;
        let m = self.dimension.modulus();
        let phase = m.add(
            m.add(self.phase, other.phase),
            symplectic(self.dimension, self.point, other.point),
        );
        Ok(Self::reduced(
            self.dimension,
            phase,
            [0, 1].map(|i| m.add(self.point[i], other.point[i])),
        ))
    }

    /// The n below d with self · other = ω^n other · self.
    pub fn commutator(&self, other: &Self) -> Result<u64> {
        self.dimension.expect(other.dimension())?;
        Ok(symplectic(self.dimension, self.point, other.point) % self.dimension() as u64)
    }

    /// The inverse, which is the adjoint.
    #[must_use]
    pub fn inverse(&self) -> Self {
        self.pow(-1)
    }

    /// Any integer power, by D_p^n = D_{np}.
    #[must_use]
    pub fn pow(&self, n: i64) -> Self {
        let m = self.dimension.modulus();
        let n = self.dimension.exponent(n);
        Self::reduced(
            self.dimension,
            m.mul(self.phase, n),
            self.point.map(|entry| m.mul(entry, n)),
        )
    }

    /// The least positive n whose power is exactly the identity, phase included.
    pub fn order(&self) -> u64 {
        let n = self.order_up_to_phase();
        let order = self.dimension.phase_order();
        n * (order / gcd(self.pow(n as i64).phase, order))
    }

    pub(crate) fn order_up_to_phase(&self) -> u64 {
        let d = self.dimension() as u64;
        d / gcd(d, gcd(self.point[0], self.point[1]))
    }

    /// The image of a vector, in O(d).
    pub fn apply(&self, psi: ArrayView1<'_, Complex64>) -> Result<Array1<Complex64>> {
        self.dimension.expect(psi.len())?;
        check_vector_dimension(psi.len())?;
        Ok((0..psi.len())
            .map(|row| self.entry(row))
            .map(|(column, entry)| entry * psi[column])
            .collect())
    }

    /// The dense matrix, for d up to [`MAX_DENSE_DIMENSION`](crate::MAX_DENSE_DIMENSION).
    pub fn to_matrix(&self) -> Result<Array2<Complex64>> {
        self.dimension.dense(|index, row| {
            let (column, entry) = self.entry(index);
            row[column] = entry;
        })
    }

    /// The column and value of the one entry in a row that is not zero.
    fn entry(&self, row: usize) -> (usize, Complex64) {
        let m = self.dimension.modulus();
        let d = self.dimension();
        let [a, b] = self.point;
        let column = (row + d - a as usize) % d;
        // D_(a,b)|s⟩ = τ^{b(a + 2s)}|s + a⟩.
        let exponent = m.mul(b, m.add(a, m.add(column as u64, column as u64)));
        (column, self.dimension.tau(m.add(self.phase, exponent)))
    }
}

/// ⟨p,q⟩ = p₂q₁ − p₁q₂ modulo d′.
pub(crate) fn symplectic(dimension: Dimension, p: [u64; 2], q: [u64; 2]) -> u64 {
    let m = dimension.modulus();
    m.sub(m.mul(p[1], q[0]), m.mul(p[0], q[1]))
}

impl fmt::Display for Displacement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.phase != 0 {
            write!(f, "τ^{} ", self.phase)?;
        }
        write!(f, "D({}, {})", self.point[0], self.point[1])
    }
}

impl fmt::Debug for Displacement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in dimension {}", self.dimension())
    }
}
