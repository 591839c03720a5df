//! Lines of plain numbers, for the formats whose headers say how many there are.

use super::parser::{Parsed, Parser, Spacing};
use super::token::Kind;
use super::words::not_a_number;
use crate::MAX_NESTING;
use crate::read::data::{Array, Fault, Node};

pub(super) struct Lines<'a, 'c> {
    pub(super) parser: Parser<'a, 'c>,
    /// Where the next line starts.
    pub(super) at: usize,
}

impl<'a, 'c> Lines<'a, 'c> {
    pub(super) fn new(parser: Parser<'a, 'c>) -> Self {
        Self { parser, at: 0 }
    }
    /// The next line that is not blank, which is not taken.
    pub(super) fn peek(&mut self) -> Option<&'a str> {
        let text = self.parser.text();
        let rest = text[self.at..].trim_start();
        self.at = text.len() - rest.len();
        rest.lines().next()
    }

    pub(super) fn next(&mut self) -> Option<&'a str> {
        let line = self.peek()?;
        self.at += line.len();
        Some(line)
    }

    /// Takes the lines up to the next comment, and gives their numbers as one list.
    pub(super) fn numbers(&mut self) -> Parsed<Array> {
        let mut array = Array::default();
        while self.peek().is_some_and(|line| !line.starts_with('#')) {
            self.parser.seek(self.at);
            while self.parser.token.kind != Kind::End {
                let at = self.parser.token.start;
                match self.parser.item(Spacing::Separates)? {
                    Node::Entry(entry) | Node::Pair(entry) => array.push(entry),
                    other => {
                        let fault = other.fault().cloned();
                        return Err(fault.unwrap_or_else(|| not_a_number(self.parser.text(), at)));
                    }
                }
            }
            self.at = self.parser.token.start;
        }
        array.shape = vec![array.cells()];
        Ok(array)
    }

    /// Takes a line of sizes.
    pub(super) fn sizes(&mut self) -> Parsed<Vec<usize>> {
        let line = self.next().unwrap_or("");
        let sizes: Option<Vec<usize>> = line
            .split_whitespace()
            .map(|size| size.parse().ok())
            .collect();
        sizes
            .filter(|sizes| (1..=MAX_NESTING).contains(&sizes.len()))
            .ok_or_else(|| Fault::at(self.at - line.len(), "expected the sizes of an array"))
    }
}

pub(super) fn wrong_count(at: usize, announced: usize, found: usize) -> Fault {
    Fault::at(
        at,
        format!(
            "the header announces {announced} numbers, but {found} follow: lines are missing or added"
        ),
    )
}
