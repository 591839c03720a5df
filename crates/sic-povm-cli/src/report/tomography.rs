//! What was learnt from counts.

use serde_json::{Value, json};
use sic_povm::sic_tomography::{Fidelity, Fit, Mean};
use sic_povm::{Counts, Estimate, KeyFormat, Product};

use super::{merged, or_nulls};
use crate::wording::counted;

/// The most eigenvalues that a report in words lists.
const SHOWN_EIGENVALUES: usize = 8;

/// A chance below this is called a poor fit.
const UNLIKELY: f64 = 1e-3;

/// The decimal places of a figure that has no uncertainty to go by.
const PLAIN_PLACES: usize = 6;

/// The fewest and the most decimal places of a figure that has one.
const FEWEST_PLACES: usize = 4;
const MOST_PLACES: usize = 12;

/// An uncertainty below this is only rounding, and calls for no more places.
const NEGLIGIBLE: f64 = 1e-12;

/// The fields that an [`Estimate`] has in JSON. They are `null` where no state was estimated.
const ESTIMATE_FIELDS: &[&str] = &[
    "estimator",
    "gap",
    "iterations",
    "purity",
    "eigenvalues",
    "fit",
    "fidelity",
    "fidelity_interval",
];

/// The findings of `sic reconstruct`.
pub(crate) struct Findings<'a> {
    pub(crate) counts: &'a Counts,
    pub(crate) reversed: bool,
    pub(crate) estimate: Option<&'a Estimate>,
    /// Each observable as it was named, and its mean.
    pub(crate) means: &'a [(String, Mean)],
}

impl Findings<'_> {
    pub(crate) fn words(&self) -> String {
        let counts = self.counts;
        let shots = match counts.shots() {
            Some(shots) => format!("{} shots", (shots * 100.0).round() / 100.0),
            None => "frequencies, which give no error bars without --shots".to_owned(),
        };
        let mut lines = vec![format!("{}: {shots}", system(counts.product()))];
        lines.extend(self.order());
        if let Some(estimate) = self.estimate {
            lines.push(estimator_line(estimate));
            lines.push(format!("purity: {:.PLAIN_PLACES$}", estimate.purity));
            lines.push(eigenvalue_line(estimate));
            lines.push(fit_line(estimate.fit, estimate.matrix.len()));
            lines.extend(estimate.fidelity.map(fidelity_line));
        }
        lines.extend(self.means.iter().map(|(name, mean)| mean_line(name, mean)));
        lines.join("\n")
    }

    /// How keys and subsystems were read, where there is a choice.
    fn order(&self) -> Option<String> {
        let format = self.counts.key_format().map(KeyFormat::name);
        if self.counts.product().parts().len() == 1 {
            return format.map(|format| format!("keys: {format}"));
        }
        let place = match (format, self.reversed) {
            (Some(format), false) => format!("on the left of each key ({format})"),
            (Some(format), true) => format!("on the right of each key ({format})"),
            (None, false) => "the most significant in the counts".to_owned(),
            (None, true) => "the least significant in the counts".to_owned(),
        };
        let other = if self.reversed {
            "leave out --reverse"
        } else {
            "give --reverse"
        };
        Some(format!(
            "order: the first subsystem is {place}; {other} for the opposite"
        ))
    }

    pub(crate) fn json(&self) -> Value {
        let counts = self.counts;
        let reading = json!({
            "dimension": counts.product().dimension().ok(),
            "parts": counts.product().parts().len(),
            "order": order_name(self.reversed),
            "keys": counts.key_format(),
            "shots": counts.shots().map(whole_if_possible),
            "warnings": counts.warnings(),
        });
        let estimate = or_nulls(json!(self.estimate), ESTIMATE_FIELDS);
        let mut observables = Vec::new();
        for (name, mean) in self.means {
            observables.push(merged(json!({ "observable": name }), json!(mean)));
        }
        let mut report = merged(reading, estimate);
        report["observables"] = observables.into();
        report
    }
}

