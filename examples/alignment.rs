//! Finds Fibonacci fiducials in dimensions m and m(m − 2), and shows which overlap phases of the
//! larger are trivial and which are squares of those of the smaller.
//!
//! `cargo run --release --example alignment [M ...]`, for m among 4, 8, 19 and 48. The last
//! searches d = 2208.

use sic_povm::sic_search::{Symmetry, solve};
use sic_povm::sic_verify::symmetry::{AlignedPhase, alignment};
use sic_povm::weyl_heisenberg::Monitor;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut asked = std::env::args()
        .skip(1)
        .map(|word| word.parse())
        .collect::<Result<Vec<u16>, _>>()?;
    if asked.is_empty() {
        asked = vec![4, 8, 19, 48];
    }
    let monitor = Monitor::new();
    for m in asked.into_iter().map(usize::from) {
        let d = m * m.saturating_sub(2);
        let small = solve(m, Symmetry::Fibonacci, 0, &monitor)?;
        let large = solve(d, Symmetry::Fibonacci, 0, &monitor)?;
        let found = alignment(small.fiducial(), large.fiducial(), &monitor)?
            .ok_or("the fiducials are not aligned")?;

        println!(
            "{m} and {d} are aligned, to within {:.1e}",
            found.deviation()
        );
        println!(
            "  after {} in dimension {d}, and the {} in dimension {m}:",
            found.displacement, found.operator
        );
        let sign = if m.is_multiple_of(2) {
            "-1 unless i and j are both even"
        } else {
            "1"
        };
        println!(
            "  the {} phases at {m}(i, j) are s, which is {sign}",
            found.trivial.len()
        );
        show(&found.trivial);
        println!(
            "  the {} phases at {}(i, j) are -s times the square of the one at (i, j)",
            found.squares.len(),
            m - 2
        );
        show(&found.squares);
    }
    Ok(())
}

fn show(phases: &[AlignedPhase]) {
    for phase in phases.iter().take(3) {
        println!(
            "    at {:?}: found {:+.9}, predicted {:+.9}",
            phase.point, phase.found, phase.predicted
        );
    }
}
