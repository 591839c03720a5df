//! The SICs that have names, from their closed forms.

use std::fmt;

use num_complex::Complex64;
use sic_precision::{Complex, Precision, Real};

use crate::{Fiducial, Frame, Group, Result};

/// Digits written beyond those asked for, so that rounding the entries leaves the overlaps' error
/// below the request.
const GUARD_DIGITS: usize = 3;

/// Digits carried beyond those written. The closed forms take only a few roundings.
const WORKING_DIGITS: usize = 20;

/// A SIC that has a name.
///
/// Its vectors are computed from a closed form, and like any [`Fiducial`] or [`Frame`] they come
/// unverified.
///
/// ```
/// use weyl_heisenberg::NamedSic;
///
/// let hesse = NamedSic::from_name("hesse").expect("it has that name");
/// let fiducial = hesse.fiducial(Some(40))?.expect("it is an orbit");
/// let entry = fiducial.decimal(1).expect("there are three entries");
/// assert!(entry.re.to_string().starts_with("0.7071067811865475244008443621048490392848"));
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NamedSic {
    /// The orbit of the qubit state whose Bloch vector is (1, 1, 1)/√3.
    Tetrahedron,
    /// The tetrahedron as textbooks place it: |0⟩, then (|0⟩ + √2 e^{2πik/3}|1⟩)/√3 for k = 0, 1,
    /// 2.
    TetrahedronPole,
    /// The orbit of (0, 1, −1)/√2.
    Hesse,
    /// The orbit of (−1 + 2i, 1, 1, 1, 1, 1, 1, 1)/√12 under the Pauli group of three qubits.
    Hoggar,
}

impl NamedSic {
    /// All of them, by dimension.
    pub const ALL: &[Self] = &[
        Self::Tetrahedron,
        Self::TetrahedronPole,
        Self::Hesse,
        Self::Hoggar,
    ];

    /// The SIC of this [name](Self::name), in any case of letters.
    pub fn from_name(name: &str) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|sic| sic.name().eq_ignore_ascii_case(name))
    }

    /// `tetrahedron`, `tetrahedron-pole`, `hesse` or `hoggar`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tetrahedron => "tetrahedron",
            Self::TetrahedronPole => "tetrahedron-pole",
            Self::Hesse => "hesse",
            Self::Hoggar => "hoggar",
        }
    }

    /// The closed form, in words for a person. The wording may change.
    pub fn description(self) -> &'static str {
        match self {
            Self::Tetrahedron => "the orbit of the Bloch vector (1, 1, 1)/sqrt(3)",
            Self::TetrahedronPole => "|0>, and (|0> + sqrt(2) exp(2 pi i k/3) |1>)/sqrt(3)",
            Self::Hesse => "the orbit of (0, 1, -1)/sqrt(2)",
            Self::Hoggar => "the three-qubit Pauli orbit of (-1 + 2i, 1, ..., 1)/sqrt(12)",
        }
    }

    /// The dimension d.
    pub fn dimension(self) -> usize {
        match self {
            Self::Tetrahedron | Self::TetrahedronPole => 2,
            Self::Hesse => 3,
            Self::Hoggar => 8,
        }
    }

    /// The group of which it is an orbit. In the textbook position the tetrahedron is an orbit of
    /// neither.
    pub fn group(self) -> Option<Group> {
        match self {
            Self::Tetrahedron | Self::Hesse => Some(Group::WeylHeisenberg),
            Self::Hoggar => Some(Group::ThreeQubitPauli),
            Self::TetrahedronPole => None,
        }
    }

    /// The unit fiducial, if the SIC has a [group](Self::group).
    ///
    /// It is in `f64` without `digits`, and otherwise has enough decimals for an error below
    /// 10^−`digits`.
    pub fn fiducial(self, digits: Option<usize>) -> Result<Option<Fiducial>> {
        let precision = working_precision(digits)?;
        let entries = match self {
            Self::Tetrahedron => tetrahedron(precision)?,
            Self::Hesse => hesse(precision)?,
            Self::Hoggar => hoggar(precision)?,
            Self::TetrahedronPole => return Ok(None),
        };
        rounded(&entries, digits).map(Some)
    }

    /// All d² unit vectors, with `digits` as for the [fiducial](Self::fiducial). An orbit is in its
    /// group's order.
    ///
    /// ```
    /// use weyl_heisenberg::NamedSic;
    ///
    /// let vectors = NamedSic::TetrahedronPole.frame(None)?.to_unit_rows();
    /// assert_eq!(vectors.dim(), (4, 2));
    /// assert_eq!(vectors[(0, 0)].re, 1.0);
    /// # Ok::<(), weyl_heisenberg::Error>(())
    /// ```
    pub fn frame(self, digits: Option<usize>) -> Result<Frame> {
        let precision = working_precision(digits)?;
        let vectors = match self {
            Self::Tetrahedron => displacements(&tetrahedron(precision)?, precision)?,
            Self::Hesse => displacements(&hesse(precision)?, precision)?,
            Self::TetrahedronPole => tetrahedron_at_pole(precision)?,
            Self::Hoggar => {
                let fiducial = rounded(&hoggar(precision)?, digits)?;
                return crate::pauli_orbit(&fiducial);
            }
        };
        let vectors = vectors.iter().map(|entries| rounded(entries, digits));
        Frame::new(vectors.collect::<Result<_>>()?)
    }
}

