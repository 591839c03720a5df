//! `sic verify`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sic_povm::sic_verify::DEFAULT_DIGITS;
use sic_povm::{Report, RunOptions, Verdict, Verifier};

use crate::failure::{Answer, Failure, Result};
use crate::input::{Input, about};
use crate::output::Style;
use crate::report::{merged, verdict};
use crate::{console, options, watch};

/// Check whether a fiducial or a whole frame is a SIC, or prove an exact solution
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 48 --digits 100 -o fiducial.txt\n  sic verify fiducial.txt --digits 100"
)]
pub(super) struct Verify {
    /// The file, in any format, or - for standard input
    file: PathBuf,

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

impl Verify {
    pub(super) fn run(self) -> Result {
        let verifier = self.verifier();
        let mut run = RunOptions::new();
        if let Some(folder) = &self.run_dir {
            run = run.folder(folder);
        }
        let content = self
            .input
            .document(&self.file, self.digits.is_some())?
            .content;
        let monitor = watch::monitor();
        let outcome = if self.sample.is_some() {
            sic_povm::check_numerically(&content, &verifier, &run, &monitor).map(Verdict::Numerical)
        } else {
            sic_povm::check(&content, &verifier, &run, &monitor)
        };

        let (words, json, answer) = match outcome.map_err(about(&self.file))? {
            Verdict::Numerical(report) => {
                warn_of_idle_digits(&report);
                let words = verdict::words(&report, self.digits.unwrap_or(DEFAULT_DIGITS));
                let answer = Answer::from(report.is_sic != Some(false));
                (words, verdict::json(&report), answer)
            }
            Verdict::Proven(proof) => (
                verdict::proof_words(&proof),
                verdict::exact_json(proof.dimension, Some(&proof)),
                Answer::Yes,
            ),
            Verdict::Unproven { dimension, failure } => {
                let json = merged(
                    verdict::exact_json(dimension, None),
                    json!({ "reason": failure.to_string() }),
                );
                (
                    format!("d = {dimension}: not proven to be a SIC: {failure}"),
                    json,
                    Answer::No,
                )
            }
            other => {
                return Err(Failure::Bad(format!(
                    "this release cannot report {other:?}"
                )));
            }
        };
        self.style.choose(words, json).print()?;
        Ok(answer)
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

fn warn_of_idle_digits(report: &Report) {
    if !report.overstates_digits() || report.digits < DEFAULT_DIGITS {
        return;
    }
    let hint = match report.vectors {
        None => "; `sic refine` can correct the rest",
        Some(_) => "",
    };
    console::note(format_args!(
        "warning: {} digits are written, but only {} hold{hint}",
        report.written_digits, report.digits
    ));
}
