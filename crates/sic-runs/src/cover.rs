//! Which of a shard's records count, and which trials they leave out.
//!
//! Two processes that ran one shard leave records that overlap, each with ends of its own. No trial
//! may be counted twice, and a record cannot be split. So the records that count are disjoint ones
//! that cover the most trials. That is weighted interval scheduling, which dynamic programming
//! solves.

use std::ops::Range;

/// Disjoint stretches of positions, chosen from some that may overlap so as to cover as many as
/// possible.
///
/// ```
/// let cover = sic_runs::Cover::of([0..8, 0..9, 9..20, 30..40]);
/// assert_eq!(cover.chosen(), [1, 2, 3]);
/// assert_eq!(cover.gaps(0..50), [20..30, 40..50]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cover {
    stretches: Vec<Range<u64>>,
    chosen: Vec<usize>,
}

impl Cover {
    /// Chooses among these stretches. Of two equal ones it takes the first.
    pub fn of(stretches: impl IntoIterator<Item = Range<u64>>) -> Self {
        Self::choose(stretches.into_iter().enumerate().collect())
    }

    fn choose(mut numbered: Vec<(usize, Range<u64>)>) -> Self {
        numbered.retain(|(_, stretch)| !stretch.is_empty());
        numbered.sort_by_key(|(_, stretch)| stretch.end);

        // most[n] is the most that the first n stretches can cover, and before[n] counts those that
        // end in time for stretch n to begin.
        let mut most = vec![0];
        let mut before = Vec::new();
        for (n, (_, stretch)) in numbered.iter().enumerate() {
            before.push(numbered.partition_point(|(_, other)| other.end <= stretch.start));
            let with_it = most[before[n]] + (stretch.end - stretch.start);
            most.push(with_it.max(most[n]));
        }

        // Walk back through the choices that gave the most.
        let mut cover = Self::default();
        let mut n = numbered.len();
        while n > 0 {
            if most[n] == most[n - 1] {
                n -= 1;
                continue;
            }
            let (index, stretch) = &numbered[n - 1];
            cover.chosen.push(*index);
            cover.stretches.push(stretch.clone());
            n = before[n - 1];
        }
        cover.chosen.reverse();
        cover.stretches.reverse();
        cover
    }

    /// The indices of the stretches that were chosen, in the order of their positions.
    pub fn chosen(&self) -> &[usize] {
        &self.chosen
    }

    /// The position after the last that is covered.
    pub fn end(&self) -> u64 {
        self.stretches.last().map_or(0, |stretch| stretch.end)
    }

    /// The stretches of `wanted` that are not covered.
    pub fn gaps(&self, wanted: Range<u64>) -> Vec<Range<u64>> {
        let mut gaps = Vec::new();
        let mut from = wanted.start;
        for stretch in &self.stretches {
            gaps.push(from..stretch.start.min(wanted.end));
            from = from.max(stretch.end);
        }
        gaps.push(from..wanted.end);
        gaps.retain(|gap| !gap.is_empty());
        gaps
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// The positions of some stretches as bits, unless two overlap.
    fn bits<'a>(stretches: impl Iterator<Item = &'a Range<u64>>) -> Option<u64> {
        let mut covered = 0;
        for position in stretches.cloned().flatten() {
            if covered >> position & 1 == 1 {
                return None;
            }
            covered |= 1 << position;
        }
        Some(covered)
    }

    #[test]
    fn no_other_choice_covers_more() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..200 {
            let mut stretches = Vec::new();
            for _ in 0..8 {
                let start = rng.random_range(0..30);
                stretches.push(start..start + rng.random_range(0..10));
            }
            let best = (0..256)
                .filter_map(|subset| {
                    bits(
                        (0..8)
                            .filter(|i| subset >> i & 1 == 1)
                            .map(|i| &stretches[i]),
                    )
                })
                .map(u64::count_ones)
                .max();

            let cover = Cover::of(stretches.clone());
            let covered =
                bits(cover.chosen().iter().map(|&i| &stretches[i])).expect("they are disjoint");
            assert_eq!(Some(covered.count_ones()), best);
            let left = Vec::from_iter(cover.gaps(5..30).into_iter().flatten());
            assert_eq!(
                left,
                Vec::from_iter((5..30).filter(|at| covered >> at & 1 == 0))
            );
        }
    }
}
