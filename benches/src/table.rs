//! Figures beside their goals, printed as a Markdown table while they come in.

use crate::Result;

/// Whether to run a case: there are no arguments, or one of them is the case's name or a word of
/// it.
///
/// Words are runs of letters and digits, so `844` picks `fibonacci d = 844` but `4` does not.
pub fn selected(case: &str) -> bool {
    let words: Vec<_> = case.split(|c: char| !c.is_alphanumeric()).collect();
    let mut arguments = std::env::args().skip(1);
    arguments.len() == 0
        || arguments.any(|argument| argument == case || words.contains(&&*argument))
}

/// What a figure has to reach.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    /// This or more.
    AtLeast(f64),
    /// This or less.
    AtMost(f64),
    /// Nothing: the figure is for information.
    None,
}

/// A table of cases. [`finish`](Self::finish) fails if any missed its goal.
#[derive(Debug)]
pub struct Table {
    rows: usize,
    missed: Vec<String>,
}

impl Table {
    /// Prints the title and the heads of the columns.
    pub fn new(title: &str) -> Self {
        if cfg!(debug_assertions) {
            eprintln!("warning: this is not a release build, so the figures mean little");
        }
        println!("{title}\n");
        println!("| Case | Baseline | Ours | Figure | Goal | Met |");
        println!("| --- | --- | --- | --- | --- | --- |");
        Self {
            rows: 0,
            missed: Vec::new(),
        }
    }

    /// A row for how many times faster we are: the baseline's seconds over ours.
    pub fn speedup(&mut self, case: &str, baseline: f64, ours: f64, goal: Goal) {
        self.row(
            case,
            &seconds(baseline),
            &seconds(ours),
            baseline / ours,
            goal,
        );
    }

    /// A row for what we cost in units of the baseline: our seconds over its.
    pub fn cost(&mut self, case: &str, baseline: f64, ours: f64, goal: Goal) {
        self.row(
            case,
            &seconds(baseline),
            &seconds(ours),
            ours / baseline,
            goal,
        );
    }

    /// A row for our rate, such as hits a second, over the baseline's.
    pub fn rate(&mut self, case: &str, baseline: f64, ours: f64, goal: Goal) {
        self.row(
            case,
            &format!("{}/s", rounded(baseline)),
            &format!("{}/s", rounded(ours)),
            ours / baseline,
            goal,
        );
    }

    /// A row for memory, with its goal in MB.
    pub fn memory(&mut self, case: &str, bytes: u64, goal: Goal) {
        let megabytes = bytes as f64 / 1e6;
        self.row(
            case,
            "",
            &format!("{} MB", rounded(megabytes)),
            megabytes,
            goal,
        );
    }

    /// A row for any figure. One that is not finite, as when a side had no hit, misses every goal.
    pub fn row(&mut self, case: &str, baseline: &str, ours: &str, figure: f64, goal: Goal) {
        let (wanted, met) = match goal {
            Goal::AtLeast(least) => (
                format!("≥ {least}"),
                Some(figure.is_finite() && figure >= least),
            ),
            Goal::AtMost(most) => (
                format!("≤ {most}"),
                Some(figure.is_finite() && figure <= most),
            ),
            Goal::None => (String::new(), None),
        };
        let verdict = met.map_or("", |met| if met { "yes" } else { "**no**" });
        println!(
            "| {case} | {baseline} | {ours} | {} | {wanted} | {verdict} |",
            rounded(figure)
        );
        self.rows += 1;
        if met == Some(false) {
            self.missed.push(case.to_owned());
        }
    }

    /// Ends the table, with an error if a goal was missed or no case was run.
    pub fn finish(self) -> Result {
        println!();
        match (self.rows, self.missed.as_slice()) {
            (0, _) => Err("the arguments pick no case".into()),
            (_, []) => Ok(()),
            (_, missed) => Err(format!("goals missed: {}", missed.join("; ")).into()),
        }
    }
}

/// Three significant digits, or all those before the point.
fn rounded(x: f64) -> String {
    let decimals = if x.is_normal() {
        (2.0 - x.abs().log10().floor()).max(0.0) as usize
    } else {
        0
    };
    format!("{x:.decimals$}")
}

fn seconds(time: f64) -> String {
    if time < 1.0 {
        format!("{} ms", rounded(time * 1e3))
    } else {
        format!("{} s", rounded(time))
    }
}
