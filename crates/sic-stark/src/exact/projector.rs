//! The entries of the ghost's vector, with a scale that makes them numbers of the field.
//!
//! The ghost is a ket times a bra, and either alone is known only up to a factor. But the ghost
//! applied to a vector is a definite multiple of the ket. Take the vector |pivot⟩ ⊗ v, where the
//! units modulo s fix v. Then the Galois group acts on the result in a known way, since its entry
//! (i, j) is, up to a common factor,
//!
//! Σ ⟨i|D_q|pivot⟩ · f(q, v, j) over the q with q₁ = i − pivot.
//!
//! The first factor is a power of ζ, which the element (g, l) raises to the power det g. The second
//! is bra_v · D_q† ket_j, which it takes to f(gq, v, lj).

use std::sync::OnceLock;

use sic_precision::{Complex, Precision};

use super::group::Group;
use crate::galois::{Element, Ring};
use crate::ghost::Ghost;
use crate::member::Member;
use crate::numbers::is_negligible;
use crate::{Error, Result};

/// The ghost applied to |pivot⟩ ⊗ v.
pub(super) struct Projector<'a> {
    member: &'a Member,
    ghost: &'a Ghost,
    ring: Ring,
    /// The ghost's bra applied to v, which leaves t entries.
    bra: Vec<Complex>,
    /// The first of those that is not zero.
    pivot: u64,
    /// f(q, v, j) for each j and each q modulo t′, once it has been asked for.
    pairs: Vec<OnceLock<Complex>>,
}

impl<'a> Projector<'a> {
    /// Takes v = |0⟩, and adds the |l⟩ for all units l if the ghost vanishes there, as for d = 323.
    pub(super) fn new(
        member: &'a Member,
        group: &Group,
        ghost: &'a Ghost,
        precision: Precision,
    ) -> Result<Self> {
        let mut bra = ghost.bra(0).to_vec();
        if first_nonzero(&bra, precision).is_none() {
            for l in group.units() {
                for (sum, term) in bra.iter_mut().zip(ghost.bra(l)) {
                    *sum += term;
                }
            }
        }
        let pivot = first_nonzero(&bra, precision)
            .ok_or_else(|| Error::failed("no fixed vector settles the phase", precision))?;
        Ok(Self {
            member,
            ghost,
            ring: group.ring(),
            bra,
            pivot: pivot as u64,
            pairs: vec![OnceLock::new(); (member.s * member.tt * member.tt) as usize],
        })
    }

    /// The image under g of entry (i, j).
    pub(super) fn entry(&self, g: Element, i: u64, j: u64) -> Complex {
        let Member { s, t, tt, .. } = *self.member;
        let q1 = (i + t - self.pivot) % t;
        let column = g.l * j % s;
        let determinant = self.ring.determinant(g) as usize;
        Complex::dot((0..t).map(|q2| {
            let q = [q1, q2];
            let exponent = self.member.phase_exponent(q, self.pivot) * determinant;
            let phase = &self.ghost.roots()[exponent % tt as usize];
            (phase, self.pair(self.ring.act(g, q), column))
        }))
    }

    /// f(q, v, j). Many conjugates of many entries share each, so it is computed only once.
    fn pair(&self, q: [u64; 2], j: u64) -> &Complex {
        let Member { s, tt, .. } = *self.member;
        let place = (j * tt + q[0]) * tt + q[1];
        self.pairs[place as usize].get_or_init(|| {
            if s == 1 {
                // With one column, the ghost has these in a table.
                self.ghost.f(q, 0, 0)
            } else {
                self.ghost.pair(q, &self.bra, j)
            }
        })
    }
}

fn first_nonzero(entries: &[Complex], precision: Precision) -> Option<usize> {
    entries.iter().position(|z| !is_negligible(z, precision))
}
