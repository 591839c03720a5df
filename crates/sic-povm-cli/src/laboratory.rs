//! What the commands that measure share: the SIC that they take, and the system that it measures.

use std::path::PathBuf;

use clap::Args;
use sic_povm::sic_tomography::MAX_PARTS;
use sic_povm::{Measurement, Product};

use crate::failure::{Result, about};
use crate::input::Input;
use crate::watch;

/// What is measured, and with which SIC.
#[derive(Args, Debug)]
pub(crate) struct System {
    /// A name such as tetrahedron, or a file with a fiducial or with all vectors in the order of
    /// the outcomes
    sic: PathBuf,

    /// The subsystems that are each measured with the SIC, the first the most significant
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=MAX_PARTS as i64))]
    #[arg(allow_negative_numbers = true)]
    parts: u16,

    #[command(flatten)]
    input: Input,
}

impl System {
    /// The measurement of the whole system, once the SIC has been verified.
    pub(crate) fn product(&self) -> Result<Product> {
        let content = self.input.sic(&self.sic)?;
        let measurement =
            Measurement::from_content(content, &watch::monitor()).map_err(about(&self.sic))?;
        Ok(measurement.product(self.parts.into())?)
    }
}
