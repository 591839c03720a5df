//! Goal: reading is linear. Ten times the entries take at most twenty times the time and the memory.

use std::fs::{self, File};
use std::path::Path;

use sic_benches::{Goal, Result, Table, best_of, peak_memory, reset_peak_memory, selected};
use sic_povm::num_complex::Complex64;
use sic_povm::sic_files::Writer;
use sic_povm::{Fiducial, Format};

/// The second is no cube: d³ entries might be a whole SIC, and to tell takes a few more passes over them.
const DIMENSIONS: [usize; 2] = [100_000, 1_000_001];

/// Twice the ratio of the dimensions, since the smaller file fits a cache and vectors grow by doubling.
const LINEAR: Goal = Goal::AtMost(20.0);

/// The forms of other programs, each with what it writes for entry k.
type Spelling = fn(usize, Complex64) -> String;
const FOREIGN: [(&str, Spelling); 4] = [
    ("savetxt", |_, z| {
        format!(" ({:.18e}{:+.18e}j)\n", z.re, z.im)
    }),
    ("records", |k, z| {
        format!("{{\"index\":{k},\"im\":{},\"re\":{}}}\n", z.im, z.re)
    }),
    ("assignments", |k, z| {
        format!("psi[{k}] = {}{:+}j\n", z.re, z.im)
    }),
    ("formulas", |k, _| format!("{k}/7+I/3\n")),
];

fn entry(k: usize) -> Complex64 {
    Complex64::cis((k as f64 + 1.0).sqrt())
}

/// The seconds and the peak bytes of reading a file.
fn measure(path: &Path) -> Result<(f64, f64)> {
    reset_peak_memory()?;
    let (outcome, seconds) = best_of(3, || sic_povm::read(path).map(drop));
    outcome?;
    Ok((seconds, peak_memory()? as f64))
}

fn case(table: &mut Table, name: &str, write: &dyn Fn(&Path, usize) -> Result) -> Result {
    if !selected(name) {
        return Ok(());
    }
    let file = tempfile::NamedTempFile::new()?;
    let mut figures = Vec::new();
    for d in DIMENSIONS {
        write(file.path(), d)?;
        figures.push(measure(file.path())?);
    }
    let (small_seconds, small_bytes) = figures[0];
    let (large_seconds, large_bytes) = figures[1];
    table.cost(
        &format!("{name}, time"),
        small_seconds,
        large_seconds,
        LINEAR,
    );
    let [small, large] = [small_bytes, large_bytes].map(|bytes| format!("{:.0} MB", bytes / 1e6));
    table.row(
        &format!("{name}, memory"),
        &small,
        &large,
        large_bytes / small_bytes,
        LINEAR,
    );
    Ok(())
}

fn main() -> Result {
    let mut table = Table::new("Reading d = 1000001, beside d = 100000");
    for &format in Format::ALL {
        case(&mut table, format.name(), &|path, d| {
            let vector = Fiducial::new((0..d).map(entry).collect())?;
            Writer::new(format).fiducial(&vector, File::create(path)?)?;
            Ok(())
        })?;
    }
    for (name, spelling) in FOREIGN {
        case(&mut table, name, &|path, d| {
            let text: String = (0..d).map(|k| spelling(k, entry(k))).collect();
            Ok(fs::write(path, text)?)
        })?;
    }
    table.finish()
}
