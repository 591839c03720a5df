//! Normal elements: those whose conjugates are a basis of the field, which is when their DFT has no zero.

use sic_precision::{BallDft, BallVector, Complex};

use super::number::Conjugates;
use crate::Result;

/// A term of a DFT counts as zero unless it passes the error by so many bits.
const MARGIN_BITS: f64 = 24.0;

/// A normal sum of some of these numbers, with as few of the large ones as will do.
pub(super) fn find(numbers: &[Conjugates]) -> Result<Option<Conjugates>> {
    let mut sorted: Vec<&Conjugates> = numbers.iter().collect();
    // Whole bits keep rounding from deciding between conjugates. The offset keeps powers of two off the boundary.
    sorted.sort_by_key(|number| (number.accuracy.size + 0.1).floor() as i64);
    let dft = BallDft::new(numbers[0].len(), numbers[0].values[0].precision())?;
    let mut sum = sorted[0].clone();
    let mut missing = zeros(&dft, &sum)?;
    for &number in &sorted[1..] {
        if missing == 0 {
            break;
        }
        let candidate = sum.plus(number);
        let left = zeros(&dft, &candidate)?;
        if left < missing {
            sum = candidate;
            missing = left;
        }
    }
    Ok((missing == 0).then_some(sum))
}

/// The number of zeros in the DFT of the conjugates.
fn zeros(dft: &BallDft, number: &Conjugates) -> Result<usize> {
    let terms = spectrum(dft, number)?.to_complex();
    let threshold = number.accuracy.error + MARGIN_BITS;
    Ok(terms.iter().filter(|z| z.log2_abs() < threshold).count())
}

pub(super) fn spectrum(dft: &BallDft, number: &Conjugates) -> Result<BallVector> {
    let entries: Vec<Complex> = number.values.iter().cloned().map(Complex::from).collect();
    let mut vector = BallVector::from_complex(&entries, entries[0].precision());
    dft.forward(&mut vector, &mut Vec::new())?;
    Ok(vector)
}
