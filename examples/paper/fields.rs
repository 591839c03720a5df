//! The number fields: their degrees, and the printed automorphisms for d = 124, checked exactly
//! over Z[φ].

use sic_povm::fib_lucas::arith::Factorisation;
use sic_povm::fib_lucas::{Golden, ray_class_degree};

use super::ledger::{Ledger, Result};

pub(crate) fn degrees(ledger: &mut Ledger) -> Result {
    ledger.section("Ray class fields");
    ledger.check(
        "d = 4: degree (the printed field has four square roots)",
        16,
        ray_class_degree(1)?,
    );
    ledger.check(
        "d = 8: degree (the printed field has five square roots)",
        32,
        ray_class_degree(2)?,
    );
    ledger.check("d = 124: degree", 2880, ray_class_degree(5)?);
    ledger.check("d = 323: degree", 10_368, ray_class_degree(6)?);
    ledger.check("d = 844: degree", 100_800, ray_class_degree(7)?);
    let cyclotomic = u128::from(Factorisation::of(1688)?.totient());
    ledger.check(
        "d = 844: degree over the 1688-th cyclotomic field",
        120,
        ray_class_degree(7)? / cyclotomic,
    );
    Ok(())
}

/// x + y√5.
fn surd(x: i64, y: i64) -> Golden {
    Golden::from(x) + Golden::sqrt5() * Golden::from(y)
}

/// Whether s ↦ g(s)/divisor takes a root of the monic f to a root. Polynomials start at their
/// constant terms.
fn permutes_roots(f: &[i64], g: &[Golden], divisor: i64) -> bool {
    let degree = f.len() - 1;
    // Horner's rule for divisor^degree · f(g/divisor), modulo f.
    let mut value = vec![Golden::from(0); degree];
    for (&coefficient, i) in f.iter().rev().zip(0..) {
        let mut product = vec![Golden::from(0); degree];
        for factor in g.iter().rev() {
            let top = product.pop().unwrap_or_default();
            product.insert(0, Golden::from(0));
            for ((entry, term), &low) in product.iter_mut().zip(&value).zip(f) {
                *entry = &*entry + factor * term - &top * Golden::from(low);
            }
        }
        product[0] = &product[0] + Golden::from(coefficient * divisor.pow(i));
        value = product;
    }
    value.iter().all(|entry| *entry == Golden::from(0))
}

/// A lower bound on the number of real roots: the changes of sign at multiples of 1/8.
fn sign_changes(f: &[i64]) -> usize {
    (-100..100)
        .filter(|&x| is_positive_at_eighths(f, x) != is_positive_at_eighths(f, x + 1))
        .count()
}

/// Whether f(x/8) > 0, by Horner's rule for 8^degree times that.
fn is_positive_at_eighths(f: &[i64], x: i64) -> bool {
    let mut value = 0;
    for (coefficient, power) in f.iter().rev().zip(0..) {
        value = value * x + coefficient * 8i64.pow(power);
    }
    value > 0
}

/// A polynomial with whole coefficients, as one over Z\[φ\].
fn whole(coefficients: &[i64]) -> Vec<Golden> {
    coefficients.iter().map(|&c| Golden::from(c)).collect()
}

pub(crate) fn automorphisms(ledger: &mut Ledger) -> Result {
    ledger.section("The automorphisms for d = 124");
    // g_1 takes √5 to −√5, so if it takes √x to c·√x then c²·x is the conjugate of x. Here
    // 2c = (√5 + sign)·√−1.
    let x = Golden::phi().pow(-1)?;
    let signs = [-1, 1]
        .into_iter()
        .filter(|&sign| -surd(sign, 1) * surd(sign, 1) * &x == x.conjugate() * Golden::from(4))
        .collect();
    ledger.slip(
        "g_1: the sign in the factor (√5 ± 1)√−1/2",
        vec![-1],
        vec![1],
        signs,
    );
    // Here c = (√5 − 6)/√31.
    let x = surd(6, 1);
    let holds = surd(-6, 1) * surd(-6, 1) * &x == x.conjugate() * Golden::from(31);
    ledger.check("g_1 respects the square of √(6 + √5)", true, holds);

    // Each polynomial f_i, and the numerator and the denominator of the map of its roots.
    let maps: [(&[i64], _, _); 3] = [
        (&[-8, -10, 1, 1], whole(&[-8, -1, 1]), 2),
        (&[-5, 1, 21, -12, -1, 1], whole(&[0, 31, -22, -1, 2]), 5),
        (
            &[85, -41, 1, 1],
            vec![surd(-5, -105), surd(-5, 17), surd(0, 4)],
            10,
        ),
    ];
    for ((f, g, divisor), i) in maps.into_iter().zip(1..) {
        ledger.check(
            &format!("real roots of f_{i}"),
            f.len() - 1,
            sign_changes(f),
        );
        ledger.check(
            &format!("g_{} takes s_{i} to a root of f_{i}", i + 6),
            true,
            permutes_roots(f, &g, divisor),
        );
    }
    Ok(())
}
