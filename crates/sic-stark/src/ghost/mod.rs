//! The ghost: the SIC's projector with √5 replaced by −√5, as ket times bra in the diagonal basis.
//!
//! The ghost is Σ ν_p D_p, up to a factor, and its overlaps ν_p have a closed form (Appleby,
//! Flammia and Kopp, arXiv:2501.03970). It is not Hermitian, but it still has rank one: it is a
//! *ket* times a *bra*. So its 2d entries follow from far fewer than the d² overlaps. In the
//! diagonal basis of [`member`](crate::member), each of the two has a *column* of t entries for
//! each split index j:
//!
//! 1. [`blocks`] computes the t × t blocks ket_j ⊗ bra_j on the diagonal.
//! 2. A column and a row of block j give ket_j and bra_j, but for a factor that can be moved from
//!    one to the other.
//! 3. The traces of the blocks next to the diagonal, the *links* bra_j · ket_(j+1), tie those
//!    factors together.
//!
//! That takes (t²/2 + 3k)·s values of the double sine.

mod blocks;
mod overlaps;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use crate::member::Member;
use crate::numbers::is_negligible;
use crate::work::Stage;
use crate::{Error, Result, parallel};
use blocks::Blocks;
pub(crate) use overlaps::Overlaps;

/// The entries of a column that one task computes.
const GRAIN: usize = 64;

/// ket ⊗ bra = Σ ν_p D_p / t, whose trace is s√(d + 1).
pub(crate) struct Ghost {
    member: Member,
    /// The powers of ζ = e^{2πi/t′}.
    roots: Vec<Complex>,
    blocks: Blocks,
    columns: Vec<Column>,
}

/// The entries of the ket and of the bra with one split index.
struct Column {
    ket: Vec<Complex>,
    bra: Vec<Complex>,
    is_zero: bool,
}

impl Column {
    /// Factors block j, given the powers of ζ.
    fn new(
        member: &Member,
        blocks: &Blocks,
        j: u64,
        roots: &[Complex],
        precision: Precision,
    ) -> Result<Self> {
        let t = member.t as usize;
        let pivot =
            (0..member.t).find(|&i| !is_negligible(&blocks.entry(j, i, i, roots), precision));
        let Some(pivot) = pivot else {
            let zeros = vec![Complex::zero(precision); t];
            return Ok(Self {
                ket: zeros.clone(),
                bra: zeros,
                is_zero: true,
            });
        };
        // The entries come t times too large, and the bra is 1 at the pivot.
        let ket_scale = Real::from_ratio(1, t as i64, precision);
        let bra_scale = blocks.entry(j, pivot, pivot, roots).recip()?;
        Ok(Self {
            ket: parallel::map(t, GRAIN, |i| {
                blocks.entry(j, i as u64, pivot, roots) * &ket_scale
            }),
            bra: parallel::map(t, GRAIN, |i| {
                blocks.entry(j, pivot, i as u64, roots) * &bra_scale
            }),
            is_zero: false,
        })
    }

    /// Moves a factor from the bra to the ket, which leaves their block as it is.
    fn rescale(&mut self, factor: &Complex) -> Result<()> {
        let inverse = factor.recip()?;
        self.ket.iter_mut().for_each(|z| *z *= factor);
        self.bra.iter_mut().for_each(|z| *z *= &inverse);
        Ok(())
    }
}

impl Ghost {
    pub(crate) fn new(member: &Member, precision: Precision, monitor: &Monitor) -> Result<Self> {
        // Step 1.
        let (blocks, links) = Blocks::new(member, precision, monitor)?;

        // Step 2.
        let s = member.s as usize;
        let roots = Complex::roots_of_unity(member.tt as usize, precision);
        let columns = Stage::begin(monitor, "ghost columns", s)?.map(s, |j| {
            Column::new(member, &blocks, j as u64, &roots, precision)
        })?;
        let mut ghost = Self {
            member: *member,
            roots,
            blocks,
            columns,
        };

        // Step 3.
        ghost.link(&links, precision, monitor)?;
        Ok(ghost)
    }

    /// Scales the columns, breadth first, so that bra_j · ket_(j + λⁿ) is f(0, j/λⁿ, j/λⁿ + 1).
    ///
    /// The symmetry so makes each link serve for 3k pairs of columns, which bridge the columns that
    /// are zero.
    fn link(&mut self, links: &[Complex], precision: Precision, monitor: &Monitor) -> Result<()> {
        let s = self.member.s;
        let inverse_powers = self.blocks.inverse_powers();
        let period = inverse_powers.len();
        // A column of zeros needs no scale, and the first other one keeps its own.
        let mut settled: Vec<bool> = self.columns.iter().map(|column| column.is_zero).collect();
        let unsettled = settled.iter().filter(|&&is_settled| !is_settled).count();
        let stage = Stage::begin(monitor, "ghost scales", unsettled)?;
        let mut queue = VecDeque::new();
        if let Some(first) = settled.iter().position(|&is_settled| !is_settled) {
            settled[first] = true;
            queue.push_back(first);
        }
        while let Some(from) = queue.pop_front() {
            for (n, inverse_power) in inverse_powers.iter().enumerate() {
                let power = inverse_powers[(period - n) % period];
                let to = (from + power as usize) % s as usize;
                if settled[to] {
                    continue;
                }
                let wanted = &links[(from as u64 * inverse_power % s) as usize];
                if is_negligible(wanted, precision) {
                    continue;
                }
                let found = Complex::dot(self.columns[from].bra.iter().zip(&self.columns[to].ket));
                self.columns[to].rescale(&(wanted * found.recip()?))?;
                settled[to] = true;
                queue.push_back(to);
            }
            stage.advance(1)?;
        }
        if settled.contains(&false) {
            return Err(Error::failed(
                "the ghost's columns are not linked",
                precision,
            ));
        }
        Ok(())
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
        let Member { t, tt, .. } = self.member;
        let ket = self.ket(j);
        let mut sum = Complex::zero(self.roots[0].precision());
        let mut product = sum.clone();
        for (i, entry) in (0..t).zip(bra) {
            product.set_product(entry, &ket[((i + q[0]) % t) as usize]);
            let conjugate_phase = (tt as usize - self.member.phase_exponent(q, i)) % tt as usize;
            sum.add_product(&product, &self.roots[conjugate_phase]);
        }
        sum
    }
}
