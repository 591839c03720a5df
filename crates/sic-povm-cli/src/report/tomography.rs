//! What was learnt from counts.

use serde_json::{Value, json};
use sic_povm::sic_tomography::{Fidelity, Fit, Mean};
use sic_povm::{Counts, Estimate, KeyFormat, Product};

use crate::console::counted;

/// The most eigenvalues that a report in words lists.
const SHOWN_EIGENVALUES: usize = 8;

/// A chance below this is called a poor fit.
const UNLIKELY: f64 = 1e-3;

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
            lines.push(format!("purity: {:.6}", estimate.purity));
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
        let estimate = self.estimate;
        let fidelity = estimate.and_then(|estimate| estimate.fidelity);
        let warnings: Vec<_> = counts.warnings().iter().map(ToString::to_string).collect();
        let means: Vec<_> = self
            .means
            .iter()
            .map(|(name, mean)| mean_json(name, mean))
            .collect();
        json!({
            "dimension": counts.product().dimension().ok(),
            "parts": counts.product().parts().len(),
            "order": order_name(self.reversed),
            "keys": counts.key_format().map(KeyFormat::name),
            "shots": counts.shots().map(whole_if_possible),
            "warnings": warnings,
            "estimator": estimate.map(|estimate| estimate.estimator.name()),
            "gap": estimate.and_then(|estimate| estimate.gap),
            "iterations": estimate.map(|estimate| estimate.iterations),
            "purity": estimate.map(|estimate| estimate.purity),
            "eigenvalues": estimate.map(|estimate| estimate.eigenvalues.to_vec()),
            "fit": estimate.and_then(|estimate| estimate.fit).map(fit_json),
            "fidelity": fidelity.map(|fidelity| fidelity.value),
            "fidelity_interval": fidelity.and_then(|fidelity| fidelity.interval),
            "observables": means,
        })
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
    if number as u64 as f64 == number {
        (number as u64).into()
    } else {
        number.into()
    }
}

fn estimator_line(estimate: &Estimate) -> String {
    match estimate.gap {
        Some(gap) => format!(
            "the most likely state, after {}: the log-likelihood of one shot is within {:.1e} of its maximum",
            counted(estimate.iterations as u64, "step"),
            rounded_up(gap),
        ),
        None => "the linear estimate, which need not be a state".to_owned(),
    }
}

/// A bound with two significant digits, which is still a bound.
fn rounded_up(bound: f64) -> f64 {
    let unit = 10_f64.powf(bound.max(f64::EPSILON).log10().floor() - 1.0);
    (bound.max(f64::EPSILON) / unit).ceil() * unit
}

fn eigenvalue_line(estimate: &Estimate) -> String {
    let values = estimate.eigenvalues.iter();
    let mut shown: Vec<_> = values.map(|&value| fixed(value, 4)).collect();
    if shown.len() > SHOWN_EIGENVALUES {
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
    if let (Some(deviance), Some(chance)) = (fit.deviance, fit.p_value_bound) {
        line += &format!(", deviance {deviance:.1} on {outcomes} outcomes");
        if chance < UNLIKELY {
            line += &format!(
                "; POOR: no state gives such counts (p < {UNLIKELY}), so check the SIC and the order of its outcomes"
            );
        }
    }
    line
}

fn fit_json(fit: Fit) -> Value {
    json!({
        "log_likelihood": fit.log_likelihood,
        "total_variation": fit.total_variation,
        "deviance": fit.deviance,
        "p_value_bound": fit.p_value_bound,
    })
}

fn fidelity_line(fidelity: Fidelity) -> String {
    let Some([low, high]) = fidelity.interval else {
        return format!("fidelity: {}", fixed(fidelity.value, 6));
    };
    let places = places_for((high - low) / 2.0);
    let [value, low, high] = [fidelity.value, low, high].map(|x| fixed(x, places));
    format!("fidelity: {value}, with the 95% bootstrap interval {low} to {high}")
}

fn mean_line(name: &str, mean: &Mean) -> String {
    let Some(error) = mean.standard_error else {
        return format!("{name}: mean {}", fixed(mean.value, 6));
    };
    let [value, error] = [mean.value, error].map(|x| fixed(x, places_for(error)));
    format!("{name}: mean {value}, standard error {error}")
}

fn mean_json(name: &str, mean: &Mean) -> Value {
    json!({ "observable": name, "mean": mean.value, "standard_error": mean.standard_error })
}

/// The decimal places that show an uncertainty with three digits, from 4 to 12.
fn places_for(uncertainty: f64) -> usize {
    if uncertainty < 1e-12 {
        return 4;
    }
    (2.0 - uncertainty.log10().floor()).clamp(4.0, 12.0) as usize
}

/// A number to so many places, with no sign on one that rounds to zero.
fn fixed(value: f64, places: usize) -> String {
    let rounds_to_zero = value.abs() < 0.5 * 10_f64.powi(-(places as i32));
    format!("{:.places$}", if rounds_to_zero { 0.0 } else { value })
}
