//! Every structural algorithm against brute force for small moduli, and against its laws for large
//! ones.

mod conjugacy;
mod cover;
mod groups;
mod ring;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use zd_matrix::{Group, MAX_MODULUS, Matrix, Modulus};

const GROUPS: [Group; 3] = [Group::General, Group::Special, Group::Extended];

fn modulus(n: u64) -> Modulus {
    Modulus::new(n).unwrap()
}

fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// All n⁴ matrices.
fn all_matrices(n: u64) -> impl Iterator<Item = Matrix> {
    (0..n.pow(4)).map(move |i| Matrix::new(modulus(n), [[i, i / n], [i / n / n, i / n / n / n]]))
}

/// Small moduli, huge ones, high prime powers and the largest prime.
fn any_modulus() -> impl Strategy<Value = Modulus> {
    let special = vec![
        MAX_MODULUS,
        MAX_MODULUS - 25,
        3u64.pow(39),
        6u64.pow(24),
        2_147_483_647u64.pow(2),
        1_860_499,
    ];
    prop_oneof![1..200u64, 1..=MAX_MODULUS, prop::sample::select(special)].prop_map(modulus)
}
