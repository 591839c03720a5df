//! A small normal element from large ones.
//!
//! Every trace in the file has the bits of all the axes' elements, and the primes of the proof grow
//! with those too. A trace of overlaps is as large as the largest ghost, but the field has integers
//! of about a dozen bits.
//!
//! Write an integer z of the field as the list of the traces of z times each conjugate of a normal
//! x. That list is exact, and as long as z is large. So the numbers of the pool, with their
//! conjugates and their multiples by ω, give a lattice of integer vectors, whose short vectors are
//! small z.
//!
//! 1. Find the lists, and write each trace as two short coordinates.
//! 2. Reduce the lattice that they span.
//! 3. Choose a short list that belongs to a normal z.
//! 4. Solve for z.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use real_quadratic::Integer;
use sic_exact::multiplet::Table;
use sic_precision::{BallVector, Complex, Real};
use weyl_heisenberg::Monitor;

use super::lll::Lattice;
use super::number::Conjugates;
use super::traces::Traces;
use crate::Result;
use crate::exact::table::pack;
use crate::flip::{Fourier, log2_largest};
use crate::groups::cyclic_product;
use crate::numbers::QuadraticValues;

/// The reduction's time grows with the fourth power of the degree. Past this it costs more than it
/// saves.
const MAX_DEGREE: usize = 16;

/// A longer vector is left out, so that the reduction has room in 128 bits.
const MAX_ENTRY_BITS: u64 = 110;

/// The sums of basis vectors that are tried.
const TRIALS: usize = 200;

/// The most basis vectors in one of those sums.
const MOST_TERMS: usize = 6;

/// The nearest power of the unit is found by rounding down after adding this. With ½ a z that is
/// the root of a power of the unit would lie on the boundary, and with 0 one that is such a power.
const ROUNDING_OFFSET: f64 = 0.4;

/// A term of the DFT of a short vector counts as zero below this share of the vector's length.
const ZERO: f64 = 1e-6;

/// Whether an element of a field of this degree is shrunk.
pub(super) fn is_worthwhile(degree: usize) -> bool {
    degree <= MAX_DEGREE
}

/// A normal element that is smaller than x, or else x. `pool` holds integers of the same field.
pub(super) fn shrink(x: &Conjugates, pool: &[Conjugates], traces: &Traces) -> Result<Conjugates> {
    if !is_worthwhile(x.len()) {
        return Ok(x.clone());
    }

    // Step 1. Many traces in the pool vanish. Products fill the lattice up, but are longer, and so
    // come last.
    let products = [x.times_conjugate(0), x.times_conjugate(1)];
    let generators: Vec<&Conjugates> = [x].into_iter().chain(pool).chain(&products).collect();
    let table = pack(&listed_traces(&generators, x, traces)?);

    // Step 2.
    let Some(lattice) = reduced_lattice(&table, x.len(), traces.monitor())? else {
        return Ok(x.clone());
    };

    // Step 3. The coordinates (r, s) stand for the trace rα + sβ.
    let numbers = QuadraticValues::new(traces.order(), traces.precision())?;
    let [alpha, beta] = table
        .basis
        .map(|[a, b]| numbers.of(&Integer::new(traces.order(), a, b)));
    let Some(short) = shortest_normal(&lattice.basis(), [alpha.to_f64(), beta.to_f64()]) else {
        return Ok(x.clone());
    };

    // Step 4.
    let mut list = Vec::new();
    for pair in short.chunks_exact(2) {
        let r = Real::from_bigint(&pair[0].into(), traces.precision());
        let s = Real::from_bigint(&pair[1].into(), traces.precision());
        list.push(Real::dot([(&r, &alpha), (&s, &beta)]));
    }
    let unit = numbers.of(&traces.order().fundamental_unit()?);
    near_one(with_traces(&list, x, traces.monitor())?, &unit)
}

