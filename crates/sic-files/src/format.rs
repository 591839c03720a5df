//! The formats that are written.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::{Error, Result};

/// A way to write a vector or a frame. Every one is also read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `#` header lines, then `real imaginary` on each line. In reading, also any text that is none of the others.
    #[default]
    Text,
    /// A JSON object, with the numbers as strings.
    Json,
    /// The columns `index,real,imag`.
    Csv,
    /// NumPy's binary format, as `complex128`.
    Npy,
    /// Lines like `+.19e0-.52e-1i`, as Scott and Grassl publish them.
    ScottGrassl,
    /// A MATLAB or Octave script.
    Matlab,
    /// A Mathematica script, with precision marks.
    Mathematica,
    /// A PARI/GP script.
    Gp,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Text,
        Self::Json,
        Self::Csv,
        Self::Npy,
        Self::ScottGrassl,
        Self::Matlab,
        Self::Mathematica,
        Self::Gp,
    ];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        self.names().1[0]
    }

    /// The format that the extension of `path` stands for, if any.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Self::from_extension(path.as_ref().extension()?.to_str()?)
    }

    fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| {
            format
                .names()
                .1
                .iter()
                .any(|e| e.eq_ignore_ascii_case(extension))
        })
    }

    fn names(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Text => ("text", &["txt", "dat"]),
            Self::Json => ("json", &["json"]),
            Self::Csv => ("csv", &["csv"]),
            Self::Npy => ("npy", &["npy"]),
            Self::ScottGrassl => ("scott-grassl", &["sg"]),
            Self::Matlab => ("matlab", &["m"]),
            Self::Mathematica => ("mathematica", &["wl", "wls"]),
            Self::Gp => ("gp", &["gp"]),
        }
    }
}

/// Takes a format's name or one of its extensions, in either case.
impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::from_extension(name).map_or_else(|| by_name(Self::ALL, Self::name, name), Ok)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

pub(crate) fn by_name<T: Copy>(all: &[T], name_of: fn(T) -> &'static str, name: &str) -> Result<T> {
    all.iter()
        .copied()
        .find(|&item| name_of(item).eq_ignore_ascii_case(name))
        .ok_or_else(|| Error::UnknownFormat {
            name: crate::error::excerpt(name),
            known: all
                .iter()
                .map(|&item| name_of(item))
                .collect::<Vec<_>>()
                .join(", "),
        })
}
