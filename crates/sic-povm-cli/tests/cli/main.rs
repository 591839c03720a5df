//! The binary, run as a user runs it.

mod answers;
mod bad_input;
mod census;
mod damage;
mod exact;
mod files;
mod laboratory;
mod library_json;
mod manual;
mod named;
mod orbits;
mod reports;
mod runs;
mod sandbox;
mod slurm_cluster;
mod solve;
mod stops;
mod stored;
mod symmetry;
