//! How a length is split, and what its transform then costs.
//!
//! Coprime factors come first, since Good and Thomas's method joins them with no products. A power
//! of a prime is split by Cooley and Tukey's. A prime p becomes a cyclic convolution by Rader's.
//! If p − 1 has large factors itself, padding that to a smoother length may be cheaper.

/// What the sums and carries of one pass cost for each entry, in real products of some twenty
/// digits.
const PASS_COST: f64 = 0.6;

/// The real products in a complex one.
const COMPLEX_COST: f64 = 4.0;

/// The odd parts of the lengths to which Rader's convolution may be padded.
const SMOOTH_PARTS: [usize; 8] = [1, 3, 5, 9, 15, 21, 45, 105];

/// The primes of those parts are never padded, or the search for a length would go round for ever.
const LARGEST_SMOOTH_PRIME: usize = 7;

#[derive(Clone, Copy)]
pub(super) enum Method {
    /// The lengths 1, 2 and 4.
    Direct,
    /// Transforms of this length, which is a power of a prime, and then of what is left.
    Split { first: usize },
    /// For a prime p, a convolution of this length: p − 1, or at least 2p − 3 with padding.
    Rader { inner: usize },
}

impl Method {
    pub(super) fn of(length: usize) -> Self {
        if matches!(length, 1 | 2 | 4) {
            return Self::Direct;
        }
        let prime = least_prime_factor(length);
        if prime == length {
            return Self::Rader {
                inner: cheapest_convolution(prime),
            };
        }
        let mut power = prime;
        while (length / power).is_multiple_of(prime) {
            power *= prime;
        }
        let first = if power < length {
            power
        } else if prime == 2 {
            4
        } else {
            prime
        };
        Self::Split { first }
    }
}

/// Whether the two lengths of a split share a prime, so that roots of unity must come between their
/// transforms.
pub(super) fn needs_twiddles(first: usize, second: usize) -> bool {
    second.is_multiple_of(least_prime_factor(first))
}

/// The time of a transform, in real products.
pub(crate) fn products_for(length: usize) -> f64 {
    match Method::of(length) {
        Method::Direct => PASS_COST * length as f64,
        Method::Split { first } => {
            let second = length / first;
            // Those of the first row and of the first column are 1.
            let twiddles = if needs_twiddles(first, second) {
                (first - 1) * (second - 1)
            } else {
                0
            };
            second as f64 * products_for(first)
                + first as f64 * products_for(second)
                + COMPLEX_COST * twiddles as f64
        }
        Method::Rader { inner } => rader_cost(inner),
    }
}

/// The length of the convolution that is cheapest for Rader's method.
fn cheapest_convolution(prime: usize) -> usize {
    let mut lengths = Vec::new();
    if prime > LARGEST_SMOOTH_PRIME {
        let least = 2 * prime - 3;
        lengths.extend(SMOOTH_PARTS.map(|odd| odd * least.div_ceil(odd).next_power_of_two()));
    }
    lengths.push(prime - 1);
    let costs = lengths.into_iter().map(|inner| (inner, rader_cost(inner)));
    let (cheapest, _) = costs
        .min_by(|(_, x), (_, y)| x.total_cmp(y))
        .expect("there is a length");
    cheapest
}

/// Two transforms, and a product by each term of the kernel's spectrum.
///
/// Without padding, term 0 is rational and the middle one is real or imaginary, which saves about
/// one product.
fn rader_cost(inner: usize) -> f64 {
    2.0 * products_for(inner) + COMPLEX_COST * inner as f64 - COMPLEX_COST
}

fn least_prime_factor(n: usize) -> usize {
    (2..=n.isqrt())
        .find(|&factor| n.is_multiple_of(factor))
        .unwrap_or(n)
}
