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
        assert_eq!(report["dimension"], d);
        assert_eq!(report["is_sic"], true);
        assert!(report["error"].as_f64().unwrap() < 1e-11);
    }
}

#[test]
fn small_dimensions_have_any_number_of_digits() {
    let sandbox = Sandbox::new();
    for d in 1..=12 {
        let report = sandbox.report(&format!("solve {d}"));
        assert!(report["error"].as_f64().unwrap() < 1e-11, "d = {d}");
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
        let solve = format!("solve {d} --method search --seed 5");
        assert_eq!(
            sandbox.stdout(&format!("{solve} --threads 1")),
            sandbox.stdout(&format!("{solve} --threads 3"))
        );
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
        assert!(report["is_sic"].is_null());
        assert_eq!(report["sampled_rows"], 5);
    }
    assert!(sandbox.read("f.txt").contains("sampled"));
}

#[test]
fn a_search_counts_the_same_hits_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let one = sandbox.report("search 124 --trials 300 --threads 1");
    let two = sandbox.report("search 124 --trials 300 --threads 2");
    assert_eq!(one["trials"], 300);
    assert_eq!(one["hits"], two["hits"]);
    assert!((1..300).contains(&one["hits"].as_u64().unwrap()));
}

#[test]
fn info_knows_the_family() {
    let sandbox = Sandbox::new();
    let member = sandbox.report("info 2208");
    assert_eq!(member["k"], 8);
    assert_eq!(member["factorisation"], json!([[2, 5], [3, 1], [23, 1]]));
    assert_eq!(member["square_free_part"], 5);
    assert_eq!(member["symmetry_order"], 48);
    assert_eq!(member["type"], "a");
    assert_eq!(member["ray_class_degree"], 540672);
    assert_eq!(member["method"], "search");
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
