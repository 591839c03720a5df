//! The positions in a shard that have been run.

use std::ops::Range;

/// Disjoint stretches of positions, in order, with neighbours joined.
#[derive(Clone, Debug, Default)]
pub(crate) struct Done(Vec<Range<u64>>);

impl Done {
    /// Adds the stretch, unless it is empty or some of it is there already.
    pub(crate) fn claim(&mut self, stretch: Range<u64>) -> bool {
        let at = self.0.partition_point(|other| other.end <= stretch.start);
        if stretch.is_empty() || self.0.get(at).is_some_and(|next| next.start < stretch.end) {
            return false;
        }
        self.0.insert(at, stretch);
        self.0.dedup_by(|next, before| {
            let touching = before.end == next.start;
            if touching {
                before.end = next.end;
            }
            touching
        });
        true
    }

    /// The stretches of `wanted` that are still to run.
    pub(crate) fn gaps(&self, wanted: Range<u64>) -> Vec<Range<u64>> {
        let starts = [0]
            .into_iter()
            .chain(self.0.iter().map(|stretch| stretch.end));
        let ends = self
            .0
            .iter()
            .map(|stretch| stretch.start)
            .chain([wanted.end]);
        starts
            .zip(ends)
            .map(|(from, to)| from.max(wanted.start)..to.min(wanted.end))
            .filter(|gap| !gap.is_empty())
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::ChaCha8Rng};

    use super::*;

    #[test]
    fn it_agrees_with_a_table_of_flags() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..200 {
            let (mut done, mut flags) = (Done::default(), [false; 40]);
            for _ in 0..20 {
                let start = rng.random_range(0..35);
                let stretch = start..start + rng.random_range(0..5);
                let free = !stretch.is_empty() && !flags[stretch.clone()].contains(&true);
                assert_eq!(done.claim(stretch.start as u64..stretch.end as u64), free);
                if free {
                    flags[stretch].fill(true);
                }
                let left: Vec<u64> = done.gaps(5..30).into_iter().flatten().collect();
                assert_eq!(
                    left,
                    Vec::from_iter((5..30).filter(|&at| !flags[at as usize]))
                );
            }
        }
    }
}
