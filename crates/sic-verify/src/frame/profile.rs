//! How tight a frame is, and how far apart its vectors are, from the inner products of all pairs.

use std::fmt;

use ndarray::{Array2, ArrayView1};
use num_complex::Complex64;
use weyl_heisenberg::{Frame, Monitor};

use crate::Result;

/// The most products of entries that either figure of a [`FrameProfile`] may take: a few seconds.
const MAX_PROFILE_PRODUCTS: u64 = 1 << 31;

/// The figures by which n unit vectors in dimension d are compared with the best packings of lines.
///
/// ```
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let profile = sic_verify::profile(&NamedSic::Hesse.frame(None)?, &Monitor::new())?;
/// let text = profile.to_string();
/// assert!(text.starts_with("9 vectors in d = 3, Welch bound 0.500000, coherence 0.500000"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FrameProfile {
    /// The number n.
    pub vectors: usize,
    /// The dimension d.
    pub dimension: usize,
    /// The Frobenius norm of (d/n)·Σ|v⟩⟨v| − 1, which is 0 for a tight frame. It is `None` if it
    /// would take more than 2³¹ products.
    pub distance_from_tight: Option<f64>,
    /// The largest |⟨u|v⟩| of two of the vectors. It is `None` if it would take more than 2³¹
    /// products.
    pub coherence: Option<f64>,
    /// Welch's lower bound on the coherence, √((n − d)/(d(n − 1))), or 0 for n ≤ d. Equiangular
    /// tight frames meet it.
    pub welch_bound: f64,
}

impl fmt::Display for FrameProfile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} vectors in d = {}", self.vectors, self.dimension)?;
        write!(f, ", Welch bound {:.6}", self.welch_bound)?;
        if let Some(coherence) = self.coherence {
            write!(f, ", coherence {coherence:.6}")?;
        }
        if let Some(distance) = self.distance_from_tight {
            write!(f, ", {distance:.1e} from tight")?;
        }
        Ok(())
    }
}

/// Measures a frame, with each vector scaled to length 1.
///
/// ```
/// use num_complex::Complex64;
/// use weyl_heisenberg::{Frame, Monitor};
///
/// // Three lines in the plane at 60°: tight and equiangular, but one short of a SIC.
/// let half_root = 0.75f64.sqrt();
/// let rows = ndarray::array![[1.0, 0.0], [0.5, half_root], [-0.5, half_root]];
/// let rows = rows.mapv(Complex64::from);
/// let profile = sic_verify::profile(&Frame::from_rows(rows.view())?, &Monitor::new())?;
/// assert!(profile.distance_from_tight.unwrap() < 1e-15);
/// assert!((profile.coherence.unwrap() - profile.welch_bound).abs() < 1e-15);
/// # Ok::<(), sic_verify::Error>(())
/// ```
pub fn profile(frame: &Frame, monitor: &Monitor) -> Result<FrameProfile> {
    let rows = frame.to_unit_rows();
    let (vectors, dimension) = rows.dim();
    let n = vectors as f64;
    let d = dimension as f64;
    let welch_bound = if vectors > dimension {
        ((n - d) / (d * (n - 1.0))).sqrt()
    } else {
        0.0
    };
    let pairs = over_pairs(&rows, monitor)?;
    let distance_from_tight = if vectors < dimension {
        // Σ|v⟩⟨v| has the norm of the Gram matrix and the trace n. With so few vectors the result
        // is at least 1.
        pairs.map(|pairs| ((d / n).powi(2) * (n + 2.0 * pairs.sum_of_squares) - d).sqrt())
    } else {
        // The entries of Σ|v⟩⟨v| are the inner products of the columns.
        let columns = rows.t().as_standard_layout().into_owned();
        let diagonal = columns
            .outer_iter()
            .map(|column| (d / n * inner(column, column).re - 1.0).powi(2))
            .sum::<f64>();
        over_pairs(&columns, monitor)?
            .map(|pairs| (diagonal + 2.0 * (d / n).powi(2) * pairs.sum_of_squares).sqrt())
    };
    let coherence = pairs.map(|pairs| pairs.largest_square.sqrt());
    Ok(FrameProfile {
        vectors,
        dimension,
        distance_from_tight,
        coherence,
        welch_bound,
    })
}

/// The squared moduli of the inner products of all pairs of rows.
#[derive(Clone, Copy, Default)]
struct Pairs {
    sum_of_squares: f64,
    largest_square: f64,
}

fn inner(u: ArrayView1<'_, Complex64>, v: ArrayView1<'_, Complex64>) -> Complex64 {
    u.iter().zip(v).map(|(a, b)| a.conj() * b).sum()
}

fn over_pairs(rows: &Array2<Complex64>, monitor: &Monitor) -> Result<Option<Pairs>> {
    let count = rows.nrows();
    if (count as u64).saturating_mul(rows.len() as u64) / 2 > MAX_PROFILE_PRODUCTS {
        return Ok(None);
    }
    let mut pairs = Pairs::default();
    for i in 0..count {
        monitor.report("measuring the frame", i as u64, Some(count as u64))?;
        for j in 0..i {
            let square = inner(rows.row(i), rows.row(j)).norm_sqr();
            pairs.sum_of_squares += square;
            pairs.largest_square = pairs.largest_square.max(square);
        }
    }
    Ok(Some(pairs))
}
