//! Eigenspaces of a Clifford operator: their dimensions from traces, and the projection onto each.

use std::f64::consts::TAU;

use num_complex::Complex64;
use weyl_heisenberg::{Clifford, CliffordPlan, Dft, Displacement, Monitor, Phases};

use crate::Result;

/// The vectors with Uψ = λψ, as a real space. For an antiunitary operator λ = 1, since a phase of ψ changes λ.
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
        // The fixed space of an antiunitary A is a real form of the fixed space of the unitary A².
        let stride = 1 + u64::from(operator.is_antiunitary());
        let (plan, phases, mut scratch) = (
            operator.plan()?,
            Phases::new(operator.dimension())?,
            Vec::new(),
        );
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
        // The last power is a phase. The cut lies off the simple roots of unity, so rounding cannot renumber the spaces.
        let angle = (column[0] * Complex64::cis(-0.001)).arg() + 0.001;
        let space = |eigenvalue, unknowns: f64| Self {
            operator: *operator,
            order,
            eigenvalue,
            unknowns: unknowns as usize,
        };
        let count = traces.len() as f64;
        let mut spaces = if !operator.is_antiunitary() {
            traces
                .iter_mut()
                .zip(0..)
                .for_each(|(trace, k)| *trace *= Complex64::cis(-angle * f64::from(k) / count));
            Dft::new(traces.len())?.forward(&mut traces, &mut scratch)?;
            let eigenvalues = (0..).map(|r| Complex64::cis((angle + TAU * f64::from(r)) / count));
            eigenvalues
                .zip(traces)
                .map(|(eigenvalue, sum)| space(eigenvalue, 2.0 * (sum.re / count).round()))
                .collect()
        } else if column[0].re > 0.0 {
            vec![space(
                Complex64::ONE,
                (traces.iter().sum::<Complex64>().re / count).round(),
            )]
        } else {
            Vec::new()
        };
        spaces.retain(|space| space.unknowns > 0);
        Ok(spaces)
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
        let (mut image, mut scratch) = (psi.to_vec(), Vec::new());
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

/// The trace of a unitary U in O(d) from its first column, since U|j⟩ = W^j U|0⟩ for the displacement W = U X U⁻¹.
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
