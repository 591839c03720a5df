//! `sic solve`

use std::time::{Duration, Instant};

use clap::Args;
use serde_json::json;
use sic_povm::{Method, Monitor, Solver};

use crate::failure::{Answer, Result};
use crate::options::{self, Problem, Run};
use crate::output::{Output, Style};
use crate::report::{merged, verdict};
use crate::{console, watch};

/// Find a SIC fiducial in dimension D, and verify it
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  sic solve 124 -o fiducial.txt\n  sic solve 19 --digits 150 -o fiducial.wl"
)]
pub(super) struct Solve {
    #[command(flatten)]
    problem: Problem,

    /// auto, search, or stark (the construction, for the Fibonacci-Lucas dimensions)
    #[arg(long, default_value = "auto")]
    method: Method,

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
        let (
            start,
            Problem {
                dimension,
                symmetry,
                seed,
            },
        ) = (Instant::now(), &self.problem);
        let solver = Solver::new(*dimension)
            .symmetry(*symmetry)
            .seed(*seed)
            .method(self.method);
        let solver = self
            .digits
            .into_iter()
            .fold(solver.run_options(self.run.options()?), Solver::digits);
        let solver = self.sample.into_iter().fold(solver, Solver::sample);
        let method = solver.chosen_method()?;
        let destination = self.output.open(self.style)?;
        if method == Method::Search {
            self.problem.check_search()?;
        }

        let deadline = self.time_limit.and_then(|limit| start.checked_add(limit));
        let solution = solver.solve(
            &deadline
                .into_iter()
                .fold(watch::monitor(), Monitor::with_deadline),
        )?;

        let (header, seconds) = (solution.header(), start.elapsed().as_secs_f64());
        let words = format!(
            "{}\nmethod {method}, symmetry {}, {}",
            verdict::words(solution.report(), 0),
            header.symmetry.as_deref().unwrap_or("unknown"),
            console::duration(seconds)
        );
        let origin = json!({ "method": header.method, "symmetry": header.symmetry, "seed": header.seed, "seconds": seconds });
        let report = self
            .style
            .choose(words, merged(verdict::json(solution.report()), origin));
        destination.deliver_fiducial(solution.fiducial(), header, report)?;
        Ok(Answer::Yes)
    }
}
