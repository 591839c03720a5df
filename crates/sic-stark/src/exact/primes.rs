//! Primes that split completely in the solution's field.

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
