//! The SICs that have names, verified.

use sic_files::{Content, Header};
use sic_verify::{DEFAULT_DIGITS, Report, Verifier};
use weyl_heisenberg::{Monitor, NamedSic};

use crate::{Error, Result};

/// A named SIC together with the verifier's word for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedSolution {
    /// The fiducial, or the whole frame.
    pub content: Content,
    /// What the verifier found.
    pub report: Report,
    /// How it was made and checked, as its file will say.
    pub header: Header,
}

/// Computes a named SIC from its closed form, and verifies it: in `f64`, or with a proof to `digits`.
///
/// The result is the fiducial, unless `whole_frame` is set or the SIC has [none](NamedSic::group).
///
/// ```
/// use sic_povm::{Group, Monitor, NamedSic};
///
/// let hoggar = sic_povm::named(NamedSic::Hoggar, false, Some(60), &Monitor::new())?;
/// assert!(hoggar.report.rigorous && hoggar.report.digits >= 60);
/// assert_eq!(hoggar.report.group, Some(Group::ThreeQubitPauli));
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn named(
    name: NamedSic,
    whole_frame: bool,
    digits: Option<usize>,
    monitor: &Monitor,
) -> Result<NamedSolution> {
    let mut verifier = Verifier::new();
    if let Some(digits) = digits {
        crate::refine::check_digits(digits)?;
        verifier = verifier.digits(digits);
    }
    let (report, content) = match name.fiducial(digits)? {
        Some(fiducial) if !whole_frame => {
            let report = verifier.verify_any_group(&fiducial, monitor)?;
            (report, Content::Fiducial(fiducial))
        }
        _ => {
            let frame = name.frame(digits)?;
            let report = verifier.verify_frame(&frame, monitor)?;
            (report, Content::Frame(frame))
        }
    };
    if report.is_sic != Some(true) {
        return Err(Error::Unverified {
            digits: digits.unwrap_or(DEFAULT_DIGITS),
            error: report.error,
        });
    }

    let mut header = Header::default();
    header.method = Some(format!("named {name}"));
    header.verified_digits = Some(report.digits);
    header.rigorous = Some(report.rigorous);
    Ok(NamedSolution {
        content,
        report,
        header,
    })
}
