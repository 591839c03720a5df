//! Verification beside FLINT's ball arithmetic, on one thread.
//!
//! Goals, at d = 844 and 150 digits: 10 times the baseline with the Fibonacci symmetry, and 1.5
//! times without. Ten times the digits cost at most a hundred times the time. The cases are
//! `speed`, `digits`, `memory` and `row`.

use std::fs::File;

use sic_benches::{
    Goal, Result, Table, best_of, one_thread, peak_memory, python, reset_peak_memory, selected,
    timed,
};
use sic_povm::num_complex::{Complex, Complex64};
use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::sic_files::{Format, Writer};
use sic_povm::sic_stark::Construction;
use sic_povm::sic_verify::Verifier;
use sic_povm::weyl_heisenberg::{Clifford, Fiducial, Monitor, Overlaps, random_state};

fn main() -> Result {
    one_thread(|| {
        let mut table = Table::new("Verification");
        for (name, case) in [
            ("speed", speed as Case),
            ("digits", digits),
            ("memory", memory),
            ("row", row),
        ] {
            if selected(name) {
                case(&mut table)?;
            }
        }
        table.finish()
    })
}

type Case = fn(&mut Table) -> Result;

fn speed(table: &mut Table) -> Result {
    let symmetric = solution(844, 150)?;
    let file = tempfile::NamedTempFile::new()?;
    Writer::new(Format::Text).fiducial(&symmetric, File::create(file.path())?)?;
    let baseline =
        python("arb_verify.py", [file.path().as_os_str(), "150".as_ref()])?.number("seconds")?;
    // Rounding breaks the symmetry as much as it breaks the SIC, which is the dearest case for the
    // proof.
    for (case, fiducial, digits, goal) in [
        ("844, 150 digits, Fibonacci", symmetric.clone(), 150, 10.0),
        (
            "844, cut to 150 places, Fibonacci",
            rounded(&symmetric, 150)?,
            147,
            10.0,
        ),
        (
            "844, 150 digits, no symmetry",
            disguised(&symmetric)?,
            150,
            1.5,
        ),
    ] {
        table.speedup(
            case,
            baseline,
            seconds(&fiducial, digits, 3)?,
            Goal::AtLeast(goal),
        );
    }
    Ok(())
}

fn digits(table: &mut Table) -> Result {
    for (d, few) in [(844, 150), (124, 1500)] {
        let short = solution(d, few)?;
        let long = solution(d, 10 * few)?;
        let plain_short = disguised(&short)?;
        let plain_long = disguised(&long)?;
        for (name, short, long) in [
            ("Fibonacci", short, long),
            ("no symmetry", plain_short, plain_long),
        ] {
            let case = format!("{d}, {} over {few} digits, {name}", 10 * few);
            table.cost(
                &case,
                seconds(&short, few, 3)?,
                seconds(&long, 10 * few, 1)?,
                Goal::AtMost(100.0),
            );
        }
    }
    Ok(())
}

/// A table of all the overlaps would take 900 MB.
fn memory(table: &mut Table) -> Result {
    let fiducial = solution(844, 1500)?;
    reset_peak_memory()?;
    seconds(&fiducial, 1500, 1)?;
    table.memory(
        "844, 1500 digits, whole process",
        peak_memory()?,
        Goal::AtMost(100.0),
    );
    Ok(())
}

/// A row of a real vector in the record dimension, beside one by the general DFT.
fn row(table: &mut Table) -> Result {
    const ROWS: usize = 200;
    let psi =
        random_state(1860499, &mut ChaCha8Rng::seed_from_u64(0))?.mapv(|z| Complex64::from(z.re));
    let overlaps = Overlaps::new(psi.view())?;
    let mut row = psi.to_vec();
    let mut scratch = Vec::new();
    let (outcome, plain) = best_of(5, || overlaps.unphased_row_into(1, &mut row, &mut scratch));
    outcome?;
    let fiducial = Fiducial::new(psi)?;
    let (report, ours) = timed(|| {
        Verifier::new()
            .all_rows()
            .sample(ROWS)
            .verify(&fiducial, &Monitor::new())
    });
    report?;
    table.speedup(
        "1860499, one row in f64, over rustfft",
        plain,
        ours / ROWS as f64,
        Goal::None,
    );
    Ok(())
}

fn solution(d: usize, digits: usize) -> Result<Fiducial> {
    Ok(Construction::new(d)?.digits(digits).run(&Monitor::new())?)
}

/// A Clifford image, which none of the symmetries that are tried fixes.
fn disguised(fiducial: &Fiducial) -> Result<Fiducial> {
    Ok(
        Clifford::random(fiducial.dimension(), &mut ChaCha8Rng::seed_from_u64(0))?
            .transform(fiducial)?,
    )
}

fn rounded(fiducial: &Fiducial, places: usize) -> Result<Fiducial> {
    let entries = (0..).map_while(|j| fiducial.decimal(j));
    let entries =
        entries.map(|z| Complex::new(z.re.round_to_places(places), z.im.round_to_places(places)));
    Ok(Fiducial::from_decimals(entries.collect())?)
}

/// The least time of a proof of these digits, which must succeed.
fn seconds(fiducial: &Fiducial, digits: usize, runs: usize) -> Result<f64> {
    let (report, seconds) = best_of(runs, || {
        Verifier::new()
            .digits(digits)
            .verify(fiducial, &Monitor::new())
    });
    let report = report?;
    if report.is_sic == Some(true) && report.rigorous {
        Ok(seconds)
    } else {
        Err(format!("{report:?}").into())
    }
}
