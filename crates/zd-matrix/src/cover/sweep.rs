//! Checking a row against a set of rows R, many points at a time.
//!
//! An element with top row (α, β) takes (a, b) to row αa + βb. With g = gcd(β, d), write
//! αa = c + βj where 0 ≤ c < g. The points of row a that land in R are then a shift by j of the
//! fixed bit pattern {b : c + βb ∈ R}, of period d/g.

use super::signed::up_to_sign;
use crate::arith::gcd;
use crate::limit::Limit;
use crate::{Modulus, Result, Subgroup};

/// The bits that one unaligned 64-bit load is sure to deliver.
const WINDOW: usize = 56;

/// The largest d at which a [`RowCover`](crate::RowCover) is checked point by point, which takes a
/// few seconds there.
pub const MAX_SWEEP_MODULUS: u64 = 1 << 16;

const MODULUS_LIMIT: Limit = Limit::new(
    "the modulus for checking a row cover point by point",
    MAX_SWEEP_MODULUS,
);
const MEMORY_LIMIT: Limit = Limit::new(
    "the number of bytes for checking a row cover point by point",
    1 << 30,
);

/// The patterns of one top row (α, β), for c = 0..g, each continued for a window beyond its period.
struct Patterns {
    alpha: u64,
    g: u64,
    period: Modulus,
    /// The inverse of β/g modulo the period.
    inverse: u64,
    bits: Vec<u8>,
}

impl Patterns {
    fn new(d: Modulus, [alpha, beta]: [u64; 2]) -> Self {
        let g = gcd(beta, d.get());
        let period = Modulus::known(d.get() / g);
        let inverse = period
            .inverse(beta / g)
            .expect("the common factor is divided out");
        Self {
            alpha,
            g,
            period,
            inverse,
            bits: Vec::new(),
        }
    }

    /// The bits from one pattern to the next.
    fn stride(&self) -> usize {
        self.period.get() as usize + WINDOW
    }

    /// The size of `bits`, with room for a 64-bit load at the last bit.
    fn bytes(&self) -> usize {
        self.g as usize * self.stride() / 8 + 8
    }

    /// For x = c + βj, the first bit of pattern c, and j.
    fn locate(&self, x: u64) -> (usize, usize) {
        let start = (x % self.g) as usize * self.stride();
        let j = self.period.mul(x / self.g, self.inverse) as usize;
        (start, j)
    }

    fn insert(&mut self, row: u64) {
        let (start, j) = self.locate(row);
        for bit in (start + j..start + self.stride()).step_by(self.period.get() as usize) {
            self.bits[bit / 8] |= 1 << (bit % 8);
        }
    }

    /// Sets bit b of the windows wherever x + βb is in R.
    fn mark(&self, x: u64, windows: &mut [u64]) {
        let (start, mut j) = self.locate(x);
        let period = self.period.get() as usize;
        let step = WINDOW % period;
        for window in windows {
            let bit = start + j;
            let bytes = self.bits[bit / 8..]
                .first_chunk()
                .expect("the patterns are padded");
            *window |= u64::from_le_bytes(*bytes) >> (bit % 8);
            j = if j + step < period {
                j + step
            } else {
                j + step - period
            };
        }
    }
}

/// A growing set of rows R = −R, and the patterns of all the elements of a group.
pub(super) struct Sweep {
    d: Modulus,
    patterns: Vec<Patterns>,
    windows: Vec<u64>,
}

impl Sweep {
    pub(super) fn new(group: &Subgroup) -> Result<Self> {
        let d = group.modulus();
        MODULUS_LIMIT.check(d.get())?;
        let mut top_rows: Vec<_> = up_to_sign(group).iter().map(|g| g.entries()[0]).collect();
        top_rows.dedup();
        let mut patterns: Vec<_> = top_rows
            .into_iter()
            .map(|top| Patterns::new(d, top))
            .collect();
        let bytes = patterns
            .iter()
            .map(|patterns| patterns.bytes() as u64)
            .sum();
        MEMORY_LIMIT.check(bytes)?;
        for patterns in &mut patterns {
            patterns.bits = vec![0; patterns.bytes()];
        }
        Ok(Self {
            d,
            patterns,
            windows: vec![0; (d.get() as usize).div_ceil(WINDOW)],
        })
    }

    /// Adds ±row to R.
    pub(super) fn insert(&mut self, row: u64) {
        for patterns in &mut self.patterns {
            patterns.insert(row);
            patterns.insert(self.d.neg(row));
        }
    }

    /// The least b for which (a, b) is not the origin and its orbit misses R.
    pub(super) fn first_gap(&mut self, a: u64) -> Option<u64> {
        self.windows.fill(0);
        self.windows[0] = u64::from(a == 0);
        for patterns in &self.patterns {
            patterns.mark(self.d.mul(patterns.alpha, a), &mut self.windows);
        }
        let index = self
            .windows
            .iter()
            .position(|window| (window.trailing_ones() as usize) < WINDOW)?;
        let b = (index * WINDOW) as u64 + u64::from(self.windows[index].trailing_ones());
        (b < self.d.get()).then_some(b)
    }
}
