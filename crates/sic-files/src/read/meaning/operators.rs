//! Projectors and effects: matrices of rank one, each of which stands for a vector.
//!
//! Every column of c·ψψ† is a multiple of ψ. The one through the largest entry of the diagonal is taken as it stands,
//! so no digit is touched.

use num_complex::Complex;
use sic_precision::Precision;
use weyl_heisenberg::Fiducial;

use super::matrix::Matrix;
use super::reading::vector_at;
use crate::double::DOUBLE_DIGITS;
use crate::header::Shape;
use crate::read::document::Content;
use crate::{Error, Result};

/// The residual of a rounded matrix of rank one is at most about six roundings. This leaves room for its computation.
const ROUNDINGS: f64 = 16.0;

/// NumPy may print real and imaginary parts to different digits. So a matrix with digits to spare may lose this many,
/// as long as it keeps those of [`FINE_RESIDUAL`].
const SPARE_DIGITS: f64 = 4.0;
const FINE_RESIDUAL: f64 = 1e-5;

/// A residual that any matrix computed in `f64` may have, to however many digits it was then printed.
const NOISE: f64 = 1e-12;

/// A residual that no rounding excuses.
const MAX_RESIDUAL: f64 = 0.02;

/// What the matrices of one layout are.
pub(super) enum Operators {
    RankOne(Content, String),
    /// Hermitian, but not all of rank one.
    Mixed(Error),
    Neither,
}

/// The real part of entry (i, j) of operator k is number k·`step` + i·`row_step` + j·`column_step`.
#[derive(Clone, Copy)]
struct Layout<'a> {
    matrix: &'a Matrix,
    count: usize,
    dimension: usize,
    step: usize,
    row_step: usize,
    column_step: usize,
    /// How far each imaginary part lies after its real part.
    imaginary: Option<usize>,
    how: &'static str,
}

/// Looks for square matrices of rank one: alone, one below the other, side by side, or each flattened to a row.
pub(super) fn read(matrix: &Matrix) -> Result<Operators> {
    let mut found = Operators::Neither;
    for layout in layouts(matrix) {
        match layout.read()? {
            rank_one @ Operators::RankOne(..) => return Ok(rank_one),
            mixed @ Operators::Mixed(_) if matches!(found, Operators::Neither) => found = mixed,
            _ => {}
        }
    }
    Ok(found)
}

fn layouts(matrix: &Matrix) -> Vec<Layout<'_>> {
    let line = matrix.columns * matrix.width();
    // The columns of entries, the step between them, and the offset of an imaginary part.
    let mut spellings = Vec::new();
    if line.is_multiple_of(2) && (matrix.complex || !matrix.only_operators) {
        spellings.push((line / 2, 2, Some(1)));
    }
    if !matrix.complex && !matrix.only_operators && line.is_multiple_of(2) {
        spellings.push((line / 2, 1, Some(line / 2)));
    }
    // Two real columns are the parts of one vector.
    if !matrix.complex && matrix.columns > 2 && matrix.rows > 2 {
        spellings.push((line, 1, None));
    }
    let rows = matrix.rows;
    let mut layouts = Vec::new();
    for (columns, column_step, imaginary) in spellings
        .into_iter()
        .filter(|&(columns, ..)| columns > 1 && rows > 1)
    {
        let below = Layout {
            matrix,
            count: rows / columns,
            dimension: columns,
            step: columns * line,
            row_step: line,
            column_step,
            imaginary,
            how: "",
        };
        layouts.extend(rows.is_multiple_of(columns).then_some(below));
        if matrix.only_operators {
            continue;
        }
        let beside = Layout {
            count: columns / rows,
            dimension: rows,
            step: rows * column_step,
            how: " side by side",
            ..below
        };
        layouts.extend((columns > rows && columns.is_multiple_of(rows)).then_some(beside));
        let d = columns.isqrt();
        let how = ", each flattened row by row";
        layouts.extend((d * d == columns).then_some(Layout {
            count: rows,
            dimension: d,
            step: line,
            row_step: d * column_step,
            how,
            ..below
        }));
    }
    layouts
}

