//! The report of `sic info`: a column of headings, each with its lines beside it.

use sic_povm::sic_search::Candidate;
use sic_povm::{Info, Member, Method, fib_lucas};

use super::symmetry::type_name;
use crate::wording::{counted, duration};

/// The conductors that the report in words lists.
const SHOWN_MULTIPLETS: usize = 6;

/// The longest heading has 30 characters.
const HEADING_WIDTH: usize = 32;

const FAMILY_HEADING: &str = "Fibonacci-Lucas family";

pub(crate) fn words(info: &Info) -> String {
    let mut table = Table::default();
    table.add("dimension", info.dimension.to_string());
    table.add("factorisation", factorisation(info));
    table.add(
        "square-free part of (d+1)(d-3)",
        info.square_free_part.to_string(),
    );
    table.add_lines("predicted orbits", predicted_orbits(info));
    match &info.member {
        Some(member) => add_member(&mut table, member),
        None => table.add(FAMILY_HEADING, nearest_members(info.dimension)),
    }
    let candidates = info.candidates.iter().map(candidate_words).collect();
    table.add_lines("symmetries to search with", candidates);
    table.add("solve would", plan(info));
    table.lines.join("\n")
}

#[derive(Default)]
struct Table {
    lines: Vec<String>,
}

impl Table {
    fn add(&mut self, heading: &str, value: String) {
        self.lines.push(format!("{heading:<HEADING_WIDTH$}{value}"));
    }

    /// The heading stands beside the first line alone, and is left out if there is none.
    fn add_lines(&mut self, mut heading: &str, values: Vec<String>) {
        for value in values {
            self.add(heading, value);
            heading = "";
        }
    }
}

fn factorisation(info: &Info) -> String {
    let mut powers = Vec::new();
    for &(prime, exponent) in &info.factorisation {
        powers.push(match exponent {
            1 => prime.to_string(),
            _ => format!("{prime}^{exponent}"),
        });
    }
    if powers.is_empty() {
        return "1".to_owned();
    }
    powers.join(" * ")
}

fn predicted_orbits(info: &Info) -> Vec<String> {
    let Some(count) = info.orbits() else {
        return Vec::new();
    };
    let mut lines = vec![format!("{count}: see `sic orbits {}`", info.dimension)];
    for multiplet in info.multiplets.iter().take(SHOWN_MULTIPLETS) {
        let conductor = multiplet.conductor();
        let orbits = counted(multiplet.orbits() as u64, "orbit");
        let cost = multiplet.cost();
        let size = time_and_memory(cost.seconds, cost.bytes, cost.accepted);
        lines.push(format!("conductor {conductor}: {orbits}, {size}"));
    }
    if info.multiplets.len() > SHOWN_MULTIPLETS {
        let more = info.multiplets.len() - SHOWN_MULTIPLETS;
        lines.push(format!("and {}", counted(more as u64, "larger conductor")));
    }
    lines
}

fn add_member(table: &mut Table, member: &Member) {
    let symmetry = format!(
        "k = {}, symmetry of order {}, type {}",
        member.k,
        member.symmetry_order,
        type_name(member.canonical_type, "")
    );
    table.add(FAMILY_HEADING, symmetry);
    table.add(
        "ray class degree over Q",
        member.ray_class_degree.to_string(),
    );
    let cost = &member.construction;
    let size = time_and_memory(cost.seconds, cost.bytes, cost.accepted);
    table.add(
        "the family's construction",
        format!("Galois group of order {}, {size}", cost.group_order),
    );
}

fn nearest_members(dimension: u64) -> String {
    let (below, above) = fib_lucas::nearest_dimensions(dimension);
    let nearest = below.into_iter().chain(above);
    let names: Vec<String> = nearest.map(|d| d.to_string()).collect();
    format!("no; nearest: {}", names.join(" and "))
}

fn candidate_words(candidate: &Candidate) -> String {
    if candidate.is_far_out_of_reach() {
        format!("{candidate} (far out of reach)")
    } else {
        candidate.to_string()
    }
}

fn plan(info: &Info) -> String {
    let action = match (info.method, info.candidates.first()) {
        _ if !info.accepted => "refuse".to_owned(),
        (Method::Search, Some(first)) => format!("search, first with {}", first.name()),
        _ => "construct (method stark)".to_owned(),
    };
    let Some((seconds, bytes)) = info.seconds.zip(info.bytes) else {
        return action;
    };
    let size = time_and_memory(seconds, bytes, info.accepted);
    format!("{action}: {size}")
}

fn time_and_memory(seconds: f64, bytes: f64, accepted: bool) -> String {
    let time = duration(seconds);
    let megabytes = (bytes / 1e6).ceil();
    let verdict = if accepted { "" } else { ", which is too large" };
    format!("about {time} and {megabytes:.0} MB on one core{verdict}")
}
