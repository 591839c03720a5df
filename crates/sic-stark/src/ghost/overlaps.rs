//! The ghost's overlaps ν_p: signed products of 3k values of the double sine.
//!
//! For p ≠ 0, let (a, b) run through the *cycle* p, Lp, L²p, … modulo d. Then |ν_p| is the product
//! of the S(1 + (bβ − a)/d), where S is the double sine with the periods 1 and β = φ², and the sign
//! comes from a sum of integers over the same cycle. This is the formula of Appleby, Flammia and
//! Kopp (arXiv:2501.03970) for the family.

use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::Matrix;

use crate::double_sine::{DoubleSine, RoughDoubleSine, SineFormat, SineProduct, SineTables};
use crate::member::{Member, fibonacci};
use crate::numbers::golden_ratio;
use crate::work::Stage;
use crate::{Result, parallel};

/// The overlaps in one checkpoint: a second or two of work.
const BATCH: usize = 1 << 14;

/// A bound on the period β = 2.618….
const LARGEST_PERIOD: f64 = 3.0;

/// The points whose representatives one task finds.
const GRAIN: usize = 1024;

/// A point modulo d′, in the basis in which L is the symmetry.
pub(crate) type Point = [u64; 2];

/// The overlaps of one member, which must have d < 2²⁷ so that the sums for the sign fit in an
/// `i64`.
pub(crate) struct Overlaps {
    member: Member,
    matrix: Matrix,
    /// (d + 1) F_2k modulo 2d.
    twist: i64,
}

impl Overlaps {
    pub(crate) fn new(member: &Member) -> Self {
        let twist = ((member.d + 1) * fibonacci(2 * member.k) % (2 * member.d)) as i64;
        Self {
            member: *member,
            matrix: member.matrix(),
            twist,
        }
    }

    /// The point that the diagonal basis calls q on the inert factor and `split` on the other.
    pub(crate) fn point(&self, q: [u64; 2], split: [u64; 2]) -> Point {
        self.matrix
            .map([0, 1].map(|i| self.member.glue(q[i], split[i])))
    }

    /// p, Lp, L²p, … modulo d, for 3k steps.
    #[inline]
    fn cycle(&self, p: Point) -> impl Iterator<Item = [i64; 2]> + use<> {
        let d = self.member.d as i64;
        let [mut a, mut b] = p.map(|x| (x % d as u64) as i64);
        (0..self.member.period()).map(move |_| {
            let point = [a, b];
            let next = 3 * a - b;
            // 3a − b lies between −d and 3d. Masks in place of branches, which could not be
            // predicted.
            let excess = (d & ((d - 1 - next) >> 63)) + (d & ((2 * d - 1 - next) >> 63))
                - (d & (next >> 63));
            b = a;
            a = next - excess;
            point
        })
    }

    /// Whether ν_p < 0, for p ≠ 0, given Σ a(3a − 2b − d) over the cycle. The sign is (−1)^(2T),
    /// where T = Σ a(3a − 2b − d)/4d² + (d + (1 + d)(1 + p₁)(1 + p₂))/2 − (d + 1) F_2k
    /// (p₁² − 3p₁p₂ + p₂²)/2d.
    #[inline]
    fn is_negative(&self, p: Point, sum: i64) -> bool {
        let d = self.member.d as i64;
        let [p1, p2] = p.map(|x| x as i64);
        let form = (p1 * p1 - 3 * p1 * p2 + p2 * p2) % (2 * d);
        // 2d times the first and the last term of T.
        let scaled = sum / (2 * d) - self.twist * form;
        debug_assert!(sum % (2 * d) == 0 && scaled % d == 0, "2T is an integer");
        (scaled / d + d + ((1 + d) & (1 + p1) & (1 + p2))) & 1 == 1
    }

    #[inline]
    fn sign_term(&self, [a, b]: [i64; 2]) -> i64 {
        a * (3 * a - 2 * b - self.member.d as i64)
    }

    /// ν_p to about nine digits, for p ≠ 0 modulo d.
    pub(crate) fn rough(&self, sine: &RoughDoubleSine, p: Point) -> f64 {
        let mut sum = 0;
        let size = sine.product(
            self.member.d as i64,
            self.cycle(p).inspect(|&point| sum += self.sign_term(point)),
        );
        if self.is_negative(p, sum) {
            -size
        } else {
            size
        }
    }

