//! Products of matrices, in panels of rows.
//!
//! Threads share the panels, and each panel looks at the monitor. Their size is fixed, so no result
//! depends on the number of threads.

use ndarray::{ArrayView2, s};
use num_complex::Complex64;
use pulp::Arch;
use weyl_heisenberg::{Monitor, Stopped};

use super::chunks::for_each_chunk;
use super::matrix::{Matrix, entries_mut};
use super::panel::Panel;

/// The rows in a panel.
const PANEL_ROWS: usize = 60;

/// The side of the squares in which a triangle is mirrored, so that both stay in the cache.
const TILE: usize = 8;

/// Writes `left`·`right` to `product`, row by row.
pub(crate) fn multiply(
    left: ArrayView2<'_, Complex64>,
    right: ArrayView2<'_, Complex64>,
    product: &mut [Complex64],
    monitor: &Monitor,
) -> Result<(), Stopped> {
    in_panels(left, right, product, Wanted::All, monitor)
}

/// ⟨x_j|y_k⟩ at (j, k), for the rows x of `bras` and y of `kets`.
pub(crate) fn overlaps(bras: &Matrix, kets: &Matrix, monitor: &Monitor) -> Result<Matrix, Stopped> {
    let conjugate = bras.mapv(|z| z.conj());
    let mut product = Matrix::zeros((bras.nrows(), kets.nrows()));
    multiply(
        conjugate.view(),
        kets.t(),
        entries_mut(&mut product),
        monitor,
    )?;
    Ok(product)
}

/// Writes Σ |t⟩⟨t| over the rows t of `factor` to `sum`.
pub(crate) fn sum_of_projectors(
    factor: &Matrix,
    sum: &mut Matrix,
    monitor: &Monitor,
) -> Result<(), Stopped> {
    let n = factor.ncols();
    let sum = entries_mut(sum);
    let conjugate = factor.mapv(|z| z.conj());
    in_panels(factor.t(), conjugate.view(), sum, Wanted::Lower, monitor)?;

    for top in (0..n).step_by(TILE) {
        let bottom = n.min(top + TILE);
        for k in top..n {
            for j in top..bottom.min(k) {
                sum[j * n + k] = sum[k * n + j].conj();
            }
        }
    }
    for diagonal in sum.iter_mut().step_by(n + 1) {
        diagonal.im = 0.0;
    }
    Ok(())
}

/// The part of a product that must be computed.
#[derive(Clone, Copy)]
enum Wanted {
    All,
    Lower,
}

fn in_panels(
    left: ArrayView2<'_, Complex64>,
    right: ArrayView2<'_, Complex64>,
    product: &mut [Complex64],
    wanted: Wanted,
    monitor: &Monitor,
) -> Result<(), Stopped> {
    let columns = right.ncols();
    for_each_chunk(product, PANEL_ROWS * columns, &|index, panel| {
        monitor.check()?;
        let top = index * PANEL_ROWS;
        let height = panel.len() / columns;
        let width = match wanted {
            Wanted::All => columns,
            Wanted::Lower => top + height,
        };
        Arch::new().dispatch(Panel {
            left: left.slice(s![top..top + height, ..]),
            right: right.slice(s![.., ..width]),
            product: panel,
            stride: columns,
        });
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small whole numbers, so that every order of summation is exact.
    fn patterned(rows: usize, columns: usize) -> Matrix {
        Matrix::from_shape_fn((rows, columns), |(j, k)| {
            Complex64::new(((3 * j + k) % 7) as f64, ((j + 5 * k) % 11) as f64 - 4.0)
        })
    }

    #[test]
    fn products_of_every_ragged_shape_are_those_of_ndarray() {
        let monitor = Monitor::new();
        for (rows, depth, columns) in [(1, 1, 1), (2, 5, 3), (7, 4, 9), (61, 13, 8), (125, 3, 67)] {
            let left = patterned(rows, depth);
            let right = patterned(columns, depth);
            let expected = left.dot(&right.t());

            let mut product = Matrix::ones((rows, columns));
            multiply(left.view(), right.t(), entries_mut(&mut product), &monitor).unwrap();
            assert_eq!(product, expected);

            product.fill(Complex64::ONE);
            Arch::Scalar.dispatch(Panel {
                left: left.view(),
                right: right.t(),
                product: entries_mut(&mut product),
                stride: columns,
            });
            assert_eq!(product, expected);

            let factor = patterned(depth, rows);
            let mut sum = Matrix::ones((rows, rows));
            sum_of_projectors(&factor, &mut sum, &monitor).unwrap();
            assert_eq!(sum, factor.t().dot(&factor.mapv(|z| z.conj())));
        }
    }
}
