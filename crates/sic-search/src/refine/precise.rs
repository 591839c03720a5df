//! The equations of [`jacobian`](super::jacobian) and their derivative, at any precision.
//!
//! Only the midpoints of the balls matter here. A value of the equations is a list of vectors: one
//! for each row, and then one for the symmetry if there is one.

use sic_precision::{BallDft, BallVector, Complex, Precision};
use weyl_heisenberg::{BallPlan, Monitor, parallel};

use super::error::Result;
use super::jacobian::Jacobian;

/// The transforms at one precision.
pub(super) struct Plans {
    precision: Precision,
    rows: Vec<usize>,
    dft: BallDft,
    symmetry: Option<BallPlan>,
    /// Whether the symmetry's operator must be multiplied by a phase to fix ψ.
    needs_phase: bool,
}

/// What the derivative needs to know of the point where it is taken.
pub(super) struct Point {
    psi: BallVector,
    /// conj χ for each row.
    overlaps: Vec<BallVector>,
    /// The factor that makes the symmetry's operator fix ψ, unless it is 1.
    phase: Option<BallVector>,
}

impl Plans {
    pub(super) fn new(jacobian: &Jacobian, precision: Precision) -> Result<Self> {
        Ok(Self {
            precision,
            rows: jacobian.rows().to_vec(),
            dft: BallDft::new(jacobian.point().len(), precision)?,
            symmetry: jacobian
                .symmetry()
                .map(|symmetry| symmetry.operator().ball_plan(precision))
                .transpose()?,
            needs_phase: jacobian
                .symmetry()
                .is_some_and(|symmetry| !symmetry.needs_no_phase()),
        })
    }

    /// The point `psi`, and the residual of the equations there.
    pub(super) fn evaluate(
        &self,
        psi: &BallVector,
        monitor: &Monitor,
    ) -> Result<(Point, Vec<BallVector>)> {
        let d = psi.len();
        let psi = psi.with_precision(self.precision);
        let bra = psi.conj();
        let (overlaps, image) =
            self.transform(&psi, monitor, &|a| Ok(bra.gather(a..a + d).mul(&psi)?))?;
        monitor.interruptible(|| self.residual(psi, &overlaps, image))?
    }

    /// The same, from the rows of overlaps of `psi` and its image under the symmetry's operator.
    fn residual(
        &self,
        psi: BallVector,
        overlaps: &[BallVector],
        image: Option<BallVector>,
    ) -> Result<(Point, Vec<BallVector>)> {
        let d = psi.len();
        let flat = BallVector::reciprocal(d + 1, self.precision)?;
        let mut residual = Vec::new();
        for (&a, chi) in self.rows.iter().zip(overlaps) {
            let target = match a {
                0 => &BallVector::reciprocal(1, self.precision)?.concat(&flat.gather(1..d)),
                _ => &flat,
            };
            residual.push(chi.norm_sqr().sub(target)?);
        }
        let phase = match &image {
            Some(image) if self.needs_phase => Some(self.phase(image, &psi)?),
            _ => None,
        };
        let point = Point {
            psi,
            overlaps: overlaps.iter().map(BallVector::conj).collect(),
            phase,
        };
        if let Some(image) = image {
            residual.push(point.asymmetry(image, &point.psi)?);
        }
        Ok((point, residual))
    }

    /// The phase of ⟨Aψ|ψ⟩. It gives the eigenvalue to second order in the error of ψ, which is all
    /// that a Newton step needs.
    fn phase(&self, image: &BallVector, psi: &BallVector) -> Result<BallVector> {
        let overlap: Complex = image.dot(psi)?.to_complex().iter().sum();
        let scale = overlap.abs().recip()?;
        Ok(BallVector::from_complex(&[overlap * scale], self.precision))
    }

    /// The derivative at `point`, along x.
    pub(super) fn derivative(
        &self,
        point: &Point,
        x: &BallVector,
        monitor: &Monitor,
    ) -> Result<Vec<BallVector>> {
        let d = x.len();
        let psi = point.psi.with_precision(self.precision);
        let x = x.with_precision(self.precision);
        let psi_bra = psi.conj();
        let x_bra = x.conj();
        let (changes, image) = self.transform(&x, monitor, &|a| {
            let from_ket = psi_bra.gather(a..a + d).mul(&x)?;
            let from_bra = x_bra.gather(a..a + d).mul(&psi)?;
            Ok(from_ket.add(&from_bra)?)
        })?;
        monitor.interruptible(|| {
            let mut derivative = Vec::new();
            for (change, conjugate) in changes.iter().zip(&point.overlaps) {
                let product = change.mul(&conjugate.with_precision(self.precision))?;
                derivative.push(product.re().mul_pow2(1));
            }
            if let Some(image) = image {
                derivative.push(point.asymmetry(image, &x)?);
            }
            Ok(derivative)
        })?
    }

    /// The DFT of `products(a)` for each row a, and the image of x under the symmetry's operator.
    fn transform(
        &self,
        x: &BallVector,
        monitor: &Monitor,
        products: &(dyn Fn(usize) -> Result<BallVector> + Sync),
    ) -> Result<(Vec<BallVector>, Option<BallVector>)> {
        // The image, if there is one, is the last task.
        let tasks = self.rows.len() + usize::from(self.symmetry.is_some());
        let results = parallel::map(tasks, 1, |task| {
            if let Some(plan) = &self.symmetry
                && task == self.rows.len()
            {
                return Ok(monitor.interruptible(|| plan.apply(x, &mut Vec::new()))??);
            }
            let mut row = monitor.interruptible(|| products(self.rows[task]))??;
            monitor.interruptible(|| self.dft.forward(&mut row, &mut Vec::new()))??;
            Ok(row)
        });
        let mut rows = results.into_iter().collect::<Result<Vec<_>>>()?;
        let image = rows.pop_if(|_| self.symmetry.is_some());
        Ok((rows, image))
    }
}

impl Point {
    /// (A − 1)x, from the image of x under the operator without its phase.
    fn asymmetry(&self, image: BallVector, x: &BallVector) -> Result<BallVector> {
        let image = match &self.phase {
            Some(phase) => image.mul(&phase.with_precision(x.precision()))?,
            None => image,
        };
        Ok(image.sub(x)?)
    }
}
