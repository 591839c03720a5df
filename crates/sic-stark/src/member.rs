//! A member of the family, and its diagonal basis.
//!
//! Member k has the dimension d = L_2k + 1 (Grassl and Scott, arXiv:1707.02944). Its unitary
//! symmetry is conjugate to the matrix L = `[[3, −1], [1, 0]]`. For any n, write n′ = n if n is
//! odd, and 2n if it is even.
//!
//! Write d = s·t, where s collects the primes ≡ 1 mod 3. They split in Q(√5), and those of t are
//! inert. Then C^d = C^t ⊗ C^s, with entry n at (n mod t, n mod s), and L is diagonalisable modulo
//! s. In the *diagonal basis* the symmetry so acts on the split index as j ↦ λj, and is dense only
//! on the small inert factor.

use zd_matrix::arith::{crt, sqrt_mod_prime};
use zd_matrix::{Matrix, Modulus};

use crate::estimate::MAX_ESTIMATED_DIMENSION;
use crate::{Error, Result};

/// Arithmetic modulo a number that the caller knows to be a positive divisor of something small.
pub(crate) fn modulus(n: u64) -> Modulus {
    Modulus::new(n).expect("a divisor of 2d is a modulus")
}

/// The integers that describe d = d_k.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member {
    pub(crate) k: u32,
    pub(crate) d: u64,
    /// The split part of d.
    pub(crate) s: u64,
    /// The inert part of d.
    pub(crate) t: u64,
    /// t′: t if that is odd, else 2t.
    pub(crate) tt: u64,
    /// The eigenvalue λ of L modulo s by which the symmetry multiplies the split index.
    pub(crate) eigenvalue: u64,
    /// 1/s modulo t′.
    kappa: u64,
}

impl Member {
    pub(crate) fn new(d: u64) -> Result<Self> {
        let k = fib_lucas::dimension_index(d).ok_or(Error::NotInFamily { dimension: d })?;
        if d > MAX_ESTIMATED_DIMENSION {
            return Err(Error::DimensionTooLarge { dimension: d });
        }
        let factors = modulus(d).factorisation();
        let split = factors.prime_powers().iter().filter(|(p, _)| p % 3 == 1);
        let s: u64 = split.clone().map(|&(p, e)| p.pow(e)).product();
        let t = d / s;
        let tt = if t.is_multiple_of(2) { 2 * t } else { t };
        let m = modulus(s);
        // λ = (3 − √5)/2. For odd k, d = (F_k √5 + 1)(F_k √5 − 1), and taking the same factor at
        // every prime makes the ghost flat. For even k any root will do.
        let sqrt5 = if k % 2 == 1 {
            m.inverse(fibonacci(k) % s).expect("5 F_k² ≡ 1")
        } else {
            let roots: Vec<_> = split
                .map(|&(p, e)| (sqrt5_modulo(p, e), p.pow(e)))
                .collect();
            crt(&roots).expect("prime powers are coprime").0
        };
        let half = s.div_ceil(2) % s;
        let eigenvalue = m.mul(m.sub(3 % s, sqrt5), half);
        let kappa = modulus(tt).inverse(s % tt).expect("s and t′ are coprime");
        Ok(Self {
            k,
            d,
            s,
            t,
            tt,
            eigenvalue,
            kappa,
        })
    }

    /// 3k, the order of L modulo d.
    pub(crate) fn period(&self) -> usize {
        3 * self.k as usize
    }

    /// Whether k is odd, so that t is 1 or 4 and the entries of the ghost are square roots of its
    /// overlaps.
    pub(crate) fn has_shortcut(&self) -> bool {
        self.k % 2 == 1
    }

    /// The number modulo d′ = t′s with these two residues.
    pub(crate) fn glue(&self, inert: u64, split: u64) -> u64 {
        let m = modulus(self.tt);
        split + self.s * m.mul(m.sub(inert % self.tt, split % self.tt), self.kappa)
    }

    /// The m below t′ for which D_q|i⟩ = ζ^m |i + q₁⟩ in the inert factor, where ζ = e^{2πi/t′}.
    pub(crate) fn phase_exponent(&self, [q1, q2]: [u64; 2], i: u64) -> usize {
        // The τ of dimension t is ζ to this power, and the inert factor has τ^κ.
        let tau = if self.t.is_multiple_of(2) {
            self.t + 1
        } else {
            self.t.div_ceil(2)
        };
        (q2 * (q1 + 2 * i) % self.tt * (self.kappa * tau) % self.tt) as usize
    }

