//! The lines through the origin of Z_d², and a vector's entries in the eigenbasis of each.
//!
//! The displacements along a line commute. If G has determinant ±1, then U_G takes the eigenbasis
//! of one line to the standard basis, and the first row of G, up to a unit, says which line. There
//! are d·Π(1 + 1/p) of them.

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Dft, Phases};
use zd_matrix::{Matrix, Modulus};

use super::Result;

/// The line of the matrix [[−t, −1], [1, 0]]·B, where B is its family's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Line {
    pub(super) family: usize,
    t: u64,
}

/// The lines whose row (α, β) has β divisible by exactly the primes of one set.
#[derive(Clone, Debug)]
struct Family {
    /// B: the Fourier matrix modulo the powers of those primes, and the identity modulo the rest.
    turn: Clifford,
    /// Their product, which divides t.
    radical: u64,
}

impl Family {
    /// The family of the primes of d′ that the bits of `set` choose.
    fn new(d: usize, doubled: Modulus, prime_powers: &[(u64, u32)], set: usize) -> Result<Self> {
        let mut radical = 1;
        let mut part = 1;
        for (i, &(p, e)) in prime_powers.iter().enumerate() {
            if set >> i & 1 == 1 {
                radical *= p;
                part *= p.pow(e);
            }
        }
        let fourier = Matrix::new(Modulus::new(part)?, [[0, -1], [1, 0]]);
        let identity = Matrix::identity(Modulus::new(doubled.get() / part)?);
        let turn = Clifford::new(d, Matrix::join([fourier, identity])?)?;
        Ok(Self { turn, radical })
    }
}

/// All the lines of one dimension, with the tables that their DFTs share.
#[derive(Clone, Debug)]
pub(super) struct Lines {
    modulus: Modulus,
    primes: Vec<u64>,
    /// Bit i of the index says whether prime i is in the set.
    families: Vec<Family>,
    pub(super) dft: Dft,
    pub(super) phases: Phases,
}

impl Lines {
    pub(super) fn new(d: usize) -> Result<Self> {
        let modulus = Modulus::new(d as u64)?;
        let doubled = modulus.doubled_if_even()?;
        let factorisation = doubled.factorisation();
        let primes: Vec<_> = factorisation.primes().collect();
        let families = (0..1 << primes.len())
            .map(|set| Family::new(d, doubled, factorisation.prime_powers(), set))
            .collect::<Result<_>>()?;
        Ok(Self {
            modulus,
            primes,
            families,
            dft: Dft::new(d)?,
            phases: Phases::new(d)?,
        })
    }

    pub(super) fn dimension(&self) -> usize {
        self.dft.length()
    }

    pub(super) fn family_count(&self) -> usize {
        self.families.len()
    }

    /// The number of lines in a family.
    pub(super) fn size(&self, family: usize) -> usize {
        self.dimension() / self.families[family].radical as usize
    }

    /// A family's lines, in increasing order.
    pub(super) fn line(&self, family: usize, index: usize) -> Line {
        Line {
            family,
            t: index as u64 * self.families[family].radical,
        }
    }

    /// A line that no usual basis makes special. Any line would be right; a special one would be
    /// slower.
    pub(super) fn generic(&self) -> Line {
        self.line(0, (self.dimension() as f64 / std::f64::consts::E) as usize)
    }

    /// The operator that takes the line's eigenbasis to the standard basis.
    pub(super) fn diagonaliser(&self, line: Line) -> Result<Clifford> {
        let last = Clifford::from_entries(self.dimension(), [[-(line.t as i64), -1], [1, 0]])?;
        Ok(last.compose(&self.families[line.family].turn)?)
    }

    /// The line of `diagonaliser(line)`·`symmetry`, in whose eigenbasis a symmetric vector has the
    /// same moduli.
    pub(super) fn moved(&self, line: Line, symmetry: &Clifford) -> Line {
        // The first row of the product, up to its sign.
        let row = self.families[line.family]
            .turn
            .matrix()
            .transpose()
            .map([line.t, 1]);
        let row = symmetry.matrix().transpose().map(row);
        let family: usize = self
            .primes
            .iter()
            .enumerate()
            .map(|(i, &p)| usize::from(row[1].is_multiple_of(p)) << i)
            .sum();
        // Without the new family's B, the row is a unit times (t, 1).
        let [x, y] = self.families[family]
            .turn
            .matrix()
            .adjugate()
            .transpose()
            .map(row);
        let inverse = self
            .modulus
            .inverse(y)
            .expect("no prime divides both entries of a row");
        Line {
            family,
            t: self.modulus.mul(x, inverse),
        }
    }

