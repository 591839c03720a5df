//! The binary, run as a user runs it.

mod bad_input;
mod census;
mod exact;
mod files;
mod manual;
mod reports;
mod runs;
mod sandbox;
mod slurm_cluster;
mod solve;
mod stored;
mod symmetry;
