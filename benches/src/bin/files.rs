//! Goal: reading is linear. Ten times the entries take at most twenty times the time and the
//! memory.

use std::env;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use sic_benches::{Goal, Result, Table, peak_memory, selected, timed};
use sic_povm::num_complex::Complex64;
use sic_povm::sic_files::Writer;
use sic_povm::{Fiducial, Format};

/// The second is no cube: d³ entries might be a whole SIC, and to tell takes a few more passes over
/// them.
const DIMENSIONS: [usize; 2] = [100_000, 1_000_001];

/// Twice the ratio of the dimensions, since the smaller file fits a cache and vectors grow by
/// doubling.
const LINEAR: Goal = Goal::AtMost(20.0);

/// The variable through which this program asks a copy of itself to read one file.
const FILE_VARIABLE: &str = "SIC_BENCH_FILE";

const RUNS: usize = 3;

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

/// Reads a file, and prints the seconds and the peak bytes.
fn read_once(path: &Path) -> Result {
    let (outcome, seconds) = timed(|| sic_povm::read(path));
    outcome?;
    println!("{seconds} {}", peak_memory()?);
    Ok(())
}

/// The seconds and the peak bytes of the fastest of a few readings, each in a new process.
///
/// In one process the allocator would keep the pages of the small file between runs, and give back
/// those of the large one. Only the large one would then pay for its page faults, which are most of
/// the cost of a binary format.
fn measure(path: &Path) -> Result<(f64, f64)> {
    let mut best = (f64::INFINITY, 0.0);
    for _ in 0..RUNS {
        let output = Command::new(env::current_exe()?)
            .env(FILE_VARIABLE, path)
            .output()?;
        let printed = String::from_utf8(output.stdout)?;
        let Some((seconds, bytes)) = printed.trim().split_once(' ') else {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        };
        let seconds: f64 = seconds.parse()?;
        if seconds < best.0 {
            best = (seconds, bytes.parse()?);
        }
    }
    Ok(best)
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
    if let Some(path) = env::var_os(FILE_VARIABLE) {
        return read_once(Path::new(&path));
    }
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
