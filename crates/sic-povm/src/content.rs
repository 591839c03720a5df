//! What to do with whatever a file holds.

use num_complex::Complex;
use sic_exact::Proof;
use sic_files::Content;
use sic_verify::{Report, Verifier};
use weyl_heisenberg::{Fiducial, Frame, Monitor};

use crate::{Error, Result, RunOptions};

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
}

/// Verifies a fiducial or a frame with `verifier`, or proves an exact solution. With a run folder, it resumes.
pub fn check(
    content: &Content,
    verifier: &Verifier,
    run: &RunOptions,
    monitor: &Monitor,
) -> Result<Verdict> {
    let resumable = |dimension| run.checkpointed("verify", dimension, &[], monitor);
    Ok(match content {
        Content::Fiducial(fiducial) => {
            Verdict::Numerical(verifier.verify(fiducial, &resumable(fiducial.dimension())?)?)
        }
        Content::Frame(frame) => {
            Verdict::Numerical(verifier.verify_frame(frame, &resumable(frame.dimension())?)?)
        }
        Content::Exact(solution) => match solution.prove(&resumable(solution.dimension())?) {
            Ok(proof) => Verdict::Proven(proof),
            Err(failure @ sic_exact::Error::Unproven { .. }) => Verdict::Unproven {
                dimension: solution.dimension(),
                failure,
            },
            Err(error) => return Err(error.into()),
        },
        _ => {
            return Err(Error::Unsuitable(
                "this kind of content cannot be checked".to_owned(),
            ));
        }
    })
}

/// The fiducial that a file holds. An exact solution is evaluated to `digits`, and a whole frame is an error.
///
/// Nothing is verified.
pub fn fiducial_of(content: Content, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
    match content {
        Content::Fiducial(fiducial) => Ok(fiducial),
        Content::Exact(solution) => {
            crate::refine::check_digits(digits)?;
            Ok(solution.evaluate(digits, monitor)?)
        }
        _ => Err(Error::Unsuitable(
            "it holds a whole frame, and one fiducial vector is needed".to_owned(),
        )),
    }
}

/// The same numbers with at most `digits` significant digits, or an exact solution evaluated to that many.
///
/// No digit is gained by this: see [`refine`](crate::refine()).
pub fn with_digits(content: Content, digits: usize, monitor: &Monitor) -> Result<Content> {
    crate::refine::check_digits(digits)?;
    let rounded = |vector: &Fiducial| {
        let entries = (0..vector.dimension()).filter_map(|index| vector.decimal(index));
        Fiducial::from_decimals(
            entries
                .map(|z| Complex::new(z.re.round_to_digits(digits), z.im.round_to_digits(digits)))
                .collect(),
        )
    };
    Ok(match content {
        Content::Fiducial(fiducial) => Content::Fiducial(rounded(&fiducial)?),
        Content::Frame(frame) => Content::Frame(Frame::new(
            frame
                .vectors()
                .iter()
                .map(rounded)
                .collect::<Result<_, _>>()?,
        )?),
        exact => Content::Fiducial(fiducial_of(exact, digits, monitor)?),
    })
}
