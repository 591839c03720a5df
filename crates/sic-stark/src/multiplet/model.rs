//! The time and the memory that each stage takes, on one core with AVX2.
//!
//! Each formula counts the stage's arithmetic. The constants are fitted to runs from d = 100 to
//! 103683, and the benchmark `dimensions` checks that the sums are right to a factor of three.

use zd_matrix::arith::gcd;

use super::{Multiplet, sizes};
use crate::lanes::{DIGIT_BITS, products_for};
use crate::member::modulus;

/// The fewest measurements for each dimension of the space that determine a vector.
pub(super) const MEASUREMENTS: usize = 3;

/// The most hidden elements, beyond which a descent needs very many starts.
pub(super) const MAX_HIDDEN: usize = 24;

/// A product of two `Real`s: its fixed cost, and that for each square of its limbs.
const PRODUCT_SECONDS: f64 = 80e-9;
const LIMB_PAIR_SECONDS: f64 = 0.4e-9;

/// The same for one lane of a product in digits, whose overhead is counted in further digits.
const DIGIT_PAIR_SECONDS: f64 = 0.025e-9;
const DIGIT_OVERHEAD: f64 = 35.0;

/// The real products for each entry of a row, outside its DFT.
const ROW_PRODUCTS: f64 = 6.0;

/// Each step of a continued fraction with its quotients of 1 merged multiplies the unit by e to
/// this power, on average (Rieger's constant, π²/(12 log φ)).
const LOG_GROWTH_PER_STEP: f64 = 1.71;

/// The time of a value of the double sine for each of its bits, in products.
const SINE_PRODUCTS_PER_BIT: f64 = 0.05;

/// The time of an overlap's shifts into the range of the series, for each bit of the ghost's size,
/// in products. Both the shifts and the size grow like τ.
const SHIFT_PRODUCTS_PER_BIT: f64 = 4.5;

/// What a class costs however small it is: its size's estimate, and the tables of its double sines.
const CLASS_SECONDS: f64 = 3e-3;

/// A class whose least form begins with a has 1/a of the principal class's size. This is a usual a.
const OTHER_CLASS_SHRINKAGE: f64 = 10.0;

/// The time to flip one conjugate, in products.
const FLIP_PRODUCTS: f64 = 65.0;

/// The time of a triple correlation outside its transforms, in products.
const CORRELATION_PRODUCTS: f64 = 15.0;

/// The time to find the bin of a point.
const LISTING_SECONDS: f64 = 600e-9;

/// The time for each row of the cover, each earlier row and each symmetry, to see which points that
/// rules out.
const SOLVING_SECONDS: f64 = 8e-9;

/// The time of a row in a pass of the retrieval, for each product in a DFT of its length.
const PASS_PRODUCT_SECONDS: f64 = 1e-9;

/// The passes of a retrieval: with no hidden element, for each one, and for each pair of them.
const BASE_PASSES: f64 = 10.0;
const PASSES_PER_HIDDEN: f64 = 7.0;
const PASSES_PER_HIDDEN_PAIR: f64 = 3.0;

/// The time for each entry of a vector to get its last digits.
const REFINING_SECONDS: f64 = 60e-6;

/// The time to check a row of the result, as a share of that of a row in a pass.
const CHECK_SHARE: f64 = 0.2;

/// The process with nothing in it.
const BASE_BYTES: f64 = 8e6;

/// The bytes of a conjugate besides its limbs: its other forms, and the tables that place it.
const CONJUGATE_BYTES: f64 = 260.0;

/// The bytes of the tables of the double sines, for each class and each square of the bits.
const TABLE_BYTES: f64 = 2.0;

/// Beyond so many classes, those tables no longer grow.
const MOST_TABLE_CLASSES: usize = 40;

/// The bytes of a listed point.
const POINT_BYTES: f64 = 12.0;

/// The bytes for each entry of a vector, in the tables, plans and workspaces of all stages.
const ENTRY_BYTES: f64 = 4000.0;

