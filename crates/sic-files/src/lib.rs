#![doc = include_str!("../README.md")]

mod double;
mod draft;
mod error;
mod format;
mod header;
mod limits;
mod output;
mod read;
mod write;

pub use draft::{Draft, create_folder, sync_name};
pub use error::{Error, Result};
pub use format::Format;
pub use header::Header;
pub use limits::{MAX_DECIMAL_ENTRIES, MAX_ENTRIES, MAX_FILE_BYTES, MAX_NESTING};
pub use output::OutputFile;
pub use read::{Content, Document, InputFormat, Reader, read};
pub use write::{Writer, Written};
