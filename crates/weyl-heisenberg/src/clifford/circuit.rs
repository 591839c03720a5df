//! Every Clifford operator as at most two DFTs between monomial matrices.

use super::Clifford;
use crate::dimension::Dimension;

/// The matrix that sends x to y_r = τ^{q r² + l r + c} x_{m r + s}, with m a unit. All five numbers are below d′.
#[derive(Clone, Copy, Debug)]
pub(super) struct Monomial {
    dimension: Dimension,
    quadratic: u64,
    linear: u64,
    constant: u64,
    stride: u64,
    start: u64,
}

impl Monomial {
    fn chirp(dimension: Dimension, quadratic: u64, stride: u64) -> Self {
        Self {
            dimension,
            quadratic,
            linear: 0,
            constant: 0,
            stride,
            start: 0,
        }
    }

    /// D_(a,b) after a chirp: (D y)_r = τ^{2br − ab} y_{r−a}.
    fn displaced(self, [a, b]: [u64; 2]) -> Self {
        let m = self.dimension.modulus();
        let slope = m.sub(b, m.mul(self.quadratic, a));
        let (linear, constant) = (m.add(slope, slope), m.neg(m.mul(a, slope)));
        Self {
            linear,
            constant,
            start: m.neg(m.mul(self.stride, a)),
            ..self
        }
    }

    /// For each r in turn, the index of x that it reads and the exponent of τ.
    pub(super) fn terms(self) -> impl Iterator<Item = (usize, u64)> {
        let (m, d) = (self.dimension.modulus(), self.dimension.get());
        let (mut index, stride) = (self.start as usize % d, self.stride as usize % d);
        let (mut exponent, mut step) = (self.constant, m.add(self.quadratic, self.linear));
        let curvature = m.add(self.quadratic, self.quadratic);
        (0..d).map(move |_| {
            let term = (index, exponent);
            index = if index + stride >= d {
                index + stride - d
            } else {
                index + stride
            };
            (exponent, step) = (m.add(exponent, step), m.add(step, curvature));
            term
        })
    }
}

/// One to three monomial matrices in the order in which they act. With a unitary forward DFT between each two they
/// make D_p U_F, or D_p U_{FJ} if the operator is antiunitary.
pub(super) fn circuit(operator: &Clifford) -> Vec<Monomial> {
    let (dimension, m) = (operator.dimension, operator.dimension.modulus());
    let [[alpha, beta], [gamma, delta]] = operator.matrix.entries();
    let [beta, delta] = [beta, delta].map(|entry| {
        if operator.antiunitary {
            m.neg(entry)
        } else {
            entry
        }
    });
    let one = dimension.exponent(1);
    let chirp = |quadratic, stride| Monomial::chirp(dimension, quadratic, stride);
    // Appleby's ⟨r|U_F|s⟩ = τ^{(αs² − 2rs + δr²)/β}/√d is a chirp, the DFT read at r/β, and a chirp.
    let around_dft = |alpha, beta, delta| {
        let inverse = m.inverse(beta)?;
        Some(vec![
            chirp(m.mul(alpha, inverse), one),
            chirp(m.mul(delta, inverse), inverse),
        ])
    };
    let mut steps = if beta == 0 {
        // U_F|s⟩ = τ^{αγs²}|αs⟩, and δ = 1/α.
        vec![chirp(m.mul(gamma, delta), delta)]
    } else if let Some(steps) = around_dft(alpha, beta, delta) {
        steps
    } else {
        // F = [[0, −1], [1, x]] · [[γ + xα, δ + xβ], [−α, −β]]. No prime divides β, δ and d′, so some small x makes
        // δ + xβ a unit. The left factor has no chirp before its DFT.
        let is_unit = |x: &u64| m.is_unit(m.add(delta, m.mul(*x, beta)));
        let x = (0..m.get())
            .find(is_unit)
            .expect("the determinant is a unit");
        let right = around_dft(
            m.add(gamma, m.mul(x, alpha)),
            m.add(delta, m.mul(x, beta)),
            m.neg(beta),
        );
        let mut steps = right.expect("δ + xβ is a unit");
        steps.push(chirp(m.neg(x), m.neg(one)));
        steps
    };
    let last = steps.len() - 1;
    steps[last] = steps[last].displaced(operator.displacement);
    steps
}
