//! The facade, used as a program uses it.

mod measurement;
mod refusals;
mod solve;
