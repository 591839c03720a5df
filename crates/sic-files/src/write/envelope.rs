//! What the binary formats put around their numbers, which come as little-endian `f64` in row-major
//! order.

use std::io::Write;

use crate::version::{NAME, VERSION};
use crate::{Error, Format, Result};

/// MATLAB loads no larger variable from a file of version 5 to 7.
const MAX_MAT_BYTES: u64 = (1 << 31) - 1024;

/// The array that a file is to hold.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) name: String,
    /// One or two lengths.
    pub(super) shape: Vec<usize>,
    pub(super) complex: bool,
}

/// An output that takes the bytes of the numbers, or for a text format all its bytes.
pub(super) struct Envelope<'a> {
    out: &'a mut dyn Write,
    format: Format,
    layout: Layout,
    /// The checksum and the length of the one member of a `.npz` file.
    checksum: crc32fast::Hasher,
    length: usize,
    /// The numbers of a `.mat` file, which has them column by column and the real parts first.
    held: Vec<u8>,
}

pub(super) fn check_size(format: Format, entries: u64) -> Result<()> {
    if format == Format::Mat && entries.saturating_mul(16) > MAX_MAT_BYTES {
        return Err(Error::TooLarge {
            limit: MAX_MAT_BYTES,
            what: "bytes in a variable of a .mat file",
        });
    }
    Ok(())
}

impl<'a> Envelope<'a> {
    pub(super) fn open(format: Format, layout: Layout, out: &'a mut dyn Write) -> Result<Self> {
        let mut envelope = Self {
            out,
            format,
            layout,
            checksum: crc32fast::Hasher::new(),
            length: 0,
            held: Vec::new(),
        };
        if format == Format::Npz {
            let local_header = [
                &b"PK\x03\x04"[..],
                &envelope.zip_member(0, 0),
                envelope.member_name().as_bytes(),
            ]
            .concat();
            envelope.out.write_all(&local_header)?;
        }
        if matches!(format, Format::Npy | Format::Npz) {
            envelope.write(&npy_header(&envelope.layout))?;
        }
        Ok(envelope)
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if self.format == Format::Mat {
            self.held.extend(bytes);
            return Ok(());
        } else if self.format == Format::Npz {
            self.checksum.update(bytes);
            self.length += bytes.len();
        }
        Ok(self.out.write_all(bytes)?)
    }

    pub(super) fn close(mut self) -> Result<()> {
        match self.format {
            Format::Npz => self.end_zip()?,
            Format::Mat => self.write_mat()?,
            _ => {}
        }
        Ok(self.out.flush()?)
    }

    fn member_name(&self) -> String {
        format!("{}.npy", self.layout.name)
    }

    /// The fields that the two headers of a member share (PKWARE's APPNOTE, 4.3.7 and 4.3.12).
    fn zip_member(&self, checksum: u32, length: u32) -> Vec<u8> {
        const VERSION_NEEDED: u16 = 20;
        const SIZES_FOLLOW_THE_DATA: u16 = 1 << 3;
        const STORED: u16 = 0;
        const MIDNIGHT: u16 = 0;
        const FIRST_OF_JANUARY_1980: u16 = 1 << 5 | 1;
        let start = [
            VERSION_NEEDED,
            SIZES_FOLLOW_THE_DATA,
            STORED,
            MIDNIGHT,
            FIRST_OF_JANUARY_1980,
        ];
        let name_and_extra_lengths = [self.member_name().len() as u16, 0];
        [
            halves(&start),
            words(&[checksum, length, length]),
            halves(&name_and_extra_lengths),
        ]
        .concat()
    }

