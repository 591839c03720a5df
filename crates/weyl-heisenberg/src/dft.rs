//! The discrete Fourier transform in `f64`.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_complex::Complex64;
pub(crate) use rustfft::FftDirection;
use rustfft::{Fft, FftPlanner};

use crate::dimension::Dimension;
use crate::{Error, Phases, Result};

/// A plan for unnormalised DFTs of one length, each in O(n log n).
///
/// Clones share the plan, and any number of threads may use it, each with its own scratch vector.
/// The scratch grows on first use, after which no call allocates. A direction is planned when it is
/// first used.
///
/// ```
/// use num_complex::Complex64;
/// use weyl_heisenberg::Dft;
///
/// let mut data = [Complex64::ONE; 3];
/// Dft::new(3)?.forward(&mut data, &mut Vec::new())?;
/// assert_eq!(data[0].re, 3.0);
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
#[derive(Clone)]
pub struct Dft {
    dimension: Dimension,
    tables: Arc<Tables>,
}

#[derive(Default)]
struct Tables {
    /// Forward, then inverse.
    plans: [OnceLock<Arc<dyn Fft<f64>>>; 2],
    /// For the overlaps and Clifford plans that share this DFT.
    phases: OnceLock<Phases>,
}

impl Dft {
    /// A plan for `length` entries, from 1 to [`MAX_DIMENSION`](crate::MAX_DIMENSION).
    pub fn new(length: usize) -> Result<Self> {
        Ok(Self {
            dimension: Dimension::of_vector(length)?,
            tables: Arc::default(),
        })
    }

    /// The number n of entries in one transform.
    pub fn length(&self) -> usize {
        self.dimension.get()
    }

    /// Replaces each run x of n entries of `data` by y_k = Σ_j e^{−2πijk/n} x_j.
    pub fn forward(&self, data: &mut [Complex64], scratch: &mut Vec<Complex64>) -> Result<()> {
        self.check(data)?;
        self.run(FftDirection::Forward, data, scratch);
        Ok(())
    }

    /// Replaces each run x of n entries of `data` by y_k = Σ_j e^{+2πijk/n} x_j, with no factor
    /// 1/n.
    pub fn inverse(&self, data: &mut [Complex64], scratch: &mut Vec<Complex64>) -> Result<()> {
        self.check(data)?;
        self.run(FftDirection::Inverse, data, scratch);
        Ok(())
    }

    fn check(&self, data: &[Complex64]) -> Result<()> {
        if data.is_empty() || !data.len().is_multiple_of(self.length()) {
            return Err(Error::DimensionMismatch {
                expected: self.length(),
                found: data.len(),
            });
        }
        Ok(())
    }

    pub(crate) fn phases(&self) -> &Phases {
        self.tables
            .phases
            .get_or_init(|| Phases::of(self.dimension))
    }

    /// The transform, for data whose length is known to be right.
    pub(crate) fn run(
        &self,
        direction: FftDirection,
        data: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
    ) {
        let slot = &self.tables.plans[usize::from(direction == FftDirection::Inverse)];
        let plan = slot.get_or_init(|| FftPlanner::new().plan_fft(self.length(), direction));
        plan.process_with_scratch(data, at_least(scratch, plan.get_inplace_scratch_len()));
    }
}

/// The first `length` entries of `scratch`, which grows if it must.
pub(crate) fn at_least(scratch: &mut Vec<Complex64>, length: usize) -> &mut [Complex64] {
    if scratch.len() < length {
        scratch.resize(length, Complex64::ZERO);
    }
    &mut scratch[..length]
}

impl fmt::Debug for Dft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dft")
            .field("length", &self.length())
            .finish_non_exhaustive()
    }
}
