//! `sic_povm._core`, the compiled part of the Python package. It has no mathematics, and is private
//! to the package.
//!
//! The modules in `python/sic_povm` bring arguments into a few plain forms, and wrap the results.
//! The functions here hand those forms to the crate `sic-povm`, away from the interpreter's lock.
//! `_core.pyi` declares them.
#![cfg(feature = "python")]

mod arrays;
mod call;
mod command;
mod counts;
mod digits;
mod exact;
mod failure;
mod files;
mod given;
mod operators;
mod pools;
mod sics;
mod symmetry;
mod tomography;
mod verification;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::{
        command::command,
        digits::{evaluate, refine},
        exact::exact,
        files::{read, read_precisely, write},
        operators::{Operator, displacement},
        sics::{effects, fibonacci_lucas_dimensions, fiducial, naimark, names, orbits, vectors},
        symmetry::{equivalence, identify, stabiliser},
        tomography::{expectations, probabilities, reconstruct, sample},
        verification::verify,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const DEFAULT_GAP: f64 = sic_povm::sic_tomography::DEFAULT_GAP;

    #[pymodule_export]
    const DEFAULT_RESAMPLES: usize = sic_povm::sic_tomography::DEFAULT_RESAMPLES;

    #[pymodule_export]
    const MAX_ENTRIES: usize = sic_povm::sic_tomography::MAX_ENTRIES;

    #[pymodule_export]
    const MAX_THREADS: usize = sic_povm::MAX_THREADS;
}
