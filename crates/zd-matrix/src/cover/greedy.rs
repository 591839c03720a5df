//! A small set of rows that meets every orbit of points: greedy first, then improved by exchanges.
//!
//! This is a set cover, so the least one is out of reach. The greedy step takes the row that meets
//! the most new orbits until all are met. The exchanges then try to do with one row fewer. Each
//! swaps the row that loses least for the one that gains most, while orbits that stay missed get
//! dearer, which keeps the search from circling.

use std::cmp::Reverse;

use super::incidence::Incidence;

/// The most exchanges. Each adds at most 1 to a price, so prices fit in a byte.
const MAX_EXCHANGES: usize = 96;

/// An exchange looks at every point of the chosen rows. Together they may look at this many times
/// the half plane, which keeps their cost O(d²), like that of the tables.
const EXCHANGE_BUDGET: usize = 8;

/// Some rows, and what adding any other would gain. Each orbit has a price, and a gain is a sum of
/// prices.
struct Selection<'a> {
    incidence: &'a Incidence,
    chosen: Vec<usize>,
    /// For each orbit, the number of chosen rows that meet it.
    times_met: Vec<u16>,
    /// For each orbit.
    prices: Vec<u8>,
    /// For each row, the price of its orbits that no chosen row meets.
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
                for other in self.incidence.rows(orbit) {
                    self.gains[other] -= u32::from(self.prices[orbit]);
                }
            }
        }
    }

    fn remove(&mut self, row: usize) {
        self.chosen.retain(|&other| other != row);
        for orbit in self.incidence.orbits(row) {
            self.times_met[orbit] -= 1;
            if self.times_met[orbit] == 0 {
                for other in self.incidence.rows(orbit) {
                    self.gains[other] += u32::from(self.prices[orbit]);
                }
            }
        }
    }

    /// The price of the orbits that only this chosen row meets.
    fn loss(&self, row: usize) -> u32 {
        self.incidence
            .orbits(row)
            .map(|orbit| u32::from(self.times_met[orbit] == 1) * u32::from(self.prices[orbit]))
            .sum()
    }

    fn is_cover(&self) -> bool {
        self.gains.iter().all(|&gain| gain == 0)
    }

    fn raise_prices_of_missed_orbits(&mut self) {
        for orbit in (0..self.prices.len()).filter(|&orbit| self.times_met[orbit] == 0) {
            self.prices[orbit] += 1;
            for row in self.incidence.rows(orbit) {
                self.gains[row] += 1;
            }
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

/// A cover from which no row can be dropped.
pub(super) fn cover(incidence: &Incidence) -> Vec<u64> {
    let mut selection = Selection::new(incidence);
    while !selection.is_cover() {
        let most_gainful = (0..incidence.row_count())
            .min_by_key(|&row| Reverse(selection.gains[row]))
            .expect("there is a row 0");
        selection.add(most_gainful);
    }
    let best = improve(selection);
    best.into_iter().map(|row| row as u64).collect()
}

/// The smallest cover that exchanges reach from this one.
fn improve(mut selection: Selection<'_>) -> Vec<usize> {
    let row_count = selection.incidence.row_count();
    let mut best = selection.prune();
    let exchanges = (EXCHANGE_BUDGET * row_count / best.len().max(1)).min(MAX_EXCHANGES);
    // Ties go to the row that has been left alone longest, and no move is undone at once.
    let mut moved_at = vec![0; row_count];
    let mut newest = None;
    for step in 1..=exchanges {
        let cheapest = selection
            .chosen
            .iter()
            .copied()
            .filter(|&row| Some(row) != newest)
            .min_by_key(|&row| (selection.loss(row), moved_at[row]));
        let Some(cheapest) = cheapest else {
            break;
        };
        selection.remove(cheapest);
        moved_at[cheapest] = step;
        if selection.chosen.len() + 1 < best.len() {
            let most_gainful = (0..row_count)
                .filter(|&row| row != cheapest && selection.gains[row] > 0)
                .min_by_key(|&row| (Reverse(selection.gains[row]), moved_at[row]))
                .unwrap_or(cheapest);
            selection.add(most_gainful);
            moved_at[most_gainful] = step;
            newest = Some(most_gainful);
            selection.raise_prices_of_missed_orbits();
        }
        if selection.is_cover() {
            best = selection.prune();
        }
    }
    best
}
