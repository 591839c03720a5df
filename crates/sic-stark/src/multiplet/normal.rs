//! The search for the normal elements by which the sums are flipped.
//!
//! A number is *normal* if the DFT of its conjugates, its spectrum, has no zero. The flip divides
//! by that spectrum. The group is cut into two factors, and needs a normal element for each.
//!
//! The spectrum of a source often has zeros. Multiplying by a sum of Gauss periods mixes each term
//! of it with others, and the sources of the further layers bring terms of their own. So a
//! candidate is a sum of the sources, each times random periods, and its traces to the two factors
//! are tested. Products of sources would do too, but double the bits.

use rand::rngs::ChaCha8Rng;
use real_quadratic::CyclicProduct;
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use super::periods::Periods;
use super::plan::Plan;
use crate::groups::split_at;
use crate::{Error, Result, flip};

/// The candidates that are tried before the search is given up.
const DRAWS: i64 = 12;

/// A normal element for each of two factors of the group.
pub(super) struct NormalElements {
    /// The number of axes in the first factor.
    pub(super) cut: usize,
    pub(super) conjugates: [Vec<Complex>; 2],
    /// log₂ of the largest period that multiplies a source in any candidate.
    pub(super) multiplier_bits: f64,
}

impl NormalElements {
    /// A term of a spectrum that `zero` bits cannot tell from 0 counts as a zero.
    pub(super) fn find(
        plan: &Plan,
        sources: &[Vec<Complex>],
        periods: &Periods,
        zero: Precision,
        rng: &mut ChaCha8Rng,
        monitor: &Monitor,
    ) -> Result<Self> {
        let group = &plan.galois.group;
        let cut = balanced_cut(group);
        let factors = split_at(group, cut);
        let shape = factors.each_ref().map(CyclicProduct::order);
        let layers = plan.plane.layers.iter();
        let ingredients = Ingredients {
            sources,
            projections: layers
                .map(|layer| layer.quotient.projection(group))
                .collect(),
            periods,
        };

        let mut found = [None, None];
        let mut multiplier_bits = 0.0f64;
        for draw in 0..DRAWS {
            monitor.report("normal elements", draw as u64, None)?;
            let candidate = ingredients.candidate(draw, zero, rng);
            for multiplier in candidate.multipliers.iter().flatten() {
                multiplier_bits = multiplier_bits.max(multiplier.log2_abs());
            }

            let traces = flip::traces_of_unstored(shape, &|element| {
                ingredients.conjugate(&candidate, element)
            });
            for (side, trace) in traces.into_iter().enumerate() {
                if found[side].is_none() && flip::is_normal(&factors[side], &trace, zero, monitor)?
                {
                    found[side] = Some(trace);
                }
            }
            if let [Some(left), Some(right)] = found {
                return Ok(Self {
                    cut,
                    conjugates: [left, right],
                    multiplier_bits,
                });
            }
        }
        Err(Error::failed("the sources gave no normal element", zero))
    }
}

/// The number of axes that leaves two factors of the most nearly equal orders.
///
/// Normality is needed only on the factors, and the fewer characters they have, the likelier it is.
fn balanced_cut(group: &CyclicProduct) -> usize {
    let cuts = 0..=group.axes().len();
    let best = cuts.min_by_key(|&cut| {
        let [left, right] = split_at(group, cut);
        left.order() + right.order()
    });
    best.expect("there is a cut")
}

/// What the candidates are made of.
struct Ingredients<'a> {
    sources: &'a [Vec<Complex>],
    /// For each source, which of its conjugates belongs to each element of the group.
    projections: Vec<Vec<usize>>,
    periods: &'a Periods,
}

/// A constant plus a multiple of each source. These coefficients are sums of periods.
struct Candidate {
    constant: Vec<Real>,
    multipliers: Vec<Vec<Real>>,
}

impl Ingredients<'_> {
    /// The smallest candidate comes first, with all multipliers 1. Later ones grow with the draw.
    fn candidate(&self, draw: i64, precision: Precision, rng: &mut ChaCha8Rng) -> Candidate {
        let constant = self.periods.random(1 + draw, rng);
        let mut multipliers = Vec::new();
        for _ in self.sources {
            multipliers.push(if draw == 0 {
                vec![Real::one(precision); constant.len()]
            } else {
                self.periods.random(draw, rng)
            });
        }
        Candidate {
            constant,
            multipliers,
        }
    }

    /// The conjugate of a candidate under one element of the group.
    fn conjugate(&self, candidate: &Candidate, element: usize) -> Real {
        let period = self.periods.projection[element];
        let mut sum = candidate.constant[period].clone();
        let layers = self.sources.iter().zip(&self.projections);
        for ((source, projection), multiplier) in layers.zip(&candidate.multipliers) {
            sum.add_product(&source[projection[element]].re, &multiplier[period]);
        }
        sum
    }
}
