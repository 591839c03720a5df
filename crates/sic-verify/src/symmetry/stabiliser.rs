//! The symmetry group of a fiducial.

use std::fmt;

use weyl_heisenberg::{Clifford, Fiducial, Monitor};
use zd_matrix::{CanonicalType, Group, Matrix, Modulus};

use super::Result;
use super::checked::Checked;
use super::group::{Closure, conjugated};
use super::survey::Survey;

/// The extended Clifford operators, up to phases, that fix a fiducial's ray.
///
/// ```
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let psi = NamedSic::Tetrahedron.fiducial(None)?.expect("it is an orbit");
/// let group = sic_verify::symmetry::stabiliser(&psi, &Monitor::new())?;
/// assert!(group.elements()[0].is_identity());
/// assert!(group.to_string().starts_with("order 6 (3 unitary), type z"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Stabiliser {
    generators: Vec<Clifford>,
    elements: Vec<Clifford>,
    canonical_type: Option<CanonicalType>,
    fibonacci: bool,
    residual: f64,
}

/// The whole stabiliser of a SIC fiducial, in whatever Clifford basis and displacement it comes.
///
/// Every element has been applied to the vector, and every other operator has been ruled out.
///
/// ```
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let hesse = NamedSic::Hesse.fiducial(None)?.expect("it is an orbit");
/// assert_eq!(sic_verify::symmetry::stabiliser(&hesse, &Monitor::new())?.order(), 48);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the vector is no SIC fiducial, if it is too coarse to decide, or if the monitor stops the
/// work.
pub fn stabiliser(fiducial: &Fiducial, monitor: &Monitor) -> Result<Stabiliser> {
    Stabiliser::of(&Survey::new(Checked::new(fiducial, 0, monitor)?, monitor)?)
}

impl Stabiliser {
    pub(super) fn of(survey: &Survey) -> Result<Self> {
        let group = survey.group.tidied()?;
        let mut types = Vec::new();
        let mut fibonacci = false;
        for element in &group.elements {
            let matrix = matrix_modulo_d(element)?;
            if element.is_antiunitary() {
                // 1 − F_f is invertible, so a displacement is no obstacle to conjugacy.
                fibonacci |= matrix
                    .conjugator(Matrix::fibonacci(matrix.modulus()), Group::Extended)?
                    .is_some();
            } else {
                types.extend(matrix.canonical_type());
            }
        }
        let canonical_type = types.into_iter().min();
        let residual = survey.residual;
        Ok(Self {
            generators: group.generators,
            elements: group.elements,
            canonical_type,
            fibonacci,
            residual,
        })
    }

    /// The stabiliser C·S·C⁻¹ of the vector's image under C. Its types and its residual are the
    /// same.
    pub(super) fn moved_by(&self, operator: &Clifford) -> Result<Self> {
        let mut group = Closure::trivial(self.dimension())?;
        for generator in &self.generators {
            group.extend(conjugated(generator, operator)?, &mut |_| Ok(()))?;
        }
        let group = group.tidied()?;
        Ok(Self {
            generators: group.generators,
            elements: group.elements,
            ..*self
        })
    }

    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.elements[0].dimension()
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.elements.len()
    }

    /// The number of unitary elements: all of them, or half.
    pub fn unitary_order(&self) -> usize {
        self.elements
            .iter()
            .filter(|element| !element.is_antiunitary())
            .count()
    }

    /// Generators, by decreasing order. A cyclic group has one, and the trivial group none.
    pub fn generators(&self) -> &[Clifford] {
        &self.generators
    }

    /// Every element, by increasing order.
    pub fn elements(&self) -> &[Clifford] {
        &self.elements
    }

    /// The type of its canonical order-3 unitaries, if it has any. Should types differ, z comes
    /// before a.
    pub fn canonical_type(&self) -> Option<CanonicalType> {
        self.canonical_type
    }

    /// Whether it contains a conjugate of the Fibonacci operator.
    pub fn is_fibonacci(&self) -> bool {
        self.fibonacci
    }

    /// The largest distance ‖e^{iθ}Cψ − ψ‖ over the elements C, for the unit vector ψ and the best
    /// θ.
    pub fn residual(&self) -> f64 {
        self.residual
    }
}

impl fmt::Display for Stabiliser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "order {} ({} unitary)",
            self.order(),
            self.unitary_order()
        )?;
        if let Some(canonical_type) = self.canonical_type {
            write!(f, ", type {canonical_type}")?;
        }
        if self.fibonacci {
            write!(f, ", with the Fibonacci symmetry")?;
        }
        Ok(())
    }
}

pub(super) fn matrix_modulo_d(operator: &Clifford) -> Result<Matrix> {
    Ok(operator
        .matrix()
        .reduce(Modulus::new(operator.dimension() as u64)?)?)
}
