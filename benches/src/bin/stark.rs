//! Goals: on one thread, the construction alone is 5 times faster than `stark.py` at d = 15128 and
//! 39604 (the aims are 20 and 50), and twice as fast as `stark_split.py` at 5779 and 1860499 (the
//! aim is 10). It takes under 1 GB, or 2 GB at 1860499. The baselines stop in the diagonal basis;
//! our time includes the way to the Fibonacci basis.

use sic_benches::{
    Goal, Result, Table, one_thread, peak_memory, python, reset_peak_memory, selected, timed,
};
use sic_povm::sic_stark::Construction;
use sic_povm::{Monitor, Verifier, fib_lucas};

/// k, the baseline and its digits, the least speed-up, and the most megabytes.
const CASES: [(u32, &str, u32, f64, f64); 4] = [
    (9, "stark_split.py", 500, 2.0, 1000.0),
    (10, "stark.py", 260, 5.0, 1000.0),
    (11, "stark.py", 260, 5.0, 1000.0),
    (15, "stark_split.py", 250, 2.0, 2000.0),
];

fn main() -> Result {
    let mut table = Table::new("Construction from the double sine");
    let monitor = Monitor::new();
    for (k, script, digits, speedup, megabytes) in CASES {
        let d = fib_lucas::dimension(k)?;
        let case = format!("d = {d}");
        if !selected(&case) {
            continue;
        }
        let construction = Construction::new(d.try_into()?)?;
        reset_peak_memory()?;
        let (fiducial, ours) = one_thread(|| timed(|| construction.run(&monitor)));
        let bytes = peak_memory()?;
        let report = Verifier::new().sample(10).verify(&fiducial?, &monitor)?;
        if report.digits < 9 {
            return Err(format!("the vector for {case} has an error of {}", report.error).into());
        }
        let baseline =
            python(script, [k, digits].map(|n| n.to_string()))?.stage_seconds("flipped")?;
        table.speedup(&case, baseline, ours, Goal::AtLeast(speedup));
        table.memory(&format!("{case}, memory"), bytes, Goal::AtMost(megabytes));
    }
    table.finish()
}
