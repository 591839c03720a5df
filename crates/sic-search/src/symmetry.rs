//! The choice of a symmetry, as a person gives it.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// The symmetry to impose on a search. It reads and prints as `auto`, `fibonacci`, `zauner`, `fa`,
/// `none` or `a,b,c,d`.
///
/// ```
/// use sic_search::Symmetry;
///
/// assert_eq!("0,-1,1,3".parse::<Symmetry>()?, Symmetry::Matrix([0, -1, 1, 3]));
/// assert_eq!(Symmetry::Zauner.to_string(), "zauner");
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symmetry {
    /// The largest that the dimension is expected to have, then smaller ones down to Zauner's.
    #[default]
    Auto,
    /// The antiunitary F_f = `[[0, 1], [1, 1]]`, for d = 4, 8, 19, 48, 124, …
    Fibonacci,
    /// Zauner's F_z = `[[0, −1], [1, −1]]`, of order 3.
    Zauner,
    /// The other matrix of order 3, F_a, for d ≡ 3 (mod 9).
    Fa,
    /// No symmetry: the whole space.
    None,
    /// The matrix `[[a, b], [c, d]]`, with determinant ±1 modulo the dimension.
    ///
    /// In an even dimension it is lifted, unless its determinant is already ±1 modulo twice the
    /// dimension.
    Matrix([i64; 4]),
}

impl FromStr for Symmetry {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = [
            Self::Auto,
            Self::Fibonacci,
            Self::Zauner,
            Self::Fa,
            Self::None,
        ];
        let name = named
            .into_iter()
            .find(|name| name.to_string().eq_ignore_ascii_case(text.trim()));
        name.or_else(|| parse_entries(text).map(Self::Matrix))
            .ok_or_else(|| Error::UnknownSymmetry(text.to_owned()))
    }
}

/// Four integers with commas between them.
fn parse_entries(text: &str) -> Option<[i64; 4]> {
    let entries: Option<Vec<i64>> = text
        .split(',')
        .map(|entry| entry.trim().parse().ok())
        .collect();
    entries?.try_into().ok()
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => f.pad("auto"),
            Self::Fibonacci => f.pad("fibonacci"),
            Self::Zauner => f.pad("zauner"),
            Self::Fa => f.pad("fa"),
            Self::None => f.pad("none"),
            Self::Matrix([a, b, c, d]) => f.pad(&format!("{a},{b},{c},{d}")),
        }
    }
}
