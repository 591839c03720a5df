//! The maps between the matrices of a whole system and its outcomes, one subsystem at a time.
//!
//! A matrix is first rearranged so that the row and the column of each subsystem stand together, as
//! one index of d² values. Each subsystem in turn then maps the most significant index, and moves
//! it to the least significant place. After the last one the indices are back in their order. No
//! operator of the whole product is ever built.

use ndarray::ArrayView2;
use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use crate::Result;
use crate::linalg::{Matrix, entries_mut};
use crate::sic::{Direction, Operators, Sic};

/// The plan and the scratch for a system whose matrices fit in memory.
pub(crate) struct Transform<'a> {
    parts: &'a [Sic],
    /// Entry (j, k) of a matrix is rearranged to `row_places[j] + column_places[k]`.
    row_places: Vec<usize>,
    column_places: Vec<usize>,
    data: Vec<Complex64>,
    spare: Vec<Complex64>,
    dft_scratch: Vec<Complex64>,
    monitor: &'a Monitor,
}

impl<'a> Transform<'a> {
    pub(crate) fn new(parts: &'a [Sic], monitor: &'a Monitor) -> Self {
        let mut row_places = vec![0];
        let mut column_places = vec![0];
        for part in parts {
            row_places = with_digit(&row_places, part, part.dimension());
            column_places = with_digit(&column_places, part, 1);
        }
        let outcomes = row_places.len().pow(2);
        Self {
            parts,
            row_places,
            column_places,
            data: Vec::with_capacity(outcomes),
            spare: Vec::with_capacity(outcomes),
            dft_scratch: Vec::new(),
            monitor,
        }
    }

    /// The dimension of the whole system.
    pub(crate) fn dimension(&self) -> usize {
        self.row_places.len()
    }

    /// Writes tr(A_k X) for each outcome k to `traces`, for a Hermitian matrix X.
    pub(crate) fn traces(
        &mut self,
        operators: Operators,
        matrix: ArrayView2<'_, Complex64>,
        traces: &mut [f64],
    ) -> Result<()> {
        self.make_room()?;
        for (row, row_place) in matrix.outer_iter().zip(&self.row_places) {
            self.monitor.check()?;
            for (entry, column_place) in row.iter().zip(&self.column_places) {
                self.data[row_place + column_place] = *entry;
            }
        }
        self.through_parts(operators, Direction::Traces)?;
        for (trace, entry) in traces.iter_mut().zip(&self.data) {
            *trace = entry.re;
        }
        Ok(())
    }

    /// Writes Σ w_k A_k to `sum`.
    pub(crate) fn combine(
        &mut self,
        operators: Operators,
        weights: &[f64],
        sum: &mut Matrix,
    ) -> Result<()> {
        self.make_room()?;
        for (entry, weight) in self.data.iter_mut().zip(weights) {
            *entry = weight.into();
        }
        self.through_parts(operators, Direction::Combine)?;
        let rows = entries_mut(sum).chunks_exact_mut(self.dimension());
        for (row, row_place) in rows.zip(&self.row_places) {
            self.monitor.check()?;
            for (entry, column_place) in row.iter_mut().zip(&self.column_places) {
                *entry = self.data[row_place + column_place];
            }
        }
        Ok(())
    }

    /// Fills the buffers on their first use, a row at a time, since touching gigabytes takes a
    /// while.
    fn make_room(&mut self) -> Result<()> {
        let n = self.dimension();
        while self.data.len() < n * n {
            self.monitor.check()?;
            self.data.resize(self.data.len() + n, Complex64::ZERO);
            self.spare.resize(self.data.len(), Complex64::ZERO);
        }
        Ok(())
    }

    fn through_parts(&mut self, operators: Operators, direction: Direction) -> Result<()> {
        for part in self.parts {
            part.map_fibres(
                operators,
                direction,
                &mut self.data,
                &mut self.spare,
                &mut self.dft_scratch,
                self.monitor,
            )?;
            std::mem::swap(&mut self.data, &mut self.spare);
        }
        Ok(())
    }
}

/// The places once a less significant subsystem is added, whose own index advances them by `step`.
fn with_digit(places: &[usize], part: &Sic, step: usize) -> Vec<usize> {
    let mut longer = Vec::with_capacity(places.len() * part.dimension());
    for place in places {
        longer.extend((0..part.dimension()).map(|digit| place * part.outcomes() + digit * step));
    }
    longer
}
