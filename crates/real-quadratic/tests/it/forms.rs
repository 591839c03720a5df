use std::collections::HashSet;

use proptest::prelude::*;
use real_quadratic::{BigInt, ClassGroup, Error, Form, MAX_DISCRIMINANT, Order};

use crate::{any_order, orders_below, seeded};

/// Every primitive reduced form, by trying all a and b.
fn reduced_forms(order: Order) -> HashSet<Form> {
    let discriminant = order.discriminant() as i64;
    let mut forms = HashSet::new();
    for a in 1..=discriminant.isqrt() {
        for b in (1..=discriminant.isqrt()).filter(|b| (b * b - discriminant) % (4 * a) == 0) {
            let form = Form::new(a, b, (b * b - discriminant) / (4 * a));
            forms.extend(form.ok().filter(|form| form.is_reduced()));
        }
    }
    forms
}

#[test]
fn the_cycles_of_the_classes_hold_each_reduced_form_once() {
    for order in orders_below(2000) {
        let classes = order.class_group().unwrap();
        let mut rest = reduced_forms(order);
        for (class, &first) in classes.forms().iter().enumerate() {
            for form in first.cycle().unwrap() {
                assert!(rest.remove(&form), "{form}");
                assert_eq!(classes.class_of(form), Ok(class));
                assert!(form.coefficients()[0] >= first.coefficients()[0]);
            }
        }
        assert!(rest.is_empty(), "{order:?}");
        assert_eq!(classes.forms()[0], Form::principal(order));
        assert_eq!(order.class_number(), Ok(classes.forms().len() as u64));
    }
}

/// Whether x² − Dy² = ±4 for some x.
fn solves_pells_equation(order: Order, y: u64) -> bool {
    let square = order.discriminant() * y * y;
    [square - 4, square + 4]
        .iter()
        .any(|n| n.isqrt().pow(2) == *n)
}

#[test]
fn the_fundamental_unit_is_the_least_solution_of_pells_equation() {
    for order in orders_below(90) {
        let least = (1..).find(|&y| solves_pells_equation(order, y)).unwrap();
        let unit = order.fundamental_unit().unwrap();
        assert_eq!(unit.coefficients().1, &BigInt::from(least));
    }
}

/// Any reduced form of any class, chosen by an arbitrary number.
fn pick_form(classes: &ClassGroup, pick: usize) -> Form {
    let cycle = classes.forms()[pick % classes.forms().len()]
        .cycle()
        .unwrap();
    cycle[pick / 1000 % cycle.len()]
}

fn logarithm(classes: &ClassGroup, form: Form) -> usize {
    classes.logarithms()[classes.class_of(form).unwrap()]
}

fn times(x: Form, y: Form) -> Form {
    x.compose(y).unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn composition_is_the_law_of_the_structure(order in any_order(), picks in any::<[usize; 3]>()) {
        let classes = order.class_group().unwrap();
        let [x, y, z] = picks.map(|pick| pick_form(&classes, pick));
        let sum = classes.structure().add(logarithm(&classes, x), logarithm(&classes, y));
        prop_assert_eq!(logarithm(&classes, times(x, y)), sum);
        let left = times(times(x, y), z);
        let right = times(x, times(z, y));
        prop_assert_eq!(logarithm(&classes, left), logarithm(&classes, right));
        prop_assert_eq!(logarithm(&classes, times(x, x.inverse())), 0);
        let distinct: HashSet<_> = classes.logarithms().iter().collect();
        prop_assert_eq!(distinct.len(), classes.structure().order());
        prop_assert_eq!(distinct.len(), classes.forms().len());
    }

    #[test]
    fn a_change_of_variables_keeps_the_class(
        order in any_order(),
        pick: usize,
        moves in any::<[i8; 3]>(),
    ) {
        let classes = order.class_group().unwrap();
        let class = pick % classes.forms().len();
        let [mut a, mut b, mut c] = classes.forms()[class].coefficients();
        for shift in moves.map(i64::from) {
            [a, b, c] = [a * shift * shift + b * shift + c, -b - 2 * a * shift, a];
        }
        prop_assert_eq!(classes.class_of(Form::new(a, b, c).unwrap()), Ok(class));
    }

    #[test]
    fn the_fundamental_unit_has_the_norm_of_its_cycle(order in any_order()) {
        let unit = order.fundamental_unit().unwrap();
        let length = Form::principal(order).cycle().unwrap().len();
        prop_assert_eq!(unit.norm(), BigInt::from(-1).pow(length as u32));
        let product = unit.times(&unit.conjugate()).unwrap();
        prop_assert_eq!(product.coefficients(), (&unit.norm(), &BigInt::ZERO));
    }
}

#[test]
fn bad_input_is_named() {
    for discriminant in [0, 1, 4, 6, 7, 49] {
        assert_eq!(
            Order::new(discriminant),
            Err(Error::NotADiscriminant(discriminant.into()))
        );
    }
    assert_eq!(Form::new(1, 1, 1), Err(Error::NotADiscriminant(-3)));
    assert_eq!(Form::new(2, 2, -2), Err(Error::NotPrimitive(2)));
    assert!(matches!(
        Form::new(i64::MIN, 1, 1),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        Order::new(MAX_DISCRIMINANT + 1),
        Err(Error::TooLarge { .. })
    ));
    let huge = Order::new(MAX_DISCRIMINANT - 3).unwrap();
    assert!(matches!(huge.class_group(), Err(Error::TooLarge { .. })));
    let five = Form::principal(Order::new(5).unwrap());
    let eight = Form::principal(Order::new(8).unwrap());
    assert_eq!(five.compose(eight), Err(Error::DifferentOrders(5, 8)));
}
