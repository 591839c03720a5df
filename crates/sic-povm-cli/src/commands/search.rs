//! `sic search`

use clap::Args;
use serde_json::json;
use sic_povm::SearchReport;

use crate::failure::Result;
use crate::options::Bulk;
use crate::report::merged;
use crate::style::Style;
use crate::wording::{counted, duration};
use crate::{stop, watch};

/// Run trials in bulk, and count those that find a SIC
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic search 124 --trials 500 --json
  sic search 30 --trials 1000 --run-dir run --shard 0/2")]
pub(super) struct Search {
    #[command(flatten)]
    bulk: Bulk,

    #[command(flatten)]
    style: Style,
}

impl Search {
    pub(super) fn run(self) -> Result {
        let survey = self.bulk.survey()?;
        let problem = &self.bulk.problem;
        problem.check_search()?;
        let report = stop::saving(|| survey.search(&watch::monitor()))?;

        let asked = json!({
            "dimension": problem.dimension,
            "symmetry": problem.symmetry,
            "seed": problem.seed,
        });
        self.style
            .print(words(&report), merged(asked, json!(report)))?;
        Ok((report.hits > 0).into())
    }
}

fn words(report: &SearchReport) -> String {
    let mut words = format!(
        "d = {}: {} in {} ({})",
        report.dimension,
        counted(report.hits, "hit"),
        counted(report.trials, "trial"),
        duration(report.seconds)
    );
    if report.hits > 0 {
        words += &format!(", {:.2} a second", report.hits as f64 / report.seconds);
    } else if let Some(best) = report.best_potential {
        words += &format!("; the best reached a potential of {best:.3e}");
    }
    if report.shard.count() > 1 {
        words += &format!("\nThis is shard {} alone.", report.shard);
    }
    words
}
