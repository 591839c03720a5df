//! The SICs that have names, verified.
//!
//! Their closed forms are in [`weyl_heisenberg`], which lies below the verifier and so claims
//! nothing. Here they pass the same check as anyone else's numbers.

use std::fmt;

use sic_files::{Content, Format, Header, Writer};
use sic_runs::RunOptions;
use sic_verify::{DEFAULT_DIGITS, Report, Verifier};
use weyl_heisenberg::{Frame, Monitor, NamedSic};

use crate::check::check_numerically;
use crate::limits::check_digits;
use crate::wording::notice_lost_digits;
use crate::{Error, Result};

/// A named SIC together with the verifier's word for it.
///
/// ```
/// use sic_povm::{Monitor, NamedSic};
///
/// let hesse = sic_povm::named(NamedSic::Hesse, true, None, &Monitor::new())?;
/// assert_eq!(hesse.header.method.as_deref(), Some("named hesse"));
/// assert!(hesse.to_string().starts_with("d = 3, 9 vectors: a SIC"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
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

/// The verifier's report.
impl fmt::Display for NamedSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.report)
    }
}

/// Computes a named SIC from its closed form, and verifies it: in `f64`, or with a proof to
/// `digits`.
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
        check_digits(digits)?;
        verifier = verifier.digits(digits);
    }
    let content = match name.fiducial(digits)? {
        Some(fiducial) if !whole_frame => Content::Fiducial(fiducial),
        _ => Content::Frame(name.frame(digits)?),
    };
    let mut header = Header::default();
    header.method = Some(format!("named {name}"));
    NamedSolution::verified(content, header, &verifier, monitor)
}

impl NamedSolution {
    fn verified(
        content: Content,
        mut header: Header,
        verifier: &Verifier,
        monitor: &Monitor,
    ) -> Result<Self> {
        let report = check_numerically(&content, verifier, &RunOptions::new(), monitor)?;
        if report.is_sic != Some(true) {
            return Err(Error::Unverified {
                digits: verifier.digits_asked().unwrap_or(DEFAULT_DIGITS),
                error: report.error,
            });
        }
        header.verified_digits = Some(report.digits);
        header.rigorous = Some(report.rigorous);
        Ok(Self {
            content,
            report,
            header,
        })
    }

    /// The numbers that a file of this format would hold, with the verifier's word for those.
    #[doc(hidden)]
    pub fn as_written(self, format: Format, monitor: &Monitor) -> Result<Self> {
        let writer = Writer::new(format).monitor(monitor);
        let vectors = match &self.content {
            Content::Fiducial(fiducial) => std::slice::from_ref(fiducial),
            Content::Frame(frame) => frame.vectors(),
            _ => return Ok(self),
        };
        let mut stored = Vec::new();
        for vector in vectors {
            stored.push(writer.stored(vector)?.into_owned());
        }
        if stored == vectors {
            return Ok(self);
        }
        let content = match self.content {
            Content::Fiducial(_) => Content::Fiducial(stored.remove(0)),
            _ => Content::Frame(Frame::new(stored)?),
        };
        let written = Self::verified(content, self.header, &Verifier::new(), monitor)?;
        if written.report.written_digits < self.report.written_digits {
            notice_lost_digits(format, written.report.written_digits, monitor);
        }
        Ok(written)
    }
}
