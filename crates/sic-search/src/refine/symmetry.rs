//! A symmetry that holds on the data, in `f64`.

use num_complex::Complex64;
use weyl_heisenberg::{Clifford, CliffordPlan, Dft};
use zd_matrix::arith::is_prime;

use super::error::Result;
use super::limits::MAX_DISTANCE;
use super::vector::{add_scaled, distance, inner};

/// No fiducial is known with a symmetry of anything like this order, and setting one up takes that
/// many steps.
const MAX_ORDER: u64 = 10_000;

/// A phase within this angle of 1 is taken for 1.
const ROUNDING_ANGLE: f64 = 1e-12;

/// An operator A with the phase that makes it fix the fiducial, so that Aᵐ = 1 for its order m.
pub(super) struct Symmetry {
    order: usize,
    /// For the prime factors p₁, p₂, … of m: A with p₁, A^p₁ with p₂, and so on. As Σ_{j<m}
    /// Aʲ = (Σ_{j<p₁} Aʲ)(Σ_{j<p₂} A^(p₁j))⋯, averaging takes Σ (pᵢ − 1) applications in place of
    /// m − 1.
    stages: Vec<(Phased, usize)>,
}

/// An operator times a phase.
struct Phased {
    plan: CliffordPlan,
    phase: Complex64,
}

impl Phased {
    /// The operator, with the phase that takes `from` nearest to `to`.
    fn new(operator: &Clifford, dft: &Dft, from: &[Complex64], to: &[Complex64]) -> Result<Self> {
        let mut phased = Self {
            plan: operator.plan_with(dft)?,
            phase: Complex64::ONE,
        };
        phased.phase = Complex64::cis(inner(&phased.power(1, from)?, to).arg());
        Ok(phased)
    }

    fn apply(&self, x: &mut [Complex64], scratch: &mut Vec<Complex64>) -> Result<()> {
        self.plan.apply_in_place(x, scratch)?;
        x.iter_mut().for_each(|x| *x *= self.phase);
        Ok(())
    }

    /// Its n-th power, applied to x.
    fn power(&self, n: usize, x: &[Complex64]) -> Result<Vec<Complex64>> {
        let mut image = x.to_vec();
        let mut scratch = Vec::new();
        for _ in 0..n {
            self.apply(&mut image, &mut scratch)?;
        }
        Ok(image)
    }
}

impl Symmetry {
    /// The symmetry, if the unit vector `psi` could be an approximation of a vector that `operator`
    /// fixes.
    pub(super) fn detect(
        operator: &Clifford,
        psi: &[Complex64],
        dft: &Dft,
    ) -> Result<Option<Self>> {
        let mut stage = Phased::new(operator, dft, psi, psi)?;
        if distance(&stage.power(1, psi)?, psi) > 2.0 * MAX_DISTANCE
            || !(2..=MAX_ORDER).contains(&operator.order())
        {
            return Ok(None);
        }
        let order = operator.order() as usize;
        if !operator.is_antiunitary() {
            // The data give the eigenvalue only roughly, but its m-th power is known.
            let excess_angle = inner(psi, &stage.power(order, psi)?).arg();
            stage.phase *= Complex64::cis(-excess_angle / order as f64);
        } else if stage.phase.arg().abs() < ROUNDING_ANGLE {
            // Any phase will do for an antiunitary operator. An input with Aψ = ψ keeps that
            // property.
            stage.phase = Complex64::ONE;
        }
        let mut stages = Vec::new();
        let mut power = 1;
        // The largest prime goes first, since A itself tends to take one DFT and its powers two.
        let primes = (2..=order).rev().filter(|&p| is_prime(p as u64));
        while let Some(prime) = primes.clone().find(|&p| (order / power).is_multiple_of(p)) {
            power *= prime;
            let image = stage.power(prime, psi)?;
            let next = Phased::new(&operator.pow(power as i64), dft, psi, &image)?;
            stages.push((stage, prime));
            stage = next;
        }
        Ok(Some(Self { order, stages }))
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    /// A itself.
    fn generator(&self) -> &Phased {
        &self.stages[0].0
    }

    pub(super) fn operator(&self) -> &Clifford {
        self.generator().plan.operator()
    }

    /// Whether the operator is antiunitary and fixes the fiducial with no further phase.
    pub(super) fn needs_no_phase(&self) -> bool {
        self.operator().is_antiunitary() && self.generator().phase == Complex64::ONE
    }

    /// Replaces x by its orthogonal projection onto the fixed vectors, (1/m) Σ Aʲx.
    pub(super) fn project(&self, x: &mut [Complex64], scratch: &mut Vec<Complex64>) -> Result<()> {
        let mut image = x.to_vec();
        for (stage, prime) in &self.stages {
            image.copy_from_slice(x);
            for _ in 1..*prime {
                stage.apply(&mut image, scratch)?;
                x.iter_mut().zip(&image).for_each(|(x, image)| *x += image);
            }
        }
        x.iter_mut().for_each(|x| *x /= self.order as f64);
        Ok(())
    }

    /// The x with (A − 1)x = s and no fixed part, if s has none: Σ (j/m − (m − 1)/2m)·Aʲs over
    /// j < m.
    pub(super) fn solve(
        &self,
        s: &[Complex64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<Vec<Complex64>> {
        let m = self.order as f64;
        let mut x = vec![Complex64::ZERO; s.len()];
        let mut image = s.to_vec();
        for j in 0..self.order {
            let weight = (j as f64 - (m - 1.0) / 2.0) / m;
            add_scaled(&mut x, weight.into(), &image);
            self.generator().apply(&mut image, scratch)?;
        }
        Ok(x)
    }
}
