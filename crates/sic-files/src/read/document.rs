//! What reading gives.

use sic_exact::{ExactMultiplet, Solution};
use weyl_heisenberg::{Fiducial, Frame};

use crate::header::Shape;
use crate::{Format, Header, Result};

/// What a file holds, and how it was read.
///
/// ```
/// use sic_files::{Format, Reader};
///
/// let document = Reader::new().read_bytes(b"r,theta\n0.6,0\n0.8,1.5\n")?;
/// assert_eq!(document.format, Format::Csv);
/// assert_eq!(document.reading.unwrap(), "read as moduli and angles in radians");
/// # Ok::<(), sic_files::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The numbers.
    pub content: Content,
    /// What the file claims about them. It is empty unless the file is ours.
    pub header: Header,
    /// The format that was recognised. A spreadsheet counts as CSV, and a gzip archive as what is
    /// in it.
    pub format: Format,
    /// Where the file could be read in several ways: which was taken and why, in words to show to
    /// the user.
    pub reading: Option<String>,
}

/// The things that a file can hold, as written: not normalised, and not known to be a SIC.
///
/// ```
/// use sic_files::{Content, Reader};
///
/// let tetrahedron = b"x,y,z\n1,1,1\n1,-1,-1\n-1,1,-1\n-1,-1,1\n";
/// let content = Reader::new().read_bytes(tetrahedron)?.content;
/// assert!(matches!(content, Content::Frame(frame) if frame.vectors().len() == 4));
/// # Ok::<(), sic_files::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// One vector.
    Fiducial(Fiducial),
    /// A list of vectors.
    Frame(Frame),
    /// An exact fiducial, which reading does not prove.
    Exact(Box<Solution>),
    /// The exact overlaps of several fiducials, which reading does not prove.
    Multiplet(Box<ExactMultiplet>),
}

impl Content {
    /// The dimension d of its vectors.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Fiducial(fiducial) => fiducial.dimension(),
            Self::Frame(frame) => frame.dimension(),
            Self::Exact(solution) => solution.dimension(),
            Self::Multiplet(multiplet) => multiplet.dimension(),
        }
    }

    /// What a text holds, if it is meant to be in one of the exact formats.
    pub(super) fn exact(text: &str) -> Result<Option<Self>> {
        if Solution::recognises(text.as_bytes()) {
            return Ok(Some(Self::Exact(Box::new(Solution::from_json(text)?))));
        }
        if ExactMultiplet::recognises(text.as_bytes()) {
            let multiplet = ExactMultiplet::from_json(text)?;
            return Ok(Some(Self::Multiplet(Box::new(multiplet))));
        }
        Ok(None)
    }

    pub(super) fn of(shape: Shape, mut vectors: Vec<Fiducial>) -> Result<Self> {
        match vectors.pop_if(|_| shape.vectors.is_none()) {
            Some(fiducial) => Ok(Self::Fiducial(fiducial)),
            None => Ok(Self::Frame(Frame::new(vectors)?)),
        }
    }
}
