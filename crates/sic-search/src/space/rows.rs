//! Rows of overlaps, weighted so that their sum is the potential of a symmetric vector.

use zd_matrix::{Matrix, Modulus, RowCover};

use crate::Result;

/// Above this the greedy cover, whose tables grow as d², gives way to the streaming one.
pub(crate) const MAX_GREEDY_DIMENSION: usize = 3000;

/// Rows a, and the weight of each point (a, b).
#[derive(Clone)]
pub(crate) struct Rows {
    dimension: usize,
    shifts: Vec<usize>,
    weights: Vec<f64>,
}

impl Rows {
    /// Rows that meet every orbit of the matrix and −1.
    pub(crate) fn cover(dimension: usize, matrix: Matrix) -> Result<Self> {
        let choose = if dimension <= MAX_GREEDY_DIMENSION { RowCover::greedy } else { RowCover::streaming };
        let cover = choose(Modulus::new(dimension as u64)?, &[matrix])?;
        Ok(Self { dimension, shifts: cover.rows().iter().map(|&a| a as usize).collect(), weights: cover.weights()? })
    }

    /// A greedy choice among these rows whose orbits hold at least this share of the plane.
    ///
    /// Each orbit that is met keeps its full weight, and the others are left out.
    pub(crate) fn part(&self, matrix: Matrix, share: f64) -> Result<Self> {
        let d = self.dimension;
        let matrix = matrix.reduce(Modulus::new(d as u64)?)?;
        let orbits = Orbits::new(self, matrix);
        let (mut times_met, mut shifts, mut chosen) = (vec![0u32; orbits.sizes.len()], Vec::new(), Vec::new());
        let (mut counted_for, mut visit) = (vec![0; orbits.sizes.len()], 0);
        let mut missing = (share * (d * d) as f64).ceil() as u64;
        while missing > 0 {
            let gains = orbits.labels.chunks(d).map(|row| {
                visit += 1;
                let new = row
                    .iter()
                    .filter(|&&o| times_met[o] == 0 && std::mem::replace(&mut counted_for[o], visit) != visit);
                new.map(|&orbit| orbits.sizes[orbit]).sum::<u64>()
            });
            let Some((row, gain)) = gains.enumerate().max_by_key(|&(_, gain)| gain).filter(|&(_, gain)| gain > 0)
            else {
                break;
            };
            let labels = &orbits.labels[row * d..][..d];
            labels.iter().for_each(|&orbit| times_met[orbit] += 1);
            chosen.extend_from_slice(labels);
            shifts.push(self.shifts[row]);
            missing = missing.saturating_sub(gain);
        }
        let weights = chosen.iter().map(|&orbit| orbits.sizes[orbit] as f64 / f64::from(times_met[orbit])).collect();
        Ok(Self { dimension: d, shifts, weights })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    /// Each row's a, with its d weights.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &[f64])> {
        self.shifts.iter().copied().zip(self.weights.chunks(self.dimension))
    }
}

/// The orbit of each point of some rows, and the size of each orbit. The origin's counts as empty.
struct Orbits {
    labels: Vec<usize>,
    sizes: Vec<u64>,
}

impl Orbits {
    fn new(rows: &Rows, matrix: Matrix) -> Self {
        let (d, modulus) = (rows.dimension, matrix.modulus());
        let mut row_of = vec![None; d];
        rows.shifts.iter().enumerate().for_each(|(row, &a)| row_of[a] = Some(row));
        let (mut labels, mut sizes) = (vec![usize::MAX; rows.weights.len()], Vec::new());
        for first in 0..labels.len() {
            if labels[first] != usize::MAX {
                continue;
            }
            let start = [rows.shifts[first / d] as u64, (first % d) as u64];
            let (mut point, mut size) = (start, 0.0);
            loop {
                for [a, b] in [point, point.map(|x| modulus.neg(x))] {
                    let place = row_of[a as usize].map(|row| row * d + b as usize);
                    if let Some(place) = place.filter(|&place| labels[place] == usize::MAX) {
                        labels[place] = sizes.len();
                        size += rows.weights[place];
                    }
                }
                point = matrix.map(point);
                if point == start {
                    break;
                }
            }
            sizes.push(size.round() as u64);
        }
        Self { labels, sizes }
    }
}
