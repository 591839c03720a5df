//! The matrices that have names.

use crate::{Error, Matrix, Modulus, Result};

impl Matrix {
    /// The identity.
    pub fn identity(modulus: Modulus) -> Self {
        Self::scalar(modulus, 1)
    }

    /// x times the identity.
    pub fn scalar(modulus: Modulus, x: impl Into<i128>) -> Self {
        let x = x.into();
        Self::new(modulus, [[x, 0], [0, x]])
    }

    /// Zauner's matrix F_z = `[[0, −1], [1, −1]]`, of determinant 1, trace −1 and order 3.
    pub fn zauner(modulus: Modulus) -> Self {
        Self::new(modulus, [[0, -1], [1, -1]])
    }

    /// The Fibonacci matrix F_f = `[[0, 1], [1, 1]]` = F_z·J, of determinant −1.
    pub fn fibonacci(modulus: Modulus) -> Self {
        Self::new(modulus, [[0, 1], [1, 1]])
    }

    /// J = `[[1, 0], [0, −1]]`, the matrix of complex conjugation.
    pub fn conjugation(modulus: Modulus) -> Self {
        Self::new(modulus, [[1, 0], [0, -1]])
    }

    /// F_a = `[[1, 3], [3l, −2]]` modulo d = 9l + 3. For d = 3 it is the identity.
    ///
    /// For even d these entries have determinant d + 1 modulo 2d: use [`lift`](Self::lift) to get
    /// there.
    ///
    /// # Errors
    /// Unless d ≡ 3 (mod 9).
    pub fn type_a(d: Modulus) -> Result<Self> {
        if d.get() % 9 != 3 {
            return Err(Error::NoTypeA(d.get()));
        }
        Ok(Self::new(d, [[1, 3], [i128::from(d.get() / 3 - 1), -2]]))
    }
}
