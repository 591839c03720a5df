//! A file in the making, which takes its entries one at a time.

use std::fmt::Write as _;
use std::io::Write;

use num_complex::{Complex, Complex64};
use sic_precision::Decimal;

use super::envelope::{self, Envelope, Layout};
use super::unit::{GUARD_DIGITS, Plan, rounded_entry, shortest_decimals};
use super::writer::Writer;
use crate::double::DOUBLE_DIGITS;
use crate::header::Shape;
use crate::limits::{check_bytes, check_entries};
use crate::notation::{self, Punctuation};
use crate::{Format, Result};

/// Output is passed on, and progress reported, after this many bytes.
pub(super) const CHUNK_BYTES: usize = 1 << 16;

/// More than the signs, exponents, marks, index and punctuation of an entry take.
const ENTRY_OVERHEAD: u64 = 48;

/// What happened to the numbers on their way to a file.
///
/// ```
/// use sic_files::{Format, Writer};
///
/// let vector = weyl_heisenberg::Fiducial::new(ndarray::array![3.0.into(), 4.0.into()])?;
/// let written = Writer::new(Format::Npy).fiducial(&vector, Vec::new())?;
/// assert!(written.normalised && !written.digits_lost);
/// # Ok::<(), sic_files::Error>(())
/// ```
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

/// Refuses a file past the limits. `digits` are those of its numbers before any rounding, or `None`
/// for `f64`.
pub(super) fn check_size(writer: &Writer, entries: u64, digits: Option<usize>) -> Result<()> {
    check_entries(entries, digits.is_some())?;
    if writer.format.is_binary() {
        return envelope::check_size(writer.format, entries);
    }
    let unrounded = digits.map_or(DOUBLE_DIGITS, |digits| digits.saturating_add(GUARD_DIGITS));
    let written = unrounded.min(writer.digits.unwrap_or(usize::MAX)) as u64;
    let entry_bytes = written.saturating_mul(2).saturating_add(ENTRY_OVERHEAD);
    check_bytes(entries.saturating_mul(entry_bytes))
}

pub(super) struct Sink<'a> {
    writer: &'a Writer,
    out: Envelope<'a>,
    shape: Shape,
    punctuation: Punctuation,
    /// The digits that the numbers are marked with, unless they are `f64`.
    digits: Option<usize>,
    /// The digits that they are rounded to, if any.
    rounding: Option<usize>,
    longest: usize,
    done: u64,
    pending: Vec<u8>,
    text: String,
    parts: [String; 2],
}

impl<'a> Sink<'a> {
    pub(super) fn begin(
        writer: &'a Writer,
        shape: Shape,
        plan: &Plan<'_>,
        out: &'a mut dyn Write,
    ) -> Result<Self> {
        check_size(writer, shape.entries(), plan.digits)?;
        let format = writer.format;
        let pending = notation::opening(format, shape, &writer.header).into_bytes();
        let layout = Layout {
            name: shape.variable().to_owned(),
            shape: shape.vectors.into_iter().chain([shape.dimension]).collect(),
            complex: true,
        };
        let out = Envelope::open(format, layout, out)?;
        let punctuation = notation::punctuation(format, shape.vectors.is_some());
        Ok(Self {
            writer,
            out,
            shape,
            punctuation,
            digits: plan.rounding.or(plan.digits),
            rounding: plan.rounding,
            longest: 0,
            done: 0,
            pending,
            text: String::new(),
            parts: Default::default(),
        })
    }

    pub(super) fn double(&mut self, entry: Complex64) -> Result<()> {
        if self.rounding.is_none() {
            return self.unrounded_double(entry);
        }
        self.decimal(&shortest_decimals(entry)?)
    }

    pub(super) fn decimal(&mut self, entry: &Complex<Decimal>) -> Result<()> {
        let Some(digits) = self.rounding else {
            return self.unrounded_decimal(entry);
        };
        let rounded = rounded_entry(entry, digits);
        if self.writer.format.is_binary() {
            self.unrounded_double(Complex::new(rounded.re.to_f64(), rounded.im.to_f64()))
        } else {
            self.unrounded_decimal(&rounded)
        }
    }

    fn unrounded_double(&mut self, entry: Complex64) -> Result<()> {
        self.longest = self.rounding.unwrap_or(DOUBLE_DIGITS);
        for (text, part) in self.parts.iter_mut().zip([entry.re, entry.im]) {
            if self.writer.format.is_binary() {
                self.pending.extend(part.to_le_bytes());
            } else {
                text.clear();
                // Adding zero turns −0 into 0.
                let _ = write!(text, "{:?}", part + 0.0);
            }
        }
        self.place()
    }

    fn unrounded_decimal(&mut self, entry: &Complex<Decimal>) -> Result<()> {
        for (text, part) in self.parts.iter_mut().zip([&entry.re, &entry.im]) {
            self.longest = self.longest.max(part.significant_digits());
            *text = if part.is_zero() {
                "0.0".into()
            } else {
                part.to_string()
            };
        }
        self.place()
    }

    /// Adds the entry in `parts`, with what stands around it.
    fn spell_entry(&mut self) {
        let format = self.writer.format;
        let marks = &self.punctuation;
        let entries_in_line = self
            .shape
            .vectors
            .map_or(1, |_| self.shape.dimension as u64);
        let line = self.done / entries_in_line;
        let column = self.done % entries_in_line;

        let text = &mut self.text;
        text.clear();
        if column > 0 {
            text.push_str(marks.between_entries);
        } else {
            if line > 0 {
                text.push_str(marks.between_lines);
            }
            if format == Format::Csv {
                let _ = write!(text, "{line},");
            }
            text.push_str(marks.open_vector);
        }
        notation::entry(text, format, [&self.parts[0], &self.parts[1]], self.digits);
        if column + 1 == entries_in_line {
            text.push_str(marks.close_vector);
        }
        self.pending.extend(text.as_bytes());
    }

    /// Finishes an entry, and passes the output on once there is enough.
    fn place(&mut self) -> Result<()> {
        if !self.writer.format.is_binary() {
            self.spell_entry();
        }
        self.done += 1;
        if self.pending.len() >= CHUNK_BYTES {
            self.writer
                .monitor
                .report("writing", self.done, Some(self.shape.entries()))?;
            self.out.write(&self.pending)?;
            self.pending.clear();
        }
        Ok(())
    }

    pub(super) fn end(mut self, plan: &Plan<'_>) -> Result<Written> {
        self.pending.extend(self.punctuation.end.as_bytes());
        self.out.write(&self.pending)?;
        self.out.close()?;
        Ok(Written {
            digits: self.longest,
            digits_lost: plan.digits_lost,
            normalised: plan.normalised,
        })
    }
}
