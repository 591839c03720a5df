//! The rows of equations that imply all the others.
//!
//! The *block* (k, e) holds the equations of all rows that are k modulo s, under the reduction e.
//! Each proven symmetry gives a *move*, which links a block to another that holds exactly if it
//! does. So one block from each linked set is enough. See check 9, and "A few blocks give all", in
//! `docs/methods/exact-family.md`.
//!
//! There may be 2³⁰ blocks, but only the s classes k need a visit. A move adds the same shift to
//! every e. So the shifts of the paths that lead from a class back to itself form a subgroup, and
//! the linked sets that meet that class are its cosets.

use crate::draft::Draft;
use crate::error::at_most;
use crate::group::Group;
use crate::{MAX_ROWS, Result};

/// Block (k, e) holds exactly if block (`factor` · k, e + `shift`) does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    /// A unit modulo s.
    pub(super) factor: usize,
    pub(super) shift: usize,
}

/// The equations (k, l) for all l, under the reduction e.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row {
    pub(super) e: usize,
    pub(super) k: usize,
}

/// The rows that are k modulo s, under the reduction e.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Block {
    k: usize,
    e: usize,
}

impl Block {
    fn moved(self, by: Move, group: &Group, s: usize) -> Self {
        Self {
            k: self.k * by.factor % s,
            e: group.add(self.e, by.shift),
        }
    }
}

/// The rows of one block from each linked set, sorted by e.
pub(super) fn cover(draft: &Draft, proven: &[Move]) -> Result<Vec<Row>> {
    let group = draft.group();
    let s = draft.split;
    // These two hold for any vector, as T(−k, −l) = T(k, l) and cT(k, l) = T(−k, l).
    let negation = Move {
        factor: s - 1,
        shift: 0,
    };
    let conjugation = Move {
        factor: 1,
        shift: group.index(&draft.conjugation()),
    };
    let mut moves = proven.to_vec();
    moves.extend([negation, conjugation]);

    let mut rows = Vec::new();
    for block in blocks(&group, s, &moves, draft.dense())? {
        for k in draft.column(block.k) {
            rows.push(Row { e: block.e, k });
        }
    }
    rows.sort_unstable();
    Ok(rows)
}

/// One block from each set that the moves link, unless they have too many rows.
fn blocks(group: &Group, s: usize, moves: &[Move], rows_each: usize) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    let mut offsets = vec![None; s];
    for k in 0..s {
        if offsets[k].is_some() {
            continue;
        }
        let loops = explore(group, moves, k, &mut offsets);
        for e in loops.coset_leaders() {
            blocks.push(Block { k, e });
        }
        at_most(
            blocks.len() * rows_each,
            MAX_ROWS,
            "the number of rows of equations that the symmetries leave",
        )?;
    }
    Ok(blocks)
}

/// The subgroup of the e for which block (`start`, e) is linked to (`start`, 0).
///
/// For each class k that the moves reach, this sets `offsets[k]` to an e for which (k, e) is linked
/// to (`start`, 0).
fn explore<'a>(
    group: &'a Group,
    moves: &[Move],
    start: usize,
    offsets: &mut [Option<usize>],
) -> Subgroup<'a> {
    let s = offsets.len();
    let mut loops = Subgroup::trivial(group);
    offsets[start] = Some(0);
    let mut stack = vec![Block { k: start, e: 0 }];
    while let Some(block) = stack.pop() {
        for &step in moves {
            let next = block.moved(step, group, s);
            match offsets[next.k] {
                // Going out by one path and back by the other shifts e by their difference.
                Some(known) => loops.join(group.sub(next.e, known)),
                None => {
                    offsets[next.k] = Some(next.e);
                    stack.push(next);
                }
            }
        }
    }
    loops
}

/// A subgroup that grows by one generator at a time.
struct Subgroup<'a> {
    group: &'a Group,
    members: Vec<usize>,
    /// For each element of the group, whether it is a member.
    contains: Vec<bool>,
}

impl<'a> Subgroup<'a> {
    fn trivial(group: &'a Group) -> Self {
        let mut contains = vec![false; group.order()];
        contains[0] = true;
        Self {
            group,
            members: vec![0],
            contains,
        }
    }

    /// Adds the coset of each multiple of the generator, up to the first that is a member.
    fn join(&mut self, generator: usize) {
        let old_order = self.members.len();
        let mut multiple = generator;
        while !self.contains[multiple] {
            for i in 0..old_order {
                let member = self.group.add(self.members[i], multiple);
                self.contains[member] = true;
                self.members.push(member);
            }
            multiple = self.group.add(multiple, generator);
        }
    }

    /// The least element of each coset.
    fn coset_leaders(&self) -> Vec<usize> {
        let mut leaders = Vec::new();
        let mut covered = vec![false; self.group.order()];
        for e in 0..self.group.order() {
            if covered[e] {
                continue;
            }
            leaders.push(e);
            for &member in &self.members {
                covered[self.group.add(e, member)] = true;
            }
        }
        leaders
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
    fn the_linked_sets_of_the_chosen_blocks_hold_each_block_once() {
        let group = Group::new(vec![4, 2, 3]);
        let mut rng = ChaCha8Rng::seed_from_u64(4);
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
                while let Some(Block { k, e }) = stack.pop() {
                    let next = moves.iter().map(|step| Block {
                        k: k * step.factor % s,
                        e: group.add(e, step.shift),
                    });
                    stack.extend(next.filter(|&block| seen.insert(block)));
                }
            }
            assert_eq!(seen.len(), s * 24);
        }
    }
}
