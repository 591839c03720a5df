//! Primes that split completely in the solution's field.

use num_integer::Integer;
use sic_exact::multiplet::Draft;
use zd_matrix::arith::is_prime;

use crate::member::{Member, modulus};

/// Primes p between 2⁵⁹ and 2⁶⁰ that suit the proof's transforms, each with a residue for φ.
///
/// The field lies in the ray class field of conductor d′ and both real places. There a prime splits if it is the norm
/// of a totally positive u + vφ that is a power of φ² modulo d′.
pub(super) fn split_primes(member: &Member) -> impl Iterator<Item = (u64, u64)> {
    let (conductor, mask) = (member.s * member.tt, (2 * member.d).next_power_of_two() - 1);
    let units = std::iter::successors(Some((1, 0)), move |(a, b)| {
        Some(((a + b) % conductor, (a + 2 * b) % conductor))
    });
    // With 0 ≤ v < u the norm u² + uv − v² lies between u² and 5u²/4.
    let (low, high) = (760_000_000u64.next_multiple_of(conductor), 960_000_000);
    let rows = units.take(member.period()).flat_map(move |(a, b)| {
        (low + a..high)
            .step_by(conductor as usize)
            .map(move |u| (u, (conductor + b..u).step_by(conductor as usize)))
    });
    rows.flat_map(move |(u, vs)| {
        let norms = vs
            .map(move |v| (u * u + v * (u - v), v))
            .filter(move |&(p, _)| p & mask == 1 && is_prime(p));
        norms.filter_map(move |(p, v)| Some((p, modulus(p).mul(p - u, modulus(p).inverse(v)?))))
    })
}

/// Distinct primes between 2⁵⁹ and 2⁶⁰ for the proof of a multiplet, whose order has this conductor f.
///
/// Its fields lie in the ray class field of conductor m = d′f and both real places. There a prime splits if it is the
/// norm of a totally positive a + b√D that is 1 modulo m.
pub(crate) fn multiplet_primes(draft: &Draft, conductor: u64) -> impl Iterator<Item = u64> + use<> {
    // With a in this range and b√D below the bound, a² − Db² has 60 bits, and no two a + b√D differ by a unit.
    const LEAST_A: u64 = 13 << 26;
    const MOST_A: u64 = 1 << 30;
    const MOST_ROOT: u64 = 1 << 28;

    let d = draft.dimension as u64;
    let m = d * (2 - d % 2) * conductor;
    let discriminant = draft.discriminant;
    let degrees = draft.axes.iter().map(|axis| axis.degree as u64);
    let exponent = degrees.fold(m, |exponent, degree| exponent.lcm(&degree));
    let multiples = (m..MOST_ROOT / (discriminant.isqrt() + 1)).step_by(m as usize);
    let norms = multiples.flat_map(move |b| {
        let rationals = (LEAST_A.next_multiple_of(m) + 1..MOST_A).step_by(m as usize);
        rationals.map(move |a| a * a - discriminant * b * b)
    });
    norms.filter(move |&p| p % exponent == 1 && is_prime(p))
}