/// The measured system, whose parts are alike on the command line.
pub(crate) fn system(product: &Product) -> String {
    let d = product.parts()[0].dimension();
    match product.parts().len() {
        1 => format!("d = {d}"),
        parts => format!("{parts} subsystems of d = {d}"),
    }
}

/// The order of the subsystems in the counts, as a report in JSON names it.
pub(crate) fn order_name(reversed: bool) -> &'static str {
    if reversed {
        "first-least-significant"
    } else {
        "first-most-significant"
    }
}

fn whole_if_possible(number: f64) -> Value {
    let whole = number as u64;
    if whole as f64 == number {
        whole.into()
    } else {
        number.into()
    }
}

fn estimator_line(estimate: &Estimate) -> String {
    match estimate.gap {
        Some(gap) => format!(
            "the most likely state, after {}: \
             the log-likelihood of one shot is within {:.1e} of its maximum",
            counted(estimate.iterations as u64, "step"),
            rounded_up(gap),
        ),
        None => "the linear estimate, which need not be a state".to_owned(),
    }
}

/// A bound with two significant digits, which is still a bound.
fn rounded_up(bound: f64) -> f64 {
    let bound = bound.max(f64::EPSILON);
    let unit = 10_f64.powf(bound.log10().floor() - 1.0);
    (bound / unit).ceil() * unit
}

fn eigenvalue_line(estimate: &Estimate) -> String {
    let values = estimate.eigenvalues.iter();
    let mut shown: Vec<_> = values.map(|&value| fixed(value, FEWEST_PLACES)).collect();
    if shown.len() > SHOWN_EIGENVALUES {
        // The smallest stays, since it shows whether the matrix is a state.
        shown.splice(SHOWN_EIGENVALUES - 2..shown.len() - 1, ["...".to_owned()]);
    }
    format!("eigenvalues: {}", shown.join(" "))
}

fn fit_line(fit: Option<Fit>, outcomes: usize) -> String {
    let Some(fit) = fit else {
        return "fit: exact, as always for this estimator; negative eigenvalues show a misfit"
            .to_owned();
    };
    let mut line = format!("fit: total variation {:.4}", fit.total_variation);
    if let Some(deviance) = fit.deviance
        && let Some(chance) = fit.p_value_bound
    {
        line += &format!(", deviance {deviance:.1} on {outcomes} outcomes");
        if chance < UNLIKELY {
            line += &format!(
                "; POOR: no state gives such counts (p < {UNLIKELY}), \
                 so check the SIC and the order of its outcomes"
            );
        }
    }
    line
}

fn fidelity_line(fidelity: Fidelity) -> String {
    let Some([low, high]) = fidelity.interval else {
        return format!("fidelity: {}", fixed(fidelity.value, PLAIN_PLACES));
    };
    let places = places_for((high - low) / 2.0);
    format!(
        "fidelity: {}, with the 95% bootstrap interval {} to {}",
        fixed(fidelity.value, places),
        fixed(low, places),
        fixed(high, places)
    )
}

fn mean_line(name: &str, mean: &Mean) -> String {
    let Some(error) = mean.standard_error else {
        return format!("{name}: mean {}", fixed(mean.value, PLAIN_PLACES));
    };
    let places = places_for(error);
    format!(
        "{name}: mean {}, standard error {}",
        fixed(mean.value, places),
        fixed(error, places)
    )
}

/// The decimal places that show an uncertainty with three digits.
fn places_for(uncertainty: f64) -> usize {
    if uncertainty < NEGLIGIBLE {
        return FEWEST_PLACES;
    }
    let places = 2.0 - uncertainty.log10().floor();
    places.clamp(FEWEST_PLACES as f64, MOST_PLACES as f64) as usize
}

/// A number to so many places, with no sign on one that rounds to zero.
fn fixed(value: f64, places: usize) -> String {
    let rounds_to_zero = value.abs() < 0.5 * 10_f64.powi(-(places as i32));
    format!("{:.places$}", if rounds_to_zero { 0.0 } else { value })
}
