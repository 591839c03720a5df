//! Zip archives: NumPy's `.npz`, and the outside of `.xlsx`.

use std::fmt::Display;
use std::io::Read;

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipSliceArchive};

use super::inflate::Allowance;
use super::npy;
use crate::read::data::{Contents, Fault, Node, variables};
use crate::{Error, Format, Result};

pub(super) struct Archive<'a> {
    members: Vec<Member<'a>>,
    /// The name of each member.
    pub(super) names: Vec<String>,
}

struct Member<'a> {
    packed: &'a [u8],
    method: CompressionMethod,
    size: u64,
    checksum: u32,
}

fn damaged(why: impl Display) -> Error {
    let why = why.to_string().replace(char::is_control, " ");
    Error::Unsupported(format!(
        "this is a zip archive (.npz, .xlsx) that is damaged: {why}"
    ))
}

/// Finds the directory of an archive.
pub(super) fn locate(bytes: &[u8]) -> Result<ZipSliceArchive<&[u8]>> {
    ZipArchive::from_slice(bytes).map_err(damaged)
}

impl<'a> Archive<'a> {
    /// Opens an archive, unless the sizes that it declares are past the limit. No member is read
    /// beyond its size.
    pub(super) fn open(
        zip: &'a ZipSliceArchive<&'a [u8]>,
        allowance: &mut Allowance,
    ) -> Result<Self> {
        allowance.spend(zip.as_bytes().len() as u64, 0)?;
        let mut archive = Self {
            members: Vec::new(),
            names: Vec::new(),
        };
        for entry in zip.entries() {
            let entry = entry.map_err(damaged)?;
            let size = entry.uncompressed_size_hint();
            // Members may share their packed bytes, so those count as work too.
            allowance.spend(0, size.max(entry.compressed_size_hint()))?;
            let packed = zip.get_entry(entry.wayfinder()).map_err(damaged)?.data();
            archive.members.push(Member {
                packed,
                method: entry.compression_method(),
                size,
                checksum: entry.crc32(),
            });
            archive
                .names
                .push(String::from_utf8_lossy(entry.file_path().as_ref()).into_owned());
        }
        Ok(archive)
    }

    fn read<T>(&self, index: usize, read: &dyn Fn(&mut dyn Read) -> Result<T>) -> Result<T> {
        let member = &self.members[index];
        let unpacked: Box<dyn Read> = match member.method {
            CompressionMethod::Store => Box::new(member.packed),
            CompressionMethod::Deflate => Box::new(DeflateDecoder::new(member.packed)),
            _ => {
                return Err(Error::Unsupported(
                    "this zip archive is packed by another method than deflate".into(),
                ));
            }
        };
        let mut source = CrcReader::new(unpacked.take(member.size));
        let value = read(&mut source).map_err(|error| match error {
            Error::Io(why) => damaged(why),
            other => other,
        })?;
        std::io::copy(&mut source, &mut std::io::sink()).map_err(damaged)?;
        if source.crc().sum() != member.checksum {
            return Err(damaged("a checksum is wrong"));
        }
        Ok(value)
    }

    pub(super) fn text(&self, index: usize) -> Result<String> {
        self.read(index, &|member| Ok(std::io::read_to_string(member)?))
    }

    /// The arrays of a `.npz` file.
    pub(super) fn arrays(self) -> Result<Contents> {
        let mut members = Vec::new();
        for index in 0..self.names.len() {
            let Some(name) = self.names[index].strip_suffix(".npy").map(str::to_owned) else {
                continue;
            };
            let node = match self.read(index, &npy::read) {
                Err(Error::Unsupported(why)) => Node::faulty(Fault::new(why)),
                outcome => outcome?,
            };
            members.push((name, node));
        }
        if members.is_empty() {
            return Err(Error::Unsupported(
                "this is a zip archive that is neither .npz nor .xlsx: unpack it, or save the numbers as CSV or .npy".into(),
            ));
        }
        let mut contents = Contents::new(Format::Npz);
        variables("", Node::Record(members), &mut contents.variables)?;
        Ok(contents)
    }
}
