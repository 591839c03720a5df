//! Each term of each bound, against the table in `docs/methods/exact-family.md`, worked in `f64`.
//!
//! A true solution passes with bounds that are too small, and a false one nearly always fails with
//! them. So only the numbers themselves show a missing term. The drafts here are no solutions:
//! their sizes vary so much that each term of each sum is the largest in some of them.

use std::collections::BTreeSet;

use fib_lucas::Golden;
use num_traits::ToPrimitive;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::draft::Powers;
use crate::fixtures::fixture;

/// The table's quantities for one sign of φ. Those that could overflow are logarithms to base 2.
struct Table<'a> {
    draft: &'a Draft,
    phi: f64,
    rho: Vec<f64>,
}

impl<'a> Table<'a> {
    /// The radii are the proof's own, since any that pass `check_radii` will do.
    fn new(draft: &'a Draft, side: &Side, root_five: f64) -> Self {
        Self {
            draft,
            phi: (1.0 + root_five) / 2.0,
            rho: side.axes.iter().map(|axis| to_f64(axis.radius)).collect(),
        }
    }

    fn size(&self, number: &Golden) -> f64 {
        let (a, b) = number.coefficients();
        (a.to_f64().unwrap() + b.to_f64().unwrap() * self.phi).abs()
    }

    /// ‖F‖ for a polynomial on axis a.
    fn norm(&self, polynomial: &[Golden], a: usize) -> f64 {
        (0..)
            .zip(polynomial)
            .map(|(m, c)| self.size(c) * self.rho[a].powi(m))
            .sum()
    }

    /// ‖P′‖
    fn slope(&self, a: usize) -> f64 {
        let terms = (0..).zip(&self.draft.axes[a].polynomial);
        terms
            .map(|(m, c)| f64::from(m) * self.size(c) * self.rho[a].powi(m - 1))
            .sum()
    }

    /// Σ_{m<n} |P_m| x^m, divided by xⁿ.
    fn lower_terms(&self, a: usize, x: f64) -> f64 {
        let axis = &self.draft.axes[a];
        let n = axis.degree();
        (0..n)
            .map(|m| self.size(&axis.polynomial[m]) * x.powi(m as i32 - n as i32))
            .sum()
    }

    /// ρ ≥ 1 and ρⁿ ≥ Σ_{m<n} |P_m| ρ^m, which fails for a ρ that is 1% less.
    fn check_radii(&self) {
        for (a, &rho) in self.rho.iter().enumerate() {
            assert!(rho >= 1.0 && self.lower_terms(a, rho) <= 1.0);
            assert!(rho == 1.0 || self.lower_terms(a, 0.99 * rho) > 1.0);
        }
    }

    /// log₂ ‖δ‖
    fn delta(&self) -> f64 {
        (0..self.rho.len()).map(|a| self.slope(a).log2()).sum()
    }

    /// log₂ max ‖Y‖ over these numerators.
    fn largest(&self, numerators: &[Vec<Golden>]) -> f64 {
        let mut largest = 0.0_f64;
        for numerator in numerators {
            let mut norm = 0.0;
            for (index, c) in numerator.iter().enumerate() {
                let exponents = self.draft.group().shift(index);
                let monomial: f64 = self
                    .rho
                    .iter()
                    .zip(exponents)
                    .map(|(rho, e)| rho.powi(e as i32))
                    .product();
                norm += self.size(c) * monomial;
            }
            largest = largest.max(norm);
        }
        largest.log2()
    }

    /// k, and log₂ max ‖Z‖.
    fn exponent_and_powers(&self) -> (usize, f64) {
        match &self.draft.powers {
            Some(powers) => (powers.exponent, self.largest(&powers.numerators)),
            None => (1, self.largest(&self.draft.seeds)),
        }
    }

    /// log₂ β^k. The exponent ν is counted from its meaning: the differences in Δ, less those in
    /// one conjugate of δ.
    fn beta_to_the_k(&self) -> f64 {
        let mut log = self.exponent_and_powers().1;
        for (a, axis) in self.draft.axes.iter().enumerate() {
            let n = axis.degree();
            let used: BTreeSet<_> = self
                .draft
                .entries
                .iter()
                .map(|entry| entry.shift[a])
                .collect();
            let pairs = (0..n).flat_map(|j| (0..j).map(move |i| [i, j]));
            let differences = pairs
                .filter(|pair| pair.iter().any(|i| used.contains(i)))
                .count();
            log += (differences - (n - 1)) as f64 * (2.0 * self.rho[a]).log2();
        }
        log
    }

    fn automorphisms(&self) -> f64 {
        let mut largest = f64::MIN;
        for (a, axis) in self.draft.axes.iter().enumerate() {
            let image = self.norm(&axis.automorphism, a).log2();
            let mut sum = f64::MIN;
            for (m, c) in axis.polynomial.iter().enumerate() {
                let rest = (axis.degree() - m) as f64 * self.slope(a).log2();
                sum = log_of_sum(sum, self.size(c).log2() + m as f64 * image + rest);
            }
            largest = largest.max(sum);
        }
        largest
    }

