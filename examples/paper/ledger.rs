//! Prints each result beside the paper's, and keeps the score.

use std::fmt::Debug;

pub(crate) type Result<T = (), E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

#[derive(Default)]
pub(crate) struct Ledger {
    agreed: usize,
    slips: usize,
    mismatches: Vec<String>,
}

fn line(verdict: &str, claim: &str, paper: impl Debug, ours: impl Debug) {
    let paper = format!("{paper:?}").replace('"', "");
    let ours = format!("{ours:?}").replace('"', "");
    println!("  {verdict:<8} {claim:<62} {paper:<24} {ours}");
}

impl Ledger {
    pub(crate) fn section(&self, title: &str) {
        println!("\n{title:<73} {:<24} Recomputed", "Paper");
    }

    /// A value that must be the paper's.
    pub(crate) fn check<T: Debug + PartialEq>(&mut self, claim: &str, paper: T, ours: T) {
        self.judge(claim, &paper, &ours, paper == ours);
    }

    /// A value that is compared in some other way, such as with a tolerance.
    pub(crate) fn judge(&mut self, claim: &str, paper: impl Debug, ours: impl Debug, agrees: bool) {
        line(if agrees { "ok" } else { "MISMATCH" }, claim, paper, ours);
        if agrees {
            self.agreed += 1;
        } else {
            self.mismatches.push(claim.to_owned());
        }
    }

    /// A known slip of the paper. Our value must be the known correction.
    pub(crate) fn slip<T: Debug + PartialEq>(
        &mut self,
        claim: &str,
        paper: T,
        correct: T,
        ours: T,
    ) {
        if ours == correct {
            line("slip", claim, paper, ours);
            self.slips += 1;
        } else {
            self.judge(
                &format!("{claim} (known to be {correct:?})"),
                paper,
                ours,
                false,
            );
        }
    }

    /// A result for which the paper has no value.
    pub(crate) fn extra(&self, claim: &str, paper: &str, ours: impl Debug) {
        line("new", claim, paper, ours);
    }

    pub(crate) fn finish(self) -> Result {
        let Self {
            agreed,
            slips,
            mismatches,
        } = self;
        println!(
            "\n{agreed} results agree, {slips} are known slips of the paper, {} do not match.",
            mismatches.len()
        );
        if mismatches.is_empty() {
            Ok(())
        } else {
            Err(format!("mismatches: {}", mismatches.join("; ")).into())
        }
    }
}
