//! Runs of numbered trials, and the polishing of their hits.

use std::num::NonZeroU64;

use weyl_heisenberg::{Monitor, Stopped};

use super::{error, on_threads};
use crate::{Error, HIT_POTENTIAL, Hit, InstructionSet, Mode, Search, Symmetry, Trials, paper};

fn plan(d: usize, mode: Mode) -> Search {
    Search::plan(d, Symmetry::Zauner, mode, &Monitor::new()).unwrap()
}

/// All the batches of a run together.
#[derive(Debug, Default, PartialEq)]
struct Total {
    trials: u64,
    hits: Vec<Hit>,
    best_potential: Option<f64>,
}

fn finish(search: &Search, seed: u64, trials: Trials) -> Total {
    let mut run = search.run(seed, trials);
    let mut total = Total::default();
    while let Some(batch) = run.next_batch(&Monitor::new()).unwrap() {
        total.trials += batch.trials;
        total.hits.extend(batch.hits);
        total.best_potential = batch.best_potential;
    }
    total
}

#[test]
fn outcomes_depend_on_neither_threads_nor_shards() {
    for search in [plan(17, Mode::Fast), plan(12, Mode::Census)] {
        let trials = Trials::default().take(900);
        let whole = on_threads(1, || finish(&search, 5, trials));
        assert_eq!(whole.trials, 900);
        assert!(whole.hits.len() > 20);
        assert!(whole.hits.is_sorted_by(|a, b| a.trial() < b.trial()));
        assert_eq!(on_threads(3, || finish(&search, 5, trials)), whole);

        let mut merged = Vec::new();
        for first in 0..3 {
            let shard = Trials::new(first, NonZeroU64::new(3).unwrap()).take(300);
            merged.extend(finish(&search, 5, shard).hits);
        }
        merged.sort_by_key(Hit::trial);
        assert_eq!(merged, whole.hits);
        assert_ne!(finish(&search, 6, trials).hits, whole.hits);
    }
}

#[test]
fn every_instruction_set_finds_hits_and_the_fused_ones_find_the_same() {
    let mut fused = Vec::new();
    for set in InstructionSet::available() {
        let search = plan(19, Mode::Fast).with_instruction_set(set).unwrap();
        let hits = finish(&search, 1, Trials::default().take(200)).hits;
        assert!(
            hits.len() > 10 && hits.iter().all(|hit| hit.potential() < HIT_POTENTIAL),
            "{set}"
        );
        let solution = search.polish(&hits[0], &Monitor::new()).unwrap();
        assert!(
            error(&solution) < 1e-13 && paper::potential(solution.fiducial()).abs() < 1e-13,
            "{set}"
        );
        if set != InstructionSet::Portable {
            fused.push(hits);
        }
    }
    assert!(fused.windows(2).all(|pair| pair[0] == pair[1]));
}

#[test]
fn a_census_reaches_the_small_eigenspace_of_dimension_8() {
    let search = plan(8, Mode::Census);
    let hits = finish(&search, 1, Trials::default().take(300)).hits;
    let mut unknowns: Vec<_> = hits
        .iter()
        .map(|hit| search.bases[hit.space].space.unknowns())
        .collect();
    unknowns.sort_unstable();
    unknowns.dedup();
    assert_eq!(unknowns, [4, 6]);
}

#[test]
fn every_hit_can_be_polished_even_the_double_roots_of_dimension_3() {
    for (d, symmetry) in (2..=15)
        .map(|d| (d, Symmetry::Zauner))
        .chain([(3, Symmetry::None), (12, Symmetry::Fa)])
    {
        let search = Search::plan(d, symmetry, Mode::Census, &Monitor::new()).unwrap();
        let hits = finish(&search, 2, Trials::default().take(200)).hits;
        assert!(!hits.is_empty(), "d = {d}");
        for hit in hits {
            assert!(
                error(&search.polish(&hit, &Monitor::new()).unwrap()) < 1e-12,
                "d = {d}, trial {}",
                hit.trial()
            );
        }
    }
}

#[test]
fn a_stopped_run_gives_its_account_and_goes_on_unharmed() {
    let search = plan(24, Mode::Fast);
    let trials = Trials::default().take(3000);
    let mut run = search.run(1, trials);
    let stopped = Monitor::new();
    stopped.cancel();
    let first = run.next_batch(&Monitor::new()).unwrap().unwrap();
    let mut hits = first.hits;
    match run.next_batch(&stopped) {
        Err(Error::Stopped {
            reason: Stopped::Cancelled,
            trials,
            best_potential,
        }) => {
            assert_eq!(trials, first.trials);
            assert!(best_potential.is_some());
            assert_eq!(best_potential, first.best_potential);
        }
        other => panic!("{other:?}"),
    }
    while let Some(batch) = run.next_batch(&Monitor::new()).unwrap() {
        hits.extend(batch.hits);
    }
    assert_eq!(hits, finish(&search, 1, trials).hits);
}

#[test]
fn trial_numbers_end_where_u64_does() {
    let search = plan(5, Mode::Fast);
    let last = Trials::new(u64::MAX - 4, NonZeroU64::new(2).unwrap());
    assert_eq!(finish(&search, 1, last).trials, 3);
    assert_eq!(
        finish(&search, 1, Trials::default().take(0)),
        Total::default()
    );
}

#[test]
fn a_hit_of_another_search_is_refused() {
    let hits = finish(&plan(5, Mode::Fast), 1, Trials::default().take(20)).hits;
    for other in [plan(6, Mode::Fast), plan(5, Mode::Census)] {
        assert!(matches!(
            other.polish(&hits[0], &Monitor::new()),
            Err(Error::ForeignHit)
        ));
    }
}
