//! The claims of Grassl and Scott, *Fibonacci-Lucas SIC-POVMs* (arXiv:1707.02944), as tests.

mod appendix;
mod conjugacies;
mod dimensions;
mod operators;
#[path = "../../../examples/paper/printed.rs"]
mod printed;
mod solutions;
mod symmetry;

use proptest::test_runner::{Config, RngSeed};
use sic_povm::fib_lucas::{self, BigInt};

fn seeded() -> Config {
    Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(1707),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Indices from 1, half of them small, where the exceptions to a rule would be, and half far past
/// machine integers.
fn index() -> impl proptest::strategy::Strategy<Value = i64> {
    proptest::prop_oneof![1..=12i64, 13..2000i64]
}

/// F_n.
fn f(n: i64) -> BigInt {
    fib_lucas::fibonacci(n).unwrap()
}

/// L_n.
fn l(n: i64) -> BigInt {
    fib_lucas::lucas(n).unwrap()
}

/// d_k.
fn d(k: i64) -> BigInt {
    fib_lucas::big_dimension(k.try_into().unwrap()).unwrap()
}
