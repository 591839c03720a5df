//! The numbers of a solution, each as the array of its conjugates.
//!
//! In the diagonal basis of [`member`](crate::member), an entry of the vector has an inert index i
//! modulo t and a split index j modulo s. Each unit l modulo s gives a Galois automorphism that
//! takes entry (i, j) to entry (i, lj), and every j is a unit times a divisor of s. So only the
//! entries at those divisors are stored. They are the *sources*, which the format lists under
//! `seeds`, and each other entry is named as a conjugate of one.
//!
//! The entries are large, and would make poor generators of the field. So some small integers of
//! the field are computed too, for the [`pool`](super::pool) to choose from.

use sic_exact::draft::Element;
use sic_precision::{Complex, Precision};
use weyl_heisenberg::Monitor;

use super::group::Group;
use super::projector::Projector;
use crate::Result;
use crate::ghost::Ghost;
use crate::member::{Member, modulus};
use crate::numbers::is_negligible;
use crate::work::Stage;

/// Numbers of the ghost. Their conjugates are in the order of [`Group::elements`].
pub(super) struct Conjugates {
    /// The entries (i, j) for j | s, up to a common factor. Those that are zero share one source.
    pub(super) sources: Vec<Vec<Complex>>,
    /// Every entry as a conjugate of a source.
    pub(super) entries: Vec<Element>,
    /// ζ = e^{2πi/t′}.
    pub(super) root_of_unity: Vec<Complex>,
    /// Powers of ζ, and some of the f(q, 1, j): small integers that generate the field.
    pub(super) small_integers: Vec<Vec<Complex>>,
}

impl Conjugates {
    pub(super) fn new(
        member: &Member,
        group: &Group,
        ghost: &Ghost,
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<Self> {
        let Member { d, s, t, .. } = *member;
        let columns = source_columns(member);
        let total = columns.len() * t as usize;
        let stage = Stage::begin(monitor, "conjugates of the entries", total)?;
        let projector = Projector::new(member, group, ghost, precision)?;
        // Each unit l, with the place of its automorphism in the group.
        let multipliers: Vec<(u64, usize)> =
            group.units().map(|l| (l, group.multiplier(l))).collect();

        let mut sources = Vec::new();
        let mut zero_source = None;
        let mut entries = vec![None; d as usize];
        for &j in &columns {
            for i in 0..t {
                // Find the source for entry (i, j), or add it.
                let vanishes = is_negligible(&ghost.ket(j)[i as usize], precision);
                let mut source = sources.len();
                if !vanishes {
                    sources.push(group.tabulate(&|g| projector.entry(g, i, j)));
                } else if let Some(earlier) = zero_source {
                    source = earlier;
                } else {
                    zero_source = Some(source);
                    sources.push(vec![Complex::zero(precision); group.shape.order()]);
                }

                // Name each entry (i, lj) by the first automorphism that reaches it.
                for &(l, automorphism) in &multipliers {
                    let index = member.glue(i, l * j % s) % d;
                    let shift = if vanishes { 0 } else { automorphism };
                    entries[index as usize].get_or_insert_with(|| Element {
                        seed: source,
                        shift: group.shape.coordinates(shift),
                    });
                }
                stage.advance(1)?;
            }
        }

        Ok(Self {
            sources,
            entries: entries.into_iter().flatten().collect(),
            root_of_unity: power_of_zeta(member, group, ghost, 1),
            small_integers: small_integers(member, group, ghost, monitor)?,
        })
    }
}

fn divisors(n: u64) -> Vec<u64> {
    modulus(n).factorisation().divisors()
}

/// The split indices of the sources: the divisors of s, where s itself is 0.
fn source_columns(member: &Member) -> Vec<u64> {
    let s = member.s;
    divisors(s).into_iter().map(|j| j % s).collect()
}

/// The conjugates of ζ^`exponent`. The element g takes ζ to ζ^(det g).
fn power_of_zeta(member: &Member, group: &Group, ghost: &Ghost, exponent: u64) -> Vec<Complex> {
    let ring = group.ring();
    let mut conjugates = Vec::with_capacity(group.elements.len());
    for &g in &group.elements {
        let power = ring.determinant(g) * exponent % member.tt;
        conjugates.push(ghost.roots()[power as usize].clone());
    }
    conjugates
}

/// A root of unity of each order above 1 that divides t′, and then some [`Ghost::f`].
///
/// Those are the f((e, 0), 1, j), where e divides t, and j is a generator of the units modulo s or
/// a divisor of s. The element (g, l) takes f(q, 1, j) to f(gq, l, lj).
fn small_integers(
    member: &Member,
    group: &Group,
    ghost: &Ghost,
    monitor: &Monitor,
) -> Result<Vec<Vec<Complex>>> {
    let Member { s, t, tt, .. } = *member;
    let mut integers = Vec::new();
    for exponent in divisors(tt) {
        if exponent < tt {
            integers.push(power_of_zeta(member, group, ghost, exponent));
        }
    }

    let ring = group.ring();
    let mut columns = group.unit_generators();
    columns.extend(source_columns(member));
    for j in columns {
        monitor.check()?;
        for e in divisors(t) {
            let q = [e % t, 0];
            integers.push(group.tabulate(&|g| ghost.f(ring.act(g, q), g.l, g.l * j % s)));
        }
    }
    Ok(integers)
}
