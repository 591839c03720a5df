//! The DFT of a short sequence modulo p, for a length that divides p − 1.
//!
//! With n = rs, write the index of a term as a + rb. Sums over b come first, and depend only on the
//! frequency modulo s. Sums over a follow (Cooley and Tukey, 1965). That takes n(r + s) products,
//! of which whole sums share one reduction, so at these lengths further levels would gain nothing.

use super::Field;

/// A plan for the sums Σ_j x_j ζ^(jk).
pub(crate) struct Dft {
    field: Field,
    r: usize,
    s: usize,
    /// ζ^(rbk) at `[k][b]`, for k < s.
    inner: Vec<u64>,
    /// ζ^(ak) at `[k][a]`, for k < n.
    outer: Vec<u64>,
    /// The sums over b, at `[k][a]`.
    partial: Vec<u64>,
    /// The terms with one a.
    line: Vec<u64>,
}

impl Dft {
    /// The plan for a length up to 256, and a ζ with ζⁿ = 1.
    pub(crate) fn new(field: Field, zeta: u64, n: usize) -> Self {
        // The nearer r and s are to each other, the fewer the products.
        let s = (1..=n.isqrt())
            .rfind(|&s| n.is_multiple_of(s))
            .expect("1 is a divisor");
        let r = n / s;
        let powers: Vec<u64> = field.geometric(field.one, zeta).take(n).collect();
        Self {
            field,
            r,
            s,
            inner: power_table(&powers, (0..n).step_by(r), s),
            outer: power_table(&powers, 0..n, r),
            partial: vec![0; n],
            line: vec![0; s],
        }
    }

    /// Replaces a sequence by its transform.
    pub(crate) fn transform(&mut self, values: &mut [u64]) {
        let field = self.field;
        // The sums over b.
        for a in 0..self.r {
            for (b, term) in self.line.iter_mut().enumerate() {
                *term = values[a + self.r * b];
            }
            for (k, powers) in self.inner.chunks_exact(self.s).enumerate() {
                self.partial[k * self.r + a] = field.dot_lists(&self.line, powers);
            }
        }
        // The sums over a.
        let partial = self.partial.chunks_exact(self.r).cycle();
        let rows = self.outer.chunks_exact(self.r).zip(partial);
        for (value, (powers, sums)) in values.iter_mut().zip(rows) {
            *value = field.dot_lists(powers, sums);
        }
    }
}

/// For each of `steps`, the first `width` powers of ζ^step.
fn power_table(powers: &[u64], steps: impl Iterator<Item = usize>, width: usize) -> Vec<u64> {
    let mut table = Vec::new();
    for step in steps {
        let mut exponent = 0;
        for _ in 0..width {
            table.push(powers[exponent]);
            exponent += step;
            if exponent >= powers.len() {
                exponent -= powers.len();
            }
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use super::super::Roots;
    use super::super::field::tests::first_field;
    use super::super::polynomial::evaluate;
    use super::*;

    #[test]
    fn it_evaluates_a_polynomial_at_the_roots_of_unity() {
        for n in (1..40).chain([97, 100, 251, 256]) {
            let field = first_field(((1 << 50) * n as u64 + 1..).step_by(n));
            let zeta = Roots::new(field, n).unwrap().of_unity();
            let values: Vec<u64> = (0..n as u64).map(|j| field.word(j * j * j + 7)).collect();
            let points = field.geometric(field.one, zeta).take(n);
            let expected: Vec<u64> = points.map(|x| evaluate(&field, &values, x)).collect();
            let mut transformed = values;
            Dft::new(field, zeta, n).transform(&mut transformed);
            assert_eq!(transformed, expected, "{n}");
        }
    }
}
