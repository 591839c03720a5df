//! The choices that come before a proof: its precision, and whether it tries a symmetry.

use std::cell::RefCell;

use sic_precision::{Bound, Precision};
use weyl_heisenberg::Monitor;

use super::*;
use crate::scan::RowErrors;
use crate::tests::fixtures::{check, fibonacci_19, fixed_vector};
use crate::{Error, MAX_TOTAL_DIGITS, Verifier};

/// Rows that all have this error.
struct Constant(Bound);

impl RowErrors for Constant {
    type Scratch = ();
    const PROVEN: bool = true;

    fn error(&self, _: usize, _: &mut ()) -> Result<Bound> {
        Ok(self.0)
    }
}

/// The precisions that are tried for vectors with `most` digits, of which `holding` hold.
fn precisions_tried(shape: [usize; 2], most: usize, holding: i64) -> Result<Vec<Precision>> {
    let scanner = Scanner {
        monitor: &Monitor::new(),
        data: None,
        hopeless: None,
    };
    let tried = RefCell::new(Vec::new());
    let plan = |precision| {
        tried.borrow_mut().push(precision);
        Ok(Constant(Bound::power_of_ten(-holding).mul_pow2(-1)))
    };
    let demand = Demand { required: 3, most };
    plan_for(demand, shape, &Rows::complete(vec![0, 1]), &scanner, plan)?;
    Ok(tried.into_inner())
}

#[test]
fn the_precision_grows_fourfold_until_it_resolves_the_error() {
    // In dimension 1000 there are 7 + 2·3 guard digits.
    let steps = [15, 60, 240, 960].map(|digits| Precision::digits(digits + 13).unwrap());
    for (holding, count) in [(5, 1), (15, 2), (239, 3), (240, 4), (2000, 4)] {
        assert_eq!(
            precisions_tried([1, 1000], 960, holding).unwrap(),
            steps[..count]
        );
    }
}

#[test]
fn the_digits_of_all_entries_together_have_a_limit() {
    let shape = [1 << 16, 1 << 8];
    let most = MAX_TOTAL_DIGITS >> 24;
    assert!(precisions_tried(shape, most, 1000).is_ok());
    assert!(matches!(
        precisions_tried(shape, most + 1, 1000),
        Err(Error::TooLarge { .. })
    ));
}

#[test]
fn a_symmetry_is_tried_unless_one_row_is_hopeless() {
    let rows = Rows::complete((0..=9).collect());
    let demand = Demand {
        required: 3,
        most: 30,
    };
    for (limit, is_tried) in [(-3, true), (-40, false)] {
        let scanner = Scanner {
            monitor: &Monitor::new(),
            data: None,
            hopeless: Some(Bound::power_of_ten(limit)),
        };
        let finding = check_fiducial(&fibonacci_19(30), demand, &rows, Some(&[]), &scanner);
        assert_eq!(finding.unwrap().symmetry.is_some(), is_tried);
    }
}

#[test]
fn nor_in_a_small_dimension() {
    for (d, is_tried) in [(8, false), (19, true)] {
        let symmetric = fixed_vector(&Clifford::fibonacci(d).unwrap(), 1);
        let report = check(
            Verifier::new().digits(3),
            &Fiducial::new(symmetric).unwrap(),
        );
        assert_eq!(report.symmetry.is_some(), is_tried);
    }
}
