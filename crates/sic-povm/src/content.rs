//! What to do with whatever a file holds.

use num_complex::Complex;
use sic_exact::{ExactMultiplet, MultipletProof, Proof};
use sic_files::Content;
use sic_runs::Settings;
use sic_verify::{Report, Verifier};
use weyl_heisenberg::{Fiducial, Frame, Group, Monitor};

use crate::alone::Alone;
use crate::{Error, Result, RunOptions, evaluate_orbit};

/// The digits that an `f64` holds.
const DOUBLE_DIGITS: usize = 17;

/// The outcome of [`check`].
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

/// Verifies a fiducial or a frame with `verifier`, or proves an exact solution. With a run folder, it resumes.
///
/// A fiducial is checked under the group that [suits](Group::suiting) it, which the report names.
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
/// let (solution, _) = sic_povm::exact(19, &Monitor::new())?;
/// let content = Content::Exact(Box::new(solution));
/// let verifier = Verifier::new().sample(2);
/// let report = sic_povm::check_numerically(&content, &verifier, &RunOptions::new(), &Monitor::new())?;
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
    crate::refine::check_digits(digits)?;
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

fn resumable(run: &RunOptions, dimension: usize, monitor: &Monitor) -> Result<Alone> {
    Alone::begin(
        run,
        &Settings::new("verify").with("dimension", dimension),
        monitor,
    )
}

/// The fiducial that a file holds. An exact solution, or a multiplet's [first orbit](evaluate_orbit), is evaluated to `digits`.
///
/// A frame gives its first vector if it is that vector's [orbit](sic_verify::match_orbit), and is an error if not.
/// Nothing is verified.
pub fn fiducial_of(content: Content, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
    match content {
        Content::Fiducial(fiducial) => Ok(fiducial),
        Content::Exact(solution) => {
            crate::refine::check_digits(digits)?;
            Ok(solution.evaluate(digits, monitor)?)
        }
        Content::Multiplet(multiplet) => evaluate_orbit(&multiplet, None, digits, monitor),
        Content::Frame(frame) => first_of_orbit(&frame, monitor),
        _ => Err(Error::Unsuitable(
            "this kind of content has no fiducial vector".to_owned(),
        )),
    }
}

/// Refuses a fiducial of another group, before work that holds only for the Weyl-Heisenberg group.
///
/// ```
/// let hoggar = sic_povm::NamedSic::Hoggar.fiducial(None)?.expect("it is an orbit");
/// assert!(sic_povm::require_weyl_heisenberg(&hoggar).is_err());
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn require_weyl_heisenberg(fiducial: &Fiducial) -> Result<()> {
    match Group::suiting(fiducial) {
        Group::WeylHeisenberg => Ok(()),
        other => Err(Error::Unsuitable(format!(
            "this needs the Weyl-Heisenberg group, and the vector is at or near a fiducial of {other}"
        ))),
    }
}

fn first_of_orbit(frame: &Frame, monitor: &Monitor) -> Result<Fiducial> {
    let Some(orbit) = sic_verify::match_orbit(frame, monitor)? else {
        let count = frame.vectors().len();
        let d = frame.dimension();
        return Err(Error::Unsuitable(format!(
            "one fiducial vector is needed, and this whole frame of {count} vectors in dimension {d} \
             is not a Weyl-Heisenberg orbit in this basis"
        )));
    };
    monitor.notice(&format!(
        "the frame is the Weyl-Heisenberg orbit of its first vector, to within {:.0e}: that vector is used",
        orbit.distance.max(f64::EPSILON.sqrt())
    ));
    Ok(frame.vectors()[0].clone())
}

/// The same numbers with at most `digits` significant digits, or an exact solution evaluated to that many.
///
/// No digit is gained by this: see [`refine`](crate::refine()).
pub fn with_digits(content: Content, digits: usize, monitor: &Monitor) -> Result<Content> {
    crate::refine::check_digits(digits)?;
    match content {
        Content::Fiducial(fiducial) => Ok(Content::Fiducial(rounded(&fiducial, digits, monitor)?)),
        Content::Frame(frame) => {
            let vectors = frame
                .vectors()
                .iter()
                .map(|vector| rounded(vector, digits, monitor));
            Ok(Content::Frame(Frame::new(vectors.collect::<Result<_>>()?)?))
        }
        exact => Ok(Content::Fiducial(fiducial_of(exact, digits, monitor)?)),
    }
}

fn rounded(vector: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
    let entries = (0..vector.dimension())
        .filter_map(|index| vector.decimal(index))
        .map(|z| Complex::new(z.re.round_to_digits(digits), z.im.round_to_digits(digits)));
    Ok(Fiducial::from_decimals(
        monitor.interruptible(|| entries.collect())?,
    )?)
}
