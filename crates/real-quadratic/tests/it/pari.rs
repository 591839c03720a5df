//! PARI/GP computes the same things by other methods.

use std::io::Write;
use std::process::{Command, Stdio};

use real_quadratic::{Order, Places};

use crate::orders_below;

/// Asks GP each question, and compares what it prints with our answer.
fn compare(cases: Vec<(String, String)>) {
    let mut gp = Command::new("gp")
        .args(["-q", "-f", "-s", "200M"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("gp must be on the path: install pari-gp");
    let script: Vec<String> = cases
        .iter()
        .map(|(question, _)| format!("print({question})\n"))
        .collect();
    let mut input = gp.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.concat().as_bytes()));
    let output = String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    assert_eq!(output.lines().count(), cases.len());
    for ((question, ours), theirs) in cases.iter().zip(output.lines()) {
        assert_eq!(ours, theirs, "{question}");
    }
}

fn small_and_large_orders() -> impl Iterator<Item = Order> {
    let large = (1..40u64).flat_map(|n| {
        [
            (n * 2503).pow(2) - 4,
            n * 123_456_789 + 1,
            5 * (n * 997).pow(2),
        ]
    });
    orders_below(5000).chain(large.filter_map(|discriminant| Order::new(discriminant).ok()))
}

#[test]
#[ignore = "needs PARI/GP"]
fn class_groups_agree_with_pari() {
    let mut cases = Vec::new();
    for order in small_and_large_orders() {
        let discriminant = order.discriminant();
        let factors = order.class_group().unwrap().structure().invariant_factors();
        let ours = format!("[{}, {factors:?}]", order.class_number().unwrap());
        cases.push((format!("quadclassunit({discriminant})[1..2]"), ours));
        let ours = format!(
            "[{}, {}]",
            order.maximal().discriminant(),
            order.conductor()
        );
        cases.push((format!("coredisc({discriminant}, 1)"), ours));
    }
    compare(cases);
}

#[test]
#[ignore = "needs PARI/GP"]
fn fundamental_units_agree_with_pari() {
    let mut cases = Vec::new();
    for order in small_and_large_orders() {
        let unit = order.fundamental_unit().unwrap();
        let (a, b) = unit.coefficients();
        let question = format!(
            "(u -> [real(u), imag(u)])(quadunit({}))",
            order.discriminant()
        );
        cases.push((question, format!("[{a}, {b}]")));
    }
    compare(cases);
}

#[test]
#[ignore = "needs PARI/GP"]
fn ray_class_groups_agree_with_pari() {
    let moduli = [
        1, 2, 3, 4, 7, 8, 9, 12, 25, 30, 64, 77, 81, 256, 360, 1009, 4416, 103_683,
    ];
    // GP lists the place with √D < 0 first.
    let places = [
        (Places::None, [0, 0]),
        (Places::First, [0, 1]),
        (Places::Second, [1, 0]),
        (Places::Both, [1, 1]),
    ];
    let near_squares = (20..60u64).filter_map(|n| Order::new(n * n - 4).ok());
    let mut cases = Vec::new();
    let orders = orders_below(250).chain(near_squares);
    // GP has ray class groups only for maximal orders.
    for order in orders.filter(|order| order.conductor() == 1) {
        let field = format!("bnfinit(quadpoly({}), 1)", order.discriminant());
        for modulus in moduli {
            for (ours, theirs) in places {
                let rays = order.ray_class_group(modulus, ours).unwrap();
                let factors = rays.structure().invariant_factors();
                let question = format!("bnrinit({field}, [{modulus}, {theirs:?}]).cyc");
                cases.push((question, format!("{factors:?}")));
            }
        }
    }
    compare(cases);
}
