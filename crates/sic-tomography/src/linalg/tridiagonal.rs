//! The eigenproblem of a real symmetric tridiagonal matrix, by implicit QR steps with Wilkinson's
//! shift.
//!
//! The plane rotations are recorded, not multiplied out. Played backwards on k basis vectors they
//! give k eigenvectors, so the caller can look at the eigenvalues first and pay only for the
//! vectors that it wants.

use ndarray::Array2;
use weyl_heisenberg::{Monitor, Stopped};

/// The rotations played between two looks at the monitor.
const ROTATIONS_BETWEEN_CHECKS: usize = 4096;

/// A rotation in the plane of the axes `axis` and `axis + 1`.
struct Rotation {
    axis: usize,
    cos: f64,
    sin: f64,
}

/// A tridiagonal matrix that has been rotated until it is diagonal.
pub(super) struct Diagonalised {
    diagonal: Vec<f64>,
    /// Entry k couples the axes k and k + 1.
    couplings: Vec<f64>,
    rotations: Vec<Rotation>,
}

impl Diagonalised {
    pub(super) fn new(
        diagonal: Vec<f64>,
        couplings: Vec<f64>,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let all = diagonal.iter().chain(&couplings);
        let negligible = f64::EPSILON * all.map(|x| x.abs()).fold(0.0, f64::max);
        let mut last = couplings.len();
        let mut matrix = Self {
            diagonal,
            couplings,
            rotations: Vec::new(),
        };
        // Each step works on the lowest block that is still coupled, and soon splits off its last
        // axis.
        while last > 0 {
            let mut first = last;
            while first > 0 && matrix.couplings[first - 1].abs() > negligible {
                first -= 1;
            }
            if first == last {
                monitor.check()?;
                last -= 1;
            } else {
                matrix.step(first, last);
            }
        }
        Ok(matrix)
    }

    /// The eigenvalues, in no particular order.
    pub(super) fn values(&self) -> &[f64] {
        &self.diagonal
    }

    /// The eigenvectors of the eigenvalues at these positions, one in each column.
    pub(super) fn vectors(
        &self,
        positions: &[usize],
        monitor: &Monitor,
    ) -> Result<Array2<f64>, Stopped> {
        let count = positions.len();
        let mut rows = vec![0.0; self.diagonal.len() * count];
        for (column, position) in positions.iter().enumerate() {
            rows[position * count + column] = 1.0;
        }
        for batch in self.rotations.rchunks(ROTATIONS_BETWEEN_CHECKS) {
            monitor.check()?;
            for &Rotation { axis, cos, sin } in batch.iter().rev() {
                let (upper, lower) = rows[axis * count..].split_at_mut(count);
                for (x, y) in upper.iter_mut().zip(lower) {
                    (*x, *y) = (cos * *x - sin * *y, sin * *x + cos * *y);
                }
            }
        }
        let shape = (self.diagonal.len(), count);
        Ok(Array2::from_shape_vec(shape, rows).expect("the shape is that of the rows"))
    }

    /// The eigenvalue of the 2 × 2 block ending at `last` that is nearer to its last diagonal
    /// entry.
    fn shift(&self, last: usize) -> f64 {
        let coupling = self.couplings[last - 1];
        let half_difference = (self.diagonal[last - 1] - self.diagonal[last]) / 2.0;
        let radius = half_difference.hypot(coupling).copysign(half_difference);
        self.diagonal[last] - coupling * coupling / (half_difference + radius)
    }

    /// One QR step on the axes from `first` to `last`.
    ///
    /// The first rotation is that of the shifted matrix. It leaves a bulge outside the band, which
    /// each further rotation moves down by one place.
    fn step(&mut self, first: usize, last: usize) {
        let mut kept = self.diagonal[first] - self.shift(last);
        let mut bulge = self.couplings[first];
        for axis in first..last {
            let length = (kept * kept + bulge * bulge).sqrt();
            let (cos, sin) = if length > 0.0 {
                (kept / length, bulge / length)
            } else {
                (1.0, 0.0)
            };
            self.rotations.push(Rotation { axis, cos, sin });
            if axis > first {
                self.couplings[axis - 1] = length;
            }

            let difference = self.diagonal[axis + 1] - self.diagonal[axis];
            let mixed = sin * difference + 2.0 * cos * self.couplings[axis];
            self.diagonal[axis] += sin * mixed;
            self.diagonal[axis + 1] -= sin * mixed;
            self.couplings[axis] = cos * mixed - self.couplings[axis];

            if axis + 1 < last {
                kept = self.couplings[axis];
                bulge = sin * self.couplings[axis + 1];
                self.couplings[axis + 1] *= cos;
            }
        }
    }
}
