//! `sic completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Cli;
use crate::console;
use crate::failure::{Answer, Result};

/// Print a shell's completion script
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic completions bash > sic.bash")]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self) -> Result {
        // Into a buffer, since the generator panics on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "sic", &mut script);
        console::print(String::from_utf8_lossy(&script).trim_end())?;
        Ok(Answer::Yes)
    }
}
