//! The reduced forms with a small first coefficient, of which every cycle has one.
//!
//! A reduced form has |ac| < D/4, and its c is −a of the form before it. So one of any two
//! neighbours has a < √D/2. For such an a, each solution of b² ≡ D modulo 4a gives exactly one
//! reduced form. With b = δ + 2t the congruence is t² + δt + N(ω) ≡ 0 modulo a, and its roots
//! follow from those modulo smaller numbers.

use fib_lucas::arith::{crt, gcd, sqrt_mod_prime};

use crate::{Form, Order};

/// Whether a reduced form is among the [`small_forms`].
pub(crate) fn is_small(form: Form) -> bool {
    2 * form.a <= form.order().root_floor()
}

/// All primitive reduced forms with a < √D/2, by increasing a and then decreasing b.
pub(crate) fn small_forms(order: Order) -> Vec<Form> {
    let root = order.root_floor();
    let mut forms = Vec::new();
    for (a, roots) in (0..).zip(roots_up_to(order, root as usize / 2)) {
        let first = forms.len();
        for t in roots {
            let residue = order.trace_of_omega() + 2 * t as i64;
            // The largest b below √D with this residue, which makes the form reduced.
            let b = root - (root - residue).rem_euclid(2 * a);
            let form = Form::completed(order, a, b);
            if gcd(gcd(a as u64, b as u64), form.c.unsigned_abs()) == 1 {
                forms.push(form);
            }
        }
        forms[first..].sort_unstable_by_key(|form| -form.b);
    }
    forms
}

/// The roots of ω's polynomial modulo each a from 0 to `largest`, with none listed for 0.
fn roots_up_to(order: Order, largest: usize) -> Vec<Vec<u64>> {
    let prime_factors = prime_factors_up_to(largest);
    let mut roots = vec![Vec::new(), vec![0]];
    for (a, &prime) in prime_factors.iter().enumerate().skip(2) {
        let mut power = prime;
        while (a / power).is_multiple_of(prime) {
            power *= prime;
        }
        // The formula for a prime divides by 2, so 2 itself is lifted from the root modulo 1.
        let found = if power < a {
            glued(&roots[power], power, &roots[a / power], a / power)
        } else if prime < a || prime == 2 {
            lifted(order, &roots[a / prime], a / prime, a)
        } else {
            modulo_odd_prime(order, prime as u64)
        };
        roots.push(found);
    }
    roots
}

/// A prime factor of each number from 2 to `largest`, at its own index: Eratosthenes' sieve.
fn prime_factors_up_to(largest: usize) -> Vec<usize> {
    let mut factors: Vec<usize> = (0..=largest).collect();
    for prime in 2..=largest.isqrt() {
        if factors[prime] == prime {
            for multiple in (prime * prime..=largest).step_by(prime) {
                factors[multiple] = prime;
            }
        }
    }
    factors
}

/// The roots modulo a product of coprime numbers, by the Chinese remainder theorem.
fn glued(first: &[u64], first_modulus: usize, second: &[u64], second_modulus: usize) -> Vec<u64> {
    let mut roots = Vec::with_capacity(first.len() * second.len());
    for &x in first {
        for &y in second {
            let congruences = [(x, first_modulus as u64), (y, second_modulus as u64)];
            roots.push(crt(&congruences).expect("the moduli are coprime").0);
        }
    }
    roots
}

/// The roots modulo `modulus` that lie above the given ones modulo its `divisor`.
fn lifted(order: Order, roots: &[u64], divisor: usize, modulus: usize) -> Vec<u64> {
    let mut found = Vec::new();
    for &root in roots {
        for t in (root as i64..modulus as i64).step_by(divisor) {
            let value = t * t + order.trace_of_omega() * t + order.norm_of_omega();
            if value % modulus as i64 == 0 {
                found.push(t as u64);
            }
        }
    }
    found
}

/// t = (±√D − δ)/2.
fn modulo_odd_prime(order: Order, prime: u64) -> Vec<u64> {
    let Ok(Some(root)) = sqrt_mod_prime(order.discriminant(), prime) else {
        return Vec::new();
    };
    let minus_trace = prime - order.trace_of_omega() as u64;
    let half = prime.div_ceil(2);
    let mut roots = vec![(minus_trace + root) * half % prime];
    if root != 0 {
        roots.push((minus_trace + prime - root) * half % prime);
    }
    roots
}
