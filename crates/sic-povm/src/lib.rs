#![doc = include_str!("../README.md")]

// A request goes through `solve` or `survey`, and a file through `check`, `content`, `refine` or
// `convert`. A vector is handed on as a SIC only by way of the verifier: see `solution`.
mod alone;
mod check;
mod claims;
mod content;
mod convert;
mod diagnosis;
mod error;
mod exact;
mod exact_orbit;
mod info;
mod limits;
mod measurement;
mod named;
mod orbits;
mod phase_window;
mod refine;
#[cfg(feature = "serde")]
mod serialize;
mod solution;
mod solve;
mod source;
mod survey;
mod threads;
mod wording;

pub use check::{Verdict, check, check_numerically};
pub use content::{fiducial_of, require_weyl_heisenberg, with_digits};
pub use convert::{Conversion, Converted};
pub use diagnosis::{Diagnosis, diagnose};
pub use error::{Error, MeasurementError, Result};
pub use exact::{check_radicals, exact, exact_sics, make_exact};
pub use exact_orbit::evaluate_orbit;
pub use info::{Info, Member, info};
pub use limits::{MAX_DIGITS, MAX_DIMENSION};
pub use measurement::{
    MAX_MEASUREMENT_DIMENSION, Measurement, counts_in, density_matrix_in, matrix_in, state_in,
};
pub use named::{NamedSolution, named};
pub use orbits::{Identification, PredictedOrbit, identify, orbits};
pub use phase_window::PhaseWindow;
pub use refine::{refine, refine_content};
pub use solution::Solution;
pub use solve::{EveryOrbit, Method, Solver, fiducial, solve};
pub use source::{Source, naimark};
pub use survey::{Census, CensusOrbit, Gap, SearchReport, Survey, collect};
pub use threads::{MAX_THREADS, usable_threads, with_threads};

// What a user needs of the lower crates, with every type of theirs that a function here takes or
// returns. Two have a longer name here, since the short one is taken.
pub use sic_exact::{ExactMultiplet, MultipletProof, Proof, Solution as ExactSolution};
pub use sic_files::{Content, Document, Format, Header, NamedArray, Reader, Written, read};
pub use sic_runs::{ArrayTask, MAX_SHARDS, RunError, RunOptions, Shard, slurm_threads};
pub use sic_search::{Candidate, Symmetry};
pub use sic_stark::{Cost, Estimate as ConstructionEstimate, Label, Multiplet};
pub use sic_tomography::{
    Counts, CountsReader, Estimate, Estimator, Fidelity, Fit, KeyFormat, Mean, Observable, Product,
    Reconstruction, Sic, State, sample,
};
pub use sic_verify::symmetry::{
    Equivalence, Stabiliser, StandardFrame, Standardised, equivalence, stabiliser, standardise,
};
pub use sic_verify::{Bound, Coverage, FrameProfile, Report, Shortcut, Verifier, verify};
pub use weyl_heisenberg::{
    Clifford, Displacement, Fiducial, Frame, Group, Monitor, NamedSic, Progress, Stopped,
};
pub use zd_matrix::CanonicalType;

// The whole crates, for all the rest and for arrays and numbers.
pub use {
    fib_lucas, ndarray, num_bigint, num_complex, rand, real_quadratic, sic_exact, sic_files,
    sic_precision, sic_runs, sic_search, sic_stark, sic_tomography, sic_verify, weyl_heisenberg,
    zd_matrix,
};
