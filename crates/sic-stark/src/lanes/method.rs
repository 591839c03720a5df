//! How a length is split, and what its transform then costs.

/// What the sums and carries of one pass cost for each entry, in real products of some twenty digits.
const PASS_COST: f64 = 0.6;

/// The odd parts of the lengths to which Rader's convolution may be padded.
const SMOOTH_PARTS: [usize; 8] = [1, 3, 5, 9, 15, 21, 45, 105];

#[derive(Clone, Copy)]
pub(super) enum Method {
    /// The lengths 1, 2 and 4.
    Direct,
    /// Transforms of this length, and then of what is left.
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
            let padded = SMOOTH_PARTS
                .into_iter()
                .filter(|_| prime > 7)
                .map(|odd| odd * (2 * prime - 3).div_ceil(odd).next_power_of_two());
            let costs = padded
                .chain([prime - 1])
                .map(|inner| (inner, rader_cost(inner)));
            let (inner, _) = costs
                .min_by(|x, y| x.1.total_cmp(&y.1))
                .expect("there is a length");
            return Self::Rader { inner };
        }
        let mut power = prime;
        while (length / power).is_multiple_of(prime) {
            power *= prime;
        }
        let first = match (power < length, prime) {
            (true, _) => power,
            (false, 2) => 4,
            (false, _) => prime,
        };
        Self::Split { first }
    }
}

/// The time of a transform, in real products.
pub(crate) fn products_for(length: usize) -> f64 {
    match Method::of(length) {
        Method::Direct => PASS_COST * length as f64,
        Method::Split { first } => {
            let second = length / first;
            let coprime = !second.is_multiple_of(least_prime_factor(first));
            let twiddles = if coprime {
                0
            } else {
                (first - 1) * (second - 1)
            };
            second as f64 * products_for(first)
                + first as f64 * products_for(second)
                + 4.0 * twiddles as f64
        }
        Method::Rader { inner } => rader_cost(inner),
    }
}

/// Without padding, term 0 of the kernel is rational and the middle one is real or imaginary.
fn rader_cost(inner: usize) -> f64 {
    2.0 * products_for(inner) + 4.0 * inner as f64 - 4.0
}

pub(super) fn least_prime_factor(n: usize) -> usize {
    (2..=n.isqrt())
        .find(|&factor| n.is_multiple_of(factor))
        .unwrap_or(n)
}
