//! Solves every dimension from 2 to 100, and those up to 1000 with a symmetry of order 6 or more, and prints the table
//! of docs/dimensions.md. Arguments pick dimensions.
//!
//! Goal: the required dimensions succeed within ten minutes each. The others get one, or `SIC_SECONDS`. Times are
//! the processor time of one thread, as Linux counts it, so other work on the machine does not shorten a search.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use sic_benches::{Result, one_thread, selected};
use sic_povm::sic_search::{Error, Symmetry, candidates, solve};
use sic_povm::sic_verify::verify;
use sic_povm::weyl_heisenberg::Monitor;

const SEED: u64 = 1;

fn is_required(d: usize) -> bool {
    d <= 70 || [120, 124, 143, 147, 168, 172, 195, 199, 228, 259].contains(&d)
}

fn thread_seconds() -> Result<f64> {
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat")?;
    Ok(statistics
        .split(' ')
        .next()
        .unwrap_or_default()
        .parse::<f64>()?
        * 1e-9)
}

/// Prints one row, and returns whether it is a success.
fn attempt(d: usize, limit: f64) -> Result<bool> {
    let (start, over) = (thread_seconds()?, Arc::new(AtomicBool::new(false)));
    let monitor = Monitor::new()
        .cancelled_by(over.clone())
        .on_progress(move |_| {
            over.store(
                !thread_seconds().is_ok_and(|now| now < start + limit),
                Ordering::Relaxed,
            );
        });
    let outcome = solve(d, Symmetry::Auto, SEED, &monitor);
    let seconds = thread_seconds()? - start;
    let (candidate, trials, solved, result) = match outcome {
        Ok(solution) => {
            let error = verify(solution.fiducial())?.error.to_f64();
            (
                *solution.candidate(),
                solution.trial() + 1,
                error < 1e-11,
                format!("error {error:.0e}"),
            )
        }
        Err(Error::Stopped {
            trials,
            best_potential,
            ..
        }) => {
            let best = best_potential
                .map(|best| format!(", best potential {best:.2}"))
                .unwrap_or_default();
            (
                candidates(d as u64, Symmetry::Auto)?[0],
                trials,
                false,
                format!("**not found**{best}"),
            )
        }
        Err(error) => return Err(error.into()),
    };
    let (name, order, unknowns) = (candidate.name(), candidate.order(), candidate.unknowns());
    println!("| {d} | `{name}` | {order} | {unknowns} | {trials} | {seconds:.2} | {result} |");
    Ok(solved)
}

fn main() -> Result {
    let seconds = std::env::var("SIC_SECONDS").map_or(Ok(60.0), |text| text.parse())?;
    println!(
        "| d | Symmetry | Order | Unknowns | Trials | Seconds | Result |\n{}|",
        "| --- ".repeat(7)
    );
    let mut missed = Vec::new();
    for d in (2..=1000).filter(|d| selected(&d.to_string())) {
        if d <= 100 || candidates(d as u64, Symmetry::Auto)?[0].order() >= 6 {
            let solved = one_thread(|| attempt(d, if is_required(d) { 600.0 } else { seconds }))?;
            missed.extend((is_required(d) && !solved).then_some(d));
        }
    }
    if missed.is_empty() {
        Ok(())
    } else {
        Err(format!("required dimensions failed: {missed:?}").into())
    }
}
