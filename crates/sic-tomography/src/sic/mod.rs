//! One SIC, as a measurement of one subsystem.

mod covariant;
mod listed;
mod maps;
mod naimark;
mod table;

use std::sync::Arc;

use ndarray::{Array1, Array2, Array3, ArrayView1};
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, Frame, Monitor};

use self::covariant::Covariant;
use self::listed::Listed;
use self::maps::Vectors;
pub(crate) use self::maps::{Direction, Operators};
use self::table::Table;
use crate::limits::{MAX_DIMENSION, MAX_LISTED_DIMENSION, MAX_NAIMARK_DIMENSION};
use crate::linalg::{Matrix, entries_mut};
use crate::{Error, Result};

/// The relative error at which vectors are refused. A SIC that holds to three digits stays well
/// below it.
const MOST_ERROR: f64 = 1e-2;

/// Up to this dimension a d² × d² matrix maps a fibre faster than its short DFTs do.
const MOST_TABULATED_DIMENSION: usize = 8;

/// The measurement with d² outcomes whose effects are the projectors on a SIC's vectors, over d.
/// Clones share it.
///
/// The constructors refuse vectors that are far from a SIC. That is a guard in floating point and
/// no verdict, which is the job of the crate `sic-verify`. Results are as accurate as the vectors
/// are.
///
/// ```
/// use sic_tomography::Sic;
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let hesse = Sic::from_frame(&NamedSic::Hesse.frame(None)?, &monitor)?;
/// let effects = hesse.effects(&monitor)?;
/// assert_eq!(effects.dim(), (9, 3, 3));
/// assert!((effects.sum().re - 3.0).abs() < 1e-14); // they sum to the identity
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sic {
    dimension: usize,
    vectors: Arc<Vectors>,
    /// Each map as a matrix, if the dimension is small.
    tables: Arc<Vec<(Operators, Direction, Table)>>,
}

impl Sic {
    /// The Weyl-Heisenberg orbit of a fiducial, with the vector D_(a,b) ψ for outcome a·d + b.
    ///
    /// Whatever concerns all outcomes then takes O(d² log d) time.
    pub fn from_fiducial(fiducial: &Fiducial) -> Result<Self> {
        let dimension = fiducial.dimension();
        Error::unless_within("the dimension of a SIC", dimension, 1, MAX_DIMENSION)?;
        let orbit = Covariant::new(fiducial.to_unit())?;
        refuse_far_from_sic(orbit.error()?)?;
        Self::planned(dimension, Vectors::Covariant(orbit))
    }

    /// Any d² vectors that form a SIC, with vector k for outcome k. Their lengths and phases do not
    /// matter.
    ///
    /// Whatever concerns all outcomes then takes O(d⁴) time.
    pub fn from_frame(frame: &Frame, monitor: &Monitor) -> Result<Self> {
        let dimension = frame.dimension();
        refuse_long_list(dimension)?;
        let count = frame.vectors().len();
        if count != dimension * dimension {
            return Err(Error::VectorCount {
                dimension,
                vectors: count,
            });
        }
        let vectors = Vectors::Listed(Listed {
            vectors: frame.to_unit_rows(),
        });
        refuse_far_from_sic(vectors.round_trip_error(count, monitor)?)?;
        Self::planned(dimension, vectors)
    }

    fn planned(dimension: usize, vectors: Vectors) -> Result<Self> {
        let mut tables = Vec::new();
        if dimension <= MOST_TABULATED_DIMENSION {
            for operators in [Operators::Effects, Operators::Duals] {
                for direction in [Direction::Traces, Direction::Combine] {
                    let table = tabulate(&vectors, dimension * dimension, operators, direction)?;
                    tables.push((operators, direction, table));
                }
            }
        }
        Ok(Self {
            dimension,
            vectors: Arc::new(vectors),
            tables: Arc::new(tables),
        })
    }

    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number d² of outcomes.
    pub fn outcomes(&self) -> usize {
        self.dimension * self.dimension
    }

    /// The unit vector of an outcome, or `None` past the last.
    pub fn vector(&self, outcome: usize) -> Option<Array1<Complex64>> {
        (outcome < self.outcomes()).then(|| self.vectors.get(outcome))
    }

    /// The unit vectors, one a row, if they fit in [`MAX_ENTRIES`](crate::MAX_ENTRIES).
    pub fn vectors(&self, monitor: &Monitor) -> Result<Array2<Complex64>> {
        refuse_long_list(self.dimension)?;
        let mut rows = Matrix::zeros((self.outcomes(), self.dimension));
        for (outcome, mut row) in rows.outer_iter_mut().enumerate() {
            monitor.check()?;
            row.assign(&self.vectors.get(outcome));
        }
        Ok(rows)
    }

