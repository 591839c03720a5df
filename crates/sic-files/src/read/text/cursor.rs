//! A position in a text, and the steps that every syntax shares.

use super::entry::Seen;
use crate::error::excerpt;
use crate::read::decode::Source;
use crate::{Error, MAX_NESTING, Result};

/// What spreadsheets show in a cell that has no value. These are no comments.
const CELL_ERRORS: [&str; 7] = [
    "#N/A", "#VALUE!", "#DIV/0!", "#NUM!", "#REF!", "#NAME?", "#NULL!",
];

#[derive(Clone, Debug)]
pub(super) struct Cursor<'a> {
    pub(super) source: &'a Source,
    /// The text that is still to be read.
    pub(super) rest: &'a str,
    pub(super) decimal_comma: bool,
    /// Inside Mathematica's braces a line end is a space, and a space may be a product.
    pub(super) in_braces: bool,
    pub(super) seen: Seen,
}

/// The marks that open and close the comment at the start of `text`.
pub(in crate::read) fn comment_mark(text: &str) -> Option<(&'static str, &'static str)> {
    match text.as_bytes() {
        [b'#', ..] if CELL_ERRORS.iter().any(|error| text.starts_with(error)) => None,
        [b'#', ..] => Some(("#", "\n")),
        // GP numbers its results: `%1 = [...]`.
        [b'%', b'1'..=b'9', ..]
            if text[1..]
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .starts_with(" = ") =>
        {
            None
        }
        [b'%', ..] => Some(("%", "\n")),
        [b'!', ..] => Some(("!", "\n")),
        [b'/', b'/', ..] => Some(("//", "\n")),
        [b'\\', b'\\', ..] => Some(("\\\\", "\n")),
        // What a paste drags along: Markdown's fences, and prompts with the input that follows them.
        [b'`', b'`', b'`', ..] => Some(("```", "\n")),
        [b'>', b'>', ..] => Some((">>", "\n")),
        [b'j', b'u', b'l', b'i', b'a', b'>', ..] => Some(("julia>", "\n")),
        [b'/', b'*', ..] => Some(("/*", "*/")),
        [b'(', b'*', ..] => Some(("(*", "*)")),
        _ => None,
    }
}

/// Whether a word is a way to write NaN, infinity or a missing value.
pub(super) fn is_not_finite(word: &str) -> bool {
    let word = word.trim_start_matches(['+', '-']);
    let letters = word
        .split(|c: char| !c.is_alphabetic() && c != '∞')
        .next()
        .unwrap_or("");
    [
        "nan",
        "nanj",
        "nani",
        "inf",
        "infj",
        "infi",
        "infinity",
        "∞",
        "indeterminate",
        "complexinfinity",
    ]
    .iter()
    .any(|name| name.eq_ignore_ascii_case(letters))
        || CELL_ERRORS.contains(&word)
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        Self {
            source,
            rest: &source.text,
            decimal_comma: false,
            in_braces: false,
            seen: Seen::default(),
        }
    }

    pub(super) fn at(&self) -> usize {
        self.source.text.len() - self.rest.len()
    }

    pub(super) fn peek(&self) -> Option<u8> {
        self.rest.as_bytes().first().copied()
    }

    pub(super) fn advance(&mut self, bytes: usize) {
        self.rest = &self.rest[bytes..];
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// Takes the longest run of ASCII bytes that are `wanted`.
    pub(super) fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let length = self
            .rest
            .bytes()
            .position(|byte| !byte.is_ascii() || !wanted(byte))
            .unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Skips spaces and tabs, and says whether there were any.
    pub(super) fn blanks(&mut self) -> bool {
        let in_braces = self.in_braces;
        !self
            .take_while(|byte| byte == b' ' || byte == b'\t' || (in_braces && byte == b'\n'))
            .is_empty()
    }

    /// The rest of this line.
    pub(super) fn line(&self) -> &'a str {
        self.rest.split('\n').next().unwrap_or("")
    }

    /// Takes a comment, but not the line end after it, and gives its text.
    pub(super) fn comment(&mut self) -> Result<Option<&'a str>> {
        let Some((open, close)) = comment_mark(self.rest) else {
            return Ok(None);
        };
        let inside = &self.rest[open.len()..];
        let (text, mark) = match inside.split_once(close) {
            _ if close == "\n" => (&self.line()[open.len()..], 0),
            Some((text, _)) => (text, close.len()),
            None => return Err(self.error("this comment is never closed")),
        };
        self.rest = &inside[text.len() + mark..];
        Ok(Some(text))
    }

    /// Skips white space and comments, and says whether that passed a line end.
    pub(super) fn space(&mut self) -> Result<bool> {
        let mut new_line = false;
        loop {
            new_line |= self
                .take_while(|byte| byte.is_ascii_whitespace())
                .contains('\n');
            if self.comment()?.is_none() {
                return Ok(new_line);
            }
        }
    }

    /// Takes a name such as `np.complex128` or `Complex{Float64}`, and gives its last part: `complex128`, `Complex`.
    pub(super) fn name(&mut self) -> &'a str {
        if !self.peek().is_some_and(|byte| byte.is_ascii_alphabetic()) {
            return "";
        }
        let name =
            self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.');
        if matches!(self.rest.as_bytes(), [b'{', b'A'..=b'Z', ..]) {
            self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'{' || byte == b'}');
        }
        name.rsplit('.').next().unwrap_or(name)
    }

    pub(super) fn check_depth(&self, depth: usize) -> Result<()> {
        if depth < MAX_NESTING {
            Ok(())
        } else {
            Err(self.error(format!("brackets are nested more than {MAX_NESTING} deep")))
        }
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        self.source.error(self.at(), message)
    }

    /// The error for text that stands where a number should.
    pub(super) fn not_a_number(&self) -> Error {
        let Some(first) = self.rest.chars().next() else {
            return self.error("the file ends too soon: it may be cut short");
        };
        let cell = self.rest.trim_start_matches(['"', '\'', '(']);
        let word = cell
            .split(|c: char| c.is_whitespace() || ",;|\"')]}".contains(c))
            .next()
            .unwrap_or("");
        let word = if word.is_empty() {
            &self.rest[..first.len_utf8()]
        } else {
            word
        };
        let shown = excerpt(word);
        self.error(if word.contains("..") || word.contains(['…', '⋮', '⋱']) || word.starts_with("<<") {
            format!("`{shown}` stands for entries that were left out: print the whole array, or save it as .npy")
        } else if word.split(['+', '-', '(']).any(is_not_finite) {
            format!("`{shown}` is not a finite number")
        } else {
            format!("`{shown}` is not a number")
        })
    }
}
