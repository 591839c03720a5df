//! The linear maps between the matrices of one subsystem and its outcomes.
//!
//! Both sides have d² entries, and one such run is a *fibre*. In a product, the other subsystems
//! index many fibres.

use ndarray::Array1;
use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use weyl_heisenberg::{Monitor, random_state};

use super::covariant::Covariant;
use super::listed::Listed;
use crate::Result;

/// One Hermitian operator A_k for each outcome, made from the projector Π_k on its vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operators {
    /// Π_k/d, whose traces with a state are the probabilities.
    Effects,
    /// (d + 1)Π_k − 1, whose mean over the outcomes is the state.
    Duals,
}

/// Which way a map goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// From a matrix X to tr(A_k X) for each outcome.
    Traces,
    /// From weights w to Σ w_k A_k.
    Combine,
}

/// The vectors of a SIC, in the form that gives the fastest maps.
#[derive(Debug)]
pub(super) enum Vectors {
    Covariant(Covariant),
    Listed(Listed),
}

impl Vectors {
    /// The vector of an outcome below d².
    pub(super) fn get(&self, outcome: usize) -> Array1<Complex64> {
        match self {
            Self::Covariant(orbit) => orbit.vector(outcome),
            Self::Listed(list) => list.vector(outcome),
        }
    }

    /// Maps one fibre in place. `spare` is as long as the fibre.
    pub(super) fn map(
        &self,
        operators: Operators,
        direction: Direction,
        fibre: &mut [Complex64],
        spare: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
        monitor: &Monitor,
    ) -> Result<()> {
        // The identity in a dual acts between the diagonal of the matrix and all the outcomes.
        let d = fibre.len().isqrt();
        let (read_step, write_step) = match direction {
            Direction::Traces => (d + 1, 1),
            Direction::Combine => (1, d + 1),
        };
        let identity_share: Option<Complex64> =
            (operators == Operators::Duals).then(|| fibre.iter().step_by(read_step).sum());

        match (self, direction) {
            (Self::Covariant(orbit), Direction::Traces) => {
                orbit.traces(fibre, spare, scratch, monitor)
            }
            (Self::Covariant(orbit), Direction::Combine) => {
                orbit.combine(fibre, spare, scratch, monitor)
            }
            (Self::Listed(list), Direction::Traces) => list.traces(fibre, spare, monitor),
            (Self::Listed(list), Direction::Combine) => list.combine(fibre, spare, monitor),
        }?;

        let scale = match operators {
            Operators::Effects => (d as f64).recip(),
            Operators::Duals => (d + 1) as f64,
        };
        for entry in fibre.iter_mut() {
            *entry *= scale;
        }
        if let Some(share) = identity_share {
            for entry in fibre.iter_mut().step_by(write_step) {
                *entry -= share;
            }
        }
        Ok(())
    }

    /// How far the duals are from undoing the effects, on one fixed random matrix of norm 1.
    ///
    /// Of d² unit vectors, only a SIC makes that 0 for every matrix. It costs O(d⁴), where all
    /// overlaps cost O(d⁵).
    pub(super) fn round_trip_error(&self, outcomes: usize, monitor: &Monitor) -> Result<f64> {
        let probe = random_state(outcomes, &mut ChaCha8Rng::seed_from_u64(0))?;
        let mut fibre = probe.to_vec();
        let mut spare = fibre.clone();
        for (operators, direction) in [
            (Operators::Effects, Direction::Traces),
            (Operators::Duals, Direction::Combine),
        ] {
            self.map(
                operators,
                direction,
                &mut fibre,
                &mut spare,
                &mut Vec::new(),
                monitor,
            )?;
        }
        let differences = fibre.iter().zip(probe).map(|(back, start)| back - start);
        Ok(differences.map(|z| z.norm_sqr()).sum::<f64>().sqrt())
    }
}
