//! The results about integers and matrices. All of this is exact.

use sic_povm::Clifford;
use sic_povm::fib_lucas::{self, BigInt, Golden};
use sic_povm::zd_matrix::{Group, Matrix, Modulus};

use super::ledger::{Ledger, Result};
use super::printed::{CONJUGACIES, Conjugacy, EXACT_CHANGES, FACTORS_4A, FIBONACCI, matrix};

/// Statements about every n or k are checked up to here.
const LAST: i64 = 40;

/// Checks a statement for n = 1 to [`LAST`].
fn for_all(ledger: &mut Ledger, claim: &str, holds: impl Fn(i64) -> Result<bool>) -> Result {
    for n in 1..=LAST {
        if !holds(n)? {
            ledger.judge(claim, "always", format!("fails at {n}"), false);
            return Ok(());
        }
    }
    ledger.judge(claim, "always", format!("for 1 to {LAST}"), true);
    Ok(())
}

pub(crate) fn canonical_matrices(ledger: &mut Ledger) -> Result {
    ledger.section("Canonical matrices of order 3");
    let mut residues = Vec::new();
    for d in (4..=36).map(Modulus::new) {
        let d = d?;
        let canonical = Group::Special
            .elements(d)
            .filter(|f| f.trace() == d.reduce(-1));
        let witnesses: Result<Vec<_>, _> = canonical
            .map(|f| f.conjugator(Matrix::zauner(d), Group::Extended))
            .collect();
        if witnesses?.contains(&None) && !residues.contains(&(d.get() % 9)) {
            residues.push(d.get() % 9);
        }
    }
    residues.sort_unstable();
    ledger.slip(
        "d mod 9 with a class other than F_z's (all d from 4 to 36)",
        vec![3],
        vec![3, 6],
        residues,
    );

    let d = Modulus::new(48)?;
    let witness = Matrix::type_a(d)?.conjugator(Matrix::zauner(d), Group::General)?;
    ledger.check("d = 48: F_a is conjugate to F_z", false, witness.is_some());
    ledger.slip(
        "d = 48: det of the printed F_a mod 2d (it must be lifted)",
        1,
        49,
        matrix(48, [[1, 3], [15, -2]])?.determinant(),
    );
    Ok(())
}

