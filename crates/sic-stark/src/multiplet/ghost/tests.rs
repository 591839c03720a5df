//! Each shorter way to a ghost, against the formula for every single overlap.

use real_quadratic::RayClass;
use sic_precision::{Complex, Precision};

use super::overlaps::Overlaps;
use super::*;
use crate::multiplets;

/// Small dimensions of every kind: even, odd, with split primes, of type a, and with long
/// symmetries.
const DIMENSIONS: [u64; 12] = [4, 5, 7, 8, 9, 12, 14, 15, 19, 21, 28, 35];

const BITS: usize = 160;

fn plans(dimensions: &[u64]) -> Vec<Plan> {
    let all = dimensions.iter().flat_map(|&d| multiplets(d).unwrap());
    all.map(|multiplet| Plan::new(&multiplet, &Monitor::new()).unwrap())
        .collect()
}

fn classes(plan: &Plan) -> Vec<Class> {
    Ghosts::new(plan).unwrap().classes
}

fn ket(plan: &Plan, class: &Class, fraction_bits: f64) -> Ket {
    let shared = SharedTables::new(&plan.multiplet);
    Ket::new(class, &shared, fraction_bits, &Monitor::new()).unwrap()
}

fn points(d: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..d).flat_map(move |u| (0..d).map(move |v| [u, v]))
}

/// The y of one class at every point modulo d′, in the common coordinates, each from its own
/// formula.
struct Direct {
    doubled: usize,
    table: Vec<Real>,
}

impl Direct {
    fn new(plan: &Plan, class: &Class) -> Self {
        let d = plan.plane.d;
        let precision = Precision::bits(BITS).unwrap();
        let monitor = Monitor::new();
        let shared = SharedTables::new(&plan.multiplet);
        let overlaps = Overlaps::new(&class.cycle, precision, 100, &shared, &monitor).unwrap();
        let scale = Real::from_i64(d as i64 + 1, precision).sqrt().unwrap();

        let doubled = plan.plane.doubled();
        let mut table = Vec::new();
        for [u, v] in points(doubled) {
            if u % d == 0 && v % d == 0 {
                table.push(scale.square());
            } else {
                let point = class.to_lattice.map([u as u64, v as u64]);
                table.extend(overlaps.values(&[point], &scale, &monitor).unwrap());
            }
        }
        Self { doubled, table }
    }

    fn at(&self, point: [usize; 2]) -> Real {
        let [u, v] = point.map(|x| x % self.doubled);
        self.table[u * self.doubled + v].clone()
    }
}

#[test]
fn opposite_overlaps_are_reciprocal() {
    for plan in plans(&DIMENSIONS[..8]) {
        let d = plan.plane.d;
        for class in classes(&plan) {
            let y = Direct::new(&plan, &class);
            for point in points(d).skip(1) {
                let opposite = point.map(|x| 2 * d - x);
                let error = y.at(point) * y.at(opposite) - (d as i64 + 1);
                assert!(error.log2_abs() < -140.0, "d = {d}, {point:?}");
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
        for mut class in classes(&plan) {
            let y = Direct::new(&plan, &class);
            class.size = 30.0;
            let ket = ket(&plan, &class, 120.0);
            for [u, j] in points(d) {
                let terms = (0..d).map(|v| {
                    let phase = &roots[(d + 1) * v * (u + 2 * j) % (2 * d)];
                    phase * y.at([u, v])
                });
                let entry = terms.sum::<Complex>() / &Real::from_i64(d as i64, precision);
                let error = entry - &ket.entries[(j + u) % d] * ket.bra(j);
                assert!(error.log2_abs() < -110.0, "d = {d}");
            }
        }
    }
}

/// The sums from the lanes and the cover are those over all the points, each with its own
/// logarithm.
#[test]
fn the_sums_are_those_over_all_the_points() {
    let precision = Precision::bits(BITS).unwrap();
    for plan in plans(&DIMENSIONS) {
        let d = plan.plane.d;
        let roots = Complex::roots_of_unity(2 * d, precision);
        let thinned = plan.galois.modulo(d as u64).unwrap();
        let layer = &plan.plane.layers[0];
        let ghosts = Ghosts::new(&plan).unwrap();
        let sums = ghosts.sums(100, None, &Monitor::new()).unwrap();
        let last = sums.len() - 1;
        let y = Direct::new(&plan, &ghosts.classes[last]);

        // The symmetry repeats each term so many times.
        let repeats = plan.multiplet.symmetry_order() as i64;
        let mut expected = vec![Real::zero(precision); layer.quotient.group.order()];
        for point in points(d) {
            let wide = point.map(|x| x as u64);
            let ray = RayClass::new(0, plan.coordinates.to_residues.map(wide));
            if let Ok(element) = thinned.element(ray) {
                let norm = plan.coordinates.norm(wide) as usize;
                let cosine = &roots[(d + 1) * norm % (2 * d)].re;
                expected[element] += y.at(point) * cosine * 2 / repeats;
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
        for class in classes(&plan) {
            let excess = class.size - ket(&plan, &class, 60.0).log2_length_squared();
            assert!((0.0..10.0).contains(&excess));
        }
    }
}

/// Some ghosts of this dimension have bands whose entries differ by 67 bits.
#[test]
fn a_ket_with_tiny_entries_has_the_bits_that_were_asked_for() {
    let plan = &plans(&[347])[0];
    let fraction_bits = 308.0;
    for class in classes(plan) {
        let rough = ket(plan, &class, fraction_bits);
        let fine = ket(plan, &class, fraction_bits + 128.0);
        for row in 0..plan.plane.d {
            for column in (0..plan.plane.d).step_by(16) {
                let entry = &fine.entries[row] * fine.bra(column);
                let error = entry - &rough.entries[row] * rough.bra(column);
                let missing = error.log2_abs() + fraction_bits;
                assert!(missing < 0.0, "{missing} bits at {row}, {column}");
            }
        }
    }
}
