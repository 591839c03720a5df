use num_complex::Complex;
use proptest::prelude::*;
use sic_precision::{BallVector, Decimal, Precision};
use weyl_heisenberg::{Clifford, Entries, Error, Fiducial};

use crate::dense::{close, config, operator, state};

/// A vector whose parts have some fifty digits, times a power of ten.
fn long(d: usize, power: i64) -> Fiducial {
    let double = Fiducial::new(state(d, 1)).unwrap();
    let scaled = |x: &Decimal| x.times_power_of_ten(power).unwrap();
    let entries = (0..d)
        .filter_map(|j| double.decimal(j))
        .map(|z| Complex::new(scaled(&z.re), scaled(&z.im)));
    Fiducial::from_decimals(entries.collect()).unwrap()
}

fn unit(fiducial: &Fiducial) -> BallVector {
    fiducial
        .to_ball(Precision::digits(120).unwrap())
        .normalise()
        .unwrap()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn balls_have_the_phase_of_doubles_and_contain_the_image(d in 1..40_usize, seed: u64) {
        let c = operator(d, seed);
        let psi = Fiducial::new(state(d, 2))?;
        let [rough, fine] = [20, 200].map(|digits| {
            let precision = Precision::digits(digits).unwrap();
            c.ball_plan(precision).unwrap().apply(&psi.to_ball(precision), &mut Vec::new()).unwrap()
        });
        prop_assert!(close(&fine.to_f64().into(), &c.apply(psi.to_unit().view())?));
        prop_assert!(fine.radius().digits() >= 195);
        let rough_midpoint = rough.with_precision(fine.precision()).midpoint();
        let gap = fine.midpoint().sub(&rough_midpoint)?.max_abs();
        prop_assert!(gap <= rough.radius());
    }

    #[test]
    fn a_transform_keeps_every_digit_at_any_scale(
        d in 1..40_usize,
        seed: u64,
        power in -2000..2000_i64,
    ) {
        let c = operator(d, seed);
        let psi = long(d, power);
        let image = c.transform(&psi)?;
        let exact = c.ball_plan(Precision::digits(120)?)?.apply(&unit(&psi), &mut Vec::new())?;
        let gap = image.to_ball(exact.precision()).sub(&exact)?.max_abs();
        prop_assert!(gap.digits() > psi.written_digits());
    }
}

#[test]
fn the_phase_makes_an_antiunitary_fix_the_vector() {
    let conjugation = Clifford::conjugation(3).unwrap();
    let shift = Clifford::identity(3).unwrap().displaced(1, 0);
    for (re, im) in [(1, 0), (0, 1), (-3, 4), (1, -1)] {
        let entries =
            [1, -2, 5].map(|x| Complex::new(Decimal::from(x * re), Decimal::from(x * im)));
        let decimals = Fiducial::from_decimals(entries.to_vec()).unwrap();
        for psi in [Fiducial::new(decimals.to_unit()).unwrap(), decimals] {
            let image = shift.transform_fixed_by(&psi, &conjugation).unwrap();
            let digits = if matches!(image.entries(), Entries::Double(_)) {
                15
            } else {
                18
            };
            assert!(
                unit(&image)
                    .sub(&unit(&image).conj())
                    .unwrap()
                    .max_abs()
                    .digits()
                    >= digits
            );
            assert!((image.to_unit()[0].norm_sqr() - 25.0 / 30.0).abs() < 1e-15);
        }
    }
    assert_eq!(
        shift.transform(&long(4, 0)),
        Err(Error::DimensionMismatch {
            expected: 3,
            found: 4
        })
    );
}
