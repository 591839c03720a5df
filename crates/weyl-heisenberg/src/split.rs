//! The Chinese remainder split C^{mn} = C^m ⊗ C^n.
//!
//! An index modulo mn is a pair of indices modulo m and n, so the shift X is a product of shifts.
//! The phase τ of the whole is a product of *powers* of the factors' own, which is why clock
//! exponents and phases are divided by the other factor on the way down, and multiplied by it on
//! the way up.

use ndarray::{Array1, Array2, ArrayView1, ArrayView2};
use num_complex::Complex64;
use zd_matrix::Matrix;

use crate::dimension::{Dimension, check_vector_dimension};
use crate::{Clifford, Displacement, Error, MAX_OPERATOR_DIMENSION, Result};

/// The identification of C^{mn} with C^m ⊗ C^n by |r⟩ = |r mod m⟩|r mod n⟩, for coprime m and n.
///
/// Under it D_(a,b) = D_(a,b/n) ⊗ D_(a,b/m), dividing modulo m′ and n′, and every Clifford operator
/// is a product.
///
/// ```
/// use weyl_heisenberg::{Clifford, TensorSplit};
///
/// let split = TensorSplit::new(4, 31)?;
/// let operator = Clifford::fibonacci(124)?;
/// let (small, large) = split.split_clifford(&operator)?;
/// assert_eq!((small.order(), large.order()), (6, 30));
/// assert_eq!(split.join_clifford(&small, &large)?, operator);
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TensorSplit {
    whole: Dimension,
    factors: [Factor; 2],
}

/// One factor, say m.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Factor {
    dimension: Dimension,
    /// n.
    cofactor: u64,
    /// 1/n modulo m′. Then τ_{mn} = τ_m^{1/n} τ_n^{1/m}.
    inverse: u64,
}

impl Factor {
    fn new(dimension: Dimension, cofactor: usize) -> Option<Self> {
        // If the cofactor is even then m′ = m, so it is a unit modulo m′ whenever it is coprime to
        // m.
        let inverse = dimension
            .modulus()
            .inverse(dimension.exponent(cofactor as i64))?;
        Some(Self {
            dimension,
            cofactor: cofactor as u64,
            inverse,
        })
    }

    fn times(self, x: u64, y: u64) -> u64 {
        self.dimension.modulus().mul(x, y)
    }

    fn displacement(self, whole: &Displacement) -> Displacement {
        let [a, b] = whole.point();
        let point = [self.times(a, 1), self.times(b, self.inverse)];
        Displacement::reduced(
            self.dimension,
            self.times(whole.phase(), self.inverse),
            point,
        )
    }

    /// The matrix is HFH⁻¹ and the point is Hp, for H = diag(1, 1/n).
    fn clifford(self, whole: &Clifford) -> Clifford {
        let [[alpha, beta], [gamma, delta]] = whole.matrix().entries();
        let [a, b] = whole.displacement();
        let rows = [
            [alpha, self.times(beta, self.cofactor)],
            [self.times(gamma, self.inverse), delta],
        ];
        let matrix = Matrix::new(self.dimension.modulus(), rows);
        Clifford::from_parts(
            self.dimension,
            matrix,
            [a, self.times(b, self.inverse)],
            whole.is_antiunitary(),
        )
    }
}

impl TensorSplit {
    /// The split of dimension mn.
    pub fn new(m: usize, n: usize) -> Result<Self> {
        let first = Dimension::of_operator(m)?;
        let second = Dimension::of_operator(n)?;
        let too_large = Error::TooLarge {
            dimension: m as u128 * n as u128,
            limit: MAX_OPERATOR_DIMENSION,
        };
        let whole = Dimension::of_operator(m.checked_mul(n).ok_or(too_large)?)?;
        match (Factor::new(first, n), Factor::new(second, m)) {
            (Some(first), Some(second)) => Ok(Self {
                whole,
                factors: [first, second],
            }),
            _ => Err(Error::NotCoprime(m, n)),
        }
    }

    /// The dimensions m and n.
    pub fn factors(&self) -> (usize, usize) {
        self.factors.map(|factor| factor.dimension.get()).into()
    }

