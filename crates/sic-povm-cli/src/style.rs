//! Whether a report is in words or in JSON.

use clap::Args;
use serde_json::Value;

use crate::console;
use crate::failure::Result;

/// The form of a report.
#[derive(Args, Clone, Copy, Debug)]
pub(crate) struct Style {
    /// Report in JSON
    #[arg(long)]
    pub(crate) json: bool,
}

impl Style {
    pub(crate) fn choose(self, words: String, json: Value) -> Reported {
        if self.json {
            Reported::Json(json)
        } else {
            Reported::Words(words)
        }
    }

    /// Prints the form that was asked for.
    pub(crate) fn print(self, words: String, json: Value) -> Result<()> {
        self.choose(words, json).print()
    }
}

/// A report in the form that was asked for.
pub(crate) enum Reported {
    Words(String),
    Json(Value),
}

impl Reported {
    pub(crate) fn print(self) -> Result<()> {
        match self {
            Self::Words(words) => console::print(words),
            Self::Json(value) => console::print(value),
        }
    }
}
