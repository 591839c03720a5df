use sic_precision::{Complex, Precision};

use super::*;
use crate::multiplets;

/// Small dimensions of every kind: even, odd, with split primes, of type a, and with long symmetries.
const DIMENSIONS: [u64; 12] = [4, 5, 7, 8, 9, 12, 14, 15, 19, 21, 28, 35];

const BITS: usize = 160;

fn plans(dimensions: &[u64]) -> Vec<Plan> {
    let all = dimensions.iter().flat_map(|&d| multiplets(d).unwrap());
    all.map(|multiplet| Plan::new(&multiplet, &Monitor::new()).unwrap())
        .collect()
}

/// The y of one class at every point modulo d′, in the common coordinates, each from its own formula.
fn direct(plan: &Plan, class: usize) -> impl Fn([usize; 2]) -> Real {
    let precision = Precision::bits(BITS).unwrap();
    let frame = &plan.frames.classes[class];
    let cycle = Cycle::new(&plan.multiplet, frame.form).unwrap();
    let overlaps = cycle
        .overlaps(
            precision,
            100,
            &SharedTables::new(&plan.multiplet),
            &Monitor::new(),
        )
        .unwrap();
    let scale = Real::from_i64(plan.plane.d as i64 + 1, precision)
        .sqrt()
        .unwrap();
    let doubled = plan.plane.doubled();
    let mut table = Vec::new();
    for [u, v] in (0..doubled).flat_map(|u| (0..doubled).map(move |v| [u, v])) {
        table.push(if u % plan.plane.d == 0 && v % plan.plane.d == 0 {
            scale.square()
        } else {
            let point = frame.to_lattice.map([u as u64, v as u64]);
            overlaps
                .values([point].into_iter(), &scale, &Monitor::new())
                .unwrap()
                .remove(0)
        });
    }
    move |[u, v]| table[u % doubled * doubled + v % doubled].clone()
}

fn points(d: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..d).flat_map(move |u| (0..d).map(move |v| [u, v]))
}

#[test]
fn opposite_overlaps_are_reciprocal() {
    for plan in plans(&DIMENSIONS[..8]) {
        let d = plan.plane.d;
        for class in 0..plan.multiplet.orbits() {
            let y = direct(&plan, class);
            for point in points(d).skip(1) {
                let product = y(point) * y(point.map(|x| 2 * d - x));
                assert!(
                    (product - (d as i64 + 1)).log2_abs() < -140.0,
                    "d = {d}, {point:?}"
                );
            }
        }
    }
}

/// Every entry of Σ y_p D_p / d, by its defining sum, is that of the ket times the bra.
#[test]
fn the_ghost_has_rank_one() {
    let precision = Precision::bits(BITS).unwrap();
    for plan in plans(&DIMENSIONS[..10]) {
        let d = plan.plane.d;
        let roots = Complex::roots_of_unity(2 * d, precision);
        for (class, frame) in plan.frames.classes.iter().enumerate() {
            let y = direct(&plan, class);
            let cycle = Cycle::new(&plan.multiplet, frame.form).unwrap();
            let ket = Ket::new(
                &cycle,
                &SharedTables::new(&plan.multiplet),
                frame.to_lattice,
                d,
                [30.0, 120.0],
                &Monitor::new(),
            )
            .unwrap();
            for [u, j] in points(d) {
                let terms = (0..d).map(|v| &roots[(d + 1) * v * (u + 2 * j) % (2 * d)] * y([u, v]));
                let entry = terms.sum::<Complex>() / &Real::from_i64(d as i64, precision);
                assert!(
                    (entry - &ket.entries[(j + u) % d] * ket.bra(j)).log2_abs() < -110.0,
                    "d = {d}"
                );
            }
        }
    }
}

/// The sums from the lanes and the cover are those over all the points, each with its own logarithm.
#[test]
fn the_sums_are_those_over_all_the_points() {
    let precision = Precision::bits(BITS).unwrap();
    for plan in plans(&DIMENSIONS) {
        let d = plan.plane.d;
        let roots = Complex::roots_of_unity(2 * d, precision);
        let thinned = plan.galois.modulo(d as u64).unwrap();
        let layer = &plan.plane.layers[0];
        let sums = Ghosts::new(&plan)
            .unwrap()
            .sums(100, None, &Monitor::new())
            .unwrap();
        let last = sums.len() - 1;
        let y = direct(&plan, last);

        let mut expected = vec![Real::zero(precision); layer.quotient.group.order()];
        for point in points(d) {
            let wide = point.map(|x| x as u64);
            let ray = real_quadratic::RayClass::new(0, plan.frames.to_residues.map(wide));
            if let Ok(element) = thinned.element(ray) {
                let cosine = &roots[(d + 1) * plan.frames.norm(wide) as usize % (2 * d)].re;
                expected[element] += y(point) * cosine * 2 / plan.multiplet.symmetry_order() as i64;
            }
        }
        for (sum, &element) in sums[last].bins.iter().zip(&layer.elements) {
            assert!((sum - &expected[element]).log2_abs() < -95.0, "d = {d}");
        }
    }
}

#[test]
fn the_estimate_of_a_ghost_is_a_little_above_its_size() {
    for plan in plans(&[31, 64, 100]) {
        let ghosts = Ghosts::new(&plan).unwrap();
        for (class, frame) in ghosts.classes.iter().zip(&plan.frames.classes) {
            let bits = [class.size, 60.0];
            let ket = Ket::new(
                &class.cycle,
                &SharedTables::new(&plan.multiplet),
                frame.to_lattice,
                plan.plane.d,
                bits,
                &Monitor::new(),
            )
            .unwrap();
            assert!((0.0..10.0).contains(&(class.size - ket.log2_length_squared())));
        }
    }
}
