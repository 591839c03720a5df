//! The ghosts of all the classes, and the sums that are kept of them.
//!
//! A ghost has d² overlaps, but rank one. So only a few rows come from the double sine, and each
//! other row is one DFT. It is added to the sums at once, and nothing else of it is kept.
//!
//! | Step | Module |
//! | --- | --- |
//! | The formula for an overlap | [`cycle`] |
//! | The size of a ghost, which sets its precision | [`class`] |
//! | The division of the work | [`pieces`] |
//! | A few rows from the formula, and their DFTs | [`overlaps`], [`bands`] |
//! | The ket and the bra | [`ket`] |
//! | All the rows of the cover, summed in their bins | [`rows`] |
//! | Or every overlap, for an exact multiplet | [`whole`] |

mod bands;
mod class;
mod cycle;
mod ket;
mod overlaps;
mod pieces;
mod rows;
#[cfg(test)]
mod tests;
pub(super) mod whole;

use sic_precision::Real;
use weyl_heisenberg::Monitor;

use self::class::Class;
use self::ket::Ket;
use self::overlaps::SharedTables;
use self::pieces::{Piece, Work, divide};
use self::rows::{RowSums, Scaled, digits_for};
use super::Share;
use super::cost::Phase;
use super::plan::Plan;
use crate::work::{Stage, is_saved};
use crate::{Result, parallel};

/// The bits by which an overlap may pass its estimated size before the tables are too short for it:
/// two digits of the lanes.
const SPARE_BITS: f64 = 46.0;

/// The ghosts of a multiplet, before any of them is computed.
pub(super) struct Ghosts<'a> {
    plan: &'a Plan,
    classes: Vec<Class>,
}

/// The sums of one class, bin by bin, and its first invariant.
pub(super) struct Sums {
    pub(super) bins: Vec<Real>,
    pub(super) invariant: Real,
}

impl<'a> Ghosts<'a> {
    pub(super) fn new(plan: &'a Plan) -> Result<Self> {
        let classes = Class::all(&plan.multiplet, &plan.coordinates)?;
        Ok(Self { plan, classes })
    }

    /// About log₂ of the largest overlap of any of them.
    pub(super) fn log2_size(&self) -> f64 {
        Class::largest_size(&self.classes)
    }

    /// The sums of every class, right to about 2^−`fraction_bits`.
    ///
    /// With a `share`, only its pieces are computed and saved, and nothing is returned.
    pub(super) fn sums(
        &self,
        fraction_bits: usize,
        share: Option<Share>,
        monitor: &Monitor,
    ) -> Result<Vec<Sums>> {
        let plane = &self.plan.plane;
        let mut works = divide(self.plan, &self.classes, fraction_bits);
        for work in &mut works {
            work.pieces.retain(|piece| piece.is_in(share));
        }
        let stage = begin_stage(&mut works, monitor)?;
        let digits = digits_for(plane.d, self.log2_size() + SPARE_BITS, fraction_bits as f64);
        let pass = Pass {
            plan: self.plan,
            fraction_bits: fraction_bits as f64,
            stage,
            sines: SharedTables::new(&self.plan.multiplet),
            tables: monitor.interruptible(|| RowSums::new(plane, digits, monitor))??,
        };
        let sums = parallel::map(works.len(), 1, |class| -> Result<Option<Sums>> {
            let sums = pass.sums(&self.classes[class], &works[class])?;
            Ok(sums.filter(|_| share.is_none()))
        });
        sums.into_iter().filter_map(Result::transpose).collect()
    }

    /// Whether the checkpoints hold every piece.
    pub(super) fn are_saved(&self, fraction_bits: usize, monitor: &Monitor) -> Result<bool> {
        let works = divide(self.plan, &self.classes, fraction_bits);
        for piece in works.iter().flat_map(|work| &work.pieces) {
            if !is_saved(monitor, &piece.name)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Begins with the saved pieces done.
///
/// If they counted as they were loaded, their speed would pass for that of the work that is left.
/// Each is read here and again when it is needed. That costs about a thousandth of computing it,
/// and a damaged one is named before any work.
fn begin_stage<'a>(works: &mut [Work], monitor: &'a Monitor) -> Result<Stage<'a>> {
    let total: usize = works.iter().map(Work::units).sum();
    for piece in works.iter_mut().flat_map(|work| &mut work.pieces) {
        piece.was_saved = is_saved(monitor, &piece.name)?;
    }
    let left: usize = works.iter().map(Work::units).sum();
    Stage::resume(monitor, Phase::Ghosts.name(), total - left, total)
}

/// One pass over the classes, at one precision.
struct Pass<'a> {
    plan: &'a Plan,
    fraction_bits: f64,
    stage: Stage<'a>,
    sines: SharedTables,
    tables: RowSums<'a>,
}

/// What the pieces of a class need of its ghost.
struct Ghost {
    scaled: Scaled,
    invariant: Real,
}

impl Pass<'_> {
    /// The sums over the pieces of a class, if there are any.
    fn sums(&self, class: &Class, work: &Work) -> Result<Option<Sums>> {
        let mut ghost = None;
        let mut total: Option<Sums> = None;
        for piece in &work.pieces {
            let sums = self.piece(class, work, piece, &mut ghost)?;
            match &mut total {
                Some(total) => {
                    for (sum, term) in total.bins.iter_mut().zip(sums.bins) {
                        *sum += term;
                    }
                }
                None => total = Some(sums),
            }
        }
        Ok(total)
    }

    /// The sums over one piece, from its checkpoint if it has one.
    ///
    /// The `ghost` is computed for the first piece that has none, and then serves the others.
    fn piece(
        &self,
        class: &Class,
        work: &Work,
        piece: &Piece,
        ghost: &mut Option<Ghost>,
    ) -> Result<Sums> {
        let plane = &self.plan.plane;
        let key = (piece.name.as_str(), plane.d as u64);
        // A checkpoint holds the bins, and then the invariant.
        let length = plane.opposites.len() + 1;
        let mut bins = self.stage.kept(key, (length, piece.units()), || {
            if ghost.is_none() {
                *ghost = Some(self.stage.monitor().interruptible(|| self.ghost(class))??);
                self.stage.advance(work.ket_units())?;
            }
            let Ghost { scaled, invariant } = ghost.as_ref().expect("it has just been computed");
            let rows = &plane.rows[piece.rows.clone()];
            let mut sums = self
                .tables
                .sums(scaled, rows, piece.row_units(), &self.stage)?;
            sums.push(invariant.clone());
            Ok(sums)
        })?;
        let invariant = bins.pop().expect("the invariant follows the bins");
        Ok(Sums { bins, invariant })
    }

    fn ghost(&self, class: &Class) -> Result<Ghost> {
        let ket = Ket::new(class, &self.sines, self.fraction_bits, self.stage.monitor())?;
        Ok(Ghost {
            invariant: ket.invariant(),
            scaled: self.tables.scale(&ket, self.fraction_bits),
        })
    }
}
