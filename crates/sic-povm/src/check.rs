//! The verdict on whatever a file holds.
//!
//! Vectors go to the verifier, and exact solutions to their proofs. A verdict is always about the
//! file's own numbers: nothing here constructs or refines a vector.

use std::fmt;

use sic_exact::{ExactMultiplet, MultipletProof, Proof};
use sic_files::Content;
use sic_runs::{RunOptions, Settings};
use sic_verify::{Report, Verifier};
use weyl_heisenberg::Monitor;

use crate::alone::Alone;
use crate::limits::{DOUBLE_DIGITS, check_digits};
use crate::{Error, Result};

/// The outcome of [`check`].
///
/// ```
/// let (_, verdict) = sic_povm::exact_sics(13, None, &sic_povm::Monitor::new())?;
/// assert!(verdict.to_string().starts_with("d = 13: "));
/// assert!(matches!(verdict, sic_povm::Verdict::ProvenMultiplet(proof) if proof.sics == 2));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// The verifier's report on a fiducial or a frame.
    Numerical(Report),
    /// An exact solution has been proven to be a SIC.
    Proven(Proof),
    /// The proof of an exact solution failed at some check.
    Unproven {
        /// The dimension that the solution states.
        dimension: usize,
        /// The check that failed.
        failure: sic_exact::Error,
    },
    /// An exact multiplet has been proven to hold SICs.
    ProvenMultiplet(MultipletProof),
}

/// One line. The wording may change.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numerical(report) => write!(f, "{report}"),
            Self::Proven(proof) => write!(f, "{proof}"),
            Self::ProvenMultiplet(proof) => write!(f, "{proof}"),
            Self::Unproven { dimension, failure } => {
                write!(f, "d = {dimension}: not proven to be a SIC: {failure}")
            }
        }
    }
}

/// Verifies a fiducial or a frame with `verifier`, or proves an exact solution. With a run folder,
/// it resumes.
///
/// A fiducial is checked under the group that [suits](crate::Group::suiting) it, which the report
/// names.
///
/// ```
/// use sic_povm::{Monitor, Reader, RunOptions, Verdict, Verifier};
///
/// let content = Reader::new().read_bytes(b"(0, 1, -1)/sqrt(2)")?.content;
/// let verdict = sic_povm::check(&content, &Verifier::new(), &RunOptions::new(), &Monitor::new())?;
/// assert!(matches!(verdict, Verdict::Numerical(report) if report.is_sic == Some(true)));
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn check(
    content: &Content,
    verifier: &Verifier,
    run: &RunOptions,
    monitor: &Monitor,
) -> Result<Verdict> {
    let dimension = content.dimension();
    let outcome = match content {
        Content::Exact(solution) => {
            let alone = resumable(run, dimension, monitor)?;
            solution.prove(&alone.monitor).map(Verdict::Proven)
        }
        Content::Multiplet(multiplet) => {
            let alone = resumable(run, dimension, monitor)?;
            multiplet
                .prove(&alone.monitor)
                .map(Verdict::ProvenMultiplet)
        }
        _ => return check_numerically(content, verifier, run, monitor).map(Verdict::Numerical),
    };
    // A proof that fails is an answer. Any other error means that none was reached.
    match outcome {
        Ok(verdict) => Ok(verdict),
        Err(failure @ sic_exact::Error::Unproven { .. }) => {
            Ok(Verdict::Unproven { dimension, failure })
        }
        Err(error) => Err(error.into()),
    }
}

/// As [`check`], but an exact solution is evaluated and its value is verified, so that a sample can
/// be taken of it.
///
/// Every digit of that value comes from the file. Each fiducial of a multiplet is verified, and the
/// report is that of the worst.
///
/// ```
/// use sic_povm::{Content, Monitor, RunOptions, Verifier};
///
/// let monitor = Monitor::new();
/// let (solution, _) = sic_povm::exact(19, &monitor)?;
/// let content = Content::Exact(Box::new(solution));
/// let verifier = Verifier::new().sample(2);
/// let report = sic_povm::check_numerically(&content, &verifier, &RunOptions::new(), &monitor)?;
/// assert_eq!(report.sampled_rows(), Some(2));
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn check_numerically(
    content: &Content,
    verifier: &Verifier,
    run: &RunOptions,
    monitor: &Monitor,
) -> Result<Report> {
    match content {
        Content::Fiducial(fiducial) => {
            let alone = resumable(run, fiducial.dimension(), monitor)?;
            Ok(verifier.verify_any_group(fiducial, &alone.monitor)?)
        }
        Content::Frame(frame) => {
            let alone = resumable(run, frame.dimension(), monitor)?;
            Ok(verifier.verify_frame(frame, &alone.monitor)?)
        }
        Content::Exact(solution) => {
            let digits = digits_to_evaluate(verifier, solution.dimension())?;
            let alone = resumable(run, solution.dimension(), monitor)?;
            let fiducial = solution.evaluate(digits, &alone.monitor)?;
            Ok(verifier.verify(&fiducial, &alone.monitor)?)
        }
        Content::Multiplet(multiplet) => {
            let digits = digits_to_evaluate(verifier, multiplet.dimension())?;
            // The folder is claimed but gets no checkpoints, since it has a place for only one
            // vector's.
            let _alone = resumable(run, multiplet.dimension(), monitor)?;
            worst_report(multiplet, digits, verifier, monitor)
        }
        _ => Err(Error::Unsuitable(
            "this kind of content cannot be checked".to_owned(),
        )),
    }
}

/// The digits that `verifier` needs of an exact solution, unless that is past a limit.
fn digits_to_evaluate(verifier: &Verifier, dimension: usize) -> Result<usize> {
    let digits = verifier.digits_asked().unwrap_or(DOUBLE_DIGITS);
    check_digits(digits)?;
    verifier.check_limits(dimension)?;
    Ok(digits)
}

/// The report with the largest error among those on a multiplet's fiducials.
///
/// [`evaluate_orbit`](crate::evaluate_orbit) would be quicker, but must not serve a check: Newton's
/// method would correct the very digits that are in question.
fn worst_report(
    multiplet: &ExactMultiplet,
    digits: usize,
    verifier: &Verifier,
    monitor: &Monitor,
) -> Result<Report> {
    let mut reports = Vec::new();
    for fiducial in multiplet.evaluate(digits, monitor)? {
        reports.push(verifier.verify(&fiducial, monitor)?);
    }
    let worst = reports.into_iter().max_by_key(|report| report.error);
    Ok(worst.expect("a multiplet has a class"))
}

/// Claims the run folder of a check, if there is one.
fn resumable(run: &RunOptions, dimension: usize, monitor: &Monitor) -> Result<Alone> {
    let settings = Settings::new("verify").with("dimension", dimension);
    Alone::begin(run, &settings, monitor)
}
