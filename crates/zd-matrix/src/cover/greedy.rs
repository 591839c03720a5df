//! The greedy set cover.

use super::incidence::Incidence;

/// Takes the row that meets the most new orbits until all are met, then drops the rows that have become redundant.
pub(super) fn cover(incidence: &Incidence) -> Vec<u64> {
    let mut gains: Vec<_> = (0..incidence.row_count()).map(|row| incidence.orbits(row).len()).collect();
    let mut times_met = vec![0u16; incidence.orbit_count()];
    let mut chosen = Vec::new();
    while let Some(best) = (0..gains.len()).rev().max_by_key(|&row| gains[row]).filter(|&row| gains[row] > 0) {
        chosen.push(best);
        for orbit in incidence.orbits(best) {
            times_met[orbit] += 1;
            if times_met[orbit] == 1 {
                incidence.rows(orbit).for_each(|row| gains[row] -= 1);
            }
        }
    }
    chosen.retain(|&row| {
        let needed = incidence.orbits(row).any(|orbit| times_met[orbit] == 1);
        if !needed {
            incidence.orbits(row).for_each(|orbit| times_met[orbit] -= 1);
        }
        needed
    });
    chosen.into_iter().map(|row| row as u64).collect()
}
