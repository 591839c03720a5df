//! What more there is to say about vectors that are no SIC.

use sic_files::Content;
use sic_verify::{FrameProfile, Report};
use weyl_heisenberg::{Fiducial, Monitor};

use crate::Result;

/// Parts that are each off by up to ε, at random, give an overlap an error whose standard deviation is about
/// 2ε·√(d + 1). The largest error stays within this many times ε·√(d + 1).
const ROUNDING_FACTOR: f64 = 8.0;

/// Where rounding alone could give a larger error than this, the digits are too few to be evidence of a SIC.
const MAX_TELLING_ERROR: f64 = 0.25;

/// What vectors are that failed to be a SIC.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Diagnosis {
    /// The error is no more than rounding a SIC to the digits written would give. That is an estimate, and no proof.
    Rounded,
    /// A frame of another kind.
    Frame(FrameProfile),
}

/// Says what `content` is, if its `report` says that it is no SIC and there is more to say.
///
/// ```
/// use sic_povm::sic_files::Reader;
/// use sic_povm::{Diagnosis, Monitor, RunOptions, Verifier};
///
/// let content = Reader::new().read_bytes(b"0.89 0\n0.33 0.33\n")?.content;
/// let report = sic_povm::check_numerically(&content, &Verifier::new(), &RunOptions::new(), &Monitor::new())?;
/// assert_eq!(sic_povm::diagnose(&content, &report, &Monitor::new())?, Some(Diagnosis::Rounded));
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn diagnose(
    content: &Content,
    report: &Report,
    monitor: &Monitor,
) -> Result<Option<Diagnosis>> {
    let d = report.dimension;
    Ok(match content {
        _ if report.is_sic != Some(false) => None,
        Content::Fiducial(fiducial) => {
            is_rounded(std::slice::from_ref(fiducial), report).then_some(Diagnosis::Rounded)
        }
        Content::Frame(frame)
            if report.vectors == d.checked_mul(d) && is_rounded(frame.vectors(), report) =>
        {
            Some(Diagnosis::Rounded)
        }
        Content::Frame(frame) => Some(Diagnosis::Frame(sic_verify::profile(frame, monitor)?)),
        _ => None,
    })
}

fn is_rounded(vectors: &[Fiducial], report: &Report) -> bool {
    // The median, since a vector such as (1, 0) is short without being rounded.
    let mut roundings: Vec<f64> = vectors.iter().map(log_rounding).collect();
    roundings.sort_by(f64::total_cmp);
    let factor = ROUNDING_FACTOR * (report.dimension as f64 + 1.0).sqrt();
    let explained = roundings[roundings.len() / 2] + factor.log10();
    report.error.log10() <= explained && explained <= MAX_TELLING_ERROR.log10()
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
