//! Which rows meet which orbits, tabulated over the half plane 0 ≤ a ≤ d/2.

use super::up_to_sign;
use crate::Subgroup;

const UNLABELLED: u32 = u32::MAX;

/// The incidence between the rows 0..=d/2 and the orbits of a group that holds −1, the origin left out.
pub(super) struct Incidence {
    d: usize,
    /// For each row, its distinct orbits at the start of a stretch of d entries.
    labels: Vec<u32>,
    orbits_in_row: Vec<usize>,
    /// The distinct rows of orbit i are `rows[starts[i]..starts[i + 1]]`.
    rows: Vec<u16>,
    starts: Vec<u32>,
}

impl Incidence {
    /// The modulus is at most 2^15, so that a sum of two products fits in 31 bits.
    pub(super) fn new(group: &Subgroup) -> Self {
        let d = group.modulus().get() as u32;
        let (width, height) = (d as usize, d as usize / 2 + 1);
        let half: Vec<_> = up_to_sign(group)
            .iter()
            .map(|g| g.entries().map(|row| row.map(|x| x as u32)))
            .collect();
        // For x < 2^31, x·⌈2^shift / d⌉ / 2^shift has the integer part of x/d.
        let shift = 31 + d.next_power_of_two().ilog2();
        let reciprocal = (1u64 << shift).div_ceil(d.into());
        let reduce = |x: u32| x - d * ((u64::from(x) * reciprocal) >> shift) as u32;
        // Of the points ±(a, b), the earlier one.
        let index = |a: u32, b: u32| {
            let negative = |x| if x == 0 { 0 } else { d - x };
            (a * d + b).min(negative(a) * d + negative(b)) as usize
        };

        let mut labels = vec![UNLABELLED; width * height];
        let (mut rows, mut starts) = (Vec::with_capacity(labels.len()), vec![0]);
        let (mut last_orbit, mut orbits_in_row) = (vec![UNLABELLED; height], vec![0; height]);
        let mut seen = vec![0u64; labels.len().div_ceil(64)];
        for (a, b) in (0..=d / 2)
            .flat_map(|a| (0..d).map(move |b| (a, b)))
            .skip(1)
        {
            let here = (a * d + b) as usize;
            if (seen[here / 64] >> (here % 64)) & 1 == 1 || index(a, b) != here {
                continue;
            }
            let orbit = starts.len() as u32 - 1;
            for [top, bottom] in &half {
                let (x, y) = (
                    reduce(top[0] * a + top[1] * b),
                    reduce(bottom[0] * a + bottom[1] * b),
                );
                let (image, row) = (index(x, y), x.min(d - x) as usize);
                seen[image / 64] |= 1 << (image % 64);
                if std::mem::replace(&mut last_orbit[row], orbit) != orbit {
                    labels[row * width + orbits_in_row[row]] = orbit;
                    orbits_in_row[row] += 1;
                    rows.push(row as u16);
                }
            }
            starts.push(rows.len() as u32);
        }
        Self {
            d: width,
            labels,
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

    pub(super) fn orbits(&self, row: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.labels[row * self.d..][..self.orbits_in_row[row]]
            .iter()
            .map(|&orbit| orbit as usize)
    }

    pub(super) fn rows(&self, orbit: usize) -> impl Iterator<Item = usize> + '_ {
        self.rows[self.starts[orbit] as usize..self.starts[orbit + 1] as usize]
            .iter()
            .map(|&row| row.into())
    }
}
