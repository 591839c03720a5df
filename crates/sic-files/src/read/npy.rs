//! NumPy's binary format, in either byte order and either order of the axes.

use std::io::{ErrorKind, Read};

use ndarray::{ArrayView, IxDyn};
use ndarray_npy::npy::header::Header;

use super::array::{Array, Numbers};
use crate::error::excerpt;
use crate::limits::check_entries;
use crate::{Error, MAX_NESTING, Result};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// NumPy's own limit.
const MAX_HEADER_BYTES: usize = 10_000;

pub(super) fn read(source: &mut dyn Read) -> Result<Array> {
    let header = header(source)?;
    let descriptor = header
        .type_descriptor
        .as_string()
        .map_or("", String::as_str);
    let kind = Kind::parse(descriptor).ok_or_else(|| {
        let name = excerpt(descriptor);
        Error::Unsupported(format!(
            "the .npy data type `{name}` is not read: save the array as complex128"
        ))
    })?;
    if header.shape.len() > MAX_NESTING {
        return Err(damaged("it has too many axes"));
    }
    let cells = header
        .shape
        .iter()
        .fold(1u64, |cells, &length| cells.saturating_mul(length as u64));
    if cells == 0 {
        return Err(Error::Empty);
    }
    check_entries(if kind.complex { cells } else { cells / 2 }, false)?;
    let width = 1 + usize::from(kind.complex);
    let count = cells as usize * width;

    // The vector grows with the data that arrive, not with the header's claim.
    let mut numbers = Vec::new();
    let mut buffer = vec![0; 1 << 16];
    while numbers.len() < count {
        let chunk = &mut buffer[..((count - numbers.len()) * kind.size).min(1 << 16)];
        fill(source, chunk)?;
        for bytes in chunk.chunks_exact(kind.size) {
            numbers.push(kind.number(bytes)?);
        }
    }
    if source.read(&mut buffer)? > 0 {
        return Err(damaged("more data follow the array"));
    }
    if header.layout.is_fortran() && header.shape.len() > 1 {
        let stored: Vec<_> = header.shape.iter().rev().copied().chain([width]).collect();
        let axes: Vec<_> = (0..header.shape.len())
            .rev()
            .chain([header.shape.len()])
            .collect();
        let view = ArrayView::from_shape(IxDyn(&stored), &numbers)
            .expect("the count is that of the shape");
        numbers = view.permuted_axes(axes).iter().copied().collect();
    }
    Array::new(Numbers::Double(numbers), kind.complex, &header.shape)
}

/// Checks the header's size and nesting before a parser of Python literals sees it.
fn header(source: &mut dyn Read) -> Result<Header> {
    let mut bytes = vec![0; 12];
    fill(source, &mut bytes)?;
    let (start, length) = match bytes[6] {
        1 => (10, u16::from_le_bytes([bytes[8], bytes[9]]).into()),
        2 | 3 => (
            12,
            u32::from_le_bytes([bytes[8], bytes[9], bytes[10], bytes[11]]) as usize,
        ),
        version => {
            return Err(Error::Unsupported(format!(
                "version {version} of the .npy format is not read"
            )));
        }
    };
    if !(2..=MAX_HEADER_BYTES).contains(&length) {
        return Err(damaged("its header has an absurd length"));
    }
    bytes.resize(start + length, 0);
    fill(source, &mut bytes[12..])?;
    if bytes[start..]
        .iter()
        .filter(|byte| b"([{\\".contains(byte))
        .count()
        > 2
    {
        return Err(Error::Unsupported(
            "a .npy file of records is not read: save the array as complex128".into(),
        ));
    }
    Header::from_reader(&mut &bytes[..]).map_err(|_| damaged("its header cannot be parsed"))
}

fn fill(source: &mut dyn Read, buffer: &mut [u8]) -> Result<()> {
    source
        .read_exact(buffer)
        .map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => damaged("it is cut short"),
            _ => error.into(),
        })
}

fn damaged(why: &str) -> Error {
    Error::Unsupported(format!("the .npy file is damaged: {why}"))
}

/// A data type such as `<c16`.
struct Kind {
    big_endian: bool,
    letter: u8,
    complex: bool,
    /// The bytes of one real number.
    size: usize,
}

impl Kind {
    fn parse(descriptor: &str) -> Option<Self> {
        let &[order, letter, ref size @ ..] = descriptor.as_bytes() else {
            return None;
        };
        let size = match (letter, size) {
            (b'i' | b'u', b"1") => 1,
            (b'i' | b'u', b"2") => 2,
            (b'i' | b'u' | b'f', b"4") | (b'c', b"8") => 4,
            (b'i' | b'u' | b'f', b"8") | (b'c', b"16") => 8,
            _ => return None,
        };
        let known = b"<>".contains(&order) || (order == b'|' && size == 1);
        known.then_some(Self {
            big_endian: order == b'>',
            letter,
            complex: letter == b'c',
            size,
        })
    }

    fn number(&self, bytes: &[u8]) -> Result<f64> {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rev().fold(0, append)
        };
        let spare = 64 - 8 * self.size;
        let integer = match (self.letter, self.size) {
            (b'i', _) => i128::from((bits << spare) as i64 >> spare),
            (b'u', _) => bits.into(),
            (_, 4) => return finite(f32::from_bits(bits as u32).into()),
            _ => return finite(f64::from_bits(bits)),
        };
        if integer as f64 as i128 == integer {
            Ok(integer as f64)
        } else {
            Err(Error::Unsupported(format!(
                "the integer {integer} does not fit an f64: save the array as text"
            )))
        }
    }
}

fn finite(x: f64) -> Result<f64> {
    if x.is_finite() {
        Ok(x)
    } else {
        Err(sic_precision::Error::NotFinite.into())
    }
}
