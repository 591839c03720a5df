//! How the work on the ghosts is divided.
//!
//! The classes are independent, so threads, checkpoints and shares all divide by class. A class
//! that would take long is cut into *pieces* of some rows each. The cuts come from the estimate of
//! the time, and never from a clock, so every process finds the same ones.

use std::ops::Range;

use super::class::Class;
use crate::multiplet::Share;
use crate::multiplet::plan::Plan;

/// The estimated work in one piece: about what a run that is killed may lose.
const PIECE_SECONDS: f64 = 30.0;

/// Some rows of one class.
pub(super) struct Piece {
    /// Its number among the pieces of all the classes.
    number: usize,
    /// The name of its checkpoint.
    pub(super) name: String,
    /// Its places among the rows of the plane.
    pub(super) rows: Range<usize>,
    /// The units of progress for each row, which are microseconds by the estimate.
    pub(super) weight: usize,
    /// The same for the ket, which serves all the pieces of the class.
    pub(super) ket_weight: usize,
}

impl Piece {
    /// Whether it belongs to the share. With none, every piece does.
    pub(super) fn is_in(&self, share: Option<Share>) -> bool {
        share.is_none_or(|share| share.has(self.number))
    }

    /// The units of progress of all its rows.
    pub(super) fn units(&self) -> usize {
        self.weight * self.rows.len()
    }
}

/// The units of progress of some pieces of each class, and of the kets that they need.
pub(super) fn total_units(pieces: &[Vec<Piece>]) -> usize {
    let mut units = 0;
    for of_class in pieces {
        let ket = of_class.iter().map(|piece| piece.ket_weight).max();
        units += ket.unwrap_or(0);
        units += of_class.iter().map(Piece::units).sum::<usize>();
    }
    units
}

fn microseconds(seconds: f64) -> usize {
    (1e6 * seconds).ceil() as usize
}

/// The pieces of each class, for sums that are right to 2^−`fraction_bits`.
pub(super) fn divide(plan: &Plan, classes: &[Class], fraction_bits: usize) -> Vec<Vec<Piece>> {
    let rows = plan.plane.rows.len();
    let prefix = &plan.name;
    let mut earlier_pieces = 0;
    let mut divided = Vec::new();
    for (class, Class { size, .. }) in classes.iter().enumerate() {
        let bits = size + fraction_bits as f64;
        let row_seconds = plan.model.row_seconds(bits);
        let ket_seconds = plan.model.ket_seconds(*size, bits);
        // Every process that takes a piece needs the ket, so a piece is no shorter than that.
        let piece_seconds = PIECE_SECONDS.max(ket_seconds);
        let count = (row_seconds * rows as f64 / piece_seconds).ceil() as usize;
        let count = count.clamp(1, rows);

        let pieces = (0..count).map(|piece| Piece {
            number: earlier_pieces + piece,
            name: format!("{prefix}-{fraction_bits}-class-{class}-{piece}-of-{count}"),
            rows: piece * rows / count..(piece + 1) * rows / count,
            weight: microseconds(row_seconds),
            ket_weight: microseconds(ket_seconds),
        });
        divided.push(pieces.collect());
        earlier_pieces += count;
    }
    divided
}