/// The lattice of the table's lists of n traces and of their rotations, if it can be reduced.
///
/// Lists that are too long for the reduction are left out, even if that leaves none.
fn reduced_lattice(table: &Table, n: usize, monitor: &Monitor) -> Result<Option<Lattice>> {
    let mut lattice = Lattice::default();
    for list in table.coordinates.chunks_exact(n) {
        monitor.check()?;
        let entries: Option<Vec<i128>> = list.as_flattened().iter().map(short_integer).collect();
        let Some(mut entries) = entries else {
            continue;
        };
        // A conjugate of z has the same traces, in a rotated order.
        for _ in 0..n {
            entries.rotate_left(2);
            if !lattice.add(entries.clone()) {
                return Ok(None);
            }
        }
    }
    Ok(Some(lattice))
}

fn short_integer(integer: &BigInt) -> Option<i128> {
    if integer.bits() > MAX_ENTRY_BITS {
        return None;
    }
    integer.to_i128()
}

/// Σ_j z_j x_(j+g) for each g, where z is each of these numbers, and then ω times it.
fn listed_traces(
    numbers: &[&Conjugates],
    x: &Conjugates,
    traces: &Traces,
) -> Result<Vec<[BigInt; 2]>> {
    let omega = Integer::new(traces.order(), 0, 1);
    let mut lists = Vec::new();
    for z in numbers {
        let sums: Vec<Real> = (0..x.len()).map(|g| z.correlation(x, g)).collect();
        let accuracy = z.accuracy.times(x.accuracy).summed(x.len());
        let list = traces.recognise(&sums, accuracy)?;
        lists.extend_from_slice(&list);
        for [a, b] in list {
            let multiple = Integer::new(traces.order(), a, b).times(&omega)?;
            let (a, b) = multiple.coefficients();
            lists.push([a.clone(), b.clone()]);
        }
    }
    Ok(lists)
}

/// The shortest normal one among some sums of a few basis vectors. The shortest of all lie in
/// smaller fields.
fn shortest_normal(vectors: &[&[i128]], values: [f64; 2]) -> Option<Vec<i128>> {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut best = None;
    let mut least = f64::INFINITY;
    for trial in 0..TRIALS {
        let mut sum = vec![0; vectors.first()?.len()];
        for _ in 0..=trial % MOST_TERMS {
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
fn with_traces(list: &[Real], x: &Conjugates, monitor: &Monitor) -> Result<Conjugates> {
    let n = x.len();
    let precision = list[0].precision();
    let fourier = Fourier::new(&cyclic_product(&[n]), precision, monitor)?;
    let products = fourier.spectrum_of_reals(list)?;
    let divisors = fourier.spectrum_of_reals(&x.values)?;
    let mut quotients = Vec::new();
    for (product, divisor) in products.iter().zip(&divisors) {
        quotients.push(product * divisor.recip()?);
    }
    // The quotients are Z(−k), so the forward transform gives n·z.
    let scaled = fourier.forward(BallVector::from_complex(&quotients, precision))?;
    let values = scaled.to_complex().into_iter().map(|z| z.re / n as i64);

    // The smallest divisor has the largest relative error.
    let sizes = divisors.iter().map(Complex::log2_abs);
    let smallest = sizes.fold(f64::INFINITY, f64::min);
    let rounding = -(precision.to_bits() as f64);
    let relative_error = (x.accuracy.summed(n).error - smallest).max(rounding);
    let error = log2_largest(&scaled) + relative_error;
    Ok(Conjugates::new(values.collect(), error))
}

/// z times the power of a unit that brings it nearest to 1. That only moves bits to the side of
/// the SICs.
fn near_one(z: Conjugates, unit: &Real) -> Result<Conjugates> {
    let power = (z.accuracy.size / unit.log2_abs() + ROUNDING_OFFSET).floor() as i64;
    let base = if power > 0 {
        unit.recip()?
    } else {
        unit.clone()
    };
    let factor = base.pow(power.unsigned_abs());
    let values = z.values.iter().map(|value| value * &factor).collect();
    let error = z.accuracy.error + factor.log2_abs();
    Ok(Conjugates::new(values, error))
}
