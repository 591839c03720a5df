//! The smallest values: numbers, strings, names and calls.

use super::state::{Parsed, Parser, Spacing};
use crate::error::excerpt;
use crate::read::data::{Entry, Fault, Node, Number};
use crate::read::formula::Function;
use crate::read::text::call::{Call, Callee, is_inert_keyword, is_item_type};
use crate::read::text::number::Numeral;
use crate::read::text::operation::{Operation, Operator};
use crate::read::text::token::Kind;
use crate::read::text::words::not_a_number;

/// What may stand before the name of a constant in Python.
const MODULES: [&str; 8] = [
    "np.", "numpy.", "math.", "cmath.", "sympy.", "sp.", "mp.", "mpmath.",
];

/// The spelling of the imaginary unit that `name` is.
pub(super) fn imaginary_unit(name: &str) -> Option<&'static str> {
    ["im", "i", "j", "I", "J", "\\[ImaginaryI]"]
        .into_iter()
        .find(|&unit| unit == name)
}

/// The string that JSON or Python writes as `written`.
pub(super) fn unescaped(written: &str) -> String {
    if !written.contains('\\') {
        return written.to_owned();
    }
    serde_json::from_str(&format!("\"{written}\"")).unwrap_or_else(|_| written.to_owned())
}

impl<'a> Parser<'a, '_> {
    pub(super) fn primary(&mut self) -> Parsed {
        let at = self.token.start;
        match self.token.kind {
            Kind::Number(numeral) => Ok(self.number(numeral)),
            Kind::Quoted(inside) => Ok(self.string(inside)),
            Kind::Name(name) => self.named(name),
            Kind::Symbol('[') => self.square_brackets(),
            Kind::Symbol('(') => self.parentheses(),
            Kind::Symbol('{') => self.braces(),
            Kind::Symbol('√') => {
                self.descend()?;
                self.advance();
                let radicand = match self.token.kind {
                    // In `√3i` the unit is outside the root.
                    Kind::Number(numeral) => self.real_number(numeral),
                    _ => self.primary()?,
                };
                self.depth -= 1;
                Ok(self.operation(at).apply(Function::Sqrt, radicand))
            }
            Kind::QuantumObject { bra } => {
                self.advance();
                if !self.is('[') {
                    return Err(self.unexpected());
                }
                let data = self.square_brackets()?;
                Ok(if bra {
                    self.operation(at).transpose(data, true)
                } else {
                    data
                })
            }
            _ => Err(self.unexpected()),
        }
    }

    fn real_number(&mut self, numeral: Numeral<'_>) -> Node {
        let at = self.token.start;
        self.advance();
        match numeral.to_number() {
            Ok(number) => Node::Entry(Entry::real(number)),
            Err(error) => Node::faulty(Fault::at(at, error.to_string())),
        }
    }

    /// A number, with the `i`, `j` or `im` that is part of it.
    fn number(&mut self, numeral: Numeral<'_>) -> Node {
        let number = self.real_number(numeral);
        let unit = match self.token.kind {
            Kind::Name(name) if self.token.gap == 0 && name != "I" => imaginary_unit(name),
            _ => None,
        };
        match (number, unit) {
            (Node::Entry(entry), Some(unit)) => {
                self.seen.unit = unit;
                self.advance();
                Node::Entry(Entry::imaginary(entry.re))
            }
            (number, _) => number,
        }
    }

    /// The number that a string holds, or else the string.
    fn string(&mut self, inside: &str) -> Node {
        let at = self.token.start;
        let is_unit = inside.trim_start_matches(['+', '-']) == "I";
        let may_be_number = (is_unit || inside.contains(|c: char| c.is_ascii_digit()))
            && !inside.contains(['"', '\'']);
        let value = self.inside_quotes(&mut |parser| {
            if !may_be_number {
                return None;
            }
            let value = parser.sum(Spacing::Multiplies).ok();
            value.filter(|_| parser.token.kind == Kind::End)
        });
        match value {
            Some(Node::Entry(entry) | Node::Pair(entry)) => Node::Entry(entry),
            Some(Node::Faulty(fault)) => Node::text(unescaped(inside), *fault),
            _ => Node::text(unescaped(inside), not_a_number(self.text(), at)),
        }
    }

    fn named(&mut self, name: &'a str) -> Parsed {
        let at = self.token.start;
        self.advance();
        let touches = self.token.gap == 0;
        if touches && self.is('[') && is_item_type(name) {
            return self.square_brackets();
        }
        let is_indexed = touches && self.is('[');
        let has_arguments = is_indexed || (touches && self.is('('));
        // Julia writes `big"0.5"`.
        let has_string = touches && matches!(self.token.kind, Kind::Quoted(_));
        if (has_arguments || has_string)
            && let Some(callee) = Callee::named(name)
        {
            return self.call(callee, name, at);
        }
        match self.value_of(name, at) {
            Some(value) if !is_indexed => Ok(value),
            _ if has_arguments => self.unknown_call(name, at),
            _ => Ok(Node::text(name, not_a_number(self.text(), at))),
        }
    }

    /// Takes the arguments of a function that is not known. With a list among them it was meant as
    /// numbers.
    fn unknown_call(&mut self, name: &str, at: usize) -> Parsed {
        let start = self.token.start;
        self.skip_value()?;
        let fault = Fault::at(
            at,
            format!("`{}` is not a function that is known here", excerpt(name)),
        );
        let holds_list = self.text()[start + 1..self.taken].contains(['[', '{']);
        Ok(if holds_list {
            Node::faulty(fault)
        } else {
            Node::text(name, fault)
        })
    }

    /// A variable of the file, or a constant.
    fn value_of(&mut self, name: &str, at: usize) -> Option<Node> {
        if let Some(&place) = self.scope.defined.get(name) {
            let operation = Operation {
                calculator: self.calculator,
                at,
            };
            return Some(operation.copy(&self.scope.members[place].1));
        }
        let unqualified = MODULES
            .into_iter()
            .find_map(|module| name.strip_prefix(module));
        let name = unqualified.unwrap_or(name);
        if let Some(unit) = imaginary_unit(name) {
            self.seen.unit = unit;
            return Some(Node::Entry(Entry::imaginary(Number::integer(1))));
        }
        Some(match name {
            "pi" | "Pi" | "\\[Pi]" => self.operation(at).pi(),
            "e" | "E" | "\\[ExponentialE]" if !self.is('(') => {
                self.operation(at).apply(Function::Exp, Node::integer(1))
            }
            "GoldenRatio" => {
                let root = self.operation(at).apply(Function::Sqrt, Node::integer(5));
                let sum = self
                    .operation(at)
                    .binary(Operator::Add, Node::integer(1), root);
                self.operation(at)
                    .binary(Operator::Divide, sum, Node::integer(2))
            }
            _ => return None,
        })
    }

    fn call(&mut self, callee: Callee, name: &'a str, at: usize) -> Parsed {
        let mut call = Call {
            name,
            at,
            arguments: Vec::new(),
        };
        // Maple's `Vector[column](…)`.
        if self.is('[') && matches!(self.peek().kind, Kind::Name("column" | "row")) {
            self.skip_value()?;
        }
        if let Kind::Quoted(inside) = self.token.kind {
            call.arguments.push((None, self.string(inside)));
            return Ok(callee.call(call, self.calculator));
        } else if !self.is('(') && !self.is('[') {
            return Err(self.unexpected());
        }
        let close = if self.is('(') { ')' } else { ']' };
        self.open()?;
        let mut has_fields = false;
        while !self.is(close) {
            let keyword = match self.token.kind {
                Kind::Name(keyword) if self.peek().kind == Kind::Symbol('=') => Some(keyword),
                _ => None,
            };
            if keyword.is_some() {
                self.advance();
                self.advance();
            }
            has_fields |= keyword == Some("dtype") && (self.is('[') || self.is('{'));
            if keyword.is_some_and(is_inert_keyword) {
                while !self.is(',') && !self.is(close) {
                    self.skip_value()?;
                }
            } else {
                call.arguments
                    .push((keyword, self.sum(Spacing::Multiplies)?));
            }
            if !self.eat(',') {
                break;
            }
        }
        self.close(close)?;
        if has_fields {
            let advice =
                "an array of records is not read: save its fields as CSV, or as complex128";
            return Ok(Node::faulty(Fault::at(at, advice)));
        }
        Ok(callee.call(call, self.calculator))
    }

    /// Takes one token, or a bracket with all that is in it.
    fn skip_value(&mut self) -> Parsed<()> {
        let outside = self.depth;
        loop {
            match self.token.kind {
                Kind::End | Kind::UnclosedComment => return Err(self.unexpected()),
                Kind::Symbol('(' | '[' | '{') => self.open()?,
                Kind::Symbol(bracket @ (')' | ']' | '}')) if self.depth > outside => {
                    self.close(bracket)?
                }
                Kind::Symbol(')' | ']' | '}') => return Err(self.unexpected()),
                _ => self.advance(),
            }
            if self.depth == outside {
                return Ok(());
            }
        }
    }
}
