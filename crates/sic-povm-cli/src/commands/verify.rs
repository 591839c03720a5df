//! `sic verify`

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::{Value, json};
use sic_povm::sic_verify::DEFAULT_DIGITS;
use sic_povm::{Report, RunOptions, Verdict, Verifier};

use crate::failure::{Answer, Failure, Result};
use crate::input::{self, Input, about};
use crate::output::Style;
use crate::report::{diagnosis, merged, verdict};
use crate::{console, options, watch};

/// Check whether a fiducial or a whole frame is a SIC, or prove an exact solution
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 48 --digits 100 -o fiducial.txt\n  sic verify fiducial.txt --digits 100"
)]
pub(super) struct Verify {
    /// The files, in any format, or - for standard input. Several give a line each, and the worst exit status
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Prove that the error is below 10^-N [default: 3 digits, with a proof if the file is written beyond f64]
    #[arg(long, value_name = "N", value_parser = options::digits, allow_negative_numbers = true)]
    digits: Option<usize>,

    /// Check only this many rows of overlaps, which can refute a SIC but not confirm one
    #[arg(long, value_name = "ROWS", value_parser = options::sample_rows)]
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
    /// What is only said in words.
    remarks: Vec<String>,
}

impl Verify {
    pub(super) fn run(self) -> Result {
        let [file] = &self.files[..] else {
            return self.run_on_several();
        };
        let finding = self.check(file).map_err(about(file))?;
        let mut words = finding.words;
        for remark in finding.remarks {
            if self.style.json {
                console::note(remark);
            } else {
                words = format!("{words}\n{remark}");
            }
        }
        self.style.choose(words, finding.json).print()?;
        Ok(finding.answer)
    }

    /// Gives a line for each file, even for one that cannot be read, and ends with the worst status.
    fn run_on_several(&self) -> Result {
        if self.run_dir.is_some() {
            return Err(Failure::Bad(
                "--run-dir keeps the check of one file, and several were given".to_owned(),
            ));
        }
        let mut all_pass = true;
        let mut undecided = 0;
        for file in &self.files {
            let outcome = self.check(file);
            watch::monitor().check()?;
            let (words, json, status) = match outcome {
                Ok(finding) => {
                    let words = [vec![finding.words], finding.remarks].concat().join("; ");
                    (words, finding.json, u8::from(finding.answer == Answer::No))
                }
                Err(Failure::No(reason)) => (
                    reason.clone(),
                    json!({ "is_sic": null, "reason": reason }),
                    1,
                ),
                Err(Failure::Bad(reason)) => (
                    reason.clone(),
                    json!({ "is_sic": null, "reason": reason }),
                    2,
                ),
                Err(other) => return Err(other),
            };
            all_pass &= status == 0;
            undecided += u64::from(status == 2);
            let name = file.display().to_string();
            let json = merged(json!({ "file": name, "status": status }), json);
            self.style
                .choose(format!("{name}: {words}"), json)
                .print()?;
        }
        if undecided > 0 {
            let files = console::counted(self.files.len() as u64, "file");
            return Err(Failure::Bad(format!(
                "{undecided} of {files} could not be checked"
            )));
        }
        Ok(all_pass.into())
    }

    fn check(&self, file: &Path) -> Result<Finding> {
        let verifier = self.verifier();
        let mut run = RunOptions::new();
        if let Some(folder) = &self.run_dir {
            run = run.folder(folder);
        }
        let reader = self
            .input
            .reader()
            .keep_decimals(self.digits.is_some())
            .digits(self.digits);
        let content = input::read(&reader, file)?.content;
        let monitor = watch::monitor();
        let verdict = if self.sample.is_some() {
            Verdict::Numerical(sic_povm::check_numerically(
                &content, &verifier, &run, &monitor,
            )?)
        } else {
            sic_povm::check(&content, &verifier, &run, &monitor)?
        };
        match verdict {
            Verdict::Numerical(report) => {
                warn_of_idle_digits(&report, self.files.get(1).map(|_| file));
                let diagnosis = sic_povm::diagnose(&content, &report, &monitor)?;
                Ok(Finding {
                    words: verdict::words(&report, self.digits.unwrap_or(DEFAULT_DIGITS)),
                    json: verdict::json(&report),
                    answer: Answer::from(report.is_sic != Some(false)),
                    remarks: Vec::from_iter(
                        diagnosis.map(|found| diagnosis::words(&found, &report)),
                    ),
                })
            }
            Verdict::Proven(proof) => Ok(Finding {
                words: verdict::proof_words(&proof),
                json: verdict::exact_json(proof.dimension, Some(&proof)),
                answer: Answer::Yes,
                remarks: Vec::new(),
            }),
            Verdict::ProvenMultiplet(proof) => Ok(Finding {
                words: verdict::multiplet_words(&proof),
                json: verdict::multiplet_json(&proof),
                answer: Answer::Yes,
                remarks: Vec::new(),
            }),
            Verdict::Unproven { dimension, failure } => Ok(Finding {
                words: format!("d = {dimension}: not proven to be a SIC: {failure}"),
                json: merged(
                    verdict::exact_json(dimension, None),
                    json!({ "reason": failure.to_string() }),
                ),
                answer: Answer::No,
                remarks: Vec::new(),
            }),
            other => Err(Failure::Bad(format!(
                "this release cannot report {other:?}"
            ))),
        }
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
