//! Which overlaps are needed, and into which sums they go.
//!
//! The number y(p) = √(d + 1) ν_p · 2cos(π(d + 1)N(p)/d) is an algebraic integer. It depends only on
//! p modulo d, the units fix it, and G permutes these numbers as it does the points. The *seed* is
//! y on the points of unit norm, summed over each coset of H. Each sum has a *bin*.
//!
//! The spectrum of the seed often has zeros. The same sums over the points ℓx, for each prime ℓ of d,
//! help to fill those. Each of these kinds of points is a *layer*.
//!
//! Only one point of each orbit of the units and of −1 is listed, on a cover of the rows. That is at
//! most d²/6 points, and far fewer for a long symmetry.

use std::ops::Range;

use real_quadratic::RayClass;
use weyl_heisenberg::Monitor;
use zd_matrix::{RowCover, Subgroup};

use super::cost::Phase;
use super::first_points::{RowMap, first_in_their_orbits};
use super::frames::Frames;
use super::galois::{Galois, Thinned};
use crate::Result;
use crate::groups::Quotient;
use crate::member::modulus;
use crate::work::Stage;

/// Up to this dimension the smaller, greedy cover is worth its d² bytes.
const MAX_GREEDY_DIMENSION: u64 = 4096;

const NO_BIN: u32 = u32::MAX;

pub(super) struct Plane {
    pub(super) d: usize,
    /// Even rows first.
    pub(super) rows: Vec<Row>,
    /// The seed's layer first.
    pub(super) layers: Vec<Layer>,
    /// For each bin, that of the negatives of its points.
    pub(super) opposites: Vec<u32>,
}

pub(super) struct Row {
    pub(super) u: usize,
    /// Those of the first layer first.
    pub(super) points: Vec<Point>,
    /// The number of points in the first layer.
    pub(super) units: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) v: u32,
    pub(super) bin: u32,
    /// Modulo d′.
    pub(super) norm: u32,
}

pub(super) struct Layer {
    /// The quotient of G/H that permutes its sums.
    pub(super) quotient: Quotient,
    pub(super) bins: Range<usize>,
    /// The element of the quotient for each bin, in the principal class.
    pub(super) elements: Vec<usize>,
    /// What each class adds to those.
    pub(super) class_offsets: Vec<usize>,
}

impl Plane {
    pub(super) fn new(
        d: usize,
        galois: &Galois,
        frames: &Frames,
        monitor: &Monitor,
    ) -> Result<Self> {
        let ring = modulus(d as u64);
        let cover = if ring.get() <= MAX_GREEDY_DIMENSION {
            RowCover::greedy(ring, &[frames.unit])?
        } else {
            RowCover::streaming(ring, &[frames.unit])?
        };

        let mut layers = Vec::new();
        let mut opposites = Vec::new();
        let mut sorters = Vec::new();
        let primes = ring
            .factorisation()
            .primes()
            .filter(|&prime| prime < ring.get())
            .collect::<Vec<_>>();
        for multiplier in [1].into_iter().chain(primes) {
            let thinned = galois.modulo(ring.get() / multiplier)?;
            let (layer, bins) = Layer::new(&thinned, galois, frames, &mut opposites)?;
            layers.push(layer);
            sorters.push(Sorter {
                multiplier,
                thinned,
                bins,
            });
        }

        // Modulo 2 the unit permutes the three points other than 0, so the even rows meet every orbit.
        let even_rows: Vec<u64> = (0..=ring.get() / 2).step_by(2).collect();
        let is_shorter = d.is_multiple_of(2) && even_rows.len() <= cover.rows().len();
        let covered = if is_shorter { &even_rows } else { cover.rows() };

        let lister = Lister::new(cover.group(), covered, frames, sorters);
        let stage = Stage::begin(monitor, Phase::Listing.name(), covered.len())?;
        let mut rows = stage.map(covered.len(), |place| Ok(lister.row(covered[place])))?;
        rows.sort_by_key(|row| row.u % 2);
        Ok(Self {
            d,
            rows,
            layers,
            opposites,
        })
    }

    /// d′.
    pub(super) fn doubled(&self) -> usize {
        self.d * (2 - self.d % 2)
    }

