//! Goals: on one thread, making and proving an exact multiplet are together at least 15 times
//! faster than `multiplet.py make` and `verify` at d = 56, 64 and 100, and the aim is 50. They take
//! under 2 GB. The file is no larger than the baseline's, and the aim is a third.
//!
//! Our time includes writing the file's text and reading it back. The baseline's leaves out its
//! imports, and is some minutes in all. Arguments pick dimensions.

use sic_benches::{
    Goal, Result, Table, best_of, one_thread, peak_memory, python, reset_peak_memory, selected,
};
use sic_povm::Monitor;
use sic_povm::sic_exact::ExactMultiplet;
use sic_povm::sic_stark::multiplets;

/// Makes, writes, reads and proves a multiplet, and returns the size of its file.
fn make_and_prove(d: u64) -> sic_povm::Result<usize> {
    let text = multiplets(d)?[0].exact(&Monitor::new())?.to_json();
    ExactMultiplet::from_json(&text)?.prove(&Monitor::new())?;
    Ok(text.len())
}

fn main() -> Result {
    let mut table = Table::new("Exact multiplets, made and proven");
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("baseline.json").display().to_string();
    for d in [56, 64, 100] {
        let case = format!("d = {d}");
        if !selected(&case) {
            continue;
        }
        let making = python("multiplet.py", ["make", &d.to_string(), &path])?;
        let proving = python("multiplet.py", ["verify", &path])?;
        let baseline = making.stage_seconds("made")? + proving.stage_seconds("proven")?;
        let baseline_bytes = std::fs::metadata(&path)?.len() as f64;

        reset_peak_memory()?;
        let (bytes, ours) = one_thread(|| best_of(3, || make_and_prove(d)));
        let bytes = bytes? as f64;
        table.speedup(&case, baseline, ours, Goal::AtLeast(15.0));
        table.memory(
            &format!("{case}, memory"),
            peak_memory()?,
            Goal::AtMost(2000.0),
        );
        table.row(
            &format!("{case}, file"),
            &format!("{:.0} kB", baseline_bytes / 1e3),
            &format!("{:.0} kB", bytes / 1e3),
            bytes / baseline_bytes,
            Goal::AtMost(1.0),
        );
    }
    table.finish()
}