    /// The effects, indexed by outcome, row and column, if they fit in
    /// [`MAX_ENTRIES`](crate::MAX_ENTRIES). They sum to the identity.
    pub fn effects(&self, monitor: &Monitor) -> Result<Array3<Complex64>> {
        let d = self.dimension;
        Error::unless_within("the dimension for all effects", d, 1, MAX_NAIMARK_DIMENSION)?;
        let mut entries = Vec::with_capacity(d.pow(4));
        for outcome in 0..self.outcomes() {
            monitor.check()?;
            let ket = self.vectors.get(outcome).to_vec();
            let bra: Vec<_> = ket.iter().map(|z| z.conj() / d as f64).collect();
            for left in ket {
                entries.extend(bra.iter().map(|right| left * right));
            }
        }
        Ok(Array3::from_shape_vec((d * d, d, d), entries).expect("there are d⁴ entries"))
    }

    /// A d² × d² unitary U after which a measurement in the standard basis is this one.
    ///
    /// U acts on the system ⊗ an ancilla of dimension d that starts in |0⟩, so the system is the
    /// more significant. Basis state k then means outcome k: ⟨k|U(|ψ⟩ ⊗ |0⟩) = ⟨v_k|ψ⟩/√d. It is
    /// unitary to rounding even if the vectors are rough. The dimension may be up to
    /// [`MAX_NAIMARK_DIMENSION`].
    ///
    /// ```
    /// use sic_tomography::Sic;
    /// use weyl_heisenberg::{Monitor, NamedSic};
    ///
    /// let monitor = Monitor::new();
    /// let sic = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
    /// // Column 0 is the image of |0⟩ ⊗ |0⟩, which gives outcome 0 half of the time.
    /// assert!((sic.naimark(&monitor)?[(0, 0)].norm_sqr() - 0.5).abs() < 1e-14);
    /// # Ok::<(), sic_tomography::Error>(())
    /// ```
    pub fn naimark(&self, monitor: &Monitor) -> Result<Array2<Complex64>> {
        let what = "the dimension for a Naimark unitary";
        Error::unless_within(what, self.dimension, 1, MAX_NAIMARK_DIMENSION)?;
        Ok(naimark::unitary(&self.vectors(monitor)?, monitor)?)
    }

    /// The probabilities for a unit vector, if there is a way to them that needs no matrix.
    pub(crate) fn probabilities_of_vector(
        &self,
        phi: ArrayView1<'_, Complex64>,
        monitor: &Monitor,
    ) -> Result<Option<Array1<f64>>> {
        let Vectors::Covariant(orbit) = &*self.vectors else {
            return Ok(None);
        };
        let traces = orbit.traces_of_vector(phi, monitor)?;
        Ok(Some(traces / self.dimension as f64))
    }

    /// Maps each column of `input`, which has d² rows, to a row of `output`. The input is
    /// overwritten.
    pub(crate) fn map_fibres(
        &self,
        operators: Operators,
        direction: Direction,
        input: &mut [Complex64],
        output: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
        monitor: &Monitor,
    ) -> Result<()> {
        let mut tables = self.tables.iter();
        if let Some((.., table)) = tables.find(|map| map.0 == operators && map.1 == direction) {
            return Ok(table.apply(input, output, monitor)?);
        }
        let length = self.outcomes();
        let fibres = input.len() / length;
        for (index, fibre) in output.chunks_exact_mut(length).enumerate() {
            monitor.check()?;
            for (entry, source) in fibre.iter_mut().zip(input[index..].iter().step_by(fibres)) {
                *entry = *source;
            }
        }
        let spare = &mut input[..length];
        for fibre in output.chunks_exact_mut(length) {
            self.vectors
                .map(operators, direction, fibre, spare, scratch, monitor)?;
        }
        Ok(())
    }
}

fn tabulate(
    vectors: &Vectors,
    outcomes: usize,
    operators: Operators,
    direction: Direction,
) -> Result<Table> {
    let mut images = Matrix::eye(outcomes);
    let mut spare = vec![Complex64::ZERO; outcomes];
    let mut scratch = Vec::new();
    let unwatched = Monitor::new();
    for fibre in entries_mut(&mut images).chunks_exact_mut(outcomes) {
        vectors.map(
            operators,
            direction,
            fibre,
            &mut spare,
            &mut scratch,
            &unwatched,
        )?;
    }
    Ok(Table(images))
}

fn refuse_far_from_sic(error: f64) -> Result<()> {
    if error <= MOST_ERROR {
        Ok(())
    } else {
        Err(Error::NotSic { error })
    }
}

fn refuse_long_list(dimension: usize) -> Result<()> {
    let what = "the dimension for a list of all vectors";
    Error::unless_within(what, dimension, 1, MAX_LISTED_DIMENSION)
}
