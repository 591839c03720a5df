//! Conjugacy with a witness.
//!
//! Modulo a prime power, A = scalar + p^j·C with C not scalar modulo p. Then C has a cyclic vector, so its trace and
//! determinant fix its class in GL, and the witnesses differ by polynomials in C and by multiples of p^(e−j).

use crate::local::{
    cyclic_part, peel, polynomial_with_determinant, scalar_level, with_determinant,
};
use crate::{Group, Matrix, Result};

impl Matrix {
    /// A matrix G of the group with G·A·G⁻¹ = `target`, where A is this matrix, if there is one.
    ///
    /// The answer is exact for all matrices, singular ones too, and costs little more than factorising the modulus.
    /// In the extended group, a witness of determinant 1 is preferred.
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
    let rings = a.modulus().local_rings().into_iter();
    let parts = rings
        .map(|(p, ring)| local_witness(a.read_modulo(ring), b.read_modulo(ring), determinant, p));
    Some(
        Matrix::join(parts.collect::<Option<Vec<_>>>()?)
            .expect("the prime powers of a modulus are coprime"),
    )
}

fn local_witness(a: Matrix, b: Matrix, determinant: Option<u64>, p: u64) -> Option<Matrix> {
    let (from, to) = (cyclic_part(a), peel(b, a.entries()[0][0], scalar_level(a))?);
    if a.is_scalar() {
        return Some(Matrix::new(
            a.modulus(),
            [[1, 0], [0, determinant.unwrap_or(1)]],
        ));
    }
    if (from.trace(), from.determinant()) != (to.trace(), to.determinant()) {
        return None;
    }
    let g = cyclic_basis(to)?.times(cyclic_basis(from)?.inverse().ok()?);
    let Some(determinant) = determinant else {
        return Some(g.read_modulo(a.modulus()));
    };
    let ring = from.modulus();
    let correction = polynomial_with_determinant(
        from,
        ring.mul(determinant, ring.inverse(g.determinant())?),
        p,
    )?;
    Some(with_determinant(
        g.times(correction).read_modulo(a.modulus()),
        determinant,
    ))
}

/// A basis (v, Cv), in which C is its companion matrix. Only a scalar modulo p has all three trial vectors as
/// eigenvectors, and it has no such basis.
fn cyclic_basis(c: Matrix) -> Option<Matrix> {
    let basis = |v| Matrix::new(c.modulus(), [v, c.map(v)]).transpose();
    [[1, 0], [0, 1], [1, 1]]
        .into_iter()
        .map(basis)
        .find(|basis| basis.is_invertible())
}
