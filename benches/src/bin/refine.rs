//! Goals, on one thread: refining d = 844 from `f64` to 150 digits costs at most a tenth of what
//! `arb_verify.py` takes to check the result, and ten times the digits cost at most a hundred times
//! the time. In the rows on scaling, the baseline is our own time for a tenth of the digits.

use std::fs::File;

use sic_benches::{Goal, Result, Table, best_of, one_thread, python, selected};
use sic_povm::sic_files::{Format, Writer};
use sic_povm::sic_search::refine::refine;
use sic_povm::sic_search::{Symmetry, solve};
use sic_povm::weyl_heisenberg::{Clifford, Fiducial, Monitor};

fn found(d: usize) -> Result<Fiducial> {
    Ok(solve(d, Symmetry::Fibonacci, 1, &Monitor::new())?.into_fiducial())
}

/// The result and its seconds. Short cases take the best of several runs.
fn refined(start: &Fiducial, digits: usize) -> Result<(Fiducial, f64)> {
    let runs = if start.dimension() * digits < 200_000 {
        5
    } else {
        1
    };
    let (result, seconds) = one_thread(|| best_of(runs, || refine(start, digits, &Monitor::new())));
    Ok((result?, seconds))
}

fn main() -> Result {
    let mut table = Table::new("Refinement: our time over the baseline's");
    if selected("baseline 844") {
        let start = found(844)?;
        let (result, ours) = refined(&start, 150)?;
        let file = tempfile::NamedTempFile::new()?;
        Writer::new(Format::Text).fiducial(&result, File::create(file.path())?)?;
        let baseline = python("arb_verify.py", [file.path().as_os_str(), "150".as_ref()])?
            .number("seconds")?;
        table.cost("d = 844, 150 digits", baseline, ours, Goal::AtMost(0.1));
        // A displaced fiducial is no longer fixed by F_f.
        let displaced = Fiducial::new(
            Clifford::identity(844)?
                .displaced(1, 2)
                .apply(start.to_unit().view())?,
        )?;
        table.cost(
            "d = 844, 150 digits, symmetry unknown",
            baseline,
            refined(&displaced, 150)?.1,
            Goal::AtMost(0.1),
        );
    }
    for (d, steps) in [
        (4, [100, 1000, 10_000, 100_000].as_slice()),
        (48, &[100, 1000, 10_000, 100_000]),
        (844, &[150, 1500, 15_000]),
    ] {
        if selected(&format!("scaling {d}")) {
            let start = found(d)?;
            let mut before = refined(&start, steps[0])?.1;
            for &digits in &steps[1..] {
                let seconds = refined(&start, digits)?.1;
                table.cost(
                    &format!("d = {d}, {} to {digits} digits", digits / 10),
                    before,
                    seconds,
                    Goal::AtMost(100.0),
                );
                before = seconds;
            }
        }
    }
    table.finish()
}
