//! What a file says about itself.

use serde_json::Value;

use crate::error::excerpt;
use crate::version::{ARRAY_NAME, NAME, VERSION};
use crate::{Error, Result};

/// Where a vector came from and how it was checked, as its file claims.
///
/// Anyone can edit these lines, so nothing that is computed may rest on them.
///
/// ```
/// let text = b"# format: sic-povm 1\n# dimension: 2\n# seed: 7\n0.6 0.0\n0.8 0.0\n";
/// let header = sic_files::Reader::new().read_bytes(text)?.header;
/// assert_eq!(header.seed, Some(7));
/// assert_eq!(header.verified_digits, None);
/// # Ok::<(), sic_files::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// The symmetry that was imposed.
    pub symmetry: Option<String>,
    /// How the vector was found.
    pub method: Option<String>,
    /// The label of the orbit, if the vector is the one that it stands for.
    pub orbit: Option<String>,
    /// The seed of the search.
    pub seed: Option<u64>,
    /// N, where the error was found to be below 10^−N.
    pub verified_digits: Option<usize>,
    /// Whether that error was a proven bound.
    pub rigorous: Option<bool>,
    /// How many rows of overlaps were checked, if not all were.
    pub sampled_rows: Option<u64>,
}

impl Header {
    /// The fields that are set, under their names in JSON.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (&'static str, Value)> {
        [
            ("symmetry", Value::from(self.symmetry.clone())),
            ("method", self.method.clone().into()),
            ("orbit", self.orbit.clone().into()),
            ("seed", self.seed.into()),
            ("verified_digits", self.verified_digits.into()),
            ("rigorous", self.rigorous.into()),
            ("sampled_rows", self.sampled_rows.into()),
        ]
        .into_iter()
        .filter(|(_, value)| !value.is_null())
    }
}

/// How many vectors a file holds, and how long they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) dimension: usize,
    /// `None` for a fiducial.
    pub(crate) vectors: Option<usize>,
}

impl Shape {
    pub(crate) fn count(self) -> usize {
        self.vectors.unwrap_or(1)
    }

    /// What our files call such vectors.
    pub(crate) fn variable(self) -> &'static str {
        if self.vectors.is_some() {
            "frame"
        } else {
            "fiducial"
        }
    }

    pub(crate) fn entries(self) -> u64 {
        (self.dimension as u64).saturating_mul(self.count() as u64)
    }
}

/// The `key: value` pairs at the top of a file. They count only if one names our format.
#[derive(Debug, Default)]
pub(crate) struct Preamble {
    ours: bool,
    /// Whether the file is ours or an array of ours, and so has a version.
    versioned: bool,
    header: Header,
    dimension: Option<usize>,
    vectors: Option<usize>,
}

impl Preamble {
    /// Takes the text of a comment, which may have been through a spreadsheet.
    pub(crate) fn comment(&mut self, text: &str) -> Result<()> {
        match split_comment(text) {
            Some((key, value)) => self.set(key, value),
            None => Ok(()),
        }
    }

    /// Takes one field. One that is not known is ignored.
    pub(crate) fn set(&mut self, key: &str, value: &str) -> Result<()> {
        match key.to_ascii_lowercase().replace(' ', "_").as_str() {
            "format" => self.set_format(value)?,
            "dimension" => self.dimension = value.parse().ok(),
            "vectors" => self.vectors = value.parse().ok(),
            "symmetry" => self.header.symmetry = Some(value.to_owned()),
            "method" => self.header.method = Some(value.to_owned()),
            "orbit" => self.header.orbit = Some(value.to_owned()),
            "seed" => self.header.seed = value.parse().ok(),
            "verified_digits" => self.header.verified_digits = value.parse().ok(),
            "rigorous" => self.header.rigorous = value.parse().ok(),
            "sampled_rows" => self.header.sampled_rows = value.parse().ok(),
            _ => {}
        }
        Ok(())
    }

    /// Takes the name of a format, and the version that may follow it.
    fn set_format(&mut self, value: &str) -> Result<()> {
        let mut words = value.split_whitespace();
        let name = words.next().unwrap_or("");
        let holds_vectors = name.eq_ignore_ascii_case(NAME);
        if !holds_vectors && name != ARRAY_NAME {
            return Ok(());
        }
        self.ours |= holds_vectors;
        self.versioned = true;
        words.next().map_or(Ok(()), check_version)
    }

    pub(crate) fn is_versioned(&self) -> bool {
        self.versioned
    }

    pub(crate) fn is_ours(&self) -> bool {
        self.ours
    }

    pub(crate) fn shape(&self) -> Option<Shape> {
        self.dimension.filter(|_| self.ours).map(|dimension| Shape {
            dimension,
            vectors: self.vectors,
        })
    }

    /// The fields so far, whoever wrote them.
    pub(crate) fn header(&self) -> &Header {
        &self.header
    }

    pub(crate) fn into_header(self) -> Header {
        if self.ours {
            self.header
        } else {
            Header::default()
        }
    }
}

/// The key and the value of a comment, without what a spreadsheet may have put around the value.
pub(crate) fn split_comment(text: &str) -> Option<(&str, &str)> {
    let (key, value) = text.split_once(':')?;
    let value = value.trim_matches(|c: char| c.is_whitespace() || "\",;".contains(c));
    Some((key.trim(), value))
}

pub(crate) fn check_version(version: &str) -> Result<()> {
    if version.parse() == Ok(f64::from(VERSION)) {
        Ok(())
    } else {
        Err(Error::Version(excerpt(version)))
    }
}
