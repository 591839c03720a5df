use std::collections::HashMap;

use proptest::prelude::*;
use real_quadratic::{Error, MAX_RAY_MODULUS, Order, Places, RayClass};

use crate::{any_order, orders_below, seeded};

const PLACES: [Places; 4] = [Places::None, Places::First, Places::Second, Places::Both];

/// Two names have one logarithm exactly when a unit takes one to the other.
#[test]
fn the_fibres_of_the_logarithm_are_the_orbits_of_the_units() {
    let moduli = [1, 2, 3, 4, 5, 6, 8, 9, 12, 14];
    for (order, modulus) in orders_below(170).zip(moduli.into_iter().cycle()) {
        let rays = order.ray_class_group(modulus, Places::Both).unwrap();
        let mut fibres: HashMap<usize, u128> = HashMap::new();
        for class in 0..rays.classes().forms().len() {
            // Every point, with every pair of signs.
            for n in 0..4 * modulus * modulus {
                let point = [n / 4 / modulus, n / 4 % modulus];
                let ray = RayClass::new(class, point).with_negative([n & 1 == 1, n & 2 == 2]);
                let Ok(logarithm) = rays.logarithm(ray) else {
                    continue;
                };
                let moved = rays.multiply(ray, rays.fundamental_unit()).unwrap();
                assert_eq!(rays.logarithm(moved), Ok(logarithm));
                *fibres.entry(logarithm).or_default() += 1;
            }
        }
        // The units are ± the powers of the fundamental one.
        let mut power = rays.fundamental_unit();
        let mut period = 1;
        while (power.point, power.negative) != ([0, 1 % modulus], [false; 2]) {
            power = rays.multiply(power, rays.fundamental_unit()).unwrap();
            period += 1;
        }
        assert_eq!(fibres.len(), rays.structure().order());
        assert!(
            fibres.values().all(|&size| size == 2 * period),
            "{order:?} modulo {modulus}"
        );
        let names = 4 * order.totient(modulus).unwrap() * u128::from(order.class_number().unwrap());
        assert_eq!(fibres.values().sum::<u128>(), names);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_logarithm_is_an_isomorphism(
        order in any_order(),
        modulus in 1..3000u64,
        places in prop::sample::select(&PLACES),
        [x, y] in any::<[usize; 2]>(),
    ) {
        let rays = order.ray_class_group(modulus, places).unwrap();
        let group = rays.structure();
        prop_assert_eq!(rays.logarithm(rays.element(x)), Ok(x % group.order()));
        let product = rays.multiply(rays.element(x), rays.element(y)).unwrap();
        prop_assert_eq!(rays.logarithm(product), Ok(group.add(x, y)));
    }
}

#[test]
fn bad_input_is_named() {
    let order = Order::new(5).unwrap();
    assert!(matches!(
        order.ray_class_group(0, Places::None),
        Err(Error::Zero(_))
    ));
    let too_large = order.ray_class_group(MAX_RAY_MODULUS + 1, Places::None);
    assert!(matches!(too_large, Err(Error::TooLarge { .. })));
    let rays = order.ray_class_group(10, Places::None).unwrap();
    for point in [[2, 4], [1, 2]] {
        let refusal = Error::NotCoprime { point, modulus: 10 };
        assert_eq!(rays.logarithm(RayClass::new(0, point)), Err(refusal));
    }
    let stranger = RayClass::new(1, [0, 1]);
    let refusal = Error::NoSuchClass {
        class: 1,
        classes: 1,
    };
    assert_eq!(rays.multiply(stranger, stranger).unwrap_err(), refusal);
}
