//! From text to tokens. Each knows what white space came before it, which in `[1 -2]` and `[1 - 2]`
//! is all the difference.

use super::comment::{Comment, comment};
use super::number::Numeral;

/// The most bytes between QuTiP's `Quantum object:` and its data.
const QOBJ_HEADER_BYTES: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind<'a> {
    Number(Numeral<'a>),
    /// Such as `x_1`, `np.complex128` or `Complex{Float64}`.
    Name(&'a str),
    /// What stands between quotes.
    Quoted(&'a str),
    Symbol(char),
    Ellipsis,
    /// The lines that QuTiP prints above an array.
    QuantumObject {
        bra: bool,
    },
    UnclosedComment,
    /// The end of the text, or outside all brackets the end of the line.
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The bytes of white space and comments before it.
    pub(super) gap: usize,
    pub(super) tabs: usize,
    pub(super) new_line: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    /// How many brackets are open. Inside one, a line end is white space.
    pub(super) brackets: usize,
    pub(super) decimal_comma: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn next(&mut self) -> Token<'a> {
        let mut token = Token {
            kind: Kind::End,
            start: 0,
            end: 0,
            gap: 0,
            tabs: 0,
            new_line: false,
        };
        let before = self.at;
        let closed = self.skip_space(&mut token);
        token.start = self.at;
        token.gap = self.at - before;
        let (kind, length) = if closed {
            self.kind()
        } else {
            (Kind::UnclosedComment, 2)
        };
        self.at += length;
        token.kind = kind;
        token.end = self.at;
        token
    }

    /// Whether what comes next touches the end of a value, as the `%` of `50%` and the `'` of
    /// `[1i]'` do.
    fn follows_value(&self) -> bool {
        let previous = self.text.as_bytes()[..self.at].last();
        previous.is_some_and(|byte| byte.is_ascii_alphanumeric() || b".)]}".contains(byte))
    }

    /// Says whether every comment on the way was closed.
    fn skip_space(&mut self, token: &mut Token<'_>) -> bool {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b' ') => {}
                Some(b'\t') => token.tabs += 1,
                Some(b'\n') if self.brackets > 0 => token.new_line = true,
                Some(b'%' | b'!') if self.follows_value() => return true,
                Some(b'/') if self.follows_value() && self.text[self.at..].starts_with("//") => {
                    return true;
                }
                Some(b'#' | b'%' | b'!' | b'/' | b'\\' | b'`' | b'(') => {
                    match comment(&self.text[self.at..]) {
                        Some(Comment::Closed { length, .. }) => self.at += length - 1,
                        Some(Comment::Unclosed) => return false,
                        None => return true,
                    }
                }
                _ => return true,
            }
            self.at += 1;
        }
    }

    /// The kind and the length of the token here.
    fn kind(&self) -> (Kind<'a>, usize) {
        let rest = &self.text[self.at..];
        if let Some((numeral, after)) = Numeral::scan(rest, self.decimal_comma) {
            return (Kind::Number(numeral), rest.len() - after.len());
        }
        let Some(first) = rest.chars().next().filter(|&first| first != '\n') else {
            return (Kind::End, 0);
        };
        let special = match first {
            '.' if rest.starts_with("...") => Some((Kind::Ellipsis, 3)),
            '*' if rest.starts_with("**") => Some((Kind::Symbol('^'), 2)),
            // Julia's rationals.
            '/' if rest.starts_with("//") => Some((Kind::Symbol('/'), 2)),
            // MATLAB's operations on each entry.
            '.' if rest[1..].starts_with(['*', '/', '^']) => {
                Some((Kind::Symbol(rest.as_bytes()[1].into()), 2))
            }
            '-' if rest.starts_with("->") => Some((Kind::Symbol('→'), 2)),
            '\\' => ["\\[ImaginaryI]", "\\[Pi]", "\\[ExponentialE]"]
                .into_iter()
                .find(|name| rest.starts_with(name))
                .map(|name| (Kind::Name(name), name.len())),
            '\'' if self.follows_value() => None,
            '"' | '\'' => quoted(rest, first == '"' && self.brackets > 0)
                .map(|inside| (Kind::Quoted(inside), inside.len() + 2)),
            'π' => Some((Kind::Name("pi"), first.len_utf8())),
            'ᵀ' => None,
            _ if first.is_alphabetic() || first == '_' => {
                quantum_object(rest).or_else(|| Some(name(rest)))
            }
            _ => None,
        };
        special.unwrap_or((Kind::Symbol(first), first.len_utf8()))
    }
}

/// What stands between the quote at the start of `text` and the next, which is on that line unless
/// it `may_break`.
fn quoted(text: &str, may_break: bool) -> Option<&str> {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\n' if !may_break => return None,
            b'\\' if bytes.get(at + 1) != Some(&b'\n') => at += 2,
            byte if byte == bytes[0] => return Some(&text[1..at]),
            _ => at += 1,
        }
    }
}

fn name(text: &str) -> (Kind<'_>, usize) {
    let mut length = 0;
    for (at, c) in text.char_indices() {
        let dotted = c == '.' && text[at + 1..].starts_with(char::is_alphabetic);
        if !(c.is_alphabetic() || c.is_ascii_digit() || c == '_' || dotted) || "πᵀ".contains(c) {
            break;
        }
        length = at + c.len_utf8();
    }
    // Julia's type parameters.
    if matches!(text.as_bytes()[length..], [b'{', b'A'..=b'Z', ..]) && length > 2 {
        length += text[length..]
            .bytes()
            .take_while(|byte| byte.is_ascii_alphanumeric() || b"{}".contains(byte))
            .count();
    }
    (Kind::Name(&text[..length]), length)
}

fn quantum_object(text: &str) -> Option<(Kind<'_>, usize)> {
    const DATA: &str = "Qobj data =";
    text.strip_prefix("Quantum object:")?;
    let (header, after) = text[..text.floor_char_boundary(QOBJ_HEADER_BYTES)].split_once(DATA)?;
    let space = after.len() - after.trim_start().len();
    Some((
        Kind::QuantumObject {
            bra: header.contains("bra"),
        },
        header.len() + DATA.len() + space,
    ))
}