/// The rough sizes of one multiplet's construction.
pub(super) struct Model {
    d: usize,
    classes: usize,
    symmetry_order: usize,
    /// The ray classes of the principal class.
    rays: usize,
    /// The bits of the largest ghost before the point, and those of all after it.
    size: f64,
    fraction_bits: f64,
}

/// What the time of the later stages depends on, of a subgroup H.
#[derive(Clone, Copy)]
pub(super) struct Subgroup {
    pub(super) order: usize,
    /// The number of its elements whose norm is ±1.
    pub(super) hidden: usize,
}

impl Model {
    pub(super) fn new(multiplet: &Multiplet) -> Self {
        let d = multiplet.dimension();
        let size = sizes::largest_size(multiplet);
        let residues = multiplet.order().totient(d as u64);
        let residues = residues.expect("the modulus is positive") as usize;
        let conjugates = MEASUREMENTS * d * multiplet.orbits();
        Self {
            d,
            classes: multiplet.orbits(),
            symmetry_order: multiplet.symmetry_order(),
            rays: residues / multiplet.symmetry_order(),
            size,
            fraction_bits: sizes::fraction_bits(d, size, conjugates),
        }
    }

    /// The largest order of H that leaves enough measurements.
    pub(super) fn largest_subgroup(&self) -> usize {
        (self.rays / (MEASUREMENTS * self.d)).max(1)
    }

    /// The subgroup that the thinning is likely to choose, from the orders of the groups alone.
    ///
    /// The norm takes H to the φ(d)/2 units up to sign, and its kernel is the hidden elements.
    pub(super) fn likely_subgroup(&self) -> Subgroup {
        let norms = modulus(self.d as u64).factorisation().totient().div_ceil(2);
        let orders = modulus(self.rays as u64).factorisation().divisors();
        let subgroups = orders.into_iter().map(|order| Subgroup {
            order: order as usize,
            hidden: (order / gcd(order, norms)) as usize,
        });
        let allowed = subgroups.filter(|subgroup| {
            subgroup.order <= self.largest_subgroup() && subgroup.hidden <= MAX_HIDDEN
        });
        let timed = allowed.map(|subgroup| (subgroup, self.seconds_after_ghosts(subgroup)));
        let cheapest = timed.min_by(|x, y| x.1.total_cmp(&y.1));
        cheapest.expect("the trivial group is always allowed").0
    }

    /// The time that depends on H, but for the triple correlations.
    pub(super) fn seconds_after_ghosts(&self, subgroup: Subgroup) -> f64 {
        self.conjugate_seconds(subgroup) + self.pass_seconds() * passes(subgroup.hidden)
    }

    fn conjugates(&self, subgroup: Subgroup) -> f64 {
        self.classes as f64 * (self.rays / subgroup.order) as f64
    }

    /// The rows of the cover. Where the symmetry does not permute the rows, they meet an orbit
    /// often.
    fn rows(&self) -> f64 {
        let order = self.symmetry_order as f64;
        self.d as f64 / (2.0 * order) * (1.0 + order.ln() / 2.0)
    }

    /// The listed points: one for each orbit of the symmetry and of −1.
    fn points(&self) -> f64 {
        (self.d as f64).powi(2) / (2.0 * self.symmetry_order as f64)
    }

    pub(super) fn listing_seconds(&self) -> f64 {
        let equations = self.rows().powi(2) * self.symmetry_order as f64;
        self.points() * LISTING_SECONDS + equations * SOLVING_SECONDS
    }

    /// One row and its negative, for a ghost with so many bits in all.
    pub(super) fn row_seconds(&self, bits: f64) -> f64 {
        let digits = bits / DIGIT_BITS as f64 + 1.0;
        let products = products_for(self.d) + ROW_PRODUCTS * self.d as f64;
        products * digits * (digits + DIGIT_OVERHEAD) * DIGIT_PAIR_SECONDS
    }

