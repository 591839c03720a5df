//! Lists and dictionaries, as programs print them and as their languages write them.

use std::collections::HashSet;
use std::mem;

use super::primary::unescaped;
use super::state::{Parsed, Parser, Spacing};
use crate::error::excerpt;
use crate::read::data::{Entry, Fault, Node, Stack};
use crate::read::label::{Role, role};
use crate::read::text::token::{Kind, Lexer};
use crate::read::text::words::not_a_number;

/// The most tokens in a key such as `(0, 1, 1)`.
const MAX_KEY_TOKENS: usize = 256;

impl Parser<'_, '_> {
    /// `[a, b]`, `[a b]`, `[a b; c d]`, and the same with a row on each line.
    pub(super) fn square_brackets(&mut self) -> Parsed {
        self.open()?;
        let outermost = self.lists == 0;
        self.lists += 1;
        let mut stack = Stack::default();
        let mut rows = Rows::default();
        let mut after_comma = false;
        let mut continued = false;
        while !self.is(']') {
            let at = self.token.start;
            if !after_comma && rows.length > 0 && self.eat(',') {
                after_comma = true;
                rows.commas = true;
            } else if rows.length > 0 && self.eat(';') {
                rows.explicit = true;
                rows.end(at);
            } else if self.continues_line() {
                continued = true;
            } else {
                let new_line = self.token.new_line && !mem::take(&mut continued);
                if !after_comma && rows.length > 0 && !new_line {
                    rows.spaced(at, self.token.gap, self.token.kind, self.text())?;
                }
                let item = self.item(Spacing::Separates)?;
                if new_line
                    && !after_comma
                    && outermost
                    && matches!(item, Node::Entry(_) | Node::Pair(_))
                {
                    rows.end(at);
                }
                stack.push(item, Some(at));
                rows.length += 1;
                after_comma = false;
            }
        }
        rows.end(self.token.start);
        self.lists -= 1;
        self.close(']')?;
        Ok(rows.shape(stack, self.seen.unit == "j"))
    }

    /// Takes MATLAB's `...` at the end of a line. NumPy's, which stands for missing entries, comes
    /// with neither `i` nor `;`.
    fn continues_line(&mut self) -> bool {
        if self.token.kind != Kind::Ellipsis {
            return false;
        }
        let is_script = self.seen.unit.is_empty() && self.text().trim_end().ends_with(';');
        let continues = (self.seen.unit == "i" || is_script) && self.peek().new_line;
        if continues {
            self.advance();
        }
        continues
    }

    /// A value in parentheses, a pair of parts, or a tuple.
    pub(super) fn parentheses(&mut self) -> Parsed {
        self.open()?;
        if self.is(')') {
            self.close(')')?;
            return Ok(Node::List(Vec::new()));
        }
        let at = self.token.start;
        self.lists += 1;
        let mut value = self.sum(Spacing::Multiplies)?;
        if self.eat(',') {
            let mut stack = Stack::default();
            stack.push(value, Some(at));
            self.items(&mut stack, ')')?;
            value = stack.finish_tuple();
        } else if matches!(self.token.kind, Kind::Number(_)) {
            let advice = "expected `,` or `)`: if this is a vector as Magma prints it, print Eltseq(v) instead";
            return Err(Fault::at(self.token.start, advice));
        }
        self.lists -= 1;
        self.close(')')?;
        Ok(value)
    }

    /// Mathematica's list, or a dictionary.
    pub(super) fn braces(&mut self) -> Parsed {
        self.open()?;
        self.lists += 1;
        let value = if self.key_ahead().is_some() {
            self.members()?
        } else {
            let mut stack = Stack::default();
            self.items(&mut stack, '}')?;
            stack.finish()
        };
        self.lists -= 1;
        self.close('}')?;
        Ok(value)
    }

    /// Items with commas between them, up to a closing bracket.
    fn items(&mut self, stack: &mut Stack, close: char) -> Parsed<()> {
        while !self.is(close) {
            let at = self.token.start;
            stack.push(self.item(Spacing::Multiplies)?, Some(at));
            if !self.eat(',') {
                break;
            }
        }
        Ok(())
    }

    fn members(&mut self) -> Parsed {
        let mut members = Vec::new();
        let mut places = Vec::new();
        while !self.is('}') {
            places.push(self.token.start);
            let (key, value_start) = self
                .key_ahead()
                .ok_or_else(|| self.expected("a key and `:`"))?;
            self.lexer.at = value_start;
            self.advance();
            let written = self.token.kind;
            let value = match (self.sum(Spacing::Multiplies)?, written) {
                // A header's words stay words, whatever they might be worth as a formula.
                (Node::Entry(_), Kind::Quoted(text))
                    if ["symmetry", "method", "orbit"].contains(&key.as_str()) =>
                {
                    Node::text(unescaped(text), not_a_number(self.text(), value_start))
                }
                (value, _) => value,
            };
            members.push((key, value));
            if !self.eat(',') {
                break;
            }
        }
        if let Some(entry) = named_parts(&members) {
            return Ok(Node::Entry(entry));
        }
        let mut keys = HashSet::new();
        for ((key, _), at) in members.iter().zip(places) {
            if !keys.insert(key) {
                return Err(Fault::at(at, format!("`{}` is given twice", excerpt(key))));
            }
        }
        Ok(Node::Record(members))
    }

