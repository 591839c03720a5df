//! Projectors and effects: matrices of rank one, each of which stands for a vector.
//!
//! Every column of c·ψψ† is a multiple of ψ. The one through the largest entry of the diagonal is
//! taken as it stands, so no digit is touched.

use ndarray::Array1;
use num_complex::{Complex, Complex64};
use sic_precision::Precision;
use weyl_heisenberg::Fiducial;

use super::matrix::Matrix;
use super::reading::vector_at;
use crate::double::DOUBLE_DIGITS;
use crate::header::Shape;
use crate::read::document::Content;
use crate::{Error, Result};

/// The residual of a rounded matrix of rank one is at most about six roundings. This leaves room
/// for its computation.
const ROUNDINGS: f64 = 16.0;

/// NumPy may print real and imaginary parts to different digits. So a matrix with digits to spare
/// may lose this many, as long as it keeps those of [`FINE_RESIDUAL`].
const SPARE_DIGITS: f64 = 4.0;
const FINE_RESIDUAL: f64 = 1e-5;

/// A residual that any matrix computed in `f64` may have, to however many digits it was then
/// printed.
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

/// Looks for square matrices of rank one: alone, one below the other, side by side, or each
/// flattened to a row.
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

/// How the entries lie along a row of numbers.
struct Spelling {
    columns: usize,
    column_step: usize,
    /// How far each imaginary part lies after its real part.
    imaginary: Option<usize>,
}

/// The parts of the entries may come in turn, or in two halves, or there may be only real ones.
fn spellings(matrix: &Matrix) -> Vec<Spelling> {
    let line = matrix.columns * matrix.width();
    let may_be_parts = !matrix.complex && !matrix.only_operators && line.is_multiple_of(2);
    let mut spellings = Vec::new();
    if matrix.complex || may_be_parts {
        spellings.push(Spelling {
            columns: line / 2,
            column_step: 2,
            imaginary: Some(1),
        });
    }
    if may_be_parts {
        spellings.push(Spelling {
            columns: line / 2,
            column_step: 1,
            imaginary: Some(line / 2),
        });
    }
    // Two real columns are the parts of one vector.
    if !matrix.complex && matrix.columns > 2 && matrix.rows > 2 {
        spellings.push(Spelling {
            columns: line,
            column_step: 1,
            imaginary: None,
        });
    }
    spellings.retain(|spelling| spelling.columns > 1 && matrix.rows > 1);
    spellings
}

fn layouts(matrix: &Matrix) -> Vec<Layout<'_>> {
    let line = matrix.columns * matrix.width();
    let rows = matrix.rows;
    let mut layouts = Vec::new();
    for spelling in spellings(matrix) {
        let Spelling {
            columns,
            column_step,
            imaginary,
        } = spelling;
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
        if rows.is_multiple_of(columns) {
            layouts.push(below);
        }
        if matrix.only_operators {
            continue;
        }
        if columns > rows && columns.is_multiple_of(rows) {
            layouts.push(Layout {
                count: columns / rows,
                dimension: rows,
                step: rows * column_step,
                how: " side by side",
                ..below
            });
        }
        let d = columns.isqrt();
        if d * d == columns {
            layouts.push(Layout {
                count: rows,
                dimension: d,
                step: line,
                row_step: d * column_step,
                how: ", each flattened row by row",
                ..below
            });
        }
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
            let mut places = (0..d * d).map(|place| (place / d, place % d));
            let Ok(whole) = self.entries(operator, &mut places) else {
                return Ok(Operators::Neither);
            };
            let scaled = Scaled::new(&whole, d);
            if !scaled.is_hermitian() {
                return Ok(Operators::Neither);
            }
            // All these sizes are logarithms to the base 10.
            let pivot = scaled.pivot;
            let residual = log_residual(&whole, d, pivot)?;
            let last_digit = whole.rounding().log10();
            let rounding = last_digit + ROUNDINGS.log10();
            let lenient = (last_digit + SPARE_DIGITS).clamp(NOISE.log10(), FINE_RESIDUAL.log10());
            if residual > rounding.clamp(lenient, MAX_RESIDUAL.log10()) {
                if !scaled.diagonal().all(|entry| entry > -MAX_RESIDUAL) {
                    return Ok(Operators::Neither);
                }
                let trace = scaled.diagonal().sum();
                return Ok(Operators::Mixed(self.mixed(operator, trace, residual)));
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
        if let Some(digits) = lost_digits {
            note += &format!(", which holds to {digits} digits");
        }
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

/// A matrix of d × d in `f64`, scaled so that its squared moduli add up to 1.
struct Scaled {
    entries: Array1<Complex64>,
    d: usize,
    /// The row and the column of the largest entry of the diagonal.
    pivot: usize,
    /// The conjugate of that entry. A Hermitian matrix times any number is Hermitian again once it
    /// is multiplied by this.
    phase: Complex64,
}

impl Scaled {
    fn new(whole: &Fiducial, d: usize) -> Self {
        let entries = whole.to_unit();
        let sizes = (0..d).map(|i| entries[i * d + i].norm_sqr());
        let largest = sizes.enumerate().max_by(|(_, a), (_, b)| a.total_cmp(b));
        let pivot = largest.map_or(0, |(place, _)| place);
        let phase = entries[pivot * d + pivot].conj();
        Self {
            entries,
            d,
            pivot,
            phase,
        }
    }

    fn turned(&self, row: usize, column: usize) -> Complex64 {
        self.entries[row * self.d + column] * self.phase
    }

    fn is_hermitian(&self) -> bool {
        let tolerance = 2.0 * MAX_RESIDUAL * self.phase.norm_sqr();
        (0..self.d).all(|i| {
            (0..=i).all(|j| (self.turned(i, j) - self.turned(j, i).conj()).norm() < tolerance)
        })
    }

    fn diagonal(&self) -> impl Iterator<Item = f64> {
        (0..self.d).map(|i| self.turned(i, i).re / self.phase.norm())
    }
}

/// log₁₀ of the largest |M_ij·conj(M_kk) − M_ik·conj(M_jk)|, relative to the largest |M_ij|². It is
/// zero for c·ψψ†.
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
