//! Sums, products and powers.

use super::primary::imaginary_unit;
use super::state::{Parsed, Parser, Spacing};
use crate::read::data::{Entry, Fault, Node};
use crate::read::text::number::Numeral;
use crate::read::text::operation::Operator;
use crate::read::text::token::Kind;
use crate::read::text::words::not_a_number;

/// The marks that transpose an array in MATLAB, GP, NumPy and print, each with whether it
/// conjugates too.
const TRANSPOSES: [(&str, bool); 7] = [
    (".'", false),
    ("'", true),
    ("~", false),
    ("†", true),
    ("ᵀ", false),
    (".T", false),
    ("^T", false),
];

impl Parser<'_, '_> {
    /// An item of a list, or a cell of a table.
    pub(in crate::read::text) fn item(&mut self, spacing: Spacing) -> Parsed {
        let value = match self.plain_entry() {
            Some(entry) => Node::Entry(entry),
            None => self.sum(spacing)?,
        };
        if let Node::Entry(entry) = &value {
            self.seen.single |= entry.re.is_absent() || entry.im.is_absent();
        }
        Ok(value)
    }

    pub(super) fn sum(&mut self, spacing: Spacing) -> Parsed {
        let start = self.token.start;
        let mut sum = self.product(spacing, false)?;
        while (self.is('+') || self.is('-')) && self.continues_sum(&sum, spacing) {
            let at = self.token.start;
            let lopsided = self.is_lopsided();
            // The sign is taken as part of the term.
            let term = self.product(spacing, true)?;
            // `0.123-100` is Fortran's exponent or a date, and `(0.5+1i -0.3+2i)` is two entries.
            if (self.depth == 0 || lopsided) && are_plain_and_overlap(&sum, &term, self.depth == 0)
            {
                return Err(not_a_number(self.text(), start));
            }
            sum = self.operation(at).binary(Operator::Add, sum, term);
        }
        Ok(sum)
    }

    /// Whether the current sign has space before it and none after it.
    fn is_lopsided(&self) -> bool {
        self.token.gap > 0 && !self.text()[self.token.end..].starts_with([' ', '\t', '\n'])
    }

    /// Whether the current sign adds a term, and does not start the next item.
    fn continues_sum(&mut self, left: &Node, spacing: Spacing) -> bool {
        if spacing == Spacing::Multiplies || self.token.gap == 0 {
            return true;
        } else if !self.is_lopsided() {
            return self.token.tabs == 0 || self.depth > 0;
        } else if self.token.new_line
            || self.token.tabs > 0
            || !matches!(left, Node::Entry(z) if z.is_plain_real())
        {
            return false;
        }
        // NumPy pads a real part with spaces before the sign of the imaginary part.
        let Some(unit) = unit_of_term(&self.text()[self.token.end..], self.lexer.decimal_comma)
        else {
            return false;
        };
        let doubtful = matches!(unit, "i" | "im") || (unit == "I" && self.token.gap > 1);
        if doubtful && self.seen.lopsided.is_none() {
            self.seen.lopsided = Some(self.taken);
        }
        true
    }

    /// After the sign of a sum, an imaginary unit is a factor even if a space sets it apart.
    fn product(&mut self, spacing: Spacing, in_sum: bool) -> Parsed {
        let mut product = self.signed()?;
        let mut divided = false;
        loop {
            let at = self.token.start;
            let touches = self.token.gap == 0;
            let implied = touches || spacing == Spacing::Multiplies;
            let operator = match self.token.kind {
                Kind::Symbol('*') => Operator::Multiply,
                Kind::Symbol('/') => Operator::Divide,
                Kind::Name(_) | Kind::Symbol('√') if touches && divided => {
                    return Err(doubtful_divisor(at));
                }
                Kind::Name(_) | Kind::Symbol('√') if implied => Operator::Multiply,
                Kind::Name(name)
                    if in_sum && self.token.tabs == 0 && imaginary_unit(name).is_some() =>
                {
                    Operator::Multiply
                }
                Kind::Symbol('(' | '{')
                    if spacing == Spacing::Multiplies || (touches && is_formula(&product)) =>
                {
                    Operator::Multiply
                }
                _ => return Ok(product),
            };
            if self.is('*') || self.is('/') {
                self.advance();
            }
            divided = operator == Operator::Divide;
            let divisor_start = self.token.start;
            let factor = self.signed()?;
            let divisor = &self.text()[divisor_start..self.taken];
            if divided
                && divisor.ends_with('i')
                && Numeral::scan(divisor, false).is_some_and(|(_, unit)| unit == "i")
            {
                return Err(doubtful_divisor(self.taken - 1));
            }
            product = self.operation(at).binary(operator, product, factor);
        }
    }

