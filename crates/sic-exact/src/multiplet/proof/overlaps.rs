//! The checks on the stored values y modulo one prime.

use std::collections::HashSet;

use fib_lucas::arith::gcd;
use weyl_heisenberg::Monitor;

use crate::modular::{Dft, Field, Roots};
use crate::multiplet::ExactMultiplet;
use crate::multiplet::draft::doubled;
use crate::multiplet::permutation::{Permutation, Place};
use crate::{Check, Result};

/// A τ of order d′ for which y(k) = τᵏ + τ⁻ᵏ for all k.
pub(super) fn check_cosines(
    multiplet: &ExactMultiplet,
    field: Field,
    values: &[u64],
) -> Result<u64> {
    let order = doubled(multiplet.dimension());
    let root = Roots::new(field, order).expect("d′ divides p − 1");
    let powers = field.geometric(field.one, root.of_unity());
    let powers: Vec<u64> = powers.take(order).collect();
    let cosines = &values[multiplet.places.cosine(0).position()..];
    let mut units = (1..order).filter(|&unit| gcd(unit as u64, order as u64) == 1);
    let found = units.find(|unit| {
        cosines.iter().enumerate().all(|(k, &cosine)| {
            let exponent = k * unit % order;
            cosine == field.add(powers[exponent], powers[(order - exponent) % order])
        })
    });
    found.map(|unit| powers[unit]).ok_or_else(|| {
        Check::RootOfUnity.fails(format!(
            "modulo {}, the cosines are not those of a root of unity of order {order}",
            field.p
        ))
    })
}

/// y(c, 0) = d + 1, and y(c, p) y(c, −p) = d + 1 for p ≠ 0.
pub(super) fn check_moduli(
    multiplet: &ExactMultiplet,
    field: Field,
    values: &[u64],
    negation: &Permutation,
) -> Result<()> {
    let expected = field.word(multiplet.dimension() as u64 + 1);
    let points = multiplet.places.points();
    for (class, own) in by_class(multiplet, values).enumerate() {
        // The origin comes first.
        Check::Overlaps.require(own[0] == expected, || {
            format!("modulo {}, class {class} has the wrong trace", field.p)
        })?;
        for (position, &value) in own.iter().enumerate().skip(1) {
            let opposite = negation.apply(Place::stored(class * points.len() + position));
            let opposite = field.negated_if(values[opposite.position()], opposite.is_negated());
            Check::Overlaps.require(field.mul(value, opposite) == expected, || {
                format!(
                    "modulo {}, the overlap of class {class} at {:?} has the wrong modulus",
                    field.p, points[position]
                )
            })?;
        }
    }
    Ok(())
}

/// Σ_p y(c, p) D_p has rank one, for each class c.
pub(super) fn check_ranks(
    multiplet: &ExactMultiplet,
    field: Field,
    values: &[u64],
    tau: u64,
    monitor: &Monitor,
) -> Result<()> {
    let d = multiplet.dimension();
    let mut dft = Dft::new(field, field.mul(tau, tau), d);
    let powers: Vec<u64> = field.geometric(field.one, tau).take(doubled(d)).collect();
    let mut bands = vec![0; d * d];
    for (class, own) in by_class(multiplet, values).enumerate() {
        monitor.check()?;
        let rows = multiplet.places.plane().chunks_exact(d);
        for (u, (band, row)) in bands.chunks_exact_mut(d).zip(rows).enumerate() {
            // The entry at (j + u, j) is Σ_v y(u, v) τ^(uv + 2vj). With u ≡ 2h + e modulo d′, the
            // factor τ^(uv) is τ^(ev) and a shift of j by h. Only an even d needs e = 1.
            let (half, excess) = match (u % 2, d % 2) {
                (1, 1) => ((u + d) / 2, 0),
                (parity, _) => (u / 2, parity),
            };
            for ((entry, place), &power) in band.iter_mut().zip(row).zip(&powers) {
                *entry = field.negated_if(own[place.position()], place.is_negated());
                if excess == 1 {
                    *entry = field.mul(*entry, power);
                }
            }
            dft.transform(band);
            band.rotate_left(half);
        }
        Check::Rank.require(has_rank_one(field, d, &bands), || {
            format!(
                "modulo {}, the overlaps of class {class} are not those of a vector",
                field.p
            )
        })?;
    }
    Ok(())
}

/// Whether the matrix that has its entry (j + u, j) at ud + j is a column times a row, with a
/// diagonal that is not zero.
fn has_rank_one(field: Field, d: usize, bands: &[u64]) -> bool {
    let Some(pivot) = bands[..d].iter().position(|&entry| entry != 0) else {
        return false;
    };
    let scale = field.invert(bands[pivot]).expect("the pivot is not zero");
    // The column is listed twice, so that each band meets a slice of it.
    let column = (0..2 * d).map(|i| entry(bands, d, i % d, pivot));
    let column: Vec<u64> = column.collect();
    let row = (0..d).map(|j| field.mul(entry(bands, d, pivot, j), scale));
    let row: Vec<u64> = row.collect();
    bands.chunks_exact(d).enumerate().all(|(u, band)| {
        let products = column[u..].iter().zip(&row).map(|(&x, &y)| field.mul(x, y));
        products.eq(band.iter().copied())
    })
}

/// The entry (i, j) of a matrix that is stored by bands.
fn entry(bands: &[u64], d: usize, i: usize, j: usize) -> u64 {
    bands[(d + i - j) % d * d + j]
}

/// The sums Σ_p y(c, p)^d′ all differ. Neither a step nor a displacement changes such a sum, so the
/// SICs differ.
pub(super) fn check_distinct(
    multiplet: &ExactMultiplet,
    field: Field,
    values: &[u64],
) -> Result<()> {
    let order = doubled(multiplet.dimension()) as u64;
    let mut sums = HashSet::new();
    for own in by_class(multiplet, values) {
        // Only an even d has signs, and then the power is even.
        let powers: Vec<u64> = own.iter().map(|&y| field.pow(y, order)).collect();
        let plane = multiplet.places.plane().iter();
        sums.insert(plane.fold(0, |sum, place| field.add(sum, powers[place.position()])));
    }
    Check::Distinct.require(sums.len() == multiplet.classes(), || {
        format!(
            "modulo {}, two classes have the same invariant, and may be one SIC",
            field.p
        )
    })
}

fn by_class<'a>(multiplet: &ExactMultiplet, values: &'a [u64]) -> impl Iterator<Item = &'a [u64]> {
    let classes = values.chunks_exact(multiplet.places.points().len());
    classes.take(multiplet.classes())
}
