//! The ghost: the SIC's projector with √5 replaced by −√5, as ket times bra in the diagonal frame.

mod blocks;
mod overlaps;
#[cfg(test)]
mod tests;

pub(crate) use overlaps::Overlaps;
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use crate::member::Member;
use crate::numbers::is_negligible;
use crate::work::Stage;
use crate::{Error, Result, parallel};
use blocks::Blocks;

/// ket ⊗ bra = Σ ν_p D_p / t, whose trace is s√(d + 1).
///
/// Each of the two has a column of t entries for each split index j. A diagonal block gives its column of both up to
/// a scale, and the traces of the blocks below the diagonal tie the scales together. That takes (t²/2 + 3k) s values of
/// the double sine.
pub(crate) struct Ghost {
    member: Member,
    /// The powers of ζ = e^{2πi/t′}.
    roots: Vec<Complex>,
    blocks: Blocks,
    columns: Vec<Column>,
}

struct Column {
    ket: Vec<Complex>,
    bra: Vec<Complex>,
    is_zero: bool,
}

impl Ghost {
    pub(crate) fn new(member: &Member, precision: Precision, monitor: &Monitor) -> Result<Self> {
        let Member { s, t, tt, .. } = *member;
        let (blocks, links) = Blocks::new(member, precision, monitor)?;
        let roots = Complex::roots_of_unity(tt as usize, precision);
        let (zeros, share) = (
            vec![Complex::zero(precision); t as usize],
            Real::from_ratio(1, t as i64, precision),
        );
        let column = |j: usize| {
            let entry = |row: usize, column: usize| {
                blocks.entry(j as u64, row as u64, column as u64, &roots)
            };
            let Some(pivot) = (0..t as usize).find(|&i| !is_negligible(&entry(i, i), precision))
            else {
                return Ok(Column {
                    ket: zeros.clone(),
                    bra: zeros.clone(),
                    is_zero: true,
                });
            };
            let scale = entry(pivot, pivot).recip()?;
            let ket = parallel::map(t as usize, 64, |i| entry(i, pivot) * &share);
            Ok(Column {
                ket,
                bra: parallel::map(t as usize, 64, |i| entry(pivot, i) * &scale),
                is_zero: false,
            })
        };
        let columns =
            Stage::begin(monitor, "ghost columns", s as usize)?.map(s as usize, column)?;
        let mut ghost = Self {
            member: *member,
            roots,
            blocks,
            columns,
        };
        ghost.link(&links, precision, monitor)?;
        Ok(ghost)
    }

    /// Scales the columns, breadth first, so that bra_j · ket_(j + λⁿ) is f(0, j/λⁿ, j/λⁿ + 1).
    fn link(&mut self, links: &[Complex], precision: Precision, monitor: &Monitor) -> Result<()> {
        let (s, inverses) = (self.member.s, self.blocks.inverse_powers());
        let mut reached: Vec<bool> = self.columns.iter().map(|column| column.is_zero).collect();
        let stage = Stage::begin(
            monitor,
            "ghost scales",
            reached.iter().filter(|&&zero| !zero).count(),
        )?;
        let mut queue = Vec::from_iter(reached.iter().position(|&zero| !zero));
        queue.iter().for_each(|&first| reached[first] = true);
        let mut next = 0;
        while let Some(&from) = queue.get(next) {
            for (n, inverse) in inverses.iter().enumerate() {
                let to =
                    (from + inverses[(inverses.len() - n) % inverses.len()] as usize) % s as usize;
                let wanted = (!reached[to]).then(|| &links[(from as u64 * inverse % s) as usize]);
                let Some(wanted) = wanted.filter(|wanted| !is_negligible(wanted, precision)) else {
                    continue;
                };
                let scale = wanted
                    * Complex::dot(self.columns[from].bra.iter().zip(&self.columns[to].ket))
                        .recip()?;
                let (inverse, column) = (scale.recip()?, &mut self.columns[to]);
                column.ket.iter_mut().for_each(|z| *z *= &scale);
                column.bra.iter_mut().for_each(|z| *z *= &inverse);
                reached[to] = true;
                queue.push(to);
            }
            next += 1;
            stage.advance(1)?;
        }
        if reached.contains(&false) {
            Err(Error::failed(
                "the ghost's columns are not linked",
                precision,
            ))
        } else {
            Ok(())
        }
    }

    /// The t entries of the ket with split index j.
    pub(crate) fn ket(&self, j: u64) -> &[Complex] {
        &self.columns[j as usize].ket
    }

    /// The t entries of the bra with split index j.
    pub(crate) fn bra(&self, j: u64) -> &[Complex] {
        &self.columns[j as usize].bra
    }

    /// The powers of ζ = e^{2πi/t′}.
    pub(crate) fn roots(&self) -> &[Complex] {
        &self.roots
    }

    /// f(q, j₀, j₁) = bra_j₀ · D_q† ket_j₁, an algebraic integer, for q modulo t′.
    ///
    /// The Galois element (g, l) takes it to f(gq, l j₀, l j₁).
    pub(crate) fn f(&self, q: [u64; 2], j0: u64, j1: u64) -> Complex {
        if j0 != j1 {
            return self.pair(q, self.bra(j0), j1);
        }
        let (value, negated) = self.blocks.signed(q, j0);
        if negated { -value } else { value.clone() }
    }

    /// `bra` · D_q† ket_j.
    pub(crate) fn pair(&self, q: [u64; 2], bra: &[Complex], j: u64) -> Complex {
        let (Member { t, tt, .. }, ket) = (self.member, self.ket(j));
        let mut sum = Complex::zero(self.roots[0].precision());
        let mut product = sum.clone();
        for (i, entry) in (0..t).zip(bra) {
            product.set_product(entry, &ket[((i + q[0]) % t) as usize]);
            sum.add_product(
                &product,
                &self.roots[(tt as usize - self.member.phase_exponent(q, i)) % tt as usize],
            );
        }
        sum
    }
}
