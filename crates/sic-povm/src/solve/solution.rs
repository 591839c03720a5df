//! A fiducial together with the verifier's word for it.

use std::path::Path;

use sic_files::{Format, Header, OutputFile, Writer, Written};
use sic_verify::{Bound, Report, Verifier};
use weyl_heisenberg::{Fiducial, Monitor};

use crate::{Error, Result};

/// A unit vector that has passed [`sic_verify`]: on every overlap, unless only a sample was asked for.
#[derive(Clone, Debug)]
pub struct Solution {
    fiducial: Fiducial,
    report: Report,
    header: Header,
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

    /// What the verifier found.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// How the vector was found and checked, as its file will say.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// Writes the vector, wholly or not at all, in the format that the path's extension names, or else as text.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Written> {
        let writer = Writer::new(Format::from_path(path.as_ref()).unwrap_or_default())
            .header(self.header.clone());
        Ok(OutputFile::open(path)?.write_with(|out| writer.fiducial(&self.fiducial, out))?)
    }
}
