//! Takes given bytes and numbers from a text, of which it holds one line at a time.

use std::io::{BufRead, Read};

use crate::Format;
use crate::read::data::Number;
use crate::read::text::Numeral;

/// More than an entry of the most digits takes, or a line of the largest SIC in `f64`.
const MAX_LINE_BYTES: u64 = 1 << 20;

/// Each of its methods gives `None` if the text is not as expected, or cannot be read.
pub(super) struct Scanner<'a> {
    source: &'a mut dyn BufRead,
    /// The current line with its line end, or nothing at the end of the text.
    line: String,
    /// How many of its bytes have been taken.
    taken: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a mut dyn BufRead) -> Option<Self> {
        let mut scanner = Self {
            source,
            line: String::new(),
            taken: 0,
        };
        scanner.next_line()?;
        Some(scanner)
    }

    fn next_line(&mut self) -> Option<()> {
        self.line.clear();
        self.taken = 0;
        let mut bounded = self.source.take(MAX_LINE_BYTES);
        bounded.read_line(&mut self.line).ok()?;
        (self.line.is_empty() || self.line.ends_with('\n')).then_some(())
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.line.is_empty()
    }

    pub(super) fn rest_of_line(&self) -> &str {
        &self.line[self.taken..]
    }

    pub(super) fn take_line(&mut self) -> Option<String> {
        let rest = self.rest_of_line().to_owned();
        self.next_line()?;
        Some(rest)
    }

    /// Takes a text that may span lines.
    pub(super) fn take(&mut self, expected: &str) -> Option<()> {
        for byte in expected.bytes() {
            if self.line.as_bytes().get(self.taken) != Some(&byte) {
                return None;
            }
            self.taken += 1;
            if byte == b'\n' {
                self.next_line()?;
            }
        }
        Some(())
    }

    /// Takes the first cell of a row of CSV, and its comma.
    pub(super) fn take_index(&mut self, expected: u64) -> Option<()> {
        let rest = self.rest_of_line();
        let length = rest.bytes().take_while(u8::is_ascii_digit).count();
        let has_leading_zero = length > 1 && rest.starts_with('0');
        if has_leading_zero || rest[..length].parse() != Ok(expected) {
            return None;
        }
        self.taken += length;
        self.take(",")
    }

    /// Takes the two parts of an entry, as [`notation::entry`](crate::notation::entry) spells them.
    pub(super) fn entry(&mut self, format: Format) -> Option<[Number; 2]> {
        let [before, between, after] = match format {
            Format::Text => ["", " ", ""],
            Format::Csv => ["", ",", ""],
            Format::Json => ["[\"", "\", \"", "\"]"],
            Format::Matlab | Format::ScottGrassl => ["", "", "i"],
            Format::Mathematica | Format::Gp => ["", " ", "*I"],
            Format::Npy | Format::Mat | Format::Npz => return None,
        };
        self.take(before)?;
        let re = match format {
            Format::ScottGrassl => self.term("")?,
            _ => self.number()?,
        };
        self.take(between)?;
        let im = match format {
            Format::Matlab | Format::ScottGrassl => self.term("")?,
            Format::Mathematica | Format::Gp => self.term(" ")?,
            _ => self.number()?,
        };
        self.take(after)?;
        Some([re, im])
    }

    /// A number with a minus or with no sign.
    fn number(&mut self) -> Option<Number> {
        let negative = self.rest_of_line().starts_with('-');
        self.taken += usize::from(negative);
        self.digits(negative)
    }

    /// A sign, the `gap`, and a number.
    fn term(&mut self, gap: &str) -> Option<Number> {
        let negative = self.rest_of_line().starts_with('-');
        self.take(if negative { "-" } else { "+" })?;
        self.take(gap)?;
        self.digits(negative)
    }

    fn digits(&mut self, negative: bool) -> Option<Number> {
        let (numeral, rest) = Numeral::scan(self.rest_of_line(), false)?;

        let mut number = numeral.to_number().ok()?;
        self.taken = self.line.len() - rest.len();
        if negative {
            number.negate();
        }
        Some(number)
    }
}
