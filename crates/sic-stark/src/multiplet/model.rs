//! The time and the memory that each stage takes, on one core with AVX2.
//!
//! Each formula counts the stage's arithmetic. The constants are rough: a run may take twice or
//! three times the sum.

use super::{Multiplet, sizes};
use crate::lanes::{DIGIT_BITS, products_for};

/// A product of two `Real`s: its fixed cost, and that for each square of its limbs.
const PRODUCT_SECONDS: f64 = 30e-9;
const LIMB_PAIR_SECONDS: f64 = 0.4e-9;

/// The same for one lane of a product in digits, which has the overhead of ten more digits.
const DIGIT_PAIR_SECONDS: f64 = 0.025e-9;
const DIGIT_OVERHEAD: f64 = 10.0;

/// The real products for each entry of a row, outside its DFT.
const ROW_PRODUCTS: f64 = 6.0;

/// Each step of a continued fraction with its quotients of 1 merged multiplies the unit by e to
/// this power, on average (Rieger's constant, π²/(12 log φ)).
const LOG_GROWTH_PER_STEP: f64 = 1.71;

/// The time of a value of the double sine for each of its bits, in products.
const SINE_PRODUCTS_PER_BIT: f64 = 0.06;

/// The time to flip one conjugate, in products.
const FLIP_PRODUCTS: f64 = 80.0;

/// The conjugates that the thinning leaves for each class and dimension, typically.
const CONJUGATES: usize = 5;

/// The time for each point of the cover to be listed, and for each of its symmetries.
const LISTING_SECONDS: f64 = 100e-9;
const IMAGE_SECONDS: f64 = 4e-9;

/// The time for each point of the cover in a pass of the retrieval, and for each unit of log₂ d.
const PASS_SECONDS: f64 = 3e-9;

/// The passes of a retrieval: with no hidden element, and for each one.
const BASE_PASSES: f64 = 15.0;
const PASSES_PER_HIDDEN: f64 = 10.0;

/// The hidden elements that the thinning leaves, typically.
const HIDDEN: usize = 2;

/// The process with nothing in it.
const BASE_BYTES: f64 = 8e6;

/// The copies of the array of conjugates that the flip holds at its peak, and the bytes of an empty number.
const FLIP_COPIES: f64 = 9.0;
const NUMBER_BYTES: f64 = 40.0;

/// The bytes of a listed point.
const POINT_BYTES: f64 = 12.0;

/// The bytes for each entry of a vector, in the tables, plans and workspaces of all stages.
const ENTRY_BYTES: f64 = 4000.0;

/// The rough sizes of one multiplet's construction.
pub(super) struct Model {
    d: usize,
    classes: usize,
    symmetry_order: usize,
    /// The bits of the largest ghost before the point, and those of all after it.
    size: f64,
    fraction_bits: f64,
}

impl Model {
    pub(super) fn new(multiplet: &Multiplet) -> Self {
        let d = multiplet.dimension();
        let size = sizes::largest_size(multiplet);
        Self {
            d,
            classes: multiplet.orbits(),
            symmetry_order: multiplet.symmetry_order(),
            size,
            fraction_bits: sizes::fraction_bits(d, size, CONJUGATES * d * multiplet.orbits()),
        }
    }

    fn conjugates(&self) -> usize {
        CONJUGATES * self.d * self.classes
    }

    /// The rows of the cover. Where the symmetry does not permute the rows, they meet an orbit often.
    fn rows(&self) -> f64 {
        let order = self.symmetry_order as f64;
        self.d as f64 / (2.0 * order) * (1.0 + order.ln() / 2.0)
    }

    pub(super) fn listing_seconds(&self) -> f64 {
        let points = self.rows() * self.d as f64;
        points * (LISTING_SECONDS + 2.0 * self.symmetry_order as f64 * IMAGE_SECONDS)
    }

    /// One row and its negative, for a ghost with so many bits in all.
    pub(super) fn row_seconds(&self, bits: f64) -> f64 {
        let digits = bits / DIGIT_BITS as f64 + 1.0;
        let products = products_for(self.d) + ROW_PRODUCTS * self.d as f64;
        products * digits * (digits + DIGIT_OVERHEAD) * DIGIT_PAIR_SECONDS
    }

    /// The double sines of one and a half rows.
    pub(super) fn ket_seconds(&self, bits: f64) -> f64 {
        let d = self.d as f64;
        let steps = 3.0 * d.ln() / LOG_GROWTH_PER_STEP;
        1.5 * d * steps * bits * SINE_PRODUCTS_PER_BIT * product_seconds(bits)
    }

    pub(super) fn ghost_seconds(&self) -> f64 {
        let principal = self.class_seconds(self.fraction_bits + self.size);
        let other = self.class_seconds(self.fraction_bits + self.size / 10.0);
        principal + (self.classes - 1) as f64 * other
    }

    fn class_seconds(&self, bits: f64) -> f64 {
        self.ket_seconds(bits) + self.rows() * self.row_seconds(bits)
    }

    /// The flip of so many conjugates, or of the typical number.
    pub(super) fn flip_seconds(&self, conjugates: Option<usize>) -> f64 {
        let conjugates = conjugates.unwrap_or(self.conjugates());
        conjugates as f64 * FLIP_PRODUCTS * product_seconds(self.fraction_bits + self.size)
    }

    /// The triple correlations of one axis of the group.
    pub(super) fn axis_seconds(&self, length: usize) -> f64 {
        (length as f64).powi(3) / 6.0 * product_seconds(self.fraction_bits + self.size)
    }

    /// One pass of the retrieval over the rows.
    pub(super) fn pass_seconds(&self) -> f64 {
        let d = self.d as f64;
        self.rows() * d * d.log2() * PASS_SECONDS
    }

    /// The passes of a retrieval with so many hidden elements, or with the typical number.
    pub(super) fn passes(&self, hidden: Option<usize>) -> f64 {
        BASE_PASSES + PASSES_PER_HIDDEN * hidden.unwrap_or(HIDDEN) as f64
    }

    pub(super) fn retrieval_seconds(&self, hidden: Option<usize>) -> f64 {
        self.pass_seconds() * self.passes(hidden)
    }

    pub(super) fn bytes(&self) -> f64 {
        let d = self.d as f64;
        let number = NUMBER_BYTES + (self.fraction_bits + self.size) / 8.0;
        let points = d * d / (2.0 * self.symmetry_order as f64);
        BASE_BYTES
            + self.conjugates() as f64 * FLIP_COPIES * number
            + points * POINT_BYTES
            + d * ENTRY_BYTES
    }
}

fn product_seconds(bits: f64) -> f64 {
    let limbs = bits / 64.0 + 2.0;
    PRODUCT_SECONDS + LIMB_PAIR_SECONDS * limbs * limbs
}
