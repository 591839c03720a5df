//! The construction from end to end, and its search for the precision.

#[cfg(test)]
mod tests;

use sic_precision::{Complex, Precision};
use weyl_heisenberg::{Fiducial, Monitor};

use crate::flip::Precisions;
use crate::general::General;
use crate::member::Member;
use crate::precision::{Attempt, with_enough_bits};
use crate::shortcut::Shortcut;
use crate::{Error, Estimate, MAX_DIGITS, Result, finish};

/// The precision of the ghost is raised to at most this many times the first guess.
const MOST_GROWTH: usize = 5;

/// A Fibonacci-Lucas fiducial to be built from values of the double sine, with no search.
///
/// That the method works rests on conjectures, and it checks only one row of overlaps: verify the result.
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
    /// The construction in a dimension of the family, with a result in `f64` whose error is below 10⁻⁹.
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
        construction.estimate().check().map(|()| construction)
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
    pub fn estimate(&self) -> Estimate {
        Estimate::of(&self.member, self.shortcut, self.digits)
    }

    /// Builds a unit vector ψ with Aψ = ψ, where A is [`Clifford::fibonacci`](weyl_heisenberg::Clifford::fibonacci).
    ///
    /// It uses rayon's current pool. The vector does not depend on the number of threads or on checkpoints, and
    /// more digits give the same vector.
    ///
    /// # Errors
    ///
    /// At once, if the options pass a limit. Later, if the monitor stops the work, if a checkpoint is damaged or
    /// foreign, or if the method fails.
    pub fn run(&self, monitor: &Monitor) -> Result<Fiducial> {
        if let Some(digits) = self
            .digits
            .filter(|digits| !(1..=MAX_DIGITS).contains(digits))
        {
            return Err(Error::Digits { digits });
        }
        self.estimate().check()?;
        self.run_from(self.expected_bits(), monitor)
    }

    /// The bits that recognition needs: those of a trace and of its flip, which are polynomial in d.
    fn expected_bits(&self) -> usize {
        let size = (self.member.d as f64).log2();
        (if self.shortcut {
            100.0 + 6.5 * size
        } else {
            150.0 + 12.5 * size
        }) as usize
    }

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
