//! The general path: flip one column of the projector, for any k.
//!
//! A SIC's projector is Π = |ψ⟩⟨ψ|, so Π applied to any vector is a multiple of ψ, and one column
//! is enough. In the diagonal basis of [`member`](crate::member), its entries are sums of roots of
//! unity times the numbers
//!
//! f(q, v, j) = tr(Π · D_q† ⊗ |v⟩⟨j|),
//!
//! up to a common factor. Here q is a point of the inert factor, j is a split index, and v is a
//! vector of the split factor that the Galois group fixes. These are algebraic integers, and the
//! element (g, l) of that group takes f(q, v, j) to f(gq, v, lj). The steps are:
//!
//! 1. Choose v, and an inert index, the *pivot*, at which the ghost's column is not zero.
//! 2. Every label (q, j) is an image of ((e, 0), c) for some divisors e of t and c of s. So each
//!    such pair gives one [`Source`], whose conjugates are read off the ghost.
//! 3. Flip them all, together with the root of unity ζ = e^{2πi/t′}.
//! 4. The flip may take ζ to another primitive root. Find the Galois element that brings it back.
//! 5. Sum the entries from the flipped f.

use sic_precision::{Complex, Precision};
use weyl_heisenberg::Monitor;
use zd_matrix::arith::gcd;

use crate::flip::Precisions;
use crate::galois::{Element, Galois, Ring};
use crate::ghost::Ghost;
use crate::member::{Member, modulus};
use crate::numbers::is_negligible;
use crate::sources::{Source, flip};
use crate::{Error, Result};

/// The flipped f(q, v, j).
pub(crate) struct General {
    member: Member,
    inert_divisors: Vec<u64>,
    split_divisors: Vec<u64>,
    /// One for each pair of divisors, with the split one fastest, and then ζ.
    sources: Vec<Source>,
    /// An inert index at which the bra is not zero on v.
    pivot: u64,
    /// The Galois element that makes the flip fix ζ.
    untwist: Element,
    /// The powers of ζ.
    roots: Vec<Complex>,
}

/// The ghost's bra applied to v, which leaves t entries, and one of them that is not zero.
struct Anchor {
    bra: Vec<Complex>,
    pivot: u64,
}

impl General {
    pub(crate) fn new(member: &Member, precisions: Precisions, monitor: &Monitor) -> Result<Self> {
        let ghost = Ghost::new(member, precisions.ghost, monitor)?;
        let inert_divisors = modulus(member.t).factorisation().divisors();
        let split_divisors = modulus(member.s).factorisation().divisors();

        // Step 1. The first v that is tried is |0⟩.
        let anchor = split_divisors
            .iter()
            .rev()
            .find_map(|&divisor| Anchor::new(member, &ghost, divisor, precisions.ghost))
            .ok_or_else(|| Error::failed("the ghost has no invariant column", precisions.ghost))?;

        // Step 2.
        let labels: Vec<_> = inert_divisors
            .iter()
            .flat_map(|&e| split_divisors.iter().map(move |&c| (e, c)))
            .collect();
        let sources = ghost_sources(member, &ghost, &anchor, &labels, monitor)?;
        drop(ghost);

        // Step 3.
        let whole = Galois::new(member);
        let sources = flip(&whole, &sources, precisions, ("general", member.d), monitor)?;

        // Step 4.
        let roots = Complex::roots_of_unity(member.tt as usize, precisions.flipped);
        let untwist = untwist(&sources[labels.len()], &roots[1 % roots.len()], precisions)?;
        Ok(Self {
            member: *member,
            inert_divisors,
            split_divisors,
            sources,
            pivot: anchor.pivot,
            untwist,
            roots,
        })
    }

    /// Entry n of the fiducial in the diagonal basis, not normalised: step 5.
    pub(crate) fn entry(&self, n: u64) -> Complex {
        let Member { s, t, tt, .. } = self.member;
        // The D_q that take the pivot to n are those with this q₁.
        let q1 = (n + t - self.pivot) % t;
        let c = gcd(n % s, s);
        let terms = (0..t).map(|q2| {
            let e = gcd(gcd(q1, q2), t);
            let source = self.source(e, c);
            // The element that takes the label ((e, 0), c) to (q, n).
            let ring = source.group.ring();
            let carrying = Element {
                l: n % s / c,
                ..ring.times(ring.carrying([q1 / e, q2 / e]), self.untwist)
            };
            let exponent = self.member.phase_exponent([q1, q2], self.pivot);
            (source.at(carrying), &self.roots[exponent % tt as usize])
        });
        Complex::dot(terms.collect::<Vec<_>>())
    }

    /// The source of the label ((e, 0), c).
    fn source(&self, e: u64, c: u64) -> &Source {
        let row = self.inert_divisors.binary_search(&e).expect("e divides t");
        let column = self.split_divisors.binary_search(&c).expect("c divides s");
        &self.sources[row * self.split_divisors.len() + column]
    }
}

impl Anchor {
    /// For v the sum of the |j⟩ with gcd(j, s) = `divisor`, unless the ghost vanishes there.
    fn new(member: &Member, ghost: &Ghost, divisor: u64, precision: Precision) -> Option<Self> {
        let Member { s, t, .. } = *member;
        let columns = (0..s)
            .step_by(divisor as usize)
            .filter(|&j| gcd(j, s) == divisor);
        let bra: Vec<Complex> = (0..t as usize)
            .map(|i| columns.clone().map(|j| &ghost.bra(j)[i]).sum())
            .collect();
        let pivot = bra.iter().position(|z| !is_negligible(z, precision))? as u64;
        Some(Self { bra, pivot })
    }
}

/// The ghost's f((e, 0), v, c) for each of the labels (e, c), and then ζ, each with its conjugates.
fn ghost_sources(
    member: &Member,
    ghost: &Ghost,
    anchor: &Anchor,
    labels: &[(u64, u64)],
    monitor: &Monitor,
) -> Result<Vec<Source>> {
    let Member { s, t, tt, .. } = *member;
    // A source depends on a Galois element only modulo these numbers.
    let mut rings = Vec::new();
    for &(e, c) in labels {
        // For even q the sign of D_q is settled modulo t already.
        let inert = if e.is_multiple_of(2) { t } else { tt };
        rings.push(Ring {
            inert: inert / e,
            split: s / c,
        });
    }
    rings.push(Ring {
        inert: tt,
        split: 1,
    });
    let groups = rings
        .into_iter()
        .map(|ring| Galois::quotient(ring, Galois::symmetry(member)))
        .collect();

    let ring = Ring {
        inert: tt,
        split: s,
    };
    Source::tabulate(groups, monitor, |place, g| {
        let Some(&(e, c)) = labels.get(place) else {
            return Ok(ghost.roots()[ring.determinant(g) as usize].clone());
        };
        let q = ring.act(g, [e % tt, 0]);
        Ok(if s == 1 {
            ghost.f(q, 0, 0)
        } else {
            ghost.pair(q, &anchor.bra, g.l * c % s)
        })
    })
}

/// The Galois element under which the flipped `source` of ζ is ζ again.
fn untwist(source: &Source, zeta: &Complex, precisions: Precisions) -> Result<Element> {
    let place = source
        .conjugates
        .iter()
        .position(|z| is_negligible(&(z - zeta), precisions.flipped))
        .ok_or_else(|| Error::failed("the flip lost the root of unity", precisions.ghost))?;
    Ok(Element {
        l: 1,
        ..source.group.elements()[place]
    })
}
