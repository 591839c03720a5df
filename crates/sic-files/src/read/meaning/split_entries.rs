//! Tables of two columns in which a space or a comma has split each entry, so that they look like
//! frames.

use super::nearness::is_unit;
use crate::read::data::{Array, Entry};
use crate::{Error, Result};

/// The list of entries, if one column is written as real numbers and the other as imaginary ones:
/// `0.36 0.48i`.
///
/// # Errors
/// If the rows are like `0.36 + i 0.48` or `0.6 exp(0.9i)`, where the space may stand for a
/// product.
pub(super) fn joined(array: &Array) -> Result<Option<Array>> {
    let [rows @ (2..), 2] = array.shape[..] else {
        return Ok(None);
    };
    if !array.complex {
        return Ok(None);
    }
    for real in [0, 1] {
        let imaginary = 1 - real;
        if column(array, real).all(|z| z.is_real())
            && column(array, imaginary).all(|z| z.re.is_absent())
        {
            let mut list = Array::to_fill(vec![rows]);
            for (first, second) in column(array, real).zip(column(array, imaginary)) {
                list.push(Entry {
                    re: first.re,
                    im: second.im,
                });
            }
            return Ok(Some(list));
        }
    }
    if has_loose_imaginary_parts(array) || has_loose_phases(array) {
        return Err(Error::Ambiguous(
            "each row may be one entry or two: write a product with `*`, or use --input-format frame-rows".into(),
        ));
    }
    Ok(None)
}

fn column(array: &Array, place: usize) -> impl Iterator<Item = Entry> {
    (0..array.shape[0]).map(move |row| array.entry(2 * row + place))
}

fn has_loose_imaginary_parts(array: &Array) -> bool {
    column(array, 0).all(|z| matches!(z.im.bare_integer(), Some(1 | -1)))
        && column(array, 1).all(|z| z.is_real())
}

/// The vectors of a frame that is written as (1, e^(iφ)) have one modulus, and the entries of a SIC
/// do not.
fn has_loose_phases(array: &Array) -> bool {
    let first = array.approximate(0).re;
    column(array, 0).all(|z| z.is_real())
        && column(array, 0).any(|z| z.re.to_f64() != first)
        && (0..array.shape[0]).all(|row| is_unit(array.approximate(2 * row + 1).norm_sqr()))
}
