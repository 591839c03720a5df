//! The formats that are written.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::error::excerpt;
use crate::{Error, Result};

/// Formats that are not written, with their extensions. A program that opened such a file would
/// fail on our text.
const FOREIGN_FORMATS: &[(&str, &[&str])] = &[
    (
        "a spreadsheet",
        &["xlsx", "xlsm", "xlsb", "xls", "ods", "numbers"],
    ),
    ("a table with tabs", &["tsv"]),
    ("HDF5", &["h5", "hdf5", "hdf", "he5"]),
    ("NetCDF", &["nc"]),
    (
        "a Python pickle",
        &["pkl", "pickle", "joblib", "qu", "sobj"],
    ),
    ("a file of tensors", &["pt", "pth", "safetensors"]),
    (
        "a binary table",
        &["parquet", "feather", "arrow", "fits", "sqlite", "db"],
    ),
    ("Julia's data", &["jld", "jld2", "jls"]),
    ("R's data", &["rds", "rda", "rdata"]),
    ("Mathematica's binary data", &["mx", "wxf", "wdx"]),
    ("Matrix Market", &["mtx"]),
    ("the layout of Zauner.jl", &["f64"]),
    ("a notebook", &["nb", "ipynb", "mlx"]),
    (
        "source code",
        &["py", "jl", "r", "rs", "c", "cpp", "f90", "sage", "qasm"],
    ),
    (
        "a markup language",
        &["xml", "html", "htm", "yaml", "yml", "toml", "tex"],
    ),
    ("a document", &["pdf", "ps", "doc", "docx", "odt", "rtf"]),
    (
        "a picture",
        &[
            "png", "svg", "jpg", "jpeg", "gif", "tif", "tiff", "bmp", "webp", "eps",
        ],
    ),
    (
        "a compressed file or an archive",
        &["gz", "tgz", "bz2", "xz", "zst", "zip", "7z", "tar"],
    ),
];

/// A way to write a vector or a frame. Every one is also read.
///
/// ```
/// use sic_files::Format;
///
/// assert_eq!("matlab".parse::<Format>()?.extension(), "m");
/// assert_eq!(Format::from_path("fiducial.MAT"), Some(Format::Mat));
/// # Ok::<(), sic_files::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `#` header lines, then `real imaginary` on each line. In reading, also any text that is none
    /// of the others.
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
    /// MATLAB's binary format of version 5, with the variable `fiducial` or `frame`.
    Mat,
    /// NumPy's archive, with the array `fiducial` or `frame`.
    Npz,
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
        Self::Mat,
        Self::Npz,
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

    /// The format in which to write `path`: that of its extension, or `None` if that says nothing.
    ///
    /// ```
    /// use sic_files::Format;
    ///
    /// assert_eq!(Format::for_output("fiducial.npy")?, Some(Format::Npy));
    /// assert_eq!(Format::for_output("fiducial.19a")?, None);
    /// assert!(Format::for_output("fiducial.h5").is_err());
    /// # Ok::<(), sic_files::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the extension means a format that is not written.
    pub fn for_output(path: impl AsRef<Path>) -> Result<Option<Self>> {
        let extension = path.as_ref().extension().unwrap_or_default();
        let extension = extension.to_string_lossy().to_ascii_lowercase();
        if let Some(format) = Self::from_extension(&extension) {
            return Ok(Some(format));
        }
        let foreign = FOREIGN_FORMATS
            .iter()
            .find(|(_, extensions)| extensions.contains(&extension.as_str()));
        let Some((meaning, _)) = foreign else {
            return Ok(None);
        };
        let ours = Self::ALL
            .iter()
            .map(|format| format!(".{}", format.extension()));
        Err(Error::ForeignExtension {
            extension,
            meaning,
            known: Vec::from_iter(ours).join(", "),
        })
    }

    /// Whether the format has a place for a [`Header`](crate::Header).
    pub fn has_header(self) -> bool {
        matches!(
            self,
            Self::Text | Self::Json | Self::Matlab | Self::Mathematica | Self::Gp
        )
    }

    /// Whether the format holds its numbers as binary `f64`, and so no more digits than that.
    pub(crate) fn is_binary(self) -> bool {
        matches!(self, Self::Npy | Self::Mat | Self::Npz)
    }

    /// Whether [`Writer::array`](crate::Writer::array) writes it.
    pub fn holds_arrays(self) -> bool {
        self.is_binary() || matches!(self, Self::Text | Self::Json | Self::Csv)
    }

    fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|format| format.has_extension(extension))
    }

    fn has_extension(self, wanted: &str) -> bool {
        let (_, extensions) = self.names();
        extensions
            .iter()
            .any(|extension| extension.eq_ignore_ascii_case(wanted))
    }

    /// The name, and the extensions with the usual one first.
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
            Self::Mat => ("mat", &["mat"]),
            Self::Npz => ("npz", &["npz"]),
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

/// The one of `all` that has this name, in either case.
pub(crate) fn by_name<T: Copy>(all: &[T], name_of: fn(T) -> &'static str, name: &str) -> Result<T> {
    let known: Vec<&str> = all.iter().copied().map(name_of).collect();
    match known
        .iter()
        .position(|known| known.eq_ignore_ascii_case(name))
    {
        Some(place) => Ok(all[place]),
        None => Err(Error::UnknownFormat {
            name: excerpt(name),
            known: known.join(", "),
        }),
    }
}
