//! From a solution to JSON text, with one axis, numerator or modulus on a line.

use std::fmt::Display;

use fib_lucas::Golden;
use num_bigint::BigInt;

use super::envelope::FAMILY;
use crate::Solution;
use crate::draft::{Axis, Element, Permutation, Powers, Relation};
use crate::solution::Place;

impl Solution {
    /// The solution in the format that [`Solution::from_json`] reads.
    ///
    /// ```
    /// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
    /// use sic_exact::Solution;
    ///
    /// let solution = Solution::from_json(text)?;
    /// assert_eq!(Solution::from_json(&solution.to_json())?, solution);
    /// # Ok::<(), sic_exact::Error>(())
    /// ```
    pub fn to_json(&self) -> String {
        let draft = &self.draft;
        let file = object(&[
            ("format", quoted(FAMILY.name)),
            ("version", FAMILY.version.to_string()),
            ("dimension", draft.dimension.to_string()),
            ("axes", lines(draft.axes.iter().map(axis))),
            ("embedding", list(self.witnesses.iter().map(witness))),
            ("seeds", numerators(&draft.seeds)),
            ("entries", list(draft.entries.iter().map(element))),
            ("frame", matrix(draft.frame)),
            ("certificate", certificate(self)),
        ]);
        file + "\n"
    }
}

fn certificate(solution: &Solution) -> String {
    let draft = &solution.draft;
    let permutations = draft.permutations.iter().map(permutation);
    object(&[
        ("split", draft.split.to_string()),
        ("root_of_unity", element(&draft.root_of_unity)),
        ("permutations", lines(permutations)),
        ("cliffords", lines(draft.cliffords.iter().map(relation))),
        ("powers", optional_powers(draft.powers.as_ref())),
        ("inert", lines(solution.inert.iter().map(place))),
        ("moduli", lines(solution.moduli.iter().map(place))),
    ])
}

/// `[a,b,…]`, which is a list in PARI/GP too.
pub(crate) fn list(items: impl IntoIterator<Item: Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(","))
}

/// A list with each item on a line of its own.
pub(crate) fn lines(items: impl IntoIterator<Item = String>) -> String {
    list(items.into_iter().map(|item| format!("\n  {item}")))
}

/// An object with each key at the start of a line.
pub(crate) fn object(fields: &[(&str, String)]) -> String {
    let fields: Vec<String> = fields
        .iter()
        .map(|(key, value)| format!("\"{key}\": {value}"))
        .collect();
    format!("{{\n{}\n}}", fields.join(",\n"))
}

/// A string, for a value with no character that JSON must escape.
pub(crate) fn quoted(value: impl Display) -> String {
    format!("\"{value}\"")
}

fn matrix(rows: [[u64; 2]; 2]) -> String {
    list(rows.map(list))
}

fn witness(fraction: &[BigInt; 2]) -> String {
    list(fraction.iter().map(quoted))
}

fn polynomial(coefficients: &[Golden]) -> String {
    let pairs = coefficients.iter().map(Golden::coefficients);
    list(pairs.map(|(a, b)| format!(r#"["{a}","{b}"]"#)))
}

fn numerators(all: &[Vec<Golden>]) -> String {
    lines(all.iter().map(|numerator| polynomial(numerator)))
}

fn optional_powers(powers: Option<&Powers>) -> String {
    let Some(powers) = powers else {
        return "null".into();
    };
    format!(
        r#"{{"exponent": {}, "numerators": {}}}"#,
        powers.exponent,
        numerators(&powers.numerators)
    )
}

fn axis(axis: &Axis) -> String {
    format!(
        r#"{{"polynomial": {}, "automorphism": {}}}"#,
        polynomial(&axis.polynomial),
        polynomial(&axis.automorphism)
    )
}

/// `[y,[g,…]]`, which serves PARI/GP too.
pub(crate) fn element(element: &Element) -> String {
    format!("[{},{}]", element.seed, list(&element.shift))
}

fn permutation(permutation: &Permutation) -> String {
    format!(
        r#"{{"multiplier": {}, "shift": {}}}"#,
        permutation.multiplier,
        list(&permutation.shift)
    )
}

fn relation(relation: &Relation) -> String {
    format!(
        r#"{{"matrix": {}, "shift": {}}}"#,
        matrix(relation.matrix),
        list(&relation.shift)
    )
}

fn place(place: &Place) -> String {
    format!(
        r#"{{"prime": "{}", "phi": "{}", "roots": {}}}"#,
        place.prime,
        place.phi,
        list(place.roots.iter().map(quoted))
    )
}
