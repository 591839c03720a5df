//! A small set cover: greedy first, then improved by exchanging rows.

use std::cmp::Reverse;

use super::incidence::Incidence;

const MAX_EXCHANGES: usize = 96;

/// Some rows, and what adding any other would gain. Each orbit has a price, and a gain is a sum of prices.
struct Selection<'a> {
    incidence: &'a Incidence,
    chosen: Vec<usize>,
    times_met: Vec<u16>,
    prices: Vec<u8>,
    gains: Vec<u32>,
}

impl<'a> Selection<'a> {
    fn new(incidence: &'a Incidence) -> Self {
        let gains = (0..incidence.row_count())
            .map(|row| incidence.orbits(row).len() as u32)
            .collect();
        let orbits = incidence.orbit_count();
        Self {
            incidence,
            chosen: Vec::new(),
            times_met: vec![0; orbits],
            prices: vec![1; orbits],
            gains,
        }
    }

    fn add(&mut self, row: usize) {
        self.chosen.push(row);
        for orbit in self.incidence.orbits(row) {
            self.times_met[orbit] += 1;
            if self.times_met[orbit] == 1 {
                self.incidence
                    .rows(orbit)
                    .for_each(|row| self.gains[row] -= u32::from(self.prices[orbit]));
            }
        }
    }

    fn remove(&mut self, row: usize) {
        self.chosen.retain(|&other| other != row);
        for orbit in self.incidence.orbits(row) {
            self.times_met[orbit] -= 1;
            if self.times_met[orbit] == 0 {
                self.incidence
                    .rows(orbit)
                    .for_each(|row| self.gains[row] += u32::from(self.prices[orbit]));
            }
        }
    }

    /// The price of the orbits that only this chosen row meets.
    fn loss(&self, row: usize) -> u32 {
        let lost =
            |orbit: usize| u32::from(self.times_met[orbit] == 1) * u32::from(self.prices[orbit]);
        self.incidence.orbits(row).map(lost).sum()
    }

    fn is_cover(&self) -> bool {
        self.gains.iter().all(|&gain| gain == 0)
    }

    fn raise_prices_of_missed_orbits(&mut self) {
        for orbit in (0..self.prices.len()).filter(|&orbit| self.times_met[orbit] == 0) {
            self.prices[orbit] += 1;
            self.incidence
                .rows(orbit)
                .for_each(|row| self.gains[row] += 1);
        }
    }

    /// Drops the rows that a cover can do without, and returns the others.
    fn prune(&mut self) -> Vec<usize> {
        for row in self.chosen.clone() {
            if self.loss(row) == 0 {
                self.remove(row);
            }
        }
        self.chosen.clone()
    }
}

/// Takes the row that meets the most new orbits until all are met. Then tries to do with one row fewer, by exchanging
/// the cheapest row for the most gainful while the orbits that stay missed get dearer.
pub(super) fn cover(incidence: &Incidence) -> Vec<u64> {
    let (mut selection, rows) = (Selection::new(incidence), 0..incidence.row_count());
    while !selection.is_cover() {
        selection.add(
            rows.clone()
                .min_by_key(|&row| Reverse(selection.gains[row]))
                .expect("there is a row 0"),
        );
    }
    let mut best = selection.prune();

    // An exchange looks at every point of the chosen rows, so this number of them costs O(d²).
    let exchanges = (8 * rows.len() / best.len().max(1)).min(MAX_EXCHANGES);
    // Ties go to the row that has been left alone longest, and no move is undone at once.
    let (mut moved_at, mut newest) = (vec![0; rows.len()], None);
    for step in 1..=exchanges {
        let removable = selection
            .chosen
            .iter()
            .copied()
            .filter(|&row| Some(row) != newest);
        let Some(cheapest) = removable.min_by_key(|&row| (selection.loss(row), moved_at[row]))
        else {
            break;
        };
        selection.remove(cheapest);
        moved_at[cheapest] = step;
        if selection.chosen.len() + 1 < best.len() {
            let useful = rows
                .clone()
                .filter(|&row| row != cheapest && selection.gains[row] > 0);
            let row = useful
                .min_by_key(|&row| (Reverse(selection.gains[row]), moved_at[row]))
                .unwrap_or(cheapest);
            selection.add(row);
            (moved_at[row], newest) = (step, Some(row));
            selection.raise_prices_of_missed_orbits();
        }
        if selection.is_cover() {
            best = selection.prune();
        }
    }
    best.into_iter().map(|row| row as u64).collect()
}
