//! Puts items in the order that their keys give.

use crate::error::excerpt;
use crate::read::data::{Array, Entry};
use crate::read::label::{numbers, only_number};
use crate::{Error, Result};

/// Strings of bits leave out what is zero. They may stand for this many items for each that they
/// list.
const MAX_SPARSENESS: usize = 1024;

/// The items along the first axis in the order of their keys. Keys that have no one number each
/// change nothing.
pub(super) fn in_order(array: Array, keys: &[String]) -> Result<Array> {
    let compact: Vec<String> = keys
        .iter()
        .map(|key| key.trim_start_matches("0b").replace([' ', '_'], ""))
        .collect();
    let width = compact.first().map_or(0, String::len);
    let are_bits = width > 1
        && compact
            .iter()
            .all(|key| key.len() == width && key.bytes().all(|bit| b"01".contains(&bit)));
    let indices: Option<Vec<usize>> = compact.iter().map(|key| index_of(key, are_bits)).collect();
    let Some(indices) = indices else {
        if let Some(word) = keys.iter().find(|key| numbers(key).is_empty())
            && keys.iter().any(|key| !numbers(key).is_empty())
        {
            let word = excerpt(word);
            return Err(Error::Layout(format!(
                "the row `{word}` has no number, as the others have: remove it if it is no entry"
            )));
        }
        // Keys such as `(0, 1)` are sorted by their numbers, and words keep their order.
        let mut order: Vec<usize> = (0..keys.len()).collect();
        order.sort_by_cached_key(|&item| numbers(&keys[item]));
        return Ok(picked(
            &array,
            &order.into_iter().map(Some).collect::<Vec<_>>(),
        ));
    };
    let first = usize::from(!are_bits && !indices.contains(&0));
    let count = if are_bits {
        1usize.checked_shl(width as u32).unwrap_or(usize::MAX)
    } else {
        keys.len()
    };
    if count > MAX_SPARSENESS * keys.len() || (count > keys.len() && array.cells() > 2 * keys.len())
    {
        return Err(Error::Layout(format!(
            "too few of the strings of {width} bits are there to make a vector"
        )));
    }
    let mut items = vec![None; count];
    for (item, index) in indices.into_iter().enumerate() {
        match items.get_mut(index - first) {
            Some(place @ None) => *place = Some(item),
            _ => {
                let key = excerpt(&keys[item]);
                return Err(Error::Layout(format!(
                    "the keys do not count up, at `{key}`: entries are missing or repeated"
                )));
            }
        }
    }
    let is_unchanged = items
        .iter()
        .zip(0..)
        .all(|(item, place)| *item == Some(place));
    Ok(if is_unchanged {
        array
    } else {
        picked(&array, &items)
    })
}

fn index_of(key: &str, are_bits: bool) -> Option<usize> {
    match key.strip_prefix("0x") {
        Some(digits) => usize::from_str_radix(digits, 16).ok(),
        None if are_bits => usize::from_str_radix(key, 2).ok(),
        None => only_number(key).map(|index| index as usize),
    }
}

/// The array of these items along the first axis, with zeros for those that are absent.
fn picked(array: &Array, items: &[Option<usize>]) -> Array {
    let size = array.cells() / array.shape[0];
    let mut picked = Array::to_fill(array.shape.clone());
    picked.shape[0] = items.len();
    for item in items {
        for cell in 0..size {
            picked.push(item.map_or_else(Entry::default, |item| array.entry(item * size + cell)));
        }
    }
    picked
}
