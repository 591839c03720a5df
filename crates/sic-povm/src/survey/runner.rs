//! Runs a shard's trials, keeping the tally and the journal.

use std::collections::BTreeMap;
use std::num::NonZeroU64;
use std::ops::Range;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use sic_search::{Batch, Search, Symmetry, Trials};
use weyl_heisenberg::{Monitor, Stopped};

use super::Tally;
use crate::run::journal::{self, Journal, Record};
use crate::run::{Done, Folder};
use crate::{Error, Result, RunOptions, Shard};

/// A record is written after this share of the time that the shard has run so far, within these bounds. A crash then
/// costs little, and a year's journal stays small. A new orbit is written at once.
const RECORD_SHARE: f64 = 0.02;
const RECORD_SECONDS: Range<f64> = 0.2..300.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Solve,
    Search,
    Census,
}

impl Task {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Search => "search",
            Self::Census => "census",
        }
    }
}

pub(crate) struct Runner {
    seed: u64,
    shard: Shard,
    sorting: bool,
    folder: Option<Folder>,
    journal: Option<Journal>,
    done: Done,
    tally: Tally,
    best_potential: Option<f64>,
    /// What has happened since the last record, with the hits by orbit number, and when that record was.
    pending: Record,
    pending_hits: BTreeMap<usize, u64>,
    since: Instant,
}

impl Runner {
    /// Reads what the shard has done before. The process's own time counts from `since`.
    pub(crate) fn start(
        task: Task,
        dimension: usize,
        symmetry: Symmetry,
        seed: u64,
        since: Instant,
        options: &RunOptions,
    ) -> Result<Self> {
        let (shard, folder) = options.enter(&[
            ("task", task.name().to_owned()),
            ("dimension", dimension.to_string()),
            ("symmetry", symmetry.to_string()),
            ("seed", seed.to_string()),
        ])?;
        let (mut tally, mut done, mut journal) = (Tally::default(), Done::default(), None);
        if let Some(folder) = &folder {
            done = tally.replay(journal::read(folder, shard)?.records)?;
            journal = Some(Journal::open(folder, shard)?);
        }
        let sorting = task != Task::Search || folder.is_some();
        let (best_potential, pending, pending_hits) = Default::default();
        Ok(Self {
            seed,
            shard,
            sorting,
            folder,
            journal,
            done,
            tally,
            best_potential,
            pending,
            pending_hits,
            since,
        })
    }

    pub(crate) fn folder(&self) -> Option<&Folder> {
        self.folder.as_ref()
    }

    pub(crate) fn shard(&self) -> Shard {
        self.shard
    }

    pub(crate) fn tally(&self) -> &Tally {
        &self.tally
    }

    /// The lowest potential that this process has seen.
    pub(crate) fn best_potential(&self) -> Option<f64> {
        self.best_potential
    }

    /// The positions in the shard of those of `trials` that had not run when this process started.
    pub(crate) fn remaining(&self, trials: Range<u64>) -> Vec<Range<u64>> {
        self.done
            .gaps(self.shard.share_of(trials.start)..self.shard.share_of(trials.end))
    }

    /// Runs the shard's share of `trials`, until there are `enough`. Returns what stopped it, if the
    /// monitor did.
    pub(crate) fn run(
        &mut self,
        search: &Search,
        trials: Range<u64>,
        monitor: &Monitor,
        enough: impl Fn(&Tally) -> bool,
    ) -> Result<Option<Stopped>> {
        let step = NonZeroU64::new(self.shard.count()).expect("a run has a shard");
        for gap in self.remaining(trials) {
            self.pending.positions = gap.start..gap.start;
            let mut run = search.run(
                self.seed,
                Trials::new(self.shard.trial(gap.start), step).take(gap.end - gap.start),
            );
            let outcome = loop {
                if enough(&self.tally) {
                    break Ok(());
                }
                match run.next_batch(monitor) {
                    Ok(Some(batch)) => self.absorb(search, &batch)?,
                    other => break other.map(drop),
                }
            };
            self.write_record()?;
            match outcome.map_err(Error::from) {
                Err(Error::NothingFound { reason, .. }) => return Ok(Some(reason)),
                other => other?,
            }
        }
        Ok(None)
    }

    fn absorb(&mut self, search: &Search, batch: &Batch) -> Result<()> {
        self.best_potential = self
            .best_potential
            .into_iter()
            .chain(batch.best_potential)
            .reduce(f64::min);
        self.tally.trials += batch.trials;
        self.pending.positions.end += batch.trials;
        let unsorted = if self.sorting {
            self.sort(search, batch)
        } else {
            batch.hits.len() as u64
        };
        self.tally.unsorted += unsorted;
        self.pending.unsorted += unsorted;
        let interval =
            (self.tally.seconds * RECORD_SHARE).clamp(RECORD_SECONDS.start, RECORD_SECONDS.end);
        if !self.pending.found.is_empty()
            || self.since.elapsed() >= Duration::from_secs_f64(interval)
        {
            self.write_record()?;
        }
        Ok(())
    }

    /// Counts the batch's hits under their orbits, and returns how many the verifier would not place. A batch is
    /// short, and is finished whatever the monitor says.
    fn sort(&mut self, search: &Search, batch: &Batch) -> u64 {
        let locate = |hit| {
            let fiducial = search.polish(hit, &Monitor::new()).ok()?.into_fiducial();
            Some((hit.trial(), self.tally.find(&fiducial).ok()?, fiducial))
        };
        let located: Vec<_> = batch.hits.par_iter().filter_map(locate).collect();
        let mut unsorted = batch.hits.len() as u64;
        for (trial, known, fiducial) in located {
            let Ok((orbit, represents)) = self.tally.place(trial, &fiducial, known) else {
                continue;
            };
            if represents {
                self.pending.found.push((trial, fiducial.to_unit()));
            }
            self.tally.orbits[orbit].hits += 1;
            *self.pending_hits.entry(orbit).or_default() += 1;
            unsorted -= 1;
        }
        unsorted
    }

    fn write_record(&mut self) -> Result<()> {
        let end = self.pending.positions.end;
        let mut record = std::mem::replace(
            &mut self.pending,
            Record {
                positions: end..end,
                ..Record::default()
            },
        );
        record.seconds = std::mem::replace(&mut self.since, Instant::now())
            .elapsed()
            .as_secs_f64();
        let by_orbit = std::mem::take(&mut self.pending_hits);
        record.hits = by_orbit
            .into_iter()
            .map(|(orbit, hits)| (self.tally.orbits[orbit].first_trial, hits))
            .collect();
        self.tally.seconds += record.seconds;
        match &mut self.journal {
            Some(journal) if !record.positions.is_empty() => Ok(journal.append(&record)?),
            _ => Ok(()),
        }
    }
}
