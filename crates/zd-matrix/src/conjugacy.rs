//! Conjugacy with a witness.
//!
//! Modulo a prime power, A = scalar + p^j·C with C not scalar modulo p. Then C has a cyclic vector,
//! so its trace and determinant fix its class in GL, and the witnesses differ by polynomials in C
//! and by multiples of p^(e−j).

use crate::local::{
    cyclic_part, peel, polynomial_with_determinant, scalar_level, with_determinant,
};
use crate::{Group, Matrix, Result};

impl Matrix {
    /// A matrix G of the group with G·A·G⁻¹ = `target`, where A is this matrix, if there is one.
    ///
    /// The answer is exact for all matrices, singular ones too, and costs little more than
    /// factorising the modulus. In the extended group, a witness of determinant 1 is preferred.
    ///
    /// ```
    /// use zd_matrix::{Group, Matrix, Modulus};
    ///
    /// let d = Modulus::new(19)?;
    /// let zauner = Matrix::zauner(d);
    /// let diagonal = Matrix::new(d, [[7, 0], [0, 11]]);
    /// let g = zauner.conjugator(diagonal, Group::Special)?.expect("the eigenvalues agree");
    /// assert_eq!(zauner.conjugated_by(g)?, diagonal);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the moduli differ.
    pub fn conjugator(self, target: Self, group: Group) -> Result<Option<Self>> {
        let n = self.modulus().same(target.modulus())?;
        Ok(match group.determinants(n) {
            None => witness(self, target, None),
            Some(determinants) => determinants
                .into_iter()
                .find_map(|u| witness(self, target, Some(u))),
        })
    }
}

/// A conjugator from `a` to `b`, with the given unit as its determinant if there is such a demand.
pub(crate) fn witness(a: Matrix, b: Matrix, determinant: Option<u64>) -> Option<Matrix> {
    let mut parts = Vec::new();
    for (p, ring) in a.modulus().local_rings() {
        parts.push(local_witness(
            a.read_modulo(ring),
            b.read_modulo(ring),
            determinant,
            p,
        )?);
    }
    Some(Matrix::join(parts).expect("the prime powers of a modulus are coprime"))
}

/// [`witness`] modulo a power of p.
fn local_witness(a: Matrix, b: Matrix, determinant: Option<u64>, p: u64) -> Option<Matrix> {
    let from = cyclic_part(a);
    let to = peel(b, a.entries()[0][0], scalar_level(a))?;
    if a.is_scalar() {
        return Some(Matrix::new(
            a.modulus(),
            [[1, 0], [0, determinant.unwrap_or(1)]],
        ));
    }
    if (from.trace(), from.determinant()) != (to.trace(), to.determinant()) {
        return None;
    }
    // Both cyclic parts have the same companion matrix, so pass from one's basis to the other's.
    let g = cyclic_basis(to)?.times(cyclic_basis(from)?.inverse().ok()?);
    let Some(determinant) = determinant else {
        return Some(g.read_modulo(a.modulus()));
    };
    // What commutes with `from` can change the determinant, and leaves g a witness.
    let ring = from.modulus();
    let ratio = ring.mul(determinant, ring.inverse(g.determinant())?);
    let correction = polynomial_with_determinant(from, ratio, p)?;
    Some(with_determinant(
        g.times(correction).read_modulo(a.modulus()),
        determinant,
    ))
}

/// A basis (v, Cv), in which C is its companion matrix. Only a scalar modulo p has all three trial
/// vectors as eigenvectors, and it has no such basis.
fn cyclic_basis(c: Matrix) -> Option<Matrix> {
    [[1, 0], [0, 1], [1, 1]]
        .into_iter()
        .map(|v| Matrix::new(c.modulus(), [v, c.map(v)]).transpose())
        .find(|basis| basis.is_invertible())
}
