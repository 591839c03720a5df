//! The report of `census` and `collect`.

use std::cmp::Ordering;
use std::path::PathBuf;

use serde_json::{Value, json};
use sic_povm::{Census, Symmetry};

use super::symmetry::type_name;
use crate::wording::{counted, duration, yes_or_no};

/// The most shards, and the most gaps, that are named in words. JSON names all.
const NAMED_SHARDS: usize = 100;
const NAMED_GAPS: usize = 20;

/// `files` are those of the first Clifford orbits.
pub(crate) fn json(census: &Census, files: &[PathBuf]) -> Value {
    let mut report = json!(census);
    for index in 0..census.orbits.len() {
        let file = files.get(index).map(|path| path.display().to_string());
        report["orbits"][index]["file"] = json!(file);
    }
    report
}

pub(crate) fn words(census: &Census) -> String {
    let mut lines = vec![headline(census)];
    if census.continuous_family {
        let members = "Its members are the Clifford images of (0, 1, -exp(it))/sqrt(2), \
                       on infinitely many orbits.";
        lines.push(members.to_owned());
    } else if !census.orbits.is_empty() {
        lines.extend(table(census));
        lines.push(what_may_be_missed(census));
    }
    if let Some(predicted) = census.predicted_orbits {
        lines.push(comparison(census, predicted));
    }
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
    let names: Vec<_> = census.imposed.iter().map(Symmetry::to_string).collect();
    let noun = match names.len() {
        1 => "symmetry",
        _ => "symmetries",
    };
    format!(
        "d = {}, {noun} {}: {found} from {} in {} ({})",
        census.dimension,
        names.join(" and "),
        counted(census.hits, "hit"),
        counted(census.trials, "trial"),
        duration(census.seconds),
    )
}

fn table(census: &Census) -> Vec<String> {
    let mut lines = vec!["orbit       hits  order  unitary  type  fibonacci".to_owned()];
    for (number, orbit) in (1..).zip(&census.orbits) {
        let kind = type_name(orbit.canonical_type, "-");
        let fibonacci = yes_or_no(orbit.fibonacci);
        lines.push(format!(
            "{number:>5} {:>10} {:>6} {:>8} {kind:>5} {fibonacci:>10}",
            orbit.hits, orbit.order, orbit.unitary_order
        ));
    }
    lines
}

fn what_may_be_missed(census: &Census) -> String {
    if !census.is_census {
        return "These are the trials of a search, which tries only the largest eigenspaces. \
                It says nothing about\n\
                other orbits: `sic census` looks for those."
            .to_owned();
    }
    if census.detectable_share() >= 1.0 {
        return "This is no proof. A symmetry of order 3 has no hit yet, \
                so any number of orbits may be missing."
            .to_owned();
    }
    let mut text = format!(
        "This is no proof. One more hit would be a new orbit with a chance of about {:.1e}, \
         and an orbit\n\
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
    if let Some(index) = census.shard
        && shards > 1
    {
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
    if let Some(goal) = census.goal
        && !census.short_shards.is_empty()
    {
        lines.push(format!(
            "Shards that are short of their share of {}, and have stopped or still run: {}",
            counted(goal, "trial"),
            listed(&census.short_shards)
        ));
    }
    if census.damaged_records > 0 {
        let records = counted(census.damaged_records, "torn or damaged record");
        lines.push(format!("Passed over: {records}."));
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
    let first = shards.iter().take(NAMED_SHARDS);
    let mut named: Vec<_> = first.map(u64::to_string).collect();
    if shards.len() > NAMED_SHARDS {
        named.push("...".to_owned());
    }
    named.join(", ")
}
