//! Lengths, ranges and limits: all that the rest of the crate takes for granted.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::gcd;
use num_traits::{One, Signed, Zero};
use zd_matrix::{Matrix, Modulus};

use crate::draft::{Draft, Element};
use crate::error::{at_most, well_formed};
use crate::limits::*;
use crate::solution::Place;
use crate::{Result, Solution};

impl Draft {
    pub(crate) fn validate(&self) -> Result<()> {
        let (d, s) = (self.dimension, self.split);
        at_most(d, MAX_DIMENSION, "the dimension")?;
        well_formed(d >= 2, || "the dimension must be at least 2".into())?;
        well_formed(s % 2 == 1 && d % s == 0 && gcd(s, d / s) == 1, || {
            "split must be an odd factor of the dimension that is prime to the other factor".into()
        })?;
        at_most(self.dense(), MAX_DENSE_FACTOR, "the dimension over split")?;
        self.validate_axes()?;
        self.validate_numbers()?;
        self.validate_symmetries()
    }

    fn validate_axes(&self) -> Result<()> {
        well_formed(!self.axes.is_empty(), || "there are no axes".into())?;
        let mut degree = 2;
        for (a, axis) in self.axes.iter().enumerate() {
            let n = axis.degree();
            at_most(
                n.max(axis.polynomial.len().saturating_sub(1)),
                MAX_AXIS_DEGREE,
                "the degree of a polynomial",
            )?;
            degree *= n;
            at_most(degree, MAX_FIELD_DEGREE, "the degree of the field")?;
            well_formed(
                n >= 2 && axis.polynomial.len() == n + 1 && axis.polynomial[n].is_one(),
                || {
                    format!(
                        "axis {a} needs a monic polynomial of a degree n > 1, and an automorphism with n coefficients"
                    )
                },
            )?;
            coefficients_in_range(&axis.polynomial)?;
            coefficients_in_range(&axis.automorphism)?;
        }
        let even = |polynomial: &[Golden]| polynomial.iter().skip(1).step_by(2).all(Zero::is_zero);
        well_formed(
            even(&self.axes[0].polynomial) && even(&self.axes[0].automorphism),
            || {
                "the polynomial and the automorphism of axis 0 must have no terms of odd degree"
                    .into()
            },
        )
    }

    fn validate_numbers(&self) -> Result<()> {
        let group = self.group();
        if let Some(powers) = &self.powers {
            at_most(powers.exponent, MAX_POWER, "the exponent of the powers")?;
            well_formed(
                powers.exponent >= 2 && powers.numerators.len() == self.seeds.len(),
                || "the powers need an exponent above 1, and one numerator for each seed".into(),
            )?;
        }
        for numerator in self
            .seeds
            .iter()
            .chain(self.powers.iter().flat_map(|powers| &powers.numerators))
        {
            well_formed(numerator.len() == group.order(), || {
                format!(
                    "a seed or a power has {} coefficients, not {}",
                    numerator.len(),
                    group.order()
                )
            })?;
            coefficients_in_range(numerator)?;
        }
        well_formed(self.entries.len() == self.dimension, || {
            format!(
                "there are {} entries, but the dimension is {}",
                self.entries.len(),
                self.dimension
            )
        })?;
        let in_range =
            |element: &Element| element.seed < self.seeds.len() && group.contains(&element.shift);
        for (j, entry) in self.entries.iter().enumerate() {
            well_formed(in_range(entry), || {
                format!("the seed or the shift of entry {j} is out of range")
            })?;
        }
        well_formed(in_range(&self.root_of_unity), || {
            "the seed or the shift of the root of unity is out of range".into()
        })
    }

