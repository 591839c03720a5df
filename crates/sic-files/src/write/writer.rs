//! The options of writing.

use weyl_heisenberg::Monitor;

use crate::{Format, Header};

/// Writes unit vectors in one format. Output is buffered and flushed, and a size past the limits is
/// refused first.
///
/// A vector that has length 1 to its own precision is written as it is. Any other is normalised,
/// with digits to spare.
///
/// ```
/// use sic_files::{Format, Writer};
/// use weyl_heisenberg::Fiducial;
///
/// let vector = Fiducial::new(ndarray::array![1.0.into(), 2.0.into()])?;
/// let mut csv = Vec::new();
/// Writer::new(Format::Csv).digits(3).fiducial(&vector, &mut csv)?;
/// assert_eq!(csv, b"index,real,imag\n0,0.447,0.0\n1,0.894,0.0\n");
/// # Ok::<(), sic_files::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer {
    pub(super) format: Format,
    pub(super) header: Header,
    pub(super) digits: Option<usize>,
    pub(super) monitor: Monitor,
}

impl Writer {
    /// A writer with an empty header.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            ..Self::default()
        }
    }

    /// Sets the header. CSV, the binary formats and Scott and Grassl's format have no place for it.
    #[must_use]
    pub fn header(mut self, header: Header) -> Self {
        self.header = header;
        self
    }

    /// Rounds each real and imaginary part to this many significant digits, after any scaling. No
    /// digit is added.
    #[must_use]
    pub fn digits(mut self, digits: usize) -> Self {
        self.digits = Some(digits.max(1));
        self
    }

    /// Reports progress to `monitor`, which can stop the writing.
    #[must_use]
    pub fn monitor(mut self, monitor: &Monitor) -> Self {
        self.monitor = monitor.clone();
        self
    }
}
