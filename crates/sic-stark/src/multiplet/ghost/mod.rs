//! The ghosts of all the classes, and the sums that are kept of them.
//!
//! The classes are independent, so threads, checkpoints and shards all divide by class. A class
//! that would take long is cut into *pieces* of some rows each.

mod ket;
mod overlaps;
mod rows;
#[cfg(test)]
mod tests;
pub(super) mod whole;

use sic_precision::Real;
use weyl_heisenberg::Monitor;

use self::ket::Ket;
use self::overlaps::{Cycle, SharedTables};
use self::rows::{RowSums, Scaled, digits_for};
use super::cost::Phase;
use super::plan::Plan;
use super::{Share, sizes};
use crate::work::Stage;
use crate::{Result, parallel};

/// The estimated work in one piece.
const PIECE_SECONDS: f64 = 30.0;

/// The bits by which an overlap may pass its estimated size before the tables are too short for it.
const SPARE_BITS: f64 = 46.0;

/// The ghosts of a multiplet, before any of them is computed.
pub(super) struct Ghosts<'a> {
    plan: &'a Plan,
    classes: Vec<Class>,
}

struct Class {
    cycle: Cycle,
    /// About log₂ of the largest y.
    size: f64,
}

/// The sums of one class, bin by bin, and its first invariant.
pub(super) struct Sums {
    pub(super) bins: Vec<Real>,
    pub(super) invariant: Real,
}

/// How the work on one class is divided.
struct Division {
    pieces: usize,
    /// The number of its first piece among those of all classes.
    first_piece: usize,
    /// The units of progress for each row, which are microseconds by the estimate.
    weight: usize,
}

impl<'a> Ghosts<'a> {
    pub(super) fn new(plan: &'a Plan) -> Result<Self> {
        let frames = &plan.frames.classes;
        let classes = parallel::map(frames.len(), 1, |class| {
            let cycle = Cycle::new(&plan.multiplet, frames[class].form)?;
            let size = cycle.log2_size() + sizes::size_excess(plan.plane.d);
            Ok(Class { cycle, size })
        });
        let classes = classes.into_iter().collect::<Result<_>>()?;
        Ok(Self { plan, classes })
    }

    /// About log₂ of the largest overlap of any of them.
    pub(super) fn log2_size(&self) -> f64 {
        self.classes
            .iter()
            .map(|class| class.size)
            .fold(0.0, f64::max)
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
        let divisions = self.divide(fraction_bits);
        let mut total = 0;
        for division in &divisions {
            for piece in division.pieces_of(share) {
                total += division.weight * division.rows(piece, plane.rows.len()).len();
            }
        }
        let digits = digits_for(plane.d, self.log2_size() + SPARE_BITS, fraction_bits as f64);
        let worker = Worker {
            ghosts: self,
            fraction_bits,
            share,
            stage: Stage::begin(monitor, Phase::Ghosts.name(), total)?,
            sines: SharedTables::new(&self.plan.multiplet),
            tables: monitor.interruptible(|| RowSums::new(plane, digits, monitor))??,
        };
        let sums = parallel::map(divisions.len(), 1, |class| {
            worker.class(class, &divisions[class])
        });
        sums.into_iter().filter_map(Result::transpose).collect()
    }

    /// Whether the checkpoints hold every piece.
    pub(super) fn are_saved(&self, fraction_bits: usize, monitor: &Monitor) -> Result<bool> {
        for (class, division) in self.divide(fraction_bits).iter().enumerate() {
            for piece in 0..division.pieces {
                if !crate::work::is_saved(
                    monitor,
                    &self.name(fraction_bits, class, piece, division),
                )? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn divide(&self, fraction_bits: usize) -> Vec<Division> {
        let plane = &self.plan.plane;
        let mut first_piece = 0;
        let mut divisions = Vec::new();
        for class in &self.classes {
            let bits = class.size + fraction_bits as f64;
            let row_seconds = self.plan.model.row_seconds(bits);
            let ket_seconds = self.plan.model.ket_seconds(bits);
            let pieces = (row_seconds * plane.rows.len() as f64 / PIECE_SECONDS.max(ket_seconds))
                .ceil() as usize;
            let pieces = pieces.clamp(1, plane.rows.len());
            let weight = 1e6 * (row_seconds + ket_seconds / plane.rows.len() as f64);
            divisions.push(Division {
                pieces,
                first_piece,
                weight: weight.ceil() as usize,
            });
            first_piece += pieces;
        }
        divisions
    }

    fn name(
        &self,
        fraction_bits: usize,
        class: usize,
        piece: usize,
        division: &Division,
    ) -> String {
        let prefix = &self.plan.name;
        format!(
            "{prefix}-{fraction_bits}-class-{class}-{piece}-of-{}",
            division.pieces
        )
    }
}

impl Division {
    fn pieces_of(&self, share: Option<Share>) -> impl Iterator<Item = usize> {
        (0..self.pieces)
            .filter(move |piece| share.is_none_or(|share| share.has(self.first_piece + piece)))
    }

    fn rows(&self, piece: usize, rows: usize) -> std::ops::Range<usize> {
        piece * rows / self.pieces..(piece + 1) * rows / self.pieces
    }
}

/// One pass over the classes, at one precision.
struct Worker<'a> {
    ghosts: &'a Ghosts<'a>,
    fraction_bits: usize,
    share: Option<Share>,
    stage: Stage<'a>,
    sines: SharedTables,
    tables: RowSums<'a>,
}

impl Worker<'_> {
    fn class(&self, class: usize, division: &Division) -> Result<Option<Sums>> {
        let plane = &self.ghosts.plan.plane;
        // The ket is computed only if some piece has not been saved.
        let mut ghost = None;
        let mut total: Option<Sums> = None;
        for piece in division.pieces_of(self.share) {
            let rows = &plane.rows[division.rows(piece, plane.rows.len())];
            let name = self.ghosts.name(self.fraction_bits, class, piece, division);
            let sizes = (plane.opposites.len() + 1, division.weight * rows.len());
            let mut bins = self.stage.kept((&name, plane.d as u64), sizes, || {
                let (scaled, invariant) = match &ghost {
                    Some(known) => known,
                    None => {
                        ghost.insert(self.stage.monitor().interruptible(|| self.ghost(class))??)
                    }
                };
                let mut sums = self
                    .tables
                    .sums(scaled, rows, division.weight, &self.stage)?;
                sums.push(invariant.clone());
                Ok(sums)
            })?;
            let invariant = bins.pop().expect("the invariant follows the bins");
            match &mut total {
                Some(total) => total
                    .bins
                    .iter_mut()
                    .zip(bins)
                    .for_each(|(sum, term)| *sum += term),
                None => total = Some(Sums { bins, invariant }),
            }
        }
        Ok(total.filter(|_| self.share.is_none()))
    }

    fn ghost(&self, class: usize) -> Result<(Scaled, Real)> {
        let plan = self.ghosts.plan;
        let Class { cycle, size } = &self.ghosts.classes[class];
        let to_lattice = plan.frames.classes[class].to_lattice;
        let bits = [*size, self.fraction_bits as f64];
        let ket = Ket::new(
            cycle,
            &self.sines,
            to_lattice,
            plan.plane.d,
            bits,
            self.stage.monitor(),
        )?;
        let invariant = ket.invariant();
        Ok((
            self.tables.scale(&ket, self.fraction_bits as f64),
            invariant,
        ))
    }
}
