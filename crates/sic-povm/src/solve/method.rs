//! Search or construction, and which is the cheaper.

use std::fmt;
use std::str::FromStr;

use sic_search::Symmetry;
use sic_stark::Estimate;

use crate::{Error, Result};

/// Estimates closer than this are a tie, which goes to the search, since only that honours a seed.
const TIE_SECONDS: f64 = 0.1;

/// The rough time of a Fibonacci search on one core, fitted to d = 844 and 2208, which have 42 and 96 unknowns.
fn search_seconds(unknowns: u64) -> f64 {
    2e-4 * (unknowns as f64 / 10.0).exp()
}

/// How to find a fiducial.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The cheaper of the two: the construction from d = 5779 on in the Fibonacci-Lucas family, and otherwise the search.
    #[default]
    Auto,
    /// Minimise the potential from random starts.
    Search,
    /// Construct a Fibonacci-Lucas fiducial from values of the double sine function.
    Stark,
}

impl Method {
    /// `Search` or `Stark`.
    pub(crate) fn resolve(self, dimension: u64, symmetry: Symmetry) -> Result<Self> {
        let fibonacci = matches!(symmetry, Symmetry::Auto | Symmetry::Fibonacci);
        match self {
            Self::Stark if !fibonacci => Err(Error::Unsuitable(format!(
                "the construction gives the Fibonacci symmetry, not `{symmetry}`"
            ))),
            // Outside the family this is refused, with the nearest members.
            Self::Stark => {
                Ok(sic_search::candidates(dimension, Symmetry::Fibonacci).map(|_| self)?)
            }
            Self::Auto if fibonacci && fib_lucas::dimension_index(dimension).is_some() => {
                let unknowns = sic_search::candidates(dimension, Symmetry::Fibonacci)?[0]
                    .unknowns()
                    .get();
                let saving = search_seconds(unknowns) - Estimate::new(dimension)?.seconds;
                Ok(if saving > TIE_SECONDS {
                    Self::Stark
                } else {
                    Self::Search
                })
            }
            Self::Auto | Self::Search => Ok(Self::Search),
        }
    }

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
        let known = [Self::Auto, Self::Search, Self::Stark]
            .into_iter()
            .find(|method| method.name() == text);
        known.ok_or_else(|| {
            Error::Unsuitable(format!(
                "`{text}` is no method: choose auto, search or stark"
            ))
        })
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
