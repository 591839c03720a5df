//! A solution as a vector of decimals.

use sic_precision::{Complex, Decimal, Precision, Real};
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::error::at_most;
use crate::proof::bounds::Sizes;
use crate::real::{Ball, Embedding};
use crate::{MAX_DIGITS, MAX_TOTAL_DIGITS, Result, Solution};

/// Digits that are carried beyond those returned.
const GUARD_DIGITS: usize = 5;

impl Solution {
    /// The unit vector in the F_f frame, with enough places that a SIC has an error below 10^−`digits`.
    ///
    /// This uses the embedding of the theorem, and refuses a file whose field is plainly wrong, but proves nothing.
    pub fn evaluate(&self, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
        let (draft, d) = (&self.draft, self.dimension());
        let precision = working_precision(d, digits)?;
        monitor.report("evaluating", 0, None)?;
        let sizes = Sizes::of(draft)?;
        self.check_axes()?;
        let embedding = Embedding::new(draft, &self.witnesses, &sizes)?;
        let (_, values) = embedding.values(&draft.entries, precision.to_bits(), monitor)?;
        monitor.report("changing the frame", 0, None)?;
        Ok(monitor.interruptible(|| self.in_fibonacci_frame(&values, digits, precision))?)
    }

    /// The most significant digits in an entry that [`evaluate`](Self::evaluate) gives for `digits`.
    pub fn written_digits(&self, digits: usize) -> usize {
        places(self.dimension(), digits)
    }

    fn in_fibonacci_frame(
        &self,
        values: &[num_complex::Complex<Ball>],
        digits: usize,
        precision: Precision,
    ) -> Fiducial {
        let d = self.dimension();
        let real = |ball: &Ball| Real::from_bigint(&ball.centre, precision);
        let values: Vec<Complex> = values
            .iter()
            .map(|z| Complex::new(real(&z.re), real(&z.im)))
            .collect();
        let vector = unit_vector(&values, digits + GUARD_DIGITS);
        let image = Clifford::new(d, self.draft.matrix(self.draft.frame))
            .and_then(|frame| frame.transform_fixed_by(&vector, &Clifford::fibonacci(d)?))
            .expect("the frame is a Clifford operator, and the sizes are within its limits");
        let round = |x: &Decimal| x.round_to_places(places(d, digits));
        fiducial(
            (0..d)
                .filter_map(|j| image.decimal(j))
                .map(|z| [round(&z.re), round(&z.im)]),
        )
    }
}

/// Rounding each entry by ε changes the error by up to about 3dε.
fn places(d: usize, digits: usize) -> usize {
    digits.saturating_add(d.ilog10() as usize + 2)
}

pub(crate) fn working_precision(d: usize, digits: usize) -> Result<Precision> {
    at_most(digits, MAX_DIGITS, "the number of digits")?;
    at_most(
        digits.saturating_mul(d),
        MAX_TOTAL_DIGITS,
        "the dimension times the number of digits",
    )?;
    Ok(Precision::digits(places(d, digits) + 2 * GUARD_DIGITS)
        .expect("the digits are within the limit"))
}

/// A vector that is not zero, normalised and rounded for so many digits.
pub(crate) fn unit_vector(entries: &[Complex], digits: usize) -> Fiducial {
    let square = Real::dot(
        entries
            .iter()
            .flat_map(|z| [(&z.re, &z.re), (&z.im, &z.im)]),
    );
    let scale = square
        .sqrt()
        .and_then(|norm| norm.recip())
        .expect("the vector is not zero");
    let round = |x: &Real| {
        (x * &scale)
            .to_decimal_places(places(entries.len(), digits))
            .expect("the digits are within the limit")
    };
    fiducial(entries.iter().map(|z| [round(&z.re), round(&z.im)]))
}

fn fiducial(unit: impl Iterator<Item = [Decimal; 2]>) -> Fiducial {
    Fiducial::from_decimals(
        unit.map(|[re, im]| num_complex::Complex::new(re, im))
            .collect(),
    )
    .expect("a unit vector is not rounded to zero")
}
