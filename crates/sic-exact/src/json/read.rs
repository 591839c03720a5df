//! From JSON text to a well-formed solution.

use fib_lucas::Golden;
use num_bigint::BigInt;

use super::envelope::FAMILY;
use super::node::Node;
use crate::draft::{Axis, Draft, Element, Permutation, Powers, Relation};
use crate::solution::Place;
use crate::{Result, Solution};

impl Solution {
    /// Whether these bytes are meant as an exact solution: a JSON object that holds
    /// `"format": "sic-exact"`.
    ///
    /// A damaged or truncated file is recognised too, so that [`Solution::from_json`] can say what
    /// is wrong with it.
    ///
    /// ```
    /// use sic_exact::Solution;
    ///
    /// assert!(Solution::recognises(br#"{"format": "sic-exact", "vers"#));
    /// assert!(!Solution::recognises(b"0.5 0.5"));
    /// ```
    pub fn recognises(bytes: &[u8]) -> bool {
        FAMILY.recognises(bytes)
    }

    /// Reads a solution, and checks its form and its limits. This proves nothing: see
    /// [`Solution::prove`].
    ///
    /// ```
    /// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
    /// let solution = sic_exact::Solution::from_json(text)?;
    /// assert_eq!(solution.dimension(), 19);
    /// # Ok::<(), sic_exact::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text does not follow the format, or is past a limit.
    pub fn from_json(text: &str) -> Result<Self> {
        FAMILY.read(text, solution)?.validated()
    }
}

fn solution(file: Node<'_>) -> Result<Solution> {
    let [
        _,
        _,
        dimension,
        axes,
        witnesses,
        numerators,
        entries,
        change_of_basis,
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
        seeds: numerators.list(polynomial)?,
        entries: entries.list(element)?,
        frame: matrix(change_of_basis)?,
        root_of_unity: element(root)?,
        permutations: permutations.list(permutation)?,
        cliffords: cliffords.list(relation)?,
        powers: optional_powers(powers)?,
    };
    Ok(Solution {
        draft,
        witnesses: witnesses.list(two_integers)?,
        inert: inert.list(place)?,
        moduli: moduli.list(place)?,
    })
}

/// Both items of a list of two.
pub(crate) fn both<T>(node: Node<'_>, read: impl Fn(Node<'_>) -> Result<T>) -> Result<[T; 2]> {
    let [first, second] = node.pair()?;
    Ok([read(first)?, read(second)?])
}

fn polynomial(node: Node<'_>) -> Result<Vec<Golden>> {
    node.list(golden)
}

fn golden(node: Node<'_>) -> Result<Golden> {
    let [a, b] = two_integers(node)?;
    Ok(Golden::new(a, b))
}

fn two_integers(node: Node<'_>) -> Result<[BigInt; 2]> {
    both(node, |n| n.integer())
}

pub(crate) fn matrix(node: Node<'_>) -> Result<[[u64; 2]; 2]> {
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
    let [numerator, g] = node.pair()?;
    Ok(Element {
        seed: numerator.count()?,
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

fn optional_powers(node: Node<'_>) -> Result<Option<Powers>> {
    if node.is_null() {
        return Ok(None);
    }
    let [exponent, numerators] = node.fields(["exponent", "numerators"])?;
    Ok(Some(Powers {
        exponent: exponent.count()?,
        numerators: numerators.list(polynomial)?,
    }))
}

fn place(node: Node<'_>) -> Result<Place> {
    let [prime, phi, roots] = node.fields(["prime", "phi", "roots"])?;
    Ok(Place {
        prime: prime.word()?,
        phi: phi.word()?,
        roots: roots.list(|root| root.word())?,
    })
}
