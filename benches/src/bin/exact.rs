//! Goals: making and proving an exact solution are together at least 5 times faster than
//! `certify.py make` and `verify` at d = 124, 323 and 844, and the aim is 20. They take under 1 GB,
//! and the file is under 1 MB.
//!
//! The baseline is told the precision that it needs, and does not prove the symmetry. Ours finds
//! the one and proves the other.

use sic_benches::{
    Goal, Result, Table, best_of, one_thread, peak_memory, python, reset_peak_memory, selected,
};
use sic_povm::sic_exact::Solution;
use sic_povm::sic_stark::exact::make;
use sic_povm::weyl_heisenberg::Monitor;

/// Makes, writes, reads and proves a solution, and returns the size of its file.
fn make_and_prove(
    d: usize,
) -> std::result::Result<usize, Box<dyn std::error::Error + Send + Sync>> {
    let text = make(d, &Monitor::new())?.to_json();
    Solution::from_json(&text)?.prove(&Monitor::new())?;
    Ok(text.len())
}

fn main() -> Result {
    let (mut table, folder) = (
        Table::new("Exact solutions, made and proven"),
        tempfile::tempdir()?,
    );
    for (k, d, digits) in [("5", 124, "100"), ("6", 323, "200"), ("7", 844, "120")] {
        let case = format!("d = {d}");
        if !selected(&case) {
            continue;
        }
        let path = folder.path().join("baseline.json").display().to_string();
        let baseline = python("certify.py", ["make", k, digits, &path])?.seconds
            + python("certify.py", ["verify", &path])?.seconds;
        reset_peak_memory()?;
        let (bytes, ours) = one_thread(|| best_of(3, || make_and_prove(d)));
        let kilobytes = bytes.map_err(|error| error.to_string())? as f64 / 1e3;
        table.speedup(&case, baseline, ours, Goal::AtLeast(5.0));
        table.memory(
            &format!("{case}, memory"),
            peak_memory()?,
            Goal::AtMost(1000.0),
        );
        table.row(
            &format!("{case}, file in kB"),
            "",
            "",
            kilobytes,
            Goal::AtMost(1000.0),
        );
    }
    table.finish()
}
