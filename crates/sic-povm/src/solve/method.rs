//! Search or construction.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// How to find a fiducial.
///
/// ```
/// use sic_povm::Method;
///
/// assert_eq!("stark".parse::<Method>()?, Method::Stark);
/// assert_eq!(Method::default().to_string(), "auto");
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The construction above d = 50, and the search up to there. In the Fibonacci-Lucas family the
    /// construction begins at d = 5779. Outside it, a seed other than 0, a shard, or the run folder
    /// of a search means the search.
    #[default]
    Auto,
    /// Minimise the potential from random starts.
    Search,
    /// Construct a fiducial from values of the double sine function, in any dimension from 4 on.
    Stark,
}

impl Method {
    fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Search => "search",
            Self::Stark => "stark",
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        for method in [Self::Auto, Self::Search, Self::Stark] {
            if method.name() == text {
                return Ok(method);
            }
        }
        Err(Error::Unsuitable(format!(
            "`{text}` is no method: choose auto, search or stark"
        )))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
