//! The rows of equations that imply all the others.
//!
//! The *block* (k, e) holds the equations of all rows that are k modulo s, under the homomorphism e. Each proven
//! symmetry makes it equivalent to another block, so one block from each orbit is enough.

use crate::draft::Draft;
use crate::error::at_most;
use crate::group::Group;
use crate::{MAX_ROWS, Result};

/// Block (k, e) holds exactly if block (`factor` · k, e + `shift`) does. The factor is a unit modulo s.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) factor: usize,
    pub(super) shift: usize,
}

/// The equations (k, l) for all l, under the homomorphism e.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row {
    pub(super) e: usize,
    pub(super) k: usize,
}

/// The rows of one block from each orbit, sorted by e.
pub(super) fn cover(draft: &Draft, proven: &[Move]) -> Result<Vec<Row>> {
    let (group, s) = (draft.group(), draft.split);
    // For any vector, negating a displacement or conjugating the vector keeps the sizes of a block's overlaps.
    let free = [
        Move {
            factor: s - 1,
            shift: 0,
        },
        Move {
            factor: 1,
            shift: group.index(&draft.conjugation()),
        },
    ];
    let blocks = blocks(&group, s, &[proven, &free].concat(), draft.dense())?;
    let rows = blocks
        .into_iter()
        .flat_map(|(k, e)| draft.column(k).into_iter().map(move |k| Row { e, k }));
    let mut rows: Vec<Row> = rows.collect();
    rows.sort_unstable();
    Ok(rows)
}

/// One pair (k, e) from each orbit of the moves.
fn blocks(
    group: &Group,
    s: usize,
    moves: &[Move],
    rows_each: usize,
) -> Result<Vec<(usize, usize)>> {
    // Block (k, offsets[k]) is equivalent to (start, 0), where `start` is the first of k's orbit.
    let (mut blocks, mut offsets) = (Vec::new(), vec![None; s]);
    for start in 0..s {
        if offsets[start].is_some() {
            continue;
        }
        offsets[start] = Some(0);
        let (mut stack, mut loops) = (vec![(start, 0)], Subgroup::trivial(group));
        while let Some((k, e)) = stack.pop() {
            for step in moves {
                let (k, e) = (k * step.factor % s, group.add(e, step.shift));
                match offsets[k] {
                    // Two paths to one k show that (start, 0) is equivalent to (start, their difference).
                    Some(other) => loops.join(group.sub(e, other)),
                    None => {
                        offsets[k] = Some(e);
                        stack.push((k, e));
                    }
                }
            }
        }
        blocks.extend(loops.coset_leaders().map(|e| (start, e)));
        at_most(
            blocks.len() * rows_each,
            MAX_ROWS,
            "the number of rows of equations that the symmetries leave",
        )?;
    }
    Ok(blocks)
}

struct Subgroup<'a> {
    group: &'a Group,
    members: Vec<usize>,
    contains: Vec<bool>,
}

impl<'a> Subgroup<'a> {
    fn trivial(group: &'a Group) -> Self {
        Self {
            group,
            members: vec![0],
            contains: (0..group.order()).map(|e| e == 0).collect(),
        }
    }

    fn join(&mut self, generator: usize) {
        let (old, mut multiple) = (self.members.len(), generator);
        while !self.contains[multiple] {
            for i in 0..old {
                let member = self.group.add(self.members[i], multiple);
                self.contains[member] = true;
                self.members.push(member);
            }
            multiple = self.group.add(multiple, generator);
        }
    }

    fn coset_leaders(self) -> impl Iterator<Item = usize> {
        let mut covered = vec![false; self.group.order()];
        (0..covered.len()).filter(move |&e| {
            let leads = !covered[e];
            if leads {
                self.members
                    .iter()
                    .for_each(|&member| covered[self.group.add(e, member)] = true);
            }
            leads
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn with_no_symmetry_only_negation_and_conjugation_spare_a_row() {
        let draft = crate::fixtures::fixture(124).draft;
        let group = draft.group();
        let conjugation = group.index(&draft.conjugation());
        let rows = cover(&draft, &[]).unwrap();
        let mut reached = HashSet::new();
        for &Row { e, k } in &rows {
            for e in [e, group.add(e, conjugation)] {
                reached.extend([(e, k), (e, (124 - k) % 124)]);
            }
        }
        assert_eq!(reached.len(), group.order() * 124);
        // There are 16 classes ±k modulo s = 31, with t = 4 rows each.
        assert_eq!(rows.len(), group.order() / 2 * 16 * 4);
    }

    #[test]
    fn too_many_rows_are_refused() {
        let group = Group::new(vec![4, 2]);
        assert!(blocks(&group, 1, &[], MAX_ROWS / 8).is_ok());
        assert!(blocks(&group, 1, &[], MAX_ROWS / 8 + 1).is_err());
    }

    #[test]
    fn the_orbits_of_the_chosen_blocks_hold_each_block_once() {
        let (group, mut rng) = (Group::new(vec![4, 2, 3]), ChaCha8Rng::seed_from_u64(4));
        for s in [1, 7, 9, 35, 91].repeat(12) {
            let units: Vec<usize> = (0..s).filter(|&u| num_integer::gcd(u, s) == 1).collect();
            let moves: Vec<Move> = (0..rng.random_range(0..4))
                .map(|_| Move {
                    factor: units[rng.random_range(0..units.len())],
                    shift: rng.random_range(0..24),
                })
                .collect();
            let mut seen = HashSet::new();
            for block in blocks(&group, s, &moves, 1).unwrap() {
                assert!(seen.insert(block));
                let mut stack = vec![block];
                while let Some((k, e)) = stack.pop() {
                    let next = moves
                        .iter()
                        .map(|step| (k * step.factor % s, group.add(e, step.shift)));
                    stack.extend(next.filter(|&block| seen.insert(block)));
                }
            }
            assert_eq!(seen.len(), s * 24);
        }
    }
}
