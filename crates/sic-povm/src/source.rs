//! The ways to say which SIC is meant.
//!
//! The Python package takes a dimension, a label, a name or numbers wherever it takes a SIC. This
//! is for that package and the command, and is no part of the promised interface.

use std::str::FromStr;

use ndarray::{Array2, Array3};
use num_complex::Complex64;
use sic_files::Content;
use sic_stark::Label;
use sic_tomography::{MAX_LISTED_DIMENSION, MAX_NAIMARK_DIMENSION};
use weyl_heisenberg::{Monitor, NamedSic};

use crate::limits::check_digits;
use crate::measurement::{MAX_MEASUREMENT_DIMENSION, Measurement};
use crate::named::named;
use crate::solve::{Solver, fiducial};
use crate::{Error, Result};

/// A SIC as a user asks for it. Its dimension is known at once, so what is too large is refused
/// before anything is built.
///
/// ```
/// use sic_povm::{Monitor, Source};
///
/// let monitor = Monitor::new();
/// assert_eq!("hesse".parse::<Source>()?.vectors(&monitor)?.dim(), (9, 3));
/// assert_eq!(Source::Dimension(6).effects(&monitor)?.dim(), (36, 6, 6));
/// assert!(Source::Dimension(1000).effects(&monitor).is_err());
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Source {
    /// The [`fiducial`] of a dimension.
    Dimension(usize),
    /// The vector that a label stands for.
    Label(Label),
    /// A SIC that has a name.
    Name(NamedSic),
    /// The user's own numbers, which may be no SIC.
    Content(Content),
}

impl Source {
    /// The dimension d.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Dimension(dimension) => *dimension,
            Self::Label(label) => label.dimension() as usize,
            Self::Name(name) => name.dimension(),
            Self::Content(content) => content.dimension(),
        }
    }

    /// The numbers. The user's own come back as they are. Others are computed and verified, with a
    /// proof to `digits`.
    pub fn content(self, digits: Option<usize>, monitor: &Monitor) -> Result<Content> {
        if let Some(digits) = digits {
            check_digits(digits)?;
        }
        let dimension = self.dimension();
        let solution = match self {
            Self::Content(content) => return Ok(content),
            Self::Name(name) => return Ok(named(name, false, digits, monitor)?.content),
            Self::Dimension(_) => fiducial(dimension, digits, monitor)?,
            Self::Label(label) => {
                let mut solver = Solver::new(dimension).orbit(label);
                if let Some(digits) = digits {
                    solver = solver.digits(digits);
                }
                solver.solve(monitor)?
            }
        };
        Ok(Content::Fiducial(solution.into_fiducial()))
    }

    /// The measurement, once the SIC is verified.
    pub fn measurement(self, monitor: &Monitor) -> Result<Measurement> {
        let what = "a measurement's dimension";
        self.measurement_within(what, MAX_MEASUREMENT_DIMENSION, monitor)
    }

    /// The d² unit vectors, one a row, in the order of the [measurement's](Measurement) outcomes.
    pub fn vectors(self, monitor: &Monitor) -> Result<Array2<Complex64>> {
        let what = "the dimension for an array of all vectors";
        let measurement = self.measurement_within(what, MAX_LISTED_DIMENSION, monitor)?;
        Ok(measurement.sic().vectors(monitor)?)
    }

    /// The d² effects, indexed by outcome, row and column. They sum to the identity.
    pub fn effects(self, monitor: &Monitor) -> Result<Array3<Complex64>> {
        let what = "the dimension for an array of all effects";
        let measurement = self.measurement_within(what, MAX_NAIMARK_DIMENSION, monitor)?;
        Ok(measurement.sic().effects(monitor)?)
    }

    /// The [Naimark unitary](sic_tomography::Sic::naimark).
    pub fn naimark(self, monitor: &Monitor) -> Result<Array2<Complex64>> {
        let what = "the dimension for a Naimark unitary";
        let measurement = self.measurement_within(what, MAX_NAIMARK_DIMENSION, monitor)?;
        Ok(measurement.sic().naimark(monitor)?)
    }

    /// The measurement, unless the dimension is above `most`. The error calls it `what`.
    fn measurement_within(
        self,
        what: &'static str,
        most: usize,
        monitor: &Monitor,
    ) -> Result<Measurement> {
        Error::unless_within(what, self.dimension() as u64, 1, most as u64)?;
        Measurement::from_content(self.content(None, monitor)?, monitor)
    }
}

/// Takes a name such as `hesse`, or a label such as `35.2.1`.
impl FromStr for Source {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(name) = NamedSic::from_name(text) {
            return Ok(Self::Name(name));
        }
        if let Ok(label) = text.parse() {
            return Ok(Self::Label(label));
        }
        let names: Vec<_> = NamedSic::ALL.iter().map(|name| name.name()).collect();
        Err(Error::Unsuitable(format!(
            "`{text}` is neither a label such as 35.2.1 nor the name of a SIC: {}",
            names.join(", ")
        )))
    }
}

/// The [Naimark unitary](sic_tomography::Sic::naimark) of a fiducial, a frame or an exact solution,
/// once it is verified to be a SIC.
///
/// A dimension above [`MAX_NAIMARK_DIMENSION`] is refused before any work.
///
/// ```
/// use sic_povm::{Content, Monitor};
///
/// let content = Content::Fiducial(sic_povm::solve(4)?.into_fiducial());
/// assert_eq!(sic_povm::naimark(content, &Monitor::new())?.dim(), (16, 16));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[doc(hidden)]
pub fn naimark(content: Content, monitor: &Monitor) -> Result<Array2<Complex64>> {
    Source::Content(content).naimark(monitor)
}
