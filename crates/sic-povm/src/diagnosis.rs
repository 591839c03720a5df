//! What more there is to say about vectors that are no SIC.
//!
//! A fiducial copied from a printed table often fails only because it has few digits. That is told
//! from a wrong vector by comparing its error with what rounding to those digits would give.

use std::fmt;

use sic_files::Content;
use sic_verify::{FrameProfile, Report};
use weyl_heisenberg::{Fiducial, Monitor};

use crate::Result;

/// Parts that are each off by up to ε, at random, give an overlap an error whose standard deviation
/// is about 2ε·√(d + 1). The largest error stays within this many times ε·√(d + 1).
const ROUNDING_FACTOR: f64 = 8.0;

/// Where rounding alone could give a larger error than this, the digits are too few to be evidence
/// of a SIC.
const MAX_TELLING_ERROR: f64 = 0.25;

/// What vectors are that failed to be a SIC.
///
/// ```
/// use sic_povm::{Content, Diagnosis, Frame, Monitor, NamedSic, Verifier};
///
/// let monitor = Monitor::new();
/// let too_few = Frame::new(NamedSic::Hesse.frame(None)?.vectors()[..8].to_vec())?;
/// let report = Verifier::new().verify_frame(&too_few, &monitor)?;
/// let diagnosis = sic_povm::diagnose(&Content::Frame(too_few), &report, &monitor)?.unwrap();
/// assert!(matches!(diagnosis, Diagnosis::Frame(profile) if profile.vectors == 8));
/// assert!(diagnosis.to_string().starts_with("8 vectors in d = 3"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Diagnosis {
    /// The error is no more than rounding a SIC to the digits written would give. That is an
    /// estimate, and no proof.
    Rounded,
    /// A frame of another kind.
    Frame(FrameProfile),
}

/// One line. The wording may change.
impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rounded => write!(f, "it fits a SIC to the digits written, which is no proof"),
            Self::Frame(profile) => write!(f, "{profile}"),
        }
    }
}

/// Says what `content` is, if its `report` says that it is no SIC and there is more to say.
///
/// ```
/// use sic_povm::{Diagnosis, Monitor, Reader, RunOptions, Verifier};
///
/// let monitor = Monitor::new();
/// let content = Reader::new().read_bytes(b"0.89 0\n0.33 0.33\n")?.content;
/// let run = RunOptions::new();
/// let report = sic_povm::check_numerically(&content, &Verifier::new(), &run, &monitor)?;
/// assert_eq!(sic_povm::diagnose(&content, &report, &monitor)?, Some(Diagnosis::Rounded));
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn diagnose(
    content: &Content,
    report: &Report,
    monitor: &Monitor,
) -> Result<Option<Diagnosis>> {
    if report.is_sic != Some(false) {
        return Ok(None);
    }
    match content {
        Content::Fiducial(fiducial) => {
            let vectors = std::slice::from_ref(fiducial);
            Ok(is_rounded(vectors, report).then_some(Diagnosis::Rounded))
        }
        Content::Frame(frame) => {
            let is_complete = report.vectors == report.dimension.checked_mul(report.dimension);
            if is_complete && is_rounded(frame.vectors(), report) {
                return Ok(Some(Diagnosis::Rounded));
            }
            Ok(Some(Diagnosis::Frame(sic_verify::profile(frame, monitor)?)))
        }
        _ => Ok(None),
    }
}

/// Whether rounding explains the error, and the digits are enough for that to mean something.
fn is_rounded(vectors: &[Fiducial], report: &Report) -> bool {
    // The median, since a vector such as (1, 0) is short without being rounded.
    let mut roundings: Vec<f64> = vectors.iter().map(log_rounding).collect();
    roundings.sort_by(f64::total_cmp);
    let log_median = roundings[roundings.len() / 2];

    let factor = ROUNDING_FACTOR * (report.dimension as f64 + 1.0).sqrt();
    let log_explained = log_median + factor.log10();
    report.error.log10() <= log_explained && log_explained <= MAX_TELLING_ERROR.log10()
}

/// log₁₀ of how far rounding may have moved each part of the unit vector.
fn log_rounding(vector: &Fiducial) -> f64 {
    let largest = vector
        .to_unit()
        .iter()
        .map(|z| z.re.abs().max(z.im.abs()))
        .fold(0.0, f64::max);
    vector.rounding().log10() + largest.log10()
}
