//! Builds every predicted Clifford orbit of SICs in one dimension, and compares each with its
//! prediction.
//!
//! `cargo run --release --example every_orbit -- 35`

use sic_povm::{Monitor, Solver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dimension = match std::env::args().nth(1) {
        Some(text) => text.parse()?,
        None => 35,
    };
    let monitor = Monitor::new();
    let predicted = sic_povm::orbits(dimension)?;
    let solutions = Solver::new(dimension).every_orbit(&monitor)?;

    for (orbit, solution) in predicted.iter().zip(solutions) {
        let solution = solution?;
        let symmetry = sic_povm::stabiliser(solution.fiducial(), &monitor)?;
        println!(
            "{:<10} error {}, symmetry of order {} (predicted: {}), \
             field of degree {} by conjecture",
            orbit.label,
            solution.report().error,
            symmetry.order(),
            orbit.multiplet.symmetry_order(),
            orbit.multiplet.field_degree(),
        );
    }
    Ok(())
}
