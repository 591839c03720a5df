//! Goals, in hits a second on one thread as a multiple of the paper's method: 100 at d = 844 and 50
//! at 323 with the Fibonacci symmetry, and 8 at 48 and 67 with Zauner's. At 2208 a solution,
//! planned and polished, takes on average at most the time of 3 baseline solutions of 844, and 200
//! MB. Two threads give 1.8 times one.
//!
//! Each side runs until it has 50 hits, some twenty minutes in all. With `SIC_HITS=5` it takes
//! four.

use std::hint::black_box;

use rustfft::FftPlanner;
use rustfft::num_complex::Complex32;
use sic_benches::{
    Goal, PaperSearch, Result, Table, Tally, best_of, one_thread, peak_memory, reset_peak_memory,
    selected, timed, with_threads,
};
use sic_povm::sic_search::{InstructionSet, Mode, Search, Symmetry, Trials, solve, timing};
use sic_povm::weyl_heisenberg::Monitor;

/// Runs trials on the current pool until it has this many hits and has taken this long.
fn run(search: &Search, hits: u64, seconds: f64) -> Result<Tally> {
    let mut run = search.run(1, Trials::default());
    let mut tally = Tally::default();
    while tally.hits < hits || tally.seconds < seconds {
        let (batch, time) = timed(|| run.next_batch(&Monitor::new()));
        let batch = batch?.ok_or("the trials ran out")?;
        tally.trials += batch.trials;
        tally.hits += batch.hits.len() as u64;
        tally.seconds += time;
    }
    Ok(Tally {
        evaluations: run.evaluations(),
        ..tally
    })
}

fn plan(d: usize, symmetry: &str) -> Result<Search> {
    Ok(Search::plan(
        d,
        symmetry.parse()?,
        Mode::Fast,
        &Monitor::new(),
    )?)
}

fn against_the_paper(table: &mut Table, hits: u64) -> Result {
    let largest = selected("solve 2208");
    for (d, symmetry, goal) in [
        (48, "zauner", 8.0),
        (67, "zauner", 8.0),
        (323, "fibonacci", 50.0),
        (844, "fibonacci", 100.0),
    ] {
        let case = format!("hits, {symmetry}, d = {d}");
        let serves_largest = d == 844 && largest;
        if !selected(&case) && !serves_largest {
            continue;
        }
        let baseline = PaperSearch::build()?
            .run_until(d, symmetry, hits)?
            .hits_per_second();
        let ours = one_thread(|| run(&plan(d, symmetry)?, hits, hits as f64 / 10.0))?;
        table.rate(&case, baseline, ours.hits_per_second(), Goal::AtLeast(goal));
        if serves_largest {
            solutions_of_2208(table, hits, 1.0 / baseline)?;
        }
    }
    Ok(())
}

/// The mean time of `count` solutions, beside the baseline's seconds for one of 844.
fn solutions_of_2208(table: &mut Table, count: u64, baseline: f64) -> Result {
    reset_peak_memory()?;
    let (solved, seconds) = timed(|| {
        one_thread(|| {
            (0..count).try_for_each(|seed| {
                solve(2208, Symmetry::Fibonacci, seed, &Monitor::new()).map(drop)
            })
        })
    });
    solved?;
    table.cost(
        "a solution of 2208, in baseline solutions of 844",
        baseline,
        seconds / count as f64,
        Goal::AtMost(3.0),
    );
    table.memory("memory at d = 2208", peak_memory()?, Goal::AtMost(200.0));
    Ok(())
}

