//! Polynomials modulo p: lists of residues that start with the constant term.

use super::Field;

pub(crate) fn evaluate(field: &Field, f: &[u64], x: u64) -> u64 {
    f.iter()
        .rev()
        .fold(0, |sum, &c| field.add(field.mul(sum, x), c))
}

pub(crate) fn derivative(field: &Field, f: &[u64]) -> Vec<u64> {
    (1..f.len())
        .map(|i| field.mul(f[i], field.word(i as u64)))
        .collect()
}

/// The coefficient of xⁿ in the product.
fn coefficient(field: &Field, f: &[u64], g: &[u64], n: usize) -> u64 {
    let (low, high) = ((n + 1).saturating_sub(g.len()), f.len().min(n + 1));
    if low < high {
        field.dot(
            f[low..high]
                .iter()
                .zip(g[n + 1 - high..=n - low].iter().rev()),
        )
    } else {
        0
    }
}

/// The remainder modulo a monic polynomial, with no leading zeros.
fn remainder(field: &Field, mut f: Vec<u64>, monic: &[u64]) -> Vec<u64> {
    let n = monic.len() - 1;
    // From the top down, f[n..] turns into the quotient and f[..n] into the remainder.
    for i in (0..f.len()).rev() {
        f[i] = field.sub(
            f[i],
            coefficient(field, f.get(n..).unwrap_or(&[]), &monic[..n], i),
        );
    }
    f.truncate(n);
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    f
}

fn product(field: &Field, f: &[u64], g: &[u64], monic: &[u64]) -> Vec<u64> {
    let length = (f.len() + g.len()).saturating_sub(1);
    remainder(
        field,
        (0..length).map(|n| coefficient(field, f, g, n)).collect(),
        monic,
    )
}

fn power(field: &Field, base: &[u64], exponent: u64, monic: &[u64]) -> Vec<u64> {
    (0..=exponent.ilog2())
        .rev()
        .fold(vec![field.one], |power, bit| {
            let square = product(field, &power, &power, monic);
            if exponent >> bit & 1 == 1 {
                product(field, &square, base, monic)
            } else {
                square
            }
        })
}

/// The monic greatest common divisor of f − xⁿ and a monic polynomial.
fn common_factor(field: &Field, mut f: Vec<u64>, n: usize, monic: &[u64]) -> Vec<u64> {
    f.resize(f.len().max(n + 1), 0);
    f[n] = field.sub(f[n], field.one);
    let mut divisor = monic.to_vec();
    loop {
        let rest = remainder(field, f, &divisor);
        let Some(scale) = rest.last().and_then(|&top| field.invert(top)) else {
            return divisor;
        };
        f = std::mem::replace(
            &mut divisor,
            rest.iter().map(|&c| field.mul(c, scale)).collect(),
        );
    }
}

/// Whether a monic polynomial is irreducible. Every irreducible factor of degree i would divide x^(pⁱ) − x.
pub(crate) fn is_irreducible(field: &Field, monic: &[u64]) -> bool {
    let mut frobenius = vec![0, field.one];
    (0..(monic.len() - 1) / 2).all(|_| {
        frobenius = power(field, &frobenius, field.p, monic);
        common_factor(field, frobenius.clone(), 1, monic).len() == 1
    })
}

/// A root of a monic polynomial with distinct linear factors. It gives up on any other, and rarely on such a one.
pub(crate) fn find_root(field: &Field, monic: &[u64]) -> Option<u64> {
    let mut factor = monic.to_vec();
    for a in 1..64 {
        // (r + a)^((p − 1)/2) is 1 for about half of the roots r, and −1 for the rest.
        let signs = power(field, &[field.word(a), field.one], field.p / 2, &factor);
        if product(field, &signs, &signs, &factor) != [field.one] {
            return None;
        }
        let part = common_factor(field, signs, 0, &factor);
        match part.len() {
            1 => {}
            2 => return Some(field.sub(0, part[0])),
            _ => factor = part,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every monic polynomial of this degree.
    fn all(field: Field, degree: u32) -> impl Iterator<Item = Vec<u64>> {
        let digits = move |n: u64| {
            (0..=degree)
                .map(|i| field.word(n / field.p.pow(i) % field.p))
                .collect()
        };
        (field.p.pow(degree)..2 * field.p.pow(degree)).map(digits)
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
