//! One axis modulo one prime: its conjugates x from their correlations, and the way back from
//! traces to values.
//!
//! Let W, λ and β be the DFTs of x, of its pair correlations and of its triple correlations. Then
//! λ(k) = W(k) W(−k) and β(1, k) = W(1) W(k) W(−k − 1), so W(k + 1) = W(k) W(1) λ(k + 1)/β(1, k).
//! Going once round gives W(1)ⁿ. Nothing rests on this derivation, because every correlation of the
//! x that it finds is then checked.

use super::moduli::residues;
use crate::modular::{Dft, Field, Roots};
use crate::multiplet::correlations::{pair_position, stored_triples, triple_positions};
use crate::multiplet::draft::Axis;
use crate::multiplet::permutation::{Cycles, Permutation};
use crate::{Check, Error, Result};

/// What all the primes share for one axis.
pub(super) struct AxisPlan<'a> {
    number: usize,
    axis: &'a Axis,
    cycles: Cycles,
    stored_triples: Vec<[usize; 2]>,
    triple_positions: Vec<usize>,
}

/// The residues of the correlations that an axis stores.
struct Correlations {
    sum: u64,
    pairs: Vec<u64>,
    triples: Vec<u64>,
}

impl<'a> AxisPlan<'a> {
    /// As many of these steps as the degree must be the identity.
    pub(super) fn new(number: usize, axis: &'a Axis, step: &Permutation) -> Self {
        Self {
            number,
            axis,
            cycles: step.cycles(),
            stored_triples: stored_triples(axis.degree),
            triple_positions: triple_positions(axis.degree),
        }
    }

    /// Replaces the values T by the y for which T(ω) = Σ_g x_g y(step^g ω).
    pub(super) fn undo_traces(&self, field: Field, values: &mut [u64]) -> Result<()> {
        let n = self.axis.degree;
        let dual = self.dual(field)?.repeat(2);
        let mut line = vec![0; n];
        for cycle in self.cycles.iter() {
            let length = cycle.places.len();
            for (term, place) in line.iter_mut().zip(cycle.places) {
                *term = field.negated_if(values[place.position()], place.is_negated());
            }
            for g in length..n {
                line[g] = field.negated_if(line[g - length], cycle.returns_negated);
            }
            for (start, place) in cycle.places.iter().enumerate() {
                let sum = field.dot_lists(&line, &dual[n - start..][..n]);
                values[place.position()] = field.negated_if(sum, place.is_negated());
            }
        }
        Ok(())
    }

    /// The sequence whose DFT is 1/W, for a checked x. Its circulant is the inverse of that of x.
    fn dual(&self, field: Field) -> Result<Vec<u64>> {
        let n = self.axis.degree;
        let [a, b] = &self.axis.sum;
        let stated = Correlations {
            sum: field.residue(a, b),
            pairs: residues(&field, &self.axis.pairs),
            triples: residues(&field, &self.axis.triples),
        };
        let roots = Roots::new(field, n).expect("the degree divides p − 1");
        let spectrum = self.spectrum(field, &roots, &stated);
        let dual = spectrum.as_ref().and_then(|terms| field.invert_all(terms));
        let (Some(spectrum), Some(mut dual)) = (spectrum, dual) else {
            let what = "no sequence with an invertible circulant has these correlations";
            return Err(self.failure(field, what));
        };

        // The inverse DFT of W is x, and that of 1/W is the dual.
        let inverse = field.pow(roots.of_unity(), n as u64 - 1);
        let mut backward = Dft::new(field, inverse, n);
        let share = field.invert(field.word(n as u64)).expect("n is below p");
        let mut x: Vec<u64> = spectrum.iter().map(|&w| field.mul(w, share)).collect();
        backward.transform(&mut x);
        if let Some(wrong) = self.mismatch(field, &x, &stated) {
            return Err(self.failure(field, &format!("no sequence has the stated {wrong}")));
        }

        dual.iter_mut().for_each(|w| *w = field.mul(*w, share));
        backward.transform(&mut dual);
        Ok(dual)
    }

    fn failure(&self, field: Field, what: &str) -> Error {
        let reason = format!("on axis {}, modulo {}, {what}", self.number, field.p);
        Check::Correlations.fails(reason)
    }

    /// The only W, up to a shift of x, that the correlations can have.
    fn spectrum(&self, field: Field, roots: &Roots, stated: &Correlations) -> Option<Vec<u64>> {
        let n = self.axis.degree;
        let zeta = roots.of_unity();
        let mut forward = Dft::new(field, zeta, n);
        let mut lambda: Vec<u64> = (0..n).map(|g| stated.pairs[pair_position(n, g)]).collect();
        forward.transform(&mut lambda);

        let powers: Vec<u64> = field.geometric(field.one, zeta).take(n).collect();
        let mut beta = Vec::with_capacity(n);
        for row in self.triple_positions.chunks_exact(n) {
            let triples = row.iter().map(|&position| &stated.triples[position]);
            beta.push(field.dot(triples.zip(&powers)));
        }
        forward.transform(&mut beta);

        // First W(k)/W(1)ᵏ, for k up to n.
        let mut spectrum = vec![stated.sum];
        for (k, reciprocal) in field.invert_all(&beta)?.into_iter().enumerate() {
            let ratio = field.mul(lambda[(k + 1) % n], reciprocal);
            spectrum.push(field.mul(spectrum[k], ratio));
        }
        // W(n) = W(0) is the sum, which gives W(1)ⁿ.
        let once_round = spectrum.pop()?;
        let first = roots.of(field.mul(stated.sum, field.invert(once_round)?))?;
        for (w, power) in spectrum.iter_mut().zip(field.geometric(field.one, first)) {
            *w = field.mul(*w, power);
        }
        Some(spectrum)
    }

    /// The first kind of correlation in which x differs from what is stated. Its sum is W(0), which
    /// was stated.
    fn mismatch(&self, field: Field, x: &[u64], stated: &Correlations) -> Option<&'static str> {
        let n = x.len();
        let twice = x.repeat(2);
        for (g, &pair) in stated.pairs.iter().enumerate() {
            if field.dot_lists(x, &twice[g..][..n]) != pair {
                return Some("pairs");
            }
        }
        let mut triples = stated.triples.iter();
        for alike in self.stored_triples.chunk_by(|one, next| one[0] == next[0]) {
            let factors = x.iter().zip(&twice[alike[0][0]..]);
            let products: Vec<u64> = factors.map(|(&a, &b)| field.mul(a, b)).collect();
            for (&[_, h], &triple) in alike.iter().zip(&mut triples) {
                if field.dot_lists(&products, &twice[h..][..n]) != triple {
                    return Some("triples");
                }
            }
        }
        None
    }
}
