//! `sic orbits`

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use serde_json::{Value, json};
use sic_povm::sic_files::{OutputFile, Writer};
use sic_povm::{Format, PredictedOrbit, Solver};

use crate::console::counted;
use crate::failure::{Answer, Result};
use crate::output::{self, Style};
use crate::report::{merged, orbits, verdict};
use crate::{options, stop, watch};

/// List the predicted orbits of SICs in dimension D, and with -o build them all
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  sic orbits 35\n  sic orbits 19 -o orbits")]
pub(super) struct Orbits {
    /// The dimension
    #[arg(value_name = "D", value_parser = options::dimension, allow_negative_numbers = true)]
    dimension: usize,

    /// Build and verify every orbit, and write its vector to DIR under its label
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,

    /// The format of the files
    #[arg(long, default_value = "text", requires = "output")]
    #[arg(value_parser = options::named(Format::ALL, Format::name))]
    format: Format,

    /// Reach an error below 10^-N, and prove it [default: double precision]
    #[arg(long, value_name = "N", requires = "output", value_parser = options::digits, allow_negative_numbers = true)]
    digits: Option<usize>,

    /// Give up after this time, and keep the files that are finished
    #[arg(long, value_name = "SECONDS", requires = "output", value_parser = options::seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    #[command(flatten)]
    style: Style,
}

impl Orbits {
    pub(super) fn run(self) -> Result {
        if self.output.is_none()
            && let Some(report) = orbits::unlabelled(self.dimension)
        {
            self.style.choose(report.words, report.json).print()?;
            return Ok(Answer::Yes);
        }
        let predicted = sic_povm::orbits(self.dimension)?;
        let mut words = orbits::words(self.dimension, &predicted);
        let mut entries: Vec<Value> = predicted.iter().map(orbits::orbit_json).collect();
        if let Some(folder) = &self.output {
            let built = self.build(&predicted, folder)?;
            entries = entries
                .into_iter()
                .zip(built)
                .map(|(entry, more)| merged(entry, more))
                .collect();
            let vectors = counted(predicted.len() as u64, "vector");
            words += &format!("\nbuilt and verified {vectors}, in {}", folder.display());
        }
        let report =
            json!({ "dimension": self.dimension, "count": predicted.len(), "orbits": entries });
        self.style.choose(words, report).print()?;
        Ok(Answer::Yes)
    }

    /// Writes every orbit, and gives the file and the verdict of each.
    fn build(&self, predicted: &[PredictedOrbit], folder: &Path) -> Result<Vec<Value>> {
        let deadline = self
            .time_limit
            .and_then(|limit| Instant::now().checked_add(limit));
        let monitor = watch::monitor_until(deadline);
        let mut solver = Solver::new(self.dimension);
        if let Some(digits) = self.digits {
            solver = solver.digits(digits);
        }
        solver.check_file(self.format)?;
        let mut solutions = solver.every_orbit(&monitor)?;

        output::create_folder(folder)?;
        let names = predicted
            .iter()
            .map(|orbit| format!("{}.{}", orbit.label, self.format.extension()));
        let paths: Vec<PathBuf> = names.map(|name| folder.join(name)).collect();
        for path in &paths {
            OutputFile::open(path)?;
        }

        let mut built = Vec::new();
        for path in paths {
            let solution = stop::within(deadline, || {
                solutions.next().expect("each label has a solution")
            })?;
            let solution = solution.as_written(self.format, &monitor)?;
            let writer = Writer::new(self.format)
                .header(solution.header().clone())
                .monitor(&monitor);
            output::write_file(OutputFile::open(&path)?, |out| {
                Ok(writer.fiducial(solution.fiducial(), out)?)
            })?;
            built.push(merged(
                json!({ "file": path.display().to_string() }),
                verdict::json(solution.report()),
            ));
        }
        Ok(built)
    }
}
