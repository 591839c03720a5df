//! Every reading that an array's shape allows.

use super::hints::Hints;
use super::matrix::Matrix;
use super::reading::{Reading, Standing};
use crate::header::Shape;
use crate::read::input_format::InputFormat::{
    self, FrameColumns, FrameRows, Interleaved, Real, Sloanes, Split, Zauner,
};

/// The readings of `array`, the more natural first.
pub(super) fn readings<'a>(array: &'a Matrix, hints: &Hints<'_>) -> Vec<Reading<'a>> {
    let mut all = Vec::new();
    let list = array.columns == 1;
    let matrix = array.columns > 1;
    if matrix && array.complex {
        complex_matrix(array, &mut all);
    } else if matrix {
        real_matrix(array, hints, &mut all);
    }
    if list || array.wrapped || hints.forced.is_some() {
        flat(array, hints, &mut all);
    }
    if list || (array.columns == 2 && !array.complex) {
        listed_frame(array, hints, &mut all);
    }
    all
}

/// The reading as one vector in this layout, for which nothing speaks yet.
fn fiducial<'a>(
    array: &'a Matrix,
    format: InputFormat,
    dimension: usize,
    how: &'static str,
) -> Reading<'a> {
    let (entry_step, imaginary) = match format {
        Split => (1, Some(dimension)),
        Zauner => (1, Some(dimension - 1)),
        Real => (1, None),
        _ => (2, Some(1)),
    };
    let shape = Shape {
        dimension,
        vectors: None,
    };
    Reading {
        array,
        format,
        shape,
        vector_step: 0,
        entry_step,
        imaginary,
        how,
        standing: Standing::Possible,
    }
}

/// The cells as one list, whatever their rows.
fn flat<'a>(array: &'a Matrix, hints: &Hints<'_>, all: &mut Vec<Reading<'a>>) {
    let count = array.cells();
    let is_list = array.columns == 1;
    if array.complex {
        let mut complex = fiducial(array, Interleaved, count, "complex entries");
        if is_list {
            complex.standing = Standing::Usual;
        }
        all.push(complex);
        return;
    }
    let mut real = fiducial(array, Real, count, "real entries");
    if !count.is_multiple_of(2) {
        if is_list {
            real.standing = Standing::Likely;
        }
        all.push(real);
        return;
    }
    let half = count / 2;
    all.extend([
        fiducial(array, Interleaved, half, "real and imaginary parts in turn"),
        fiducial(
            array,
            Split,
            half,
            "all real parts, then all imaginary parts",
        ),
        fiducial(
            array,
            Zauner,
            half + 1,
            "Zauner.jl's layout, with the first entry 1 left out",
        ),
        real,
    ]);
    if let Some(dimension) = sloanes_dimension(array, hints) {
        all.push(sloanes(array, dimension));
    }
}

/// All the real parts of a frame, vector after vector, and then all its imaginary parts.
fn sloanes(array: &Matrix, dimension: usize) -> Reading<'_> {
    let entries = array.cells() / 2;
    Reading {
        format: Sloanes,
        shape: Shape {
            dimension,
            vectors: Some(entries / dimension),
        },
        vector_step: dimension,
        imaginary: Some(entries),
        ..fiducial(array, Real, dimension, "Game of Sloanes' layout")
    }
}

/// The dimension in that layout: as the file's name says, or as the lengths show, or that of a
/// whole SIC.
fn sloanes_dimension(array: &Matrix, hints: &Hints<'_>) -> Option<usize> {
    let entries = array.cells() / 2;
    if let Some(shape) = hints.named_frame()
        && shape.entries() == entries as u64
    {
        return Some(shape.dimension);
    }
    if hints.forced == Some(Sloanes) {
        // Those files hold unit vectors.
        let mut divisors = (1..=entries.isqrt()).filter(|&d| entries.is_multiple_of(d));
        if let Some(dimension) = divisors.find(|&d| sloanes(array, d).has_unit_vectors()) {
            return Some(dimension);
        }
    }
    cube_root(entries)
}

/// d³ entries may be the d² vectors of a SIC, one after another.
fn listed_frame<'a>(array: &'a Matrix, hints: &Hints<'_>, all: &mut Vec<Reading<'a>>) {
    let numbers = array.numbers.len();
    let declared = hints
        .declared
        .filter(|shape| shape.vectors.is_some() && shape.entries() == numbers as u64 / 2);
    let cube = cube_root(numbers / 2).map(|d| Shape {
        dimension: d,
        vectors: Some(d * d),
    });
    if let Some(shape) = declared.or(cube).filter(|_| numbers.is_multiple_of(2)) {
        let d = shape.dimension;
        all.push(Reading {
            shape,
            vector_step: 2 * d,
            ..fiducial(array, FrameRows, d, "one after another")
        });
    }
}

