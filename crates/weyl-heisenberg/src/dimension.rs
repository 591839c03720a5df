//! A checked dimension d, with arithmetic modulo d′, and the size limits.

use ndarray::Array2;
use num_complex::Complex64;
use zd_matrix::Modulus;

use crate::roots::root;
use crate::{Error, Result};

/// The largest dimension of a vector or a plan. One such vector takes 1 GiB.
pub const MAX_DIMENSION: usize = 1 << 26;

/// The largest dimension of a dense d × d matrix or table, which then takes 1 GiB.
pub const MAX_DENSE_DIMENSION: usize = 1 << 13;

/// The largest dimension in which operators can be composed, inverted and compared.
pub const MAX_OPERATOR_DIMENSION: u64 = 1 << 56;

/// A dimension d within the limits, with the modulus d′ of its phases and Clifford matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dimension {
    size: usize,
    modulus: Modulus,
}

fn check(dimension: usize, limit: u64) -> Result<()> {
    match dimension {
        0 => Err(Error::ZeroDimension),
        _ if dimension as u64 > limit => Err(Error::TooLarge {
            dimension: dimension as u128,
            limit,
        }),
        _ => Ok(()),
    }
}

pub(crate) fn check_vector_dimension(dimension: usize) -> Result<()> {
    check(dimension, MAX_DIMENSION as u64)
}

impl Dimension {
    pub(crate) fn of_operator(size: usize) -> Result<Self> {
        check(size, MAX_OPERATOR_DIMENSION)?;
        let modulus = Modulus::new(size as u64)?.doubled_if_even()?;
        Ok(Self { size, modulus })
    }

    pub(crate) fn of_vector(size: usize) -> Result<Self> {
        check_vector_dimension(size)?;
        Self::of_operator(size)
    }

    /// d.
    pub(crate) fn get(self) -> usize {
        self.size
    }

    /// Arithmetic modulo d′.
    pub(crate) fn modulus(self) -> Modulus {
        self.modulus
    }

    /// d′, the order of τ.
    pub(crate) fn phase_order(self) -> u64 {
        self.modulus.get()
    }

    /// k modulo d.
    pub(crate) fn index(self, k: i64) -> u64 {
        k.rem_euclid(self.size as i64) as u64
    }

    /// k modulo d′.
    pub(crate) fn exponent(self, k: i64) -> u64 {
        k.rem_euclid(self.phase_order() as i64) as u64
    }

    /// The m below d′ with τ^k = e^{2πim/d′}.
    pub(crate) fn turns(self, k: u64) -> u64 {
        // τ = e^{2πi(d+1)/2d}, and for odd d that fraction cancels.
        let d = self.size as u64;
        let turns_of_tau = if d.is_multiple_of(2) {
            d + 1
        } else {
            d.div_ceil(2) % d
        };
        self.modulus.mul(k, turns_of_tau)
    }

    /// τ^k for k < d′.
    pub(crate) fn tau(self, k: u64) -> Complex64 {
        root(self.turns(k), self.phase_order())
    }

    /// Refuses an operand of another dimension.
    pub(crate) fn expect(self, found: usize) -> Result<()> {
        if found == self.size {
            Ok(())
        } else {
            Err(Error::DimensionMismatch {
                expected: self.size,
                found,
            })
        }
    }

    pub(crate) fn check_dense(self) -> Result<()> {
        check(self.size, MAX_DENSE_DIMENSION as u64)
    }

    /// The d × d matrix whose rows, at first zero, `fill` writes.
    pub(crate) fn dense(
        self,
        mut fill: impl FnMut(usize, &mut [Complex64]),
    ) -> Result<Array2<Complex64>> {
        self.check_dense()?;
        let mut entries = vec![Complex64::ZERO; self.size * self.size];
        for (index, row) in entries.chunks_exact_mut(self.size).enumerate() {
            fill(index, row);
        }
        Ok(Array2::from_shape_vec((self.size, self.size), entries).expect("there are d² entries"))
    }
}
