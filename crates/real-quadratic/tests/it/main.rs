//! The group laws as properties, small cases by brute force, and everything against PARI/GP.

mod abelian;
mod forms;
mod pari;
mod rays;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use real_quadratic::Order;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn orders_below(limit: u64) -> impl Iterator<Item = Order> {
    (0..limit).filter_map(|discriminant| Order::new(discriminant).ok())
}

/// Any order, and often one with many classes, as those of discriminant n² ± 4 have.
fn any_order() -> impl Strategy<Value = Order> {
    let near_a_square = (3..600u64, any::<bool>()).prop_map(|(n, above)| match above {
        true => n * n + 4,
        false => n * n - 4,
    });
    prop_oneof![5..200_000u64, near_a_square].prop_filter_map("no discriminant", |discriminant| {
        Order::new(discriminant).ok()
    })
}
