//! From a solution to JSON text, with one axis, seed or modulus on a line.

use std::fmt::Display;

use fib_lucas::Golden;

use super::envelope::FAMILY;
use crate::Solution;
use crate::draft::{Axis, Element, Permutation, Relation};
use crate::solution::Place;

impl Solution {
    /// The solution in the format that [`Solution::from_json`] reads.
    pub fn to_json(&self) -> String {
        let draft = &self.draft;
        let powers = draft.powers.as_ref().map_or("null".into(), |powers| {
            let numerators = lines(
                powers
                    .numerators
                    .iter()
                    .map(|numerator| polynomial(numerator)),
            );
            format!(
                r#"{{"exponent": {}, "numerators": {numerators}}}"#,
                powers.exponent
            )
        });
        let certificate = object(&[
            ("split", draft.split.to_string()),
            ("root_of_unity", element(&draft.root_of_unity)),
            (
                "permutations",
                lines(draft.permutations.iter().map(permutation)),
            ),
            ("cliffords", lines(draft.cliffords.iter().map(relation))),
            ("powers", powers),
            ("inert", lines(self.inert.iter().map(place))),
            ("moduli", lines(self.moduli.iter().map(place))),
        ]);
        object(&[
            ("format", quoted(FAMILY.name)),
            ("version", FAMILY.version.to_string()),
            ("dimension", draft.dimension.to_string()),
            ("axes", lines(draft.axes.iter().map(axis))),
            (
                "embedding",
                list(
                    self.witnesses
                        .iter()
                        .map(|witness| list(witness.iter().map(quoted))),
                ),
            ),
            (
                "seeds",
                lines(draft.seeds.iter().map(|seed| polynomial(seed))),
            ),
            ("entries", list(draft.entries.iter().map(element))),
            ("frame", list(draft.frame.map(list))),
            ("certificate", certificate),
        ]) + "\n"
    }
}

fn joined(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

/// `[a,b,…]`, which is a list in PARI/GP too.
pub(crate) fn list(items: impl IntoIterator<Item: Display>) -> String {
    format!("[{}]", joined(items, ","))
}

pub(super) fn lines(items: impl IntoIterator<Item = String>) -> String {
    format!(
        "[{}]",
        joined(items.into_iter().map(|item| format!("\n  {item}")), ",")
    )
}

pub(super) fn object(fields: &[(&str, String)]) -> String {
    format!(
        "{{\n{}\n}}",
        joined(
            fields
                .iter()
                .map(|(key, value)| format!("\"{key}\": {value}")),
            ",\n"
        )
    )
}

pub(super) fn quoted(value: impl Display) -> String {
    format!("\"{value}\"")
}

fn polynomial(coefficients: &[Golden]) -> String {
    list(
        coefficients
            .iter()
            .map(Golden::coefficients)
            .map(|(a, b)| format!(r#"["{a}","{b}"]"#)),
    )
}

fn axis(
    Axis {
        polynomial: p,
        automorphism: q,
    }: &Axis,
) -> String {
    format!(
        r#"{{"polynomial": {}, "automorphism": {}}}"#,
        polynomial(p),
        polynomial(q)
    )
}

pub(crate) fn element(Element { seed, shift }: &Element) -> String {
    format!("[{seed},{}]", list(shift))
}

fn permutation(Permutation { multiplier, shift }: &Permutation) -> String {
    format!(
        r#"{{"multiplier": {multiplier}, "shift": {}}}"#,
        list(shift)
    )
}

fn relation(Relation { matrix, shift }: &Relation) -> String {
    format!(
        r#"{{"matrix": {}, "shift": {}}}"#,
        list(matrix.map(list)),
        list(shift)
    )
}

fn place(Place { prime, phi, roots }: &Place) -> String {
    format!(
        r#"{{"prime": "{prime}", "phi": "{phi}", "roots": {}}}"#,
        list(roots.iter().map(quoted))
    )
}
