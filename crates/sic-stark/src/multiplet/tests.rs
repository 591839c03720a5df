use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex};

use real_quadratic::Places;
use weyl_heisenberg::{Clifford, Fiducial, Monitor, Overlaps, Stopped};

use super::plan::Plan;
use super::*;
use crate::Error;
use crate::testing::{Store, distance};

fn first(d: u64) -> Multiplet {
    multiplets(d).unwrap()[0]
}

fn build(label: &str, monitor: &Monitor) -> crate::Result<Fiducial> {
    let label: Label = label.parse()?;
    label
        .multiplet()?
        .blueprint(monitor)?
        .fiducial(label, monitor)
}

#[test]
fn the_degree_of_the_field_is_twice_the_order_of_the_ray_class_group() {
    for multiplet in (4..=70).flat_map(|d| multiplets(d).unwrap()) {
        let d = multiplet.dimension() as u64;
        let rays = multiplet
            .order()
            .ray_class_group(d * (2 - d % 2), Places::Both)
            .unwrap();
        assert_eq!(
            multiplet.field_degree(),
            2 * rays.structure().order() as u128
        );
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
        assert!(
            matches!(text.parse::<Label>(), Err(Error::NotALabel { .. })),
            "{text}"
        );
    }
    for text in ["19.8.3", "19.8.0", "19.3.1"] {
        let refusal = text
            .parse::<Label>()
            .unwrap()
            .multiplet()
            .unwrap_err()
            .to_string();
        assert!(
            refusal.ends_with("19.1.1, 19.2.1, 19.4.1, 19.8.1, 19.8.2"),
            "{refusal}"
        );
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
    let mut sums = blueprint::measure(&plan, None, &Monitor::new())
        .unwrap()
        .remove(0)
        .sums;
    assert!(retrieval::retrieve(&plan, 0, &sums, &Monitor::new()).is_ok());
    sums.iter_mut().for_each(|sum| *sum *= 1.000_001);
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
        for matrix in zd_matrix::Group::Extended.elements(crate::member::modulus(d as u64)) {
            let lifted = matrix.lift(zauner.operator().matrix().modulus()).unwrap();
            let image = Clifford::new(d, lifted).unwrap().apply(psi.view()).unwrap();
            let orbit = weyl_heisenberg::Orbit::new(image.view()).unwrap();
            for other in (0..d * d).map(|n| orbit.vector((n / d) as i64, (n % d) as i64)) {
                if zauner
                    .apply(other.view())
                    .unwrap()
                    .dot(&other.map(|z| z.conj()))
                    .norm()
                    > 1.0 - 1e-9
                {
                    let gaps = angles(&other).into_iter().zip(&least).map(|(x, y)| x - y);
                    assert!(
                        gaps.into_iter()
                            .find(|gap| gap.abs() > 1e-8)
                            .is_none_or(|gap| gap > 0.0),
                        "{label}"
                    );
                }
            }
        }
    }
}

fn angles(psi: &ndarray::Array1<num_complex::Complex64>) -> Vec<f64> {
    let overlaps = Overlaps::new(psi.view()).unwrap();
    let rows = (1..=psi.len() as i64).flat_map(|a| overlaps.row(a % psi.len() as i64));
    let list = [overlaps.at(1, 0).powu(6)].into_iter().chain(rows);
    list.map(|z| (z.arg() - 1.0).rem_euclid(std::f64::consts::TAU))
        .collect()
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
            let m = invariants::spacing(psi.len()) as i64;
            let overlaps = Overlaps::new(psi.view()).unwrap();
            let multiples = (0..d as i64).step_by(m as usize);
            let points = multiples
                .clone()
                .flat_map(|a| multiples.clone().map(move |b| (a, b)));
            let sum: f64 = points.skip(1).map(|(a, b)| overlaps.at(a, b).re).sum();
            let first = sum * ((d + 1) as f64).sqrt() * m as f64 / d as f64;
            values.push([
                first,
                invariants::further(&psi.to_vec(), 1, &monitor).unwrap(),
            ]);
        }
        for pair in values.windows(2) {
            let deciding = usize::from(tied);
            assert_eq!((pair[1][0] - pair[0][0]).abs() < 1e-9, tied);
            assert!(
                pair[1][deciding] > pair[0][deciding] + invariants::TIE,
                "d = {d}"
            );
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
        let precision = sic_precision::Precision::digits(100).unwrap();
        let difference = precise
            .to_ball(precision)
            .sub(&finer.to_ball(precision))
            .unwrap();
        assert!(difference.max_abs().digits() >= 60);
    }
}

#[test]
fn the_fibonacci_operator_fixes_the_vector_made_for_it() {
    for d in [4, 8, 19, 48, 124] {
        let blueprint = first(d).blueprint(&Monitor::new()).unwrap();
        for digits in [None, Some(30)] {
            let psi = blueprint
                .fibonacci_fiducial(digits, &Monitor::new())
                .unwrap();
            let image = Clifford::fibonacci(d as usize)
                .unwrap()
                .apply(psi.to_unit().view())
                .unwrap();
            assert!(
                distance(&psi, &Fiducial::new(image).unwrap()) < 1e-13,
                "d = {d}"
            );
        }
    }
    let outside = first(5)
        .blueprint(&Monitor::new())
        .unwrap()
        .fibonacci_fiducial(None, &Monitor::new());
    assert!(matches!(outside, Err(Error::NotInFamily { .. })));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| build("100.1.3", &Monitor::new()))
            .unwrap()
            .to_unit()
    });
    assert_eq!(one, three);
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
        assert_eq!(
            first(41).compute_share(share, &monitor).unwrap(),
            saved == 8
        );
        assert_eq!(store.contents().len(), saved);
    }
    assert_eq!(build("41.1.5", &monitor).unwrap().to_unit(), expected);

    let mut damaged = store.contents();
    damaged
        .values_mut()
        .for_each(|bytes| bytes.truncate(bytes.len() - 1));
    let refusal = build("41.1.5", &Store::monitor(damaged, usize::MAX).1).unwrap_err();
    assert!(refusal.to_string().contains("damaged"), "{refusal}");
}

#[test]
fn progress_counts_up_to_one_total_and_can_be_cancelled() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let heard = reports.clone();
    let monitor =
        Monitor::new().on_progress(move |p| heard.lock().unwrap().push((p.done, p.total)));
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    pool.install(|| build("30.1.1", &monitor)).unwrap();
    let reports = reports.lock().unwrap();
    let (last, _) = reports[reports.len() - 1];
    assert!(reports.is_sorted() && reports.iter().all(|&(_, total)| total == Some(last)));

    let cancelled = Monitor::new();
    cancelled.cancel();
    assert!(matches!(
        build("30.1.1", &cancelled),
        Err(Error::Stopped(Stopped::Cancelled))
    ));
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
        let multiplet = multiplets(d).unwrap()[0];
        let likely = super::model::Model::new(&multiplet).likely_subgroup().order;
        let chosen = super::galois::Galois::new(&multiplet)
            .unwrap()
            .thinning
            .order;
        assert!(likely <= 3 * chosen && chosen <= 3 * likely, "d = {d}");
    }
}
