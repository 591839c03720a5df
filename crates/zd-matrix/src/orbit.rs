//! Orbits of points of the plane Z_n² under a group of matrices, by breadth-first search.

use crate::limit::Limit;
use crate::point_set::PointSet;
use crate::subgroup::{check_generators, closure};
use crate::{Matrix, Modulus, Point, Result};

/// The most points that [`Point::orbit`] lists.
pub const MAX_ORBIT_LENGTH: u64 = 1 << 22;

/// The largest n for [`Orbits`], which keeps one bit for each of the n² points besides the current
/// orbit.
pub const MAX_PARTITION_MODULUS: u64 = 1 << 13;

const LENGTH_LIMIT: Limit = Limit::new("the length of an orbit", MAX_ORBIT_LENGTH);
const PARTITION_LIMIT: Limit = Limit::new(
    "the modulus for a list of all orbits",
    MAX_PARTITION_MODULUS,
);

impl Point {
    /// The orbit under the group that these matrices generate, starting with this point.
    ///
    /// # Errors
    /// If a generator is singular or has another modulus, or there are more than
    /// [`MAX_ORBIT_LENGTH`] points.
    pub fn orbit(self, generators: &[Matrix]) -> Result<Vec<Self>> {
        check_generators(self.modulus(), generators)?;
        let pairs = closure(self.coordinates(), generators, Matrix::map, LENGTH_LIMIT)?;
        Ok(pairs
            .into_iter()
            .map(|[a, b]| Self::new(self.modulus(), a, b))
            .collect())
    }
}

/// An iterator over all the orbits on Z_n². Each starts with its least point, and they come in the
/// order of those.
///
/// ```
/// use zd_matrix::{Matrix, Modulus, Orbits};
///
/// let n = Modulus::new(2)?;
/// let lengths = Orbits::new(n, &[Matrix::zauner(n)])?.map(|orbit| orbit.len());
/// assert!(lengths.eq([1, 3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbits {
    modulus: Modulus,
    generators: Vec<Matrix>,
    seen: PointSet,
    unvisited: std::ops::Range<u64>,
}

impl Orbits {
    /// The orbits of the group that these matrices generate. The group may be of any size.
    ///
    /// # Errors
    /// If a generator is singular or has another modulus, or n is above [`MAX_PARTITION_MODULUS`].
    pub fn new(n: Modulus, generators: &[Matrix]) -> Result<Self> {
        check_generators(n, generators)?;
        PARTITION_LIMIT.check(n.get())?;
        let points = n.get() * n.get();
        let seen = PointSet::new(points as usize);
        Ok(Self {
            modulus: n,
            generators: generators.to_vec(),
            seen,
            unvisited: 0..points,
        })
    }
}

impl Iterator for Orbits {
    type Item = Vec<Point>;

    fn next(&mut self) -> Option<Vec<Point>> {
        let n = self.modulus.get();
        let start = self
            .unvisited
            .find(|&position| self.seen.insert(position as usize))?;
        let mut orbit = vec![Point::new(self.modulus, start / n, start % n)];
        let mut done = 0;
        while let Some(&point) = orbit.get(done) {
            for generator in &self.generators {
                let [a, b] = generator.map(point.coordinates());
                if self.seen.insert((a * n + b) as usize) {
                    orbit.push(Point::new(self.modulus, a, b));
                }
            }
            done += 1;
        }
        Some(orbit)
    }
}
