//! Which overlaps are needed, and into which sums they go.
//!
//! The number y(p) = √(d + 1) ν_p · 2cos(π(d + 1)N(p)/d) is an algebraic integer. It depends only
//! on p modulo d, the units fix it, and G permutes these numbers as it does the points. The
//! *source* is y on the points of unit norm, summed over each coset of H. Each sum has a *bin*.
//!
//! The spectrum of the source often has zeros. The same sums over the points ℓx, for each prime ℓ
//! of d, help to fill those. Each of these kinds of points is a *layer*.
//!
//! Only one point is listed of each orbit of points under the units and −1, on a cover of the rows.
//! That is at most d²/6 points, and far fewer for a long symmetry.

use std::ops::Range;

use real_quadratic::RayClass;
use weyl_heisenberg::Monitor;
use zd_matrix::{Modulus, RowCover, Subgroup};

use super::centring::Centring;
use super::coordinates::Coordinates;
use super::cost::Phase;
use super::first_points::{RowMap, first_in_their_orbits};
use super::galois::{Galois, Thinned};
use crate::Result;
use crate::groups::Quotient;
use crate::member::modulus;
use crate::work::Stage;

/// Up to this dimension the smaller, greedy cover is worth its d² bytes.
const MAX_GREEDY_DIMENSION: u64 = 4096;

/// Marks an element of a quotient that lies outside the principal class.
const NO_BIN: u32 = u32::MAX;

/// The start and the multiplier of the 64-bit FNV-1a hash.
const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x100_0000_01b3;

/// The listed points, in the common coordinates, and their bins.
pub(super) struct Plane {
    pub(super) d: usize,
    /// Even rows first.
    pub(super) rows: Vec<Row>,
    /// The layer of the points of unit norm first.
    pub(super) layers: Vec<Layer>,
    /// For each bin, that of the negatives of its points.
    pub(super) opposites: Vec<u32>,
}

/// The listed points (u, v) with one u.
pub(super) struct Row {
    pub(super) u: usize,
    /// Those of the first layer first.
    pub(super) points: Vec<Point>,
    /// The number of points in the first layer.
    units: usize,
}

/// A listed point of a row.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) v: u32,
    pub(super) bin: u32,
    /// Modulo d′.
    pub(super) norm: u32,
}

/// The bins of one kind of points.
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
        coordinates: &Coordinates,
        monitor: &Monitor,
    ) -> Result<Self> {
        let ring = modulus(d as u64);
        let cover = if ring.get() <= MAX_GREEDY_DIMENSION {
            RowCover::greedy(ring, &[coordinates.unit])?
        } else {
            RowCover::streaming(ring, &[coordinates.unit])?
        };

        let mut layers = Vec::new();
        let mut opposites = Vec::new();
        let mut sorters = Vec::new();
        for multiplier in layer_multipliers(ring) {
            let thinned = galois.modulo(ring.get() / multiplier)?;
            let (layer, bins) = Layer::new(&thinned, galois, coordinates, &mut opposites)?;
            layers.push(layer);
            sorters.push(Sorter {
                multiplier,
                thinned,
                bins,
            });
        }

        // Modulo 2 the unit permutes the three points other than 0, so the even rows meet every
        // orbit of points.
        let even_rows: Vec<u64> = (0..=ring.get() / 2).step_by(2).collect();
        let is_shorter = d.is_multiple_of(2) && even_rows.len() <= cover.rows().len();
        let covered = if is_shorter { &even_rows } else { cover.rows() };

        let lister = Lister::new(cover.group(), covered, coordinates, sorters);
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

    /// How a row is written as a DFT.
    pub(super) fn centring(&self, row: &Row) -> Centring {
        Centring::new(self.d, row.u)
    }

    /// A number that differs for planes whose sums mean different things: the FNV-1a hash.
    pub(super) fn fingerprint(&self) -> u64 {
        let mut hash = FNV_OFFSET;
        for row in &self.rows {
            let points = row
                .points
                .iter()
                .flat_map(|point| [point.v, point.bin, point.norm]);
            for word in points.chain([row.u as u32]) {
                hash = (hash ^ u64::from(word)).wrapping_mul(FNV_PRIME);
            }
        }
        hash
    }
}

