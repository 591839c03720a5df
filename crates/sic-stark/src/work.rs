//! Stages that report their progress, and keep their results in checkpoints.

use std::sync::atomic::{AtomicU64, Ordering};

use sic_precision::{Complex, Real};
use weyl_heisenberg::{Monitor, Stopped};

use crate::{Error, Result, parallel};

/// Raise this whenever the meaning or the order of any saved number changes.
const CHECKPOINT_VERSION: u32 = 1;

/// One stage of the work, counted in units that any thread may finish.
pub(crate) struct Stage<'a> {
    monitor: &'a Monitor,
    name: &'a str,
    done: AtomicU64,
    total: u64,
}

impl<'a> Stage<'a> {
    pub(crate) fn begin(monitor: &'a Monitor, name: &'a str, total: usize) -> Result<Self> {
        let stage = Self {
            monitor,
            name,
            done: AtomicU64::new(0),
            total: total as u64,
        };
        stage.advance(0).map(|()| stage)
    }

    pub(crate) fn monitor(&self) -> &'a Monitor {
        self.monitor
    }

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

    /// Runs the tasks 0, …, `count` − 1 on all threads. Each returns the units of work that it did.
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

    fn map_in_pieces<T: Send>(
        &self,
        len: usize,
        item: &(dyn Fn(usize) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let (mut items, size) = (Vec::with_capacity(len), (len / 256).clamp(1, 1024));
        // Rounds keep the pieces that wait to be joined small.
        for round in (0..len).step_by(512 * size) {
            let piece = |number: usize| {
                let start = round + number * size;
                let items = (start..len.min(start + size)).map(item);
                let piece: Vec<T> = self
                    .monitor
                    .interruptible(|| items.collect::<Result<_>>())??;
                self.advance(piece.len()).map(|()| piece)
            };
            for piece in parallel::map((len - round).div_ceil(size).min(512), 1, piece) {
                items.append(&mut piece?);
            }
        }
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
    match monitor.checkpoints() {
        Some(store) => Ok(store.load(&format!("stark-{name}"))?.is_some()),
        None => Ok(false),
    }
}

/// The `len` items saved under `name` for this dimension, or else those of `compute`, which are then saved.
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
    let name = format!("stark-{name}");
    let header =
        format!("{name}, version {CHECKPOINT_VERSION}, dimension {dimension}, {len} items\n");
    let Some(bytes) = store.load(&name)? else {
        let items = compute()?;
        let mut bytes = header.into_bytes();
        items.iter().for_each(|item| item.write(&mut bytes));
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
    items
        .filter(|_| rest.is_empty())
        .ok_or_else(|| refusal(name, "it is damaged: delete it"))
}

fn refusal(name: String, reason: &str) -> Error {
    let reason = reason.to_owned();
    Stopped::Checkpoint { name, reason }.into()
}

/// An item of a checkpoint.
pub(crate) trait Saved: Sized {
    fn write(&self, out: &mut Vec<u8>);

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
