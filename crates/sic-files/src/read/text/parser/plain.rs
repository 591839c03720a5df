//! The short cut for an entry that is plainly written, as nearly all are: `-0.5`, `"0.5"`,
//! `0.5-0.25i`, `0.5 + 0.25*I`.
//!
//! It gives what the grammar of formulas would, and leaves to that whatever it is not sure of.

use super::state::Parser;
use crate::read::data::{Entry, Number};
use crate::read::text::number::Numeral;
use crate::read::text::token::Kind;

impl<'a> Parser<'a, '_> {
    /// Takes a plain entry, if one stands here with a separator right after it.
    pub(super) fn plain_entry(&mut self) -> Option<Entry> {
        let (re, mut rest) = self.real_part()?;
        let mut entry = Entry::real(re);
        if !self.ends_entry(rest) {
            let (im, after) = self.second_term(rest)?;
            let mark = ["i", "j", "*I"]
                .into_iter()
                .find(|mark| after.starts_with(mark))?;
            rest = &after[mark.len()..];
            // The file may have a variable `I` of its own.
            if !self.ends_entry(rest) || !self.scope.defined.is_empty() {
                return None;
            }
            entry.im = im;
            self.seen.unit = mark.trim_start_matches('*');
        }
        self.token.end = self.text().len() - rest.len();
        self.lexer.at = self.token.end;
        self.advance();
        Some(entry)
    }

    /// The number that starts at the current token, and the text after it.
    fn real_part(&self) -> Option<(Number, &'a str)> {
        let after_token = &self.text()[self.token.end..];
        match self.token.kind {
            Kind::Number(numeral) => Some((numeral.to_number().ok()?, after_token)),
            Kind::Symbol('+' | '-') => self.signed_number(&self.text()[self.token.start..]),
            Kind::Quoted(inside) => match self.signed_number(inside)? {
                (number, "") => Some((number, after_token)),
                _ => None,
            },
            _ => None,
        }
    }

    /// A number after a sign that has a space on both sides or on neither, and the text after it.
    fn second_term<'t>(&self, text: &'t str) -> Option<(Number, &'t str)> {
        let (sign, term) = match *text.as_bytes() {
            [b' ', sign @ (b'+' | b'-'), b' ', ..] => (sign, &text[3..]),
            [sign @ (b'+' | b'-'), ..] => (sign, &text[1..]),
            _ => return None,
        };
        let (numeral, rest) = Numeral::scan(term, self.lexer.decimal_comma)?;
        let mut number = numeral.to_number().ok()?;
        if sign == b'-' {
            number.negate();
        }
        Some((number, rest))
    }

    fn signed_number<'t>(&self, text: &'t str) -> Option<(Number, &'t str)> {
        let (numeral, rest) = Numeral::scan(
            text.strip_prefix(['+', '-']).unwrap_or(text),
            self.lexer.decimal_comma,
        )?;
        let mut number = numeral.to_number().ok()?;
        if text.starts_with('-') {
            number.negate();
        }
        Some((number, rest))
    }

    fn ends_entry(&self, rest: &str) -> bool {
        match rest.as_bytes().first() {
            Some(b'\n') => self.lexer.brackets == 0,
            Some(byte) => b",;]}".contains(byte),
            None => true,
        }
    }
}
