//! The verifier on solutions from the construction and from the literature.

use std::path::PathBuf;

use sic_povm::num_complex::{Complex, Complex64};
use sic_povm::sic_files::{Content, Reader};
use sic_povm::sic_stark::Construction;
use sic_povm::sic_verify::{Coverage, Report, Verifier};
use sic_povm::weyl_heisenberg::{Fiducial, Monitor};

fn check(verifier: Verifier, fiducial: &Fiducial) -> Report {
    verifier.verify(fiducial, &Monitor::new()).unwrap()
}

fn check_content(verifier: Verifier, content: &Content) -> Report {
    match content {
        Content::Fiducial(fiducial) => check(verifier, fiducial),
        Content::Frame(frame) => verifier.verify_frame(frame, &Monitor::new()).unwrap(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_proof_by_symmetry_gives_the_digits_of_a_proof_on_all_rows() {
    for d in [48, 124, 323] {
        let solution = Construction::new(d)
            .unwrap()
            .digits(45)
            .run(&Monitor::new())
            .unwrap();
        for places in 30..36 {
            let entries = (0..).map_while(|j| solution.decimal(j));
            let entries = entries
                .map(|z| Complex::new(z.re.round_to_places(places), z.im.round_to_places(places)));
            let fiducial = Fiducial::from_decimals(entries.collect()).unwrap();
            let short = check(Verifier::new(), &fiducial);
            let long = check(Verifier::new().all_rows(), &fiducial);
            assert!(
                short.rigorous && short.symmetry.is_some() && short.digits == long.digits,
                "{short:?} {long:?}"
            );
            assert!(
                short.error.log10() > long.error.log10() - 1e-6,
                "{short:?} {long:?}"
            );
        }
    }
}

#[test]
fn a_large_solution_is_checked_through_its_symmetry_and_a_flaw_in_it_is_seen() {
    let solution = Construction::new(5779)
        .unwrap()
        .run(&Monitor::new())
        .unwrap();
    let report = check(Verifier::new(), &solution);
    assert!(
        report.is_sic == Some(true) && report.digits >= 11 && !report.rigorous,
        "{report:?}"
    );
    assert_eq!(
        report
            .symmetry
            .map(|used| (used.name, used.order, used.rows)),
        Some(("fibonacci", 54, 108))
    );

    let mut flawed = solution.to_unit();
    flawed[100] += Complex64::from(1e-7);
    let flawed = Fiducial::new(flawed).unwrap();
    let report = check(Verifier::new(), &flawed);
    assert_eq!(report.coverage, Coverage::All);
    assert_eq!(
        report.digits,
        check(Verifier::new().all_rows(), &flawed).digits
    );
    assert!((5..8).contains(&report.digits), "{report:?}");
}

#[test]
#[ignore = "needs the published fiducials, in the folder that SIC_FIDUCIALS names"]
fn published_files_have_the_verdicts_and_errors_listed_with_them() {
    let folder =
        PathBuf::from(std::env::var_os("SIC_FIDUCIALS").expect("SIC_FIDUCIALS is not set"));
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 40);
    for line in table.lines().skip(1) {
        let [name, _, _, verdict, error, ref note @ ..] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let content = Reader::new()
            .keep_decimals(true)
            .read_path(folder.join(name))
            .unwrap()
            .content;
        let default = check_content(Verifier::new(), &content);
        let proven = check_content(Verifier::new().digits(3), &content);
        // The JSON file holds its vector at several precisions. The highest is read, and its error
        // is in the note.
        let longest = note
            .first()
            .and_then(|note| note.split_once("hp.values gives ")?.1.split(',').next());
        let expected =
            longest.unwrap_or(error).parse::<f64>().unwrap() * (proven.dimension + 1) as f64;
        assert_eq!(
            [default.is_sic, proven.is_sic],
            [Some(verdict == "sic"); 2],
            "{name}"
        );
        assert!(
            proven.rigorous && proven.error.to_f64() > 0.999 * expected,
            "{name}: {proven:?}"
        );
        assert_eq!(
            proven.digits,
            (-expected.log10()) as usize,
            "{name}: {proven:?}"
        );
    }
}
