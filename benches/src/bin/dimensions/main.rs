//! Constructs and verifies one SIC in every dimension from 4 to 500, in 961 and 1000, and in twenty
//! more that a seed draws from between. It prints a line for each, and a summary, and draws
//! `docs/reference/dimensions.svg`.
//!
//! Goals: every one succeeds in under 2 GB. From a tenth of a second on, the estimate of `sic info`
//! is right to a factor of three, and so is the time left. It runs on one thread. Arguments name
//! other dimensions, and then nothing is drawn.

mod one;
// The command's own rule for the time left, which is no part of any library.
#[path = "../../../../crates/sic-povm-cli/src/pace.rs"]
mod pace;
mod plot;

use std::collections::BTreeSet;
use std::path::Path;

use sic_benches::{Goal, Result, Table};
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::rand::{RngExt, SeedableRng};

use crate::one::{DIMENSION_VARIABLE, Measurement, factor, measure};

const SEED: u64 = 1;
const DRAWN: usize = 20;

/// Shorter times are mostly the fixed costs of a run, which nobody needs an estimate of.
const LEAST_ESTIMATED_SECONDS: f64 = 0.1;

fn all_dimensions() -> Vec<usize> {
    let mut dimensions: BTreeSet<usize> = (4..=500).chain([961, 1000]).collect();
    let count = dimensions.len() + DRAWN;
    let mut rng = ChaCha8Rng::seed_from_u64(SEED);
    while dimensions.len() < count {
        dimensions.insert(rng.random_range(501..1000));
    }
    dimensions.into_iter().collect()
}

/// The largest value of a figure, and the dimension that has it.
fn worst<'a>(
    all: impl Iterator<Item = &'a Measurement>,
    figure: fn(&Measurement) -> f64,
) -> (f64, String) {
    let worst = all.max_by(|x, y| figure(x).total_cmp(&figure(y)));
    worst.map_or((0.0, String::new()), |worst| {
        (figure(worst), format!("d = {}", worst.d))
    })
}

fn summarise(all: &[Measurement]) -> Result {
    let mut table = Table::new(&format!(
        "\n{} dimensions, each with all its overlaps checked",
        all.len()
    ));
    let total: f64 = all.iter().map(|measured| measured.seconds).sum();
    table.row("Seconds in all", "", "", total, Goal::None);
    let (error, place) = worst(all.iter(), |measured| measured.error);
    table.row(
        "Largest error, in units of 1e-15",
        "",
        &place,
        error * 1e15,
        Goal::None,
    );
    let (megabytes, place) = worst(all.iter(), |measured| measured.bytes / 1e6);
    table.row(
        "Most memory, in MB",
        "",
        &place,
        megabytes,
        Goal::AtMost(2000.0),
    );

    let long = all
        .iter()
        .filter(|measured| measured.seconds >= LEAST_ESTIMATED_SECONDS);
    let (miss, place) = worst(long.clone(), |measured| {
        factor(measured.seconds, measured.estimated_seconds)
    });
    table.row(
        "Worst factor in the estimate of time",
        "",
        &place,
        miss,
        Goal::AtMost(3.0),
    );
    let (miss, place) = worst(long, |measured| {
        factor(measured.bytes, measured.estimated_bytes)
    });
    table.row(
        "Worst factor in the estimate of memory",
        "",
        &place,
        miss,
        Goal::AtMost(3.0),
    );
    let (miss, place) = worst(all.iter(), |measured| measured.time_left_factor);
    table.row(
        "Worst factor in the time left",
        "",
        &place,
        miss,
        Goal::AtMost(3.0),
    );
    table.finish()
}

fn main() -> Result {
    if let Ok(d) = std::env::var(DIMENSION_VARIABLE) {
        return one::solve_and_print(d.parse()?);
    }
    let named: Vec<usize> = std::env::args()
        .skip(1)
        .map(|text| text.parse())
        .collect::<std::result::Result<_, _>>()?;
    let dimensions = if named.is_empty() {
        all_dimensions()
    } else {
        named.clone()
    };

    println!("d,classes,seconds,estimated seconds,MB,estimated MB,error,factor in the time left");
    let mut all = Vec::new();
    for d in dimensions {
        let measured = measure(d).map_err(|error| format!("d = {d}: {error}"))?;
        println!(
            "{d},{},{:.3},{:.3},{:.0},{:.0},{:.1e},{:.2}",
            measured.classes,
            measured.seconds,
            measured.estimated_seconds,
            measured.bytes / 1e6,
            measured.estimated_bytes / 1e6,
            measured.error,
            measured.time_left_factor
        );
        all.push(measured);
    }
    if named.is_empty() {
        std::fs::write(
            Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/reference/dimensions.svg"),
            plot::svg(&all),
        )?;
    }
    summarise(&all)
}
