//! Normal elements: those whose conjugates are a basis of the field, which is when their DFT has no
//! zero.
//!
//! The DFT of a sum is the sum of the DFTs, so a sum mostly vanishes only where all its terms do.
//! The numbers are taken from the smallest up, and each is added if that leaves fewer zeros.

use weyl_heisenberg::Monitor;

use super::number::Conjugates;
use crate::Result;
use crate::flip::Fourier;
use crate::groups::cyclic_product;

/// Sizes are compared in whole bits, which keeps rounding from deciding between conjugates. This
/// offset keeps powers of two off the boundary.
const SIZE_OFFSET: f64 = 0.1;

/// A term of a DFT counts as zero unless it passes the error by so many bits.
const MARGIN_BITS: f64 = 24.0;

/// A normal sum of some of these numbers, with as few of the large ones as will do.
pub(super) fn find(numbers: &[Conjugates], monitor: &Monitor) -> Result<Option<Conjugates>> {
    let mut sorted: Vec<&Conjugates> = numbers.iter().collect();
    sorted.sort_by_key(|number| (number.accuracy.size + SIZE_OFFSET).floor() as i64);
    let group = cyclic_product(&[numbers[0].len()]);
    let fourier = Fourier::new(&group, numbers[0].values[0].precision(), monitor)?;
    let mut sum = sorted[0].clone();
    let mut missing = zeros(&fourier, &sum)?;
    for &number in &sorted[1..] {
        if missing == 0 {
            break;
        }
        let candidate = sum.plus(number);
        let left = zeros(&fourier, &candidate)?;
        if left < missing {
            sum = candidate;
            missing = left;
        }
    }
    Ok((missing == 0).then_some(sum))
}

/// The number of zeros in the DFT of the conjugates.
fn zeros(fourier: &Fourier, number: &Conjugates) -> Result<usize> {
    let terms = fourier.spectrum_of_reals(&number.values)?;
    let threshold = number.accuracy.error + MARGIN_BITS;
    Ok(terms.iter().filter(|z| z.log2_abs() < threshold).count())
}
