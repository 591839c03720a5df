//! Reading a symmetry, listing the candidates, and giving them turns.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use weyl_heisenberg::Monitor;

use crate::{Error, MAX_DIMENSION, Mode, Search, Symmetry, Unknowns, candidates, solve, turns};

fn names(d: u64) -> Vec<String> {
    candidates(d, Symmetry::Auto)
        .unwrap()
        .iter()
        .map(|candidate| candidate.name())
        .collect()
}

fn refusal(d: u64, symmetry: Symmetry) -> Error {
    solve(d as usize, symmetry, 0, &Monitor::new()).unwrap_err()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn any_matrix_reads_back_and_is_taken_or_refused_by_its_determinant(
        entries: [i64; 4],
        d in 1..12u64,
    ) {
        let symmetry = Symmetry::Matrix(entries);
        prop_assert_eq!(symmetry.to_string().parse::<Symmetry>().unwrap(), symmetry);
        let [a, b, c, e] = entries.map(|entry| entry % d as i64);
        let good = [1, -1].iter().any(|sign| (a * e - b * c - sign) % d as i64 == 0);
        prop_assert_eq!(matches!(candidates(d, symmetry), Err(Error::Determinant { .. })), !good);
    }
}

#[test]
fn text_is_read_or_refused() {
    assert_eq!(" Zauner".parse::<Symmetry>().unwrap(), Symmetry::Zauner);
    assert_eq!(
        "0, -1, 1, -1".parse::<Symmetry>().unwrap(),
        Symmetry::Matrix([0, -1, 1, -1])
    );
    for text in [
        "",
        "fib",
        "1,0,0",
        "1,0,0,1,",
        "1,0,0,1.0",
        "1,0,0,99999999999999999999",
    ] {
        assert!(
            matches!(text.parse::<Symmetry>(), Err(Error::UnknownSymmetry(_))),
            "{text}"
        );
    }
}

#[test]
fn the_rule_finds_what_trying_every_trace_finds() {
    for d in 4..260i64 {
        let mut expected = vec![(3, "zauner".to_owned())];
        for (t, norm) in (1..d).map(|t| (t, -1i64)).chain((3..d).map(|t| (t, 1))) {
            let traces = std::iter::successors(Some((2, t)), |&(before, now)| {
                (now < d).then(|| (now, t * now - norm * before))
            });
            let j = traces
                .zip(1..)
                .find(|&((_, trace), j)| trace == d - 1 && j > 1 && norm.pow(j) == 1);
            let name = if t == 1 {
                "fibonacci".to_owned()
            } else {
                format!("0,{},1,{t}", -norm)
            };
            expected.extend(j.map(|(_, j)| (3 * u64::from(j), name)));
        }
        expected.sort_by_key(|&(order, _)| std::cmp::Reverse(order));
        let found: Vec<_> = candidates(d as u64, Symmetry::Auto)
            .unwrap()
            .iter()
            .map(|c| (c.order(), c.name()))
            .collect();
        assert_eq!(found, expected, "d = {d}");
    }
}

#[test]
fn the_family_has_order_6k_and_the_known_unknowns() {
    for ((d, unknowns), k) in fib_lucas::dimensions()
        .zip([2, 2, 3, 6, 10, 19, 42, 96])
        .zip(1..)
    {
        let first = candidates(d, Symmetry::Auto).unwrap()[0];
        assert_eq!(first.symmetry(), Symmetry::Fibonacci);
        assert_eq!(first.order(), 6 * k);
        assert_eq!(first.unknowns(), Unknowns::Exact(unknowns));
        assert!(first.is_antiunitary() && !first.is_far_out_of_reach());
    }
}

#[test]
fn huge_dimensions_are_described_but_not_searched() {
    let member = fib_lucas::dimension(28).unwrap();
    let first = candidates(member, Symmetry::Auto).unwrap()[0];
    assert_eq!(first.order(), 168);
    assert_eq!(first.unknowns(), Unknowns::Estimate(member.div_ceil(84)));
    assert_eq!(names(1_000_000_000_003), ["0,1,1,1000000", "zauner"]);
    assert_eq!(
        [150, 400].map(|d| candidates(d, Symmetry::Zauner).unwrap()[0].is_far_out_of_reach()),
        [false, true]
    );
    for d in [100_000, member, MAX_DIMENSION] {
        assert!(candidates(d, Symmetry::Auto).unwrap()[0].is_far_out_of_reach());
        for symmetry in [Symmetry::Auto, Symmetry::None] {
            assert!(matches!(refusal(d, symmetry), Error::TooLarge { .. }));
            assert!(matches!(
                Search::plan(d as usize, symmetry, Mode::Census, &Monitor::new()),
                Err(Error::TooLarge { .. })
            ));
        }
    }
}

#[test]
fn huge_orders_and_numbers_of_classes_are_refused() {
    for entries in [[2, 1, 1, 1], [1, 1, 0, 1]] {
        let symmetry = Symmetry::Matrix(entries);
        assert!(matches!(
            refusal(100_000, symmetry),
            Error::OrderTooLarge(_)
        ));
        assert!(matches!(
            refusal(MAX_DIMENSION, symmetry),
            Error::TooLarge { .. }
        ));
    }
    let census = Search::plan(
        400,
        Symmetry::Matrix([1, 200, 0, 1]),
        Mode::Census,
        &Monitor::new(),
    );
    assert!(matches!(census, Err(Error::TooManyClasses(80_000))));
}

#[test]
fn refusals_name_the_cause() {
    for (d, symmetry, ending) in [
        (100, Symmetry::Fibonacci, "the nearest are 48 and 124"),
        (2, Symmetry::Fibonacci, "the nearest is 4"),
        (15, Symmetry::Fa, "3 modulo 9, such as 12, 21 or 30, not 15"),
        (
            7,
            Symmetry::Matrix([2, 0, 0, 1]),
            "determinant 2 modulo 7, but a symmetry needs 1 or -1",
        ),
    ] {
        let message = candidates(d, symmetry).unwrap_err().to_string();
        assert!(message.ends_with(ending), "{message}");
    }
    for d in [0, MAX_DIMENSION + 1, u64::MAX] {
        assert!(matches!(
            candidates(d, Symmetry::Auto),
            Err(Error::Dimension(_))
        ));
    }
}

#[test]
fn turns_go_round_the_candidates_and_use_each_trial_number_once() {
    let all: Vec<_> = turns(48, Symmetry::Auto).unwrap().collect();
    let names = names(48);
    assert!(
        all.iter()
            .zip(names.iter().cycle())
            .all(|(turn, name)| turn.candidate().name() == *name)
    );
    assert!(
        all.windows(2)
            .all(|pair| pair[0].trials().end == pair[1].trials().start)
    );
    assert_eq!(all[0].trials().start, 0);
    assert_eq!(all[all.len() - 1].trials().end, u64::MAX);
    assert_eq!(
        all[names.len()].trials().count(),
        2 * all[0].trials().count()
    );
    assert_eq!(turns(48, Symmetry::Zauner).unwrap().count(), 1);
}
