//! The general path: flip one column of the projector, for any k.

use sic_precision::Complex;
use weyl_heisenberg::Monitor;
use zd_matrix::arith::gcd;

use crate::flip::Precisions;
use crate::galois::{Element, Galois, Ring};
use crate::ghost::Ghost;
use crate::member::{Member, modulus};
use crate::numbers::is_negligible;
use crate::seeds::{Seed, flip};
use crate::{Error, Result};

/// The flipped f(q, v, j) = ⟨v| Π D_q† |j⟩, where v is a vector of the split factor that the Galois group fixes.
///
/// The orbits of the labels (q, j) are those of ((e, 0), c) for the divisors e of t and c of s: one seed each.
pub(crate) struct General {
    member: Member,
    inert_divisors: Vec<u64>,
    split_divisors: Vec<u64>,
    seeds: Vec<Seed>,
    /// An inert index at which the bra is not zero on v.
    pivot: u64,
    /// The Galois element that makes the flip fix ζ.
    untwist: Element,
    roots: Vec<Complex>,
}

impl General {
    pub(crate) fn new(member: &Member, precisions: Precisions, monitor: &Monitor) -> Result<Self> {
        let Member { s, t, tt, .. } = *member;
        let (ghost, whole) = (
            Ghost::new(member, precisions.ghost, monitor)?,
            Galois::new(member),
        );
        let [inert_divisors, split_divisors] =
            [t, s].map(|n| modulus(n).factorisation().divisors());
        // v is the sum of the |j⟩ with one gcd(j, s): |0⟩, unless the ghost vanishes there.
        let anchor = |&class: &u64| {
            let columns = || {
                (0..s)
                    .step_by(class as usize)
                    .filter(|&j| gcd(j, s) == class)
            };
            let bra: Vec<Complex> = (0..t as usize)
                .map(|i| columns().map(|j| &ghost.bra(j)[i]).sum())
                .collect();
            bra.iter()
                .position(|z| !is_negligible(z, precisions.ghost))
                .map(|pivot| (bra, pivot as u64))
        };
        let anchor = split_divisors.iter().rev().find_map(anchor);
        let (bra, pivot) = anchor
            .ok_or_else(|| Error::failed("the ghost has no invariant column", precisions.ghost))?;

        let labels: Vec<_> = inert_divisors
            .iter()
            .flat_map(|&e| split_divisors.iter().map(move |&c| (e, c)))
            .collect();
        // For even q the sign of D_q is settled modulo t already.
        let ring = |&(e, c): &(u64, u64)| Ring {
            inert: if e.is_multiple_of(2) { t } else { tt } / e,
            split: s / c,
        };
        let rings = labels.iter().map(ring).chain([Ring {
            inert: tt,
            split: 1,
        }]);
        let groups = rings
            .map(|ring| Galois::quotient(ring, Galois::symmetry(member)))
            .collect();
        let ring = whole.ring();
        let conjugate = |place: usize, g: Element| {
            // The last seed is ζ, which tells which power of it the flip chose.
            let Some(&(e, c)) = labels.get(place) else {
                return Ok(ghost.roots()[ring.determinant(g) as usize].clone());
            };
            let q = ring.act(g, [e % tt, 0]);
            Ok(if s == 1 {
                ghost.f(q, 0, 0)
            } else {
                ghost.pair(q, &bra, g.l * c % s)
            })
        };
        let seeds = Seed::tabulate(groups, monitor, conjugate)?;
        drop(ghost);
        let seeds = flip(&whole, &seeds, precisions, ("general", member.d), monitor)?;

        let (roots, zeta) = (
            Complex::roots_of_unity(tt as usize, precisions.flipped),
            &seeds[labels.len()],
        );
        let fixes = |z: &Complex| is_negligible(&(z - &roots[1 % roots.len()]), precisions.flipped);
        let place = zeta.conjugates.iter().position(fixes);
        let place = place
            .ok_or_else(|| Error::failed("the flip lost the root of unity", precisions.ghost))?;
        let untwist = Element {
            l: 1,
            ..zeta.group.elements()[place]
        };
        Ok(Self {
            member: *member,
            inert_divisors,
            split_divisors,
            seeds,
            pivot,
            untwist,
            roots,
        })
    }

    /// Entry n of the fiducial in the diagonal frame, not normalised.
    pub(crate) fn entry(&self, n: u64) -> Complex {
        let Member { s, t, tt, .. } = self.member;
        let place = |divisors: &[u64], x| divisors.binary_search(&x).expect("a gcd is a divisor");
        let (q1, c) = ((n + t - self.pivot) % t, gcd(n % s, s));
        let term = |q2| {
            let e = gcd(gcd(q1, q2), t);
            let seed = &self.seeds[place(&self.inert_divisors, e) * self.split_divisors.len()
                + place(&self.split_divisors, c)];
            let ring = seed.group.ring();
            let g = ring.carrying([q1 / e, q2 / e]);
            let value = seed.at(Element {
                l: n % s / c,
                ..ring.times(g, self.untwist)
            });
            (
                value,
                &self.roots[self.member.phase_exponent([q1, q2], self.pivot) % tt as usize],
            )
        };
        Complex::dot((0..t).map(term).collect::<Vec<_>>())
    }
}
