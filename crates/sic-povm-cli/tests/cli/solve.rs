//! `solve`, `search` and `info`.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn the_family_is_found_and_verified() {
    let sandbox = Sandbox::new();
    for d in [4, 8, 19, 48, 124, 323, 844] {
        sandbox
            .sic(&format!("solve {d} --method search -o f.txt"))
            .exits(0);
        let report = sandbox.report("verify f.txt");
        assert_eq!(
            (&report["dimension"], &report["is_sic"]),
            (&json!(d), &json!(true))
        );
        assert!(report["error"].as_f64().unwrap() < 1e-11);
    }
}

#[test]
fn small_dimensions_have_any_number_of_digits() {
    let sandbox = Sandbox::new();
    for d in 1..=12 {
        assert!(
            sandbox.report(&format!("solve {d}"))["error"]
                .as_f64()
                .unwrap()
                < 1e-11,
            "d = {d}"
        );
        sandbox
            .sic(&format!("solve {d} --digits 40 -o f.txt"))
            .exits(0);
        assert_eq!(sandbox.report("verify f.txt --digits 40")["rigorous"], true);
    }
}

#[test]
fn a_seed_gives_one_solution_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    for d in [23, 323] {
        let solve = |options: &str| {
            sandbox
                .sic(&format!("solve {d} --method search {options}"))
                .exits(0)
                .out
        };
        assert_eq!(solve("--seed 5 --threads 1"), solve("--seed 5 --threads 3"));
    }
    assert_ne!(
        sandbox.sic("solve 23 --seed 5").out.lines().last(),
        sandbox.sic("solve 23 --seed 6").out.lines().last()
    );
}

#[test]
fn a_result_on_standard_output_can_be_read_back() {
    Sandbox::new()
        .shell("sic solve 7 | sic verify - && sic solve 7 --json | sic verify -")
        .exits(0);
}

#[test]
fn running_out_of_time_is_a_clean_no() {
    let sandbox = Sandbox::new();
    sandbox
        .sic("solve 200 --symmetry none --time-limit 0.3 -o f.txt")
        .exits(1)
        .says("trials");
    assert!(sandbox.is_empty());
}

#[test]
fn a_sample_is_never_called_a_sic() {
    let sandbox = Sandbox::new();
    let solved = sandbox.report("solve 323 --method stark --sample 5 -o f.txt");
    for report in [solved, sandbox.report("verify f.txt --sample 5")] {
        assert_eq!(
            (&report["is_sic"], &report["sampled_rows"]),
            (&json!(null), &json!(5))
        );
    }
    assert!(sandbox.read("f.txt").contains("sampled"));
}

#[test]
fn a_search_counts_the_same_hits_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let [one, two] = [1, 2]
        .map(|threads| sandbox.report(&format!("search 124 --trials 300 --threads {threads}")));
    assert_eq!((&one["trials"], &one["hits"]), (&json!(300), &two["hits"]));
    assert!((1..300).contains(&one["hits"].as_u64().unwrap()));
}

#[test]
fn info_knows_the_family() {
    let sandbox = Sandbox::new();
    let member = sandbox.report("info 2208");
    let fields = [
        "k",
        "factorisation",
        "square_free_part",
        "symmetry_order",
        "type",
        "ray_class_degree",
        "method",
    ];
    assert_eq!(
        json!(fields.map(|name| &member[name])),
        json!([8, [[2, 5], [3, 1], [23, 1]], 5, 48, "a", 540672, "search"])
    );
    assert_eq!(member["candidates"][0]["unknowns"], 96);
    assert_eq!(sandbox.report("info 5779")["method"], "stark");
    assert_eq!(
        sandbox.report("info 103683")["construction"]["accepted"],
        false
    );
    for d in [1, 2, 3, 999_999_999_989_u64, 1_000_000_000_000] {
        assert_eq!(sandbox.report(&format!("info {d}"))["k"], json!(null));
    }
    assert_eq!(sandbox.report("info 599074579")["k"], 21);
}
