//! The report of `census` and `collect`.

use std::cmp::Ordering;
use std::path::PathBuf;

use serde_json::{Value, json};
use sic_povm::{Census, Gap, Symmetry};

use super::group::type_name;
use crate::console::{counted, duration};

/// The most shards, and the most gaps, that are named in words. JSON names all.
const NAMED_SHARDS: usize = 100;
const NAMED_GAPS: usize = 20;

/// `files` are those of the first orbits.
pub(crate) fn json(census: &Census, files: &[PathBuf]) -> Value {
    let orbits = census.orbits.iter().enumerate().map(|(index, orbit)| {
        json!({
            "hits": orbit.hits,
            "order": orbit.order,
            "unitary_order": orbit.unitary_order,
            "type": type_name(orbit.canonical_type),
            "fibonacci": orbit.fibonacci,
            "first_trial": orbit.first_trial,
            "file": files.get(index).map(|path| path.display().to_string()),
        })
    });
    json!({
        "dimension": census.dimension,
        "symmetry": census.symmetry.to_string(),
        "imposed_symmetries": names(&census.imposed),
        "seed": census.seed,
        "trials": census.trials,
        "hits": census.hits,
        "unsorted_hits": census.unsorted_hits,
        "seconds": census.seconds,
        "orbits": Vec::from_iter(orbits),
        "predicted_orbits": census.predicted_orbits,
        "continuous_family": census.continuous_family,
        "is_census": census.is_census,
        "new_orbit_chance": census.is_census.then(|| census.new_orbit_chance()),
        "detectable_share": census.is_census.then(|| census.detectable_share()),
        "shards": census.shards,
        "shard": census.shard,
        "goal": census.goal,
        "missing_shards": census.missing_shards,
        "short_shards": census.short_shards,
        "gaps": Vec::from_iter(census.gaps.iter().map(gap_json)),
        "damaged_records": census.damaged_records,
        "repeated_records": census.repeated_records,
        "interrupted": census.interrupted,
    })
}

fn gap_json(gap: &Gap) -> Value {
    json!({
        "shard": gap.shard,
        "first_trial": gap.first_trial,
        "last_trial": gap.last_trial,
        "trials": gap.trials,
    })
}

fn names(symmetries: &[Symmetry]) -> Vec<String> {
    symmetries.iter().map(Symmetry::to_string).collect()
}

pub(crate) fn words(census: &Census) -> String {
    let mut lines = vec![headline(census)];
    if census.continuous_family {
        lines.push(
            "Its members are the Clifford images of (0, 1, -exp(it))/sqrt(2), on infinitely many orbits.".to_owned(),
        );
    } else if !census.orbits.is_empty() {
        lines.extend(table(census));
        lines.push(what_may_be_missed(census));
    }
    lines.extend(
        census
            .predicted_orbits
            .map(|predicted| comparison(census, predicted)),
    );
    if census.unsorted_hits > 0 {
        let hits = counted(census.unsorted_hits, "hit");
        lines.push(format!("Not verified, and so in no orbit: {hits}."));
    }
    lines.extend(what_is_not_counted(census));
    lines.join("\n")
}

fn headline(census: &Census) -> String {
    let found = if census.continuous_family {
        "a continuous family".to_owned()
    } else {
        counted(census.orbits.len() as u64, "orbit")
    };
    format!(
        "d = {}, {} {}: {found} from {} in {} ({})",
        census.dimension,
        if census.imposed.len() == 1 {
            "symmetry"
        } else {
            "symmetries"
        },
        names(&census.imposed).join(" and "),
        counted(census.hits, "hit"),
        counted(census.trials, "trial"),
        duration(census.seconds),
    )
}

fn table(census: &Census) -> Vec<String> {
    let mut lines = vec!["orbit       hits  order  unitary  type  fibonacci".to_owned()];
    for (number, orbit) in (1..).zip(&census.orbits) {
        let kind = type_name(orbit.canonical_type).unwrap_or_else(|| "-".to_owned());
        let fibonacci = if orbit.fibonacci { "yes" } else { "no" };
        lines.push(format!(
            "{number:>5} {:>10} {:>6} {:>8} {kind:>5} {fibonacci:>10}",
            orbit.hits, orbit.order, orbit.unitary_order
        ));
    }
    lines
}

fn what_may_be_missed(census: &Census) -> String {
    if !census.is_census {
        return "These are the trials of a search, which tries only the largest eigenspaces. It says nothing about\n\
                other orbits: `sic census` looks for those."
            .to_owned();
    }
    if census.detectable_share() >= 1.0 {
        return "This is no proof. A symmetry of order 3 has no hit yet, so any number of orbits may be missing.".to_owned();
    }
    let mut text = format!(
        "This is no proof. One more hit would be a new orbit with a chance of about {:.1e}, and an orbit\n\
         that draws {:.1e} of the hits or more had at most a 5% chance of being missed.",
        census.new_orbit_chance(),
        census.detectable_share()
    );
    if !census.imposed.contains(&Symmetry::None) {
        text += "\nAn orbit that has no symmetry among those imposed is never hit.";
    }
    text
}

fn comparison(census: &Census, predicted: u64) -> String {
    let found = census.orbits.len() as u64;
    let outcome = match found.cmp(&predicted) {
        Ordering::Equal => "as many as were found".to_owned(),
        Ordering::Less => format!("{} more than were found", predicted - found),
        Ordering::Greater => format!("{} fewer than were found", found - predicted),
    };
    format!(
        "Class numbers predict {} in all, by conjecture: {outcome}.",
        counted(predicted, "orbit")
    )
}

fn what_is_not_counted(census: &Census) -> Vec<String> {
    let shards = census.shards;
    let mut lines = Vec::new();
    if let Some(index) = census.shard.filter(|_| shards > 1) {
        lines.push(format!(
            "This is shard {index}/{shards} alone. `sic collect` merges a run folder."
        ));
    }
    if !census.missing_shards.is_empty() {
        lines.push(format!(
            "Missing shards, of {shards}: {}",
            listed(&census.missing_shards)
        ));
    }
    if let Some(goal) = census.goal.filter(|_| !census.short_shards.is_empty()) {
        lines.push(format!(
            "Shards that are short of their share of {}, and have stopped or still run: {}",
            counted(goal, "trial"),
            listed(&census.short_shards)
        ));
    }
    if census.damaged_records > 0 {
        lines.push(format!(
            "Passed over: {}.",
            counted(census.damaged_records, "torn or damaged record")
        ));
    }
    if census.repeated_records > 0 {
        let records = counted(census.repeated_records, "record");
        lines.push(format!("Passed over: {records} of trials that ran twice."));
    }
    for gap in census.gaps.iter().take(NAMED_GAPS) {
        lines.push(format!(
            "Not counted until shard {} runs again: its {} from {} to {}.",
            gap.shard,
            counted(gap.trials, "trial"),
            gap.first_trial,
            gap.last_trial
        ));
    }
    if census.gaps.len() > NAMED_GAPS {
        lines.push(format!("--json lists all {} gaps.", census.gaps.len()));
    }
    lines
}

fn listed(shards: &[u64]) -> String {
    let mut named: Vec<_> = shards
        .iter()
        .take(NAMED_SHARDS)
        .map(u64::to_string)
        .collect();
    if shards.len() > NAMED_SHARDS {
        named.push("...".to_owned());
    }
    named.join(", ")
}
