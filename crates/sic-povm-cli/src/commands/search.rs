//! `sic search`

use clap::Args;
use serde_json::json;

use crate::console::{counted, duration};
use crate::failure::Result;
use crate::options::Bulk;
use crate::output::Style;
use crate::{stop, watch};

/// Run trials in bulk, and count those that find a SIC
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic search 124 --trials 500 --json\n  sic search 30 --trials 1000 --run-dir run --shard 0/2"
)]
pub(super) struct Search {
    #[command(flatten)]
    bulk: Bulk,

    #[command(flatten)]
    style: Style,
}

impl Search {
    pub(super) fn run(self) -> Result {
        let survey = self.bulk.survey()?;
        self.bulk.problem.check_search()?;
        let report = stop::saving(|| survey.search(&watch::monitor()))?;

        let hits = counted(report.hits, "hit");
        let trials = counted(report.trials, "trial");
        let remark = match report.best_potential {
            Some(best) if report.hits == 0 => {
                format!("; the best reached a potential of {best:.3e}")
            }
            _ if report.hits > 0 => {
                format!(", {:.2} a second", report.hits as f64 / report.seconds)
            }
            _ => String::new(),
        };
        let mut words = format!(
            "d = {}: {hits} in {trials} ({}){remark}",
            report.dimension,
            duration(report.seconds)
        );
        if report.shard.count() > 1 {
            words += &format!("\nThis is shard {} alone.", report.shard);
        }
        let json = json!({
            "dimension": report.dimension,
            "symmetry": self.bulk.problem.symmetry.to_string(),
            "seed": self.bulk.problem.seed,
            "trials": report.trials,
            "hits": report.hits,
            "seconds": report.seconds,
            "best_potential": report.best_potential,
            "shards": report.shard.count(),
            "shard": report.shard.index(),
            "interrupted": report.interrupted,
        });
        self.style.choose(words, json).print()?;
        Ok((report.hits > 0).into())
    }
}
