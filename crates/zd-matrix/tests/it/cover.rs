use rand::RngExt;
use zd_matrix::{Error, Group, Matrix, Modulus, Orbits, Point, RowCover};

use crate::{modulus, rng};

/// The orbits other than the origin's, by the obvious method.
fn orbits(d: Modulus, generators: &[Matrix]) -> Vec<Vec<Point>> {
    Orbits::new(d, &[generators, &[Matrix::scalar(d, -1)]].concat())
        .unwrap()
        .skip(1)
        .collect()
}

fn times_met(orbit: &[Point], rows: &[u64]) -> usize {
    orbit
        .iter()
        .filter(|point| rows.contains(&point.coordinates()[0]))
        .count()
}

/// Trivial, cyclic, triangular, diagonalised and non-abelian groups.
fn cases() -> impl Iterator<Item = (Modulus, Vec<Matrix>)> {
    (1..=24)
        .chain([48, 55, 56, 57, 112, 124])
        .map(modulus)
        .flat_map(|d| {
            let f = Matrix::fibonacci(d);
            let random = Group::General.sample(d, &mut rng(d.get()));
            let diagonal = f.conjugated_by(RowCover::frame(d, &[f]).unwrap()).unwrap();
            let dihedral = vec![Matrix::zauner(d), Matrix::new(d, [[0, 1], [1, 0]])];
            let shear = Matrix::new(d, [[1, 4], [0, 1]]);
            [
                vec![],
                vec![f],
                vec![random],
                vec![diagonal],
                vec![shear],
                dihedral,
            ]
            .map(|generators| (d, generators))
        })
}

#[test]
fn covers_meet_every_orbit_with_the_right_weights() {
    for (d, generators) in cases() {
        let orbits = orbits(d, &generators);
        for build in [RowCover::greedy, RowCover::streaming] {
            let cover = build(d, &generators).unwrap();
            let rows = cover.rows();
            let weights = cover.weights().unwrap();
            let mut expected = vec![0.0; rows.len() * d.get() as usize];
            for orbit in &orbits {
                let met = times_met(orbit, rows);
                assert!(met > 0, "{generators:?} misses {}", orbit[0]);
                for [a, b] in orbit.iter().map(|point| point.coordinates()) {
                    if let Ok(i) = rows.binary_search(&a) {
                        expected[i * d.get() as usize + b as usize] =
                            orbit.len() as f64 / met as f64;
                    }
                }
            }
            assert_eq!(weights, expected, "{generators:?} modulo {d}");
            assert_eq!(RowCover::prove(d, &generators, rows).as_ref(), Ok(&cover));
        }
    }
}

#[test]
fn the_proof_accepts_exactly_the_covers() {
    let mut rng = rng(2);
    for (d, generators) in cases() {
        let orbits = orbits(d, &generators);
        for density in [0.1, 0.3, 0.6, 0.9] {
            let rows: Vec<_> = (0..d.get()).filter(|_| rng.random_bool(density)).collect();
            let missed = orbits.iter().find(|orbit| times_met(orbit, &rows) == 0);
            let refusal = RowCover::prove(d, &generators, &rows).err();
            assert_eq!(
                refusal,
                missed.map(|orbit| Error::NotCovered(orbit[0])),
                "{generators:?}, {rows:?}"
            );
        }
    }
}

#[test]
fn no_row_of_a_greedy_cover_can_be_dropped() {
    for (d, generators) in cases() {
        let cover = RowCover::greedy(d, &generators).unwrap();
        for i in 0..cover.rows().len() {
            let fewer = [&cover.rows()[..i], &cover.rows()[i + 1..]].concat();
            assert!(matches!(
                RowCover::prove(d, &generators, &fewer),
                Err(Error::NotCovered(_))
            ));
        }
    }
}

#[test]
fn fibonacci_covers_are_small() {
    for (d, most) in [
        (4, 1),
        (8, 2),
        (19, 2),
        (48, 4),
        (124, 7),
        (323, 17),
        (844, 31),
        (2208, 37),
    ] {
        let f = Matrix::fibonacci(modulus(2 * d));
        let d = modulus(d);
        let cover = RowCover::greedy(d, &[f]).unwrap();
        assert!(
            cover.rows().len() <= most,
            "{} rows for d = {d}",
            cover.rows().len()
        );
        assert!(RowCover::prove(d, &[f], cover.rows()).is_ok());
    }
}

#[test]
fn exchanges_improve_on_the_greedy_choice() {
    // The greedy choice alone takes 5 and 18 rows.
    for (d, rows) in [(124, 4), (844, 16)] {
        let d = modulus(d);
        let f = Matrix::fibonacci(d);
        let diagonal = [f.conjugated_by(RowCover::frame(d, &[f]).unwrap()).unwrap()];
        let cover = RowCover::greedy(d, &diagonal).unwrap();
        assert_eq!(
            RowCover::prove(d, &diagonal, cover.rows())
                .unwrap()
                .rows()
                .len(),
            rows
        );
    }
}

#[test]
fn the_diagonal_basis_covers_the_largest_dimensions() {
    for (d, s, most) in [
        (844, 211, 24),
        (39604, 9901, 604),
        (1_860_499, 1_860_499, 20_700),
    ] {
        let d = modulus(d);
        let n = d.doubled_if_even().unwrap();
        let change = RowCover::frame(n, &[Matrix::fibonacci(n)]).unwrap();
        let f = Matrix::fibonacci(n).conjugated_by(change).unwrap();
        let [[_, b], [c, _]] = f.reduce(modulus(s)).unwrap().entries();
        assert_eq!((change.determinant(), b, c), (1, 0, 0));
        assert!(change.reduce(modulus(n.get() / s)).unwrap().is_identity());
        let cover = RowCover::streaming(d, &[f]).unwrap();
        assert!(
            cover.rows().len() <= most,
            "{} rows for d = {d}",
            cover.rows().len()
        );
        assert!(RowCover::prove(d, &[f], cover.rows()).is_ok());
    }
}

#[test]
fn bad_input_is_refused() {
    let d = modulus(6);
    let huge = modulus(1 << 20);
    let singular = Matrix::scalar(d, 3);
    assert_eq!(
        RowCover::greedy(d, &[singular]),
        Err(Error::Singular(singular))
    );
    assert_eq!(
        RowCover::streaming(d, &[Matrix::zauner(modulus(9))]),
        Err(Error::NotADivisor(6, 9))
    );
    assert_eq!(RowCover::prove(d, &[], &[6]), Err(Error::NoSuchRow(6, 6)));
    let too_large = [
        RowCover::greedy(huge, &[]).err(),
        RowCover::prove(huge, &[], &[1]).err(),
        RowCover::streaming(modulus(1 << 40), &[]).err(),
        RowCover::streaming(huge, &[]).unwrap().weights().err(),
    ];
    assert!(
        too_large
            .iter()
            .all(|error| matches!(error, Some(Error::TooLarge { .. }))),
        "{too_large:?}"
    );
}
