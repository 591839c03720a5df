//! Which trial comes next, in which eigenspace it runs, and where it starts.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

use super::trials::Trials;
use crate::Search;

/// Short trials are claimed many at a time, so that threads seldom meet at the counter: this many
/// over d, up to [`MAX_CLAIM`].
const CLAIM_TIMES_DIMENSION: u64 = 256;
const MAX_CLAIM: u64 = 16;

/// The trials of a run, by their place in it. Each eigenspace works through all the places and
/// takes its own.
pub(crate) struct Schedule {
    seed: u64,
    dimension: u64,
    pub(crate) trials: Trials,
    /// The eigenspace of each ticket that a trial can draw.
    tickets: Vec<usize>,
    /// For each eigenspace, the first place that no thread has claimed.
    unclaimed: Vec<AtomicU64>,
    /// The number of places that a thread takes at once.
    claim: u64,
}

impl Schedule {
    pub(crate) fn new(search: &Search, seed: u64, trials: Trials) -> Self {
        let dimension = search.candidate().dimension() as u64;
        let claim_per_space = (CLAIM_TIMES_DIMENSION / dimension).clamp(1, MAX_CLAIM);
        Self {
            seed,
            dimension,
            trials,
            tickets: search.tickets.clone(),
            unclaimed: search.bases.iter().map(|_| AtomicU64::new(0)).collect(),
            claim: search.bases.len() as u64 * claim_per_space,
        }
    }

    /// The next place of this eigenspace from a thread's claim, which is renewed when it runs out.
    pub(super) fn next(&self, space: usize, claimed: &mut Range<u64>) -> Option<u64> {
        loop {
            if let Some(place) =
                claimed.find(|&place| self.space(self.trials.number(place)) == space)
            {
                return Some(place);
            }
            let start = self.unclaimed[space]
                .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |start| {
                    (start < self.trials.count()).then(|| self.end_of_claim(start))
                })
                .ok()?;
            *claimed = start..self.end_of_claim(start);
        }
    }

    fn end_of_claim(&self, start: u64) -> u64 {
        start.saturating_add(self.claim).min(self.trials.count())
    }

    /// The first place that some eigenspace has not handed out.
    pub(crate) fn first_unclaimed(&self) -> u64 {
        self.unclaimed
            .iter()
            .map(|place| place.load(Ordering::Relaxed))
            .min()
            .unwrap_or(0)
    }

    /// The eigenspace of a trial, by a hash (the finaliser of SplitMix64), so that every shard of a
    /// run sees every one.
    fn space(&self, trial: u64) -> usize {
        let mixed = (trial ^ (trial >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        self.tickets[(((mixed >> 32) * self.tickets.len() as u64) >> 32) as usize]
    }

    /// The generator of a trial's start, keyed by the seed, the dimension and the trial's number.
    pub(super) fn generator(&self, place: u64) -> ChaCha8Rng {
        let words = [self.seed, self.dimension, self.trials.number(place), 0].map(u64::to_le_bytes);
        ChaCha8Rng::from_seed(std::array::from_fn(|i| words[i / 8][i % 8]))
    }
}
