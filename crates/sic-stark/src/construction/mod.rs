//! The construction for the Fibonacci-Lucas family from end to end, and its search for the
//! precision.
//!
//! Replacing √5 by −√5 turns a SIC of the family into a *ghost*, whose overlaps have a closed form
//! (Appleby, Flammia and Kopp, arXiv:2501.03970). The construction goes the other way:
//!
//! 1. [`member`](crate::member) factors d, and finds a basis in which the symmetry is nearly
//!    diagonal.
//! 2. [`ghost`](crate::ghost) computes the ghost there, from values of the double sine.
//! 3. [`general`](crate::general), or [`shortcut`](crate::shortcut) for odd k, arranges its entries
//!    as the conjugates of a few [`sources`](crate::sources) under the [`galois`](crate::galois)
//!    group.
//! 4. The [`flip`](crate::flip) replaces √5 by −√5 in those, which gives the entries of a fiducial.
//! 5. [`finish`] changes the basis, and checks one row of overlaps.

mod cost;
#[cfg(test)]
mod tests;

use sic_precision::{Complex, Precision};
use weyl_heisenberg::{Fiducial, Monitor};

use crate::flip::Precisions;
use crate::general::General;
use crate::member::Member;
use crate::precision::{Attempt, check_digits, with_enough_bits};
use crate::shortcut::Shortcut;
use crate::{Estimate, Result, finish};

/// The precision of the ghost is raised to at most this many times the first guess.
const MOST_GROWTH: usize = 5;

/// A first guess of the bits that recognition needs: those of a trace and of its flip. Both are
/// polynomial in d, so the bits are linear in log₂ d.
///
/// The coefficients are fitted to the members of the family, and no bound is proven. Too low a
/// guess costs only another attempt. Checkpoints carry the bits in their names, so a change here
/// makes a resumed run start afresh.
struct FirstGuess {
    base_bits: f64,
    bits_per_doubling: f64,
}

const SHORTCUT_GUESS: FirstGuess = FirstGuess {
    base_bits: 100.0,
    bits_per_doubling: 6.5,
};
const GENERAL_GUESS: FirstGuess = FirstGuess {
    base_bits: 150.0,
    bits_per_doubling: 12.5,
};

/// A Fibonacci-Lucas fiducial to be built from values of the double sine, with no search.
///
/// That the method works rests on conjectures, and it checks only one row of overlaps: verify the
/// result.
///
/// ```
/// use sic_stark::Construction;
/// use weyl_heisenberg::Monitor;
///
/// let fiducial = Construction::new(124)?.digits(50).run(&Monitor::new())?;
/// assert_eq!(fiducial.dimension(), 124);
/// assert!(fiducial.written_digits() >= 50);
/// # Ok::<(), sic_stark::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Construction {
    member: Member,
    shortcut: bool,
    digits: Option<usize>,
}

impl Construction {
    /// The construction in a dimension of the family, with a result in `f64` whose error is below
    /// 10⁻⁹.
    ///
    /// # Errors
    ///
    /// At once, if the dimension is not in the family or its [`Estimate`] is not accepted.
    pub fn new(dimension: usize) -> Result<Self> {
        let member = Member::new(dimension as u64)?;
        let construction = Self {
            member,
            shortcut: member.has_shortcut(),
            digits: None,
        };
        construction.estimate().check()?;
        Ok(construction)
    }

    /// Asks for exact decimals with an error below 10^−`digits`.
    #[must_use]
    pub fn digits(self, digits: usize) -> Self {
        Self {
            digits: Some(digits),
            ..self
        }
    }

    /// Takes the general path even for odd k. It is slower, and serves as a test of the shortcut.
    #[must_use]
    pub fn without_shortcut(self) -> Self {
        Self {
            shortcut: false,
            ..self
        }
    }

    /// The cost with these options.
    ///
    /// ```
    /// let construction = sic_stark::Construction::new(5779)?;
    /// assert_eq!(construction.estimate().group_order, 214);
    /// assert!(construction.digits(1000).estimate().bytes > construction.estimate().bytes);
    /// # Ok::<(), sic_stark::Error>(())
    /// ```
    pub fn estimate(&self) -> Estimate {
        Estimate::of(&self.member, self.shortcut, self.digits)
    }

    /// Builds a unit vector ψ with Aψ = ψ, where A is
    /// [`Clifford::fibonacci`](weyl_heisenberg::Clifford::fibonacci).
    ///
    /// It uses rayon's current pool. The vector does not depend on the number of threads or on
    /// checkpoints, and more digits give the same vector.
    ///
    /// # Errors
    ///
    /// At once, if the options pass a limit. Later, if the monitor stops the work, if a checkpoint
    /// is damaged or foreign, or if the method fails.
    pub fn run(&self, monitor: &Monitor) -> Result<Fiducial> {
        if let Some(digits) = self.digits {
            check_digits(digits)?;
        }
        self.estimate().check()?;
        self.run_from(self.expected_bits(), monitor)
    }

    fn expected_bits(&self) -> usize {
        let guess = if self.shortcut {
            SHORTCUT_GUESS
        } else {
            GENERAL_GUESS
        };
        let doublings = (self.member.d as f64).log2();
        (guess.base_bits + guess.bits_per_doubling * doublings) as usize
    }

    /// Attempts with `first` bits for the ghost, and then with more.
    fn run_from(&self, first: usize, monitor: &Monitor) -> Result<Fiducial> {
        with_enough_bits(first, MOST_GROWTH * first, |bits| {
            monitor
                .interruptible(|| self.attempt(bits, monitor))?
                .map(Attempt::Done)
        })
    }

    fn attempt(&self, bits: usize, monitor: &Monitor) -> Result<Fiducial> {
        let member = &self.member;
        let flipped = finish::precision(member, self.digits)?;
        let precisions = Precisions::golden(Precision::bits(bits)?, flipped);
        let entry: Box<dyn Fn(u64) -> Complex + Sync> = if self.shortcut {
            let shortcut = Shortcut::new(member, precisions, monitor)?;
            Box::new(move |n| shortcut.entry(n))
        } else {
            let general = General::new(member, precisions, monitor)?;
            Box::new(move |n| general.entry(n))
        };
        match self.digits {
            None => finish::in_doubles(member, &entry, monitor),
            Some(digits) => finish::in_decimals(member, &entry, digits, monitor),
        }
    }
}