    /// The least point in the cycles of p and −p, and whether it belongs to −p. They share one
    /// product: ν_p ν_−p = 1.
    fn representative(&self, p: Point) -> ([u32; 2], bool) {
        let d = self.member.d as u32;
        let both = self.cycle(p).map(|point| {
            let point = point.map(|x| x as u32);
            let opposite = point.map(|x| if x == 0 { 0 } else { d - x });
            (point, false).min((opposite, true))
        });
        both.min().expect("a cycle is not empty")
    }

    /// ν at each of the points, with ν_0 = √(d + 1). Checkpoints get the `name`, which must
    /// identify the points.
    pub(crate) fn precise(
        &self,
        points: &[Point],
        precision: Precision,
        name: &str,
        monitor: &Monitor,
    ) -> Result<Vec<Real>> {
        let representatives =
            parallel::map(points.len(), GRAIN, |i| self.representative(points[i]));
        let mut starts: Vec<_> = representatives.iter().map(|&(start, _)| start).collect();
        starts.sort_unstable();
        starts.dedup();
        let sizes = self.sizes(&starts, precision, name, monitor)?;

        Stage::begin(monitor, "ghost overlaps", points.len())?.map(points.len(), |i| {
            let p = points[i];
            let (start, inverted) = representatives[i];
            if start == [0, 0] {
                return Ok(Real::from_i64(self.member.d as i64 + 1, precision).sqrt()?);
            }
            let place = starts
                .binary_search(&start)
                .expect("every representative is listed");
            let size = if inverted {
                sizes[place].recip()?
            } else {
                sizes[place].clone()
            };
            let sum = self.cycle(p).map(|point| self.sign_term(point)).sum();
            Ok(if self.is_negative(p, sum) {
                -size
            } else {
                size
            })
        })
    }

    /// |ν| at each of the points, in batches that are kept in checkpoints.
    fn sizes(
        &self,
        starts: &[[u32; 2]],
        precision: Precision,
        name: &str,
        monitor: &Monitor,
    ) -> Result<Vec<Real>> {
        let stage = Stage::begin(monitor, "double sine values", starts.len())?;
        let format = SineFormat::new(self.member.d, LARGEST_PERIOD, precision);
        let beta = golden_ratio(format.precision_of_tau()?)? + 1;
        let values = starts.len() * self.member.period();
        // Most values, but not all, need a shift and so a cosine.
        let cosines = values * 2 / 3;
        let tables = SineTables::new(format, starts.len(), cosines, monitor)?;
        let sine = DoubleSine::new(&beta, format, &tables, values, monitor)?;

        let mut sizes = Vec::with_capacity(starts.len());
        for (number, batch) in starts.chunks(BATCH).enumerate() {
            let name = format!("{name}-{}-{number}", precision.to_bits());
            let len = batch.len();
            sizes.extend(stage.kept((&name, self.member.d), (len, len), || {
                stage.map(len, |i| self.size(&sine, &tables, batch[i]))
            })?);
        }
        Ok(sizes)
    }

    fn size(&self, sine: &DoubleSine, tables: &SineTables, start: [u32; 2]) -> Result<Real> {
        let mut product = SineProduct::one(tables);
        for [a, b] in self.cycle(start.map(u64::from)) {
            // The argument is 1 + (bβ − a)/d.
            sine.multiply(&mut product, [b as u64, self.member.d - a as u64], false);
        }
        product.value()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rough values take each cycle on its own, so nothing here is true by construction.
    #[test]
    fn opposite_overlaps_are_reciprocal_and_both_precisions_agree() {
        let sine = RoughDoubleSine::new().unwrap();
        for d in [4, 8, 19, 48, 323, 15128, 12_752_044] {
            let member = Member::new(d).unwrap();
            let overlaps = Overlaps::new(&member);
            let order = member.tt * member.s;
            let points = (1..60).map(|n| [n * n * 7919 % order, (n * 1_299_709 + n / 7) % order]);
            let points: Vec<_> = points.filter(|p| p.map(|x| x % d) != [0, 0]).collect();
            let precise = overlaps
                .precise(&points, Precision::DOUBLE, "test", &Monitor::new())
                .unwrap();
            for (&p, precise) in points.iter().zip(precise) {
                let value = overlaps.rough(&sine, p);
                let opposite = overlaps.rough(&sine, p.map(|x| (order - x) % order));
                assert!((value * opposite - 1.0).abs() < 1e-8);
                assert!((value / precise.to_f64() - 1.0).abs() < 1e-8);
            }
        }
    }
}