    /// The m below s for which the split factor has ⟨j + a|D_(a,b)|j⟩ = e^{2πibm/s}.
    pub(crate) fn frequency(&self, a: u64) -> impl Fn(u64) -> usize + Sync + use<> {
        let s = self.s;
        let scale = modulus(s)
            .inverse(2 * self.t % s)
            .expect("s and 2t are coprime");
        move |j| ((a + 2 * j) * scale % s) as usize
    }

    /// M modulo d′, of determinant 1: the identity modulo t′, and M⁻¹LM = diag(λ, 1/λ) modulo s.
    pub(crate) fn matrix(&self) -> Matrix {
        let m = modulus(self.s);
        // The eigenvalues add up to the trace 3. The eigenvectors are (λ, 1) and (1/λ, 1), and the
        // second is divided by the gap between the eigenvalues to make the determinant 1.
        let lambda = self.eigenvalue;
        let other = m.sub(3 % self.s, lambda);
        let scale = m.inverse(m.sub(lambda, other)).expect("√5 is a unit");
        let rows = [
            [self.glue(1, lambda), self.glue(0, m.mul(other, scale))],
            [self.glue(0, 1 % self.s), self.glue(1, scale)],
        ];
        Matrix::new(modulus(self.tt * self.s), rows)
    }

    /// The matrix N modulo d′ whose Clifford operator takes the diagonal basis to the one in which
    /// F_f is the symmetry.
    ///
    /// The symmetry in the diagonal basis is M⁻¹(1 − L)M, and `[[0, 1], [−1, 2]]` conjugates 1 − L
    /// to the inverse of F_f.
    pub(crate) fn to_fibonacci(self) -> Matrix {
        let m = modulus(self.tt * self.s);
        let [[a, b], [c, d]] = self.matrix().entries().map(|row| row.map(i128::from));
        Matrix::new(m, [[c, d], [2 * c - a, 2 * d - b]])
    }

    /// L q modulo t′.
    pub(crate) fn step(&self, [q1, q2]: [u64; 2]) -> [u64; 2] {
        [(3 * q1 + self.tt - q2) % self.tt, q1]
    }
}

/// F_n, for the n ≤ 2k of a dimension that fits in a `u64`.
pub(crate) fn fibonacci(n: u32) -> u64 {
    fib_lucas::checked_fibonacci(n.into()).expect("F_2k is below d")
}

/// A square root of 5 modulo p^e, by Newton's iteration from one modulo p.
fn sqrt5_modulo(p: u64, e: u32) -> u64 {
    let m = modulus(p.pow(e));
    let mut root = sqrt_mod_prime(5, p)
        .ok()
        .flatten()
        .expect("a prime ≡ 1 mod 3 that divides d splits");
    for _ in 1..e {
        let reciprocal = m.inverse(m.add(root, root)).expect("2√5 is a unit");
        root = m.mul(m.add(m.mul(root, root), 5), reciprocal);
    }
    root
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_basis_diagonalises_the_symmetry() {
        for d in fib_lucas::dimensions().take(28) {
            let member = Member::new(d).unwrap();
            let whole = modulus(member.tt * member.s);
            let split = modulus(member.s);
            let l = Matrix::new(whole, [[3, -1], [1, 0]]);
            assert_eq!(member.matrix().determinant(), 1);
            assert!(
                member
                    .matrix()
                    .reduce(modulus(member.tt))
                    .unwrap()
                    .is_identity()
            );
            let diagonal = l
                .conjugated_by(member.matrix().inverse().unwrap())
                .unwrap()
                .reduce(split)
                .unwrap();
            assert_eq!(
                diagonal.entries(),
                [
                    [member.eigenvalue, 0],
                    [0, split.inverse(member.eigenvalue).unwrap()]
                ]
            );
            let root = Matrix::new(whole, [[-2, 1], [-1, 1]])
                .conjugated_by(member.matrix().inverse().unwrap())
                .unwrap();
            assert_eq!(
                root.conjugated_by(member.to_fibonacci()).unwrap(),
                Matrix::fibonacci(whole).inverse().unwrap()
            );
        }
    }

    #[test]
    fn square_roots_lift_to_prime_powers() {
        assert_eq!(sqrt5_modulo(19, 3).pow(2) % 19u64.pow(3), 5);
    }
}
