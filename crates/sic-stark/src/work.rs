//! Stages that report their progress, and keep their results in checkpoints.
//!
//! A checkpoint is a line of text that says what it holds, and then its items with nothing between
//! them. The line must be the expected one and the items must fill the rest, or it is refused.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use sic_precision::{Complex, Real};
use weyl_heisenberg::{Monitor, Stopped};

use crate::{Error, Result, parallel};

/// Raise this whenever the meaning or the order of any saved number changes.
const CHECKPOINT_VERSION: u32 = 1;

/// [`Stage::map`] cuts its items into about so many pieces, so that the threads end together and
/// progress is reported often.
const PIECES: usize = 256;

/// The most items in a piece, so that a long stage still looks at the monitor often.
const LONGEST_PIECE: usize = 1024;

/// The pieces that are computed before they are joined, which limits the memory that waits.
const PIECES_IN_ROUND: usize = 512;

/// One stage of the work, counted in units that any thread may finish.
pub(crate) struct Stage<'a> {
    monitor: &'a Monitor,
    name: &'a str,
    done: AtomicU64,
    total: u64,
}

impl<'a> Stage<'a> {
    /// Reports that none of the `total` units is done yet.
    pub(crate) fn begin(monitor: &'a Monitor, name: &'a str, total: usize) -> Result<Self> {
        Self::resume(monitor, name, 0, total)
    }

    /// Reports that an earlier run has `done` some of the `total` units.
    pub(crate) fn resume(
        monitor: &'a Monitor,
        name: &'a str,
        done: usize,
        total: usize,
    ) -> Result<Self> {
        let stage = Self {
            monitor,
            name,
            done: AtomicU64::new(done as u64),
            total: total as u64,
        };
        stage.advance(0)?;
        Ok(stage)
    }

    pub(crate) fn monitor(&self) -> &'a Monitor {
        self.monitor
    }

    /// Reports that so many more units are done. It fails if the monitor stops the work.
    pub(crate) fn advance(&self, units: usize) -> Result<()> {
        let done = self.done.fetch_add(units as u64, Ordering::Relaxed) + units as u64;
        Ok(self.monitor.report(self.name, done, Some(self.total))?)
    }

    /// `item(0)`, …, `item(len − 1)` on all threads, each a unit of work.
    pub(crate) fn map<T: Send>(
        &self,
        len: usize,
        item: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        self.map_in_pieces(len, &item)
    }

    /// Runs the tasks 0, …, `count` − 1 on all threads. Each returns the units of work that it
    /// did.
    pub(crate) fn each(
        &self,
        count: usize,
        task: &(dyn Fn(usize) -> Result<usize> + Sync),
    ) -> Result<()> {
        let outcomes = parallel::map(count, 1, |number| {
            self.monitor.check()?;
            let units = self.monitor.interruptible(|| task(number))??;
            self.advance(units)
        });
        outcomes.into_iter().collect()
    }

    /// [`map`](Self::map), compiled once for each type of item and not for each closure.
    fn map_in_pieces<T: Send>(
        &self,
        len: usize,
        item: &(dyn Fn(usize) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let size = (len / PIECES).clamp(1, LONGEST_PIECE);
        let mut items = Vec::with_capacity(len);
        for first in (0..len).step_by(PIECES_IN_ROUND * size) {
            let count = (len - first).div_ceil(size).min(PIECES_IN_ROUND);
            let pieces = parallel::map(count, 1, |number| {
                let start = first + number * size;
                self.piece(start..len.min(start + size), item)
            });
            for piece in pieces {
                items.append(&mut piece?);
            }
        }
        Ok(items)
    }

    /// The items at these places, on this thread.
    fn piece<T>(
        &self,
        places: Range<usize>,
        item: &(dyn Fn(usize) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let outcome: Result<Vec<T>> = self.monitor.interruptible(|| places.map(item).collect())?;
        let items = outcome?;
        self.advance(items.len())?;
        Ok(items)
    }

    /// As [`kept`]. Loaded items count as `units` of work, and `compute` is to report as many.
    pub(crate) fn kept<T: Saved>(
        &self,
        source: (&str, u64),
        (len, units): (usize, usize),
        compute: impl FnOnce() -> Result<Vec<T>>,
    ) -> Result<Vec<T>> {
        let mut unreported = units;
        let items = kept(self.monitor, source, len, || {
            unreported = 0;
            compute()
        })?;
        self.advance(unreported)?;
        Ok(items)
    }
}

/// The same monitor, but deaf to progress.
pub(crate) fn quiet(monitor: &Monitor) -> Monitor {
    monitor.clone().on_progress(|_| {})
}

/// Whether the monitor's checkpoints hold something under this name.
pub(crate) fn is_saved(monitor: &Monitor, name: &str) -> Result<bool> {
    monitor.check()?;
    match monitor.checkpoints() {
        Some(store) => Ok(store.load(&key(name))?.is_some()),
        None => Ok(false),
    }
}

/// The `len` items saved under `name` for this dimension, or else those of `compute`, which are
/// then saved.
///
/// The name must tell apart all the other parameters.
pub(crate) fn kept<T: Saved>(
    monitor: &Monitor,
    (name, dimension): (&str, u64),
    len: usize,
    compute: impl FnOnce() -> Result<Vec<T>>,
) -> Result<Vec<T>> {
    let Some(store) = monitor.checkpoints() else {
        return compute();
    };
    let name = key(name);
    let header =
        format!("{name}, version {CHECKPOINT_VERSION}, dimension {dimension}, {len} items\n");
    let Some(bytes) = store.load(&name)? else {
        let items = compute()?;
        let mut bytes = header.into_bytes();
        for item in &items {
            item.write(&mut bytes);
        }
        store.save(&name, &bytes)?;
        return Ok(items);
    };
    let Some(mut rest) = bytes.strip_prefix(header.as_bytes()) else {
        return Err(refusal(
            name,
            "it belongs to another dimension or version: use a fresh run folder",
        ));
    };
    let items: Option<Vec<T>> = (0..len).map(|_| T::read(&mut rest)).collect();
    match items {
        Some(items) if rest.is_empty() => Ok(items),
        _ => Err(refusal(name, "it is damaged: delete it")),
    }
}

/// What a checkpoint is called in the store, which other crates may share.
fn key(name: &str) -> String {
    format!("stark-{name}")
}

fn refusal(name: String, reason: &str) -> Error {
    let reason = reason.to_owned();
    Stopped::Checkpoint { name, reason }.into()
}

/// An item of a checkpoint.
pub(crate) trait Saved: Sized {
    /// Appends the item's bytes.
    fn write(&self, out: &mut Vec<u8>);

    /// Takes an item off the front of the bytes, if they begin with a whole one.
    fn read(bytes: &mut &[u8]) -> Option<Self>;
}

impl Saved for Real {
    fn write(&self, out: &mut Vec<u8>) {
        self.write_bytes(out);
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        Self::read_bytes(bytes).ok()
    }
}

impl Saved for Complex {
    fn write(&self, out: &mut Vec<u8>) {
        self.write_bytes(out);
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        Self::read_bytes(bytes).ok()
    }
}

impl Saved for f64 {
    fn write(&self, out: &mut Vec<u8>) {
        out.extend(self.to_le_bytes());
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        let (first, rest) = bytes.split_first_chunk()?;
        *bytes = rest;
        Some(Self::from_le_bytes(*first))
    }
}

impl Saved for u8 {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        bytes.split_off_first().copied()
    }
}