fn cube_root(n: usize) -> Option<usize> {
    let root = (n as f64).cbrt().round() as usize;
    (root > 1 && root.pow(3) == n).then_some(root)
}

/// One axis of a complex matrix that lies among the numbers.
#[derive(Clone, Copy)]
struct Axis {
    length: usize,
    step: usize,
}

impl Axis {
    /// The axes down and across a matrix, in numbers.
    fn of(array: &Matrix) -> [Self; 2] {
        let down = Self {
            length: array.rows,
            step: array.columns * array.width(),
        };
        let across = Self {
            length: array.columns,
            step: array.width(),
        };
        [down, across]
    }

    /// The ways to pair real numbers along it: as neighbours, or half of it apart.
    ///
    /// Each is the axis of the entries, and how far an imaginary part lies after its real part.
    fn pairings(self) -> Vec<(Self, usize)> {
        if !self.length.is_multiple_of(2) {
            return Vec::new();
        }
        let length = self.length / 2;
        let in_turn = Self {
            length,
            step: 2 * self.step,
        };
        let in_halves = Self { length, ..self };
        vec![(in_turn, self.step), (in_halves, length * self.step)]
    }
}

/// The frames by rows and by columns.
fn frames<'a>(
    array: &'a Matrix,
    down: Axis,
    across: Axis,
    imaginary: Option<usize>,
) -> [Reading<'a>; 2] {
    [
        (FrameRows, down, across, "one in each row"),
        (FrameColumns, across, down, "one in each column"),
    ]
    .map(|(format, vectors, entries, how)| Reading {
        shape: Shape {
            dimension: entries.length,
            vectors: Some(vectors.length),
        },
        vector_step: vectors.step,
        entry_step: entries.step,
        imaginary,
        ..fiducial(array, format, entries.length, how)
    })
}

fn complex_matrix<'a>(array: &'a Matrix, all: &mut Vec<Reading<'a>>) {
    let &Matrix { rows, columns, .. } = array;
    let [down, across] = Axis::of(array);
    let [mut by_rows, mut by_columns] = frames(array, down, across, Some(1));
    if columns.checked_mul(columns) == Some(rows) {
        by_rows.standing = Standing::Usual;
    } else {
        // The vectors lie the way in which they have length 1, or else there are at least d of
        // them.
        let unit_rows = by_rows.has_unit_vectors();
        let unit_columns = by_columns.has_unit_vectors();
        let in_rows = if unit_rows == unit_columns {
            rows >= columns
        } else {
            unit_rows
        };
        let likelier = if in_rows {
            &mut by_rows
        } else {
            &mut by_columns
        };
        likelier.standing = Standing::Likely;
    }
    all.extend([by_rows, by_columns]);
}

fn real_matrix<'a>(array: &'a Matrix, hints: &Hints<'_>, all: &mut Vec<Reading<'a>>) {
    let &Matrix { rows, columns, .. } = array;
    if columns == 2 {
        let how = "a column of real parts and one of imaginary parts";
        all.push(Reading {
            standing: Standing::Usual,
            ..fiducial(array, Interleaved, rows, how)
        });
    }
    if rows == 2 {
        let how = "a row of real parts and one of imaginary parts";
        all.push(Reading {
            standing: Standing::Likely,
            ..fiducial(array, Split, columns, how)
        });
    }
    for reading in real_frames(array) {
        let d = reading.shape.dimension;
        let is_whole_sic =
            d > 1 && d.checked_mul(d) == reading.shape.vectors && reading.imaginary.is_some();
        if is_whole_sic || hints.forced.is_some() || hints.declared == Some(reading.shape) {
            all.push(reading);
        }
    }
}

/// Every frame that a real matrix can be, the likelier first.
fn real_frames(array: &Matrix) -> Vec<Reading<'_>> {
    const SIDEWAYS: [&str; 2] = [
        "parts in neighbouring columns",
        "real parts on the left, imaginary parts on the right",
    ];
    const UPRIGHT: [&str; 2] = [
        "parts in neighbouring rows",
        "real parts above, imaginary parts below",
    ];

    let [down, across] = Axis::of(array);
    // Parts are more often paired along a vector than across the vectors.
    let mut along = Vec::new();
    let mut crosswise = Vec::new();
    for ((axis, by), how) in across.pairings().into_iter().zip(SIDEWAYS) {
        let [by_rows, by_columns] = frames(array, down, axis, Some(by));
        along.push(Reading { how, ..by_rows });
        crosswise.push(Reading { how, ..by_columns });
    }
    for ((axis, by), how) in down.pairings().into_iter().zip(UPRIGHT) {
        let [by_rows, by_columns] = frames(array, axis, across, Some(by));
        along.push(Reading { how, ..by_columns });
        crosswise.push(Reading { how, ..by_rows });
    }
    let how = "real entries";
    let real = frames(array, down, across, None).map(|reading| Reading { how, ..reading });
    [&along[..], &crosswise, &real].concat()
}
