//! Exact arithmetic in a small field, by linear algebra over Q(φ).
//!
//! The basis is that of the monomials in the generators, numbered like the elements of the group.
//! Multiplication by a number, an automorphism and the trace are all linear maps. Each is stored as
//! the list of its values on the monomials, to which [`Number::combine`] applies it.

use fib_lucas::Golden;
use num_traits::{One, Zero};

use super::number::Number;
use crate::draft::{Axis, Draft, Element};
use crate::group::Group;

/// The field of a draft.
pub(crate) struct Algebra<'a> {
    draft: &'a Draft,
    group: Group,
    /// The traces of the monomials down to Q(φ).
    traces: Vec<Number>,
    /// For each axis, the images of the monomials under σ.
    automorphisms: Vec<Vec<Number>>,
    /// δ, the product of the P′(x) over all axes.
    pub(crate) delta: Number,
}

impl<'a> Algebra<'a> {
    /// The algebra, unless some P′(x) has no inverse.
    pub(crate) fn new(draft: &'a Draft) -> Option<Self> {
        // Products need none of the tables. Inverses need the traces, and the rest needs inverses.
        let mut algebra = Self {
            draft,
            group: draft.group(),
            traces: Vec::new(),
            automorphisms: Vec::new(),
            delta: Number::integral(Vec::new()),
        };
        let monomials = algebra.multiples(&algebra.one());
        algebra.traces = monomials.iter().map(|y| algebra.trace_of(y)).collect();
        algebra.delta = algebra.one();
        for (a, axis) in draft.axes.iter().enumerate() {
            let slope = algebra.polynomial(a, &derivative(&axis.polynomial));
            let numerator = algebra.polynomial(a, &axis.automorphism);
            let image = algebra.mul(&numerator, &algebra.inverse(&slope)?);
            let automorphism = algebra.substituted(&monomials, a, &image);
            algebra.automorphisms.push(automorphism);
            algebra.delta = algebra.mul(&algebra.delta, &slope);
        }
        Some(algebra)
    }

    /// The degree over Q(φ).
    pub(super) fn degree(&self) -> usize {
        self.group.order()
    }

    pub(super) fn one(&self) -> Number {
        self.polynomial(0, &[Golden::one()])
    }

    /// x_a.
    pub(super) fn generator(&self, a: usize) -> Number {
        self.polynomial(a, &[Golden::zero(), Golden::one()])
    }

    pub(crate) fn mul(&self, y: &Number, z: &Number) -> Number {
        y.combine(&self.multiples(z))
    }

    /// 1, y, y², and so on.
    pub(crate) fn powers(&self, y: &Number, count: usize) -> Vec<Number> {
        std::iter::successors(Some(self.one()), |power| Some(self.mul(power, y)))
            .take(count)
            .collect()
    }

    /// The linear form z ↦ Tr(yz), as the values that it takes on the monomials.
    pub(super) fn trace_form(&self, y: &Number) -> Vec<Number> {
        self.multiples(y)
            .iter()
            .map(|product| product.combine(&self.traces))
            .collect()
    }

    /// The inverse, by the recurrence of Faddeev and LeVerrier.
    ///
    /// From c₁ = 1, put c_{k+1} = y c_k − Tr(y c_k)/k. That is Horner's rule for the characteristic
    /// polynomial of y. So in a field of degree n, y c_n is the norm of y, up to its sign.
    pub(crate) fn inverse(&self, y: &Number) -> Option<Number> {
        let times_y = self.multiples(y);
        let mut cofactor = self.one();
        for k in 1..self.degree() {
            let product = cofactor.combine(&times_y);
            let trace = product.combine(&self.traces);
            let trace_over_k = trace.combine(&[self.one().scaled(1, k)]);
            cofactor = product.minus(&trace_over_k);
        }
        let norm = cofactor.combine(&times_y);
        let top = &norm.coordinates[0];
        if top.is_zero() {
            return None;
        }
        // In Q(φ), the inverse of a number is its conjugate over its norm.
        let multiplier = top.conjugate() * Golden::from(norm.denominator);
        Some(cofactor.scaled(multiplier, top.norm()))
    }

