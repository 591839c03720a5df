//! The family's sources, and their flip.
//!
//! A *source* is an algebraic integer among whose conjugates are many of the numbers that make up
//! the ghost. Flipping it flips all of those at once. The [`flip`](mod@crate::flip) needs *normal*
//! elements, whose conjugates are a basis of their field, and they are sought here among sums and
//! products of the sources.

#[cfg(test)]
mod tests;

use sic_precision::{Complex, Precision};
use weyl_heisenberg::Monitor;

use crate::flip::{self, Basis, Precisions, UNITS};
use crate::galois::{Element, Galois};
use crate::groups::split_at;
use crate::work::Stage;
use crate::{Error, Result, parallel};

/// Products tried in the search for normal elements, and how many of them are of the second degree.
const ATTEMPTS: usize = 10;
const QUADRATIC_ATTEMPTS: usize = 4;

/// 1/φ, whose multiples spread evenly over the unit interval.
const GOLDEN_FRACTION: f64 = 0.618_033_988_749_895;

/// The conjugates that one task updates.
const GRAIN: usize = 1024;

/// An algebraic integer, as its conjugates under a quotient of the Galois group that may be as
/// small as its field.
pub(crate) struct Source {
    pub(crate) group: Galois,
    pub(crate) conjugates: Vec<Complex>,
}

impl Source {
    /// For each group, the source whose conjugate under g is `conjugate(place of the group, g)`.
    pub(crate) fn tabulate(
        groups: Vec<Galois>,
        monitor: &Monitor,
        conjugate: impl Fn(usize, Element) -> Result<Complex> + Sync,
    ) -> Result<Vec<Self>> {
        let total = groups.iter().map(|group| group.shape().order()).sum();
        let stage = Stage::begin(monitor, "conjugates", total)?;
        let mut sources = Vec::new();
        for (place, group) in groups.into_iter().enumerate() {
            let elements = group.elements();
            let conjugates = stage.map(elements.len(), |i| conjugate(place, elements[i]))?;
            sources.push(Self { group, conjugates });
        }
        Ok(sources)
    }

    /// The conjugate under g.
    pub(crate) fn at(&self, g: Element) -> &Complex {
        &self.conjugates[self.group.index(g)]
    }
}

/// The images of all the sources under one embedding that takes √5 to −√5. They must generate the
/// field of `whole`.
///
/// `checkpoint` names the sources in checkpoints: a label, and the dimension.
pub(crate) fn flip(
    whole: &Galois,
    sources: &[Source],
    precisions: Precisions,
    checkpoint: (&str, u64),
    monitor: &Monitor,
) -> Result<Vec<Source>> {
    // Only the factor of even order tends to need products of sources, so it is kept apart.
    let cut = whole
        .shape()
        .axes()
        .partition_point(|n| n.is_multiple_of(2));
    let elements = normal_elements(whole, sources, cut, precisions.ghost, monitor)?;
    let basis = Basis::new(whole.shape(), cut, &elements, precisions, monitor)?;

    let (label, dimension) = checkpoint;
    let ghost_bits = precisions.ghost.to_bits();
    let flipped_bits = precisions.flipped.to_bits();
    let total = sources
        .iter()
        .map(|source| UNITS * source.conjugates.len())
        .sum();
    let stage = Stage::begin(monitor, "flip", total)?;
    let flipped = parallel::map(sources.len(), 1, |place| {
        let Source { group, conjugates } = &sources[place];
        let name = format!("{label}-{ghost_bits}-{flipped_bits}-{place}");
        let sizes = (conjugates.len(), UNITS * conjugates.len());
        let conjugates = stage.kept((&name, dimension), sizes, || {
            monitor.interruptible(|| basis.flip(&whole.onto(group), conjugates, &stage))?
        })?;
        Ok(Source {
            group: group.clone(),
            conjugates,
        })
    });
    flipped.into_iter().collect()
}

/// For the first `cut` axes of the group and for the rest, a normal integer of their field.
///
/// The candidates are the traces of x, the sum of the sources, to which products with conjugates of
/// x are added.
fn normal_elements(
    whole: &Galois,
    sources: &[Source],
    cut: usize,
    precision: Precision,
    monitor: &Monitor,
) -> Result<[Vec<Complex>; 2]> {
    let shape = whole.shape();
    let stage = Stage::begin(monitor, "normal elements", sources.len())?;
    let mut x = vec![Complex::zero(precision); shape.order()];
    for source in sources {
        let projection = whole.onto(&source.group).projection(shape);
        parallel::update(&mut x, GRAIN, |g, sum| {
            *sum += &source.conjugates[projection[g]]
        });
        stage.advance(1)?;
    }

    let factors = split_at(shape, cut);
    let mut w = x.clone();
    let mut found = [None, None];
    for attempt in 1..=ATTEMPTS {
        for (side, trace) in flip::traces(shape, cut, &w).into_iter().enumerate() {
            if found[side].is_none() && flip::is_normal(&factors[side], &trace, precision, monitor)?
            {
                found[side] = Some(trace);
            }
        }
        if let [Some(a), Some(b)] = found {
            return Ok([a, b]);
        }
        monitor.check()?;
        // Add a product with a conjugate of x, chosen with no random numbers but far from the
        // earlier ones.
        let shift = ((attempt as f64 * GOLDEN_FRACTION).fract() * shape.order() as f64) as usize;
        parallel::update(&mut w, GRAIN, |g, entry| {
            let factor = if attempt <= QUADRATIC_ATTEMPTS {
                x[g].clone()
            } else {
                entry.clone()
            };
            entry.add_product(&factor, &x[shape.add(g, shift)]);
        });
    }
    Err(Error::failed(
        "the sources gave no normal element",
        precision,
    ))
}
