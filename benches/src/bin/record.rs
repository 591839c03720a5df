//! Goal: every predicted orbit in dimensions 4 to 100 is made exact and proven.
//!
//! Each order's multiplet is made, written as text, read back and proven, on all threads. A line
//! for each goes to standard error, and a table for each ten dimensions to standard output. Two
//! arguments give another first and last dimension.

use sic_benches::{Result, timed};
use sic_povm::sic_exact::ExactMultiplet;
use sic_povm::sic_stark::multiplets;
use sic_povm::{Monitor, Multiplet};

/// What has been proven in some dimensions.
#[derive(Default)]
struct Tally {
    predicted: usize,
    proven: usize,
    files: usize,
    largest_bytes: usize,
    seconds: f64,
}

/// The number of SICs that were proven, and the size of the file.
fn make_and_prove(multiplet: &Multiplet) -> sic_povm::Result<(usize, usize)> {
    let text = multiplet.exact(&Monitor::new())?.to_json();
    let proof = ExactMultiplet::from_json(&text)?.prove(&Monitor::new())?;
    Ok((proof.sics, text.len()))
}

impl Tally {
    fn add(&mut self, multiplet: &Multiplet) {
        let name = format!("{}.{}", multiplet.dimension(), multiplet.conductor());
        let (outcome, seconds) = timed(|| make_and_prove(multiplet));
        self.predicted += multiplet.orbits();
        self.seconds += seconds;
        match outcome {
            Ok((sics, bytes)) => {
                eprintln!("{name}: {sics} proven, {bytes} bytes, {seconds:.2} s");
                self.proven += sics;
                self.files += 1;
                self.largest_bytes = self.largest_bytes.max(bytes);
            }
            Err(error) => eprintln!("{name}: {error}"),
        }
    }
}

fn main() -> Result {
    let arguments = std::env::args().skip(1).map(|argument| argument.parse());
    let dimensions: Vec<u64> = match arguments.collect::<std::result::Result<Vec<u64>, _>>()?[..] {
        [] => (4..=100).collect(),
        [first, last] => (first..=last).collect(),
        _ => return Err("give the first and the last dimension, or nothing".into()),
    };

    println!("| d | Orbits predicted | Fiducials proven | Files | Largest file | Time |");
    println!("| --- | --- | --- | --- | --- | --- |");
    let mut missing = 0;
    for decade in dimensions.chunk_by(|_, next| next % 10 != 1) {
        let mut tally = Tally::default();
        for &d in decade {
            multiplets(d)?
                .iter()
                .for_each(|multiplet| tally.add(multiplet));
        }
        println!(
            "| {} to {} | {} | {} | {} | {:.0} kB | {:.1} s |",
            decade[0],
            decade[decade.len() - 1],
            tally.predicted,
            tally.proven,
            tally.files,
            tally.largest_bytes as f64 / 1e3,
            tally.seconds
        );
        missing += tally.predicted - tally.proven;
    }
    if missing > 0 {
        return Err(format!("{missing} orbits were not proven").into());
    }
    Ok(())
}
