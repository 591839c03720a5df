//! Lengths, ranges and limits: all that the rest of the crate takes for granted.
//!
//! Whatever passes can be indexed and proven without a panic. Nothing here tests a claim.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::gcd;
use num_traits::{One, Signed, Zero};

use crate::draft::{Axis, Draft, Element};
use crate::error::{at_most, well_formed};
use crate::group::Group;
use crate::solution::Place;
use crate::{
    MAX_AXIS_DEGREE, MAX_DENSE_FACTOR, MAX_DIMENSION, MAX_FIELD_DEGREE, MAX_INTEGER_DIGITS,
    MAX_MODULI, MAX_POWER, MAX_PRIME_BITS, MAX_SYMMETRIES, MAX_WITNESS_DIGITS, Result, Solution,
};

impl Draft {
    /// Each step relies on those before it.
    pub(crate) fn validate(&self) -> Result<()> {
        self.validate_dimension()?;
        self.validate_axes()?;
        self.validate_numerators()?;
        self.validate_elements()?;
        self.validate_symmetries()
    }

    fn validate_dimension(&self) -> Result<()> {
        let d = self.dimension;
        let s = self.split;
        at_most(d, MAX_DIMENSION, "the dimension")?;
        well_formed(d >= 2, || "the dimension must be at least 2".into())?;
        let splits = s % 2 == 1 && d.is_multiple_of(s) && gcd(s, d / s) == 1;
        well_formed(splits, || {
            "split must be an odd factor of the dimension that is prime to the other factor".into()
        })?;
        at_most(self.dense(), MAX_DENSE_FACTOR, "the dimension over split")
    }

    fn validate_axes(&self) -> Result<()> {
        well_formed(!self.axes.is_empty(), || "there are no axes".into())?;
        let mut field_degree = 2;
        for (a, axis) in self.axes.iter().enumerate() {
            // The two lengths are not yet known to agree.
            let longest = axis.degree().max(axis.polynomial.len().saturating_sub(1));
            at_most(longest, MAX_AXIS_DEGREE, "the degree of a polynomial")?;
            field_degree *= axis.degree();
            at_most(field_degree, MAX_FIELD_DEGREE, "the degree of the field")?;
            validate_axis(axis, a)?;
        }
        let first = &self.axes[0];
        let are_even = is_even(&first.polynomial) && is_even(&first.automorphism);
        well_formed(are_even, || {
            "the polynomial and the automorphism of axis 0 must have no terms of odd degree".into()
        })
    }

    fn validate_numerators(&self) -> Result<()> {
        let mut numerators: Vec<&Vec<Golden>> = self.seeds.iter().collect();
        if let Some(powers) = &self.powers {
            at_most(powers.exponent, MAX_POWER, "the exponent of the powers")?;
            let fit = powers.exponent >= 2 && powers.numerators.len() == self.seeds.len();
            well_formed(fit, || {
                "the powers need an exponent above 1, and one numerator for each seed".into()
            })?;
            numerators.extend(&powers.numerators);
        }
        let order = self.group().order();
        for numerator in numerators {
            let length = numerator.len();
            well_formed(length == order, || {
                format!("a seed or a power has {length} coefficients, not {order}")
            })?;
            validate_coefficients(numerator)?;
        }
        Ok(())
    }

    fn validate_elements(&self) -> Result<()> {
        let d = self.dimension;
        let count = self.entries.len();
        well_formed(count == d, || {
            format!("there are {count} entries, but the dimension is {d}")
        })?;
        let group = self.group();
        for (j, entry) in self.entries.iter().enumerate() {
            well_formed(self.is_in_range(entry, &group), || {
                format!("the seed or the shift of entry {j} is out of range")
            })?;
        }
        well_formed(self.is_in_range(&self.root_of_unity, &group), || {
            "the seed or the shift of the root of unity is out of range".into()
        })
    }

