//! The overlaps of all pairs in a frame.

use ndarray::{Array2, ArrayView1};
use num_complex::Complex64;
use sic_precision::Bound;
use weyl_heisenberg::Frame;

use super::measure::worst_deviation;
use crate::Result;
use crate::report::Finding;
use crate::scan::{RowErrors, Rows, Scanner, partners};

pub(crate) fn check_frame(frame: &Frame, rows: &Rows, scanner: &Scanner<'_>) -> Result<Finding> {
    let pairs = Pairs {
        vectors: frame.to_unit_rows(),
        sampled: rows.sampled,
    };
    scanner.scan("f64 frame", rows, &pairs)
}

struct Pairs {
    vectors: Array2<Complex64>,
    sampled: bool,
}

impl RowErrors for Pairs {
    type Scratch = ();
    const PROVEN: bool = false;

    fn error(&self, row: usize, _: &mut ()) -> Result<Bound> {
        let (count, d) = self.vectors.dim();
        let own = self.vectors.row(row);
        let squares = partners(row, count, self.sampled)
            .map(|other| inner_product(own, self.vectors.row(other)).norm_sqr());
        worst_deviation((d + 1) as f64, squares)
    }
}

/// ⟨x|y⟩, in independent partial sums that vector instructions can share.
fn inner_product(x: ArrayView1<'_, Complex64>, y: ArrayView1<'_, Complex64>) -> Complex64 {
    let (x, x_rest) = x.to_slice().expect("rows are contiguous").as_chunks::<2>();
    let (y, y_rest) = y.to_slice().expect("rows are contiguous").as_chunks::<2>();
    // The products of like parts give the real part, and those of unlike parts the imaginary one.
    let mut straight = [[0.0; 2]; 2];
    let mut crossed = [[0.0; 2]; 2];
    for (x, y) in x.iter().zip(y) {
        for k in 0..2 {
            straight[k] = [
                straight[k][0] + x[k].re * y[k].re,
                straight[k][1] + x[k].im * y[k].im,
            ];
            crossed[k] = [
                crossed[k][0] + x[k].re * y[k].im,
                crossed[k][1] + x[k].im * y[k].re,
            ];
        }
    }
    let sums = straight
        .iter()
        .zip(crossed)
        .map(|(s, c)| Complex64::new(s[0] + s[1], c[0] - c[1]));
    sums.chain(x_rest.iter().zip(y_rest).map(|(x, y)| x.conj() * y))
        .sum()
}