    /// The double sines of one and a half rows, for a ghost with `size` of its `bits` before the
    /// point.
    pub(super) fn ket_seconds(&self, size: f64, bits: f64) -> f64 {
        let d = self.d as f64;
        let steps = 3.0 * d.ln() / LOG_GROWTH_PER_STEP;
        let series = steps * bits * SINE_PRODUCTS_PER_BIT;
        let shifts = size * SHIFT_PRODUCTS_PER_BIT;
        1.5 * d * (series + shifts) * product_seconds(bits)
    }

    pub(super) fn ghost_seconds(&self) -> f64 {
        let principal = self.class_seconds(self.size);
        let other = self.class_seconds(self.size / OTHER_CLASS_SHRINKAGE);
        principal + (self.classes - 1) as f64 * other
    }

    fn class_seconds(&self, size: f64) -> f64 {
        let bits = self.fraction_bits + size;
        CLASS_SECONDS + self.ket_seconds(size, bits) + self.rows() * self.row_seconds(bits)
    }

    /// The likely lengths of the longest axes of the group: the primes that H leaves.
    pub(super) fn likely_axes(&self, subgroup: Subgroup) -> Vec<usize> {
        let left = modulus((self.rays / subgroup.order) as u64).factorisation();
        left.primes().map(|prime| prime as usize).collect()
    }

    /// The whole flip, in a group with these axes.
    pub(super) fn flip_seconds(&self, subgroup: Subgroup, axes: &[usize]) -> f64 {
        let correlations = axes.iter().map(|&length| self.axis_seconds(length));
        self.conjugate_seconds(subgroup) + correlations.sum::<f64>()
    }

    fn conjugate_seconds(&self, subgroup: Subgroup) -> f64 {
        self.conjugates(subgroup) * FLIP_PRODUCTS * product_seconds(self.fraction_bits + self.size)
    }

    /// The triple correlations of one axis of the group.
    pub(super) fn axis_seconds(&self, length: usize) -> f64 {
        // A third of the rows are computed, two in each pair of transforms.
        let n = length as f64;
        let products = n / 3.0 * (products_for(length) + CORRELATION_PRODUCTS * n);
        products * product_seconds(self.fraction_bits + self.size)
    }

    /// One pass of the retrieval over the rows.
    pub(super) fn pass_seconds(&self) -> f64 {
        self.rows() * products_for(self.d) * PASS_PRODUCT_SECONDS
    }

    /// The retrieval of a vector, its last digits, and its check.
    pub(super) fn vector_seconds(&self, subgroup: Subgroup) -> f64 {
        let d = self.d as f64;
        let check = d / 2.0 / self.rows() * CHECK_SHARE;
        self.pass_seconds() * (passes(subgroup.hidden) + check) + d * REFINING_SECONDS
    }

    pub(super) fn bytes(&self, subgroup: Subgroup) -> f64 {
        let bits = self.fraction_bits + self.size;
        let conjugates = self.conjugates(subgroup) * (CONJUGATE_BYTES + bits / 8.0);
        let tables = self.classes.min(MOST_TABLE_CLASSES) as f64 * bits * bits * TABLE_BYTES;
        BASE_BYTES + conjugates + tables + self.points() * POINT_BYTES + self.d as f64 * ENTRY_BYTES
    }
}

/// The passes of a retrieval with so many hidden elements.
pub(super) fn passes(hidden: usize) -> f64 {
    let hidden = hidden as f64;
    let pairs = hidden * (hidden - 1.0) / 2.0;
    BASE_PASSES + PASSES_PER_HIDDEN * hidden + PASSES_PER_HIDDEN_PAIR * pairs
}

fn product_seconds(bits: f64) -> f64 {
    let limbs = bits / 64.0 + 2.0;
    PRODUCT_SECONDS + LIMB_PAIR_SECONDS * limbs * limbs
}