    fn validate_symmetries(&self) -> Result<()> {
        let d = self.dimension;
        let group = self.group();
        let longest = self.permutations.len().max(self.cliffords.len());
        at_most(longest, MAX_SYMMETRIES, "the number of symmetries")?;
        well_formed(self.is_special(self.frame), || {
            "the frame must be reduced and have determinant 1 modulo d′".into()
        })?;
        for (i, permutation) in self.permutations.iter().enumerate() {
            let u = permutation.multiplier;
            let fits = u < d && gcd(u, d) == 1 && (u - 1).is_multiple_of(self.dense());
            well_formed(fits && group.contains(&permutation.shift), || {
                format!(
                    "permutation {i} needs a shift in range, and a unit below d that is 1 modulo t"
                )
            })?;
        }
        for (i, relation) in self.cliffords.iter().enumerate() {
            let rows = relation.matrix;
            let fits = self.is_special(rows) && self.is_diagonal(self.matrix(rows));
            well_formed(fits && group.contains(&relation.shift), || {
                format!(
                    "Clifford {i} needs a shift in range, \
                     and a matrix of determinant 1 that is diagonal modulo s"
                )
            })?;
        }
        Ok(())
    }

    fn is_in_range(&self, element: &Element, group: &Group) -> bool {
        element.seed < self.seeds.len() && group.contains(&element.shift)
    }

    /// Whether these rows are reduced modulo d′, and have determinant 1.
    fn is_special(&self, rows: [[u64; 2]; 2]) -> bool {
        let matrix = self.matrix(rows);
        matrix.entries() == rows && matrix.determinant() == 1
    }
}

impl Solution {
    pub(crate) fn validated(self) -> Result<Self> {
        self.draft.validate()?;
        let axes = self.draft.axes.len();
        let one_each = self.witnesses.len() == axes && self.inert.len() == axes;
        well_formed(one_each, || {
            "each axis needs one witness and one inert prime".into()
        })?;
        for (a, (witness, inert)) in self.witnesses.iter().zip(&self.inert).enumerate() {
            validate_witness(witness, a)?;
            validate_place(inert, a, "an inert prime")?;
        }
        at_most(self.moduli.len(), MAX_MODULI, "the number of moduli")?;
        for modulus in &self.moduli {
            validate_place(modulus, axes, "a modulus")?;
        }
        Ok(self)
    }
}

fn validate_axis(axis: &Axis, a: usize) -> Result<()> {
    let n = axis.degree();
    let is_monic = axis.polynomial.len() == n + 1 && axis.polynomial[n].is_one();
    well_formed(n >= 2 && is_monic, || {
        format!(
            "axis {a} needs a monic polynomial of a degree n > 1, \
             and an automorphism with n coefficients"
        )
    })?;
    validate_coefficients(&axis.polynomial)?;
    validate_coefficients(&axis.automorphism)
}

fn is_even(polynomial: &[Golden]) -> bool {
    polynomial.iter().skip(1).step_by(2).all(Zero::is_zero)
}

fn validate_witness([u, v]: &[BigInt; 2], a: usize) -> Result<()> {
    for part in [u, v] {
        digits_at_most(
            part,
            MAX_WITNESS_DIGITS,
            "the number of digits in a witness",
        )?;
    }
    well_formed(v.is_positive(), || {
        format!("the denominator of witness {a} is not positive")
    })
}

/// The place must have so many roots. `name` says what it is, for the message.
fn validate_place(place: &Place, roots: usize, name: &str) -> Result<()> {
    let prime = place.prime;
    let bits = (u64::BITS - prime.leading_zeros()) as usize;
    at_most(bits, MAX_PRIME_BITS, "the number of bits in a prime")?;
    let is_reduced = place.phi < prime && place.roots.iter().all(|&root| root < prime);
    well_formed(place.roots.len() == roots && is_reduced, || {
        format!("{name}, {prime}, needs {roots} roots, and residues below itself")
    })
}

fn validate_coefficients(polynomial: &[Golden]) -> Result<()> {
    for (a, b) in polynomial.iter().map(Golden::coefficients) {
        for part in [a, b] {
            digits_at_most(
                part,
                MAX_INTEGER_DIGITS,
                "the number of digits in an integer",
            )?;
        }
    }
    Ok(())
}

fn digits_at_most(integer: &BigInt, limit: usize, what: &'static str) -> Result<()> {
    // Three bits are less than a digit, so only an integer near the limit has to be written out.
    if integer.bits() <= 3 * limit as u64 {
        return Ok(());
    }
    at_most(integer.magnitude().to_string().len(), limit, what)
}