impl Layout<'_> {
    /// The entries of an operator at these places (row, column), as one vector.
    fn entries(
        &self,
        operator: usize,
        places: &mut dyn Iterator<Item = (usize, usize)>,
    ) -> Result<Fiducial> {
        let mut starts = places.map(|(row, column)| {
            operator * self.step + row * self.row_step + column * self.column_step
        });
        vector_at(&self.matrix.numbers, &mut starts, self.imaginary, false)
    }

    fn read(&self) -> Result<Operators> {
        let d = self.dimension;
        let mut vectors = Vec::new();
        let mut lost_digits = None;
        for operator in 0..self.count {
            let Ok(whole) = self.entries(
                operator,
                &mut (0..d * d).map(|place| (place / d, place % d)),
            ) else {
                return Ok(Operators::Neither);
            };
            let unit = whole.to_unit();
            let pivot = (0..d)
                .max_by(|&i, &j| {
                    unit[i * d + i]
                        .norm_sqr()
                        .total_cmp(&unit[j * d + j].norm_sqr())
                })
                .unwrap_or(0);
            let phase = unit[pivot * d + pivot].conj();
            let is_hermitian = (0..d * d).all(|place| {
                let difference =
                    unit[place] * phase - (unit[place % d * d + place / d] * phase).conj();
                difference.norm() < 2.0 * MAX_RESIDUAL * phase.norm_sqr()
            });
            if !is_hermitian {
                return Ok(Operators::Neither);
            }
            let residual = log_residual(&whole, d, pivot)?;
            let rounding = whole.rounding().log10() + ROUNDINGS.log10();
            let lenient = (whole.rounding().log10() + SPARE_DIGITS)
                .clamp(NOISE.log10(), FINE_RESIDUAL.log10());
            if residual > rounding.clamp(lenient, MAX_RESIDUAL.log10()) {
                let diagonal = || (0..d).map(|i| (unit[i * d + i] * phase).re / phase.norm());
                let is_positive = diagonal().all(|entry| entry > -MAX_RESIDUAL);
                return Ok(if is_positive {
                    Operators::Mixed(self.mixed(operator, diagonal().sum(), residual))
                } else {
                    Operators::Neither
                });
            }
            let mut vector = self.entries(operator, &mut (0..d).map(|row| (row, pivot)))?;
            if residual > rounding && whole.written_digits() > DOUBLE_DIGITS {
                let digits = -residual as usize;
                lost_digits = Some(lost_digits.map_or(digits, |fewest: usize| fewest.min(digits)));
                vector = rounded(&vector, digits)?;
            }
            vectors.push(vector);
        }
        let shape = Shape {
            dimension: d,
            vectors: (self.count > 1).then_some(self.count),
        };
        let mut note = match self.count {
            1 => format!("read as the vector of a {d} × {d} matrix of rank one"),
            count => format!(
                "read as the vectors of {count} matrices of rank one{}",
                self.how
            ),
        };
        note.extend(lost_digits.map(|digits| format!(", which holds to {digits} digits")));
        Ok(Operators::RankOne(Content::of(shape, vectors)?, note))
    }

    /// `trace` is that of the operator scaled so that the trace of its square is 1.
    fn mixed(&self, operator: usize, trace: f64, log_residual: f64) -> Error {
        let d = self.dimension;
        let subject = match self.count {
            1 => format!("this {d} × {d} matrix"),
            _ => format!("matrix {operator} (counting from 0)"),
        };
        Error::Layout(format!(
            "{subject} is Hermitian, but not of rank one (purity {:.4}, off by {:.1e}): a mixed state is not a vector",
            trace.powi(-2),
            10f64.powf(log_residual)
        ))
    }
}

/// log₁₀ of the largest |M_ij·conj(M_kk) − M_ik·conj(M_jk)|, relative to the largest |M_ij|². It is zero for c·ψψ†.
fn log_residual(whole: &Fiducial, d: usize, k: usize) -> Result<f64> {
    let matrix = whole.to_ball(Precision::digits(whole.written_digits() + DOUBLE_DIGITS)?);
    let left = matrix.mul(&matrix.gather([k * d + k]).conj())?;
    let by_row = matrix.gather((0..d * d).map(|place| place / d * d + k));
    let by_column = matrix.gather((0..d * d).map(|place| place % d * d + k));
    let residual = left.sub(&by_row.mul(&by_column.conj())?)?;
    Ok(residual.max_abs().log10() - 2.0 * matrix.max_abs().log10())
}

fn rounded(vector: &Fiducial, digits: usize) -> Result<Fiducial> {
    let entries = (0..vector.dimension()).filter_map(|index| vector.decimal(index));
    let entries =
        entries.map(|z| Complex::new(z.re.round_to_digits(digits), z.im.round_to_digits(digits)));
    Ok(Fiducial::from_decimals(entries.collect())?)
}
