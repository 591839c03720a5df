//! The steps from options to a solution: refuse what is past a limit, find a vector, refine it if
//! digits are asked for, and verify it.

use sic_files::Header;
use weyl_heisenberg::Monitor;

use super::method::Method;
use super::options::Solver;
use super::route::Route;
use super::shared::{self, SEARCH_DIGITS};
use crate::Result;
use crate::limits::{check_digits, check_dimension, check_refinement};
use crate::refine::refined;
use crate::solution::Solution;

/// Finds a SIC fiducial in this dimension, and checks every overlap.
///
/// Above d = 50 and outside the Fibonacci-Lucas family, the vector is that of the first of the
/// [`orbits`](crate::orbits()). [`info`](crate::info()) tells how long that takes, and a [`Solver`]
/// takes a [`Monitor`] that can stop it.
///
/// ```
/// let solution = sic_povm::solve(128)?;
/// assert!(solution.report().digits >= 11);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn solve(dimension: usize) -> Result<Solution> {
    Solver::new(dimension).solve(&Monitor::new())
}

impl Solver {
    /// Finds a fiducial and verifies it.
    ///
    /// Its error is below 1e-11, or below 1e-9 from the family's construction and from any above
    /// d = 4096.
    pub fn solve(&self, monitor: &Monitor) -> Result<Solution> {
        match self.checked_route()? {
            Route::Search => self.search(monitor),
            Route::Family => self.construct_member(monitor),
            Route::Fibonacci(multiplet) => self.construct_orbit(&multiplet, None, monitor),
            Route::Orbit(multiplet, label) => {
                self.construct_orbit(&multiplet, Some(label), monitor)
            }
        }
    }

    /// The method that [`solve`](Self::solve) will use, which is never `Auto`, or what is wrong
    /// with the options.
    ///
    /// ```
    /// use sic_povm::{Method, Solver};
    ///
    /// assert_eq!(Solver::new(100).chosen_method()?, Method::Stark);
    /// assert_eq!(Solver::new(100).seed(1).chosen_method()?, Method::Search);
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    pub fn chosen_method(&self) -> Result<Method> {
        self.checked_route().map(Route::method)
    }

    /// The way that the options lead, unless some step of it is past a limit.
    fn checked_route(&self) -> Result<Route> {
        check_dimension(self.dimension as u64)?;
        if let Some(digits) = self.digits {
            check_digits(digits)?;
        }
        let route = self.route()?;
        if let Some(multiplet) = route.multiplet() {
            multiplet.cost().check()?;
        }
        // The family's construction has limits of its own for the digits.
        if let Some(digits) = self.digits
            && !matches!(route, Route::Family)
        {
            check_refinement(self.dimension, digits)?;
        }
        // Without digits the check is in `f64`, where the verifier sets the dimension no limit.
        let proven_entries = match self.digits {
            Some(_) => self.dimension,
            None => 0,
        };
        self.verifier().check_limits(proven_entries)?;
        Ok(route)
    }

    fn search(&self, monitor: &Monitor) -> Result<Solution> {
        let found = shared::search(self.dimension, self.symmetry, self.seed, &self.run, monitor)?;
        let fiducial = match self.digits {
            Some(digits) => refined(&found.fiducial, digits, found.operator, monitor)?,
            None => found.fiducial,
        };

        let mut header = Header::default();
        header.method = Some(Method::Search.to_string());
        header.symmetry = found.symmetry;
        header.seed = Some(self.seed);
        let mut verifier = self.verifier();
        if let Some(operator) = found.operator {
            verifier = verifier.symmetry(operator);
        }
        let digits = self.digits.unwrap_or(SEARCH_DIGITS);
        Solution::verified(fiducial, header, &verifier, digits, monitor)
    }
}
