//! Goals: F_1000000 costs at most three `num-bigint` products of two numbers of its own size, and a
//! conjugacy witness at d = 1860499 takes at most a millisecond. The times of the row covers are
//! for information.

use std::hint::black_box;

use sic_benches::{Goal, Result, Table, best_of, selected};
use sic_povm::fib_lucas::{fibonacci, lucas};
use sic_povm::zd_matrix::{Group, Matrix, Modulus, RowCover};

fn milliseconds(table: &mut Table, case: &str, ours: &str, seconds: f64, goal: Goal) {
    table.row(&format!("{case}, in ms"), "", ours, seconds * 1e3, goal);
}

fn main() -> Result {
    let mut table = Table::new("Fibonacci numbers and matrices modulo d");
    if selected("fibonacci") {
        // L_n has one bit more than F_n at most. Two different factors keep the product from being
        // a squaring.
        let f = fibonacci(1_000_000)?;
        let l = lucas(1_000_000)?;
        let (_, product) = best_of(10, || black_box(&f) * black_box(&l));
        let (_, ours) = best_of(10, || fibonacci(black_box(1_000_000)));
        table.cost(
            "F_1000000, in products of its size",
            product,
            ours,
            Goal::AtMost(3.0),
        );
    }
    if selected("conjugacy") {
        let d = Modulus::new(1_860_499)?;
        // k = 15, so this power has order 3.
        let a = Matrix::fibonacci(d).pow(30);
        let zauner = Matrix::zauner(d);
        let (witness, seconds) = best_of(10, || black_box(a).conjugator(zauner, Group::Special));
        assert_eq!(
            a.conjugated_by(witness?.ok_or("no witness was found")?)?,
            zauner
        );
        milliseconds(
            &mut table,
            "conjugacy in SL at d = 1860499",
            "",
            seconds,
            Goal::AtMost(1.0),
        );
    }
    for d in [844, 2208]
        .into_iter()
        .filter(|d| selected(&format!("cover {d}")))
    {
        let d = Modulus::new(d)?;
        let (cover, seconds) = best_of(3, || RowCover::greedy(d, &[Matrix::fibonacci(d)]));
        let rows = format!("{} rows", cover?.rows().len());
        milliseconds(
            &mut table,
            &format!("greedy cover at d = {d}"),
            &rows,
            seconds,
            Goal::None,
        );
    }
    table.finish()
}
