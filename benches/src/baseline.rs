//! Running the programs in `benches/baseline`, each on one thread.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::{Result, timed};

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("baseline")
        .join(name)
}

/// What a program that succeeded has printed, and how long it ran.
#[derive(Clone, Debug)]
pub struct Finished {
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
    /// Wall time, start-up included.
    pub seconds: f64,
}

impl Finished {
    /// A number in the JSON object on standard output, such as the `seconds` of `arb_verify.py`.
    pub fn number(&self, field: &str) -> Result<f64> {
        let report: Value = serde_json::from_str(&self.stdout)?;
        Ok(report[field]
            .as_f64()
            .ok_or_else(|| format!("no number `{field}` in {report}"))?)
    }

    /// The seconds after its imports at which `stark.py` or `stark_split.py` reported a stage, such
    /// as `flipped`.
    pub fn stage_seconds(&self, stage: &str) -> Result<f64> {
        for line in self.stderr.lines() {
            if let Some((seconds, message)) = line.split_once(" s ")
                && message.trim_start().starts_with(stage)
            {
                return Ok(seconds.trim().parse()?);
            }
        }
        Err(format!("no stage `{stage}` in:\n{}", self.stderr).into())
    }
}

/// Runs a command to its end. `needs` tells the user what to install if it fails.
fn run(command: &mut Command, needs: &str) -> Result<Finished> {
    let (output, seconds) = timed(|| command.output());
    let output = output.map_err(|error| format!("cannot run {command:?}: {error}; {needs}"))?;
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    if !output.status.success() {
        return Err(format!(
            "{command:?} failed with {}; {needs}\n{stderr}",
            output.status
        )
        .into());
    }
    Ok(Finished {
        stdout,
        stderr,
        seconds,
    })
}

/// Runs a Python baseline, such as `"stark.py"`, with the interpreter that `SIC_PYTHON` names
/// (default `python3`).
pub fn python(script: &str, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Result<Finished> {
    let mut command =
        Command::new(std::env::var_os("SIC_PYTHON").unwrap_or_else(|| "python3".into()));
    command
        .arg(source(script))
        .args(arguments)
        .envs([("OMP_NUM_THREADS", "1"), ("OPENBLAS_NUM_THREADS", "1")]);
    // These would keep NumPy from the fastest kernels that the processor can run.
    command
        .env_remove("OPENBLAS_CORETYPE")
        .env_remove("OPENBLAS_L2_SIZE");
    run(
        &mut command,
        "SIC_PYTHON must name a Python with benches/baseline/requirements.txt installed",
    )
}

/// The counts of one or more searches.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// Local searches, each from its own start.
    pub trials: u64,
    /// Trials that ended at a SIC.
    pub hits: u64,
    /// Evaluations of the potential and its gradient.
    pub evaluations: u64,
    /// Time spent on trials, planning left out.
    pub seconds: f64,
}

impl Tally {
    /// The figure by which searches are compared.
    pub fn hits_per_second(&self) -> f64 {
        self.hits as f64 / self.seconds
    }
}

/// The paper's search on FFTW and libLBFGS, compiled for this processor.
#[derive(Debug)]
pub struct PaperSearch {
    folder: TempDir,
}

impl PaperSearch {
    const NEEDS: &str = "it needs the packages g++, libfftw3-dev and liblbfgs-dev";
    const BINARY: &str = "paper_search";

    /// Compiles it into a temporary folder.
    pub fn build() -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let mut command = Command::new("g++");
        command
            .args(["-O3", "-march=native", "-ffast-math"])
            .arg(source("paper_search.cpp"))
            .arg("-o")
            .arg(folder.path().join(Self::BINARY))
            .args(["-lfftw3", "-llbfgs"]);
        run(&mut command, Self::NEEDS)?;
        Ok(Self { folder })
    }

    /// Runs trials for this long. `symmetry` is `"fibonacci"` or `"zauner"`.
    pub fn run(&self, dimension: usize, symmetry: &str, seconds: f64, seed: u32) -> Result<Tally> {
        let mut command = Command::new(self.folder.path().join(Self::BINARY));
        command.args([
            dimension.to_string(),
            symmetry.to_owned(),
            seconds.to_string(),
            seed.to_string(),
        ]);
        let report = run(&mut command, Self::NEEDS)?;
        Ok(Tally {
            trials: report.number("trials")? as u64,
            hits: report.number("hits")? as u64,
            evaluations: report.number("evaluations")? as u64,
            seconds: report.number("seconds")?,
        })
    }

    /// Runs with the seeds 1, 2, … in turn until there are at least this many hits. Gives up after
    /// an hour.
    pub fn run_until(&self, dimension: usize, symmetry: &str, hits: u64) -> Result<Tally> {
        let mut total = Tally::default();
        let mut seed = 0;
        while total.hits < hits {
            if total.seconds > 3600.0 {
                return Err(format!(
                    "the baseline had {} hits in an hour at d = {dimension}",
                    total.hits
                )
                .into());
            }
            seed += 1;
            // The runs grow, so that few are needed and the last adds at most an eighth.
            let part = self.run(dimension, symmetry, (total.seconds / 8.0).max(1.0), seed)?;
            total.trials += part.trials;
            total.hits += part.hits;
            total.evaluations += part.evaluations;
            total.seconds += part.seconds;
        }
        Ok(total)
    }
}