    /// A power, after any number of signs. NumPy once wrote `1+-2j`.
    fn signed(&mut self) -> Parsed {
        let at = self.token.start;
        let mut negative = false;
        while self.is('+') || self.is('-') {
            negative ^= self.is('-');
            self.advance();
        }
        let mut value = self.postfixed()?;
        if self.is('^') {
            let at = self.token.start;
            self.descend()?;
            self.advance();
            let exponent = if self.is('{') {
                self.braced_exponent()?
            } else {
                self.signed()?
            };
            self.depth -= 1;
            value = self.operation(at).binary(Operator::Power, value, exponent);
        }
        Ok(if negative {
            self.operation(at).negate(value)
        } else {
            value
        })
    }

    fn braced_exponent(&mut self) -> Parsed {
        self.open()?;
        let exponent = self.sum(Spacing::Multiplies)?;
        self.close('}')?;
        Ok(exponent)
    }

    /// A value, and the marks after it that transpose it.
    fn postfixed(&mut self) -> Parsed {
        let mut value = self.primary()?;
        while self.token.gap == 0 && matches!(value, Node::Array(_)) {
            let rest = &self.text()[self.token.start..];
            let Some((mark, conjugate)) = TRANSPOSES
                .into_iter()
                .find(|(mark, _)| rest.starts_with(mark))
            else {
                break;
            };
            let at = self.token.start;
            self.token.end = at + mark.len();
            self.lexer.at = self.token.end;
            self.advance();
            value = self.operation(at).transpose(value, conjugate);
        }
        Ok(value)
    }
}

fn doubtful_divisor(at: usize) -> Fault {
    Fault::at(
        at,
        "this factor may be above or below the line: write `*`, or parentheses around the divisor",
    )
}

fn is_formula(value: &Node) -> bool {
    matches!(value, Node::Entry(z) if z.re.is_formula() || z.im.is_formula())
}

/// Whether both terms are written numbers with a real part. Unless `any`, the first must be complex
/// as well.
fn are_plain_and_overlap(left: &Node, right: &Node, any: bool) -> bool {
    let (Node::Entry(left), Node::Entry(right)) = (left, right) else {
        return false;
    };
    has_plain_real_part(left) && has_plain_real_part(right) && (any || !left.is_real())
}

fn has_plain_real_part(z: &Entry) -> bool {
    !z.re.is_absent() && !z.re.is_formula() && !z.im.is_formula()
}

/// The imaginary unit of the term at the start of `text`, if it is one like `2j`, `2*I`, `2*1j` or
/// `I`.
fn unit_of_term(text: &str, decimal_comma: bool) -> Option<&'static str> {
    let mut rest = Numeral::scan(text, decimal_comma).map_or(text, |(_, rest)| rest);
    if let Some(factor) = rest.strip_prefix('*').or(rest.strip_prefix(" * ")) {
        rest = factor.strip_prefix('1').unwrap_or(factor);
    }
    let letters = rest
        .bytes()
        .take(3)
        .take_while(u8::is_ascii_alphabetic)
        .count();
    imaginary_unit(&rest[..letters])
}
