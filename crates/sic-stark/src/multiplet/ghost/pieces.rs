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

/// The work on one class: its ket, and the pieces that need it.
pub(super) struct Work {
    pub(super) pieces: Vec<Piece>,
    /// The units of progress for the ket, which are microseconds by the estimate.
    ket_weight: usize,
}

/// Some rows of one class.
pub(super) struct Piece {
    /// Its number among the pieces of all the classes.
    number: usize,
    /// The name of its checkpoint.
    pub(super) name: String,
    /// Its places among the rows of the plane.
    pub(super) rows: Range<usize>,
    /// The units of progress for each row.
    row_weight: usize,
    /// Whether it had a checkpoint when the work began, and so counts as done.
    pub(super) was_saved: bool,
}

impl Work {
    /// The units of progress that the ket has yet to report.
    pub(super) fn ket_units(&self) -> usize {
        let is_needed = self.pieces.iter().any(|piece| !piece.was_saved);
        if is_needed { self.ket_weight } else { 0 }
    }

    /// The same for the ket and all the pieces.
    pub(super) fn units(&self) -> usize {
        self.ket_units() + self.pieces.iter().map(Piece::units).sum::<usize>()
    }
}

impl Piece {
    /// Whether it belongs to the share. With none, every piece does.
    pub(super) fn is_in(&self, share: Option<Share>) -> bool {
        share.is_none_or(|share| share.has(self.number))
    }

    /// The units of progress that each row has yet to report.
    pub(super) fn row_units(&self) -> usize {
        if self.was_saved { 0 } else { self.row_weight }
    }

    /// The same for all its rows.
    pub(super) fn units(&self) -> usize {
        self.row_units() * self.rows.len()
    }
}

fn microseconds(seconds: f64) -> usize {
    (1e6 * seconds).ceil() as usize
}

/// The work on each class, for sums that are right to 2^−`fraction_bits`.
pub(super) fn divide(plan: &Plan, classes: &[Class], fraction_bits: usize) -> Vec<Work> {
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
            row_weight: microseconds(row_seconds),
            was_saved: false,
        });
        divided.push(Work {
            pieces: pieces.collect(),
            ket_weight: microseconds(ket_seconds),
        });
        earlier_pieces += count;
    }
    divided
}
