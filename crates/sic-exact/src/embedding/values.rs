//! The complex values of many elements σ^g(Y/δ), from the roots of each axis.
//!
//! Y/δ is a sum of coefficients times one factor r^m/P′(r) for each axis, where r is the root at
//! position g_a. The sum is taken one axis at a time, starting with the last. Elements that share
//! their numerator and the end of their shift share those partial sums, which are the long ones.

use std::collections::BTreeMap;

use fib_lucas::Golden;
use num_complex::Complex;
use weyl_heisenberg::{Monitor, parallel};

use crate::Result;
use crate::draft::Element;
use crate::real::{Ball, Scale};

/// For each root r of one axis in the order of their cycle, r^m / P′(r) for m = 0, 1, …, n − 1.
pub(super) type Monomials = Vec<Vec<Ball>>;

/// An element, with its position among those asked for.
#[derive(Clone, Copy)]
struct Wanted<'a> {
    position: usize,
    element: &'a Element,
}

/// The value of the element at this position.
struct Found {
    position: usize,
    value: Complex<Ball>,
}

/// The value of each element.
pub(super) fn evaluate(
    numerators: &[Vec<Golden>],
    elements: &[Element],
    axes: &[Monomials],
    scale: &Scale,
    monitor: &Monitor,
) -> Result<Vec<Complex<Ball>>> {
    let wanted: Vec<Wanted<'_>> = elements
        .iter()
        .enumerate()
        .map(|(position, element)| Wanted { position, element })
        .collect();
    let by_numerator = Vec::from_iter(grouped(&wanted, &|element| element.seed));
    let parts = parallel::map(by_numerator.len(), 1, |i| -> Result<Vec<Found>> {
        monitor.check()?;
        let (numerator, wanted) = &by_numerator[i];
        let coefficients: Vec<Ball> = numerators[*numerator]
            .iter()
            .map(|coefficient| scale.golden(coefficient))
            .collect();
        sum_over_axes(&coefficients, wanted, axes, scale, monitor)
    });

    let mut all = Vec::with_capacity(elements.len());
    for part in parts {
        all.extend(part?);
    }
    all.sort_unstable_by_key(|found| found.position);
    Ok(all.into_iter().map(|found| found.value).collect())
}

fn grouped<'a>(
    wanted: &[Wanted<'a>],
    key: &dyn Fn(&Element) -> usize,
) -> BTreeMap<usize, Vec<Wanted<'a>>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for &item in wanted {
        groups.entry(key(item.element)).or_default().push(item);
    }
    groups
}

/// Sums over the last of these axes at each root that is wanted, and then over the others.
fn sum_over_axes(
    coefficients: &[Ball],
    wanted: &[Wanted<'_>],
    axes: &[Monomials],
    scale: &Scale,
    monitor: &Monitor,
) -> Result<Vec<Found>> {
    monitor.check()?;
    let a = axes.len() - 1;
    let mut found = Vec::new();
    for (root, wanted) in grouped(wanted, &|element| element.shift[a]) {
        let monomials = &axes[a][root];
        if a == 0 {
            let value = sum_over_imaginary_axis(coefficients, monomials, scale);
            found.extend(wanted.iter().map(|item| Found {
                position: item.position,
                value: value.clone(),
            }));
        } else {
            let sums: Vec<Ball> = coefficients
                .chunks(monomials.len())
                .map(|line| scale.dot(line.iter().zip(monomials)))
                .collect();
            found.extend(sum_over_axes(&sums, &wanted, &axes[..a], scale, monitor)?);
        }
    }
    Ok(found)
}

/// The sum over axis 0, whose root is x = ir. There x^m / P′(x) = i^(m − n + 1) r^m / P\*′(r).
fn sum_over_imaginary_axis(
    coefficients: &[Ball],
    monomials: &[Ball],
    scale: &Scale,
) -> Complex<Ball> {
    let n = monomials.len();
    // The sums of the terms with each of the four powers of i.
    let [one, i, minus_one, minus_i] = [0, 1, 2, 3].map(|power_of_i| {
        let first = (power_of_i + n - 1) % 4;
        scale.dot(coefficients.iter().zip(monomials).skip(first).step_by(4))
    });
    Complex::new(one.sub(&minus_one), i.sub(&minus_i))
}