/// For each layer, the ℓ of its points ℓx: first 1, and then each prime of d other than d itself.
fn layer_multipliers(d: Modulus) -> Vec<u64> {
    let mut multipliers = vec![1];
    multipliers.extend(d.factorisation().primes().filter(|&prime| prime < d.get()));
    multipliers
}

impl Row {
    /// The points of the first layer.
    pub(super) fn unit_points(&self) -> &[Point] {
        &self.points[..self.units]
    }
}

impl Layer {
    /// The layer, and the bin of each element of its quotient. It appends its bins to `opposites`.
    fn new(
        thinned: &Thinned,
        galois: &Galois,
        coordinates: &Coordinates,
        opposites: &mut Vec<u32>,
    ) -> Result<(Self, Vec<u32>)> {
        let quotient = thinned.quotient.clone();
        let images = quotient.projection(&galois.group);
        let classes = galois.class_group().projection(&galois.group);

        // The elements in the principal class get a bin each.
        let first = opposites.len();
        let mut bins = vec![NO_BIN; quotient.group.order()];
        let mut elements = Vec::new();
        for (element, class) in images.into_iter().zip(classes) {
            if class == 0 && bins[element] == NO_BIN {
                bins[element] = (first + elements.len()) as u32;
                elements.push(element);
            }
        }

        let minus_one = RayClass::new(0, [0, coordinates.unit.modulus().neg(1)]);
        let minus_one = thinned.element(minus_one)?;
        for &element in &elements {
            opposites.push(bins[quotient.group.add(element, minus_one)]);
        }

        let mut class_offsets = Vec::new();
        for class in &coordinates.classes {
            class_offsets.push(thinned.element(class.base)?);
        }
        let layer = Self {
            quotient,
            bins: first..opposites.len(),
            elements,
            class_offsets,
        };
        Ok((layer, bins))
    }
}

/// Finds the bins of the points of one layer.
struct Sorter {
    multiplier: u64,
    thinned: Thinned,
    /// The bin of each element of the quotient.
    bins: Vec<u32>,
}

impl Sorter {
    /// The bin of a residue, if that is the multiplier times a unit.
    fn bin(&self, residue: [u64; 2]) -> Option<u32> {
        if residue.iter().any(|x| !x.is_multiple_of(self.multiplier)) {
            return None;
        }
        let ray = RayClass::new(0, residue.map(|x| x / self.multiplier));
        let element = self.thinned.element(ray).ok()?;
        Some(self.bins[element])
    }
}

/// Lists the points of a row that stand for their orbits of points.
struct Lister<'a> {
    coordinates: &'a Coordinates,
    sorters: Vec<Sorter>,
    symmetries: Vec<RowMap>,
    /// The rows of the cover, in increasing order.
    covered: Vec<u64>,
}

impl<'a> Lister<'a> {
    fn new(
        symmetries: &Subgroup,
        covered: &[u64],
        coordinates: &'a Coordinates,
        sorters: Vec<Sorter>,
    ) -> Self {
        let mut covered = covered.to_vec();
        covered.sort_unstable();
        Self {
            coordinates,
            sorters,
            symmetries: symmetries.elements().iter().map(RowMap::new).collect(),
            covered,
        }
    }

    /// Where a point belongs, if it is in any layer.
    fn layer_and_bin(&self, point: [u64; 2]) -> Option<(usize, u32)> {
        let residue = self.coordinates.to_residues.map(point);
        let mut sorters = self.sorters.iter().enumerate();
        sorters.find_map(|(layer, sorter)| Some((layer, sorter.bin(residue)?)))
    }

    fn row(&self, u: u64) -> Row {
        let mut points = Vec::new();
        let mut others = Vec::new();
        let are_first = first_in_their_orbits(&self.symmetries, &self.covered, u);
        for (v, is_first) in (0..).zip(are_first) {
            if !is_first {
                continue;
            }
            let Some((layer, bin)) = self.layer_and_bin([u, v]) else {
                continue;
            };
            let point = Point {
                v: v as u32,
                bin,
                norm: self.coordinates.norm([u, v]) as u32,
            };
            if layer == 0 {
                points.push(point);
            } else {
                others.push(point);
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