    /// The key that starts at the current token, as it is written, and where its value starts.
    fn key_ahead(&self) -> Option<(String, usize)> {
        let mut ahead = self.lexer;
        let key = match self.token.kind {
            Kind::Quoted(key) => unescaped(key.trim()),
            // NumPy prints its own strings and integers as `np.str_('01')`.
            Kind::Name(name) if name.starts_with("np.") => {
                let open = ahead.next();
                let inside = ahead.next();
                let close = ahead.next();
                if open.kind != Kind::Symbol('(') || close.kind != Kind::Symbol(')') {
                    return None;
                }
                self.text()[inside.start..inside.end]
                    .trim_matches(['\'', '"'])
                    .to_owned()
            }
            Kind::Name(_) | Kind::Number(_) => {
                self.text()[self.token.start..self.token.end].to_owned()
            }
            Kind::Symbol('(') => self.text()[self.token.start..tuple_end(&mut ahead)?].to_owned(),
            _ => return None,
        };
        matches!(ahead.next().kind, Kind::Symbol(':' | '→')).then_some((key, ahead.at))
    }
}

/// Where a tuple of numbers ends whose `(` has been taken.
fn tuple_end(lexer: &mut Lexer<'_>) -> Option<usize> {
    for _ in 0..MAX_KEY_TOKENS {
        match lexer.next().kind {
            Kind::Symbol(')') => return Some(lexer.at),
            Kind::Number(_) | Kind::Symbol(',') => {}
            _ => break,
        }
    }
    None
}

/// The complex number that `{"re": 1, "im": 2}` spells. Words beside the parts, such as a tag, say
/// nothing more, unless they are a ket, which gives the entry's place.
fn named_parts(members: &[(String, Node)]) -> Option<Entry> {
    if members.iter().any(|(_, value)| value.is_ket()) {
        return None;
    }
    let mut numeric = members
        .iter()
        .filter(|(_, value)| !matches!(value, Node::Text(_)));
    let (first_key, Node::Entry(first)) = numeric.next()? else {
        return None;
    };
    let (second_key, Node::Entry(second)) = numeric.next()? else {
        return None;
    };
    if numeric.next().is_some() {
        return None;
    }
    let (re, im) = match (role(first_key), role(second_key)) {
        (Role::Real, Role::Imaginary) => (first, second),
        (Role::Imaginary, Role::Real) => (second, first),
        _ => return None,
    };
    (re.is_real() && im.is_real()).then(|| Entry {
        re: re.re.clone(),
        im: im.re.clone(),
    })
}

/// The lengths of the rows of one list.
#[derive(Default)]
struct Rows {
    /// The items in the row being read.
    length: usize,
    count: usize,
    width: usize,
    total: usize,
    /// Whether a semicolon ended any.
    explicit: bool,
    commas: bool,
    /// Where the first row of another length ends.
    ragged: Option<usize>,
    only_last_is_short: bool,
    /// Where a space alone first set apart an item that could as well be a term or a factor.
    doubtful: Option<usize>,
}

impl Rows {
    /// Notes an item that follows another on its line with no comma between them.
    fn spaced(&mut self, at: usize, gap: usize, first: Kind<'_>, text: &str) -> Parsed<()> {
        if gap == 0 && !matches!(first, Kind::Symbol('[' | '(')) {
            return Err(not_a_number(text, at));
        } else if !matches!(first, Kind::Number(_) | Kind::Symbol('[')) && self.doubtful.is_none() {
            self.doubtful = Some(at);
        }
        Ok(())
    }

    fn end(&mut self, at: usize) {
        if self.length == 0 {
            return;
        } else if self.count == 0 {
            self.width = self.length;
        }
        self.only_last_is_short =
            self.ragged.is_none() && self.length < self.width && self.width > 2;
        self.ragged = self.ragged.or((self.length != self.width).then_some(at));
        self.count += 1;
        self.total += mem::take(&mut self.length);
    }

    fn shape(self, stack: Stack, numpy: bool) -> Node {
        if let Some(at) = self.doubtful.filter(|_| self.commas) {
            let message = "this may be a new entry or part of the last: write a comma, or the operator with spaces";
            return Node::faulty(Fault::at(at, message));
        }
        // NumPy breaks a long list into lines, all but the last of one length. To MATLAB and Julia,
        // lines are rows.
        let flowing = !self.explicit && (numpy || (!self.commas && self.only_last_is_short));
        if flowing || self.count < 2 {
            return stack.finish_as(&[self.total]);
        } else if let Some(at) = self.ragged {
            return Node::faulty(Fault::at(
                at,
                "the row that ends here has another length than the first",
            ));
        }
        let mut node = stack.finish_as(&[self.count, self.width]);
        if let Node::Array(array) = &mut node {
            array.wrapped = !self.explicit && !self.commas;
            // A column of vectors is a list of vectors.
            if self.width == 1 {
                array.shape.remove(1);
            }
        }
        node
    }
}
