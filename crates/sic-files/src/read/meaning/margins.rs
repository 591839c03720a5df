//! Numbers at the edge of a table that are no entries: a row of labels, a line with the size, an
//! index.

use super::matrix::Matrix;
use super::nearness::is_unit;
use crate::read::data::Array;

/// A first row that may be no entries.
#[derive(Clone, Copy, Debug)]
pub(super) struct TopRow {
    /// Where the entries then are, in words.
    pub(super) how: &'static str,
    /// Whether that is the likelier reading.
    pub(super) likely: bool,
}

/// A matrix, and in words how it differs from the file's.
pub(super) type Variant = (Matrix, &'static str);

/// What the first row may be, if it is written in bare integers.
pub(super) fn top_row(array: &Array) -> Option<TopRow> {
    let (rows, columns) = match array.shape[..] {
        [rows] => (rows, 1),
        [rows, columns] => (rows, columns),
        _ => return None,
    };
    let first: Vec<i64> = (0..columns)
        .map(|cell| array.entry(cell).bare_integer())
        .collect::<Option<_>>()?;
    let body = columns..array.cells();
    if rows < 3 {
        return None;
    }
    let has_fractions = body
        .clone()
        .any(|cell| array.entry(cell).bare_integer().is_none());
    let product = first.iter().try_fold(1usize, |product, &size| {
        product.checked_mul(usize::try_from(size).ok()?)
    });
    let is_size = product.is_some_and(|entries| {
        entries == body.len() || (!array.complex && body.len() / 2 == entries)
    });
    if is_size && columns <= 2 {
        return Some(TopRow {
            how: "below a line with the size",
            likely: has_fractions,
        });
    } else if !first.iter().copied().eq(0..columns as i64) {
        return None;
    }
    // A lone 0 may well be an entry. Further labels are none if the rest are unit vectors without
    // them.
    let squares: f64 = body.map(|cell| array.approximate(cell).norm_sqr()).sum();
    let are_units = is_unit(squares) || is_unit(squares / (rows - 1) as f64);
    Some(TopRow {
        how: "below a row of column labels",
        likely: columns > 1 && has_fractions && are_units,
    })
}

/// The likeliest matrix of entries first, and then what else the table may be.
pub(super) fn variants(matrix: Matrix, top_row: Option<TopRow>) -> Vec<Variant> {
    let mut variants = Vec::new();
    if let Some(top_row) = top_row {
        variants.push((matrix.without(1, 0), top_row.how));
        if top_row.likely {
            variants.push((matrix, "with the first row as entries"));
            return variants;
        }
    }
    // Two rows of real pairs that start with 0 and 1 are a vector of dimension 2.
    let enough = if matrix.complex || matrix.columns % 2 == 1 {
        2
    } else {
        3
    };
    if matrix.columns == 1 || matrix.rows < enough || matrix.index_break().is_some() {
        variants.insert(0, (matrix, ""));
        return variants;
    }
    variants.insert(0, (matrix.without(0, 1), ""));
    if matrix.rows <= 3 {
        variants.push((matrix, "with the first column as data, not as an index"));
    }
    variants
}
