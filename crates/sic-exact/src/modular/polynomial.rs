//! Polynomials modulo p: lists of words that start with the constant term.
//!
//! Both searches here rest on greatest common divisors with polynomials whose factors are known.
//! x^(pⁱ) − x is the product of the monic irreducible polynomials whose degree divides i, which
//! gives a test of irreducibility. (x + a)^((p − 1)/2) − 1 has half of all residues as roots, which
//! splits a polynomial with linear factors. Such high powers are only ever formed modulo the
//! polynomial in hand.

use super::Field;

/// The search for a root tries the shifts a below this. Each about halves the roots that are left,
/// and there are at most 2⁷.
const SHIFTS: u64 = 64;

/// f(x), by Horner's rule.
pub(crate) fn evaluate(field: &Field, f: &[u64], x: u64) -> u64 {
    let mut sum = 0;
    for &coefficient in f.iter().rev() {
        sum = field.add(field.mul(sum, x), coefficient);
    }
    sum
}

pub(crate) fn derivative(field: &Field, f: &[u64]) -> Vec<u64> {
    (1..f.len())
        .map(|i| field.mul(f[i], field.word(i as u64)))
        .collect()
}

/// Whether f is zero at x, and its derivative is not.
pub(crate) fn is_simple_root(field: &Field, f: &[u64], x: u64) -> bool {
    evaluate(field, f, x) == 0 && evaluate(field, &derivative(field, f), x) != 0
}

/// Whether a monic polynomial is irreducible.
///
/// Otherwise it has an irreducible factor of a degree i up to half its own, and that divides
/// x^(pⁱ) − x.
pub(crate) fn is_irreducible(field: &Field, monic: &[u64]) -> bool {
    let degree = monic.len() - 1;
    // x^(pⁱ), starting from x.
    let mut frobenius = vec![0, field.one];
    for _ in 0..degree / 2 {
        frobenius = power(field, &frobenius, field.p, monic);
        let common = gcd(field, minus_monomial(field, &frobenius, 1), monic);
        if common.len() != 1 {
            return false;
        }
    }
    true
}

/// A root of a monic polynomial with distinct linear factors.
///
/// It may give up on any other polynomial, and rarely does on such a one.
pub(crate) fn find_root(field: &Field, monic: &[u64]) -> Option<u64> {
    let mut factor = monic.to_vec();
    for a in 1..SHIFTS {
        // (r + a)^((p − 1)/2) is 1 for about half of the roots r, and −1 for the rest.
        let signs = power(field, &[field.word(a), field.one], field.p / 2, &factor);
        if product(field, &signs, &signs, &factor) != [field.one] {
            return None;
        }
        let part = gcd(field, minus_monomial(field, &signs, 0), &factor);
        let degree = part.len() - 1;
        match degree {
            0 => {}
            1 => return Some(field.sub(0, part[0])),
            _ => factor = part,
        }
    }
    None
}

/// The coefficient of xⁿ in the product of f and g.
fn coefficient(field: &Field, f: &[u64], g: &[u64], n: usize) -> u64 {
    // The i for which both f_i and g_(n−i) exist.
    let start = (n + 1).saturating_sub(g.len());
    let end = f.len().min(n + 1);
    if start >= end {
        return 0;
    }
    let descending = g[n + 1 - end..=n - start].iter().rev();
    field.dot(f[start..end].iter().zip(descending))
}

/// The remainder modulo a monic polynomial, with no leading zeros.
fn remainder(field: &Field, mut f: Vec<u64>, monic: &[u64]) -> Vec<u64> {
    let n = monic.len() - 1;
    // From the top down, f[n..] turns into the quotient and f[..n] into the remainder. Each
    // coefficient needs only those of the quotient that lie above it, which are final.
    for i in (0..f.len()).rev() {
        let quotient = f.get(n..).unwrap_or(&[]);
        let excess = coefficient(field, quotient, &monic[..n], i);
        f[i] = field.sub(f[i], excess);
    }
    f.truncate(n);
    while f.last() == Some(&0) {
        f.pop();
    }
    f
}

/// fg modulo a monic polynomial.
fn product(field: &Field, f: &[u64], g: &[u64], monic: &[u64]) -> Vec<u64> {
    let length = (f.len() + g.len()).saturating_sub(1);
    let whole = (0..length).map(|n| coefficient(field, f, g, n)).collect();
    remainder(field, whole, monic)
}

/// A positive power modulo a monic polynomial.
fn power(field: &Field, base: &[u64], exponent: u64, monic: &[u64]) -> Vec<u64> {
    let mut power = vec![field.one];
    for bit in (0..=exponent.ilog2()).rev() {
        power = product(field, &power, &power, monic);
        if (exponent >> bit) & 1 == 1 {
            power = product(field, &power, base, monic);
        }
    }
    power
}

/// f − xⁿ.
fn minus_monomial(field: &Field, f: &[u64], n: usize) -> Vec<u64> {
    let mut difference = f.to_vec();
    difference.resize(f.len().max(n + 1), 0);
    difference[n] = field.sub(difference[n], field.one);
    difference
}

/// The monic greatest common divisor of any polynomial and a monic one, by Euclid's algorithm.
fn gcd(field: &Field, mut dividend: Vec<u64>, monic: &[u64]) -> Vec<u64> {
    let mut divisor = monic.to_vec();
    loop {
        let rest = remainder(field, dividend, &divisor);
        let Some(scale) = rest.last().and_then(|&top| field.invert(top)) else {
            return divisor;
        };
        dividend = divisor;
        divisor = rest.iter().map(|&c| field.mul(c, scale)).collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every monic polynomial of this degree.
    fn all(field: Field, degree: u32) -> impl Iterator<Item = Vec<u64>> {
        // Their coefficients are the digits, in base p, of the numbers that begin with a 1.
        let first = field.p.pow(degree);
        (first..2 * first).map(move |n| {
            let digits = (0..=degree).map(|i| n / field.p.pow(i) % field.p);
            digits.map(|digit| field.word(digit)).collect()
        })
    }

    #[test]
    fn irreducible_polynomials_are_as_many_as_gauss_counted() {
        let field = Field::new(11, 4).unwrap();
        for (degree, count) in [
            (2, (121 - 11) / 2),
            (3, (1331 - 11) / 3),
            (4, (14641 - 121) / 4),
        ] {
            assert_eq!(
                all(field, degree)
                    .filter(|f| is_irreducible(&field, f))
                    .count(),
                count
            );
        }
    }

    #[test]
    fn roots_are_roots() {
        let field = Field::new(19, 5).unwrap();
        let found: Vec<_> = all(field, 3)
            .filter_map(|f| Some(evaluate(&field, &f, find_root(&field, &f)?)))
            .collect();
        assert!(found.len() > 500 && found.iter().all(|&value| value == 0));
    }
}
