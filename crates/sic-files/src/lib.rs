#![doc = include_str!("../README.md")]

mod double;
mod draft;
mod error;
mod format;
mod header;
mod limits;
mod notation;
mod output;
mod read;
#[cfg(feature = "serde")]
mod serialize;
mod version;
mod write;

pub use draft::{Draft, create_folder, sync_name};
pub use error::{Error, Result};
pub use format::Format;
pub use header::Header;
pub use limits::{
    MAX_DECIMAL_ENTRIES, MAX_ENTRIES, MAX_FILE_BYTES, MAX_FORMULA_OPERATIONS, MAX_FORMULA_WORK,
    MAX_NESTING, MAX_UNPACKED_BYTES, MAX_UNPACKING_RATIO,
};
pub use output::OutputFile;
pub use read::{Content, Document, InputFormat, NamedArray, Reader, read};
pub use write::{Writer, Written};
