//! `sic info`

use clap::Args;
use serde_json::{Value, json};
use sic_povm::sic_search::{Candidate, Unknowns};
use sic_povm::{Member, Method, fib_lucas};

use crate::console::{counted, duration};
use crate::failure::{Answer, Result};
use crate::options;
use crate::output::Style;
use crate::report::group::type_name;
use crate::report::integer;

/// The conductors that the report in words lists.
const SHOWN_MULTIPLETS: usize = 6;

/// Describe a dimension: its arithmetic, its orbits, and how `solve` would go about it
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  sic info 256")]
pub(super) struct Info {
    /// The dimension, up to 10^12
    #[arg(value_name = "D", value_parser = options::dimension, allow_negative_numbers = true)]
    dimension: usize,

    #[command(flatten)]
    style: Style,
}

impl Info {
    pub(super) fn run(self) -> Result {
        let info = sic_povm::info(self.dimension as u64)?;
        self.style.choose(words(&info), json(&info)).print()?;
        Ok(Answer::Yes)
    }
}

fn json(info: &sic_povm::Info) -> Value {
    let member = info.member.as_ref();
    let multiplets = info.multiplets.iter().map(|multiplet| {
        let cost = multiplet.cost();
        json!({
            "conductor": multiplet.conductor(),
            "orbits": multiplet.orbits(),
            "accepted": cost.accepted,
            "seconds": cost.seconds,
            "bytes": cost.bytes,
        })
    });
    json!({
        "dimension": info.dimension,
        "k": member.map(|member| member.k),
        "factorisation": info.factorisation,
        "square_free_part": integer(info.square_free_part),
        "symmetry_order": member.map(|member| member.symmetry_order),
        "type": member.and_then(|member| type_name(member.canonical_type)),
        "ray_class_degree": member.map(|member| integer(member.ray_class_degree)),
        "orbits": info.orbits(),
        "multiplets": Vec::from_iter(multiplets),
        "method": info.method.to_string(),
        "accepted": info.accepted,
        "seconds": info.seconds,
        "bytes": info.bytes,
        "construction": member.map(|Member { construction, .. }| json!({
            "accepted": construction.accepted,
            "group_order": integer(construction.group_order),
            "seconds": construction.seconds,
            "bytes": construction.bytes,
        })),
        "candidates": Vec::from_iter(info.candidates.iter().map(candidate_json)),
    })
}

fn candidate_json(candidate: &Candidate) -> Value {
    json!({
        "name": candidate.name(),
        "matrix": candidate.matrix().entries(),
        "order": candidate.order(),
        "antiunitary": candidate.is_antiunitary(),
        "unknowns": candidate.unknowns().get(),
        "unknowns_estimated": !matches!(candidate.unknowns(), Unknowns::Exact(_)),
        "far_out_of_reach": candidate.is_far_out_of_reach(),
    })
}

/// A heading, and the lines under it.
type Entry = (&'static str, Vec<String>);

fn words(info: &sic_povm::Info) -> String {
    let mut entries = vec![
        ("dimension", vec![info.dimension.to_string()]),
        ("factorisation", vec![factorisation(info)]),
        (
            "square-free part of (d+1)(d-3)",
            vec![info.square_free_part.to_string()],
        ),
        ("predicted orbits", orbits(info)),
    ];
    entries.extend(family(info));
    entries.push((
        "symmetries to search with",
        info.candidates.iter().map(candidate_words).collect(),
    ));
    entries.push(("solve would", vec![plan(info)]));

    let mut lines = Vec::new();
    for (mut heading, values) in entries {
        for value in values {
            lines.push(format!("{heading:<32}{value}"));
            heading = "";
        }
    }
    lines.join("\n")
}

fn factorisation(info: &sic_povm::Info) -> String {
    let powers = info
        .factorisation
        .iter()
        .map(|&(prime, exponent)| match exponent {
            1 => prime.to_string(),
            _ => format!("{prime}^{exponent}"),
        });
    powers
        .reduce(|product, power| format!("{product} * {power}"))
        .unwrap_or_else(|| "1".to_owned())
}

fn orbits(info: &sic_povm::Info) -> Vec<String> {
    let Some(count) = info.orbits() else {
        return Vec::new();
    };
    let mut lines = vec![format!("{count}: see `sic orbits {}`", info.dimension)];
    for multiplet in info.multiplets.iter().take(SHOWN_MULTIPLETS) {
        let cost = multiplet.cost();
        let orbits = counted(multiplet.orbits() as u64, "orbit");
        let size = time_and_memory(cost.seconds, cost.bytes, cost.accepted);
        lines.push(format!(
            "conductor {}: {orbits}, {size}",
            multiplet.conductor()
        ));
    }
    if info.multiplets.len() > SHOWN_MULTIPLETS {
        let more = info.multiplets.len() - SHOWN_MULTIPLETS;
        lines.push(format!("and {}", counted(more as u64, "larger conductor")));
    }
    lines
}

fn family(info: &sic_povm::Info) -> Vec<Entry> {
    let Some(member) = &info.member else {
        let (below, above) = fib_lucas::nearest_dimensions(info.dimension);
        let nearest: Vec<String> = below
            .into_iter()
            .chain(above)
            .map(|d| d.to_string())
            .collect();
        return vec![(
            "Fibonacci-Lucas family",
            vec![format!("no; nearest: {}", nearest.join(" and "))],
        )];
    };
    let kind = type_name(member.canonical_type).unwrap_or_default();
    let cost = &member.construction;
    let size = time_and_memory(cost.seconds, cost.bytes, cost.accepted);
    vec![
        (
            "Fibonacci-Lucas family",
            vec![format!(
                "k = {}, symmetry of order {}, type {kind}",
                member.k, member.symmetry_order
            )],
        ),
        (
            "ray class degree over Q",
            vec![member.ray_class_degree.to_string()],
        ),
        (
            "the family's construction",
            vec![format!(
                "Galois group of order {}, {size}",
                cost.group_order
            )],
        ),
    ]
}

fn candidate_words(candidate: &Candidate) -> String {
    let reach = if candidate.is_far_out_of_reach() {
        " (far out of reach)"
    } else {
        ""
    };
    format!("{candidate}{reach}")
}

fn plan(info: &sic_povm::Info) -> String {
    let action = match (info.method, info.candidates.first()) {
        _ if !info.accepted => "refuse".to_owned(),
        (Method::Search, Some(first)) => format!("search, first with {}", first.name()),
        _ => "construct (method stark)".to_owned(),
    };
    match info.seconds.zip(info.bytes) {
        Some((seconds, bytes)) => format!(
            "{action}: {}",
            time_and_memory(seconds, bytes, info.accepted)
        ),
        None => action,
    }
}

fn time_and_memory(seconds: f64, bytes: f64, accepted: bool) -> String {
    let verdict = if accepted { "" } else { ", which is too large" };
    format!(
        "about {} and {:.0} MB on one core{verdict}",
        duration(seconds),
        (bytes / 1e6).ceil()
    )
}
