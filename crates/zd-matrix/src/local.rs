//! Tools for the local rings Z_q, q = p^e, to which the Chinese remainder theorem reduces every
//! question.

use crate::arith::{gcd, sqrt_mod_prime};
use crate::{Matrix, Modulus};

/// Changes one entry of an invertible matrix over a local ring to give it this determinant. The
/// matrix stays the same modulo every divisor of q modulo which the determinant was right already.
pub(crate) fn with_determinant(matrix: Matrix, determinant: u64) -> Matrix {
    let ring = matrix.modulus();
    let [[a, b], [mut c, mut d]] = matrix.entries();
    // Solve ad − bc = determinant for d if a is a unit, and otherwise for c.
    if let Some(inverse) = ring.inverse(a) {
        d = ring.mul(ring.add(ring.mul(b, c), determinant), inverse);
    } else {
        let inverse = ring.inverse(b).expect("each row holds a unit");
        c = ring.mul(ring.sub(ring.mul(a, d), determinant), inverse);
    }
    Matrix::new(ring, [[a, b], [c, d]])
}

/// A square root of u modulo a power of p, if u is the square of a unit.
pub(crate) fn unit_sqrt(u: u64, p: u64, ring: Modulus) -> Option<u64> {
    if p == 2 {
        return odd_sqrt_modulo_power_of_two(u, ring);
    }
    let mut root = sqrt_mod_prime(u, p).expect("p is a prime")?;
    loop {
        // Newton's step doubles the number of correct digits in base p.
        let excess = ring.sub(ring.mul(root, root), u);
        let step = ring.mul(excess, ring.inverse(ring.add(root, root))?);
        if step == 0 {
            return Some(root);
        }
        root = ring.sub(root, step);
    }
}

/// An odd number is a square exactly if it is 1 modulo 8. Its root is found bit by bit.
fn odd_sqrt_modulo_power_of_two(u: u64, ring: Modulus) -> Option<u64> {
    if u % ring.get().min(8) != 1 {
        return None;
    }
    // If r² = u modulo 2^i and i ≥ 3, then r or r + 2^(i−1) is a root modulo 2^(i+1).
    let mut root = 1;
    for i in 3..ring.get().ilog2() {
        let excess = ring.sub(ring.mul(root, root), u);
        root += ((excess >> i) & 1) << (i - 1);
    }
    Some(root)
}

/// The largest divisor of the modulus modulo which the matrix is scalar.
pub(crate) fn scalar_level(matrix: Matrix) -> u64 {
    let [[a, b], [c, d]] = matrix.entries();
    [b, c, a.abs_diff(d)]
        .into_iter()
        .fold(matrix.modulus().get(), gcd)
}

/// C modulo n/level such that the matrix is scalar + level·C, if there is one.
pub(crate) fn peel(matrix: Matrix, scalar: u64, level: u64) -> Option<Matrix> {
    let n = matrix.modulus();
    let rest = matrix.plus(-Matrix::scalar(n, scalar)).entries();
    let divisible = rest.as_flattened().iter().all(|x| x.is_multiple_of(level));
    divisible.then(|| {
        Matrix::new(
            Modulus::known(n.get() / level),
            rest.map(|row| row.map(|x| x / level)),
        )
    })
}

/// The C in A = scalar + level·C for the largest level. It is scalar modulo no prime, and commutes
/// with what A does.
pub(crate) fn cyclic_part(matrix: Matrix) -> Matrix {
    peel(matrix, matrix.entries()[0][0], scalar_level(matrix))
        .expect("the matrix is scalar modulo its level")
}

/// x + y·C.
pub(crate) fn polynomial(c: Matrix, x: u64, y: u64) -> Matrix {
    c.scaled(y).plus(Matrix::scalar(c.modulus(), x))
}

/// The discriminant of the characteristic polynomial.
pub(crate) fn discriminant(matrix: Matrix) -> u64 {
    let n = matrix.modulus();
    n.sub(
        n.mul(matrix.trace(), matrix.trace()),
        n.mul(4, matrix.determinant()),
    )
}

/// A matrix x + y·C whose determinant is the unit u, if there is one. C is modulo a power of p.
pub(crate) fn polynomial_with_determinant(c: Matrix, u: u64, p: u64) -> Option<Matrix> {
    // Scalars supply the squares, so it is enough to reach the square class of u. For p = 2 that is
    // decided modulo 8. For odd p, det(x + C) is always a square if p divides the discriminant, and
    // otherwise about half of the time.
    if p == 2 {
        return pairs_modulo_8().find_map(|(x, y)| rescaled(polynomial(c, x, y), u, p));
    }
    let shifts = if discriminant(c).is_multiple_of(p) {
        0
    } else {
        p
    };
    std::iter::once((1, 0))
        .chain((0..shifts).map(|x| (x, 1)))
        .find_map(|(x, y)| rescaled(polynomial(c, x, y), u, p))
}

/// A multiple of the matrix whose determinant is the unit u, if there is one.
fn rescaled(matrix: Matrix, u: u64, p: u64) -> Option<Matrix> {
    let ring = matrix.modulus();
    let ratio = ring.mul(u, ring.inverse(matrix.determinant())?);
    Some(matrix.scaled(unit_sqrt(ratio, p, ring)?))
}

/// All (x, y) modulo 8, which decide the square class of det(x + y·C) modulo any power of 2.
pub(crate) fn pairs_modulo_8() -> impl Iterator<Item = (u64, u64)> {
    (0..8).flat_map(|y| (0..8).map(move |x| (x, y)))
}