    /// σ_a applied so many times.
    pub(super) fn conjugate(&self, y: &Number, a: usize, times: usize) -> Number {
        let mut image = y.clone();
        for _ in 0..times {
            image = image.combine(&self.automorphisms[a]);
        }
        image
    }

    /// The number σ^g(Y/δ) of each element.
    pub(crate) fn elements(&self, elements: &[Element]) -> Option<Vec<Number>> {
        let over_delta = self.multiples(&self.inverse(&self.delta)?);
        let mut numbers = Vec::new();
        for element in elements {
            let numerator = Number::integral(self.draft.seeds[element.seed].clone());
            let mut number = numerator.combine(&over_delta);
            for (a, &times) in element.shift.iter().enumerate() {
                number = self.conjugate(&number, a, times);
            }
            numbers.push(number);
        }
        Some(numbers)
    }

    /// The distance between the positions of 1 and x_a.
    fn stride(&self, a: usize) -> usize {
        self.draft.axes[a + 1..].iter().map(Axis::degree).product()
    }

    /// A polynomial in x_a of less than its degree.
    fn polynomial(&self, a: usize, coefficients: &[Golden]) -> Number {
        let stride = self.stride(a);
        let mut coordinates = vec![Golden::zero(); self.degree()];
        for (m, coefficient) in coefficients.iter().enumerate() {
            coordinates[m * stride] = coefficient.clone();
        }
        Number::integral(coordinates)
    }

    /// The products of y with all monomials, which need not be in lowest terms.
    fn multiples(&self, y: &Number) -> Vec<Number> {
        let mut multiples = vec![y.clone()];
        for m in 1..self.degree() {
            // Each monomial is an earlier one times a generator.
            let exponents = self.group.shift(m);
            let a = exponents
                .iter()
                .position(|&exponent| exponent > 0)
                .expect("only the first monomial is 1");
            multiples.push(self.times_generator(&multiples[m - self.stride(a)], a));
        }
        multiples
    }

    /// y x_a. Each exponent of x_a rises by one, and x_aⁿ is replaced by −Σ_{m<n} P_m x_a^m.
    fn times_generator(&self, y: &Number, a: usize) -> Number {
        let axis = &self.draft.axes[a];
        let n = axis.degree();
        let stride = self.stride(a);
        let mut coordinates = Vec::with_capacity(y.coordinates.len());
        for i in 0..y.coordinates.len() {
            let exponent = i / stride % n;
            let leading = &y.coordinates[i + (n - 1 - exponent) * stride];
            let overflow = leading * &axis.polynomial[exponent];
            coordinates.push(match exponent {
                0 => -overflow,
                _ => &y.coordinates[i - stride] - overflow,
            });
        }
        Number {
            coordinates,
            denominator: y.denominator.clone(),
        }
    }

    /// The trace of a monomial, which is that of the matrix of multiplication by it.
    fn trace_of(&self, monomial: &Number) -> Number {
        let mut trace = Golden::zero();
        for (m, row) in self.multiples(monomial).iter().enumerate() {
            trace = trace + &row.coordinates[m];
        }
        Number::integral(vec![trace])
    }

    /// Each monomial with `image` in place of x_a.
    fn substituted(&self, monomials: &[Number], a: usize, image: &Number) -> Vec<Number> {
        let powers = self.powers(image, self.draft.axes[a].degree());
        let mut images = Vec::new();
        for m in 0..monomials.len() {
            let exponent = self.group.shift(m)[a];
            let other_factors = &monomials[m - exponent * self.stride(a)];
            images.push(self.mul(other_factors, &powers[exponent]));
        }
        images
    }
}

fn derivative(polynomial: &[Golden]) -> Vec<Golden> {
    (1..polynomial.len())
        .map(|m| &polynomial[m] * Golden::from(m as i64))
        .collect()
}
