//! Primes that split completely in a solution's field, which its proof computes modulo.
//!
//! Few primes split completely, so testing primes at random would be slow. But the field is
//! conjectured to lie in a ray class field of the quadratic field. By class field theory, a prime
//! splits there if it is the norm of a totally positive number that is 1 modulo the conductor. So
//! such numbers are listed, and their norms are tested. The proof checks that each prime splits.

use num_integer::Integer;
use sic_exact::multiplet::Draft;
use zd_matrix::arith::is_prime;

use crate::member::{Member, modulus};

/// Primes p between 2⁵⁹ and 2⁶⁰ for the proof of a member of the family, each with a residue for φ.
///
/// The field lies in the ray class field of conductor d′ and both real places. The primes are the
/// norms of the totally positive u + vφ that are a power of the unit φ² modulo d′.
pub(super) fn split_primes(member: &Member) -> impl Iterator<Item = (u64, u64)> {
    // With 0 ≤ v < u the norm u² + uv − v² lies between u² and 5u²/4. So it has 60 bits for u in
    // this range.
    const LEAST_U: u64 = 760_000_000;
    const MOST_U: u64 = 960_000_000;

    let conductor = member.s * member.tt;
    let step = conductor as usize;
    // The proof's transforms have this length, a power of two, and need its roots of unity.
    let length = (2 * member.d).next_power_of_two();

    // (a + bφ)φ² = (a + b) + (a + 2b)φ.
    let units = std::iter::successors(Some([1, 0]), move |&[a, b]: &[u64; 2]| {
        Some([(a + b) % conductor, (a + 2 * b) % conductor])
    });
    let numbers = units.take(member.period()).flat_map(move |[a, b]| {
        let first_u = LEAST_U.next_multiple_of(conductor) + a;
        (first_u..MOST_U)
            .step_by(step)
            .flat_map(move |u| (conductor + b..u).step_by(step).map(move |v| [u, v]))
    });
    numbers.filter_map(move |[u, v]| {
        let norm = u * u + v * (u - v);
        if norm & (length - 1) != 1 || !is_prime(norm) {
            return None;
        }
        // u + vφ = 0 modulo one of the two primes above its norm.
        let field = modulus(norm);
        let phi = field.mul(norm - u, field.inverse(v)?);
        Some((norm, phi))
    })
}

/// Distinct primes between 2⁵⁹ and 2⁶⁰ for the proof of a multiplet whose order has conductor f.
///
/// Its fields lie in the ray class field of conductor m = d′f and both real places. The primes are
/// the norms of the totally positive a + b√D that are 1 modulo m.
pub(crate) fn multiplet_primes(draft: &Draft, conductor: u64) -> impl Iterator<Item = u64> + use<> {
    // With a in this range and b√D below the bound, a² − Db² has 60 bits, and no two a + b√D
    // differ by a unit.
    const LEAST_A: u64 = 13 << 26;
    const MOST_A: u64 = 1 << 30;
    const MOST_ROOT: u64 = 1 << 28;

    let d = draft.dimension as u64;
    let m = d * (2 - d % 2) * conductor;
    let discriminant = draft.discriminant;
    // The proof needs roots of unity of the order m, and of the degree of each axis.
    let degrees = draft.axes.iter().map(|axis| axis.degree as u64);
    let exponent = degrees.fold(m, |exponent, degree| exponent.lcm(&degree));

    let first_a = LEAST_A.next_multiple_of(m) + 1;
    let most_b = MOST_ROOT / (discriminant.isqrt() + 1);
    let norms = (m..most_b).step_by(m as usize).flat_map(move |b| {
        let rational_parts = (first_a..MOST_A).step_by(m as usize);
        rational_parts.map(move |a| a * a - discriminant * b * b)
    });
    norms.filter(move |&p| p % exponent == 1 && is_prime(p))
}
