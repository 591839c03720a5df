//! `sic verify`

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::{Value, json};
use sic_povm::sic_verify::DEFAULT_DIGITS;
use sic_povm::{Content, Report, RunOptions, Verdict, Verifier};

use crate::failure::{Answer, Failure, Result, about};
use crate::input::{self, Input};
use crate::report::{diagnosis, merged, verdict};
use crate::style::Style;
use crate::wording::counted;
use crate::{console, parse, watch};

/// Check whether a fiducial or a whole frame is a SIC, or prove an exact solution
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic solve 48 --digits 100 -o fiducial.txt
  sic verify fiducial.txt --digits 100")]
pub(super) struct Verify {
    /// The files, in any format, or - for standard input. Several give a line each, and the worst
    /// exit status
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Prove that the error is below 10^-N
    /// [default: 3 digits, with a proof if the file is written beyond f64]
    #[arg(long, value_name = "N", value_parser = parse::digits, allow_negative_numbers = true)]
    digits: Option<usize>,

    /// Check only this many rows of overlaps, which can refute a SIC but not confirm one
    #[arg(long, value_name = "ROWS", value_parser = parse::sample_rows)]
    sample: Option<usize>,

    /// Chooses the rows of the sample
    #[arg(long, value_name = "S", default_value_t = 0, requires = "sample")]
    seed: u64,

    /// Keep checkpoints in DIR, so that the same command resumes
    #[arg(long, value_name = "DIR")]
    run_dir: Option<PathBuf>,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    style: Style,
}

/// What the check of one file found.
struct Finding {
    words: String,
    json: Value,
    answer: Answer,
    /// More about vectors that are no SIC. It is only said in words.
    diagnosis: Option<String>,
}

/// The report on one of several files.
struct Line {
    words: String,
    json: Value,
    /// The exit status that the file would give alone.
    status: u8,
}

impl Line {
    fn of(outcome: Result<Finding>) -> Result<Self> {
        let finding = match outcome {
            Ok(finding) => finding,
            Err(failure) => return Self::of_failure(failure),
        };
        let mut words = finding.words;
        if let Some(diagnosis) = finding.diagnosis {
            words += &format!("; {diagnosis}");
        }
        Ok(Self {
            words,
            json: finding.json,
            status: finding.answer.status(),
        })
    }

    fn of_failure(failure: Failure) -> Result<Self> {
        let status = failure.status();
        let (Failure::No(reason) | Failure::Bad(reason)) = failure else {
            return Err(Failure::ClosedPipe);
        };
        Ok(Self {
            json: json!({ "is_sic": null, "reason": reason }),
            words: reason,
            status,
        })
    }
}

impl Verify {
    pub(super) fn run(self) -> Result {
        let [file] = &self.files[..] else {
            return self.run_on_several();
        };
        let finding = self.check(file).map_err(about(file))?;
        let mut words = finding.words;
        if let Some(diagnosis) = finding.diagnosis {
            if self.style.json {
                console::note(diagnosis);
            } else {
                words += &format!("\n{diagnosis}");
            }
        }
        self.style.print(words, finding.json)?;
        Ok(finding.answer)
    }

    /// Gives a line for each file, even one that cannot be read, and ends with the worst status.
    fn run_on_several(&self) -> Result {
        if self.run_dir.is_some() {
            return Err(Failure::bad(
                "--run-dir keeps the check of one file, and several were given",
            ));
        }
        let mut all_pass = true;
        let mut undecided = 0;
        for file in &self.files {
            let outcome = self.check(file);
            // A signal ends the command, and is no failure of this file.
            watch::monitor().check()?;
            if matches!(outcome, Err(Failure::Bad(_))) {
                undecided += 1;
            }
            let line = Line::of(outcome)?;
            all_pass &= line.status == 0;
            let name = file.display().to_string();
            let json = merged(json!({ "file": name, "status": line.status }), line.json);
            self.style.print(format!("{name}: {}", line.words), json)?;
        }
        if undecided > 0 {
            let files = counted(self.files.len() as u64, "file");
            return Err(Failure::Bad(format!(
                "{undecided} of {files} could not be checked"
            )));
        }
        Ok(all_pass.into())
    }

    fn check(&self, file: &Path) -> Result<Finding> {
        // A proof is about the decimals as they are written, not about the nearest `f64`.
        let reader = self
            .input
            .reader()
            .keep_decimals(self.digits.is_some())
            .digits(self.digits);
        let content = input::read(&reader, file)?.content;
        let verdict = self.judge(&content)?;

        let mut diagnosis = None;
        if let Verdict::Numerical(report) = &verdict {
            let is_one_of_several = self.files.len() > 1;
            warn_of_idle_digits(report, is_one_of_several.then_some(file));
            let found = sic_povm::diagnose(&content, report, &watch::monitor())?;
            diagnosis = found.map(|found| diagnosis::words(&found, report));
        }
        Ok(Finding {
            words: verdict::words(&verdict, self.digits.unwrap_or(DEFAULT_DIGITS))?,
            json: json!(verdict),
            answer: answer(&verdict),
            diagnosis,
        })
    }

    fn judge(&self, content: &Content) -> Result<Verdict> {
        let verifier = self.verifier();
        let mut run = RunOptions::new();
        if let Some(folder) = &self.run_dir {
            run = run.folder(folder);
        }
        let monitor = watch::monitor();
        if self.sample.is_some() {
            // A proof cannot be sampled, so an exact solution is evaluated first.
            let report = sic_povm::check_numerically(content, &verifier, &run, &monitor)?;
            return Ok(Verdict::Numerical(report));
        }
        Ok(sic_povm::check(content, &verifier, &run, &monitor)?)
    }

    fn verifier(&self) -> Verifier {
        let mut verifier = Verifier::new().seed(self.seed);
        if let Some(digits) = self.digits {
            verifier = verifier.digits(digits);
        }
        if let Some(rows) = self.sample {
            verifier = verifier.sample(rows);
        }
        verifier
    }
}

/// A sample that passes is a yes, though it does not show a SIC.
fn answer(verdict: &Verdict) -> Answer {
    match verdict {
        Verdict::Numerical(report) => Answer::from(report.is_sic != Some(false)),
        Verdict::Proven(_) | Verdict::ProvenMultiplet(_) => Answer::Yes,
        _ => Answer::No,
    }
}

/// The warning names the file if it is one of several.
fn warn_of_idle_digits(report: &Report, file: Option<&Path>) {
    if !report.overstates_digits() || report.digits < DEFAULT_DIGITS {
        return;
    }
    let hint = match report.vectors {
        None => "; `sic refine` can correct the rest",
        Some(_) => "",
    };
    let name = file.map_or(String::new(), |file| format!("{}: ", file.display()));
    console::note(format_args!(
        "{name}warning: {} digits are written, but only {} hold{hint}",
        report.written_digits, report.digits
    ));
}
