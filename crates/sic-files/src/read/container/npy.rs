//! NumPy's binary format, in either byte order and either order of the axes.

use std::io::{ErrorKind, Read};

use super::element::Element;
use super::npy_header::NpyHeader;
use crate::limits::check_entries;
use crate::read::data::{Array, Fault, Node, Numbers, cell_count};
use crate::{Error, Result};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// NumPy's own limit.
const MAX_HEADER_BYTES: usize = 10_000;

const CHUNK_BYTES: usize = 1 << 16;

/// The array of a file. One of a type that is not read gives a fault, which matters only if it is
/// wanted.
pub(super) fn read(source: &mut dyn Read) -> Result<Node> {
    let header = header(source)?;
    let (element, complex) = match header.element() {
        Ok(kind) => kind,
        Err(why) if header.holds_strings() => return Ok(Node::text("", Fault::new(why))),
        Err(why) => return Ok(Node::faulty(Fault::new(why))),
    };
    let cells = cell_count(&header.shape);
    let entries = if complex { cells } else { cells / 2 };
    check_entries(entries as u64, false)?;
    let count = if complex { 2 * cells } else { cells };
    let numbers = Numbers::Double(numbers(source, element, count)?);
    let build = if header.fortran_order && cells > 0 {
        Array::from_column_major
    } else {
        Array::new
    };
    Ok(build(numbers, complex, header.shape).into())
}

fn numbers(source: &mut dyn Read, element: Element, count: usize) -> Result<Vec<f64>> {
    // The vector grows with the data that arrive, not with the header's claim.
    let mut numbers = Vec::new();
    let mut buffer = vec![0; (count * element.size).clamp(1, CHUNK_BYTES)];
    while numbers.len() < count {
        let chunk = &mut buffer[..((count - numbers.len()) * element.size).min(CHUNK_BYTES)];
        fill(source, chunk)?;
        element.decode(chunk, &mut numbers)?;
    }
    if source.read(&mut buffer)? > 0 {
        return Err(damaged("more data follow the array"));
    }
    Ok(numbers)
}

fn header(source: &mut dyn Read) -> Result<NpyHeader> {
    let mut start = [0; 8];
    fill(source, &mut start)?;
    let mut length = [0; 4];
    match start[6] {
        _ if !start.starts_with(MAGIC) => return Err(damaged("it does not start as one")),
        1 => fill(source, &mut length[..2])?,
        2 | 3 => fill(source, &mut length)?,
        version => {
            return Err(Error::Unsupported(format!(
                "version {version} of the .npy format is not read"
            )));
        }
    }
    let length = u32::from_le_bytes(length) as usize;
    if length > MAX_HEADER_BYTES {
        return Err(damaged("its header has an absurd length"));
    }
    let mut bytes = vec![0; length];
    fill(source, &mut bytes)?;
    NpyHeader::parse(&String::from_utf8_lossy(&bytes))
        .ok_or_else(|| damaged("its header cannot be parsed"))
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
