//! Orbits of a group of matrices on the plane Z_n².

use crate::error::at_most;
use crate::subgroup::{check_generators, closure};
use crate::{Matrix, Modulus, Point, Result};

/// The most points that [`Point::orbit`] lists.
pub const MAX_ORBIT_LENGTH: u64 = 1 << 22;

/// The largest n for [`Orbits`], which keeps one bit for each of the n² points besides the current orbit.
pub const MAX_PARTITION_MODULUS: u64 = 1 << 13;

impl Point {
    /// The orbit under the group that these matrices generate, starting with this point.
    ///
    /// # Errors
    /// If a generator is singular or has another modulus, or there are more than [`MAX_ORBIT_LENGTH`] points.
    pub fn orbit(self, generators: &[Matrix]) -> Result<Vec<Self>> {
        check_generators(self.modulus(), generators)?;
        let pairs = closure(
            self.coordinates(),
            generators,
            Matrix::map,
            "the length of an orbit",
            MAX_ORBIT_LENGTH,
        )?;
        Ok(pairs
            .into_iter()
            .map(|[a, b]| Self::new(self.modulus(), a, b))
            .collect())
    }
}

/// An iterator over all the orbits on Z_n². Each starts with its least point, and they come in the order of those.
#[derive(Clone, Debug)]
pub struct Orbits {
    modulus: Modulus,
    generators: Vec<Matrix>,
    seen: Vec<u64>,
    unvisited: std::ops::Range<u64>,
}

impl Orbits {
    /// The orbits of the group that these matrices generate. The group may be of any size.
    ///
    /// # Errors
    /// If a generator is singular or has another modulus, or n is above [`MAX_PARTITION_MODULUS`].
    pub fn new(n: Modulus, generators: &[Matrix]) -> Result<Self> {
        check_generators(n, generators)?;
        at_most(
            "the modulus for a list of all orbits",
            n.get(),
            MAX_PARTITION_MODULUS,
        )?;
        let points = n.get() * n.get();
        let seen = vec![0; points.div_ceil(64) as usize];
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
        let mut first_visit = |index: u64| {
            let (word, bit) = (&mut self.seen[(index / 64) as usize], 1 << (index % 64));
            std::mem::replace(word, *word | bit) & bit == 0
        };
        let start = self.unvisited.find(|&index| first_visit(index))?;
        let (mut orbit, mut done) = (vec![Point::new(self.modulus, start / n, start % n)], 0);
        while let Some(pair) = orbit.get(done).map(|point| point.coordinates()) {
            let fresh = self
                .generators
                .iter()
                .map(|g| g.map(pair))
                .filter(|[a, b]| first_visit(a * n + b));
            orbit.extend(fresh.map(|[a, b]| Point::new(self.modulus, a, b)));
            done += 1;
        }
        Some(orbit)
    }
}
