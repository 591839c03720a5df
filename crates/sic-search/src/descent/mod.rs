//! The optimiser of a trial.

mod lbfgs;
pub(crate) mod single;

pub(crate) use lbfgs::{Lbfgs, Rule};
