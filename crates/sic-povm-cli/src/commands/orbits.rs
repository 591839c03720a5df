//! `sic orbits`

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use serde_json::{Value, json};
use sic_povm::sic_files::{OutputFile, Writer};
use sic_povm::{Format, Monitor, PredictedOrbit, Solution, Solver};

use crate::failure::{Answer, Result};
use crate::report::{merged, orbits};
use crate::style::Style;
use crate::wording::counted;
use crate::{output, parse, stop, watch};

/// List the predicted orbits of SICs in dimension D, and with -o build them all
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic orbits 35
  sic orbits 19 -o orbits")]
pub(super) struct Orbits {
    /// The dimension
    #[arg(value_name = "D", value_parser = parse::dimension, allow_negative_numbers = true)]
    dimension: usize,

    /// Build and verify every orbit, and write its vector to DIR under its label
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,

    /// The format of the files
    #[arg(long, default_value = "text", requires = "output")]
    #[arg(value_parser = parse::named(Format::ALL, Format::name))]
    format: Format,

    /// Reach an error below 10^-N, and prove it [default: double precision]
    #[arg(long, value_name = "N", requires = "output")]
    #[arg(value_parser = parse::digits, allow_negative_numbers = true)]
    digits: Option<usize>,

    /// Give up after this time, and keep the files that are finished
    #[arg(long, value_name = "SECONDS", requires = "output")]
    #[arg(value_parser = parse::seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    #[command(flatten)]
    style: Style,
}

impl Orbits {
    pub(super) fn run(self) -> Result {
        if self.output.is_none()
            && let Some(report) = orbits::unlabelled(self.dimension)
        {
            self.style.print(report.words, report.json)?;
            return Ok(Answer::Yes);
        }
        let predicted = sic_povm::orbits(self.dimension)?;
        let mut words = orbits::words(self.dimension, &predicted);
        let mut json = json!({
            "dimension": self.dimension,
            "count": predicted.len(),
            "orbits": predicted,
        });
        if let Some(folder) = &self.output {
            json["orbits"] = self.build(&predicted, folder)?.into();
            let vectors = counted(predicted.len() as u64, "vector");
            words += &format!("\nbuilt and verified {vectors}, in {}", folder.display());
        }
        self.style.print(words, json)?;
        Ok(Answer::Yes)
    }

    /// Writes a vector of every Clifford orbit, and gives the entry of each in the JSON report,
    /// with its file and its verdict.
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
        let mut paths = Vec::new();
        for orbit in predicted {
            let path = folder.join(format!("{}.{}", orbit.label, self.format.extension()));
            // A file that cannot be written is refused before the work.
            OutputFile::open(&path)?;
            paths.push(path);
        }

        let mut entries = Vec::new();
        for (orbit, path) in predicted.iter().zip(paths) {
            let next = stop::within(deadline, || solutions.next());
            let solution = next.expect("each label has a solution")?;
            let solution = solution.as_written(self.format, &monitor)?;
            self.write(&solution, &path, &monitor)?;
            let mut entry = json!(orbit);
            entry["file"] = json!(path.display().to_string());
            entries.push(merged(entry, json!(solution.report())));
        }
        Ok(entries)
    }

    fn write(&self, solution: &Solution, path: &Path, monitor: &Monitor) -> Result<()> {
        let writer = Writer::new(self.format)
            .header(solution.header().clone())
            .monitor(monitor);
        output::write_file(OutputFile::open(path)?, |out| {
            Ok(writer.fiducial(solution.fiducial(), out)?)
        })?;
        Ok(())
    }
}
