//! Where each overlap and each cosine is stored.

use fib_lucas::arith::gcd;

use super::draft::{Step, doubled};
use super::permutation::{Permutation, Place};
use crate::error::{at_most, well_formed};
use crate::{Check, Error, MAX_MULTIPLET_DIMENSION, MAX_MULTIPLET_OVERLAPS, Result};

/// The places of a multiplet: (c, p) for each class c and point p modulo d, and k for each k modulo
/// d′.
///
/// The value at (c, p) is d + 1 times an overlap, and that at k is τᵏ + τ⁻ᵏ. Points that the
/// symmetry links share one stored value, up to a sign, and so do k and −k. The classes come first,
/// each in the order of its least points.
///
/// ```
/// use sic_exact::multiplet::Places;
///
/// // Zauner's matrix fixes the origin, and moves the other 24 points in threes.
/// let places = Places::new(5, 1, [[0, 4], [1, 4]])?;
/// assert_eq!(places.points().len(), 1 + 8);
/// assert_eq!(places.overlap(0, [1, 0]), places.overlap(0, [0, 1]));
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Places {
    d: usize,
    classes: usize,
    /// The points whose values are stored.
    points: Vec<[usize; 2]>,
    /// The place of (u, v) in the first class, at ud + v.
    plane: Vec<Place>,
}

impl Places {
    /// The places for so many classes, under this symmetry modulo d′.
    ///
    /// # Errors
    /// Past the limits, or if the symmetry is singular or forces an overlap to be zero.
    pub fn new(dimension: usize, classes: usize, symmetry: [[u64; 2]; 2]) -> Result<Self> {
        let d = dimension;
        well_formed(d >= 2, || "the dimension must be at least 2".into())?;
        at_most(d, MAX_MULTIPLET_DIMENSION, "the dimension")?;
        well_formed(classes >= 1, || "there must be a class".into())?;
        at_most(
            classes.saturating_mul(d * d),
            MAX_MULTIPLET_OVERLAPS,
            "the number of overlaps",
        )?;
        check_matrix(d, symmetry, "the symmetry")?;

        let mut points = Vec::new();
        let mut plane = vec![None; d * d];
        for first in all_points(d) {
            if plane[first[0] * d + first[1]].is_some() {
                continue;
            }
            let mut point = first;
            let mut place = Place::stored(points.len());
            points.push(first);
            // The matrix is invertible, so the first point to be met again is the first one.
            while plane[point[0] * d + point[1]].is_none() {
                plane[point[0] * d + point[1]] = Some(place);
                let (next, negated) = reduced(d, mapped(symmetry, point));
                point = next;
                place = place.negated_if(negated);
            }
            if place.is_negated() {
                return Err(Error::Malformed(format!(
                    "the symmetry takes the overlap at {first:?} to its negative"
                )));
            }
        }
        Ok(Self {
            d,
            classes,
            points,
            plane: plane.into_iter().flatten().collect(),
        })
    }

    /// The points whose values are stored for each class, in order. The cosines for 0 ≤ k ≤ d′/2
    /// follow all of those.
    pub fn points(&self) -> &[[usize; 2]] {
        &self.points
    }

    /// The number of stored values.
    pub fn stored(&self) -> usize {
        self.classes * self.points.len() + doubled(self.d) / 2 + 1
    }

    /// The place of any point, reduced or not. The class is taken modulo their number.
    pub fn overlap(&self, class: usize, point: [usize; 2]) -> Place {
        let ([u, v], negated) = reduced(self.d, point);
        let place = self.plane[u * self.d + v].negated_if(negated);
        place.advanced(class % self.classes * self.points.len())
    }

    /// The place of τᵏ + τ⁻ᵏ.
    pub fn cosine(&self, k: usize) -> Place {
        let order = doubled(self.d);
        let k = k % order;
        Place::stored(self.classes * self.points.len() + k.min(order - k))
    }

    /// The place of each (u, v), at ud + v, among the stored values of one class.
    pub(super) fn plane(&self) -> &[Place] {
        &self.plane
    }

    /// What a step does to the stored values.
    ///
    /// # Errors
    /// If it is malformed, or does not permute the stored values.
    pub fn permutation(&self, step: &Step) -> Result<Permutation> {
        self.check_step(step)?;
        let mut images = Vec::with_capacity(self.stored());
        for (&target, &matrix) in step.classes.iter().zip(&step.matrices) {
            let start = images.len();
            for (point, place) in all_points(self.d).zip(&self.plane) {
                let image = self.overlap(target, mapped(matrix, point));
                let image = image.negated_if(place.is_negated());
                // The stored points come in order, and each before those that share its value.
                match images.get(start + place.position()) {
                    None => images.push(image),
                    Some(&known) => Check::Steps.require(known == image, || {
                        "a step separates points that the symmetry links".into()
                    })?,
                }
            }
        }
        let cosines = 0..=doubled(self.d) / 2;
        images.extend(cosines.map(|k| self.cosine(k * step.power as usize)));
        Permutation::new(images).ok_or_else(|| Check::Steps.fails("a step merges two classes"))
    }

    /// (c, p) ↦ (c, −p), with the cosines fixed.
    pub(super) fn negation(&self) -> Permutation {
        let minus_one = doubled(self.d) as u64 - 1;
        let step = Step {
            classes: (0..self.classes).collect(),
            matrices: vec![[[minus_one, 0], [0, minus_one]]; self.classes],
            power: 1,
        };
        self.permutation(&step)
            .expect("−1 commutes with every matrix")
    }

    pub(super) fn check_step(&self, step: &Step) -> Result<()> {
        let h = self.classes;
        well_formed(step.classes.len() == h && step.matrices.len() == h, || {
            format!("a step needs a class and a matrix for each of the {h} classes")
        })?;
        well_formed(step.classes.iter().all(|&class| class < h), || {
            format!("a step leads to a class that is not below {h}")
        })?;
        let order = doubled(self.d) as u64;
        well_formed(step.power < order && gcd(step.power, order) == 1, || {
            format!("the power of a step must be a unit below {order}")
        })?;
        let mut matrices = step.matrices.iter();
        matrices.try_for_each(|&matrix| check_matrix(self.d, matrix, "the matrix of a step"))
    }
}

fn check_matrix(d: usize, matrix: [[u64; 2]; 2], name: &str) -> Result<()> {
    let order = doubled(d) as u64;
    let mut entries = matrix.as_flattened().iter();
    well_formed(entries.all(|&entry| entry < order), || {
        format!("{name} must have entries below {order}")
    })?;
    well_formed(gcd(determinant(matrix, order), order) == 1, || {
        format!("{name} is singular modulo {order}")
    })
}

/// The determinant of a matrix whose entries are below the modulus.
pub(super) fn determinant([[a, b], [c, e]]: [[u64; 2]; 2], modulus: u64) -> u64 {
    (a * e + (modulus - b) * c) % modulus
}

fn all_points(d: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..d).flat_map(move |u| (0..d).map(move |v| [u, v]))
}

fn mapped(matrix: [[u64; 2]; 2], [u, v]: [usize; 2]) -> [usize; 2] {
    matrix.map(|[x, y]| x as usize * u + y as usize * v)
}

/// The p with 0 ≤ p < d for which a point is p + dq, and whether (d + 1)⟨p, q⟩ is odd. Then
/// D_(p+dq) = −D_p.
fn reduced(d: usize, [x, y]: [usize; 2]) -> ([usize; 2], bool) {
    let u = x % d;
    let v = y % d;
    let area = u * (y / d % 2) + v * (x / d % 2);
    ([u, v], (d + 1) * area % 2 == 1)
}
