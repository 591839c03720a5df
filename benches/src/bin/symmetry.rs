//! Goal: the whole stabiliser, check of the input included, costs at most five `f64` passes over
//! all the overlaps at d = 844 and 2208.
//!
//! The pass is the cheapest that sees every modulus: rows 0 to d/2, with the DFT already planned.
//! The fiducial is moved by a random Clifford operator first, and is also tried rounded to six
//! places.

use sic_benches::{Goal, Result, Table, best_of, one_thread, selected};
use sic_povm::num_complex::Complex64;
use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::sic_search::{Symmetry, solve};
use sic_povm::sic_verify::symmetry::{equivalence, stabiliser};
use sic_povm::weyl_heisenberg::{Clifford, Fiducial, Monitor, Overlaps};

/// The largest squared modulus of an overlap other than χ₀.
fn pass(overlaps: &Overlaps) -> Result<f64> {
    let d = overlaps.dimension();
    let mut row = vec![Complex64::ZERO; d];
    let mut scratch = Vec::new();
    let mut largest = 0.0;
    for a in 0..=d / 2 {
        overlaps.unphased_row_into(a as i64, &mut row, &mut scratch)?;
        largest = row[usize::from(a == 0)..]
            .iter()
            .map(Complex64::norm_sqr)
            .fold(largest, f64::max);
    }
    Ok(largest)
}

fn to_six_places(z: Complex64) -> Complex64 {
    Complex64::new((z.re * 1e6).round(), (z.im * 1e6).round()) / 1e6
}

fn main() -> Result {
    let mut table = Table::new("Symmetry, in passes over all the overlaps");
    let monitor = Monitor::new();
    for (d, order) in [(844, 42), (2208, 48)]
        .into_iter()
        .filter(|(d, _)| selected(&format!("d = {d}")))
    {
        let found = solve(d, Symmetry::Fibonacci, 0, &monitor)?;
        let moved =
            Clifford::random(d, &mut ChaCha8Rng::seed_from_u64(1))?.transform(found.fiducial())?;
        let rounded = Fiducial::new(moved.to_unit().mapv(to_six_places))?;
        let overlaps = Overlaps::new(moved.to_unit().view())?;
        let (largest, baseline) = best_of(10, || pass(&overlaps));
        assert!((largest? * (d + 1) as f64 - 1.0).abs() < 1e-9);

        for (name, fiducial) in [
            ("stabiliser", &moved),
            ("stabiliser from six places", &rounded),
        ] {
            let (group, ours) = one_thread(|| best_of(10, || stabiliser(fiducial, &monitor)));
            assert_eq!(group?.order(), order);
            table.cost(
                &format!("{name}, d = {d}"),
                baseline,
                ours,
                Goal::AtMost(5.0),
            );
        }
        let (witness, ours) =
            one_thread(|| best_of(10, || equivalence(found.fiducial(), &rounded, &monitor)));
        witness?.ok_or("no witness was found")?;
        table.cost(&format!("equivalence, d = {d}"), baseline, ours, Goal::None);
    }
    table.finish()
}
