//! From bytes to named arrays: recognises the container, and opens it.

mod archive;
mod element;
mod foreign;
mod inflate;
mod mat;
mod npy;
mod npy_header;
mod xlsx;

use std::io::Read;

use self::archive::Archive;
use self::inflate::Allowance;
use super::data::{Contents, variables};
use super::formula::Demand;
use super::text::{self, Encoding};
use crate::limits::check_bytes;
use crate::{Format, MAX_FILE_BYTES, Result};

/// How much of a file is looked at to tell its kind.
const SNIFF_BYTES: u64 = 4096;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

pub(super) enum Opened {
    /// A text, unpacked but not yet decoded.
    Text(Vec<u8>, Encoding),
    /// What a binary file holds.
    Variables(Box<Contents>),
}

pub(super) fn open(source: &mut dyn Read, demand: Demand<'_>) -> Result<Opened> {
    let mut allowance = Allowance::default();
    let mut bytes = Vec::new();
    source.take(SNIFF_BYTES).read_to_end(&mut bytes)?;
    if bytes.starts_with(GZIP_MAGIC) {
        read_rest(source, &mut bytes)?;
        bytes = allowance.gunzip(&bytes)?;
    }
    open_unpacked(bytes, source, &mut allowance, demand)
}

fn read_rest(source: &mut dyn Read, bytes: &mut Vec<u8>) -> Result<()> {
    source.take(MAX_FILE_BYTES).read_to_end(bytes)?;
    check_bytes(bytes.len() as u64)
}

/// The file is `bytes`, and then what is left in `source`.
fn open_unpacked(
    mut bytes: Vec<u8>,
    source: &mut dyn Read,
    allowance: &mut Allowance,
    demand: Demand<'_>,
) -> Result<Opened> {
    let start = &bytes[..bytes.len().min(SNIFF_BYTES as usize)];
    let contents = if start.starts_with(npy::MAGIC) {
        let mut contents = Contents::new(Format::Npy);
        variables(
            "",
            npy::read(&mut bytes.chain(source))?,
            &mut contents.variables,
        )?;
        contents
    } else if start.starts_with(ZIP_MAGIC) {
        read_rest(source, &mut bytes)?;
        let directory = archive::locate(&bytes)?;
        let archive = Archive::open(&directory, allowance)?;
        if archive.names.iter().any(|name| name == xlsx::WORKBOOK) {
            xlsx::read(archive, allowance, demand)?
        } else {
            archive.arrays()?
        }
    } else if mat::recognises(start) {
        read_rest(source, &mut bytes)?;
        mat::read(&bytes, allowance)?
    } else {
        foreign::refuse(start)?;
        let encoding = text::sniff(start)?;
        read_rest(source, &mut bytes)?;
        return Ok(Opened::Text(bytes, encoding));
    };
    Ok(Opened::Variables(Box::new(contents)))
}
