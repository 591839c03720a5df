//! Which way a request goes: a search, the family's construction, or the general one.
//!
//! A label means the general construction, and a method that is named is followed. Otherwise a
//! member of the Fibonacci-Lucas family goes the way that is estimated to be quicker. Any other
//! dimension is searched if it is small or the options suit only a search, and constructed if not.

use sic_search::Symmetry;
use sic_stark::{Estimate, Label, MAX_PREDICTED_DIMENSION, Multiplet, multiplets};
use zd_matrix::CanonicalType;

use super::method::Method;
use super::options::Solver;
use crate::{Error, Result};

/// Up to this dimension the default is the search, whose vectors people may have measured with.
const LAST_SEARCHED_DIMENSION: u64 = 50;

/// Estimates closer than this are a tie, which goes to the search, since only that honours a seed.
const TIE_SECONDS: f64 = 0.1;

/// The rough time on one core of a search with no unknowns. With [`UNKNOWNS_PER_FACTOR`], it is
/// fitted to d = 844 and 2208, which have 42 and 96 unknowns.
const SEARCH_SECONDS: f64 = 2e-4;

/// So many more unknowns make a search take e times as long.
const UNKNOWNS_PER_FACTOR: f64 = 10.0;

/// The task in the run folder of either construction begins with this.
pub(super) const CONSTRUCT: &str = "construct";

/// A way to a fiducial.
#[derive(Clone, Copy, Debug)]
pub(super) enum Route {
    /// Trials from random starts.
    Search,
    /// The quick construction of the Fibonacci-Lucas family.
    Family,
    /// The general construction, for a member of the family that the quick one does not reach.
    Fibonacci(Multiplet),
    /// The general construction of one Clifford orbit.
    Orbit(Multiplet, Label),
}

impl Route {
    pub(super) fn method(self) -> Method {
        match self {
            Self::Search => Method::Search,
            _ => Method::Stark,
        }
    }

    /// The multiplet that the general construction would build.
    pub(super) fn multiplet(self) -> Option<Multiplet> {
        match self {
            Self::Fibonacci(multiplet) | Self::Orbit(multiplet, _) => Some(multiplet),
            Self::Search | Self::Family => None,
        }
    }
}

impl Solver {
    /// The way that the options lead. It may still be past a limit.
    pub(super) fn route(&self) -> Result<Route> {
        if let Some(label) = self.orbit {
            return self.route_to(label);
        }
        let constructs = match self.method {
            Method::Search => false,
            Method::Stark => true,
            Method::Auto => self.constructs_by_default()?,
        };
        if constructs {
            self.construction()
        } else {
            Ok(Route::Search)
        }
    }

    /// The method that `Auto` stands for.
    pub(crate) fn default_method(&self) -> Result<Method> {
        if self.constructs_by_default()? {
            Ok(Method::Stark)
        } else {
            Ok(Method::Search)
        }
    }

    /// The way to the vector of a label, unless another option rules that out.
    fn route_to(&self, label: Label) -> Result<Route> {
        if self.method == Method::Search {
            return Err(Error::Unsuitable(
                "a search cannot aim at an orbit: leave out the method".to_owned(),
            ));
        }
        let multiplet = label.multiplet_in(self.dimension as u64)?;
        if !has_symmetry(&multiplet, self.symmetry)? {
            return Err(Error::Unsuitable(format!(
                "the orbit {label} is of type {}, so `{}` does not fix its vector",
                multiplet.canonical_type(),
                self.symmetry
            )));
        }
        Ok(Route::Orbit(multiplet, label))
    }

    fn constructs_by_default(&self) -> Result<bool> {
        let d = self.dimension as u64;
        if fib_lucas::dimension_index(d).is_some() {
            if !matches!(self.symmetry, Symmetry::Auto | Symmetry::Fibonacci) {
                return Ok(false);
            }
            let saved_seconds = search_seconds(d)? - Estimate::new(d)?.seconds;
            return Ok(saved_seconds > TIE_SECONDS);
        }
        let suits_symmetry = matches!(
            self.symmetry,
            Symmetry::Auto | Symmetry::Zauner | Symmetry::Fa
        );
        // A seed and a shard mean a search, and a folder goes on as it was begun.
        let suits_run = match self.run.begun_task() {
            Some(task) => task.starts_with(CONSTRUCT),
            None => !self.run.is_placed(),
        };
        Ok(d > LAST_SEARCHED_DIMENSION && suits_symmetry && self.seed == 0 && suits_run)
    }

    /// Which construction gives the symmetry that is asked for.
    fn construction(&self) -> Result<Route> {
        let d = self.dimension as u64;
        let is_member = fib_lucas::dimension_index(d).is_some();
        if self.symmetry == Symmetry::Fibonacci || (self.symmetry == Symmetry::Auto && is_member) {
            // Outside the family this is refused, with the nearest members.
            sic_search::candidates(d, Symmetry::Fibonacci)?;
            // Past the predictions there is no general construction to stand in.
            let takes_family = d > MAX_PREDICTED_DIMENSION || Estimate::new(d)?.accepted;
            if takes_family {
                return Ok(Route::Family);
            }
            return Ok(Route::Fibonacci(multiplets(d)?[0]));
        }
        let multiplet = self.multiplets()?[0];
        let label = multiplet.labels().next().expect("an order has a class");
        Ok(Route::Orbit(multiplet, label))
    }

    /// The multiplets that have the symmetry asked for, the cheapest first. There is at least one.
    pub(super) fn multiplets(&self) -> Result<Vec<Multiplet>> {
        let mut fitting = Vec::new();
        for multiplet in multiplets(self.dimension as u64)? {
            if has_symmetry(&multiplet, self.symmetry)? {
                fitting.push(multiplet);
            }
        }
        if fitting.is_empty() {
            return Err(Error::Unsuitable(format!(
                "no orbit in dimension {} has the symmetry `{}`, which needs d = 3 modulo 9",
                self.dimension, self.symmetry
            )));
        }
        Ok(fitting)
    }
}

/// Whether the vectors that a multiplet's labels stand for have this symmetry.
fn has_symmetry(multiplet: &Multiplet, symmetry: Symmetry) -> Result<bool> {
    match symmetry {
        Symmetry::Auto => Ok(true),
        Symmetry::Zauner | Symmetry::Fa => Ok(symmetry == standard_symmetry(multiplet)),
        other => Err(Error::Unsuitable(format!(
            "a constructed orbit comes with the symmetry zauner or fa, not `{other}`"
        ))),
    }
}

/// The name of [`Multiplet::standard_symmetry`].
pub(super) fn standard_symmetry(multiplet: &Multiplet) -> Symmetry {
    match multiplet.canonical_type() {
        CanonicalType::A => Symmetry::Fa,
        _ => Symmetry::Zauner,
    }
}

/// The rough time on one core of a search with the first symmetry, where that is the default.
pub(crate) fn search_seconds(dimension: u64) -> Result<f64> {
    let candidates = sic_search::candidates(dimension, Symmetry::Auto)?;
    let unknowns = candidates.first().map_or(0, |first| first.unknowns().get());
    Ok(SEARCH_SECONDS * (unknowns as f64 / UNKNOWNS_PER_FACTOR).exp())
}
