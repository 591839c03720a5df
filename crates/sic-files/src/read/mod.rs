//! Reading: bytes → text → an array of numbers → the one layout that fits → vectors.

mod array;
mod choose;
mod decode;
mod input_format;
mod layout;
mod npy;
mod reading;
mod stream;
mod text;

use std::fs::File;
use std::io::{BufReader, Read, Seek};
use std::path::Path;

use sic_exact::Solution;
use weyl_heisenberg::{Fiducial, Frame};

use self::array::Array;
use self::choose::Hints;
pub use self::input_format::InputFormat;
use crate::header::{Preamble, Shape};
use crate::limits::check_bytes;
use crate::{Format, Header, MAX_FILE_BYTES, Result};

/// How much of a file is looked at to tell text from binary data.
const SNIFF_BYTES: u64 = 4096;

/// What a file holds, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The numbers.
    pub content: Content,
    /// What the file claims about them. It is empty unless the file is ours.
    pub header: Header,
    /// The format that was recognised.
    pub format: Format,
    /// Where the file could be read in several ways: which was taken and why, in words to show to the user.
    pub reading: Option<String>,
}

/// The things that a file can hold, as written: not normalised, and not known to be a SIC.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// One vector.
    Fiducial(Fiducial),
    /// A list of vectors.
    Frame(Frame),
    /// An exact fiducial, which reading does not prove.
    Exact(Box<Solution>),
}

impl Content {
    fn of(shape: Shape, mut vectors: Vec<Fiducial>) -> Result<Self> {
        match vectors.pop_if(|_| shape.vectors.is_none()) {
            Some(fiducial) => Ok(Self::Fiducial(fiducial)),
            None => Ok(Self::Frame(Frame::new(vectors)?)),
        }
    }
}

/// Reads the file at `path`, whatever its format, with the default [`Reader`].
pub fn read(path: impl AsRef<Path>) -> Result<Document> {
    Reader::new().read_path(path)
}

/// Reads files, recognising each by its content.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    input_format: Option<InputFormat>,
    keep_decimals: bool,
}

/// The numbers of a file, before it is decided how they make vectors.
struct Parsed {
    array: Array,
    preamble: Preamble,
    format: Format,
    /// A choice that was made on the way.
    note: Option<String>,
}

impl Reader {
    /// A reader that works out the layout, and holds the numbers as `f64` where each is just a printed `f64`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says how the numbers are laid out, so that nothing is inferred.
    #[must_use]
    pub fn input_format(mut self, format: impl Into<Option<InputFormat>>) -> Self {
        self.input_format = format.into();
        self
    }

    /// Holds decimal text as decimals even where it is a printed `f64`, so that a proof is about the text itself.
    #[must_use]
    pub fn keep_decimals(mut self, keep: bool) -> Self {
        self.keep_decimals = keep;
        self
    }

    /// Reads a file. Its name may decide an ambiguous layout.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Document> {
        self.read_file(path.as_ref())
    }

    /// Reads a stream to its end.
    pub fn read_from(&self, mut source: impl Read) -> Result<Document> {
        self.read_named(&mut source, "")
    }

    /// Reads the contents of a file.
    pub fn read_bytes(&self, mut bytes: &[u8]) -> Result<Document> {
        self.read_named(&mut bytes, "")
    }

    fn read_file(&self, path: &Path) -> Result<Document> {
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_file() {
            check_bytes(metadata.len())?;
            if self.input_format.is_none() && !self.keep_decimals {
                if let Some(document) = stream::read(&mut BufReader::with_capacity(1 << 16, &file))
                {
                    return Ok(document);
                }
                file.rewind()?;
            }
        }
        self.read_named(
            &mut file,
            &path.file_name().unwrap_or_default().to_string_lossy(),
        )
    }

    fn read_named(&self, source: &mut dyn Read, name: &str) -> Result<Document> {
        let mut bytes = Vec::new();
        source.take(SNIFF_BYTES).read_to_end(&mut bytes)?;
        let Parsed {
            array,
            preamble,
            format,
            note,
        } = if bytes.starts_with(npy::MAGIC) {
            let array = npy::read(&mut bytes.chain(source))?;
            Parsed {
                array,
                preamble: Preamble::default(),
                format: Format::Npy,
                note: None,
            }
        } else {
            let encoding = decode::sniff(&bytes)?;
            source.take(MAX_FILE_BYTES).read_to_end(&mut bytes)?;
            check_bytes(bytes.len() as u64)?;
            let source = decode::Source::new(bytes, encoding);
            if Solution::recognises(source.text.as_bytes()) {
                let content = Content::Exact(Box::new(Solution::from_json(&source.text)?));
                return Ok(Document {
                    content,
                    header: Header::default(),
                    format: Format::Json,
                    reading: None,
                });
            }
            text::parse(&source, self.keep_decimals)?
        };
        let hints = Hints {
            forced: self.input_format,
            declared: preamble.shape(),
            name,
        };
        let (content, reading) = choose::choose(array, &hints)?;
        let reading = note
            .into_iter()
            .chain(reading)
            .reduce(|first, second| format!("{first}; {second}"));
        Ok(Document {
            content,
            header: preamble.into_header(),
            format,
            reading,
        })
    }
}
