//! The closed forms of M. Grassl and A. J. Scott, *Fibonacci-Lucas SIC-POVMs*, for d = 4 and d = 8.
//!
//! Both are in the F_f frame, and are returned as unit vectors.

use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Fiducial;

use crate::Result;
use crate::evaluate::{unit_vector, working_precision};

/// The solution 4a, with an error below 10^−`digits`.
pub fn fiducial_4(digits: usize) -> Result<Fiducial> {
    let (n, root2, root5) = constants(working_precision(4, digits)?);
    let radical = root(&root5 + 1);
    let (a, b) = (&root2 * (&root5 + 1) * &radical, (&root2 - 1) * 4);
    let c = (&root5 + 1) * (n(2) - &root2) * &radical;
    Ok(unit_vector(
        &[
            (&b * 2, n(0)),
            (&b + &a, -(&c + 4)),
            (n(0), n(8)),
            (b - a, c - 4),
        ]
        .map(complex),
        digits,
    ))
}

/// The solution 8b, with an error below 10^−`digits`.
pub fn fiducial_8(digits: usize) -> Result<Fiducial> {
    let (n, root2, root5) = constants(working_precision(8, digits)?);
    let (s1, s2, gap) = (root(&root2 + 2), root(&root5 - 1), n(3) - root5);
    // The odd entries are 2√2·gap ± a ± b + (± c ± e ± f)i.
    let (a, b) = (&s1 * &s2 * 2, &root2 * &gap * &s1);
    let (c, e, f) = (&a * (&root2 - 1), (&root2 - 2) * &gap * &s1, &s2 * 4);
    let odd = |outer: i64, middle: i64, last: i64| {
        (
            &root2 * &gap * 2 + &a * outer - &b * middle,
            &c * outer + &e * middle + &f * last,
        )
    };
    let (first, second) = (&gap * 4, &root2 * &f);
    let entries = [
        (first.clone(), n(0)),
        odd(1, 1, -1),
        (n(0), -&second),
        odd(1, -1, 1),
        (-first, n(0)),
        odd(-1, -1, -1),
        (n(0), second),
        odd(-1, 1, 1),
    ];
    Ok(unit_vector(&entries.map(complex), digits))
}

/// The integers, √2 and √5.
fn constants(precision: Precision) -> (impl Fn(i64) -> Real, Real, Real) {
    let n = move |n| Real::from_i64(n, precision);
    (n, root(n(2)), root(n(5)))
}

fn root(x: Real) -> Real {
    x.sqrt().expect("the radicands are positive")
}

fn complex((re, im): (Real, Real)) -> Complex {
    Complex::new(re, im)
}

#[cfg(test)]
mod tests {
    use weyl_heisenberg::Clifford;

    use super::*;
    use crate::fixtures::{distance, sic_error};

    #[test]
    fn both_are_sics_that_the_fibonacci_operator_fixes() {
        for fiducial in [fiducial_4(20).unwrap(), fiducial_8(20).unwrap()] {
            let image = Clifford::fibonacci(fiducial.dimension())
                .unwrap()
                .apply(fiducial.to_unit().view())
                .unwrap();
            assert!(sic_error(&fiducial) < 1e-13 && distance(image, &fiducial) < 1e-13);
        }
    }
}