fn against_rustfft(table: &mut Table, d: usize) -> Result {
    /// The transforms in one call of rustfft: as many as the widest register has lanes.
    const BATCH: usize = 16;
    let fft = FftPlanner::<f32>::new().plan_fft_inverse(d);
    let rounds = 4_000_000 / d;
    // Zeros neither overflow when transformed again and again, nor take another time than other
    // numbers.
    let mut data = vec![Complex32::ZERO; BATCH * d];
    let mut scratch = vec![Complex32::ZERO; fft.get_inplace_scratch_len()];
    let ((), their_seconds) = best_of(3, || {
        (0..rounds).for_each(|_| fft.process_with_scratch(black_box(&mut data), &mut scratch))
    });
    let (count, our_seconds) = best_of(3, || timing::transform(d, rounds));
    let theirs = their_seconds * 1e9 / (BATCH * rounds) as f64;
    let ours = our_seconds * 1e9 / count? as f64;
    let case = format!("fft of length {d} in f32, against rustfft");
    table.row(
        &case,
        &format!("{theirs:.0} ns"),
        &format!("{ours:.0} ns"),
        theirs / ours,
        Goal::AtLeast(1.0),
    );
    Ok(())
}

/// The time of one evaluation with its step of the optimiser, and its arithmetic as a share of the
/// processor's peak.
fn evaluations(table: &mut Table) -> Result {
    let (operations, seconds) = best_of(5, || timing::saturate(10_000_000));
    let peak = operations? as f64 / seconds;
    let family = [19, 48, 124, 323, 844, 2208].map(|d| (d, "fibonacci"));
    for (d, symmetry) in family
        .into_iter()
        .chain([24, 48, 67, 96, 192, 384].map(|d| (d, "zauner")))
    {
        let search = plan(d, symmetry)?;
        let tally = one_thread(|| run(&search, 0, 1.0))?;
        let each = tally.seconds / tally.evaluations as f64;
        let case = format!(
            "evaluation, {symmetry}, d = {d}, {} rows: % of the peak",
            search.rows()
        );
        let share = 100.0 * timing::operations(&search) as f64 / each / peak;
        table.row(
            &case,
            &format!("{:.0} Gflop/s", peak / 1e9),
            &format!("{:.2} µs", each * 1e6),
            share,
            Goal::None,
        );
    }
    Ok(())
}

/// The trials a second on one thread and on two. They take turns, so that a drift in the machine's
/// speed falls on both alike.
fn trials_per_second(search: &Search) -> Result<[f64; 2]> {
    const TURNS: usize = 20;
    let mut rates = [0.0; 2];
    for _ in 0..TURNS {
        for (threads, rate) in (1..).zip(&mut rates) {
            let tally = with_threads(threads, || run(search, 0, 2.0))?;
            *rate += tally.trials as f64 / tally.seconds / TURNS as f64;
        }
    }
    Ok(rates)
}

/// At d = 844, on one thread.
fn evaluations_per_second(set: InstructionSet) -> Result<f64> {
    let tally = one_thread(|| run(&plan(844, "fibonacci")?.with_instruction_set(set)?, 0, 3.0))?;
    Ok(tally.evaluations as f64 / tally.seconds)
}

fn main() -> Result {
    let hits = std::env::var("SIC_HITS").map_or(Ok(50), |text| text.parse())?;
    let mut table = Table::new(&format!(
        "The search, on {}, until {hits} hits",
        InstructionSet::best()
    ));
    if selected("fft") {
        for d in [48, 67, 124, 323, 844, 2208] {
            against_rustfft(&mut table, d)?;
        }
    }
    if selected("evaluation") {
        evaluations(&mut table)?;
    }
    if selected("threads") {
        let [one, two] = trials_per_second(&plan(844, "fibonacci")?)?;
        table.rate(
            "trials at d = 844, two threads against one",
            one,
            two,
            Goal::AtLeast(1.8),
        );
    }
    if selected("widths") {
        let portable = evaluations_per_second(InstructionSet::Portable)?;
        for set in InstructionSet::available().filter(|&set| set != InstructionSet::Portable) {
            table.rate(
                &format!("evaluations at d = 844, {set} against portable"),
                portable,
                evaluations_per_second(set)?,
                Goal::None,
            );
        }
    }
    against_the_paper(&mut table, hits)?;
    table.finish()
}
