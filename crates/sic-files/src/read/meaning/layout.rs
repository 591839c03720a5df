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
    let (list, matrix) = (array.columns == 1, array.columns > 1);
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
    let if_list = |standing| {
        if array.columns == 1 {
            standing
        } else {
            Standing::Possible
        }
    };
    if array.complex {
        all.push(Reading {
            standing: if_list(Standing::Usual),
            ..fiducial(array, Interleaved, count, "complex entries")
        });
        return;
    }
    let real = fiducial(array, Real, count, "real entries");
    if !count.is_multiple_of(2) {
        all.push(Reading {
            standing: if_list(Standing::Likely),
            ..real
        });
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
    let sloanes = |dimension: usize| Reading {
        shape: Shape {
            dimension,
            vectors: Some(half / dimension),
        },
        vector_step: dimension,
        imaginary: Some(half),
        how: "Game of Sloanes' layout",
        ..fiducial(array, Real, dimension, "")
    };
    let named = hints
        .named_frame()
        .filter(|shape| shape.entries() == half as u64)
        .map(|shape| shape.dimension);
    // Those files hold unit vectors, which shows the dimension when the name does not.
    let by_length =
        || (1..=half.isqrt()).find(|&d| half.is_multiple_of(d) && sloanes(d).has_unit_vectors());
    let forced = || (hints.forced == Some(Sloanes)).then(by_length).flatten();
    all.extend(named.or_else(forced).or(cube_root(half)).map(|d| Reading {
        format: Sloanes,
        ..sloanes(d)
    }));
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
    let [mut by_rows, mut by_columns] = frames(
        array,
        Axis {
            length: rows,
            step: 2 * columns,
        },
        Axis {
            length: columns,
            step: 2,
        },
        Some(1),
    );
    if columns.checked_mul(columns) == Some(rows) {
        by_rows.standing = Standing::Usual;
    } else {
        // The vectors lie the way in which they have length 1, or else there are at least d of them.
        let (unit_rows, unit_columns) = (by_rows.has_unit_vectors(), by_columns.has_unit_vectors());
        let in_rows = if unit_rows == unit_columns {
            rows >= columns
        } else {
            unit_rows
        };
        if in_rows {
            &mut by_rows
        } else {
            &mut by_columns
        }
        .standing = Standing::Likely;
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
    let (down, across) = (
        Axis {
            length: rows,
            step: columns,
        },
        Axis {
            length: columns,
            step: 1,
        },
    );
    // The two parts of an entry are neighbours along an axis, or lie half of it apart.
    let pairings = |axis: Axis| {
        let length = axis.length / 2;
        let both = [
            (
                Axis {
                    length,
                    step: 2 * axis.step,
                },
                axis.step,
            ),
            (Axis { length, ..axis }, length * axis.step),
        ];
        both.into_iter()
            .filter(move |_| axis.length.is_multiple_of(2))
    };
    let words = [
        "parts in neighbouring columns",
        "real parts on the left, imaginary parts on the right",
        "parts in neighbouring rows",
        "real parts above, imaginary parts below",
    ];
    let sideways = pairings(across)
        .zip(&words[..2])
        .map(|((axis, by), how)| (frames(array, down, axis, Some(by)), how));
    let upright = pairings(down)
        .zip(&words[2..])
        .map(|((axis, by), how)| (frames(array, axis, across, Some(by)), how));
    let mut candidates: Vec<_> = sideways
        .chain(upright)
        .flat_map(|(pair, &how)| pair.map(|reading| Reading { how, ..reading }))
        .collect();
    // Parts are more often paired along a vector than across the vectors.
    candidates
        .sort_by_key(|reading| (reading.format == FrameRows) != words[..2].contains(&reading.how));
    candidates.extend(frames(array, down, across, None).map(|reading| Reading {
        how: "real entries",
        ..reading
    }));
    all.extend(candidates.into_iter().filter(|reading| {
        let Shape {
            dimension: d,
            vectors,
        } = reading.shape;
        let whole = d.checked_mul(d) == vectors && d > 1 && reading.imaginary.is_some();
        whole || hints.forced.is_some() || hints.declared == Some(reading.shape)
    }));
}
