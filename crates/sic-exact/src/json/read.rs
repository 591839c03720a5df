//! From JSON text to a well-formed solution.

use std::cell::Cell;

use fib_lucas::Golden;
use serde_json::Value;

use super::node::Node;
use super::{FORMAT, VERSION};
use crate::draft::{Axis, Draft, Element, Permutation, Powers, Relation};
use crate::error::{at_most, well_formed};
use crate::solution::Place;
use crate::{Error, MAX_FILE_BYTES, MAX_FILE_OBJECTS, MAX_FILE_VALUES, Result, Solution};

/// The fields of the report that `sic exact --json` prints in one object with the file. They are never believed.
const REPORT_KEYS: [&str; 7] = [
    "is_sic",
    "error",
    "digits",
    "rigorous",
    "exact",
    "field_degree",
    "radicals",
];

impl Solution {
    /// Whether these bytes are meant as an exact solution: a JSON object that holds `"format": "sic-exact"`.
    ///
    /// A damaged or truncated file is recognised too, so that [`Solution::from_json`] can say what is wrong with it.
    pub fn recognises(bytes: &[u8]) -> bool {
        const KEY: &[u8] = b"\"format\"";
        let names_format = |at: usize| {
            let value = bytes[at..]
                .strip_prefix(KEY)
                .and_then(|rest| rest.trim_ascii_start().strip_prefix(b":"));
            value.is_some_and(|value| {
                value
                    .trim_ascii_start()
                    .starts_with(format!("\"{FORMAT}\"").as_bytes())
            })
        };
        let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        text.trim_ascii_start().starts_with(b"{") && (0..bytes.len()).any(names_format)
    }

    /// Reads a solution, and checks its form and its limits. This proves nothing: see [`Solution::prove`].
    pub fn from_json(text: &str) -> Result<Self> {
        let count = |marks: &[u8]| text.bytes().filter(|byte| marks.contains(byte)).count();
        at_most(text.len(), MAX_FILE_BYTES, "the size of the file in bytes")?;
        at_most(
            count(b",[{"),
            MAX_FILE_VALUES,
            "the number of values in the file",
        )?;
        // An object takes far more memory than other values, and only the moduli are many.
        at_most(
            count(b"{").max(count(b":") / 3),
            MAX_FILE_OBJECTS,
            "the number of objects in the file",
        )?;
        let mut value: Value =
            serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
                Error::Malformed(if error.is_eof() {
                    "the file is truncated".into()
                } else {
                    error.to_string()
                })
            })?;
        well_formed(value["format"] == FORMAT, || {
            format!("the format is not {FORMAT:?}")
        })?;
        well_formed(value["version"] == VERSION, || {
            format!("the version is not {VERSION}, the only one that this program reads")
        })?;
        let keys = Cell::new(remove_report(&mut value));
        let solution = solution(Node::root(&value, &keys))?;
        // No string that was accepted holds a colon, so each colon marks a key.
        well_formed(count(b":") == keys.get(), || {
            "an object has the same key twice".into()
        })?;
        solution.validated()
    }
}

/// Removes the fields of a report, and returns how many there were.
fn remove_report(file: &mut Value) -> usize {
    let Some(fields) = file.as_object_mut() else {
        return 0;
    };
    let before = fields.len();
    fields.retain(|key, value| {
        let is_scalar = !value.is_array() && !value.is_object();
        !(is_scalar && REPORT_KEYS.contains(&key.as_str()))
    });
    before - fields.len()
}

fn solution(file: Node<'_>) -> Result<Solution> {
    let [
        _,
        _,
        dimension,
        axes,
        witnesses,
        seeds,
        entries,
        frame,
        certificate,
    ] = file.fields([
        "format",
        "version",
        "dimension",
        "axes",
        "embedding",
        "seeds",
        "entries",
        "frame",
        "certificate",
    ])?;
    let [split, root, permutations, cliffords, powers, inert, moduli] = certificate.fields([
        "split",
        "root_of_unity",
        "permutations",
        "cliffords",
        "powers",
        "inert",
        "moduli",
    ])?;
    let draft = Draft {
        dimension: dimension.count()?,
        split: split.count()?,
        axes: axes.list(axis)?,
        seeds: seeds.list(polynomial)?,
        entries: entries.list(element)?,
        frame: matrix(frame)?,
        root_of_unity: element(root)?,
        permutations: permutations.list(permutation)?,
        cliffords: cliffords.list(relation)?,
        powers: (!powers.is_null())
            .then(|| seed_powers(powers))
            .transpose()?,
    };
    let witnesses = witnesses.list(|witness| both(witness, |n| n.integer()))?;
    Ok(Solution {
        draft,
        witnesses,
        inert: inert.list(place)?,
        moduli: moduli.list(place)?,
    })
}

fn both<T>(node: Node<'_>, read: impl Fn(Node<'_>) -> Result<T>) -> Result<[T; 2]> {
    let [first, second] = node.pair()?;
    Ok([read(first)?, read(second)?])
}

fn polynomial(node: Node<'_>) -> Result<Vec<Golden>> {
    node.list(|pair| both(pair, |n| n.integer()).map(|[a, b]| Golden::new(a, b)))
}

fn matrix(node: Node<'_>) -> Result<[[u64; 2]; 2]> {
    both(node, |row| both(row, |entry| Ok(entry.count()? as u64)))
}

fn shift(node: Node<'_>) -> Result<Vec<usize>> {
    node.list(|g| g.count())
}

fn axis(node: Node<'_>) -> Result<Axis> {
    let [p, q] = node.fields(["polynomial", "automorphism"])?;
    Ok(Axis {
        polynomial: polynomial(p)?,
        automorphism: polynomial(q)?,
    })
}

fn element(node: Node<'_>) -> Result<Element> {
    let [seed, g] = node.pair()?;
    Ok(Element {
        seed: seed.count()?,
        shift: shift(g)?,
    })
}

fn permutation(node: Node<'_>) -> Result<Permutation> {
    let [u, h] = node.fields(["multiplier", "shift"])?;
    Ok(Permutation {
        multiplier: u.count()?,
        shift: shift(h)?,
    })
}

fn relation(node: Node<'_>) -> Result<Relation> {
    let [k, h] = node.fields(["matrix", "shift"])?;
    Ok(Relation {
        matrix: matrix(k)?,
        shift: shift(h)?,
    })
}

fn seed_powers(node: Node<'_>) -> Result<Powers> {
    let [exponent, numerators] = node.fields(["exponent", "numerators"])?;
    Ok(Powers {
        exponent: exponent.count()?,
        numerators: numerators.list(polynomial)?,
    })
}

fn place(node: Node<'_>) -> Result<Place> {
    let [prime, phi, roots] = node.fields(["prime", "phi", "roots"])?;
    Ok(Place {
        prime: prime.word()?,
        phi: phi.word()?,
        roots: roots.list(|root| root.word())?,
    })
}
