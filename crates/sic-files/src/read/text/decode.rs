//! From bytes to plain text: encodings, line ends and typographic characters are dealt with here
//! alone.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::comment::comment_mark;
use crate::read::data::{Fault, Place};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug)]
pub(in crate::read) enum Encoding {
    /// UTF-8, or a legacy code page, in which only titles are beyond ASCII.
    Bytes,
    Utf16 {
        big_endian: bool,
    },
    Utf32 {
        big_endian: bool,
    },
}

/// The encoding of a file that starts with these bytes, if it is text at all.
pub(in crate::read) fn sniff(start: &[u8]) -> Result<Encoding> {
    // ASCII in UTF-16 has a zero in every other byte.
    let even_are_zero = is_mostly_zero(start, 0);
    let odd_are_zero = is_mostly_zero(start, 1);
    match start {
        [0xff, 0xfe, 0, 0, ..] => Ok(Encoding::Utf32 { big_endian: false }),
        [0, 0, 0xfe, 0xff, ..] => Ok(Encoding::Utf32 { big_endian: true }),
        [0xff, 0xfe, ..] => Ok(Encoding::Utf16 { big_endian: false }),
        [0xfe, 0xff, ..] => Ok(Encoding::Utf16 { big_endian: true }),
        _ if even_are_zero != odd_are_zero => Ok(Encoding::Utf16 {
            big_endian: even_are_zero,
        }),
        _ if start.iter().any(|&byte| byte < 8) => Err(Error::Unsupported(
            "this is raw binary data, which does not say what its numbers are: save the array as .npy, .mat or text".into(),
        )),
        _ => Ok(Encoding::Bytes),
    }
}

/// Whether more than half of every other byte, from the one at `offset` on, are zero.
fn is_mostly_zero(bytes: &[u8], offset: usize) -> bool {
    let every_other = bytes.iter().skip(offset).step_by(2);
    4 * every_other.filter(|&&byte| byte == 0).count() > bytes.len()
}

fn from_bytes(bytes: Vec<u8>) -> String {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return text,
        Err(error) => error.into_bytes(),
    };
    // After a byte-order mark, or beside a Unicode minus, a stray byte does not change the
    // encoding.
    let lossy = String::from_utf8_lossy(&bytes);
    if lossy.contains(['\u{feff}', '−']) {
        return lossy.into_owned();
    }
    WINDOWS_1252
        .decode_without_bom_handling(&bytes)
        .0
        .into_owned()
}

fn from_utf16(bytes: &[u8], big_endian: bool) -> String {
    let encoding = if big_endian { UTF_16BE } else { UTF_16LE };
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

fn from_utf32(bytes: &[u8], big_endian: bool) -> String {
    let to_code = if big_endian {
        u32::from_be_bytes
    } else {
        u32::from_le_bytes
    };
    let mut text = String::new();
    for unit in bytes.chunks(4) {
        let code = unit.try_into().ok().map(to_code);
        text.push(
            code.and_then(char::from_u32)
                .unwrap_or(char::REPLACEMENT_CHARACTER),
        );
    }
    text
}

/// Text whose lines end in `\n`, with ASCII for signs, spaces and quotes, and continued lines
/// joined.
#[derive(Debug)]
pub(in crate::read) struct Source {
    pub(in crate::read) text: String,
    /// Where a line end was taken out, in rising order.
    joins: Vec<usize>,
}

impl Source {
    pub(in crate::read) fn new(bytes: Vec<u8>, encoding: Encoding) -> Self {
        let text = match encoding {
            Encoding::Bytes => from_bytes(bytes),
            Encoding::Utf16 { big_endian } => from_utf16(&bytes, big_endian),
            Encoding::Utf32 { big_endian } => from_utf32(&bytes, big_endian),
        };
        // Unlike `all`, a fold has no early exit, and so is compiled to vector instructions.
        let plain = text.bytes().fold(true, |plain, byte| {
            plain & matches!(byte, b'\t' | b'\n' | b' '..=b'~')
        });
        let text = if plain { text } else { simplify(&text) };
        if text.contains("\\\n") {
            Self::joined(&text)
        } else {
            Self {
                text,
                joins: Vec::new(),
            }
        }
    }

    /// Mathematica and GP continue a line after a backslash, even inside a number. After two spaces
    /// a backslash is pandas' mark that more columns follow below.
    fn joined(lines: &str) -> Self {
        let mut source = Self {
            text: String::with_capacity(lines.len()),
            joins: Vec::new(),
        };
        let mut continued = false;
        for line in lines.split_inclusive('\n') {
            let line = if continued {
                line.trim_start_matches([' ', '\t'])
            } else {
                line
            };
            let head = line
                .strip_suffix("\\\n")
                .filter(|head| !head.ends_with("  ") && comment_mark(line.trim_start()).is_none());
            source.text.push_str(head.unwrap_or(line));
            continued = head.is_some();
            if continued {
                source.joins.push(source.text.len());
            }
        }
        source
    }

    /// Gives each fault the line and column that an editor shows, in one pass over the text.
    pub(super) fn locate(&self, mut faults: Vec<&mut Fault>) {
        faults.sort_by_key(|fault| fault.place);
        let mut joins = self.joins.iter().copied().peekable();
        let mut characters = self.text.char_indices().peekable();
        let mut line = 1;
        let mut column = 1;
        for fault in faults {
            let Some(offset) = fault.offset() else {
                continue;
            };
            while let Some((at, character)) = characters.next_if(|&(at, _)| at < offset) {
                column += 1;
                if character == '\n' {
                    line += 1;
                    column = 1;
                }
                while joins
                    .next_if(|&join| join <= at + character.len_utf8())
                    .is_some()
                {
                    line += 1;
                    column = 1;
                }
            }
            fault.place = Place::Line { line, column };
        }
    }

    pub(super) fn error(&self, mut fault: Fault) -> Error {
        self.locate(vec![&mut fault]);
        fault.to_error()
    }
}

/// The text with `\n` for every line end, and ASCII for the characters that editors and typesetters
/// put in its place.
fn simplify(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut returns = 0;
    for c in text.trim_end_matches('\u{1a}').chars() {
        // Any run of CR before an LF is one line end; on their own, each is one.
        if c == '\r' {
            returns += 1;
            continue;
        } else if c != '\n' {
            plain.extend(std::iter::repeat_n('\n', returns));
        }
        returns = 0;
        plain.push(match c {
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' => continue,
            '\u{85}' | '\u{2028}' | '\u{2029}' | '\u{b}' | '\u{c}' | '\n' => '\n',
            '−' | '\u{2010}'..='\u{2014}' | '﹣' => '-',
            '“' | '”' | '„' => '"',
            '‘' | '’' => '\'',
            '×' | '·' | '⋅' => '*',
            'ⅈ' | '\u{f74e}' => 'I',
            'ℯ' | 'ⅇ' => 'e',
            '⁄' | '÷' => '/',
            // The full-width forms of ASCII.
            '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
            _ if c != '\t' && c.is_whitespace() => ' ',
            _ => c,
        });
    }
    plain
}