impl fmt::Display for NamedSic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

fn working_precision(digits: Option<usize>) -> Result<Precision> {
    let written = digits.unwrap_or(crate::fiducial::DOUBLE_DIGITS);
    let carried = written.saturating_add(GUARD_DIGITS + WORKING_DIGITS);
    Ok(Precision::digits(carried)?)
}

fn rounded(entries: &[Complex], digits: Option<usize>) -> Result<Fiducial> {
    let Some(digits) = digits else {
        let doubles: Vec<Complex64> = entries.iter().map(Complex::to_f64).collect();
        return Fiducial::new(doubles.into());
    };
    let mut decimals = Vec::new();
    for entry in entries {
        let re = entry.re.to_decimal(digits + GUARD_DIGITS)?;
        let im = entry.im.to_decimal(digits + GUARD_DIGITS)?;
        decimals.push(num_complex::Complex::new(re, im));
    }
    Fiducial::from_decimals(decimals)
}

fn root_of_ratio(numerator: i64, denominator: i64, precision: Precision) -> Result<Real> {
    Ok(Real::from_ratio(numerator, denominator, precision).sqrt()?)
}

fn real(x: Real) -> Complex {
    let zero = Real::zero(x.precision());
    Complex::new(x, zero)
}

/// (cos θ/2, e^{iπ/4} sin θ/2), where cos θ = 1/√3.
fn tetrahedron(precision: Precision) -> Result<Vec<Complex>> {
    let one = Real::one(precision);
    let cosine = root_of_ratio(1, 3, precision)?;
    let upper = (&one + &cosine).mul_pow2(-1).sqrt()?;
    let lower = (&one - &cosine).mul_pow2(-2).sqrt()?;
    Ok(vec![real(upper), Complex::new(lower.clone(), lower)])
}

fn tetrahedron_at_pole(precision: Precision) -> Result<Vec<Vec<Complex>>> {
    let upper = real(root_of_ratio(1, 3, precision)?);
    let lower = real(root_of_ratio(2, 3, precision)?);
    let mut vectors = vec![vec![Complex::one(precision), Complex::zero(precision)]];
    for k in 0..3 {
        let phase = Complex::root_of_unity(k, 3, precision)?;
        vectors.push(vec![upper.clone(), &lower * &phase]);
    }
    Ok(vectors)
}

fn hesse(precision: Precision) -> Result<Vec<Complex>> {
    let entry = real(root_of_ratio(1, 2, precision)?);
    Ok(vec![Complex::zero(precision), entry.clone(), -entry])
}

fn hoggar(precision: Precision) -> Result<Vec<Complex>> {
    let scale = root_of_ratio(1, 12, precision)?;
    let mut entries = vec![real(scale.clone()); 8];
    entries[0] = Complex::new(-&scale, scale.mul_pow2(1));
    Ok(entries)
}

/// D_(a,b) ψ at position a·d + b. Its entry r is τ^{2br − ab} ψ_{r−a}, and τ = e^{2πi(d+1)/2d}.
fn displacements(psi: &[Complex], precision: Precision) -> Result<Vec<Vec<Complex>>> {
    let d = psi.len() as i64;
    let mut vectors = Vec::new();
    for a in 0..d {
        for b in 0..d {
            let mut vector = Vec::new();
            for r in 0..d {
                let turns = (d + 1) * (2 * b * r - a * b);
                let phase = Complex::root_of_unity(turns, 2 * d as u64, precision)?;
                vector.push(&phase * &psi[(r - a).rem_euclid(d) as usize]);
            }
            vectors.push(vector);
        }
    }
    Ok(vectors)
}
