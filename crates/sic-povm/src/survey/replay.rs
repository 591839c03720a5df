//! Counting what a shard's journal holds.
//!
//! A record counts hits under the names of orbits, and the vectors that define those names stand in
//! other records too. So that a damaged record costs only its own trials, a name is looked for in
//! the whole journal, and one that is nowhere to be found gets its vector from running its trial
//! again.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use sic_runs::{Cover, Log};
use weyl_heisenberg::{Fiducial, Monitor};

use super::findings::Findings;
use super::problem::Problem;
use super::tally::Tally;
use crate::Result;

/// What became of a journal's records.
#[derive(Debug, Default)]
pub(super) struct Replayed {
    /// The positions of the trials that were counted.
    pub(super) cover: Cover,
    /// Records that are torn or damaged, or whose orbits cannot be known.
    pub(super) damaged: u64,
    /// Intact records that overlap those that were counted.
    pub(super) repeated: u64,
    /// The trials that the run was last asked for.
    pub(super) goal: Option<u64>,
}

/// The orbit of each name, by its number in the tally.
type Names = BTreeMap<u64, usize>;

/// An intact record.
struct Stretch {
    positions: Range<u64>,
    findings: Findings,
    /// The names as they were known when it was written.
    names: Names,
}

/// Adds one shard's journal to the tally. No trial is counted twice, and every vector is kept.
pub(super) fn replay(
    log: Log,
    problem: &Problem,
    tally: &mut Tally,
    monitor: &Monitor,
) -> Result<Replayed> {
    let goal = log.records.last().and_then(|record| record.goal);
    let lines = log.damaged + log.records.len() as u64;
    let (mut stretches, mut names) = read_stretches(log, tally, monitor)?;
    recover_names(&stretches, &mut names, problem, tally, monitor)?;
    stretches.retain_mut(|stretch| stretch.complete_names(&names));

    let cover = Cover::of(stretches.iter().map(|stretch| stretch.positions.clone()));
    for &index in cover.chosen() {
        stretches[index].count_in(tally);
    }
    Ok(Replayed {
        damaged: lines - stretches.len() as u64,
        repeated: (stretches.len() - cover.chosen().len()) as u64,
        cover,
        goal,
    })
}

/// Files the journal's vectors under their orbits. Also returns the last meaning of each name.
fn read_stretches(log: Log, tally: &mut Tally, monitor: &Monitor) -> Result<(Vec<Stretch>, Names)> {
    let mut stretches = Vec::new();
    let mut names = Names::new();
    let mut vectors = BTreeMap::<u64, Fiducial>::new();
    for record in log.records {
        monitor.check()?;
        let Some(mut findings) = Findings::from_fields(&record.fields) else {
            continue;
        };
        for (name, vector) in findings.found.drain(..) {
            if vectors.get(&name) != Some(&vector) {
                names.insert(name, tally.place(name, &vector, None, monitor)?);
                vectors.insert(name, vector);
            }
        }
        let mut used = Names::new();
        for (name, _) in &findings.hits {
            if let Some(&orbit) = names.get(name) {
                used.insert(*name, orbit);
            }
        }
        stretches.push(Stretch {
            positions: record.positions,
            names: used,
            findings,
        });
    }
    Ok((stretches, names))
}

/// Gives a meaning to the names whose vectors are lost. A trial depends only on the problem and its
/// number.
fn recover_names(
    stretches: &[Stretch],
    names: &mut Names,
    problem: &Problem,
    tally: &mut Tally,
    monitor: &Monitor,
) -> Result<()> {
    let mut lost = BTreeSet::new();
    for Stretch { findings, .. } in stretches {
        // Another version of the search would not repeat the trial.
        if findings.algorithm == u64::from(sic_search::ALGORITHM_VERSION) {
            let used = findings.hits.iter().map(|&(name, _)| name);
            lost.extend(used.filter(|name| !names.contains_key(name)));
        }
    }
    for name in lost {
        if let Some(vector) = problem.repeat(name, monitor)? {
            names.insert(name, tally.place(name, &vector, None, monitor)?);
        }
    }
    Ok(())
}

impl Stretch {
    /// Looks up the names that were defined only later, and returns whether the record can now be
    /// counted.
    ///
    /// Its names are of distinct orbits. If two are not, a repeated trial has ended elsewhere than
    /// it first did, as it may on another kind of CPU.
    fn complete_names(&mut self, all: &Names) -> bool {
        for (name, _) in &self.findings.hits {
            let Some(&orbit) = all.get(name) else {
                return false;
            };
            self.names.entry(*name).or_insert(orbit);
        }
        let orbits = BTreeSet::from_iter(self.names.values());
        orbits.len() == self.names.len()
    }

    fn count_in(&self, tally: &mut Tally) {
        tally.trials += self.positions.end - self.positions.start;
        tally.seconds += self.findings.seconds;
        tally.unsorted += self.findings.unsorted;
        for (name, hits) in &self.findings.hits {
            tally.orbits[self.names[name]].hits += hits;
        }
        for (total, hits) in tally.by_symmetry.iter_mut().zip(&self.findings.by_symmetry) {
            *total += hits;
        }
    }
}
