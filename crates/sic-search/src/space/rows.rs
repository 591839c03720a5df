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
    /// Rows that meet every orbit of points under the matrix and −1.
    pub(crate) fn cover(dimension: usize, matrix: Matrix) -> Result<Self> {
        let choose = if dimension <= MAX_GREEDY_DIMENSION {
            RowCover::greedy
        } else {
            RowCover::streaming
        };
        let cover = choose(Modulus::new(dimension as u64)?, &[matrix])?;
        Ok(Self {
            dimension,
            shifts: cover.rows().iter().map(|&a| a as usize).collect(),
            weights: cover.weights()?,
        })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    /// Each row's a, with its d weights.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &[f64])> {
        self.shifts
            .iter()
            .copied()
            .zip(self.weights.chunks(self.dimension))
    }
}
