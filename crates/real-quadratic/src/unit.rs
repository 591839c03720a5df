//! The fundamental unit, from the cycle of the principal form.
//!
//! Each step scales the lattice by the next τ. Once round the cycle the lattice is itself again, so
//! the product of those τ is a unit, and it is the least one above 1 (Lagrange).

use num_bigint::BigInt;

use crate::{Form, Integer, Order, Result};

impl Order {
    /// The least unit above 1. Every unit is ± a power of it.
    ///
    /// Its norm is −1 if the principal cycle has odd length, and otherwise 1.
    ///
    /// ```
    /// // The least solution of Pell's equation x² − 61y² = −1.
    /// let unit = real_quadratic::Order::new(4 * 61)?.fundamental_unit()?;
    /// assert_eq!(unit.to_string(), "29718 + 3805√61");
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the cycle is longer than [`MAX_CYCLE_LENGTH`](crate::MAX_CYCLE_LENGTH).
    pub fn fundamental_unit(self) -> Result<Integer> {
        let principal = Form::principal(self);
        // The unit is the image of the point [0, 1], which is the second column.
        let [[_, u], [_, v]] = steps(&principal.cycle()?);
        // The principal τ is ω plus an integer.
        let offset = (principal.b - self.trace_of_omega()) / 2;
        Ok(Integer::new(self, v + &u * offset, u))
    }
}

type Matrix = [[BigInt; 2]; 2];

/// What the steps from these forms do to a point. Halving keeps the factors of equal size, which
/// makes long products fast.
fn steps(forms: &[Form]) -> Matrix {
    if let [form] = forms {
        return [[form.quotient(), 1], [1, 0]].map(|row| row.map(Into::into));
    }
    let (earlier, later) = forms.split_at(forms.len() / 2);
    product(&steps(later), &steps(earlier))
}

fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let [upper, lower] = right;
    left.each_ref().map(|[x, y]| {
        let first = x * &upper[0] + y * &lower[0];
        let second = x * &upper[1] + y * &lower[1];
        [first, second]
    })
}
