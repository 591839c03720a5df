//! Writing: unit vectors, entry by entry, in the notation of a format.

mod array;
mod envelope;
mod orbit;
mod sink;
mod unit;

use std::borrow::Cow;
use std::io::Write;

use sic_exact::Solution;
use weyl_heisenberg::{Entries, Fiducial, Frame, Monitor};

use self::sink::{Sink, check_size};
use self::unit::Plan;
use crate::double::DOUBLE_DIGITS;
use crate::header::Shape;
use crate::{Format, Header, Result};

/// Writes unit vectors in one format. Output is buffered and flushed, and a size past the limits is refused first.
///
/// A vector that has length 1 to its own precision is written as it is. Any other is normalised, with digits to spare.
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
    format: Format,
    header: Header,
    digits: Option<usize>,
    monitor: Monitor,
}

/// What happened to the numbers on their way to a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The significant digits in the file, counting 17 for `f64`. An exact file has none.
    pub digits: usize,
    /// Whether the format holds fewer digits than the input had. The user should be told.
    pub digits_lost: bool,
    /// Whether any vector had to be scaled to length 1.
    pub normalised: bool,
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

    /// Rounds each real and imaginary part to this many significant digits, after any scaling. No digit is added.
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

    /// Refuses a file that would be past the limits, before its numbers are computed.
    ///
    /// `digits` are the most that those will have, or `None` for `f64`.
    pub fn check_size(&self, entries: u64, digits: Option<usize>) -> Result<()> {
        let decimal_digits = digits.filter(|_| !self.format.is_binary());
        check_size(self, entries, decimal_digits)
    }

    /// The numbers that [`fiducial`](Self::fiducial) puts in the file. A claim in its header must hold for these.
    ///
    /// They are borrowed if writing changes nothing.
    pub fn stored<'a>(&self, fiducial: &'a Fiducial) -> Result<Cow<'a, Fiducial>> {
        let mut plan = Plan::new(std::slice::from_ref(fiducial), self);
        let unit = plan.unit(fiducial)?;
        plan.rounded(unit)
    }

    /// Writes one vector.
    pub fn fiducial(&self, fiducial: &Fiducial, mut out: impl Write) -> Result<Written> {
        self.vectors(std::slice::from_ref(fiducial), None, &mut out)
    }

    /// Writes a frame, one vector in each row.
    pub fn frame(&self, frame: &Frame, mut out: impl Write) -> Result<Written> {
        self.vectors(frame.vectors(), Some(frame.vectors().len()), &mut out)
    }

    /// Writes the frame of all d² vectors D₍a,b₎ψ, with (a, b) in row a·d + b, to all digits.
    ///
    /// It takes O(d) memory, but for `.mat`, which is held whole.
    pub fn orbit(&self, fiducial: &Fiducial, mut out: impl Write) -> Result<Written> {
        self.displaced(fiducial, &mut out)
    }

    /// Writes an exact solution: as its own JSON, or as a GP script that defines its field.
    ///
    /// Any other format gets its value in `f64`, which counts as losing digits. For more, write what
    /// [`Solution::evaluate`] gives.
    pub fn exact(&self, solution: &Solution, mut out: impl Write) -> Result<Written> {
        let text = match self.format {
            Format::Json => solution.to_json(),
            Format::Gp => solution.to_gp(),
            _ => {
                let value = solution.evaluate(DOUBLE_DIGITS, &self.monitor)?;
                let value = Fiducial::new(value.to_unit())?;
                return Ok(Written {
                    digits_lost: true,
                    ..self.fiducial(&value, out)?
                });
            }
        };
        out.write_all(text.as_bytes())?;
        out.flush()?;
        Ok(Written {
            digits: 0,
            digits_lost: false,
            normalised: false,
        })
    }

    fn vectors(
        &self,
        vectors: &[Fiducial],
        count: Option<usize>,
        out: &mut dyn Write,
    ) -> Result<Written> {
        let mut plan = Plan::new(vectors, self);
        let mut sink = Sink::begin(
            self,
            Shape {
                dimension: vectors[0].dimension(),
                vectors: count,
            },
            &plan,
            out,
        )?;
        for vector in vectors {
            match plan.unit(vector)?.entries() {
                Entries::Double(entries) => {
                    entries.iter().try_for_each(|&entry| sink.double(entry))?
                }
                Entries::Decimal(entries) => {
                    entries.iter().try_for_each(|entry| sink.decimal(entry))?
                }
            }
        }
        sink.end(&plan)
    }

    fn displaced(&self, fiducial: &Fiducial, out: &mut dyn Write) -> Result<Written> {
        let dimension = fiducial.dimension();
        let mut plan = Plan::new(std::slice::from_ref(fiducial), self);
        let mut sink = Sink::begin(
            self,
            Shape {
                dimension,
                vectors: Some(dimension.saturating_mul(dimension)),
            },
            &plan,
            out,
        )?;
        let unit = plan.unit(fiducial)?;
        orbit::write(&unit, &plan, &mut sink, &self.monitor)?;
        sink.end(&plan)
    }
}
