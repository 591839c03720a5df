//! A refusal comes before the work. The monitor here is cancelled, so work that began would give
//! another error.

use sic_povm::{
    Conversion, Document, Format, Monitor, Reader, Result, RunOptions, Solver, Verifier,
};

fn cancelled() -> Monitor {
    let monitor = Monitor::new();
    monitor.cancel();
    monitor
}

fn exact_file(dimension: usize) -> Document {
    let solution = sic_povm::sic_stark::exact::make(dimension, &Monitor::new()).unwrap();
    Reader::new()
        .read_bytes(solution.to_json().as_bytes())
        .unwrap()
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T>, cause: &str) {
    let error = outcome.err().expect("a refusal");
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn an_exact_solution_is_not_evaluated_in_vain() {
    let document = exact_file(48);
    let empty = Verifier::new().sample(0).digits(10_000);
    let run = RunOptions::new();
    assert_refused(
        sic_povm::check_numerically(&document.content, &empty, &run, &cancelled()),
        "one row",
    );
    let frame = Conversion::new(Format::Text).orbit().digits(100_000);
    assert_refused(frame.prepare(document, &cancelled()), "too large");
}

#[test]
#[ignore = "slow: makes the exact solution of 5779"]
fn an_exact_solution_is_not_evaluated_for_a_refinement_past_the_limit() {
    let content = exact_file(5779).content;
    assert_refused(
        sic_povm::refine_content(content, 40_000, &cancelled()),
        "too many",
    );
}

#[test]
fn no_search_begins_for_digits_that_cannot_be_reached() {
    assert_refused(
        Solver::new(2208).digits(100_000).solve(&cancelled()),
        "too many",
    );
}