    fn validate_symmetries(&self) -> Result<()> {
        let (d, group) = (self.dimension, self.group());
        at_most(
            self.permutations.len().max(self.cliffords.len()),
            MAX_SYMMETRIES,
            "the number of symmetries",
        )?;
        let special =
            |rows| self.matrix(rows).entries() == rows && self.matrix(rows).determinant() == 1;
        well_formed(special(self.frame), || {
            "the frame must be reduced and have determinant 1 modulo d′".into()
        })?;
        for (i, permutation) in self.permutations.iter().enumerate() {
            let u = permutation.multiplier;
            let unit = u < d && gcd(u, d) == 1 && (u - 1) % self.dense() == 0;
            well_formed(unit && group.contains(&permutation.shift), || {
                format!(
                    "permutation {i} needs a shift in range, and a unit below d that is 1 modulo t"
                )
            })?;
        }
        for (i, relation) in self.cliffords.iter().enumerate() {
            let fits = special(relation.matrix) && self.is_diagonal(self.matrix(relation.matrix));
            well_formed(fits && group.contains(&relation.shift), || {
                format!(
                    "Clifford {i} needs a shift in range, and a matrix of determinant 1 that is diagonal modulo s"
                )
            })?;
        }
        Ok(())
    }

    /// The matrix modulo d′ with these rows.
    pub(crate) fn matrix(&self, rows: [[u64; 2]; 2]) -> Matrix {
        Matrix::new(modulus(self.split * self.root_order()), rows)
    }

    /// Whether the matrix is diagonal modulo s.
    pub(crate) fn is_diagonal(&self, matrix: Matrix) -> bool {
        let [[_, beta], [gamma, _]] = matrix.entries();
        beta.is_multiple_of(self.split as u64) && gamma.is_multiple_of(self.split as u64)
    }
}

/// A factor of d′ as a modulus.
pub(crate) fn modulus(n: usize) -> Modulus {
    Modulus::new(n as u64).expect("factors of a valid dimension are positive")
}

impl Solution {
    pub(crate) fn validated(self) -> Result<Self> {
        self.draft.validate()?;
        let axes = self.draft.axes.len();
        well_formed(
            self.witnesses.len() == axes && self.inert.len() == axes,
            || "each axis needs one witness and one inert prime".into(),
        )?;
        for (a, ([u, v], inert)) in self.witnesses.iter().zip(&self.inert).enumerate() {
            digits_at_most(
                [u, v],
                MAX_WITNESS_DIGITS,
                "the number of digits in a witness",
            )?;
            well_formed(v.is_positive(), || {
                format!("the denominator of witness {a} is not positive")
            })?;
            inert.validate(a, "an inert prime")?;
        }
        at_most(self.moduli.len(), MAX_MODULI, "the number of moduli")?;
        self.moduli
            .iter()
            .try_for_each(|place| place.validate(axes, "a modulus"))?;
        Ok(self)
    }
}

impl Place {
    fn validate(&self, roots: usize, name: &str) -> Result<()> {
        at_most(
            (u64::BITS - self.prime.leading_zeros()) as usize,
            MAX_PRIME_BITS,
            "the number of bits in a prime",
        )?;
        let reduced = self
            .roots
            .iter()
            .chain([&self.phi])
            .all(|&residue| residue < self.prime);
        well_formed(self.roots.len() == roots && reduced, || {
            format!(
                "{name}, {}, needs {roots} roots, and residues below itself",
                self.prime
            )
        })
    }
}

fn coefficients_in_range(polynomial: &[Golden]) -> Result<()> {
    polynomial.iter().try_for_each(|coefficient| {
        digits_at_most(
            coefficient.coefficients().into(),
            MAX_INTEGER_DIGITS,
            "the number of digits in an integer",
        )
    })
}

fn digits_at_most(pair: [&BigInt; 2], limit: usize, what: &'static str) -> Result<()> {
    // Three bits are less than a digit, so only integers near the limit need to be written out.
    let near = pair.into_iter().filter(|n| n.bits() > 3 * limit as u64);
    near.map(|n| n.magnitude().to_string().len())
        .try_for_each(|digits| at_most(digits, limit, what))
}
