//! Nested square roots as text.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::tower::Coordinates;

/// Writes a line that names each root, and then a line for each entry.
pub(super) fn write(
    f: &mut fmt::Formatter<'_>,
    squares: &[Coordinates],
    entries: &[Coordinates],
) -> fmt::Result {
    // Each root is written out in full, so that its line can be read alone. Entries use the names.
    let mut in_full = vec!["sqrt(5)".to_string()];
    let mut names = vec!["r1".to_string()];
    writeln!(f, "r1 = sqrt(5)")?;
    for square in squares {
        let root = format!("sqrt({})", sum(square, &in_full));
        if root == "sqrt(-1)" {
            names.push("I".to_string());
        } else {
            let name = format!("r{}", names.len() + 1);
            writeln!(f, "{name} = {root}")?;
            names.push(name);
        }
        in_full.push(root);
    }
    for (j, entry) in entries.iter().enumerate() {
        writeln!(f, "psi{j} = {}", sum(entry, &names))?;
    }
    Ok(())
}

/// The number with these coordinates, where the roots have these names.
fn sum(coordinates: &[BigInt], names: &[String]) -> String {
    let mut text = String::new();
    for (position, coordinate) in coordinates.iter().enumerate() {
        if coordinate.is_zero() {
            continue;
        }
        let is_first = text.is_empty();
        text += match (is_first, coordinate.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &term(&coordinate.abs(), position, names);
    }
    if text.is_empty() { "0".into() } else { text }
}

/// A positive integer times the names whose bits are set in `position`.
fn term(size: &BigInt, position: usize, names: &[String]) -> String {
    let mut factors = Vec::new();
    if position == 0 || !size.is_one() {
        factors.push(size.to_string());
    }
    for (bit, name) in names.iter().enumerate() {
        if (position >> bit) & 1 == 1 {
            factors.push(name.clone());
        }
    }
    factors.join("*")
}