    /// The h and e with u ≡ 2h + e modulo d′, where e is 0 unless d is even and u is odd.
    ///
    /// Row u of the overlaps of |ket⟩⟨bra| is τ^(−ev) Σ_j ket(j + h + e) bra(j − h) ω^(−jv). Centred
    /// like this, most rows need no phases.
    pub(super) fn halve(&self, u: usize) -> (usize, usize) {
        if self.d.is_multiple_of(2) {
            (u / 2, u % 2)
        } else {
            (u * self.d.div_ceil(2) % self.d, 0)
        }
    }

    /// A number that differs for planes whose sums mean different things: the FNV-1a hash.
    pub(super) fn fingerprint(&self) -> u64 {
        let mut hash = 0xcbf2_9ce4_8422_2325u64;
        for row in &self.rows {
            let points = row
                .points
                .iter()
                .flat_map(|point| [point.v, point.bin, point.norm]);
            for word in points.chain([row.u as u32]) {
                hash = (hash ^ u64::from(word)).wrapping_mul(0x100_0000_01b3);
            }
        }
        hash
    }
}

impl Layer {
    /// The layer, and the bin of each element of its quotient. It appends its bins to `opposites`.
    fn new(
        thinned: &Thinned,
        galois: &Galois,
        frames: &Frames,
        opposites: &mut Vec<u32>,
    ) -> Result<(Self, Vec<u32>)> {
        let quotient = thinned.quotient.clone();
        let images = quotient.projection(&galois.group);
        let classes = galois.class_group().0.projection(&galois.group);

        let first = opposites.len();
        let mut bins = vec![NO_BIN; quotient.group.order()];
        let mut elements = Vec::new();
        for (element, class) in images.into_iter().zip(classes) {
            if class == 0 && bins[element] == NO_BIN {
                bins[element] = (first + elements.len()) as u32;
                elements.push(element);
            }
        }
        let minus_one = RayClass::new(0, [0, frames.unit.modulus().neg(1)]);
        let minus_one = thinned.element(minus_one)?;
        opposites.extend(
            elements
                .iter()
                .map(|&element| bins[quotient.group.add(element, minus_one)]),
        );

        let offsets = frames
            .classes
            .iter()
            .map(|class| thinned.element(class.base));
        let layer = Self {
            quotient,
            bins: first..opposites.len(),
            elements,
            class_offsets: offsets.collect::<Result<_, _>>()?,
        };
        Ok((layer, bins))
    }
}

/// Finds the bins of the points of one layer.
struct Sorter {
    multiplier: u64,
    thinned: Thinned,
    bins: Vec<u32>,
}

impl Sorter {
    /// The bin of a residue, if that is the multiplier times a unit.
    fn bin(&self, residue: [u64; 2]) -> Option<u32> {
        if residue.iter().any(|x| !x.is_multiple_of(self.multiplier)) {
            return None;
        }
        let ray = RayClass::new(0, residue.map(|x| x / self.multiplier));
        Some(self.bins[self.thinned.element(ray).ok()?])
    }
}

/// Lists the points of a row that stand for their orbits.
struct Lister<'a> {
    frames: &'a Frames,
    sorters: Vec<Sorter>,
    symmetries: Vec<RowMap>,
    /// The rows of the cover, in increasing order.
    covered: Vec<u64>,
}

impl<'a> Lister<'a> {
    fn new(
        symmetries: &Subgroup,
        covered: &[u64],
        frames: &'a Frames,
        sorters: Vec<Sorter>,
    ) -> Self {
        let mut covered = covered.to_vec();
        covered.sort_unstable();
        Self {
            frames,
            sorters,
            symmetries: symmetries.elements().iter().map(RowMap::new).collect(),
            covered,
        }
    }

    fn row(&self, u: u64) -> Row {
        let mut points = Vec::new();
        let mut others = Vec::new();
        for (v, is_first) in (0..).zip(first_in_their_orbits(&self.symmetries, &self.covered, u)) {
            if !is_first {
                continue;
            }
            let residue = self.frames.to_residues.map([u, v]);
            let mut sorters = self.sorters.iter();
            let found = sorters.find_map(|sorter| Some((sorter.multiplier, sorter.bin(residue)?)));
            if let Some((multiplier, bin)) = found {
                let norm = self.frames.norm([u, v]) as u32;
                let list = if multiplier == 1 {
                    &mut points
                } else {
                    &mut others
                };
                list.push(Point {
                    v: v as u32,
                    bin,
                    norm,
                });
            }
        }
        let units = points.len();
        points.append(&mut others);
        points.shrink_to_fit();
        Row {
            u: u as usize,
            points,
            units,
        }
    }
}
