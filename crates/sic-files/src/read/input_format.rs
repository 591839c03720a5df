//! The layouts that a user can insist on.

use std::fmt;
use std::str::FromStr;

use crate::format::by_name;
use crate::{Error, Result};

/// How the numbers of a file make vectors. The syntax around the numbers is always recognised by
/// content.
///
/// ```
/// use sic_files::{Content, InputFormat, Reader};
///
/// let reader = Reader::new().input_format(InputFormat::Real);
/// let content = reader.read_bytes(b"0.6\n0.1\n0.3\n0.7\n")?.content;
/// assert!(matches!(content, Content::Fiducial(vector) if vector.dimension() == 4));
/// # Ok::<(), sic_files::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputFormat {
    /// One vector, entry after entry: complex numbers, or each real part followed by its imaginary
    /// part.
    Interleaved,
    /// One vector: all its real parts, then all its imaginary parts.
    Split,
    /// One vector of real entries.
    Real,
    /// Zauner.jl: the real parts of v₁, …, v_{d−1}, then their imaginary parts, with v₀ = 1 left
    /// out.
    Zauner,
    /// Game of Sloanes: a frame's real parts, vector after vector, then its imaginary parts.
    Sloanes,
    /// A frame with one vector in each row.
    FrameRows,
    /// A frame with one vector in each column.
    FrameColumns,
}

impl InputFormat {
    /// Every layout.
    pub const ALL: &'static [Self] = &[
        Self::Interleaved,
        Self::Split,
        Self::Real,
        Self::Zauner,
        Self::Sloanes,
        Self::FrameRows,
        Self::FrameColumns,
    ];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Interleaved => "interleaved",
            Self::Split => "split",
            Self::Real => "real",
            Self::Zauner => "zauner-jl",
            Self::Sloanes => "game-of-sloanes",
            Self::FrameRows => "frame-rows",
            Self::FrameColumns => "frame-columns",
        }
    }
}

/// Takes a layout's name in either case, and the short forms `zauner` and `sloanes`.
impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "zauner" => Ok(Self::Zauner),
            "sloanes" => Ok(Self::Sloanes),
            _ => by_name(Self::ALL, Self::name, name),
        }
    }
}

impl fmt::Display for InputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
