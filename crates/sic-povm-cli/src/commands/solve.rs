//! `sic solve`

use std::time::{Duration, Instant};

use clap::Args;
use serde_json::json;
use sic_povm::{Error, Label, Method, Shard, Solution, Solver};

use crate::failure::{Answer, Result};
use crate::options::{Problem, Run};
use crate::output::Output;
use crate::report::verdict;
use crate::style::Style;
use crate::wording::duration;
use crate::{console, parse, stop, watch};

/// Find a SIC fiducial in dimension D, and verify it
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic solve 128 -o fiducial.txt
  sic solve 35 --orbit 35.2.1 -o fiducial.npy
  sic solve 19 --digits 150 -o fiducial.wl")]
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
    #[arg(long, value_name = "N", value_parser = parse::digits, allow_negative_numbers = true)]
    digits: Option<usize>,

    /// Check only this many rows of overlaps, which does not show that the result is a SIC
    #[arg(long, value_name = "ROWS")]
    sample: Option<usize>,

    /// Give up after this time
    #[arg(long, value_name = "SECONDS")]
    #[arg(value_parser = parse::seconds, allow_negative_numbers = true)]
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

        let seconds = start.elapsed().as_secs_f64();
        let mut json = json!(solution);
        json["seconds"] = json!(seconds);
        let report = self.style.choose(words(&solution, method, seconds), json);
        destination.deliver_fiducial(solution.fiducial(), solution.header(), report)?;
        Ok(Answer::Yes)
    }

    /// A shard whose part is done has not failed, though it has no vector to write.
    fn report_share(&self, waiting: &Error, shard: Shard) -> Result {
        console::note(waiting);
        if self.style.json {
            let dimension = self.problem.dimension;
            console::print(json!({ "dimension": dimension, "is_sic": null, "shard": shard }))?;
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

fn words(solution: &Solution, method: Method, seconds: f64) -> String {
    // A solution has passed its check, so the digits that were required are never mentioned.
    let verdict = verdict::numerical_words(solution.report(), 0);
    let orbit = match solution.label() {
        Some(label) => format!("orbit {label}, "),
        None => String::new(),
    };
    let symmetry = solution.header().symmetry.as_deref().unwrap_or("unknown");
    let time = duration(seconds);
    format!("{verdict}\nmethod {method}, {orbit}symmetry {symmetry}, {time}")
}