    /// U_B ψ/√d, from which each line of the family is one DFT away.
    pub(super) fn turned(
        &self,
        family: usize,
        psi: ArrayView1<'_, Complex64>,
    ) -> Result<Array1<Complex64>> {
        Ok(self.apply(&self.families[family].turn, psi)? / (self.dimension() as f64).sqrt())
    }

    /// Writes `diagonaliser(line)`·ψ, up to a phase, given the family's [`turned`](Self::turned)
    /// vector.
    pub(super) fn entries(
        &self,
        line: Line,
        turned: &Array1<Complex64>,
        entries: &mut Vec<Complex64>,
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        entries.clear();
        entries.extend(
            turned
                .iter()
                .zip(self.chirp(line.t))
                .map(|(entry, phase)| entry * phase),
        );
        Ok(self.dft.inverse(entries, scratch)?)
    }

    /// τ^{tj²} for j = 0, …, d − 1, given t < d.
    pub(super) fn chirp(&self, t: u64) -> impl Iterator<Item = Complex64> {
        let powers = self.phases.tau_powers();
        // The exponent is quadratic in j, so its second difference is constant.
        let order = powers.len();
        let curvature = reduce(2 * t as usize, order);
        let mut exponent = 0;
        let mut step = t as usize;
        (0..self.dimension()).map(move |_| {
            let phase = powers[exponent];
            exponent = reduce(exponent + step, order);
            step = reduce(step + curvature, order);
            phase
        })
    }

    pub(super) fn apply(
        &self,
        operator: &Clifford,
        psi: ArrayView1<'_, Complex64>,
    ) -> Result<Array1<Complex64>> {
        Ok(operator.plan_with(&self.dft)?.apply(psi)?)
    }
}

/// A sum below twice the modulus, reduced with no branch.
#[inline]
fn reduce(sum: usize, modulus: usize) -> usize {
    sum.min(sum.wrapping_sub(modulus))
}

/// The larger of `square` and |entry|². Unlike `f64::max`, this is one instruction.
#[inline]
fn larger(square: f64, entry: &Complex64) -> f64 {
    if entry.norm_sqr() > square {
        entry.norm_sqr()
    } else {
        square
    }
}

/// The largest modulus of an entry. It changes by no more than the vector does, and not at all
/// under a monomial matrix.
pub(super) fn peak(entries: &[Complex64]) -> f64 {
    // Four independent maxima, which vector instructions can share.
    let (chunks, rest) = entries.as_chunks::<4>();
    let lanes = chunks.iter().fold([0.0; 4], |peaks, chunk| {
        [0, 1, 2, 3].map(|i| larger(peaks[i], &chunk[i]))
    });
    rest.iter()
        .fold(lanes.into_iter().fold(0.0, f64::max), larger)
        .sqrt()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rand::SeedableRng;
    use rand::rngs::ChaCha8Rng;
    use weyl_heisenberg::random_state;

    use super::*;

    #[test]
    fn every_operator_permutes_the_lines_and_carries_their_peaks() {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        for (d, count) in [(1, 1), (2, 3), (3, 4), (8, 12), (9, 12), (12, 24), (30, 72)] {
            let lines = &Lines::new(d).unwrap();
            let psi = random_state(d, rng).unwrap();
            let operator = Clifford::random(d, rng).unwrap();
            let image = lines.apply(&operator, psi.view()).unwrap();
            let mut seen = HashSet::new();
            for line in (0..lines.family_count())
                .flat_map(|f| (0..lines.size(f)).map(move |i| lines.line(f, i)))
            {
                let moved = lines.moved(line, &operator);
                let mut entries = Vec::new();
                let turned = lines.turned(moved.family, psi.view()).unwrap();
                lines
                    .entries(moved, &turned, &mut entries, &mut Vec::new())
                    .unwrap();
                let direct = lines
                    .apply(&lines.diagonaliser(line).unwrap(), image.view())
                    .unwrap();
                assert!((peak(&entries) - peak(&direct.to_vec())).abs() < 1e-14);
                seen.insert((moved.family, moved.t));
            }
            assert_eq!(seen.len(), count);
        }
    }
}
