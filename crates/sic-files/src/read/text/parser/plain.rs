//! The short cut for an entry that is plainly written, as nearly all are: `-0.5`, `"0.5"`, `0.5-0.25i`, `0.5 + 0.25*I`.
//!
//! It gives what the grammar of formulas would, and leaves to that whatever it is not sure of.

use super::Parser;
use crate::read::data::{Entry, Number};
use crate::read::text::number::Numeral;
use crate::read::text::token::Kind;

impl Parser<'_, '_> {
    /// Takes a plain entry, if one stands here with a separator right after it.
    pub(super) fn plain_entry(&mut self) -> Option<Entry> {
        let text = self.text();
        let after_token = &text[self.token.end..];
        let (re, mut rest) = match self.token.kind {
            Kind::Number(numeral) => (numeral.to_number().ok()?, after_token),
            Kind::Symbol('+' | '-') => self.signed_number(&text[self.token.start..])?,
            Kind::Quoted(inside) => (
                self.signed_number(inside)
                    .filter(|(_, rest)| rest.is_empty())?
                    .0,
                after_token,
            ),
            _ => return None,
        };
        let mut entry = Entry::real(re);
        let mut unit = None;
        if !self.ends_entry(rest) {
            let (negative, term) = match rest.as_bytes() {
                [b' ', sign @ (b'+' | b'-'), b' ', ..] => (*sign == b'-', &rest[3..]),
                [sign @ (b'+' | b'-'), ..] => (*sign == b'-', &rest[1..]),
                _ => return None,
            };
            let (im, after) = Numeral::scan(term, self.lexer.decimal_comma)?;
            let mark = ["i", "j", "*I"]
                .into_iter()
                .find(|mark| after.starts_with(mark))?;
            rest = &after[mark.len()..];
            // The file may have a variable `I` of its own.
            (self.ends_entry(rest) && self.scope.defined.is_empty()).then_some(())?;
            entry.im = im.to_number().ok()?;
            if negative {
                entry.im.negate();
            }
            unit = Some(mark.trim_start_matches('*'));
        }
        self.seen.unit = unit.unwrap_or(self.seen.unit);
        self.token.end = text.len() - rest.len();
        self.lexer.at = self.token.end;
        self.advance();
        Some(entry)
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
