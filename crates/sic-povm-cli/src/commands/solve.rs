//! `sic solve`

use std::time::{Duration, Instant};

use clap::Args;
use serde_json::json;
use sic_povm::{Error, Label, Method, Shard, Solver};

use crate::failure::{Answer, Result};
use crate::options::{self, Problem, Run};
use crate::output::{Output, Style};
use crate::report::{merged, verdict};
use crate::{console, stop, watch};

/// Find a SIC fiducial in dimension D, and verify it
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 128 -o fiducial.txt\n  sic solve 35 --orbit 35.2.1 -o fiducial.npy\n  sic solve 19 --digits 150 -o fiducial.wl"
)]
pub(super) struct Solve {
    #[command(flatten)]
    problem: Problem,

    /// auto, search, or stark (the construction, for any D from 4)
    #[arg(long, default_value = "auto")]
    method: Method,

    /// Construct the one vector that this label from `sic orbits` stands for
    #[arg(long, value_name = "LABEL")]
    orbit: Option<Label>,

    /// Reach an error below 10^-N, and prove it [default: double precision]
    #[arg(long, value_name = "N", value_parser = options::digits, allow_negative_numbers = true)]
    digits: Option<usize>,

    /// Check only this many rows of overlaps, which does not show that the result is a SIC
    #[arg(long, value_name = "ROWS")]
    sample: Option<usize>,

    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = options::seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    #[command(flatten)]
    run: Run,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    style: Style,
}

impl Solve {
    pub(super) fn run(self) -> Result {
        let start = Instant::now();
        let solver = self.solver()?;
        let method = solver.chosen_method()?;
        let destination = self.output.open(self.style)?;
        let format = destination.chosen_format();
        solver.check_file(format)?;
        if method == Method::Search {
            self.problem.check_search()?;
        } else {
            self.run.warn_of_unshared_array();
        }

        let deadline = self.time_limit.and_then(|limit| start.checked_add(limit));
        let monitor = watch::monitor_until(deadline);
        let solution = match stop::within(deadline, || solver.solve(&monitor)) {
            Err(waiting @ Error::AwaitingShards { shard }) => {
                return self.report_share(&waiting, shard);
            }
            outcome => outcome?,
        };
        let solution = solution.as_written(format, &monitor)?;

        let header = solution.header();
        let seconds = start.elapsed().as_secs_f64();
        let words = format!(
            "{}\nmethod {method}, {}symmetry {}, {}",
            verdict::words(solution.report(), 0),
            solution
                .label()
                .map(|label| format!("orbit {label}, "))
                .unwrap_or_default(),
            header.symmetry.as_deref().unwrap_or("unknown"),
            console::duration(seconds)
        );
        let origin = json!({
            "method": header.method,
            "symmetry": header.symmetry,
            "label": header.orbit,
            "seed": header.seed,
            "seconds": seconds,
        });
        let report = self
            .style
            .choose(words, merged(verdict::json(solution.report()), origin));
        destination.deliver_fiducial(solution.fiducial(), header, report)?;
        Ok(Answer::Yes)
    }

    /// A shard whose part is done has not failed, though it has no vector to write.
    fn report_share(&self, waiting: &Error, shard: Shard) -> Result {
        console::note(waiting);
        if self.style.json {
            let dimension = self.problem.dimension;
            console::print(
                json!({ "dimension": dimension, "is_sic": null, "shard": shard.to_string() }),
            )?;
        }
        Ok(Answer::Yes)
    }

    fn solver(&self) -> Result<Solver> {
        let mut solver = Solver::new(self.problem.dimension)
            .symmetry(self.problem.symmetry)
            .seed(self.problem.seed)
            .method(self.method)
            .run_options(self.run.options()?);
        if let Some(label) = self.orbit {
            solver = solver.orbit(label);
        }
        if let Some(digits) = self.digits {
            solver = solver.digits(digits);
        }
        if let Some(rows) = self.sample {
            solver = solver.sample(rows);
        }
        Ok(solver)
    }
}
