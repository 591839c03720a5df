//! Triple products, stabilisers, equivalence and alignment.
//!
//! Everything here works in `f64`, in O(d² log d) time and with O(d) memory for each thread. Each
//! input is first checked on all its overlaps, and the tolerances follow the error found. These are
//! floating-point results, not proofs.
//!
//! The *stabiliser* of a fiducial is the group of extended Clifford operators that fix it up to a
//! phase. Two fiducials are *equivalent*, or lie on one *Clifford orbit*, if such an operator takes
//! one to the other.
//!
//! ```
//! use num_complex::Complex64;
//! use sic_verify::symmetry::{equivalence, stabiliser};
//! use weyl_heisenberg::{Clifford, Fiducial, Monitor};
//!
//! let hesse = Fiducial::new([0.0, 1.0, -1.0].iter().map(Complex64::from).collect())?;
//! assert_eq!(stabiliser(&hesse, &Monitor::new())?.order(), 48);
//!
//! let moved = Clifford::fourier(3)?.displaced(1, 2).transform(&hesse)?;
//! assert!(equivalence(&hesse, &moved, &Monitor::new())?.is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod alignment;
mod batch;
mod checked;
mod equivalence;
mod error;
mod group;
mod lines;
mod matching;
mod stabiliser;
mod standard;
mod survey;
mod tolerance;
mod triple;
mod unitary;
mod witness;

pub use alignment::{AlignedPhase, Alignment, alignment};
pub use equivalence::{OrbitSorter, equivalence};
pub use error::{Error, Result};
pub use stabiliser::{Stabiliser, stabiliser};
pub use standard::{StandardFrame, Standardised, standardise};
pub use triple::TripleProducts;
pub use unitary::unitary_symmetries;

pub use witness::Equivalence;
