//! One entry: a real or complex number, perhaps in quotes, in parentheses or inside a constructor.

use super::cursor::Cursor;
use super::number::Number;
use crate::Result;

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<'a> {
    pub(super) re: Number<'a>,
    pub(super) im: Option<Number<'a>>,
}

/// What the entries so far tell about the language.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Seen {
    /// How the imaginary unit is written.
    pub(super) unit: &'static str,
    /// Where `a +bi` was taken for one entry, as NumPy means it. To MATLAB it is two.
    lopsided: Option<usize>,
    /// Whether any entry lacks its real or its imaginary part.
    single: bool,
}

impl Seen {
    pub(super) fn doubtful_sum(&self) -> Option<usize> {
        self.lopsided
            .filter(|_| self.single && matches!(self.unit, "i" | "im"))
    }
}

/// A number, and whether it is multiplied by the imaginary unit.
type Term<'a> = (Number<'a>, bool);

impl<'a> Cursor<'a> {
    /// Takes an entry, or stays in place if there is none.
    pub(super) fn entry(&mut self, depth: usize) -> Result<Option<Entry<'a>>> {
        self.check_depth(depth)?;
        let start = self.rest;
        let entry = match self.peek() {
            Some(b'"' | b'\'') => self.quoted(depth)?,
            Some(b'(') => self.arguments(")", depth)?,
            Some(b'{') => self.arguments("}", depth)?,
            _ => match self.sum() {
                None => {
                    self.rest = start;
                    self.constructor(depth)?
                }
                sum => sum,
            },
        };
        if entry.is_none() {
            self.rest = start;
        }
        Ok(entry)
    }

    /// Whether an entry ends here, and not in the middle of a word.
    pub(super) fn at_boundary(&self) -> bool {
        match self.rest.as_bytes() {
            [b',', b'0'..=b'9', ..] => !self.decimal_comma,
            [byte, ..] => b" \t\n,;|\"'()]}#!".contains(byte),
            [] => true,
        }
    }

    fn quoted(&mut self, depth: usize) -> Result<Option<Entry<'a>>> {
        let quote = &self.rest[..1];
        self.advance(1);
        self.blanks();
        let entry = self.entry(depth + 1)?;
        self.blanks();
        Ok(entry.filter(|_| self.eat(quote)))
    }

    /// `np.complex128(…)`, `complex(…, …)`, `mpc(real=…, imag=…)`, `Complex[…, …]`, `big"…"` and the like.
    fn constructor(&mut self, depth: usize) -> Result<Option<Entry<'a>>> {
        let name = self.name();
        let lower = name.to_ascii_lowercase();
        let known = [
            "complex",
            "float",
            "int",
            "longdouble",
            "clongdouble",
            "mpf",
            "mpc",
            "decimal",
            "big",
            "cmplx",
        ];
        match self.peek() {
            _ if !known.iter().any(|start| lower.starts_with(start)) => Ok(None),
            Some(b'(') => self.arguments(")", depth),
            Some(b'[') if name == "Complex" => self.arguments("]", depth),
            Some(b'"') => self.quoted(depth),
            _ => Ok(None),
        }
    }

    /// One entry, or a real and an imaginary part, between brackets. In braces they must be named, as in JSON.
    fn arguments(&mut self, close: &str, depth: usize) -> Result<Option<Entry<'a>>> {
        self.advance(1);
        let mut parts = [None, None];
        for position in 0..2 {
            self.space()?;
            let named = self.part_name();
            if named.is_none() && close == "}" {
                break;
            }
            let Some(entry) = self.entry(depth + 1)? else {
                break;
            };
            self.space()?;
            if position == 0 && named.is_none() && self.eat(close) {
                return Ok(Some(entry));
            } else if entry.im.is_some() || !self.eat([",", close][position]) {
                break;
            }
            parts[named.unwrap_or(position)] = Some(entry.re);
        }
        Ok(parts[0]
            .zip(parts[1])
            .map(|(re, im)| Entry { re, im: Some(im) }))
    }

    /// Takes `real=` or `"im":`, and gives 0 for a real part and 1 for an imaginary one.
    fn part_name(&mut self) -> Option<usize> {
        let mut ahead = self.clone();
        let is_quote = |byte| byte == b'"' || byte == b'\'';
        ahead.take_while(is_quote);
        let part = super::columns::part_named(ahead.name())?;
        ahead.take_while(|byte| is_quote(byte) || byte == b' ');
        (ahead.eat("=") || ahead.eat(":")).then(|| {
            self.rest = ahead.rest.trim_start();
            part
        })
    }

    /// `a`, `bi`, `a+bi` or `bi+a`, with or without spaces.
    fn sum(&mut self) -> Option<Entry<'a>> {
        let negative = self.sign().unwrap_or(false);
        let (first, imaginary) = self.term(negative, self.in_braces)?;
        let mut ahead = self.clone();
        let space_before = ahead.blanks();
        if let Some(negative) = ahead.sign() {
            let space_after = ahead.blanks();
            let lopsided = space_before && !space_after;
            // NumPy once wrote `1+-2j`.
            let negative = negative ^ ahead.sign().unwrap_or(false);
            if let Some((second, _)) = ahead
                .term(negative, true)
                .filter(|term| term.1 != imaginary)
                && !(imaginary && lopsided)
            {
                ahead.seen.lopsided = self.seen.lopsided.or(lopsided.then(|| self.at()));
                *self = ahead;
                let (re, im) = if imaginary {
                    (second, first)
                } else {
                    (first, second)
                };
                return Some(Entry { re, im: Some(im) });
            }
        }
        self.seen.single = true;
        Some(if imaginary {
            Entry {
                re: Number::ZERO,
                im: Some(first),
            }
        } else {
            Entry {
                re: first,
                im: None,
            }
        })
    }

    fn sign(&mut self) -> Option<bool> {
        let sign = self.peek().filter(|byte| b"+-".contains(byte))?;
        self.advance(1);
        Some(sign == b'-')
    }

    /// `2`, `2i`, `2*I`, `2*1j`, `I`, `I*2`, `1j*2`, and `2 I` if a space may stand for a product.
    fn term(&mut self, negative: bool, spaced: bool) -> Option<Term<'a>> {
        if self.eat("1j*") || self.eat("1i*") {
            return Some((
                Number {
                    negative,
                    ..self.number()?
                },
                true,
            ));
        }
        let Some(number) = self.number() else {
            self.unit().then_some(())?;
            let number = if self.eat("*") {
                self.number()?
            } else {
                Number::ONE
            };
            return Some((Number { negative, ..number }, true));
        };
        let end = self.rest;
        let space = self.blanks();
        let times = self.eat("*");
        if times {
            self.blanks();
            self.eat("1");
        }
        let imaginary = (times || spaced || !space) && self.unit();
        if !imaginary {
            self.rest = end;
        }
        Some((Number { negative, ..number }, imaginary))
    }

    fn number(&mut self) -> Option<Number<'a>> {
        let (number, rest) = Number::scan(self.rest, self.decimal_comma)?;
        self.rest = rest;
        Some(number)
    }

    fn unit(&mut self) -> bool {
        if !matches!(self.peek(), Some(b'i' | b'j' | b'I' | b'J' | b'\\')) {
            return false;
        }
        for unit in ["im", "i", "j", "I", "J", "\\[ImaginaryI]"] {
            if let Some(rest) = self
                .rest
                .strip_prefix(unit)
                .filter(|rest| !rest.starts_with(char::is_alphanumeric))
            {
                self.rest = rest;
                self.seen.unit = unit;
                return true;
            }
        }
        false
    }
}
