//! A real orthonormal basis of an eigenspace, in blocks.
//!
//! If s divides d and the top right entry of F, the operator permutes the residues of the index
//! modulo s. The entries of each cycle form a block, and the eigenspace is the direct sum of its
//! parts in the blocks.

use ndarray::{Array1, Array2, ArrayView1, s};
use ndarray_linalg::Norm;
use ndarray_linalg::krylov::{MGS, Orthogonalizer};
use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};
use weyl_heisenberg::{CliffordPlan, Monitor};
use zd_matrix::arith::gcd;

use super::eigenspace::Eigenspace;
use crate::Result;

/// A projected normal vector leaves about 1 outside the span so far, or rounding error once that is
/// everything.
const INDEPENDENT: f64 = 1e-3;

/// The basis vectors that live on one set of entries.
pub(crate) struct Block {
    pub(crate) entries: Vec<usize>,
    /// A column for each vector. Rows 2i and 2i + 1 are the real and imaginary parts of entry
    /// `entries[i]`.
    pub(crate) matrix: Array2<f64>,
}

/// Coordinates are numbered block after block.
pub(crate) struct Basis {
    pub(crate) space: Eigenspace,
    pub(crate) blocks: Vec<Block>,
}

impl Basis {
    /// Projects random vectors and orthonormalises them, until there are as many as the traces say.
    pub(crate) fn new(space: Eigenspace, monitor: &Monitor) -> Result<Self> {
        let plan = space.operator().plan()?;
        let mut parts: Vec<_> = cycles(&plan)?
            .into_iter()
            .map(|entries| (MGS::new(2 * entries.len(), INDEPENDENT), entries))
            .collect();
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut found = 0;
        while found < space.unknowns() {
            monitor.report(
                "building the symmetric subspace",
                found as u64,
                Some(space.unknowns() as u64),
            )?;
            let mut psi: Vec<_> = (0..space.operator().dimension())
                .map(|_| normal_entry(&mut rng))
                .collect();
            space.project(&plan, &mut psi)?;
            for (span, entries) in &mut parts {
                let mut part = gather(entries, &psi);
                // A first pass of its own keeps the basis orthogonal when little of the vector is
                // new.
                span.decompose(&mut part);
                found += usize::from(!span.append(part).is_dependent());
            }
        }
        let blocks = parts
            .into_iter()
            .filter(|(span, _)| !span.is_empty())
            .map(|(span, entries)| Block {
                entries,
                matrix: span.get_q(),
            })
            .collect();
        Ok(Self { space, blocks })
    }

    /// The vector with these coordinates.
    pub(crate) fn expand(&self, coordinates: ArrayView1<'_, f64>) -> Vec<Complex64> {
        let mut psi = vec![Complex64::ZERO; self.space.operator().dimension()];
        let mut first = 0;
        for Block { entries, matrix } in &self.blocks {
            let mut part = Array1::zeros(matrix.nrows());
            let weights = coordinates.slice(s![first..]);
            for (column, &weight) in matrix.columns().into_iter().zip(weights) {
                part.scaled_add(weight, &column);
            }
            for (i, &j) in entries.iter().enumerate() {
                psi[j] = Complex64::new(part[2 * i], part[2 * i + 1]);
            }
            first += matrix.ncols();
        }
        psi
    }

    /// The unit vector along these coordinates.
    pub(crate) fn unit_vector(&self, coordinates: &[f32]) -> Vec<Complex64> {
        let coordinates: Array1<f64> = coordinates.iter().map(|&x| x.into()).collect();
        self.expand((&coordinates / coordinates.norm_l2()).view())
    }

    /// The coordinates of the projection of a vector.
    pub(crate) fn contract(&self, psi: &[Complex64]) -> Array1<f64> {
        self.blocks
            .iter()
            .flat_map(|block| block.matrix.t().dot(&gather(&block.entries, psi)))
            .collect()
    }
}

fn normal_entry(rng: &mut ChaCha8Rng) -> Complex64 {
    Complex64::new(StandardNormal.sample(rng), StandardNormal.sample(rng))
}

/// The real and imaginary parts of some entries of ψ.
fn gather(entries: &[usize], psi: &[Complex64]) -> Array1<f64> {
    entries
        .iter()
        .flat_map(|&j| [psi[j].re, psi[j].im])
        .collect()
}

/// The entries of each block. The image of |j⟩ lies on the residue αj + c, where c is read off the
/// image of |0⟩.
fn cycles(plan: &CliffordPlan) -> Result<Vec<Vec<usize>>> {
    let d = plan.operator().dimension();
    let [alpha, beta] = plan.operator().matrix().entries()[0];
    let s = gcd(beta, d as u64) as usize;
    let mut first_vector = Array1::zeros(d);
    first_vector[0] = Complex64::ONE;
    let image = plan.apply(first_vector.view())?;
    let offset = image
        .iter()
        .position(|entry| entry.norm_sqr() * d as f64 > 0.5)
        .expect("the image has length 1");
    let mut seen = vec![false; s];
    let mut cycles = Vec::new();
    for start in 0..s {
        let mut residue = start;
        let mut entries = Vec::new();
        while !seen[residue] {
            seen[residue] = true;
            entries.extend((residue..d).step_by(s));
            residue = (alpha as usize * residue + offset) % s;
        }
        if !entries.is_empty() {
            cycles.push(entries);
        }
    }
    Ok(cycles)
}
