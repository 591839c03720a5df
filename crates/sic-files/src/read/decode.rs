//! From bytes to plain text: encodings, line ends and typographic characters are dealt with here alone.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::text::comment_mark;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug)]
pub(super) enum Encoding {
    /// UTF-8, or a legacy code page, in which only titles are beyond ASCII.
    Bytes,
    Utf16 {
        big_endian: bool,
    },
    Utf32 {
        big_endian: bool,
    },
}

/// Files that are not read, by their first bytes.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"\x1f\x8b", "a gzip archive: unpack it first"),
    (b"BZh", "a bzip2 archive: unpack it first"),
    (b"\xfd7zXZ", "an xz archive: unpack it first"),
    (
        b"PK\x03\x04",
        "a zip archive (.npz, .xlsx): save the array with numpy.save, or the sheet as CSV",
    ),
    (
        b"MATLAB 5.0 MAT",
        "a MATLAB .mat file: save the array with writematrix",
    ),
    (
        b"MATLAB 7.3 MAT",
        "a MATLAB .mat file: save the array with writematrix",
    ),
    (b"\x89HDF", "an HDF5 file: save the array as text or .npy"),
    (b"%PDF-", "a PDF document, not a file of numbers"),
    (
        b"version https://git-lfs",
        "a Git LFS pointer: fetch the file itself with git lfs pull",
    ),
    (b"<!DOCTYPE", "a web page: download the raw file"),
];

/// The encoding of a file that starts with these bytes, if it is text at all.
pub(super) fn sniff(start: &[u8]) -> Result<Encoding> {
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(Error::Unsupported(format!("this is {what}")));
    }
    let mostly_zero = |offset| {
        4 * start
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            > start.len()
    };
    match start {
        [0xff, 0xfe, 0, 0, ..] => Ok(Encoding::Utf32 { big_endian: false }),
        [0, 0, 0xfe, 0xff, ..] => Ok(Encoding::Utf32 { big_endian: true }),
        [0xff, 0xfe, ..] => Ok(Encoding::Utf16 { big_endian: false }),
        [0xfe, 0xff, ..] => Ok(Encoding::Utf16 { big_endian: true }),
        _ if mostly_zero(0) != mostly_zero(1) => Ok(Encoding::Utf16 {
            big_endian: mostly_zero(0),
        }),
        _ if start.iter().any(|&byte| byte < 8) => Err(Error::Unsupported(
            "this is binary data, but not .npy".into(),
        )),
        _ => Ok(Encoding::Bytes),
    }
}

/// Text whose lines end in `\n`, with ASCII for signs, spaces and quotes, and continued lines joined.
#[derive(Debug)]
pub(super) struct Source {
    pub(super) text: String,
    /// Where a line end was taken out, in rising order.
    joins: Vec<usize>,
}

impl Source {
    pub(super) fn new(bytes: Vec<u8>, encoding: Encoding) -> Self {
        let text = match encoding {
            Encoding::Bytes => String::from_utf8(bytes).unwrap_or_else(|error| {
                // After a byte-order mark, or beside a Unicode minus, a stray byte does not change the encoding.
                let lossy = String::from_utf8_lossy(error.as_bytes());
                let unicode = lossy.contains(['\u{feff}', '−']);
                if unicode {
                    lossy
                } else {
                    WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0
                }
                .into_owned()
            }),
            Encoding::Utf16 { big_endian } => if big_endian { UTF_16BE } else { UTF_16LE }
                .decode_without_bom_handling(&bytes)
                .0
                .into_owned(),
            Encoding::Utf32 { big_endian } => {
                let unit = if big_endian {
                    u32::from_be_bytes
                } else {
                    u32::from_le_bytes
                };
                let decode = |chunk: &[u8]| char::from_u32(unit(chunk.try_into().ok()?));
                bytes
                    .chunks(4)
                    .map(|chunk| decode(chunk).unwrap_or(char::REPLACEMENT_CHARACTER))
                    .collect()
            }
        };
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

    /// Mathematica and GP continue a line after a backslash, even inside a number.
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
                .filter(|_| comment_mark(line.trim_start()).is_none());
            source.text.push_str(head.unwrap_or(line));
            continued = head.is_some();
            source.joins.extend(continued.then_some(source.text.len()));
        }
        source
    }

    /// An error at a byte offset of the text, with the line and column that an editor shows.
    pub(super) fn error(&self, at: usize, message: impl Into<String>) -> Error {
        let before = &self.text[..self.text.floor_char_boundary(at)];
        let joins = &self.joins[..self.joins.partition_point(|&join| join <= before.len())];
        let start = before
            .rfind('\n')
            .map_or(0, |end| end + 1)
            .max(joins.last().copied().unwrap_or(0));
        Error::Syntax {
            line: 1 + before.matches('\n').count() + joins.len(),
            column: 1 + before[start..].chars().count(),
            message: message.into(),
        }
    }
}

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
            // The full-width forms of ASCII.
            '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
            _ if c != '\t' && c.is_whitespace() => ' ',
            _ => c,
        });
    }
    plain
}
