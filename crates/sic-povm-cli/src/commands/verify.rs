//! `sic verify`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sic_povm::sic_verify::DEFAULT_DIGITS;
use sic_povm::{Content, RunOptions, Verdict, Verifier};

use crate::failure::{Answer, Failure, Result};
use crate::input::{DOUBLE_DIGITS, Input, about};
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
    #[arg(long, value_name = "ROWS")]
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
        let mut content = self
            .input
            .document(&self.file, self.digits.is_some())?
            .content;
        let monitor = watch::monitor();
        if self.sample.is_some() && matches!(content, Content::Exact(_)) {
            let fiducial =
                sic_povm::fiducial_of(content, self.digits.unwrap_or(DOUBLE_DIGITS), &monitor);
            content = Content::Fiducial(fiducial.map_err(about(&self.file))?);
        }
        let verifier = self
            .digits
            .into_iter()
            .fold(Verifier::new().seed(self.seed), Verifier::digits);
        let verifier = self.sample.into_iter().fold(verifier, Verifier::sample);
        let run = self
            .run_dir
            .iter()
            .fold(RunOptions::new(), RunOptions::folder);

        let (words, json, answer) = match sic_povm::check(&content, &verifier, &run, &monitor)
            .map_err(about(&self.file))?
        {
            Verdict::Numerical(report) => {
                if report.overstates_digits() && report.digits >= DEFAULT_DIGITS {
                    let (written, hold) = (report.written_digits, report.digits);
                    let hint = if report.vectors.is_none() {
                        "; `sic refine` can correct the rest"
                    } else {
                        ""
                    };
                    console::note(format_args!(
                        "warning: {written} digits are written, but only {hold} hold{hint}"
                    ));
                }
                let words = verdict::words(&report, self.digits.unwrap_or(DEFAULT_DIGITS));
                (
                    words,
                    verdict::json(&report),
                    (report.is_sic != Some(false)).into(),
                )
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
}