    /// The m × n table whose entry (r mod m, r mod n) is ψ_r. Its singular values are ψ's Schmidt
    /// coefficients.
    pub fn split_vector(&self, psi: ArrayView1<'_, Complex64>) -> Result<Array2<Complex64>> {
        self.whole.expect(psi.len())?;
        check_vector_dimension(psi.len())?;
        let (m, n) = self.factors();
        let mut table = Array2::zeros((m, n));
        for (r, &entry) in psi.indexed_iter() {
            table[[r % m, r % n]] = entry;
        }
        Ok(table)
    }

    /// The inverse of [`split_vector`](Self::split_vector).
    pub fn join_vector(&self, table: ArrayView2<'_, Complex64>) -> Result<Array1<Complex64>> {
        self.expect_factors(table.nrows(), table.ncols())?;
        check_vector_dimension(self.whole.get())?;
        let (m, n) = self.factors();
        Ok((0..m * n).map(|r| table[[r % m, r % n]]).collect())
    }

    /// Two operators whose tensor product is exactly this one, phase included.
    pub fn split_displacement(&self, whole: &Displacement) -> Result<(Displacement, Displacement)> {
        self.whole.expect(whole.dimension())?;
        Ok(self.factors.map(|factor| factor.displacement(whole)).into())
    }

    /// The tensor product, phase included.
    pub fn join_displacement(
        &self,
        first: &Displacement,
        second: &Displacement,
    ) -> Result<Displacement> {
        self.expect_factors(first.dimension(), second.dimension())?;
        let point = self.join_points(first.point(), second.point());
        Ok(Displacement::reduced(
            self.whole,
            self.join_scaled([first.phase(), second.phase()]),
            point,
        ))
    }

    /// Two operators whose tensor product is this one up to a phase. Both are antiunitary if it is.
    pub fn split_clifford(&self, whole: &Clifford) -> Result<(Clifford, Clifford)> {
        self.whole.expect(whole.dimension())?;
        Ok(self.factors.map(|factor| factor.clifford(whole)).into())
    }

    /// The tensor product of two unitary operators or of two antiunitary ones.
    pub fn join_clifford(&self, first: &Clifford, second: &Clifford) -> Result<Clifford> {
        self.expect_factors(first.dimension(), second.dimension())?;
        if first.is_antiunitary() != second.is_antiunitary() {
            return Err(Error::Antiunitary);
        }
        // This undoes `Factor::clifford`, entry by entry.
        let [[alpha_m, beta_m], [gamma_m, delta_m]] = first.matrix().entries();
        let [[alpha_n, beta_n], [gamma_n, delta_n]] = second.matrix().entries();
        let alpha = self.join([alpha_m, alpha_n]);
        let beta = self.join_divided([beta_m, beta_n]);
        let gamma = self.join_scaled([gamma_m, gamma_n]);
        let delta = self.join([delta_m, delta_n]);
        let matrix = Matrix::new(self.whole.modulus(), [[alpha, beta], [gamma, delta]]);
        let point = self.join_points(first.displacement(), second.displacement());
        Ok(Clifford::from_parts(
            self.whole,
            matrix,
            point,
            first.is_antiunitary(),
        ))
    }

    fn expect_factors(&self, m: usize, n: usize) -> Result<()> {
        self.factors[0].dimension.expect(m)?;
        self.factors[1].dimension.expect(n)
    }

    /// The number modulo (mn)′ = m′n′ with these remainders.
    fn join(&self, remainders: [u64; 2]) -> u64 {
        let [first, second] = self.factors.map(|factor| factor.dimension.modulus());
        let step = second
            .inverse(first.get())
            .expect("the factors are coprime");
        remainders[0] + first.get() * second.mul(second.sub(remainders[1], remainders[0]), step)
    }

    /// The number that is nx modulo m′ and my modulo n′.
    fn join_scaled(&self, parts: [u64; 2]) -> u64 {
        self.join([0, 1].map(|i| self.factors[i].times(parts[i], self.factors[i].cofactor)))
    }

    /// The number that is x/n modulo m′ and y/m modulo n′.
    fn join_divided(&self, parts: [u64; 2]) -> u64 {
        self.join([0, 1].map(|i| self.factors[i].times(parts[i], self.factors[i].inverse)))
    }

    /// The point of the product of two displacements.
    fn join_points(&self, first: [u64; 2], second: [u64; 2]) -> [u64; 2] {
        [
            self.join([first[0], second[0]]),
            self.join_scaled([first[1], second[1]]),
        ]
    }
}
