//! A small normal element from large ones.
//!
//! Every trace in the file has the bits of all the axes' elements, and the primes of the proof grow with those too. A
//! trace of overlaps is as large as the largest ghost, but the field has integers of about a dozen bits.
//!
//! Write an integer z of the field as the list of the traces of z times each conjugate of a normal x. That list is exact,
//! and as long as z is large. So the numbers of the pool, with their conjugates and their multiples by ω, give a lattice
//! of integer vectors, whose short vectors are small z.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use real_quadratic::Integer;
use sic_precision::{BallDft, BallVector, Complex, Real};

use super::lll::Lattice;
use super::normal::spectrum;
use super::number::Conjugates;
use super::traces::Traces;
use crate::Result;
use crate::exact::table::pack;
use crate::numbers::QuadraticValues;

/// The reduction's time grows with the fourth power of the degree. Past this it costs more than it saves.
const MAX_DEGREE: usize = 16;

/// A longer vector is left out, so that the reduction has room in 128 bits.
const MAX_ENTRY_BITS: u64 = 110;

/// The sums of basis vectors that are tried.
const TRIALS: usize = 200;

/// A term of the DFT of a short vector counts as zero below this share of the vector's length.
const ZERO: f64 = 1e-6;

pub(super) fn is_worthwhile(degree: usize) -> bool {
    degree <= MAX_DEGREE
}

/// A normal element that is smaller than x, or else x. `pool` holds integers of the same field.
pub(super) fn shrink(x: &Conjugates, pool: &[Conjugates], traces: &Traces) -> Result<Conjugates> {
    let n = x.len();
    if !is_worthwhile(n) {
        return Ok(x.clone());
    }
    // Many traces in the pool vanish. Products fill the lattice up, but are longer, and so come last.
    let products = [0, 1].map(|g| x.times_conjugate(g));
    let generators = [x].into_iter().chain(pool).chain(&products);
    let table = pack(&listed_traces(generators, x, traces)?);
    let mut lattice = Lattice::default();
    for list in table.coordinates.chunks_exact(n) {
        traces.monitor().check()?;
        let Some(mut entries) = short_integers(list.as_flattened()) else {
            continue;
        };
        // A conjugate of z has the same traces, in a rotated order.
        for _ in 0..n {
            entries.rotate_left(2);
            if !lattice.add(entries.clone()) {
                return Ok(x.clone());
            }
        }
    }

    let numbers = QuadraticValues::new(traces.order(), traces.precision())?;
    let basis = table
        .basis
        .map(|[a, b]| numbers.of(&Integer::new(traces.order(), a, b)));
    let Some(short) = shortest_normal(&lattice.basis(), basis.each_ref().map(Real::to_f64)) else {
        return Ok(x.clone());
    };
    let mut list = Vec::new();
    for pair in short.chunks_exact(2) {
        let [r, s] = [pair[0], pair[1]].map(|c| Real::from_bigint(&c.into(), traces.precision()));
        list.push(Real::dot([(&r, &basis[0]), (&s, &basis[1])]));
    }
    let unit = numbers.of(&traces.order().fundamental_unit()?);
    near_one(with_traces(list, x)?, &unit)
}

fn short_integers(integers: &[BigInt]) -> Option<Vec<i128>> {
    let short = |integer: &BigInt| {
        integer
            .to_i128()
            .filter(|_| integer.bits() <= MAX_ENTRY_BITS)
    };
    integers.iter().map(short).collect()
}

/// Σ_j z_j x_(j+g) for each g, where z is each of these numbers, and then ω times it.
fn listed_traces<'a>(
    numbers: impl Iterator<Item = &'a Conjugates>,
    x: &Conjugates,
    traces: &Traces,
) -> Result<Vec<[BigInt; 2]>> {
    let omega = Integer::new(traces.order(), 0, 1);
    let mut lists = Vec::new();
    for z in numbers {
        let sums = (0..x.len()).map(|g| Real::dot(z.from(0).zip(x.from(g))));
        let accuracy = z.accuracy.times(x.accuracy).summed(x.len());
        let list = traces.recognise(&sums.collect::<Vec<_>>(), accuracy)?;
        lists.extend_from_slice(&list);
        for [a, b] in list {
            let multiple = Integer::new(traces.order(), a, b).times(&omega)?;
            let (a, b) = multiple.coefficients();
            lists.push([a.clone(), b.clone()]);
        }
    }
    Ok(lists)
}

