//! The construction from end to end, against the definitions of what it promises.

use std::f64::consts::TAU;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex};

use ndarray::Array1;
use num_complex::Complex64;
use rayon::{ThreadPool, ThreadPoolBuilder};
use real_quadratic::Places;
use sic_precision::Precision;
use weyl_heisenberg::{Clifford, CliffordPlan, Fiducial, Monitor, Orbit, Overlaps, Stopped};
use zd_matrix::Group;

use super::galois::Galois;
use super::model::Model;
use super::plan::Plan;
use super::*;
use crate::Error;
use crate::member::modulus;
use crate::testing::{Store, distance};

fn pool(threads: usize) -> ThreadPool {
    let builder = ThreadPoolBuilder::new().num_threads(threads);
    builder.build().unwrap()
}

fn first(d: u64) -> Multiplet {
    multiplets(d).unwrap()[0]
}

fn build(label: &str, monitor: &Monitor) -> crate::Result<Fiducial> {
    let label: Label = label.parse()?;
    let blueprint = label.multiplet()?.blueprint(monitor)?;
    blueprint.fiducial(label, monitor)
}

#[test]
fn the_degree_of_the_field_is_twice_the_order_of_the_ray_class_group() {
    for multiplet in (4..=70).flat_map(|d| multiplets(d).unwrap()) {
        let d = multiplet.dimension() as u64;
        let doubled = d * (2 - d % 2);
        let rays = multiplet.order().ray_class_group(doubled, Places::Both);
        let order = rays.unwrap().structure().order() as u128;
        assert_eq!(multiplet.field_degree(), 2 * order);
    }
}

#[test]
fn labels_are_read_and_unknown_ones_name_the_others() {
    assert_eq!("35.12.4".parse::<Label>().unwrap().to_string(), "35.12.4");
    for text in [
        "",
        "35",
        "35.2",
        "35.2.1.1",
        "35a",
        "35.-2.1",
        "35.2.99999999999",
    ] {
        let outcome = text.parse::<Label>();
        assert!(matches!(outcome, Err(Error::NotALabel { .. })), "{text}");
    }
    for text in ["19.8.3", "19.8.0", "19.3.1"] {
        let label: Label = text.parse().unwrap();
        let refusal = label.multiplet().unwrap_err().to_string();
        let valid = "19.1.1, 19.2.1, 19.4.1, 19.8.1, 19.8.2";
        assert!(refusal.ends_with(valid), "{refusal}");
    }
    let blueprint = first(7).blueprint(&Monitor::new()).unwrap();
    let foreign = blueprint.fiducial("7.2.1".parse().unwrap(), &Monitor::new());
    assert!(matches!(foreign, Err(Error::UnknownLabel { .. })));
}

#[test]
fn the_precision_is_found_from_too_little() {
    for d in [13, 40, 57] {
        let plan = Plan::new(&first(d), &Monitor::new()).unwrap();
        let expected = blueprint::measure(&plan, None, &Monitor::new()).unwrap();
        let found = blueprint::measure(&plan, Some(80), &Monitor::new()).unwrap();
        assert!((expected[0].invariant - found[0].invariant).abs() < 1e-10);
        let hopeless = blueprint::measure(&plan, Some(12), &Monitor::new());
        assert!(matches!(hopeless, Err(Error::Failed { .. })));
    }
}

#[test]
fn data_that_are_wrong_give_no_vector() {
    let plan = Plan::new(&first(5), &Monitor::new()).unwrap();
    let mut classes = blueprint::measure(&plan, None, &Monitor::new()).unwrap();
    let mut sums = classes.remove(0).sums;
    assert!(retrieval::retrieve(&plan, 0, &sums, &Monitor::new()).is_ok());
    for sum in &mut sums {
        *sum *= 1.000_001;
    }
    let refusal = retrieval::retrieve(&plan, 0, &sums, &Monitor::new()).unwrap_err();
    assert!(refusal.to_string().contains("no vector fits"), "{refusal}");
}

/// The rule is applied here as it is stated: to every image of the vector under the whole group.
#[test]
fn the_chosen_vector_has_the_least_angles_of_its_orbit() {
    for label in ["4.1.1", "5.1.1", "6.1.1", "7.2.1", "8.1.1", "9.1.2"] {
        let psi = build(label, &Monitor::new()).unwrap().to_unit();
        let d = psi.len();
        let zauner = Clifford::zauner(d).unwrap().plan().unwrap();
        let least = angles(&psi);
        for matrix in Group::Extended.elements(modulus(d as u64)) {
            let lifted = matrix.lift(zauner.operator().matrix().modulus()).unwrap();
            let image = Clifford::new(d, lifted).unwrap().apply(psi.view()).unwrap();
            let displaced = Orbit::new(image.view()).unwrap();
            for n in 0..d * d {
                let other = displaced.vector((n / d) as i64, (n % d) as i64);
                if fixes_ray(&zauner, &other) {
                    assert!(!comes_before(&angles(&other), &least), "{label}");
                }
            }
        }
    }
}