    /// Writes the member's sizes and the directory. The limit on entries keeps every size below 4
    /// GiB.
    fn end_zip(&mut self) -> Result<()> {
        let checksum = self.checksum.clone().finalize();
        let length = self.length as u32;
        let name = self.member_name().into_bytes();
        let member = self.zip_member(checksum, length);
        let sizes = [&b"PK\x07\x08"[..], &words(&[checksum, length, length])].concat();
        let before_directory = (4 + member.len() + name.len() + sizes.len()) as u32 + length;
        // The member has no comment and no attributes, and starts at offset 0 of disk 0.
        let directory = [&b"PK\x01\x02\x14\x00"[..], &member, &[0; 14], &name].concat();
        let disks_and_counts = halves(&[0, 0, 1, 1]);
        let place = words(&[directory.len() as u32, before_directory]);
        let end = [&b"PK\x05\x06"[..], &disks_and_counts, &place, &[0; 2]].concat();
        Ok(self.out.write_all(&[sizes, directory, end].concat())?)
    }

    /// Writes one matrix of doubles, as MathWorks' "MAT-File Format" describes it. A list is a
    /// column.
    fn write_mat(&mut self) -> Result<()> {
        const INT8: u32 = 1;
        const INT32: u32 = 5;
        const UINT32: u32 = 6;
        const DOUBLE: u32 = 9;
        const MATRIX: u32 = 14;
        const DOUBLE_CLASS: u32 = 6;
        const COMPLEX_FLAG: u32 = 0x800;

        let Layout {
            name,
            shape,
            complex,
        } = &self.layout;
        let rows = shape[0];
        let columns = shape.get(1).copied().unwrap_or(1);
        let parts = 1 + usize::from(*complex);
        let flags = DOUBLE_CLASS | if *complex { COMPLEX_FLAG } else { 0 };
        // Three elements, each a type, a length in bytes and data: the flags, the shape and the
        // name.
        let mut description = words(&[UINT32, 8, flags, 0]);
        description.extend(words(&[INT32, 8, rows as u32, columns as u32]));
        description.extend(words(&[INT8, name.len() as u32]));
        description.extend(name.as_bytes());
        description.resize(description.len().next_multiple_of(8), 0);

        let title = format!("MATLAB 5.0 MAT-file, format: {NAME} {VERSION}");
        let mut start = format!("{title:124}").into_bytes();
        start.extend(b"\x00\x01IM");
        start.extend(words(&[
            MATRIX,
            (description.len() + 8 * parts + self.held.len()) as u32,
        ]));
        start.extend(description);
        self.out.write_all(&start)?;

        let (numbers, _) = self.held.as_chunks::<8>();
        let mut out = std::io::BufWriter::new(&mut *self.out);
        for part in 0..parts {
            out.write_all(&words(&[DOUBLE, (8 * rows * columns) as u32]))?;
            for column in 0..columns {
                for row in 0..rows {
                    out.write_all(&numbers[(row * columns + column) * parts + part])?;
                }
            }
        }
        Ok(out.flush()?)
    }
}

fn halves(fields: &[u16]) -> Vec<u8> {
    fields
        .iter()
        .flat_map(|field| field.to_le_bytes())
        .collect()
}

fn words(fields: &[u32]) -> Vec<u8> {
    fields
        .iter()
        .flat_map(|field| field.to_le_bytes())
        .collect()
}

/// Version 1 of NumPy's header, padded so that the numbers start at a multiple of 64 bytes.
fn npy_header(layout: &Layout) -> Vec<u8> {
    const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
    let descriptor = if layout.complex { "<c16" } else { "<f8" };
    let shape = match layout.shape[..] {
        [rows, columns] => format!("{rows}, {columns}"),
        _ => format!("{},", layout.shape[0]),
    };
    let dictionary =
        format!("{{'descr': '{descriptor}', 'fortran_order': False, 'shape': ({shape})}}");
    let before = MAGIC.len() + 2;
    let length = (before + dictionary.len() + 1).next_multiple_of(64) - before;
    let padded = format!("{dictionary:width$}\n", width = length - 1);
    [MAGIC, &halves(&[length as u16]), padded.as_bytes()].concat()
}