    /// The bits of the six lines, in the order of [`listed`].
    fn bits(&self) -> [usize; 6] {
        let draft = self.draft;
        let d = draft.dimension as f64;
        let t = draft.dense() as f64;
        let order = draft.root_order() as f64;
        let (k, z) = self.exponent_and_powers();
        let y = self.largest(&draft.seeds);
        let zeta = self.largest(&draft.seeds[draft.root_of_unity.seed..][..1]);
        let beta_bits = bits_of(self.beta_to_the_k());
        [
            bits_of(self.automorphisms()),
            bits_of(log_of_sum(order * zeta, order * self.delta())),
            bits_of(log_of_sum(k as f64 * y, z + (k - 1) as f64 * self.delta())),
            bits_of(1.0 + y + self.delta()),
            bits_of((2.0 * t * t).log2()) + (2 * beta_bits).div_ceil(k),
            bits_of((4.0 * d * d).log2()) + (4 * beta_bits).div_ceil(k),
        ]
    }

    fn largest_bits(&self) -> usize {
        let mut largest = self
            .delta()
            .max(self.largest(&self.draft.seeds))
            .max(self.exponent_and_powers().1);
        for (a, axis) in self.draft.axes.iter().enumerate() {
            largest = largest.max(self.norm(&axis.polynomial, a).log2());
            largest = largest.max(self.norm(&axis.automorphism, a).log2());
        }
        bits_of(largest)
    }
}

fn to_f64(size: Size) -> f64 {
    size.times_power_of_two(40).ceiling().to_f64().unwrap() / 2_f64.powi(40)
}

fn log_of_sum(x: f64, y: f64) -> f64 {
    x.max(y) + (1.0 + (-(x - y).abs()).exp2()).log2()
}

/// The least n ≥ 0 with 2^`log` < 2ⁿ. The nudge keeps an exact power of two from rounding down.
fn bits_of(log: f64) -> usize {
    ((log + 1e-9).floor() + 1.0) as usize
}

fn listed(needs: &Needs) -> [usize; 6] {
    [
        needs.automorphisms,
        needs.root_of_unity,
        needs.powers,
        needs.permutations,
        needs.relations,
        needs.equations,
    ]
}

fn from_listed(lines: [usize; 6]) -> Needs {
    Needs {
        automorphisms: lines[0],
        root_of_unity: lines[1],
        powers: lines[2],
        permutations: lines[3],
        relations: lines[4],
        equations: lines[5],
    }
}

fn randomise(coefficients: &mut [Golden], rng: &mut ChaCha8Rng) {
    let most = 1_i64 << rng.random_range(1..40);
    for c in coefficients {
        *c = Golden::new(rng.random_range(1..=most), rng.random_range(-most..=most));
    }
}

fn random_draft(d: usize, rng: &mut ChaCha8Rng) -> Draft {
    let mut draft = fixture(d).draft;
    for axis in &mut draft.axes {
        let n = axis.degree();
        if rng.random() {
            randomise(&mut axis.polynomial[..n], rng);
            randomise(&mut axis.automorphism, rng);
        }
    }
    for numerator in &mut draft.seeds {
        randomise(numerator, rng);
    }
    if rng.random() {
        let mut numerators = draft.seeds.clone();
        for numerator in &mut numerators {
            randomise(numerator, rng);
        }
        let exponent = rng.random_range(2..6);
        draft.powers = Some(Powers {
            exponent,
            numerators,
        });
    }
    let group = draft.group();
    let shifts = rng.random_range(1..=group.order());
    for entry in &mut draft.entries {
        entry.shift = group.shift(rng.random_range(0..shifts));
    }
    draft
}

#[test]
fn every_bound_is_that_of_the_table() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for d in [4, 8, 19, 124] {
        let mut drafts = Vec::from_iter((0..40).map(|_| random_draft(d, &mut rng)));
        drafts.push(fixture(d).draft);
        for draft in &drafts {
            let sizes = Sizes::of(draft).unwrap();
            let positive = Table::new(draft, &sizes.positive, 5_f64.sqrt());
            let negative = Table::new(draft, &sizes.negative, -5_f64.sqrt());
            positive.check_radii();
            negative.check_radii();
            for (a, &rho) in positive.rho.iter().enumerate() {
                assert_eq!(to_f64(sizes.radius(a)), rho);
            }
            assert_eq!(
                sizes.largest_bits(),
                positive.largest_bits().max(negative.largest_bits())
            );

            let expected: [usize; 6] =
                std::array::from_fn(|line| positive.bits()[line] + negative.bits()[line]);
            let needs = Needs::bits(draft, &sizes);
            assert_eq!(listed(&needs), expected, "d = {d}");
            assert_eq!(Some(needs.most()), expected.into_iter().max());
        }
    }
}

#[test]
fn a_prime_counts_for_its_whole_bits_only() {
    // These supply 3, 4 and 4 bits.
    let fields = [(11, 4), (19, 5), (31, 13)].map(|(p, phi)| Field::new(p, phi).unwrap());
    let counts = from_listed([1, 3, 4, 7, 8, 11])
        .counted_in(&fields)
        .unwrap();
    assert_eq!(listed(&counts), [1, 1, 2, 2, 3, 3]);
    for line in 0..6 {
        let one_too_many = std::array::from_fn(|other| if other == line { 12 } else { 1 });
        assert!(
            from_listed(one_too_many).counted_in(&fields).is_err(),
            "line {line}"
        );
    }
}
