//! The equations of [`jacobian`](super::jacobian) and their derivative, at any precision.
//!
//! Only the midpoints of the balls matter here. A value of the equations is a list of vectors: one for each row, and
//! then one for the symmetry if there is one.

use rayon::prelude::*;
use sic_precision::{BallDft, BallVector, Complex, Precision};
use weyl_heisenberg::{BallPlan, Monitor};

use super::Result;
use super::jacobian::Jacobian;

/// The transforms at one precision.
pub(super) struct Plans {
    precision: Precision,
    rows: Vec<usize>,
    dft: BallDft,
    symmetry: Option<BallPlan>,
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
        let (psi, d) = (psi.with_precision(self.precision), psi.len());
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
        // ⟨Aψ|ψ⟩ gives the eigenvalue to second order in the error of ψ, which is all that a Newton step needs.
        let phase = image
            .as_ref()
            .filter(|_| self.needs_phase)
            .map(|image| image.dot(&psi))
            .transpose()?;
        let phase = phase.map(|overlap| {
            let overlap: Complex = overlap.to_complex().iter().sum();
            overlap
                .abs()
                .recip()
                .map(|scale| BallVector::from_complex(&[overlap * scale], self.precision))
        });
        let point = Point {
            psi,
            overlaps: overlaps.iter().map(BallVector::conj).collect(),
            phase: phase.transpose()?,
        };
        residual.extend(
            image
                .map(|image| point.asymmetry(image, &point.psi))
                .transpose()?,
        );
        Ok((point, residual))
    }

    /// The derivative at `point`, along x.
    pub(super) fn derivative(
        &self,
        point: &Point,
        x: &BallVector,
        monitor: &Monitor,
    ) -> Result<Vec<BallVector>> {
        let (psi, x, d) = (
            point.psi.with_precision(self.precision),
            x.with_precision(self.precision),
            x.len(),
        );
        let (psi_bra, x_bra) = (psi.conj(), x.conj());
        let products = |a: usize| {
            Ok(psi_bra
                .gather(a..a + d)
                .mul(&x)?
                .add(&x_bra.gather(a..a + d).mul(&psi)?)?)
        };
        let (changes, image) = self.transform(&x, monitor, &products)?;
        let row = |(change, chi): (&BallVector, &BallVector)| -> Result<_> {
            Ok(change
                .mul(&chi.with_precision(self.precision))?
                .re()
                .mul_pow2(1))
        };
        let rows = changes.iter().zip(&point.overlaps).map(row);
        let asymmetry = image.into_iter().map(|image| point.asymmetry(image, &x));
        monitor.interruptible(|| rows.chain(asymmetry).collect())?
    }

    /// The DFT of `products(a)` for each row a, and the image of x under the symmetry's operator.
    fn transform(
        &self,
        x: &BallVector,
        monitor: &Monitor,
        products: &(dyn Fn(usize) -> Result<BallVector> + Sync),
    ) -> Result<(Vec<BallVector>, Option<BallVector>)> {
        let row = |&a: &usize| -> Result<_> {
            let mut row = monitor.interruptible(|| products(a))??;
            monitor.interruptible(|| self.dft.forward(&mut row, &mut Vec::new()))??;
            Ok(row)
        };
        let (rows, image) = rayon::join(
            || self.rows.par_iter().map(row).collect::<Result<_>>(),
            || monitor.interruptible(|| self.image(x)),
        );
        Ok((rows?, image??))
    }

    fn image(&self, x: &BallVector) -> Result<Option<BallVector>> {
        match &self.symmetry {
            Some(plan) => Ok(Some(plan.apply(x, &mut Vec::new())?)),
            None => Ok(None),
        }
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
