//! From JSON text to a well-formed solution.

use fib_lucas::Golden;

use super::envelope::FAMILY;
use super::node::Node;
use crate::draft::{Axis, Draft, Element, Permutation, Powers, Relation};
use crate::solution::Place;
use crate::{Result, Solution};

impl Solution {
    /// Whether these bytes are meant as an exact solution: a JSON object that holds `"format": "sic-exact"`.
    ///
    /// A damaged or truncated file is recognised too, so that [`Solution::from_json`] can say what is wrong with it.
    pub fn recognises(bytes: &[u8]) -> bool {
        FAMILY.recognises(bytes)
    }

    /// Reads a solution, and checks its form and its limits. This proves nothing: see [`Solution::prove`].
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

pub(super) fn both<T>(node: Node<'_>, read: impl Fn(Node<'_>) -> Result<T>) -> Result<[T; 2]> {
    let [first, second] = node.pair()?;
    Ok([read(first)?, read(second)?])
}

fn polynomial(node: Node<'_>) -> Result<Vec<Golden>> {
    node.list(|pair| both(pair, |n| n.integer()).map(|[a, b]| Golden::new(a, b)))
}

pub(super) fn matrix(node: Node<'_>) -> Result<[[u64; 2]; 2]> {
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
