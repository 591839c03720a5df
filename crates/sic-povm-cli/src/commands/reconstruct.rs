//! `sic reconstruct`

use std::path::{Path, PathBuf};

use clap::Args;
use sic_povm::sic_tomography::{DEFAULT_GAP, DEFAULT_RESAMPLES};
use sic_povm::{Counts, CountsReader, Estimator, KeyFormat, Observable, Product, Reconstruction};

use crate::failure::{Answer, Result, about};
use crate::input::arrays;
use crate::laboratory::System;
use crate::output::{ArrayDestination, Output};
use crate::report::tomography::Findings;
use crate::style::Style;
use crate::{console, parse, watch};

/// Estimate a state, its fidelity and the means of observables from the counts of a SIC
#[derive(Args, Debug)]
#[command(after_help = "\
With --observable or --target, the matrix is written only if -o asks for it. \
With --observable alone no state is
estimated, so Pauli strings work on any number of qubits.

Example:
  echo '{\"00\": 400, \"01\": 150, \"10\": 200, \"11\": 250}' > counts.json
  sic reconstruct tetrahedron-pole counts.json --observable Z -o rho.npy")]
pub(super) struct Reconstruct {
    #[command(flatten)]
    system: System,

    /// Counts or frequencies: a table, pairs or a dictionary, in any format, or - for standard
    /// input
    counts: PathBuf,

    /// The counts have the first subsystem least significant: on the right of a key, or fastest in
    /// a table
    #[arg(long)]
    reverse: bool,

    /// How the keys spell their outcomes [default: recognised, unless they leave it open]
    #[arg(long, value_name = "FORMAT")]
    #[arg(value_parser = parse::one_of(KeyFormat::ALL, KeyFormat::name))]
    keys: Option<KeyFormat>,

    /// The shots behind frequencies, so that they give error bars
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    shots: Option<u64>,

    /// The counts' variable, in a file that has several
    #[arg(long, value_name = "NAME")]
    counts_variable: Option<String>,

    /// The most likely state, or the unbiased matrix that may be no state [default: likelihood]
    #[arg(long, value_parser = parse::one_of(Estimator::ALL, Estimator::name))]
    estimator: Option<Estimator>,

    /// Come this near to the maximum of the log-likelihood for one shot
    #[arg(long, value_name = "G", default_value_t = DEFAULT_GAP, allow_hyphen_values = true)]
    gap: f64,

    /// Give the fidelity with this vector or density matrix
    #[arg(long, value_name = "STATE")]
    target: Option<PathBuf>,

    /// The reconstructions behind the fidelity's interval, or 0 for none
    #[arg(long, value_name = "B", default_value_t = DEFAULT_RESAMPLES, requires = "target")]
    resamples: usize,

    /// Chooses the resamples
    #[arg(long, value_name = "S", default_value_t = 0, requires = "target")]
    seed: u64,

    /// Give the mean and the standard error of a Pauli string such as ZZI, or of the matrix in a
    /// file. May be repeated
    #[arg(long, value_name = "PAULI|FILE")]
    observable: Vec<PathBuf>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Reconstruct {
    pub(super) fn run(self) -> Result {
        let has_question = self.target.is_some() || !self.observable.is_empty();
        let writes_matrix = !has_question || self.output.is_given();
        let needs_state = writes_matrix || self.target.is_some() || self.estimator.is_some();

        // Everything that can be refused is read before the long work.
        let destination = ArrayDestination::open(&self.output, self.style)?;
        let product = self.system.product()?;
        let reconstruction = if needs_state {
            Some(self.reconstruction(&product)?)
        } else {
            None
        };
        let counts = self.read_counts(&product)?;
        let monitor = watch::monitor();
        let mut means = Vec::new();
        for name in &self.observable {
            let mean = observable(name)?.mean(&counts, &monitor)?;
            means.push((name.display().to_string(), mean));
        }

        let estimate = match reconstruction {
            Some(reconstruction) => Some(reconstruction.estimate(&counts, &monitor)?),
            None => None,
        };
        let findings = Findings {
            counts: &counts,
            reversed: self.reverse,
            estimate: estimate.as_ref(),
            means: &means,
        };
        let report = self.style.choose(findings.words(), findings.json());
        match &estimate {
            Some(estimate) if writes_matrix => destination.deliver(report, |writer, out| {
                writer.array("rho", estimate.matrix.view().into_dyn(), out)
            })?,
            _ => report.print()?,
        }
        Ok(Answer::Yes)
    }

    fn reconstruction(&self, product: &Product) -> Result<Reconstruction> {
        let options = Reconstruction::new()
            .estimator(self.estimator.unwrap_or_default())
            .gap(self.gap)
            .resamples(self.resamples)
            .seed(self.seed);
        options.check(product)?;
        let Some(path) = &self.target else {
            return Ok(options);
        };
        let held = arrays(path, None)?;
        let dimension = product.dimension()?;
        let target =
            sic_povm::state_in(&held, dimension, &watch::monitor()).map_err(about(path))?;
        Ok(options.target(target))
    }

    fn read_counts(&self, product: &Product) -> Result<Counts> {
        let reader = CountsReader::new(product)
            .reversed(self.reverse)
            .keys(self.keys)
            .shots(self.shots);
        let held = arrays(&self.counts, self.counts_variable.as_deref())?;
        let counts =
            sic_povm::counts_in(&held, &reader, &watch::monitor()).map_err(about(&self.counts))?;
        for warning in counts.warnings() {
            console::note(format_args!("warning: {warning}"));
        }
        Ok(counts)
    }
}

/// A Pauli string, unless a file has that name or it looks like a file's.
fn observable(name: &Path) -> Result<Observable> {
    if let Some(word) = name.to_str()
        && word.chars().all(char::is_alphanumeric)
        && !name.is_file()
    {
        return Ok(Observable::pauli(word)?);
    }
    let matrix = sic_povm::matrix_in(&arrays(name, None)?).map_err(about(name))?;
    Observable::matrix(matrix.view(), &watch::monitor()).map_err(about(name))
}