fn fixes_ray(operator: &CliffordPlan, psi: &Array1<Complex64>) -> bool {
    let image = operator.apply(psi.view()).unwrap();
    image.dot(&psi.map(|z| z.conj())).norm() > 1.0 - 1e-9
}

/// Whether the first list has the lesser angle where the two first differ.
fn comes_before(angles: &[f64], others: &[f64]) -> bool {
    let mut gaps = angles.iter().zip(others).map(|(x, y)| x - y);
    let deciding = gaps.find(|gap| gap.abs() > 1e-8);
    deciding.is_some_and(|gap| gap < 0.0)
}

/// The whole list of angles by which a vector is chosen.
fn angles(psi: &Array1<Complex64>) -> Vec<f64> {
    let d = psi.len() as i64;
    let overlaps = Overlaps::new(psi.view()).unwrap();
    let rows = (1..=d).flat_map(|a| overlaps.row(a % d));
    let list = [overlaps.at(1, 0).powu(6)].into_iter().chain(rows);
    list.map(|z| (z.arg() - 1.0).rem_euclid(TAU)).collect()
}

/// I₀ by its defining sum.
fn first_invariant(psi: &Array1<Complex64>) -> f64 {
    let d = psi.len();
    let m = invariants::spacing(d);
    let overlaps = Overlaps::new(psi.view()).unwrap();
    let mut sum = 0.0;
    for a in (0..d as i64).step_by(m) {
        for b in (0..d as i64).step_by(m) {
            if a != 0 || b != 0 {
                sum += overlaps.at(a, b).re;
            }
        }
    }
    sum * ((d + 1) as f64).sqrt() * m as f64 / d as f64
}

/// In dimension 9 the first invariant ties, and the second decides.
#[test]
fn the_places_follow_the_invariants() {
    let monitor = Monitor::new();
    for (d, tied) in [(9, true), (29, false), (33, false), (36, false), (39, true)] {
        let blueprint = first(d).blueprint(&monitor).unwrap();
        let mut values = Vec::new();
        for label in first(d).labels() {
            let fiducial = blueprint.fiducial(label, &monitor).unwrap();
            assert!(blueprint.labels_near(&fiducial).contains(&label));
            let psi = fiducial.to_unit();
            let second = invariants::further(&psi.to_vec(), 1, &monitor).unwrap();
            values.push([first_invariant(&psi), second]);
        }
        for pair in values.windows(2) {
            let deciding = usize::from(tied);
            assert_eq!((pair[1][0] - pair[0][0]).abs() < 1e-9, tied);
            let gap = pair[1][deciding] - pair[0][deciding];
            assert!(gap > invariants::TIE, "d = {d}");
        }
    }
}

#[test]
fn more_digits_give_the_same_vector() {
    let monitor = Monitor::new();
    for d in [5, 12, 22] {
        let blueprint = first(d).blueprint(&monitor).unwrap();
        let label = first(d).label(1);
        let precise = blueprint.precise_fiducial(label, 60, &monitor).unwrap();
        assert!(distance(&precise, &blueprint.fiducial(label, &monitor).unwrap()) < 1e-14);
        let finer = blueprint.precise_fiducial(label, 90, &monitor).unwrap();
        let precision = Precision::digits(100).unwrap();
        let finer = finer.to_ball(precision);
        let difference = precise.to_ball(precision).sub(&finer).unwrap();
        assert!(difference.max_abs().digits() >= 60);
    }
}

#[test]
fn the_fibonacci_operator_fixes_the_vector_made_for_it() {
    let monitor = Monitor::new();
    for d in [4, 8, 19, 48, 124] {
        let blueprint = first(d).blueprint(&monitor).unwrap();
        let fibonacci = Clifford::fibonacci(d as usize).unwrap();
        for digits in [None, Some(30)] {
            let psi = blueprint.fibonacci_fiducial(digits, &monitor).unwrap();
            let image = fibonacci.apply(psi.to_unit().view()).unwrap();
            let image = Fiducial::new(image).unwrap();
            assert!(distance(&psi, &image) < 1e-13, "d = {d}");
        }
    }
    let outside = first(5).blueprint(&monitor).unwrap();
    let outcome = outside.fibonacci_fiducial(None, &monitor);
    assert!(matches!(outcome, Err(Error::NotInFamily { .. })));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let one = pool(1).install(|| build("100.1.3", &Monitor::new()));
    let three = pool(3).install(|| build("100.1.3", &Monitor::new()));
    assert_eq!(one.unwrap().to_unit(), three.unwrap().to_unit());
}

