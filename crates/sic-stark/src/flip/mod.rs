//! The flip: from the conjugates of numbers over Q(√5) to their conjugates once √5 is replaced by −√5.
//!
//! Only traces of products of a few numbers are ever recognised, never the coefficients of a polynomial. So the
//! precision grows with the logarithm of the degree, and not at all with the digits asked for.

mod basis;
mod cyclic;
mod fourier;
#[cfg(test)]
mod tests;
mod trace;

use sic_precision::{Complex, Precision};
pub(crate) use trace::Precisions;
use weyl_heisenberg::Monitor;

use crate::galois::{Element, Galois, Shape};
use crate::numbers::{is_negligible, raised};
use crate::work::Stage;
use crate::{Error, Result, parallel};
use basis::{Basis, Normal, UNITS};

/// Products tried in the search for normal elements, and how many of them are of the second degree.
const ATTEMPTS: usize = 10;
const QUADRATIC_ATTEMPTS: usize = 4;

/// An algebraic integer, as its conjugates under a quotient of the Galois group that may be as small as its field.
pub(crate) struct Seed {
    pub(crate) group: Galois,
    pub(crate) conjugates: Vec<Complex>,
}

impl Seed {
    /// For each group, the seed whose conjugate under g is `conjugate(place of the group, g)`.
    pub(crate) fn tabulate(
        groups: Vec<Galois>,
        monitor: &Monitor,
        conjugate: impl Fn(usize, Element) -> Result<Complex> + Sync,
    ) -> Result<Vec<Self>> {
        let stage = Stage::begin(
            monitor,
            "conjugates",
            groups.iter().map(|group| group.shape().order()).sum(),
        )?;
        let seed = |(place, group): (usize, Galois)| {
            let elements = group.elements();
            Ok(Self {
                conjugates: stage.map(elements.len(), |i| conjugate(place, elements[i]))?,
                group,
            })
        };
        groups.into_iter().enumerate().map(seed).collect()
    }

    /// The conjugate under g.
    pub(crate) fn at(&self, g: Element) -> &Complex {
        &self.conjugates[self.group.index(g)]
    }
}

/// The images of all the seeds under one embedding that takes √5 to −√5. They must generate the field of `whole`.
///
/// `source` names the seeds in checkpoints: a label, and the dimension.
pub(crate) fn flip(
    whole: &Galois,
    seeds: &[Seed],
    precisions: Precisions,
    source: (&str, u64),
    monitor: &Monitor,
) -> Result<Vec<Seed>> {
    let shape = whole.shape();
    // Only the factor of even order tends to need products of seeds, so it is kept apart.
    let (even, odd) = shape.split_at(
        shape
            .axes()
            .iter()
            .take_while(|n| n.is_multiple_of(2))
            .count(),
    );
    let [a, b] = normal_elements(whole, seeds, [&even, &odd], precisions.ghost, monitor)?;
    // The two factors are small, and can afford to lose bits at every halving.
    let generous = Precisions {
        flipped: raised(precisions.flipped, precisions.ghost.to_bits())?,
        ..precisions
    };
    let basis = Basis::new(
        Normal::new(&even, &a, generous, monitor)?,
        Normal::new(&odd, &b, generous, monitor)?,
        precisions,
    );

    let stage = Stage::begin(
        monitor,
        "flip",
        seeds.iter().map(|seed| UNITS * seed.conjugates.len()).sum(),
    )?;
    let flip = |place: usize| {
        let Seed { group, conjugates } = &seeds[place];
        let name = format!(
            "{}-{}-{}-{place}",
            source.0,
            precisions.ghost.to_bits(),
            precisions.flipped.to_bits()
        );
        let conjugates = stage.kept(
            (&name, source.1),
            (conjugates.len(), UNITS * conjugates.len()),
            || {
                let characters = shape.inverse_characters(group.shape(), &whole.images_in(group));
                basis.flip(group.shape(), &characters, conjugates, &stage)
            },
        )?;
        Ok(Seed {
            group: group.clone(),
            conjugates,
        })
    };
    parallel::map(seeds.len(), 1, flip).into_iter().collect()
}

/// For each factor of the group, an integer of its field whose spectrum has no zero.
///
/// The candidates are the traces of x, the sum of the seeds, to which products with conjugates of x are added.
fn normal_elements(
    whole: &Galois,
    seeds: &[Seed],
    factors: [&Shape; 2],
    precision: Precision,
    monitor: &Monitor,
) -> Result<[Vec<Complex>; 2]> {
    let (shape, order) = (whole.shape(), whole.shape().order());
    let stage = Stage::begin(monitor, "normal elements", seeds.len())?;
    let mut x = vec![Complex::zero(precision); order];
    for seed in seeds {
        let projection = shape.homomorphism(seed.group.shape(), &whole.images_in(&seed.group));
        parallel::update(&mut x, 1024, |g, sum| {
            *sum += &seed.conjugates[projection[g]]
        });
        stage.advance(1)?;
    }
    let (mut w, mut found) = (x.clone(), [None, None]);
    for attempt in 1..=ATTEMPTS {
        for ((found, trace), factor) in found
            .iter_mut()
            .zip(basis::traces(&w, factors[1].order()))
            .zip(factors)
        {
            let is_normal = || -> Result<bool> {
                let spectrum = basis::spectrum(factor, &trace, precision)?.to_complex();
                Ok(factor.order() == 1 || !spectrum.iter().any(|z| is_negligible(z, precision)))
            };
            if found.is_none() && is_normal()? {
                *found = Some(trace);
            }
        }
        if let [Some(a), Some(b)] = found {
            return Ok([a, b]);
        }
        monitor.check()?;
        // Multiples of the golden ratio spread the shifts over the group.
        let shift = ((attempt as f64 * 0.618_033_988_749_895).fract() * order as f64) as usize;
        parallel::update(&mut w, 1024, |g, entry| {
            let factor = if attempt <= QUADRATIC_ATTEMPTS {
                x[g].clone()
            } else {
                entry.clone()
            };
            entry.add_product(&factor, &x[shape.add(g, shift)]);
        });
    }
    Err(Error::failed("the seeds gave no normal element", precision))
}
