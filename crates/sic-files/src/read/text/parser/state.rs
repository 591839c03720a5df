//! The place of a parser in its text, and what it has seen.

use std::collections::HashMap;

use crate::MAX_NESTING;
use crate::read::data::{Fault, Node};
use crate::read::formula::Calculator;
use crate::read::text::operation::Operation;
use crate::read::text::token::{Kind, Lexer, Token};
use crate::read::text::words::not_a_number;

pub(in crate::read::text) type Parsed<T = Node> = Result<T, Fault>;

/// What white space between two values means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read::text) enum Spacing {
    /// They are two items, as in a table and between MATLAB's or NumPy's square brackets.
    Separates,
    /// They are factors, as to Mathematica.
    Multiplies,
}

/// What the entries so far tell about the language.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::read::text) struct Seen {
    /// How the imaginary unit is written.
    pub(in crate::read::text) unit: &'static str,
    /// Where `a +bi` was taken for one entry, as NumPy means it. To MATLAB it is two.
    pub(super) lopsided: Option<usize>,
    /// Whether any entry lacks its real or its imaginary part.
    pub(super) single: bool,
}

impl Seen {
    pub(in crate::read::text) fn check_sums(&self) -> Parsed<()> {
        match self.lopsided.filter(|_| self.single) {
            Some(at) => Err(Fault::at(
                at,
                "this may be one entry or two: write a+bi without the space, or use commas",
            )),
            None => Ok(()),
        }
    }
}

/// The values that a text has given names to so far.
#[derive(Debug, Default)]
pub(in crate::read::text) struct Scope {
    pub(in crate::read::text) members: Vec<(String, Node)>,
    /// The members that formulas can use, by their place.
    pub(in crate::read::text) defined: HashMap<String, usize>,
}

pub(in crate::read::text) struct Parser<'a, 'c> {
    pub(super) lexer: Lexer<'a>,
    pub(in crate::read::text) token: Token<'a>,
    /// Where the token before that ends.
    pub(in crate::read::text) taken: usize,
    /// How many brackets, powers and quotes are open.
    pub(super) depth: usize,
    /// How many of them are lists.
    pub(super) lists: usize,
    pub(in crate::read::text) seen: Seen,
    pub(in crate::read::text) scope: Scope,
    pub(super) calculator: &'c mut Calculator,
}

impl<'a, 'c> Parser<'a, 'c> {
    pub(in crate::read::text) fn new(text: &'a str, calculator: &'c mut Calculator) -> Self {
        let mut lexer = Lexer {
            text,
            at: text.len(),
            brackets: 0,
            decimal_comma: false,
        };
        let token = lexer.next();
        Self {
            lexer,
            token,
            taken: 0,
            depth: 0,
            lists: 0,
            seen: Seen::default(),
            scope: Scope::default(),
            calculator,
        }
    }

    pub(in crate::read::text) fn text(&self) -> &'a str {
        self.lexer.text
    }

    pub(in crate::read::text) fn has_decimal_commas(&self) -> bool {
        self.lexer.decimal_comma
    }

    pub(in crate::read::text) fn set_decimal_commas(&mut self, decimal_comma: bool) {
        self.lexer.decimal_comma = decimal_comma;
    }

    /// Starts afresh at an offset, outside all brackets.
    pub(in crate::read::text) fn seek(&mut self, at: usize) {
        self.lexer.at = at;
        self.lexer.brackets = 0;
        self.depth = 0;
        self.lists = 0;
        self.taken = at;
        self.token = self.lexer.next();
    }

    pub(in crate::read::text) fn advance(&mut self) {
        self.taken = self.token.end;
        self.token = self.lexer.next();
    }

    /// The token after the current one.
    pub(in crate::read::text) fn peek(&self) -> Token<'a> {
        let mut ahead = self.lexer;
        ahead.next()
    }

    pub(in crate::read::text) fn is(&self, symbol: char) -> bool {
        matches!(self.token.kind, Kind::Symbol(found) if found == symbol)
    }

    pub(super) fn eat(&mut self, symbol: char) -> bool {
        let found = self.is(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub(in crate::read::text) fn operation(&mut self, at: usize) -> Operation<'_> {
        Operation {
            calculator: self.calculator,
            at,
        }
    }

    pub(super) fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Fault::at(
                self.token.start,
                format!("brackets are nested more than {MAX_NESTING} deep"),
            ));
        }
        Ok(())
    }

    /// Takes the opening bracket that is the current token.
    pub(super) fn open(&mut self) -> Parsed<()> {
        self.descend()?;
        self.lexer.brackets += 1;
        self.advance();
        Ok(())
    }

    pub(super) fn close(&mut self, bracket: char) -> Parsed<()> {
        if !self.is(bracket) {
            return Err(self.expected(&format!("`,` or `{bracket}`")));
        }
        self.depth -= 1;
        self.lexer.brackets -= 1;
        self.advance();
        Ok(())
    }

    /// Runs `parse` on what stands between the quotes of the current token, and takes that token.
    pub(in crate::read::text) fn inside_quotes<T>(
        &mut self,
        parse: &mut dyn FnMut(&mut Self) -> T,
    ) -> T {
        let outer_lexer = self.lexer;
        let outer_token = self.token;
        let outer_depth = self.depth;
        let outer_lists = self.lists;
        self.lexer.text = &outer_lexer.text[..outer_token.end - 1];
        self.lexer.at = outer_token.start + 1;
        self.lexer.brackets = 0;
        self.advance();
        let result = parse(self);
        self.lexer = outer_lexer;
        self.token = outer_token;
        self.depth = outer_depth;
        self.lists = outer_lists;
        self.advance();
        result
    }

    /// The fault of the current token, where a number should stand.
    pub(super) fn unexpected(&self) -> Fault {
        match self.token.kind {
            Kind::UnclosedComment => Fault::at(self.token.start, "this comment is never closed"),
            _ => not_a_number(self.text(), self.token.start),
        }
    }

    pub(super) fn expected(&self, what: &str) -> Fault {
        match self.token.kind {
            Kind::End | Kind::Ellipsis | Kind::UnclosedComment => self.unexpected(),
            _ => Fault::at(self.token.start, format!("expected {what}")),
        }
    }
}
