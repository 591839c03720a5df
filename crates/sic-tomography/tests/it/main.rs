//! The fast paths against dense effects, and the estimators against what defines them.

mod counts;
mod dense;
mod estimates;
mod measuring;
mod statistics;
