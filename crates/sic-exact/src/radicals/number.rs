//! Exact arithmetic in a small field.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::draft::{Axis, Draft, Element};
use crate::group::Group;

/// A list of numbers a + bφ over one positive denominator, in lowest terms: the coordinates of a number in some basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    pub(crate) top: Vec<Golden>,
    pub(crate) bottom: BigInt,
}

impl Number {
    pub(crate) fn new(top: Vec<Golden>, bottom: BigInt) -> Self {
        let parts = top.iter().flat_map(|c| <[_; 2]>::from(c.coefficients()));
        let common =
            parts.fold(bottom.abs(), |common, n| common.gcd(&(n % &common))) * bottom.signum();
        let reduced = |(a, b): (&BigInt, &BigInt)| Golden::new(a / &common, b / &common);
        Self {
            top: top.iter().map(Golden::coefficients).map(reduced).collect(),
            bottom: bottom / &common,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.top.iter().all(Zero::is_zero)
    }

    /// Σ c_m v_m, where the c_m are this number's coordinates.
    pub(crate) fn combine(&self, vectors: &[Self]) -> Self {
        let terms = || self.top.iter().zip(vectors).filter(|(c, _)| !c.is_zero());
        let bottom = terms().fold(BigInt::one(), |bottom, (_, v)| bottom.lcm(&v.bottom));
        let mut top = vec![Golden::zero(); vectors[0].top.len()];
        for (c, v) in terms() {
            let c = c * Golden::from(&bottom / &v.bottom);
            top.iter_mut()
                .zip(&v.top)
                .filter(|(_, x)| !x.is_zero())
                .for_each(|(sum, x)| *sum = &c * x + &*sum);
        }
        Self::new(top, bottom * &self.bottom)
    }

    pub(crate) fn scaled(&self, top: impl Into<Golden>, bottom: impl Into<BigInt>) -> Self {
        Self {
            top: vec![top.into()],
            bottom: bottom.into(),
        }
        .combine(std::slice::from_ref(self))
    }

    /// This number plus `factor` times the other.
    pub(crate) fn plus(&self, factor: i64, other: &Self) -> Self {
        Self::new(vec![Golden::one(), factor.into()], BigInt::one())
            .combine(&[self.clone(), other.clone()])
    }
}

/// The field of a draft, in the basis of monomials in its generators.
pub(crate) struct Algebra<'a> {
    draft: &'a Draft,
    group: Group,
    /// The traces of the monomials down to Q(φ).
    traces: Vec<Number>,
    /// For each axis, the images of the monomials under σ.
    automorphisms: Vec<Vec<Number>>,
    pub(crate) delta: Number,
}

impl<'a> Algebra<'a> {
    /// The algebra, unless some P′(x) has no inverse.
    pub(crate) fn new(draft: &'a Draft) -> Option<Self> {
        let (group, delta) = (draft.group(), Number::new(Vec::new(), BigInt::one()));
        let mut algebra = Self {
            draft,
            group,
            traces: Vec::new(),
            automorphisms: Vec::new(),
            delta,
        };
        let monomials = algebra.multiples(&algebra.one());
        for monomial in &monomials {
            let diagonal = algebra
                .multiples(monomial)
                .into_iter()
                .enumerate()
                .map(|(m, row)| row.top[m].clone());
            algebra.traces.push(Number::new(
                vec![diagonal.fold(Golden::zero(), |sum, c| sum + c)],
                BigInt::one(),
            ));
        }
        algebra.delta = algebra.one();
        for (
            a,
            Axis {
                polynomial,
                automorphism,
            },
        ) in draft.axes.iter().enumerate()
        {
            let slope: Vec<Golden> = (1..)
                .zip(&polynomial[1..])
                .map(|(m, c)| c * Golden::from(m))
                .collect();
            let slope = algebra.polynomial(a, &slope);
            let image = algebra.mul(
                &algebra.polynomial(a, automorphism),
                &algebra.inverse(&slope)?,
            );
            let powers = algebra.powers(&image, automorphism.len());
            let moved = |m| {
                let mut shift = algebra.group.shift(m);
                let power = std::mem::take(&mut shift[a]);
                algebra.mul(&monomials[algebra.group.index(&shift)], &powers[power])
            };
            algebra
                .automorphisms
                .push((0..monomials.len()).map(moved).collect());
            algebra.delta = algebra.mul(&algebra.delta, &slope);
        }
        Some(algebra)
    }

    pub(crate) fn one(&self) -> Number {
        self.polynomial(0, &[Golden::one()])
    }

    /// The distance between the positions of 1 and x_a.
    fn stride(&self, a: usize) -> usize {
        self.draft.axes[a + 1..].iter().map(Axis::degree).product()
    }

    /// A polynomial in x_a of less than its degree.
    pub(crate) fn polynomial(&self, a: usize, coefficients: &[Golden]) -> Number {
        let mut top = vec![Golden::zero(); self.group.order()];
        top.iter_mut()
            .step_by(self.stride(a))
            .zip(coefficients)
            .for_each(|(place, c)| *place = c.clone());
        Number {
            top,
            bottom: BigInt::one(),
        }
    }

    /// The products of y with all monomials.
    fn multiples(&self, y: &Number) -> Vec<Number> {
        let mut multiples = vec![y.clone()];
        for m in 1..self.group.order() {
            let a = self
                .group
                .shift(m)
                .iter()
                .position(|&power| power > 0)
                .expect("only the first monomial is 1");
            let (p, stride) = (&self.draft.axes[a].polynomial, self.stride(a));
            let (lower, n) = (&multiples[m - stride].top, p.len() - 1);
            let top = (0..lower.len()).map(|i| {
                let power = i / stride % n;
                let overflow = &lower[i + (n - 1 - power) * stride] * &p[power];
                if power == 0 {
                    -overflow
                } else {
                    &lower[i - stride] - overflow
                }
            });
            multiples.push(Number {
                top: top.collect(),
                bottom: y.bottom.clone(),
            });
        }
        multiples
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
    pub(crate) fn trace_form(&self, y: &Number) -> Vec<Number> {
        self.multiples(y)
            .iter()
            .map(|product| product.combine(&self.traces))
            .collect()
    }

    /// The inverse, by the recurrence of Faddeev and LeVerrier.
    pub(crate) fn inverse(&self, y: &Number) -> Option<Number> {
        let (mut cofactor, multiples) = (self.one(), self.multiples(y));
        for k in 1..self.group.order() {
            let product = cofactor.combine(&multiples);
            cofactor = product.plus(
                -1,
                &product
                    .combine(&self.traces)
                    .combine(&[self.one().scaled(1, k)]),
            );
        }
        let Number { top, bottom } = cofactor.combine(&multiples);
        (!top[0].is_zero())
            .then(|| cofactor.scaled(top[0].conjugate() * Golden::from(bottom), top[0].norm()))
    }

    /// σ_a applied so many times.
    pub(crate) fn conjugate(&self, y: &Number, a: usize, times: usize) -> Number {
        (0..times).fold(y.clone(), |y, _| y.combine(&self.automorphisms[a]))
    }

    pub(crate) fn elements(&self, elements: &[Element]) -> Option<Vec<Number>> {
        let over_delta = self.multiples(&self.inverse(&self.delta)?);
        let value = |element: &Element| {
            let seed = Number::new(self.draft.seeds[element.seed].clone(), BigInt::one())
                .combine(&over_delta);
            element
                .shift
                .iter()
                .enumerate()
                .fold(seed, |y, (a, &times)| self.conjugate(&y, a, times))
        };
        Some(elements.iter().map(value).collect())
    }
}
