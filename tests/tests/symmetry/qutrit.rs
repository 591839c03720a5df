//! d = 3, where the fiducials (0, 1, −e^{it}) form a family of double roots.

use std::f64::consts::FRAC_PI_3;

use sic_povm::sic_verify::symmetry::{Error, equivalence, stabiliser};
use sic_povm::weyl_heisenberg::{Fiducial, Monitor};

use crate::fiducials::{group, moved, qutrit, random, rounded};

const ORDERS: [(f64, usize); 4] = [(0.0, 48), (0.05, 6), (0.5, 6), (FRAC_PI_3, 12)];

#[test]
fn the_ends_of_the_family_have_more_symmetry() {
    for (t, order) in ORDERS {
        for seed in 0..50 {
            let fiducial = moved(&qutrit(t), seed);
            assert_eq!(group(&fiducial).order(), order, "t = {t}");
            assert_eq!(group(&rounded(&fiducial, 6)).order(), order, "t = {t}");
        }
    }
    assert_eq!(group(&qutrit(1e-6)).order(), 6);
}

#[test]
fn noise_gives_the_right_group_or_a_refusal() {
    for (t, order) in ORDERS {
        for seed in 0..200 {
            let size = 0.1_f64.powi(3 + seed as i32 % 10);
            let fiducial =
                Fiducial::new(qutrit(t).to_unit() + random(3, seed).to_unit() * size).unwrap();
            match stabiliser(&fiducial, &Monitor::new()) {
                Ok(group) => assert_eq!(group.order(), order, "t = {t}, seed {seed}"),
                Err(error) => assert!(matches!(
                    error,
                    Error::TooCoarse { .. } | Error::Borderline { .. }
                )),
            }
        }
    }
}

/// Whether two members of the family are equivalent.
fn compare(s: f64, t: f64) -> Result<bool, Error> {
    let found = equivalence(&qutrit(s), &moved(&qutrit(t), 1), &Monitor::new())?;
    Ok(found.is_some())
}

#[test]
fn the_parameter_tells_orbits_apart() {
    assert_eq!(compare(0.3, -0.3), Ok(true));
    assert_eq!(compare(0.3, 0.3 + 2.0 * FRAC_PI_3), Ok(true));
    assert_eq!(compare(0.3, 0.300_001), Ok(false));
    assert!(matches!(
        compare(0.3, 0.3 + 1e-10),
        Err(Error::Borderline { .. })
    ));
}
