//! What the benchmarks share: running the baselines, measuring, and printing figures against their
//! goals.
//!
//! Each benchmark is a binary: `cargo run --release -p sic-benches --bin TOPIC [CASE ...]`.

mod baseline;
mod measure;
mod table;

pub use baseline::{Finished, PaperSearch, Tally, python};
pub use measure::{best_of, one_thread, peak_memory, reset_peak_memory, timed, with_threads};
pub use table::{Goal, Table, selected};

/// The result of a benchmark's step, with any error.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;
