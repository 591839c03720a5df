#![doc = include_str!("../README.md")]

mod alone;
mod claims;
mod content;
mod convert;
mod diagnosis;
mod error;
mod exact;
mod exact_orbit;
mod info;
mod measurement;
mod named;
mod orbits;
mod phase_window;
mod refine;
#[cfg(feature = "serde")]
mod serialize;
mod solve;
mod source;
mod survey;
mod threads;

pub use claims::MAX_RECHECKED_DIGITS;
pub use content::{
    Verdict, check, check_numerically, fiducial_of, require_weyl_heisenberg, with_digits,
};
pub use convert::{Conversion, Converted};
pub use diagnosis::{Diagnosis, diagnose};
pub use error::{Error, Result};
pub use exact::{check_radicals, exact, exact_sics, make_exact};
pub use exact_orbit::evaluate_orbit;
pub use info::{Info, MAX_DIMENSION, Member, info};
pub use measurement::{
    MAX_MEASUREMENT_DIMENSION, Measurement, MeasurementError, counts_in, density_matrix_in,
    matrix_in, state_in, state_of,
};
pub use named::{NamedSolution, named};
pub use orbits::{Identification, PredictedOrbit, identify, orbits};
pub use phase_window::PhaseWindow;
pub use refine::{MAX_DIGITS, refine, refine_content};
pub use sic_files::{Content, Document, Format, Header, read};
pub use sic_runs::{ArrayTask, MAX_SHARDS, RunError, RunOptions, Shard, slurm_threads};
pub use sic_search::Symmetry;
pub use sic_stark::{Label, Multiplet};
pub use sic_tomography::{
    Counts, CountsReader, Estimate, Estimator, KeyFormat, Observable, Product, Reconstruction,
    State, sample,
};
pub use sic_verify::symmetry::{Stabiliser, equivalence, stabiliser, standardise};
pub use sic_verify::{Report, Verifier, verify};
pub use solve::{EveryOrbit, Method, Solution, Solver, fiducial, solve};
pub use source::{Source, naimark};
pub use survey::{Census, CensusOrbit, Gap, SearchReport, Survey, collect};
pub use threads::{MAX_THREADS, usable_threads, with_threads};
pub use weyl_heisenberg::{
    Clifford, Displacement, Fiducial, Frame, Group, Monitor, NamedSic, Progress, Stopped,
};
pub use {
    fib_lucas, ndarray, num_bigint, num_complex, rand, real_quadratic, sic_exact, sic_files,
    sic_precision, sic_runs, sic_search, sic_stark, sic_tomography, sic_verify, weyl_heisenberg,
    zd_matrix,
};