/// The shortest normal one among some sums of a few basis vectors. The shortest of all lie in smaller fields.
fn shortest_normal(vectors: &[&[i128]], values: [f64; 2]) -> Option<Vec<i128>> {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut best = None;
    let mut least = f64::INFINITY;
    for trial in 0..TRIALS {
        let mut sum = vec![0; vectors.first()?.len()];
        for _ in 0..=trial % 6 {
            let vector = vectors[rng.random_range(0..vectors.len())];
            let sign = if rng.random() { 1 } else { -1 };
            for (total, entry) in sum.iter_mut().zip(vector) {
                *total += sign * entry;
            }
        }
        let length: f64 = sum.iter().map(|&entry| (entry as f64).powi(2)).sum();
        if length < least && is_normal(&sum, values) {
            least = length;
            best = Some(sum);
        }
    }
    best
}

/// Whether the DFT of the numbers rα + sβ has no zero, given α and β.
fn is_normal(coordinates: &[i128], [alpha, beta]: [f64; 2]) -> bool {
    let pairs = coordinates.chunks_exact(2);
    let terms: Vec<f64> = pairs
        .map(|pair| pair[0] as f64 * alpha + pair[1] as f64 * beta)
        .collect();
    let n = terms.len();
    let length: f64 = terms.iter().map(|term| term.abs()).sum();
    (0..=n / 2).all(|k| {
        let phases = (0..n).map(|j| Complex64::cis(TAU * (j * k) as f64 / n as f64));
        let sum: Complex64 = phases.zip(&terms).map(|(phase, term)| phase * term).sum();
        sum.norm() > ZERO * length
    })
}

/// The z for which Σ_j z_j x_(j+g) is entry g of the list. The list's DFT is Z(−k) X(k).
fn with_traces(list: Vec<Real>, x: &Conjugates) -> Result<Conjugates> {
    let n = x.len();
    let precision = list[0].precision();
    let dft = BallDft::new(n, precision)?;
    let products = spectrum(&dft, &Conjugates::new(list, x.accuracy.error))?.to_complex();
    let divisors = spectrum(&dft, x)?.to_complex();
    let mut quotients = Vec::new();
    for (product, divisor) in products.iter().zip(&divisors) {
        quotients.push(product * divisor.recip()?);
    }
    let mut z = BallVector::from_complex(&quotients, precision);
    dft.forward(&mut z, &mut Vec::new())?;
    let values = z.to_complex().into_iter().map(|z| z.re / n as i64);

    let smallest = divisors
        .iter()
        .map(Complex::log2_abs)
        .fold(f64::INFINITY, f64::min);
    let relative_error = (x.accuracy.summed(n).error - smallest).max(-(precision.to_bits() as f64));
    let size = z.max_abs().log10() * std::f64::consts::LOG2_10;
    Ok(Conjugates::new(values.collect(), size + relative_error))
}

/// z times the power of a unit that brings it nearest to 1. That only moves bits to the side of the SICs.
fn near_one(z: Conjugates, unit: &Real) -> Result<Conjugates> {
    // The offset keeps a z that is itself a power of the unit, or the root of one, off the boundary.
    let power = (z.accuracy.size / unit.log2_abs() + 0.4).floor() as i64;
    let base = if power > 0 {
        unit.recip()?
    } else {
        unit.clone()
    };
    let factor = base.pow(power.unsigned_abs());
    let values = z.values.iter().map(|value| value * &factor).collect();
    Ok(Conjugates::new(
        values,
        z.accuracy.error + factor.log2_abs(),
    ))
}