#[test]
fn an_interrupted_run_resumes_and_shares_add_up() {
    let expected = build("41.1.5", &Monitor::new()).unwrap().to_unit();
    let (store, monitor) = Store::monitor(Default::default(), 3);
    assert!(matches!(
        build("41.1.5", &monitor),
        Err(Error::Stopped(Stopped::Cancelled))
    ));
    let (_, monitor) = Store::monitor(store.contents(), usize::MAX);
    assert_eq!(build("41.1.5", &monitor).unwrap().to_unit(), expected);

    let (store, monitor) = Store::monitor(Default::default(), usize::MAX);
    for (index, saved) in [(2, 2), (0, 5), (1, 8)] {
        let share = Share::new(index, NonZeroUsize::new(3).unwrap());
        let is_complete = first(41).compute_share(share, &monitor).unwrap();
        assert_eq!(is_complete, saved == 8);
        assert_eq!(store.contents().len(), saved);
    }
    assert_eq!(build("41.1.5", &monitor).unwrap().to_unit(), expected);

    let mut damaged = store.contents();
    for bytes in damaged.values_mut() {
        bytes.pop();
    }
    let (_, monitor) = Store::monitor(damaged, usize::MAX);
    let refusal = build("41.1.5", &monitor).unwrap_err();
    assert!(refusal.to_string().contains("damaged"), "{refusal}");
}

#[test]
fn progress_counts_up_to_one_total_and_can_be_cancelled() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let heard = reports.clone();
    let monitor =
        Monitor::new().on_progress(move |p| heard.lock().unwrap().push((p.done, p.total)));
    pool(1).install(|| build("30.1.1", &monitor)).unwrap();
    let reports = reports.lock().unwrap();
    let (last, _) = reports[reports.len() - 1];
    assert!(reports.is_sorted());
    assert!(reports.iter().all(|&(_, total)| total == Some(last)));

    let cancelled = Monitor::new();
    cancelled.cancel();
    assert!(matches!(
        build("30.1.1", &cancelled),
        Err(Error::Stopped(Stopped::Cancelled))
    ));
}

#[test]
fn a_resumed_run_begins_its_ghosts_where_the_saved_ones_end() {
    let (_, monitor) = Store::monitor(Default::default(), usize::MAX);
    let whole = Share::new(0, NonZeroUsize::MIN);
    assert!(first(41).compute_share(whole, &monitor).unwrap());

    let reports = Arc::new(Mutex::new(Vec::new()));
    let heard = reports.clone();
    let monitor = monitor.on_progress(move |progress| {
        if progress.stage == "ghosts" {
            heard.lock().unwrap().push(progress.done);
        }
    });
    first(41).blueprint(&monitor).unwrap();
    let mut reports = reports.lock().unwrap();
    reports.dedup();
    assert_eq!(reports.len(), 1, "loading counted as progress");
}

/// Whether the first order of this dimension is built with one pass over its ghosts.
fn first_guess_holds(d: u64) -> bool {
    let stages = Arc::new(Mutex::new(Vec::new()));
    let heard = stages.clone();
    let monitor = Monitor::new()
        .on_progress(move |progress| heard.lock().unwrap().push(progress.stage.to_owned()));
    first(d).blueprint(&monitor).unwrap();
    let mut stages = stages.lock().unwrap();
    stages.dedup();
    *stages == ["listing the points", "ghosts", "flip"]
}

#[test]
fn the_first_guess_of_the_bits_holds_where_periods_multiply_the_sources() {
    assert!(first_guess_holds(296));
    assert!(first_guess_holds(374));
}

#[test]
#[ignore = "takes a minute or two"]
fn the_first_guess_of_the_bits_grows_with_the_periods() {
    assert!(first_guess_holds(701));
}

#[test]
fn what_is_out_of_range_is_refused_at_once() {
    for d in [0, 3, MAX_PREDICTED_DIMENSION + 1, u64::MAX] {
        assert!(matches!(multiplets(d), Err(Error::NoPrediction { .. })));
    }
    let refusal = first(100_000).blueprint(&Monitor::new()).unwrap_err();
    assert!(matches!(refusal, Error::TooCostly(_)));
    assert!(
        refusal.to_string().contains("classes and would take about"),
        "{refusal}"
    );
}

#[test]
fn the_estimate_foresees_how_many_conjugates_the_thinning_leaves() {
    for d in (40..400).step_by(7).chain([347, 467, 983]) {
        let multiplet = first(d);
        let model = Model::new(&multiplet);
        let likely = model.likely_subgroup().order;
        let chosen = Galois::new(&multiplet, &model).unwrap().thinning.order;
        assert!(likely <= 3 * chosen && chosen <= 3 * likely, "d = {d}");
    }
}
