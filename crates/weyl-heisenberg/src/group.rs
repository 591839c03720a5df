//! The two groups whose orbits are known to be SICs.

use std::fmt;
use std::ops::Neg;

use num_complex::{Complex, Complex64};

use crate::{Entries, Error, Fiducial, Frame, Overlaps, Result};

/// The dimension of three qubits.
const PAULI_DIMENSION: usize = 8;

/// A vector whose Pauli orbit is further than this from a SIC is no fiducial of that group, however
/// it was rounded.
const NEAR_PAULI_SIC: f64 = 0.25;

/// A group that makes d² vectors from one.
///
/// ```
/// use weyl_heisenberg::{Group, NamedSic};
///
/// let hoggar = NamedSic::Hoggar.fiducial(None)?.expect("it is an orbit");
/// assert_eq!(Group::suiting(&hoggar), Group::ThreeQubitPauli);
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Group {
    /// The displacements D_(a,b) of one qudit: see [`Orbit`](crate::Orbit).
    #[default]
    WeylHeisenberg,
    /// The products of three Pauli matrices, in dimension 8: see [`pauli_orbit`].
    ThreeQubitPauli,
}

impl Group {
    /// The group under which to try a fiducial. This is no verdict: a verifier must still check the
    /// orbit.
    ///
    /// It is the Weyl-Heisenberg group unless the Pauli orbit is near a SIC, and the nearer of the
    /// two.
    pub fn suiting(fiducial: &Fiducial) -> Self {
        let Ok(orbit) = pauli_orbit(fiducial) else {
            return Self::WeylHeisenberg;
        };
        let psi = fiducial.to_unit();
        let pauli_overlaps = orbit.to_unit_rows().dot(&psi.mapv(|z| z.conj()));
        let displaced_overlaps = Overlaps::new(psi.view())
            .and_then(|overlaps| overlaps.to_matrix())
            .expect("a unit vector of 8 entries has overlaps");
        let pauli_error = error_of(&mut pauli_overlaps.iter());
        if pauli_error < NEAR_PAULI_SIC.min(error_of(&mut displaced_overlaps.iter())) {
            Self::ThreeQubitPauli
        } else {
            Self::WeylHeisenberg
        }
    }

    /// `weyl-heisenberg` or `three-qubit-pauli`.
    pub fn name(self) -> &'static str {
        match self {
            Self::WeylHeisenberg => "weyl-heisenberg",
            Self::ThreeQubitPauli => "three-qubit-pauli",
        }
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::WeylHeisenberg => "the Weyl-Heisenberg group",
            Self::ThreeQubitPauli => "the three-qubit Pauli group",
        })
    }
}

/// The largest |9·|χ|² − 1| over all overlaps but the first, which is that of the vector with
/// itself.
fn error_of(overlaps: &mut dyn Iterator<Item = &Complex64>) -> f64 {
    overlaps
        .skip(1)
        .map(|overlap| ((PAULI_DIMENSION + 1) as f64 * overlap.norm_sqr() - 1.0).abs())
        .fold(0.0, f64::max)
}

/// The 64 vectors X^a Z^b ψ of a vector of 8 entries, with that of (a, b) at position 8a + b.
///
/// Each bit of a and b acts on the qubit that has the same bit of the index: X^a|j⟩ = |j xor a⟩,
/// and Z^b|j⟩ is |j⟩ times −1 for each bit that j and b share. Entries only move and change sign,
/// so no digit is lost.
///
/// ```
/// use weyl_heisenberg::{NamedSic, pauli_orbit};
///
/// let hoggar = NamedSic::Hoggar.fiducial(None)?.expect("it is an orbit");
/// let vectors = pauli_orbit(&hoggar)?.to_unit_rows();
/// assert_eq!(vectors[(8 * 5, 5)], vectors[(0, 0)]);
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
pub fn pauli_orbit(fiducial: &Fiducial) -> Result<Frame> {
    if fiducial.dimension() != PAULI_DIMENSION {
        return Err(Error::DimensionMismatch {
            expected: PAULI_DIMENSION,
            found: fiducial.dimension(),
        });
    }
    let mut vectors = Vec::new();
    for a in 0..PAULI_DIMENSION {
        for b in 0..PAULI_DIMENSION {
            vectors.push(match fiducial.entries() {
                Entries::Double(psi) => Fiducial::new(pauli_image(psi, a, b).into())?,
                Entries::Decimal(psi) => Fiducial::from_decimals(pauli_image(psi, a, b))?,
            });
        }
    }
    Frame::new(vectors)
}

fn pauli_image<T>(psi: &[Complex<T>], a: usize, b: usize) -> Vec<Complex<T>>
where
    T: Clone + Neg<Output = T>,
{
    let mut image = psi.to_vec();
    for (j, entry) in psi.iter().cloned().enumerate() {
        image[j ^ a] = if (j & b).count_ones().is_multiple_of(2) {
            entry
        } else {
            Complex::new(-entry.re, -entry.im)
        };
    }
    image
}
