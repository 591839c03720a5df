//! The one line that a report prints must not claim more than the report does.

use sic_povm::{Monitor, RunOptions, Solver, Survey};

#[test]
fn a_sample_is_not_called_a_sic() {
    let solution = Solver::new(19).sample(2).solve(&Monitor::new()).unwrap();
    assert!(solution.to_string().contains("undecided"), "{solution}");
}

#[test]
fn a_census_says_which_part_of_a_run_it_covers() {
    let monitor = Monitor::new();
    let folder = tempfile::tempdir().unwrap();
    let options = RunOptions::new().folder(folder.path());
    let survey = Survey::new(5).trials(100);

    let first = options.clone().shard("0/2".parse().unwrap());
    let own = survey.clone().run_options(first).census(&monitor).unwrap();
    assert!(own.to_string().starts_with("d = 5, shard 0/2: "), "{own}");
    let half = sic_povm::collect(folder.path(), &monitor).unwrap();
    assert!(half.to_string().ends_with("trials are missing"), "{half}");

    let second = options.shard("1/2".parse().unwrap());
    survey.run_options(second).census(&monitor).unwrap();
    let whole = sic_povm::collect(folder.path(), &monitor).unwrap();
    assert!(!whole.to_string().contains("missing"), "{whole}");
}

#[test]
fn a_dimension_past_the_limits_says_so() {
    let info = sic_povm::info(sic_povm::MAX_DIMENSION).unwrap();
    assert!(info.to_string().contains("past the limits"), "{info}");
}
