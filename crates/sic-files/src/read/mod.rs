//! Reading, in one direction: bytes → container or tokens → named arrays and tables → what they
//! mean.
//!
//! | Module | Its job |
//! | --- | --- |
//! | `container` | Recognises a file, unpacks it, and parses the binary formats |
//! | `text` | Parses every format that is text |
//! | `formula` | Evaluates formulas for both `text` and `meaning` |
//! | `data` | The arrays, tables and names that pass from the parsers to `meaning` |
//! | `meaning` | Chooses a variable, applies its names, and makes vectors of it |
//! | `short_cut` | Stands in for `text` where a file is exactly as we wrote it |

mod container;
mod data;
mod document;
mod formula;
mod input_format;
mod label;
mod meaning;
mod named_array;
mod short_cut;
mod text;

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read, Seek};
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use sic_exact::{ExactMultiplet, Solution};
use weyl_heisenberg::Monitor;

use self::container::Opened;
use self::data::Contents;
pub use self::document::{Content, Document};
use self::formula::Demand;
pub use self::input_format::InputFormat;
use self::meaning::Request;
pub use self::named_array::NamedArray;
use self::short_cut::Found;
use self::text::{Encoding, Source};
use crate::limits::check_bytes;
use crate::{Error, Format, Header, Result};

const BUFFER_BYTES: usize = 1 << 16;

/// Reads the file at `path`, whatever its format, with the default [`Reader`].
///
/// ```
/// let file = tempfile::NamedTempFile::new()?;
/// std::fs::write(&file, "(0, 1, -1)/sqrt(2)")?;
/// let content = sic_files::read(&file)?.content;
/// assert!(matches!(content, sic_files::Content::Fiducial(vector) if vector.dimension() == 3));
/// # Ok::<(), sic_files::Error>(())
/// ```
pub fn read(path: impl AsRef<Path>) -> Result<Document> {
    Reader::new().read_path(path)
}

/// Reads files, recognising each by its content.
///
/// ```
/// use sic_files::{Content, Reader};
///
/// let text = b"other = [1, 2, 3]\nhesse = (0, 1, -1)/sqrt(2)";
/// let document = Reader::new().variable("hesse").digits(30).read_bytes(text)?;
/// let Content::Fiducial(vector) = document.content else { panic!("this is one vector") };
/// assert!(vector.decimal(1).unwrap().re.to_string().starts_with("0.707106781186547524400844362104"));
/// # Ok::<(), sic_files::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    input_format: Option<InputFormat>,
    keep_decimals: bool,
    variable: Option<String>,
    digits: Option<usize>,
    /// Reading changes nothing in it that a panic could leave half done.
    monitor: Arc<AssertUnwindSafe<Monitor>>,
}

impl Reader {
    /// A reader that works out the layout, and holds the numbers as `f64` where each is just a
    /// printed `f64`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says how the numbers are laid out, so that nothing is inferred.
    #[must_use]
    pub fn input_format(mut self, format: impl Into<Option<InputFormat>>) -> Self {
        self.input_format = format.into();
        self
    }

    /// Holds decimal text as decimals even where it is a printed `f64`, so that a proof is about
    /// the text itself.
    #[must_use]
    pub fn keep_decimals(mut self, keep: bool) -> Self {
        self.keep_decimals = keep;
        self
    }

