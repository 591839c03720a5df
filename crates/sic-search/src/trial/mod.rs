//! Running trials: their starts, the optimiser, and one thread's share of the work.

mod descent;
mod schedule;
mod single;
mod worker;

pub(crate) use descent::Rule;
pub(crate) use schedule::Schedule;
pub use single::Descent;
pub(crate) use worker::{NewWorker, Outcome, Work};
