//! `sic info`

use clap::Args;
use serde_json::json;

use crate::failure::{Answer, Result};
use crate::style::Style;
use crate::{parse, report};

/// Describe a dimension: its arithmetic, its orbits, and how `solve` would go about it
#[derive(Args, Debug)]
#[command(after_help = "\
Example:
  sic info 256")]
pub(super) struct Info {
    /// The dimension, up to 10^12
    #[arg(value_name = "D", value_parser = parse::dimension, allow_negative_numbers = true)]
    dimension: usize,

    #[command(flatten)]
    style: Style,
}

impl Info {
    pub(super) fn run(self) -> Result {
        let info = sic_povm::info(self.dimension as u64)?;
        self.style.print(report::info::words(&info), json!(info))?;
        Ok(Answer::Yes)
    }
}
