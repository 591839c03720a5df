//! Tests of the search as a whole.

mod choosing;
mod running;
mod solving;
mod spaces;

use weyl_heisenberg::Overlaps;

use crate::Solution;

/// The error over every overlap, not just those of a cover.
fn error(solution: &Solution) -> f64 {
    let psi = solution.fiducial().to_unit();
    let overlaps = Overlaps::new(psi.view()).unwrap().to_matrix().unwrap();
    let errors = overlaps
        .iter()
        .skip(1)
        .map(|chi| ((psi.len() + 1) as f64 * chi.norm_sqr() - 1.0).abs());
    errors.max_by(f64::total_cmp).unwrap_or(0.0)
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap()
        .install(work)
}
