//! Eigenspaces of a Clifford operator: their dimensions from traces, and the projection onto each.
//!
//! If U^m = 1, the mean of (U/λ)^k over k < m projects onto the eigenspace of λ. Its trace is that
//! space's dimension. So one DFT of the traces of the powers of U gives all the dimensions, and no
//! matrix is ever formed.

use std::f64::consts::TAU;

use num_complex::Complex64;
use weyl_heisenberg::{Clifford, CliffordPlan, Dft, Displacement, Monitor, Phases};

use crate::Result;

/// The branch cut of a phase is turned by this angle, off the simple roots of unity, so that
/// rounding cannot renumber the eigenspaces.
const CUT_ANGLE: f64 = 0.001;

/// The vectors with Uψ = λψ, as a real space. For an antiunitary operator λ = 1, since a phase of ψ
/// changes λ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Eigenspace {
    operator: Clifford,
    order: u64,
    eigenvalue: Complex64,
    unknowns: usize,
}

impl Eigenspace {
    /// Those that are not empty, for an operator of this order up to a phase.
    pub(super) fn all(operator: &Clifford, order: u64, monitor: &Monitor) -> Result<Vec<Self>> {
        let Powers { mut traces, last } = Powers::new(operator, order, monitor)?;
        let count = traces.len() as f64;
        // Each eigenvalue, and the real dimension of its space.
        let mut spectrum = Vec::new();
        if !operator.is_antiunitary() {
            // Take out the phase that keeps the last power from being 1.
            let angle = (last * Complex64::cis(-CUT_ANGLE)).arg() + CUT_ANGLE;
            for (k, trace) in traces.iter_mut().enumerate() {
                *trace *= Complex64::cis(-angle * k as f64 / count);
            }
            Dft::new(traces.len())?.forward(&mut traces, &mut Vec::new())?;
            for (r, sum) in traces.iter().enumerate() {
                let eigenvalue = Complex64::cis((angle + TAU * r as f64) / count);
                spectrum.push((eigenvalue, 2.0 * (sum.re / count).round()));
            }
        } else if last.re > 0.0 {
            // The fixed space of an antiunitary A is a real form of the fixed space of the unitary
            // A².
            let sum: Complex64 = traces.iter().sum();
            spectrum.push((Complex64::ONE, (sum.re / count).round()));
        }
        let spaces = spectrum.into_iter().map(|(eigenvalue, unknowns)| Self {
            operator: *operator,
            order,
            eigenvalue,
            unknowns: unknowns as usize,
        });
        Ok(spaces.filter(|space| space.unknowns > 0).collect())
    }

    pub(crate) fn operator(&self) -> &Clifford {
        &self.operator
    }

    /// The dimension over the reals.
    pub(crate) fn unknowns(&self) -> usize {
        self.unknowns
    }

    /// Replaces ψ by the mean of (U/λ)^k ψ. `plan` is that of this space's operator.
    pub(crate) fn project(&self, plan: &CliffordPlan, psi: &mut [Complex64]) -> Result<()> {
        let mut image = psi.to_vec();
        let mut scratch = Vec::new();
        for _ in 1..self.order {
            plan.apply_in_place(&mut image, &mut scratch)?;
            for (sum, entry) in psi.iter_mut().zip(&mut image) {
                *entry *= self.eigenvalue.conj();
                *sum += *entry;
            }
        }
        psi.iter_mut().for_each(|entry| *entry /= self.order as f64);
        Ok(())
    }
}

/// What the eigenspaces are counted from.
struct Powers {
    /// The traces of the unitary powers below the order: of all, or of the even ones.
    traces: Vec<Complex64>,
    /// The power at the order itself, which is a phase.
    last: Complex64,
}

impl Powers {
    fn new(operator: &Clifford, order: u64, monitor: &Monitor) -> Result<Self> {
        let stride = if operator.is_antiunitary() { 2 } else { 1 };
        let plan = operator.plan()?;
        let phases = Phases::new(operator.dimension())?;
        let mut scratch = Vec::new();
        let mut column = vec![Complex64::ZERO; operator.dimension()];
        column[0] = Complex64::ONE;
        let mut traces = Vec::new();
        for power in 0..order {
            monitor.check()?;
            if power % stride == 0 {
                traces.push(trace(&operator.pow(power as i64), &column, &phases)?);
            }
            plan.apply_in_place(&mut column, &mut scratch)?;
        }
        Ok(Self {
            traces,
            last: column[0],
        })
    }
}

/// The trace of a unitary U in O(d) from its first column, since U|j⟩ = W^j U|0⟩ for the
/// displacement W = U X U⁻¹.
fn trace(operator: &Clifford, column: &[Complex64], phases: &Phases) -> Result<Complex64> {
    let d = column.len() as i64;
    let shift = operator.conjugate(&Displacement::x(column.len())?)?;
    let diagonal = (0..d).map(|j| {
        let power = shift.pow(j);
        let [a, b] = power.point().map(|entry| entry as i64);
        phases.tau(power.phase() as i64 + a * b + 2 * b * (j - a))
            * column[(j - a).rem_euclid(d) as usize]
    });
    Ok(diagonal.sum())
}
