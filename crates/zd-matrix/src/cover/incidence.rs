//! Which rows meet which orbits of points, tabulated in both directions.
//!
//! The group holds −1, so each orbit holds −p with p, and rows a and −a meet the same orbits. The
//! half plane 0 ≤ a ≤ d/2 is therefore enough. Its points are taken in order. One that no earlier
//! orbit has reached begins a new orbit, whose other points are its images under the group.

use super::signed::up_to_sign;
use crate::Subgroup;
use crate::point_set::PointSet;

/// The incidence between the rows 0..=d/2 and the orbits of a group that holds −1, the origin left
/// out. Orbits are numbered in the order of their first points.
pub(super) struct Incidence {
    d: usize,
    /// The distinct orbits of row a are the first `orbits_in_row[a]` entries from `orbits[a * d]`.
    orbits: Vec<u32>,
    orbits_in_row: Vec<usize>,
    /// The distinct rows of orbit i are `rows[starts[i]..starts[i + 1]]`.
    rows: Vec<u16>,
    starts: Vec<u32>,
}

impl Incidence {
    /// The modulus is at most 2^15, so that a sum of two products fits in 31 bits.
    pub(super) fn new(group: &Subgroup) -> Self {
        let d = group.modulus().get() as u32;
        let plane = HalfPlane::new(d);
        let matrices: Vec<_> = up_to_sign(group)
            .iter()
            .map(|g| g.entries().map(|row| row.map(|x| x as u32)))
            .collect();

        let width = d as usize;
        let height = width / 2 + 1;
        let mut orbits = vec![u32::MAX; width * height];
        let mut orbits_in_row = vec![0; height];
        let mut rows = Vec::with_capacity(width * height);
        let mut starts = vec![0];
        // An orbit may meet a row many times, and is entered only the first time.
        let mut latest_orbit_of_row = vec![u32::MAX; height];
        let mut reached = PointSet::new(width * height);

        for point in plane.points().skip(1) {
            let position = plane.position(point);
            if reached.contains(position) || plane.position_up_to_sign(point) != position {
                continue;
            }
            let orbit = starts.len() as u32 - 1;
            for matrix in &matrices {
                let image = plane.image(matrix, point);
                reached.insert(plane.position_up_to_sign(image));
                let row = plane.row_up_to_sign(image);
                if std::mem::replace(&mut latest_orbit_of_row[row], orbit) != orbit {
                    orbits[row * width + orbits_in_row[row]] = orbit;
                    orbits_in_row[row] += 1;
                    rows.push(row as u16);
                }
            }
            starts.push(rows.len() as u32);
        }
        Self {
            d: width,
            orbits,
            orbits_in_row,
            rows,
            starts,
        }
    }

    pub(super) fn row_count(&self) -> usize {
        self.orbits_in_row.len()
    }

    pub(super) fn orbit_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The orbits that a row meets, each once.
    pub(super) fn orbits(&self, row: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        let orbits = &self.orbits[row * self.d..][..self.orbits_in_row[row]];
        orbits.iter().map(|&orbit| orbit as usize)
    }

    /// The rows that an orbit meets, each once.
    pub(super) fn rows(&self, orbit: usize) -> impl Iterator<Item = usize> + '_ {
        let start = self.starts[orbit] as usize;
        let end = self.starts[orbit + 1] as usize;
        self.rows[start..end].iter().map(|&row| row.into())
    }
}

/// The points of Z_d² up to sign, in 32-bit arithmetic with no division.
#[derive(Clone, Copy)]
struct HalfPlane {
    d: u32,
    /// ⌈2^shift / d⌉. For x < 2^31, x·reciprocal / 2^shift has the integer part of x/d.
    reciprocal: u64,
    shift: u32,
}

impl HalfPlane {
    fn new(d: u32) -> Self {
        let shift = 31 + d.next_power_of_two().ilog2();
        Self {
            d,
            reciprocal: (1u64 << shift).div_ceil(d.into()),
            shift,
        }
    }

    /// The rows 0..=d/2, from the origin on. A row that is its own negative holds both of ±p.
    fn points(self) -> impl Iterator<Item = [u32; 2]> {
        (0..=self.d / 2).flat_map(move |a| (0..self.d).map(move |b| [a, b]))
    }

    fn position(self, [a, b]: [u32; 2]) -> usize {
        (a * self.d + b) as usize
    }

    /// The position of the earlier of ±p.
    fn position_up_to_sign(self, [a, b]: [u32; 2]) -> usize {
        (a * self.d + b).min(self.negative(a) * self.d + self.negative(b)) as usize
    }

    fn row_up_to_sign(self, [a, _]: [u32; 2]) -> usize {
        a.min(self.d - a) as usize
    }

    fn image(self, [top, bottom]: &[[u32; 2]; 2], [a, b]: [u32; 2]) -> [u32; 2] {
        [
            self.reduce(top[0] * a + top[1] * b),
            self.reduce(bottom[0] * a + bottom[1] * b),
        ]
    }

    fn negative(self, x: u32) -> u32 {
        if x == 0 { 0 } else { self.d - x }
    }

    fn reduce(self, x: u32) -> u32 {
        let quotient = (u64::from(x) * self.reciprocal) >> self.shift;
        x - self.d * quotient as u32
    }
}
