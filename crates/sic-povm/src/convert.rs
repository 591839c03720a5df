//! Writing what one file holds in another format.
//!
//! There are two steps, so that evaluation and checks are over before the first byte is written.
//! [`Conversion::prepare`] evaluates an exact solution where numbers are wanted, and decides which
//! claims of the header still hold. [`Converted::write`] then only writes.

use std::io::Write;

use sic_files::{Content, Document, Format, Header, Writer, Written};
use sic_stark::Label;
use weyl_heisenberg::{Group, Monitor, pauli_orbit};

use crate::exact_orbit::{chosen_label, evaluate_orbit};
use crate::limits::{DOUBLE_DIGITS, check_digits};
use crate::wording::notice_lost_digits;
use crate::{Error, Result, claims};

/// The most digits that a vector of a multiplet is written with beyond those that must hold: its
/// rounding keeps ⌊log₁₀ d⌋ + 3 more places, and d has at most three digits.
const MULTIPLET_GUARD_DIGITS: usize = 5;

/// The options for writing a [`Document`] again. Its header keeps only the claims that hold for
/// what is written.
///
/// ```
/// use sic_povm::{Conversion, Format, Monitor, Reader};
///
/// let document = Reader::new().read_bytes(b"1 0\n0.3660254 0.3660254\n")?;
/// let converted = Conversion::new(Format::Csv).digits(4).prepare(document, &Monitor::new())?;
/// let mut csv = Vec::new();
/// converted.write(&mut csv)?;
/// assert_eq!(csv, b"index,real,imag\n0,0.8881,0.0\n1,0.3251,0.3251\n");
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Conversion {
    format: Format,
    /// Whether a fiducial is written with its whole Weyl-Heisenberg orbit.
    whole_frame: bool,
    digits: Option<usize>,
    label: Option<Label>,
}

/// The result of a [`Conversion`], ready to be written.
///
/// ```
/// use sic_povm::{Conversion, Format, Monitor, Reader};
///
/// let document = Reader::new().read_bytes(b"(0, 1, -1)/sqrt(2)")?;
/// let converted = Conversion::new(Format::Npy).orbit().prepare(document, &Monitor::new())?;
/// let mut file = Vec::new();
/// converted.write(&mut file)?;
/// assert!(file.starts_with(b"\x93NUMPY"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Converted {
    format: Format,
    writer: Writer,
    content: Content,
    /// Whether a fiducial is written with its whole Weyl-Heisenberg orbit.
    whole_frame: bool,
    /// Whether the numbers come from an exact solution.
    evaluated: bool,
    /// Whether fewer digits were asked for than the numbers have.
    rounded: bool,
    monitor: Monitor,
}

impl Conversion {
    /// Keeps all the digits that `format` can hold. An exact solution stays exact in JSON and GP.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            whole_frame: false,
            digits: None,
            label: None,
        }
    }

    /// Writes all d² vectors of a fiducial's orbit, under the group that [suits](Group::suiting)
    /// it.
    #[must_use]
    pub fn orbit(mut self) -> Self {
        self.whole_frame = true;
        self
    }

    /// Rounds the unit vectors to this many significant digits, or evaluates an exact solution
    /// until so many hold.
    #[must_use]
    pub fn digits(mut self, digits: usize) -> Self {
        self.digits = Some(digits);
        self
    }

    /// [Evaluates](evaluate_orbit) this Clifford orbit of an exact multiplet, in place of its
    /// first. Any other content is then refused.
    #[must_use]
    pub fn label(mut self, label: Label) -> Self {
        self.label = Some(label);
        self
    }

    /// Does all but the writing. `monitor` is told of each digit or claim that is left out.
    ///
    /// # Errors
    /// At once, if the file would be past a limit.
    pub fn prepare(&self, document: Document, monitor: &Monitor) -> Result<Converted> {
        self.prepare_with_header(document.content, document.header, monitor)
    }

    /// The same for numbers that come from no file, and so claim nothing.
    #[doc(hidden)]
    pub fn prepare_content(&self, content: Content, monitor: &Monitor) -> Result<Converted> {
        self.prepare_with_header(content, Header::default(), monitor)
    }

    fn prepare_with_header(
        &self,
        content: Content,
        header: Header,
        monitor: &Monitor,
    ) -> Result<Converted> {
        self.check_options(&content)?;
        let mut converted = Converted {
            format: self.format,
            writer: Writer::new(self.format).monitor(monitor),
            content,
            whole_frame: self.whole_frame,
            evaluated: false,
            rounded: false,
            monitor: monitor.clone(),
        };
        // The writer knows only the Weyl-Heisenberg group, so any other frame is made here.
        if let Content::Fiducial(fiducial) = &converted.content
            && self.whole_frame
            && Group::suiting(fiducial) == Group::ThreeQubitPauli
        {
            converted.content = Content::Frame(pauli_orbit(fiducial)?);
        }

        let digits = self.digits.unwrap_or(DOUBLE_DIGITS);
        let mut checked_label = None;
        match &converted.content {
            Content::Exact(_) | Content::Multiplet(_) if self.keeps_exact() => {}
            Content::Exact(solution) => {
                self.announce_evaluation(&converted, solution.written_digits(digits))?;
                converted.content = Content::Fiducial(solution.evaluate(digits, monitor)?);
                converted.evaluated = true;
            }
            Content::Multiplet(multiplet) => {
                checked_label = chosen_label(multiplet, self.label)?;
                self.announce_evaluation(&converted, digits + MULTIPLET_GUARD_DIGITS)?;
                let fiducial = evaluate_orbit(multiplet, self.label, digits, monitor)?;
                converted.content = Content::Fiducial(fiducial);
                converted.evaluated = true;
            }
            Content::Fiducial(fiducial) => converted.round(fiducial.written_digits(), self.digits),
            Content::Frame(frame) => converted.round(frame.written_digits(), self.digits),
            _ => return Err(unconvertible()),
        }

        if self.format.has_header() {
            let mut header = converted.true_part_of(header)?;
            header.orbit = checked_label.map(|label| label.to_string());
            converted.writer = converted.writer.header(header);
        }
        Ok(converted)
    }

    fn check_options(&self, content: &Content) -> Result<()> {
        if let Some(digits) = self.digits {
            check_digits(digits)?;
        }
        if self.label.is_some() && !matches!(content, Content::Multiplet(_)) {
            return Err(Error::Unsuitable(
                "an orbit can be chosen only from an exact multiplet, and this is none".to_owned(),
            ));
        }
        Ok(())
    }

    /// Whether an exact solution is written as it is, and not as its value.
    fn keeps_exact(&self) -> bool {
        let wants_numbers = self.whole_frame || self.digits.is_some() || self.label.is_some();
        matches!(self.format, Format::Json | Format::Gp) && !wants_numbers
    }

    /// Refuses to evaluate an exact solution whose value, with so many digits in an entry, could
    /// not be written.
    fn announce_evaluation(&self, converted: &Converted, written_digits: usize) -> Result<()> {
        let dimension = converted.content.dimension() as u64;
        let mut entries = dimension;
        if self.whole_frame {
            entries *= dimension * dimension;
        }
        converted.writer.check_size(entries, Some(written_digits))?;
        if self.digits.is_none() {
            converted.monitor.notice(&format!(
                "the exact solution is evaluated to {DOUBLE_DIGITS} digits; --digits gives more"
            ));
        }
        Ok(())
    }
}

