//! The parts of `reproduce_paper`.

pub(crate) mod algebra;
pub(crate) mod fields;
mod ledger;
mod printed;
pub(crate) mod solutions;

pub(crate) use ledger::{Ledger, Result};