    /// Says which variable, member, sheet or column to read. One inside a struct or a dictionary is
    /// `outer.inner`.
    #[must_use]
    pub fn variable<'a>(mut self, name: impl Into<Option<&'a str>>) -> Self {
        self.variable = name.into().map(str::to_owned);
        self
    }

    /// Evaluates formulas so that this many digits hold. Otherwise they become `f64`, unless the
    /// file has longer numbers.
    #[must_use]
    pub fn digits(mut self, digits: impl Into<Option<usize>>) -> Self {
        self.digits = digits.into();
        self
    }

    /// Lets `monitor` stop the evaluation of formulas.
    #[must_use]
    pub fn monitor(mut self, monitor: &Monitor) -> Self {
        self.monitor = Arc::new(AssertUnwindSafe(monitor.clone()));
        self
    }

    /// Reads a file. Its name may decide an ambiguous layout.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Document> {
        self.read_file(path.as_ref())
    }

    /// Reads a stream to its end.
    pub fn read_from(&self, mut source: impl Read) -> Result<Document> {
        self.read_stream(&mut source)
    }

    /// Reads the contents of a file.
    pub fn read_bytes(&self, mut bytes: &[u8]) -> Result<Document> {
        self.read_stream(&mut bytes)
    }

    /// The arrays, tables and single numbers of a file, of which there is at least one. See
    /// [`NamedArray`].
    pub fn arrays_from_path(&self, path: impl AsRef<Path>) -> Result<Vec<NamedArray>> {
        self.arrays(&mut open(path.as_ref())?.0)
    }

    /// The same for a stream.
    pub fn arrays_from(&self, mut source: impl Read) -> Result<Vec<NamedArray>> {
        self.arrays(&mut source)
    }

    fn demand(&self) -> Demand<'_> {
        Demand {
            digits: self.digits,
            size: 0,
            monitor: &self.monitor,
        }
    }

    fn read_file(&self, path: &Path) -> Result<Document> {
        let (mut file, is_regular) = open(path)?;
        let file_name = path.file_name().unwrap_or_default().to_string_lossy();
        if is_regular {
            let mut lines = BufReader::with_capacity(BUFFER_BYTES, &file);
            if let Some(found) = self.by_short_cut(&mut lines)? {
                return self.document_of(found, &file_name);
            }
            file.rewind()?;
        }
        match container::open(&mut file, self.demand())? {
            // The short cut has given up on this text already.
            Opened::Text(bytes, encoding) if is_regular => {
                self.read_text(bytes, encoding, &file_name)
            }
            opened => self.read_opened(opened, &file_name),
        }
    }

    fn read_stream(&self, source: &mut dyn Read) -> Result<Document> {
        self.read_opened(container::open(source, self.demand())?, "")
    }

    fn read_opened(&self, opened: Opened, file_name: &str) -> Result<Document> {
        match opened {
            Opened::Variables(contents) => self.interpret(*contents, file_name),
            Opened::Text(bytes, encoding) => {
                let Some(found) = self.by_short_cut(&mut Cursor::new(&bytes))? else {
                    return self.read_text(bytes, encoding, file_name);
                };
                drop(bytes);
                self.document_of(found, file_name)
            }
        }
    }

    /// What a text holds that is exactly as we write it, unless the user has asked for something
    /// else in it.
    fn by_short_cut(&self, source: &mut (impl BufRead + Seek)) -> Result<Option<Found>> {
        if self.input_format.is_some() || self.variable.is_some() {
            return Ok(None);
        }
        short_cut::read(source, self.keep_decimals)
    }

    fn document_of(&self, found: Found, file_name: &str) -> Result<Document> {
        match found {
            Found::Vectors(document) => Ok(document),
            Found::Numbers(contents) => self.interpret(contents, file_name),
        }
    }

    fn read_text(&self, bytes: Vec<u8>, encoding: Encoding, file_name: &str) -> Result<Document> {
        let source = Source::new(bytes, encoding);
        if let Some(content) = Content::exact(&source.text)? {
            return Ok(Document {
                content,
                header: Header::default(),
                format: Format::Json,
                reading: None,
            });
        }
        let contents = text::read(&source, false, self.demand())?;
        // The text is freed before the vectors take their memory.
        drop(source);
        self.interpret(contents, file_name)
    }

    fn interpret(&self, contents: Contents, file_name: &str) -> Result<Document> {
        let request = Request {
            input_format: self.input_format,
            variable: self.variable.as_deref(),
            keep_decimals: self.keep_decimals,
            file_name,
            demand: self.demand(),
        };
        meaning::document(contents, request)
    }

    fn contents(&self, source: &mut dyn Read) -> Result<Contents> {
        let source = match container::open(source, self.demand())? {
            Opened::Variables(contents) => return Ok(*contents),
            Opened::Text(bytes, encoding) => Source::new(bytes, encoding),
        };
        let bytes = source.text.as_bytes();
        if Solution::recognises(bytes) || ExactMultiplet::recognises(bytes) {
            return Err(Error::Unsupported(
                "this is an exact solution, not an array of numbers".into(),
            ));
        }
        text::read(&source, false, self.demand())
    }

    fn arrays(&self, source: &mut dyn Read) -> Result<Vec<NamedArray>> {
        let contents = self.contents(source)?;
        let variables =
            meaning::available(contents.variables, self.variable.as_deref(), self.demand())?;
        if variables.iter().all(|variable| variable.words) {
            return Err(meaning::words_only(&variables).or_advice(contents.advice));
        }
        Ok(variables
            .into_iter()
            .filter(|variable| !variable.words)
            .map(NamedArray)
            .collect())
    }
}

/// A file that is not past the limit, and whether it is a regular one, which can be read twice.
fn open(path: &Path) -> Result<(File, bool)> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_file() {
        check_bytes(metadata.len())?;
    }
    Ok((file, metadata.is_file()))
}