impl Converted {
    /// Whether this is still an exact solution.
    #[doc(hidden)]
    pub fn is_exact(&self) -> bool {
        matches!(self.content, Content::Exact(_) | Content::Multiplet(_))
    }

    /// Writes the file. Evaluating an exact solution counts as losing digits.
    pub fn write(&self, out: &mut dyn Write) -> Result<Written> {
        let mut written = match &self.content {
            Content::Fiducial(fiducial) if self.whole_frame => self.writer.orbit(fiducial, out)?,
            Content::Fiducial(fiducial) => self.writer.fiducial(fiducial, out)?,
            Content::Frame(frame) => self.writer.frame(frame, out)?,
            Content::Exact(solution) => self.writer.exact(solution, out)?,
            Content::Multiplet(multiplet) => self.writer.multiplet(multiplet, out)?,
            _ => return Err(unconvertible()),
        };
        if written.digits_lost && !self.rounded {
            notice_lost_digits(self.format, written.digits, &self.monitor);
        }
        written.digits_lost |= self.evaluated;
        Ok(written)
    }

    /// Has the writer round to the digits `asked` for, unless fewer are `held`.
    fn round(&mut self, held: usize, asked: Option<usize>) {
        let Some(asked) = asked else { return };
        if asked > held {
            self.monitor.notice(&format!(
                "warning: the file has only {held} digits; `sic refine` can find more"
            ));
            return;
        }
        self.writer = self.writer.clone().digits(asked);
        self.rounded = asked < held;
        if self.rounded {
            self.monitor.notice(&format!(
                "warning: digits were lost, by rounding {held} to {asked}"
            ));
        }
    }

    /// The claims of `header` that hold for what is written.
    fn true_part_of(&self, mut header: Header) -> Result<Header> {
        let first = match &self.content {
            Content::Fiducial(fiducial) => fiducial,
            Content::Frame(frame) => &frame.vectors()[0],
            _ => return Ok(Header::default()),
        };
        // Checking a label takes a whole construction.
        header.orbit = None;
        if let Some(name) = &header.symmetry
            && !claims::has_symmetry(first, name, &self.monitor)?
        {
            self.monitor.notice(&format!(
                "warning: the header's symmetry {name} was not found in the vector, so it is \
                 left out"
            ));
            header.symmetry = None;
        }
        // The numbers of a whole frame or of a rounded vector are new, and checking a frame takes
        // d⁵ steps.
        let is_same_vector =
            matches!(self.content, Content::Fiducial(_)) && !self.whole_frame && !self.rounded;
        if is_same_vector && claims::claims_verification(&header) {
            let written = self.writer.stored(first)?;
            claims::recheck_verification(&mut header, &written, &self.monitor)?;
        } else {
            claims::forget_verification(&mut header);
        }
        Ok(header)
    }
}

fn unconvertible() -> Error {
    Error::Unsuitable("this kind of content cannot be converted".to_owned())
}
