//! Fiducials, frames, orbits and exact solutions.

use std::borrow::Cow;
use std::io::Write;

use sic_exact::{ExactMultiplet, Solution};
use weyl_heisenberg::{Entries, Fiducial, Frame};

use super::orbit;
use super::sink::{Sink, Written, check_size};
use super::unit::Plan;
use super::writer::Writer;
use crate::double::DOUBLE_DIGITS;
use crate::header::Shape;
use crate::{Format, Result};

impl Writer {
    /// Refuses a file that would be past the limits, before its numbers are computed.
    ///
    /// `digits` are the most that those will have, or `None` for `f64`.
    pub fn check_size(&self, entries: u64, digits: Option<usize>) -> Result<()> {
        let decimal_digits = digits.filter(|_| !self.format.is_binary());
        check_size(self, entries, decimal_digits)
    }

    /// The numbers that [`fiducial`](Self::fiducial) puts in the file. A claim in its header must
    /// hold for these.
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
    ///
    /// ```
    /// use sic_files::{Format, Writer};
    /// use weyl_heisenberg::{Fiducial, Frame};
    ///
    /// let vector = Fiducial::new(ndarray::array![0.6.into(), 0.8.into()])?;
    /// let mut csv = Vec::new();
    /// Writer::new(Format::Csv).frame(&Frame::new(vec![vector])?, &mut csv)?;
    /// assert_eq!(csv, b"index,real0,imag0,real1,imag1\n0,0.6,0.0,0.8,0.0\n");
    /// # Ok::<(), sic_files::Error>(())
    /// ```
    pub fn frame(&self, frame: &Frame, mut out: impl Write) -> Result<Written> {
        self.vectors(frame.vectors(), Some(frame.vectors().len()), &mut out)
    }

    /// Writes the frame of all d² vectors D₍a,b₎ψ, with (a, b) in row a·d + b, to all digits.
    ///
    /// It takes O(d) memory, but for `.mat`, which is held whole.
    ///
    /// ```
    /// use sic_files::{Content, Format, Reader, Writer};
    ///
    /// let vector = weyl_heisenberg::Fiducial::new(ndarray::array![0.6.into(), 0.8.into()])?;
    /// let mut file = Vec::new();
    /// Writer::new(Format::Npz).orbit(&vector, &mut file)?;
    /// let content = Reader::new().read_bytes(&file)?.content;
    /// assert!(matches!(content, Content::Frame(frame) if frame.vectors().len() == 4));
    /// # Ok::<(), sic_files::Error>(())
    /// ```
    pub fn orbit(&self, fiducial: &Fiducial, mut out: impl Write) -> Result<Written> {
        self.displaced(fiducial, &mut out)
    }

    /// Writes an exact solution: as its own JSON, or as a GP script that defines its field.
    ///
    /// Any other format gets its value in `f64`, which counts as losing digits. For more, write
    /// what [`Solution::evaluate`] gives.
    pub fn exact(&self, solution: &Solution, out: impl Write) -> Result<Written> {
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
        Self::exact_text(&text, out)
    }

    /// Writes an exact multiplet: as its own JSON, or as a GP script that defines its fields.
    ///
    /// Any other format is refused, since it holds one vector. Write one that
    /// [`ExactMultiplet::evaluate`] gives.
    pub fn multiplet(&self, multiplet: &ExactMultiplet, out: impl Write) -> Result<Written> {
        match self.format {
            Format::Json => Self::exact_text(&multiplet.to_json(), out),
            Format::Gp => Self::exact_text(&multiplet.to_gp(), out),
            other => Err(crate::Error::Unsupported(format!(
                "an exact multiplet is json or gp, not {other}"
            ))),
        }
    }

    fn exact_text(text: &str, mut out: impl Write) -> Result<Written> {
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
        let shape = Shape {
            dimension: vectors[0].dimension(),
            vectors: count,
        };
        let mut sink = Sink::begin(self, shape, &plan, out)?;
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
        let shape = Shape {
            dimension,
            vectors: Some(dimension.saturating_mul(dimension)),
        };
        let mut sink = Sink::begin(self, shape, &plan, out)?;
        let unit = plan.unit(fiducial)?;
        orbit::write(&unit, &plan, &mut sink, &self.monitor)?;
        sink.end(&plan)
    }
}