pub(crate) fn identities(ledger: &mut Ledger) -> Result {
    use fib_lucas::{fibonacci as f, lucas as l};
    ledger.section("Fibonacci and Lucas numbers");
    for_all(
        ledger,
        "√5·F_n = φ^n − (−φ)^−n and L_n = φ^n + (−φ)^−n",
        |n| {
            let x = Golden::phi().pow(n)?;
            let y = (-Golden::phi()).pow(-n)?;
            Ok(&x - &y == Golden::sqrt5() * Golden::from(f(n)?) && x + y == l(n)?.into())
        },
    )?;
    for_all(ledger, "F_n divides F_kn (k up to 10)", |n| {
        for k in 1..=10 {
            if f(k * n)? % f(n)? != BigInt::ZERO {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    for_all(ledger, "L_n = F_(n−1) + F_(n+1)", |n| {
        Ok(l(n)? == f(n - 1)? + f(n + 1)?)
    })?;
    for_all(ledger, "L_2n² = 5F_2n² + 4", |n| {
        Ok(l(2 * n)?.pow(2) == f(2 * n)?.pow(2) * 5 + 4)
    })?;
    for_all(ledger, "F_6n = F_2n (L_4n + 1)", |n| {
        Ok(f(6 * n)? == f(2 * n)? * (l(4 * n)? + 1))
    })?;
    for_all(ledger, "L_4n + 1 = L_2n² − 1", |n| {
        Ok(l(4 * n)? + 1 == l(2 * n)?.pow(2) - 1)
    })?;
    for_all(ledger, "F_(6n−1) + L_2n = F_(2n−1) (L_4n + 1)", |n| {
        Ok(f(6 * n - 1)? + l(2 * n)? == f(2 * n - 1)? * (l(4 * n)? + 1))
    })?;
    for_all(ledger, "A^n = [[F_(n−1), F_n], [F_n, F_(n+1)]]", |n| {
        // These entries are far below the modulus, so nothing is reduced.
        let power = Matrix::fibonacci(Modulus::new(1 << 63)?)
            .pow(n.try_into()?)
            .entries();
        Ok(power.map(|row| row.map(BigInt::from)) == [[f(n - 1)?, f(n)?], [f(n)?, f(n + 1)?]])
    })
}

/// d_k.
fn d(k: i64) -> Result<u64> {
    Ok(fib_lucas::dimension(k.try_into()?)?)
}

/// F_f modulo d_k.
fn fibonacci(k: i64) -> Result<Matrix> {
    Ok(Matrix::fibonacci(Modulus::new(d(k)?)?))
}

/// That matrix to the power `times`·k.
fn power(k: i64, times: i64) -> Result<Matrix> {
    Ok(fibonacci(k)?.powi((times * k).into())?)
}

pub(crate) fn propositions(ledger: &mut Ledger) -> Result {
    ledger.section("The dimensions and the Fibonacci matrix");
    ledger.check(
        "d_1 to d_5",
        [4, 8, 19, 48, 124],
        [d(1)?, d(2)?, d(3)?, d(4)?, d(5)?],
    );
    ledger.check("d_6 to d_8", [323, 844, 2208], [d(6)?, d(7)?, d(8)?]);
    ledger.check("d_9 and d_10", [5779, 15128], [d(9)?, d(10)?]);
    for_all(ledger, "d_(k+3) = 4d_(k+2) − 4d_(k+1) + d_k", |k| {
        Ok(d(k + 3)? == 4 * (d(k + 2)? - d(k + 1)?) + d(k)?)
    })?;
    for_all(ledger, "d_k mod 3 repeats 1, 2, 1, 0", |k| {
        Ok(d(k)? % 3 == [0, 1, 2, 1][k as usize % 4])
    })?;
    for_all(ledger, "d_k ≡ 3 mod 9 exactly when 4 divides k", |k| {
        Ok((d(k)? % 9 == 3) == (k % 4 == 0))
    })?;
    for_all(ledger, "(d_k + 1)(d_k − 3) has square-free part 5", |k| {
        Ok(fib_lucas::field_radicand(d(k)?)? == 5)
    })?;
    for_all(ledger, "F_f = F_z·J = J·F_f′", |k| {
        let f = fibonacci(k)?;
        let n = f.modulus();
        let j = Matrix::conjugation(n);
        Ok((Matrix::zauner(n) * j)? == f && (j * Matrix::new(n, [[0, 1], [-1, -1]]))? == f)
    })?;
    for_all(ledger, "F_f^2k has trace −1", |k| {
        Ok(power(k, 2)?.trace() == d(k)? - 1)
    })?;
    for_all(ledger, "F_f^3k is scalar for even k", |k| {
        Ok(k % 2 == 1 || power(k, 3)?.is_scalar())
    })?;
    for_all(ledger, "F_f has order 6k", |k| {
        Ok(fibonacci(k)?.order()? == 6 * k as u128)
    })?;
    for_all(
        ledger,
        "F_f^2k is conjugate to F_a if 4 divides k, else to F_z",
        |k| {
            let canonical = power(k, 2)?;
            let n = canonical.modulus();
            let standard = if k % 4 == 0 {
                Matrix::type_a(n)?
            } else {
                Matrix::zauner(n)
            };
            let witness = canonical.conjugator(standard, Group::Extended)?;
            Ok(witness.is_some_and(|g| canonical.conjugated_by(g) == Ok(standard)))
        },
    )
}

pub(crate) fn conjugacies(ledger: &mut Ledger) -> Result {
    ledger.section("The symmetries of the earlier solutions, modulo d′");
    let product = (matrix(4, FACTORS_4A[0])? * matrix(4, FACTORS_4A[1])?)?;
    ledger.check(
        "4a: F = F_c·F_z",
        matrix(4, CONJUGACIES[0].generator)?.entries(),
        product.entries(),
    );
    for claim in &CONJUGACIES {
        printed_steps(ledger, claim)?;
    }
    changes_of_basis(ledger)
}

/// The orders and the matrices that lead to G·Fⁿ·G⁻¹ = F_f.
fn printed_steps(ledger: &mut Ledger, claim: &Conjugacy) -> Result {
    let label = claim.label;
    let n = claim.exponent;
    let f = matrix(claim.dimension, claim.generator)?;
    let g = matrix(claim.dimension, claim.witness)?;
    ledger.check(
        &format!("{label}: order of the operator of F"),
        claim.order,
        Clifford::new(claim.dimension, f)?.order(),
    );
    let covers = if claim.dimension.is_multiple_of(2) {
        2
    } else {
        1
    };
    let covered = u128::from(claim.order) * covers;
    ledger.check(
        &format!("{label}: order of F, which is twice that for even d"),
        covered,
        f.order()?,
    );
    let steps = [
        (format!("F^{n}"), claim.power, f.pow(n)),
        ("G⁻¹".to_owned(), claim.inverse, g.inverse()?),
        (
            format!("G·F^{n}·G⁻¹"),
            FIBONACCI,
            f.pow(n).conjugated_by(g)?,
        ),
    ];
    for (name, printed, ours) in steps {
        ledger.check(
            &format!("{label}: {name}"),
            matrix(claim.dimension, printed)?.entries(),
            ours.entries(),
        );
    }
    Ok(())
}

/// The matrices H that move the earlier exact solutions.
fn changes_of_basis(ledger: &mut Ledger) -> Result {
    for (d, symmetry, h) in EXACT_CHANGES {
        let h = matrix(d, h)?;
        let image = matrix(d, symmetry)?.conjugated_by(h)?.entries();
        let sign = h.modulus().signed(h.determinant());
        match d {
            48 => ledger.extra("d = 48: H·F·H⁻¹, which is not F_f", "not stated", image),
            _ => ledger.check(
                &format!("d = {d}: H·F′·H⁻¹"),
                matrix(d, FIBONACCI)?.entries(),
                image,
            ),
        }
        match d {
            19 => ledger.slip(
                "d = 19: det H (its operator is antiunitary, not unitary)",
                1,
                -1,
                sign,
            ),
            _ => ledger.check(&format!("d = {d}: det H"), 1, sign),
        }
    }
    Ok(())
}
