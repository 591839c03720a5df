//! The primes of a proof, and residues modulo them.

use std::collections::HashSet;

use num_bigint::{BigInt, Sign};

use crate::modular::{Field, omega_residue};
use crate::multiplet::ExactMultiplet;
use crate::multiplet::draft::{Table, doubled};
use crate::{Check, MAX_PRIME_BITS, Result};

/// The bits by which the product of the moduli may pass the square of what is needed.
const SURPLUS_BITS: usize = 1024;

/// A lower bound on a product of primes: its leading word, and the number of bits that follow it.
pub(in crate::multiplet) struct Product {
    leading: u64,
    dropped: usize,
}

impl Default for Product {
    fn default() -> Self {
        Self {
            leading: 1,
            dropped: 0,
        }
    }
}

impl Product {
    pub(in crate::multiplet) fn multiply(&mut self, prime: u64) {
        let product = u128::from(self.leading) * u128::from(prime);
        let excess = u64::BITS.saturating_sub(product.leading_zeros());
        self.leading = (product >> excess) as u64;
        self.dropped += excess as usize;
    }

    /// Whether the product is at least 2^`bits`, and more than 1.
    pub(in crate::multiplet) fn reaches(&self, bits: usize) -> bool {
        let top = self.leading.checked_ilog2();
        top.is_some_and(|top| top as usize + self.dropped >= bits.max(1))
    }
}

/// The residue field of each modulus, if they are distinct primes of the right kind.
pub(super) fn fields(multiplet: &ExactMultiplet) -> Result<Vec<Field>> {
    let draft = &multiplet.draft;
    let mut orders = vec![doubled(draft.dimension)];
    orders.extend(draft.axes.iter().map(|axis| axis.degree));

    let mut seen = HashSet::new();
    let mut fields = Vec::new();
    for &p in &multiplet.moduli {
        Check::Moduli.require(seen.insert(p), || format!("the modulus {p} is repeated"))?;
        let field = field(draft.discriminant, p).ok_or_else(|| {
            Check::Moduli.fails(format!(
                "the modulus {p} is not a prime between 5 and 2^60 modulo which D is a square"
            ))
        })?;
        for &order in &orders {
            Check::Moduli.require(p % order as u64 == 1, || {
                format!("the modulus {p} is not 1 modulo {order}")
            })?;
        }
        fields.push(field);
    }
    Ok(fields)
}

/// The product of the moduli reaches 2^`bits`, and they are at most about twice as many as that
/// needs.
pub(super) fn check_product(moduli: &[u64], bits: usize) -> Result<()> {
    let mut product = Product::default();
    for &p in moduli {
        product.multiply(p);
    }
    Check::Moduli.require(product.reaches(bits), || {
        format!("there are too few moduli: their product must reach 2^{bits}")
    })?;
    let most = 2 * bits + SURPLUS_BITS;
    Check::Moduli.require(!product.reaches(most), || {
        format!("there are too many moduli: their product must stay below 2^{most}")
    })
}

fn field(discriminant: u64, p: u64) -> Option<Field> {
    if p >> MAX_PRIME_BITS != 0 {
        return None;
    }
    Field::with_discriminant(discriminant, p, omega_residue(discriminant, p)?)
}

/// The residue of each number of a table.
pub(super) fn residues(field: &Field, table: &Table) -> Vec<u64> {
    let [alpha, beta] = table.basis.each_ref().map(|[a, b]| field.residue(a, b));
    let integers = table.coordinates.as_flattened().iter();
    let limbs = integers.map(|n| n.iter_u64_digits().len()).max();
    let by_alpha = Multiplier::new(field, alpha, limbs.unwrap_or(0));
    let by_beta = Multiplier::new(field, beta, limbs.unwrap_or(0));
    let pairs = table.coordinates.iter();
    pairs
        .map(|[r, s]| field.add(by_alpha.times(r), by_beta.times(s)))
        .collect()
}

/// Multiplies long integers by one residue, with one product for each limb.
struct Multiplier<'a> {
    field: &'a Field,
    /// For each limb, the residue times the limb's weight and 2⁶⁴.
    weights: Vec<u64>,
}

impl<'a> Multiplier<'a> {
    fn new(field: &'a Field, residue: u64, limbs: usize) -> Self {
        // Taking a residue for an integer multiplies it by 2⁶⁴.
        let weights = std::iter::successors(Some(residue), |&weight| Some(field.word(weight)));
        Self {
            field,
            weights: weights.skip(1).take(limbs).collect(),
        }
    }

    fn times(&self, integer: &BigInt) -> u64 {
        let mut size = 0;
        for (limb, &weight) in integer.iter_u64_digits().zip(&self.weights) {
            size = self.field.add(size, self.field.mul(limb, weight));
        }
        self.field.negated_if(size, integer.sign() == Sign::Minus)
    }
}
