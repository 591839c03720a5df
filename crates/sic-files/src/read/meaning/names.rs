//! Questions about a list of names, and how a message shows one.

use crate::Result;
use crate::error::excerpt;
use crate::read::data::Fault;

/// How many names a message lists.
const MAX_LISTED: usize = 6;

/// Names in quotes, the first few of them.
pub(super) fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut shown: Vec<String> = names
        .take(MAX_LISTED + 1)
        .map(|name| format!("`{}`", excerpt(name)))
        .collect();
    if let Some(last) = shown.get_mut(MAX_LISTED) {
        *last = "…".into();
    }
    shown.join(", ")
}

/// The places of the names x, y and z, which may have one stem, as `r_x` and `sx` have.
pub(super) fn bloch_axes(names: &[String]) -> Option<[usize; 3]> {
    let mut places = names.iter().enumerate();
    let (z, stem) = places.find_map(|(place, name)| Some((place, stem_before(name, 'z')?)))?;
    let [x, y] = ['x', 'y'].map(|axis| {
        names
            .iter()
            .position(|name| stem_before(name, axis).as_ref() == Some(&stem))
    });
    Some([x?, y?, z])
}

/// What stands before the letter of an axis at the end of a name such as `<sx>`.
fn stem_before(name: &str, axis: char) -> Option<String> {
    let name = name.to_lowercase();
    let stem = name.trim_end_matches(['>', '⟩']).strip_suffix(axis)?;
    Some(stem.to_owned())
}

/// The error of the first cell that is no number, among the columns that are `wanted`.
pub(in crate::read) fn first_hole(
    holes: &[(usize, Fault)],
    wanted: &dyn Fn(usize) -> bool,
) -> Result<()> {
    let faults = holes
        .iter()
        .filter(|(column, _)| wanted(*column))
        .map(|(_, fault)| fault);
    faults
        .min_by_key(|fault| fault.place)
        .map_or(Ok(()), |fault| Err(fault.to_error()))
}
