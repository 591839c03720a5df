//! The facade, used as a program uses it.

mod checks;
mod lasting;
mod measurement;
mod refusals;
mod reports;
mod solve;
mod types;
