//! A fiducial together with the verifier's word for it.
//!
//! A [`Fiducial`] claims nothing. A [`Solution`] can be made only by passing the verifier, and
//! passes it again whenever a file format would change its numbers.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;

use sic_files::{Format, Header, OutputFile, Writer, Written};
use sic_stark::Label;
use sic_verify::{Bound, DEFAULT_DIGITS, Report, Verifier};
use weyl_heisenberg::{Fiducial, Monitor};

use crate::wording::notice_lost_digits;
use crate::{Error, Result};

/// The most digits that can hold for a vector of `f64`.
const MOST_DIGITS_IN_DOUBLES: usize = 15;

/// A unit vector that has passed [`sic_verify`]: on every overlap, unless only a sample was asked
/// for.
///
/// ```
/// let solution = sic_povm::solve(5)?;
/// assert_eq!(solution.fiducial().dimension(), 5);
/// assert!(solution.to_string().starts_with("d = 5: a SIC to "));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solution {
    fiducial: Fiducial,
    report: Report,
    header: Header,
    /// The digits that had to hold.
    required: usize,
}

/// The verifier's report.
impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.report)
    }
}

impl Solution {
    /// The only way to make one. `digits` must hold, whether or not `verifier` proves them.
    pub(crate) fn verified(
        fiducial: Fiducial,
        mut header: Header,
        verifier: &Verifier,
        digits: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        let report = verifier.verify(&fiducial, monitor)?;
        if report.error >= Bound::power_of_ten(-(digits as i64)) {
            return Err(Error::Unverified {
                digits,
                error: report.error,
            });
        }
        header.verified_digits = Some(report.digits);
        header.rigorous = Some(report.rigorous);
        header.sampled_rows = report.sampled_rows().map(|rows| rows as u64);
        Ok(Self {
            fiducial,
            report,
            header,
            required: digits,
        })
    }

    /// The vector.
    pub fn fiducial(&self) -> &Fiducial {
        &self.fiducial
    }

    /// The vector, without the rest.
    pub fn into_fiducial(self) -> Fiducial {
        self.fiducial
    }

    /// The label that stands for this very vector, if it was constructed as one. See
    /// [`identify`](crate::identify) for others.
    pub fn label(&self) -> Option<Label> {
        self.header.orbit.as_ref()?.parse().ok()
    }

    /// What the verifier found.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// How the vector was found and checked, as its file will say.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The solution as a file of this format holds it. If that changes the numbers, they are
    /// verified afresh.
    ///
    /// ```
    /// use sic_povm::{Format, Monitor, Solver};
    ///
    /// let solution = Solver::new(4).digits(100).solve(&Monitor::new())?;
    /// assert!(solution.as_written(Format::Text, &Monitor::new())?.report().digits >= 100);
    /// assert!(solution.as_written(Format::Npy, &Monitor::new())?.report().digits <= 15);
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    pub fn as_written(&self, format: Format, monitor: &Monitor) -> Result<Cow<'_, Self>> {
        let writer = Writer::new(format).monitor(monitor);
        let Cow::Owned(stored) = writer.stored(&self.fiducial)? else {
            return Ok(Cow::Borrowed(self));
        };
        let loses_digits = stored.written_digits() < self.fiducial.written_digits();
        if loses_digits {
            notice_lost_digits(format, stored.written_digits(), monitor);
        }

        let required = self.required.min(DEFAULT_DIGITS);
        let mut verifier = Verifier::new();
        // A proof is repeated only where the digits that it was asked for can still hold.
        let can_still_hold = !loses_digits || self.required < MOST_DIGITS_IN_DOUBLES;
        if self.report.rigorous && can_still_hold {
            verifier = verifier.digits(required);
        }
        if let Some(rows) = self.report.sampled_rows() {
            verifier = verifier.sample(rows);
        }
        if let Some(symmetry) = &self.report.symmetry {
            verifier = verifier.symmetry(symmetry.operator);
        }
        let solution = Self::verified(stored, self.header.clone(), &verifier, required, monitor)?;
        Ok(Cow::Owned(solution))
    }

    /// Writes the vector, wholly or not at all, in the format that the path's extension names, or
    /// else as text.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let path = folder.path().join("fiducial.json");
    /// sic_povm::solve(5)?.save(&path)?;
    /// assert_eq!(sic_povm::read(&path)?.format, sic_povm::Format::Json);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the path cannot be written, or its extension means a format that is not written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Written> {
        self.save_to(path.as_ref())
    }

    fn save_to(&self, path: &Path) -> Result<Written> {
        let format = Format::for_output(path)?.unwrap_or_default();
        let file = OutputFile::open(path)?;
        let mut writer = Writer::new(format);
        if format.has_header() {
            let written = self.as_written(format, &Monitor::new())?;
            writer = writer.header(written.header.clone());
        }
        Ok(file.write_with(|out| writer.fiducial(&self.fiducial, out))?)
    }
}
