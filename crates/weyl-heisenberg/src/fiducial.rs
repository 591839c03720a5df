//! A candidate vector, kept as it was given.

use std::borrow::Cow;

use ndarray::Array1;
use num_complex::{Complex, Complex64};
use sic_precision::{BallVector, Decimal, Precision};

use crate::dimension::check_vector_dimension;
use crate::state::{check_finite, normalise};
use crate::{Error, Result};

/// Significant digits that tell any two `f64` apart.
pub(crate) const DOUBLE_DIGITS: usize = 17;

/// A finite, non-zero vector, unnormalised as it was given, held as `f64` or as exact decimals.
///
/// It is a candidate: the type claims nothing about its orbit being a SIC. `==` compares the
/// entries as held, not the rays.
///
/// ```
/// use num_complex::Complex64;
/// use weyl_heisenberg::Fiducial;
///
/// let entries = vec![Complex64::new(3.0, 0.0), Complex64::new(0.0, 4.0)];
/// let from_slice = Fiducial::try_from(entries.as_slice())?;
/// assert_eq!(from_slice, Fiducial::try_from(entries)?);
/// assert_eq!(from_slice.to_unit()[1].im, 0.8);
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Fiducial {
    storage: Storage,
}

#[derive(Clone, Debug, PartialEq)]
enum Storage {
    Double(Vec<Complex64>),
    Decimal(Vec<Complex<Decimal>>),
}

/// The entries of a [`Fiducial`] as it holds them. These two ways are the only ones.
///
/// ```
/// use weyl_heisenberg::{Entries, NamedSic};
///
/// let hesse = NamedSic::Hesse.fiducial(Some(30))?.expect("it is an orbit");
/// assert!(matches!(hesse.entries(), Entries::Decimal([_, _, _])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entries<'a> {
    /// Binary floating point.
    Double(&'a [Complex64]),
    /// Exact decimals.
    Decimal(&'a [Complex<Decimal>]),
}

impl Fiducial {
    /// Takes over a vector of `f64`, with no copy if it is contiguous.
    pub fn new(entries: Array1<Complex64>) -> Result<Self> {
        let length = entries.len();
        check_vector_dimension(length)?;
        check_finite(entries.view())?;
        if entries.iter().all(|&entry| entry == Complex64::ZERO) {
            return Err(Error::ZeroVector);
        }
        let contiguous = if entries.is_standard_layout() {
            entries
        } else {
            entries.to_vec().into()
        };
        // An array that was sliced still owns the entries around it.
        let (mut entries, offset) = contiguous.into_raw_vec_and_offset();
        entries.drain(..offset.unwrap_or(0));
        entries.truncate(length);
        Ok(Self {
            storage: Storage::Double(entries),
        })
    }

    /// Takes over a vector of exact decimals.
    ///
    /// ```
    /// use num_complex::Complex;
    /// use weyl_heisenberg::Fiducial;
    ///
    /// let first = Complex::new("3.00e-400".parse()?, 0.into());
    /// let second = Complex::new("4e-400".parse()?, 0.into());
    /// let tiny = Fiducial::from_decimals(vec![first, second])?;
    /// assert_eq!(tiny.to_unit()[1].re, 0.8);
    /// assert_eq!(tiny.written_digits(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_decimals(entries: Vec<Complex<Decimal>>) -> Result<Self> {
        check_vector_dimension(entries.len())?;
        if parts(&entries).all(Decimal::is_zero) {
            return Err(Error::ZeroVector);
        }
        Ok(Self {
            storage: Storage::Decimal(entries),
        })
    }

    /// The number d of entries.
    pub fn dimension(&self) -> usize {
        match &self.storage {
            Storage::Double(entries) => entries.len(),
            Storage::Decimal(entries) => entries.len(),
        }
    }

    /// The entries as given.
    pub fn entries(&self) -> Entries<'_> {
        match &self.storage {
            Storage::Double(entries) => Entries::Double(entries),
            Storage::Decimal(entries) => Entries::Decimal(entries),
        }
    }

    /// The exact value of one entry, or `None` past the end. That of an `f64` has some fifty
    /// digits.
    pub fn decimal(&self, index: usize) -> Option<Cow<'_, Complex<Decimal>>> {
        match &self.storage {
            Storage::Double(entries) => entries
                .get(index)
                .map(|z| Cow::Owned(Complex::new(exact(z.re), exact(z.im)))),
            Storage::Decimal(entries) => entries.get(index).map(Cow::Borrowed),
        }
    }

    /// The most significant digits written in any real or imaginary part, or 17 for `f64`.
    ///
    /// This says how the vector is written, not how many of the digits are right.
    pub fn written_digits(&self) -> usize {
        match &self.storage {
            Storage::Double(_) => DOUBLE_DIGITS,
            Storage::Decimal(entries) => parts(entries)
                .map(Decimal::significant_digits)
                .fold(0, usize::max),
        }
    }

    /// A ball that contains the vector as given, unnormalised.
    pub fn to_ball(&self, precision: Precision) -> BallVector {
        match &self.storage {
            Storage::Double(entries) => {
                BallVector::from_f64(entries, precision).expect("the entries are finite")
            }
            Storage::Decimal(entries) => BallVector::from_decimals(entries, precision),
        }
    }

    /// The vector scaled to length 1, in `f64`, whatever its scale was.
    pub fn to_unit(&self) -> Array1<Complex64> {
        let mut unit = match &self.storage {
            Storage::Double(entries) => entries.clone(),
            Storage::Decimal(entries) => {
                let shift = -magnitude(entries);
                entries
                    .iter()
                    .map(|z| Complex64::new(scaled(&z.re, shift), scaled(&z.im, shift)))
                    .collect()
            }
        };
        normalise(&mut unit);
        unit.into()
    }
}

impl TryFrom<Array1<Complex64>> for Fiducial {
    type Error = Error;

    fn try_from(entries: Array1<Complex64>) -> Result<Self> {
        Self::new(entries)
    }
}

impl TryFrom<Vec<Complex64>> for Fiducial {
    type Error = Error;

    fn try_from(entries: Vec<Complex64>) -> Result<Self> {
        Self::new(entries.into())
    }
}

impl TryFrom<&[Complex64]> for Fiducial {
    type Error = Error;

    fn try_from(entries: &[Complex64]) -> Result<Self> {
        check_vector_dimension(entries.len())?;
        Self::try_from(entries.to_vec())
    }
}

fn exact(x: f64) -> Decimal {
    Decimal::from_f64_exact(x).expect("the entries are finite")
}

/// x·10^shift. Scaling down fails only for a part far too small to matter.
fn scaled(x: &Decimal, shift: i64) -> f64 {
    x.times_power_of_ten(shift).map_or(0.0, |x| x.to_f64())
}

fn parts(entries: &[Complex<Decimal>]) -> impl Iterator<Item = &Decimal> {
    entries.iter().flat_map(|entry| [&entry.re, &entry.im])
}

/// The power of ten of the leading digit of the largest part.
fn magnitude(entries: &[Complex<Decimal>]) -> i64 {
    parts(entries)
        .filter_map(Decimal::magnitude)
        .max()
        .unwrap_or(0)
}
