//! The numbers of a solution, each as the array of its conjugates.

use std::sync::OnceLock;

use rayon::prelude::*;
use sic_exact::draft::Element;
use sic_precision::{Complex, Precision};
use weyl_heisenberg::Monitor;

use super::group::Group;
use crate::ghost::Ghost;
use crate::member::{Member, modulus};
use crate::numbers::is_negligible;
use crate::work::Stage;
use crate::{Error, Result};

pub(super) struct Conjugates {
    /// The entries (i, j) for j | s, up to a common factor. Those that are zero share one seed.
    pub(super) seeds: Vec<Vec<Complex>>,
    /// Every entry as a conjugate of a seed.
    pub(super) entries: Vec<Element>,
    /// ζ.
    pub(super) root: Vec<Complex>,
    /// Powers of ζ, and some of the f(q, 1, j): small integers that generate the field.
    pub(super) overlaps: Vec<Vec<Complex>>,
}

impl Conjugates {
    pub(super) fn new(
        member: &Member,
        group: &Group,
        ghost: &Ghost,
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<Self> {
        let (Member { d, s, t, tt, .. }, ring) = (*member, group.ring());
        let divisors = |n: u64| modulus(n).factorisation().divisors();
        let columns: Vec<u64> = divisors(s).into_iter().map(|j| j % s).collect();
        let stage = Stage::begin(
            monitor,
            "conjugates of the entries",
            columns.len() * t as usize,
        )?;
        let projector = Projector::new(member, group, ghost, precision)?;
        let (mut seeds, mut entries, mut zero) = (Vec::new(), vec![None; d as usize], None);
        let multipliers: Vec<(u64, usize)> =
            group.units().map(|l| (l, group.multiplier(l))).collect();
        for (j, i) in columns.iter().flat_map(|&j| (0..t).map(move |i| (j, i))) {
            let vanishes = is_negligible(&ghost.ket(j)[i as usize], precision);
            let seed = if vanishes {
                *zero.get_or_insert(seeds.len())
            } else {
                seeds.len()
            };
            if seed == seeds.len() {
                let conjugate = |&g| {
                    if vanishes {
                        Complex::zero(precision)
                    } else {
                        projector.entry(g, i, j)
                    }
                };
                seeds.push(
                    group
                        .elements
                        .par_iter()
                        .with_min_len(16)
                        .map(conjugate)
                        .collect(),
                );
            }
            for &(l, g) in &multipliers {
                let shift = if vanishes { 0 } else { g };
                entries[(member.glue(i, l * j % s) % d) as usize].get_or_insert_with(|| Element {
                    seed,
                    shift: group.shape.coordinates(shift),
                });
            }
            stage.advance(1)?;
        }

        let root = |power: u64| -> Vec<Complex> {
            group
                .elements
                .iter()
                .map(|&g| ghost.roots()[(ring.determinant(g) * power % tt) as usize].clone())
                .collect()
        };
        let mut overlaps: Vec<Vec<Complex>> = divisors(tt)
            .into_iter()
            .filter(|&e| e < tt)
            .map(root)
            .collect();
        for j in group.unit_generators().into_iter().chain(columns) {
            monitor.check()?;
            for e in divisors(t) {
                let f = |&g| ghost.f(ring.act(g, [e % t, 0]), g.l, g.l * j % s);
                overlaps.push(group.elements.par_iter().with_min_len(16).map(f).collect());
            }
        }
        Ok(Self {
            seeds,
            entries: entries.into_iter().flatten().collect(),
            root: root(1),
            overlaps,
        })
    }
}

/// The projector applied to a vector that the units modulo s fix, which settles the phase of the fiducial.
///
/// That vector is |pivot, 0⟩, or Σ_l |pivot, l⟩ if the projector annihilates column 0.
struct Projector<'a> {
    member: &'a Member,
    group: &'a Group,
    ghost: &'a Ghost,
    bra: Vec<Complex>,
    pivot: u64,
    /// bra · D_q† ket_j for each j and q.
    pairs: Vec<OnceLock<Complex>>,
}

impl<'a> Projector<'a> {
    fn new(
        member: &'a Member,
        group: &'a Group,
        ghost: &'a Ghost,
        precision: Precision,
    ) -> Result<Self> {
        let pivot = |bra: &[Complex]| bra.iter().position(|z| !is_negligible(z, precision));
        let mut bra = ghost.bra(0).to_vec();
        if pivot(&bra).is_none() {
            group.units().for_each(|l| {
                bra.iter_mut()
                    .zip(ghost.bra(l))
                    .for_each(|(sum, z)| *sum += z)
            });
        }
        let pivot = pivot(&bra)
            .ok_or_else(|| Error::failed("no fixed vector settles the phase", precision))?
            as u64;
        let pairs = vec![OnceLock::new(); (member.s * member.tt * member.tt) as usize];
        Ok(Self {
            member,
            group,
            ghost,
            bra,
            pivot,
            pairs,
        })
    }

    /// The image under g of entry (i, j), which is Σ ⟨i|D_q|pivot⟩ · bra · D_q† ket_j over the q with q₁ = i − pivot.
    fn entry(&self, g: crate::galois::Element, i: u64, j: u64) -> Complex {
        let (Member { s, t, tt, .. }, ring) = (*self.member, self.group.ring());
        let (j, power) = (g.l * j % s, ring.determinant(g) as usize);
        Complex::dot((0..t).map(|q2| {
            let q = [(i + t - self.pivot) % t, q2];
            let (phase, q) = (
                self.member.phase_exponent(q, self.pivot) * power % tt as usize,
                ring.act(g, q),
            );
            // With one column, the ghost has these in a table.
            let pair = || {
                if s == 1 {
                    self.ghost.f(q, 0, 0)
                } else {
                    self.ghost.pair(q, &self.bra, j)
                }
            };
            (
                &self.ghost.roots()[phase],
                self.pairs[((j * tt + q[0]) * tt + q[1]) as usize].get_or_init(pair),
            )
        }))
    }
}
