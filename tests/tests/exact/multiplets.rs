//! Exact multiplets against the verifier, the numerical construction and PARI/GP.

use sic_povm::sic_exact::ExactMultiplet;
use sic_povm::sic_stark::multiplets;
use sic_povm::{
    Content, Fiducial, Monitor, Solver, Verifier, equivalence, evaluate_orbit, make_exact,
};

use crate::gp::run;

fn multiplet(d: usize, label: Option<&str>) -> ExactMultiplet {
    let label = label.map(|text| text.parse().unwrap());
    match make_exact(d, label, &Monitor::new()).unwrap() {
        Content::Multiplet(multiplet) => *multiplet,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_traces_alone_give_sics_to_any_digits() {
    let monitor = Monitor::new();
    for (d, label) in [
        (2, None),
        (3, None),
        (12, None),
        (13, None),
        (19, Some("19.8.1")),
    ] {
        for fiducial in multiplet(d, label).evaluate(300, &monitor).unwrap() {
            let report = Verifier::new()
                .digits(300)
                .verify(&fiducial, &monitor)
                .unwrap();
            assert!(report.is_sic == Some(true) && report.rigorous, "{d}");
        }
    }
}

#[test]
fn each_label_is_one_class_and_evaluates_to_its_vector() {
    let monitor = Monitor::new();
    for predicted in [11, 12, 15, 18, 21]
        .into_iter()
        .flat_map(|d| multiplets(d).unwrap())
    {
        let exact = predicted.exact(&monitor).unwrap();
        let classes = exact.evaluate(17, &monitor).unwrap();
        for label in predicted.labels() {
            let solver = Solver::new(predicted.dimension()).orbit(label).digits(40);
            let solved = solver.solve(&monitor).unwrap().into_fiducial();
            let is_equivalent =
                |class: &&Fiducial| equivalence(class, &solved, &monitor).unwrap().is_some();
            assert_eq!(classes.iter().filter(is_equivalent).count(), 1, "{label}");

            let evaluated = evaluate_orbit(&exact, Some(label), 40, &monitor).unwrap();
            let precision = sic_povm::sic_precision::Precision::digits(50).unwrap();
            let difference = evaluated.to_ball(precision).sub(&solved.to_ball(precision));
            assert!(difference.unwrap().max_abs().to_f64() < 1e-38, "{label}");
        }
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn gp_finds_a_projector_with_the_overlaps_of_a_sic() {
    const CHECKS: &str = "
        is_fiducial(c) = {
          my(d = dimension, P = projector(c), n = d * (2 - d % 2), phases = powers(tau(), n - 1));
          my(D = (u, v) -> matrix(d, d, i, j, ((i - j - u) % d == 0) * phases[(u + 2 * j - 2) * v % n + 1]));
          my(moduli = vector(d^2 - 1, k, my(z = trace(P * D(k \\ d, k % d))); z * conjugate(z)));
          P^2 == P && conjugate(P~) == P && trace(P) == 1 && polcyclo(n, tau()) == 0
            && moduli * (d + 1) == vector(d^2 - 1, k, 1);
        }
        print(vector(classes, c, is_fiducial(c)))";
    let cases = [
        (2, None, "[1]"),
        (3, None, "[1]"),
        (4, Some("4.1.1"), "[1]"),
        (5, None, "[1]"),
        (6, None, "[1]"),
        (7, None, "[1]"),
    ];
    for (d, label, expected) in cases {
        assert_eq!(run(multiplet(d, label).to_gp(), CHECKS), expected, "{d}");
    }
    let spoiled = format!("sic_traces[1][2][1]++;\n{CHECKS}");
    assert_eq!(run(multiplet(5, None).to_gp(), &spoiled), "[0]");
}

#[test]
#[ignore = "needs PARI/GP"]
fn gp_gets_at_the_fields_and_the_overlaps_of_a_large_file() {
    const CHECKS: &str = "
        is_automorphism(a) = subst(polynomials[a], variable(polynomials[a]), automorphism(a)) == 0;
        default(realprecision, 100);
        z = overlap(classes, 5, 7);
        print([vecprod(vector(#degrees, a, is_automorphism(a))), abs(norm(embed(z)) * (dimension + 1) - 1) < 1e-95])";
    assert_eq!(run(multiplet(58, None).to_gp(), CHECKS), "[1, 1]");
}
