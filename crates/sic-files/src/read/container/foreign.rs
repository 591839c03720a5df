//! Files that are not read, by their first bytes, and what to save instead.

use crate::{Error, Result};

const FOREIGN: &[(&[u8], &str)] = &[
    (
        b"\x1f\x8b",
        "a gzip archive inside another: unpack it first",
    ),
    (b"BZh", "a bzip2 archive: unpack it first"),
    (b"\xfd7zXZ", "an xz archive: unpack it first"),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive: unpack it first"),
    (
        b"MATLAB 7.3 MAT",
        "a .mat file of version 7.3, which is HDF5: save it with the option -v7",
    ),
    (
        b"MATLAB 5.0 MAT",
        "a .mat file that is cut short or damaged",
    ),
    (
        b"Octave-1-",
        "Octave's own binary format: save it with the option -v7 or -text",
    ),
    (
        b"\x89HDF",
        "an HDF5 file: save the array as .npy, .mat or text",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "an old Excel workbook (.xls): save it as .xlsx or CSV",
    ),
    (b"PAR1", "a Parquet file: save the table as CSV"),
    (b"RDX3\n", "R's own format: save the array with write.csv"),
    (b"%PDF-", "a PDF document, not a file of numbers"),
    (b"\x89PNG", "a picture, not a file of numbers"),
    (
        b"version https://git-lfs",
        "a Git LFS pointer: fetch the file itself with git lfs pull",
    ),
    (b"<!DOCTYPE", "a web page: download the raw file"),
];

pub(super) fn refuse(start: &[u8]) -> Result<()> {
    let listed = FOREIGN
        .iter()
        .find(|(magic, _)| start.starts_with(magic))
        .map(|(_, what)| *what);
    let what = match listed {
        Some(what) => what,
        None if is_pickle(start) => {
            "a Python pickle, which could run code if it were loaded: save the array with numpy.save"
        }
        None if is_old_mat(start) => {
            "a .mat file of version 4: save it with the option -v7, or with SciPy's format='5'"
        }
        None => return Ok(()),
    };
    Err(Error::Unsupported(format!("this is {what}")))
}

fn is_pickle(start: &[u8]) -> bool {
    matches!(start, [0x80, 2..=5, ..])
        || start.starts_with(b"cnumpy")
        || start.starts_with(b"(lp0\n")
}

/// Version 4 has no mark: five little-endian words (type, rows, columns, whether complex, length of
/// the name), and a name.
fn is_old_mat(start: &[u8]) -> bool {
    matches!(start, [0..=52, 0, 0, 0, _, _, _, _, _, _, _, _, 0 | 1, 0, 0, 0, 2..=64, 0, 0, 0, first, ..] if first.is_ascii_alphabetic())
}
