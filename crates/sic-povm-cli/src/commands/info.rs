//! `sic info`

use clap::Args;
use serde_json::{Value, json};
use sic_povm::sic_search::{Candidate, Unknowns};
use sic_povm::{Member, Method, fib_lucas};

use crate::console::duration;
use crate::failure::{Answer, Result};
use crate::options;
use crate::output::Style;
use crate::report::group::type_name;

/// Describe a dimension: its arithmetic, its symmetries, and how `solve` would go about it
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  sic info 844")]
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

/// A JSON number where 64 bits hold it, and otherwise its digits as a string.
fn integer<T: Copy + ToString + TryInto<i64>>(number: T) -> Value {
    number
        .try_into()
        .map_or_else(|_| number.to_string().into(), Value::from)
}

fn json(info: &sic_povm::Info) -> Value {
    let member = info.member.as_ref();
    json!({
        "dimension": info.dimension,
        "k": member.map(|member| member.k),
        "factorisation": info.factorisation,
        "square_free_part": integer(info.square_free_part),
        "symmetry_order": member.map(|member| member.symmetry_order),
        "type": member.and_then(|member| type_name(member.canonical_type)),
        "ray_class_degree": member.map(|member| integer(member.ray_class_degree)),
        "method": info.method.to_string(),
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

fn words(info: &sic_povm::Info) -> String {
    let power = |&(p, e): &(u64, u32)| {
        if e == 1 {
            p.to_string()
        } else {
            format!("{p}^{e}")
        }
    };
    let factors: Vec<_> = info.factorisation.iter().map(power).collect();
    let mut rows = vec![
        ("dimension", info.dimension.to_string()),
        (
            "factorisation",
            if factors.is_empty() {
                "1".to_owned()
            } else {
                factors.join(" * ")
            },
        ),
        (
            "square-free part of (d+1)(d-3)",
            info.square_free_part.to_string(),
        ),
    ];
    match &info.member {
        Some(member) => {
            let (kind, cost) = (
                type_name(member.canonical_type).unwrap_or_default(),
                &member.construction,
            );
            let verdict = if cost.accepted { "" } else { ": too large" };
            let size = format!(
                "about {} and {:.0} MB on one core",
                duration(cost.seconds),
                (cost.bytes / 1e6).ceil()
            );
            rows.extend([
                (
                    "Fibonacci-Lucas family",
                    format!(
                        "k = {}, symmetry of order {}, type {kind}",
                        member.k, member.symmetry_order
                    ),
                ),
                (
                    "ray class degree over Q",
                    member.ray_class_degree.to_string(),
                ),
                (
                    "construction",
                    format!(
                        "Galois group of order {}, {size}{verdict}",
                        cost.group_order
                    ),
                ),
            ]);
        }
        None => {
            let (below, above) = fib_lucas::nearest_dimensions(info.dimension);
            let nearest: Vec<_> = below
                .into_iter()
                .chain(above)
                .map(|d| d.to_string())
                .collect();
            rows.push((
                "Fibonacci-Lucas family",
                format!("no; nearest: {}", nearest.join(" and ")),
            ));
        }
    }
    for (index, candidate) in info.candidates.iter().enumerate() {
        let reach = if candidate.is_far_out_of_reach() {
            " (far out of reach)"
        } else {
            ""
        };
        rows.push((
            if index == 0 {
                "symmetries to search with"
            } else {
                ""
            },
            format!("{candidate}{reach}"),
        ));
    }
    let plan = match (info.method, info.candidates.first(), &info.member) {
        (Method::Search, Some(first), _) => format!("search, first with {}", first.name()),
        (_, _, Some(member)) if member.construction.accepted => {
            "construct (method stark)".to_owned()
        }
        _ => "refuse".to_owned(),
    };
    rows.push(("solve would", plan));
    rows.iter()
        .map(|(name, value)| format!("{name:<32}{value}"))
        .collect::<Vec<_>>()
        .join("\n")
}
