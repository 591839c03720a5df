//! Choosing the primes that a proof needs. The proof trusts none of this.

use weyl_heisenberg::Monitor;

use super::proof::{Product, needed_bits};
use super::{Draft, ExactMultiplet};
use crate::error::at_most;
use crate::{Check, MAX_FILE_BYTES, MAX_MODULI, MAX_PRIME_BITS, Result};

impl Draft {
    /// Takes as many of these primes as the proof needs. The result is not yet proven.
    ///
    /// They must be distinct, below 2⁶⁰, and 1 modulo d′ and modulo every degree. They must also
    /// split completely in K and in the field of every axis.
    ///
    /// # Errors
    /// If the draft is malformed or past a limit, if the primes run out, or if the monitor stops
    /// the work.
    pub fn complete(
        self,
        primes: impl IntoIterator<Item = u64>,
        monitor: &Monitor,
    ) -> Result<ExactMultiplet> {
        let mut multiplet = ExactMultiplet::new(self, Vec::new())?;
        let needed = needed_bits(&multiplet.draft)?;
        let expected = needed.div_ceil(MAX_PRIME_BITS - 1) as u64;
        let mut primes = primes.into_iter();
        let mut product = Product::default();
        while !product.reaches(needed) {
            let found = multiplet.moduli.len();
            at_most(found + 1, MAX_MODULI, "the number of moduli")?;
            let prime = primes.next();
            monitor.report(
                "choosing primes",
                expected.min(found as u64),
                Some(expected),
            )?;
            let prime = prime.ok_or_else(|| Check::Moduli.fails("too few primes were found"))?;
            product.multiply(prime);
            multiplet.moduli.push(prime);
        }
        // What could not be read back is not handed on.
        if multiplet.may_be_too_long() {
            let bytes = multiplet.to_json().len();
            at_most(bytes, MAX_FILE_BYTES, "the size of the file in bytes")?;
        }
        Ok(multiplet)
    }
}

impl ExactMultiplet {
    /// Whether the tables could fill half of the longest file. The rest is far shorter than the
    /// other half.
    fn may_be_too_long(&self) -> bool {
        let axes = self.draft.axes.iter();
        let tables = axes.flat_map(|axis| [&axis.pairs, &axis.triples]);
        let tables = tables.chain([&self.draft.traces]);
        let integers = tables.flat_map(|table| table.coordinates.as_flattened());
        // A digit holds more than three bits, and an integer comes with a sign and two marks.
        let bytes: u64 = integers.map(|integer| integer.bits() / 3 + 4).sum();
        bytes > MAX_FILE_BYTES as u64 / 2
    }
}
