//! Vectors and slow oracles for the unit tests.

use ndarray::Array1;
use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::{Clifford, Displacement, Fiducial, Monitor, random_state};

use crate::cover::Cover;
use crate::{Report, Verifier};

pub(crate) fn check(verifier: Verifier, fiducial: &Fiducial) -> Report {
    verifier.verify(fiducial, &Monitor::new()).unwrap()
}

pub(crate) fn from_reals(entries: &[f64]) -> Fiducial {
    Fiducial::new(entries.iter().map(|&x| x.into()).collect()).unwrap()
}

/// The entries as numbers with 30 digits more than are written.
pub(crate) fn entries(fiducial: &Fiducial) -> Vec<Complex> {
    let precision = Precision::digits(fiducial.written_digits() + 30).unwrap();
    let exact = (0..).map_while(|j| fiducial.decimal(j));
    exact
        .map(|z| {
            Complex::new(
                Real::from_decimal(&z.re, precision),
                Real::from_decimal(&z.im, precision),
            )
        })
        .collect()
}

pub(crate) fn written(entries: &[Complex], places: usize) -> Fiducial {
    let text = |x: &Real| x.to_decimal_places(places).unwrap();
    Fiducial::from_decimals(
        entries
            .iter()
            .map(|z| num_complex::Complex::new(text(&z.re), text(&z.im)))
            .collect(),
    )
    .unwrap()
}

/// Appleby's fiducial in dimension 19, whose phases follow the Legendre symbol.
pub(crate) fn legendre_19(places: usize) -> Fiducial {
    let precision = Precision::digits(places + 10).unwrap();
    let five = Real::from_i64(5, precision).sqrt().unwrap();
    let root = |a: i64, b: i64, c: i64| ((&five * b + a) / c).sqrt().unwrap();
    let modulus = root(10, -1, 190);
    let cos = root(-1, 1, 8);
    let sin = root(9, -1, 8);
    let residue = Complex::new(&modulus * cos, modulus * sin);
    let entry = |j: usize| match j {
        0 => root(5, 9, 95).into(),
        _ if (1..19).any(|x| x * x % 19 == j) => residue.clone(),
        _ => residue.conj(),
    };
    written(&(0..19).map(entry).collect::<Vec<_>>(), places)
}

/// The image of that fiducial which the Fibonacci symmetry fixes: the columns are eigenvectors of
/// F_f.
pub(crate) fn fibonacci_19(places: usize) -> Fiducial {
    let change = Clifford::from_entries(19, [[1, -2], [15, -10]]).unwrap();
    written(
        &entries(&change.transform(&legendre_19(places + 10)).unwrap()),
        places,
    )
}

/// log₁₀ of the error in the rows, from the defining sums in floating point of ample precision.
pub(crate) fn dense_log_error(fiducial: &Fiducial, rows: impl Iterator<Item = usize>) -> f64 {
    let psi = entries(fiducial);
    let d = fiducial.dimension();
    let roots = Complex::roots_of_unity(d, psi[0].precision());
    let scale = squared_overlap(&products(&psi, 0), &roots, 0)
        .recip()
        .unwrap()
        * (d as i64 + 1);
    let mut worst = f64::MIN;
    for a in rows {
        let row = products(&psi, a);
        for b in usize::from(a == 0)..d {
            worst = worst.max((squared_overlap(&row, &roots, b) * &scale - 1).log2_abs());
        }
    }
    worst * std::f64::consts::LOG10_2
}

/// conj(ψ_{j+a}) ψ_j for each j.
fn products(psi: &[Complex], a: usize) -> Vec<Complex> {
    let d = psi.len();
    (0..d).map(|j| psi[(j + a) % d].conj() * &psi[j]).collect()
}

/// |χ_(a,b)|², from the [`products`] of row a.
fn squared_overlap(products: &[Complex], roots: &[Complex], b: usize) -> Real {
    let d = products.len();
    Complex::dot((0..d).map(|j| (&products[j], &roots[j * b % d]))).norm_sqr()
}

pub(crate) fn random_vector(d: usize, seed: u64) -> Array1<Complex64> {
    random_state(d, &mut ChaCha8Rng::seed_from_u64(seed)).unwrap()
}

/// A random unit vector fixed by an operator whose power `order` is the identity, phase included.
pub(crate) fn fixed_vector(symmetry: &Clifford, seed: u64) -> Array1<Complex64> {
    let plan = symmetry.plan().unwrap();
    let mut image = random_vector(symmetry.dimension(), seed);
    let mut sum = image.clone();
    for _ in 1..symmetry.order() {
        image = plan.apply(image.view()).unwrap();
        sum += &image;
    }
    Fiducial::new(sum).unwrap().to_unit()
}

/// The error of row a from the defining sums, in O(d²).
pub(crate) fn dense_row_error(psi: &[Complex64], a: usize) -> f64 {
    let d = psi.len();
    let roots: Vec<_> = (0..d)
        .map(|k| Complex64::cis(std::f64::consts::TAU * k as f64 / d as f64))
        .collect();
    let products: Vec<_> = (0..d).map(|j| psi[(j + a) % d].conj() * psi[j]).collect();
    let mut worst = 0.0_f64;
    for b in usize::from(a == 0)..d {
        let overlap: Complex64 = (0..d).map(|j| products[j] * roots[j * b % d]).sum();
        worst = worst.max(((d + 1) as f64 * overlap.norm_sqr() - 1.0).abs());
    }
    worst
}

/// The vector plus `size` times `direction`, with as many digits.
pub(crate) fn moved(fiducial: &Fiducial, direction: &Array1<Complex64>, size: f64) -> Fiducial {
    let mut sum = Vec::new();
    for (z, step) in entries(fiducial).iter().zip(direction) {
        sum.push(z + Complex::from_f64(step * size, z.precision()).unwrap());
    }
    written(&sum, fiducial.written_digits())
}

fn dot(x: &Array1<Complex64>, y: &Array1<Complex64>) -> Complex64 {
    x.mapv(|z| z.conj()).dot(y)
}

/// A vector with 39 digits that has more than 50 on the rows of the Fibonacci symmetry's cover.
pub(crate) fn impostor_19() -> Fiducial {
    let Cover { change, rows } = Cover::new(&Clifford::fibonacci(19).unwrap())
        .unwrap()
        .unwrap();
    let diagonal = change.transform(&fibonacci_19(70)).unwrap();
    let psi = diagonal.to_unit();
    // A direction along which no overlap in those rows changes, to first order: their gradients are
    // taken out of it.
    let mut basis: Vec<Array1<Complex64>> = Vec::new();
    let points = rows
        .indices
        .iter()
        .flat_map(|&a| (0..19).map(move |b| (a as i64, b)));
    let gradients = points.chain([(0, 0)]).map(|(a, b)| {
        let [forth, back] = [1, -1].map(|s| {
            Displacement::new(19, s * a, s * b)
                .unwrap()
                .apply(psi.view())
                .unwrap()
        });
        &forth * dot(&forth, &psi) + &back * dot(&back, &psi)
    });
    for vector in gradients.chain([random_vector(19, 1)]) {
        let rest = basis
            .iter()
            .chain(&basis)
            .fold(vector, |rest, unit| &rest - unit * dot(unit, &rest).re);
        let length = dot(&rest, &rest).re.sqrt();
        basis.extend((length > 1e-8).then(|| rest / length));
    }
    let impostor = moved(&diagonal, basis.last().unwrap(), 1e-40);
    assert!(dense_log_error(&impostor, rows.indices.iter().copied()) < -50.0);

    change.inverse().transform(&impostor).unwrap()
}
