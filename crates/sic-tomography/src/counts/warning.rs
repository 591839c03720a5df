//! What is unusual about counts that were accepted.

use std::fmt;

/// Something about accepted counts that their owner should know. It is displayed as a sentence.
///
/// ```
/// use sic_tomography::{CountsReader, Sic, Warning};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let sic = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
/// let counts = CountsReader::new(&sic.into()).list(&[0.25, 0.25, 0.25, 0.0], &monitor)?;
/// assert_eq!(counts.warnings(), [Warning::FrequencySum(0.75)]);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// Some counts are negative, as error mitigation can leave them.
    Negative {
        /// How many outcomes have a negative count.
        outcomes: usize,
        /// The sum of those counts.
        sum: f64,
    },
    /// Some counts are not whole, and they are no frequencies either.
    Fractional,
    /// The numbers are taken as frequencies, but their sum is further from 1 than rounding usually
    /// leaves it.
    FrequencySum(f64),
    /// A 2 × 2 table was read as the four counts of a qubit, and could also be two pairs of an
    /// outcome and a count.
    CouldBePairs,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Negative { outcomes, sum } => write!(
                f,
                "negative counts at {outcomes} of the outcomes, {sum} in all: \
                 the linear estimate and the means use them as they are, \
                 and the likelihood and the error bars take them as 0"
            ),
            Self::Fractional => f.write_str(
                "the counts are not whole numbers: their sum is taken as the shots, \
                 and the error bars leave out any noise that mitigation added",
            ),
            Self::FrequencySum(sum) => {
                write!(f, "the frequencies sum to {sum}, and were divided by that")
            }
            Self::CouldBePairs => f.write_str(
                "the 2 by 2 table is read as four counts; \
                 if it holds two outcomes and their counts, state the format of the keys",
            ),
        }
    }
}
