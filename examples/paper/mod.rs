//! The parts of `reproduce_paper`.

pub(crate) mod algebra;
pub(crate) mod fields;
mod ledger;
mod printed;
pub(crate) mod solutions;

pub(crate) use ledger::Ledger;

pub(crate) type Result<T = (), E = Box<dyn std::error::Error>> = std::result::Result<T, E>;
