//! What more there is to say about vectors that are no SIC.

use sic_povm::sic_verify::FrameProfile;
use sic_povm::{Diagnosis, Report};

use crate::wording::counted;

/// A distance from tight that is the noise of `f64`.
const TIGHT: f64 = 1e-12;

pub(crate) fn words(diagnosis: &Diagnosis, report: &Report) -> String {
    match diagnosis {
        Diagnosis::Frame(profile) => frame_words(profile),
        _ if report.vectors.is_some() => {
            "it fits a SIC to the digits written, and if it is a Weyl-Heisenberg orbit \
             `sic refine` can find more"
                .into()
        }
        _ => "it fits a SIC to the digits written, and `sic refine` can find more".into(),
    }
}

fn frame_words(profile: &FrameProfile) -> String {
    let tightness = match profile.distance_from_tight {
        Some(distance) if distance < TIGHT => format!("tight to {distance:.1e}"),
        Some(distance) => format!("{distance:.2e} from tight"),
        None => "too large to say how far from tight".into(),
    };
    let coherence = match profile.coherence {
        Some(coherence) => format!("coherence {coherence:.6}"),
        None => "too many pairs for a coherence".into(),
    };
    format!(
        "a frame of {} in dimension {}, {tightness}, with {coherence} \
         beside the Welch bound {:.6}",
        counted(profile.vectors as u64, "vector"),
        profile.dimension,
        profile.welch_bound
    )
}
