//! The matrices printed in section IV of Grassl and Scott, *Fibonacci-Lucas SIC-POVMs*
//! (arXiv:1707.02944).

use sic_povm::zd_matrix::{Matrix, Modulus, Result};

pub(crate) type Rows = [[i64; 2]; 2];

/// The claim G·F^exponent·G⁻¹ = F_f modulo d′, for the symmetry F of a known solution, with its
/// printed steps.
pub(crate) struct Conjugacy {
    pub(crate) label: &'static str,
    pub(crate) dimension: usize,
    /// The order of the group of operators that F generates.
    pub(crate) order: u64,
    pub(crate) generator: Rows,
    pub(crate) exponent: u128,
    pub(crate) power: Rows,
    pub(crate) witness: Rows,
    pub(crate) inverse: Rows,
}

pub(crate) const CONJUGACIES: [Conjugacy; 5] = [
    Conjugacy {
        label: "4a",
        dimension: 4,
        order: 6,
        generator: [[2, 1], [7, 3]],
        exponent: 7,
        power: [[2, 5], [3, 7]],
        witness: [[1, 3], [3, 2]],
        inverse: [[2, 5], [5, 1]],
    },
    Conjugacy {
        label: "8b",
        dimension: 8,
        order: 12,
        generator: [[6, 11], [5, 1]],
        exponent: 11,
        power: [[7, 3], [13, 10]],
        witness: [[5, 5], [4, 1]],
        inverse: [[1, 11], [12, 5]],
    },
    Conjugacy {
        label: "19e",
        dimension: 19,
        order: 18,
        generator: [[3, 12], [7, 15]],
        exponent: 17,
        power: [[4, 12], [7, 16]],
        witness: [[11, 10], [0, 7]],
        inverse: [[7, 9], [0, 11]],
    },
    Conjugacy {
        label: "48g",
        dimension: 48,
        order: 24,
        generator: [[4, 37], [25, 63]],
        exponent: 41,
        power: [[61, 25], [61, 36]],
        witness: [[10, 47], [21, 22]],
        inverse: [[22, 49], [75, 10]],
    },
    Conjugacy {
        label: "124a",
        dimension: 124,
        order: 30,
        generator: [[58, 133], [115, 191]],
        exponent: 1,
        power: [[58, 133], [115, 191]],
        witness: [[100, 15], [85, 45]],
        inverse: [[45, 233], [163, 100]],
    },
];

/// F_c and F_z modulo 8, whose product is the generator for 4a.
pub(crate) const FACTORS_4A: [Rows; 2] = [[[1, 2], [6, 3]], [[0, 3], [5, 3]]];

/// (d, F′, H): the symmetry F′ of the earlier exact solutions 8b, 19e and 48g, and the matrix H
/// that moves each.
pub(crate) const EXACT_CHANGES: [(usize, Rows, Rows); 3] = [
    (8, [[1, 5], [13, 0]], [[1, 4], [5, 5]]),
    (19, [[15, 0], [0, 5]], [[8, 5], [6, 6]]),
    (48, CONJUGACIES[3].generator, [[5, 16], [33, 29]]),
];

/// F_f.
pub(crate) const FIBONACCI: Rows = [[0, 1], [1, 1]];

/// The matrix with these rows modulo d′.
pub(crate) fn matrix(dimension: usize, rows: Rows) -> Result<Matrix> {
    Ok(Matrix::new(
        Modulus::new(dimension as u64)?.doubled_if_even()?,
        rows,
    ))
}
