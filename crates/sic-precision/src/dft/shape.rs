//! Choosing how to decompose a length, and the bounds that follow. `analysis.md` derives them.
//!
//! A composite length is split by a fixed rule. For a prime, the defining sum and Rader's method
//! with several paddings are compared by a count of their real products.

use num_integer::Integer;

use crate::Bound;

/// What the sums and copies of one pass cost for each entry, in real products.
const PASS_COST: usize = 1;

/// The real products in a complex one.
const COMPLEX_PRODUCT_COST: usize = 4;

/// How a transform is made of shorter ones.
pub(super) struct Shape {
    pub(super) len: usize,
    pub(super) method: Method,
}

pub(super) enum Method {
    /// The defining sum, for 1, 2, 4 or an odd length.
    Direct,
    /// Transforms of the first length, then of the second. Twiddles come between unless the lengths
    /// are coprime.
    Split(Box<Shape>, Box<Shape>),
    /// For a prime p, a cyclic convolution of length p − 1, or of at least 2p − 3 with padding.
    Rader(Box<Shape>),
}

impl Shape {
    pub(super) fn cheapest(len: usize) -> Self {
        if matches!(len, 1..=5 | 7) {
            return Self::direct(len);
        }
        let prime = least_prime_factor(len);
        if prime == len {
            Self::of_prime(len)
        } else {
            Self::of_composite(len, prime)
        }
    }

    fn direct(len: usize) -> Self {
        Self {
            len,
            method: Method::Direct,
        }
    }

    fn of_prime(len: usize) -> Self {
        let mut best = Self::direct(len);
        for inner_len in smooth_lengths(2 * len - 3).into_iter().chain([len - 1]) {
            let rader = Self {
                len,
                method: Method::Rader(Box::new(Self::cheapest(inner_len))),
            };
            if rader.cost() < best.cost() {
                best = rader;
            }
        }
        best
    }

    /// Splits off the whole power of the least `prime`, since coprime factors need no twiddles. A
    /// prime power loses one factor at a time, or two if they are 2s.
    fn of_composite(len: usize, prime: usize) -> Self {
        let mut power = prime;
        while (len / power).is_multiple_of(prime) {
            power *= prime;
        }
        let first_len = if power < len {
            power
        } else if prime == 2 {
            4
        } else {
            prime
        };
        let first = Box::new(Self::cheapest(first_len));
        let second = Box::new(Self::cheapest(len / first_len));
        Self {
            len,
            method: Method::Split(first, second),
        }
    }

    /// The time of a transform, in real products.
    fn cost(&self) -> usize {
        let products = match &self.method {
            Method::Direct if self.len.is_power_of_two() => 0,
            Method::Direct => (self.len - 1).saturating_pow(2),
            Method::Split(first, second) => {
                let twiddles = if coprime(first, second) {
                    0
                } else {
                    (first.len - 1) * (second.len - 1)
                };
                let transforms = second.len * first.cost() + first.len * second.cost();
                transforms + COMPLEX_PRODUCT_COST * twiddles
            }
            Method::Rader(inner) => 2 * inner.cost() + COMPLEX_PRODUCT_COST * inner.len,
        };
        PASS_COST * self.len + products
    }

    /// E: the most that rounding moves an output, if it moves one complex product by at most
    /// `product`.
    pub(super) fn error(&self, product: Bound) -> Bound {
        match &self.method {
            Method::Direct if self.len.is_power_of_two() => Bound::ZERO,
            Method::Direct => product * (self.len / 2).into(),
            Method::Split(first, second) => {
                let twiddle = if coprime(first, second) {
                    Bound::ZERO
                } else {
                    product
                };
                (first.error(product) + twiddle) * second.len.into() + second.error(product)
            }
            Method::Rader(inner) => {
                let error = inner.error(product);
                (self.kernel_size(inner) * error + product) * inner.len.into() + error
            }
        }
    }

    /// G: for inputs of modulus at most X, no computed value exceeds G·(X + E).
    pub(super) fn growth(&self) -> Bound {
        match &self.method {
            Method::Direct => self.len.into(),
            Method::Split(first, second) => first.growth().max(second.growth() * first.len.into()),
            Method::Rader(inner) => {
                inner.growth() * (self.kernel_size(inner) * (self.len - 1).into() + Bound::ONE)
            }
        }
    }

    /// κ: a bound on the transformed kernel of Rader's convolution, divided by its length.
    fn kernel_size(&self, inner: &Self) -> Bound {
        if inner.len != self.len - 1 {
            return Bound::ONE;
        }
        // With no padding, each entry is a Gauss sum, of modulus at most √p.
        let over_len = Bound::new((inner.len as f64).recip().next_up(), 0);
        Bound::from(self.len).sqrt() * over_len
    }
}

pub(super) fn coprime(first: &Shape, second: &Shape) -> bool {
    first.len.gcd(&second.len) == 1
}

fn least_prime_factor(n: usize) -> usize {
    (2..=n.isqrt())
        .find(|&factor| n.is_multiple_of(factor))
        .unwrap_or(n)
}

/// For each odd part that divides 3³·5²·7, the least length from `least` on that has it.
fn smooth_lengths(least: usize) -> Vec<usize> {
    let odd_parts = [1, 3, 9, 27]
        .into_iter()
        .flat_map(|a| [a, 5 * a, 25 * a])
        .flat_map(|a| [a, 7 * a]);
    odd_parts
        .map(|odd| odd * least.div_ceil(odd).next_power_of_two())
        .collect()
}
