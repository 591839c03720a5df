//! Zip archives: NumPy's `.npz`, and the outside of `.xlsx`.

use std::fmt::Display;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::inflate::Allowance;
use super::npy;
use crate::read::data::{Contents, Fault, Node, variables};
use crate::{Error, Format, Result};

pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The name of each member.
    pub(super) names: Vec<String>,
}

fn damaged(why: impl Display) -> Error {
    Error::Unsupported(format!("the zip archive (.npz, .xlsx) cannot be read: {}", why.to_string().escape_debug()))
}

impl<'a> Archive<'a> {
    /// Opens an archive, unless the sizes that it declares are past the limit. No member is read beyond its size.
    pub(super) fn open(bytes: &'a [u8], allowance: &mut Allowance) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        allowance.spend(bytes.len() as u64, 0)?;
        let mut names = Vec::new();
        for index in 0..zip.len() {
            let member = zip.by_index_raw(index).map_err(damaged)?;
            allowance.spend(0, member.size())?;
            names.push(String::from_utf8_lossy(member.name_raw()).into_owned());
        }
        Ok(Self { zip, names })
    }

    fn read<T>(&mut self, index: usize, read: &dyn Fn(&mut dyn Read) -> Result<T>) -> Result<T> {
        let member = self.zip.by_index(index).map_err(damaged)?;
        // One byte more makes the reader reach the end, where it compares the checksum.
        let size = member.size();
        read(&mut member.take(size + 1)).map_err(|error| match error {
            Error::Io(why) => damaged(why),
            other => other,
        })
    }

    pub(super) fn text(&mut self, index: usize) -> Result<String> {
        self.read(index, &|member| Ok(std::io::read_to_string(member)?))
    }

    /// The arrays of a `.npz` file.
    pub(super) fn arrays(mut self) -> Result<Contents> {
        let mut members = Vec::new();
        for index in 0..self.names.len() {
            let Some(name) = self.names[index].strip_suffix(".npy").map(str::to_owned) else { continue };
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
