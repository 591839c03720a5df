//! Every Clifford operator as at most two DFTs between monomial matrices.
//!
//! A monomial matrix has one entry in each row, so it permutes a vector and multiplies it by
//! phases. A *chirp* is one whose phases are quadratic in the index. Appleby's formula for U_F (J.
//! Math. Phys. 46, 052107, 2005) is a DFT between two chirps, provided that the top right entry β
//! of F is a unit. If β = 0 no DFT is needed, and any other F is a product of two matrices whose β
//! is a unit.

use super::Clifford;
use crate::dimension::Dimension;

/// The matrix that sends x to y_r = τ^{q r² + l r + c} x_{m r + s}, with m a unit. All five numbers
/// are below d′.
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
        let linear = m.add(slope, slope);
        let constant = m.neg(m.mul(a, slope));
        Self {
            linear,
            constant,
            start: m.neg(m.mul(self.stride, a)),
            ..self
        }
    }

    /// For each r in turn, the index of x that it reads and the exponent of τ.
    pub(super) fn terms(self) -> impl Iterator<Item = (usize, u64)> {
        let m = self.dimension.modulus();
        let d = self.dimension.get();
        let mut index = self.start as usize % d;
        let stride = self.stride as usize % d;
        // The exponent is quadratic in r, so its second difference is constant.
        let mut exponent = self.constant;
        let mut step = m.add(self.quadratic, self.linear);
        let curvature = m.add(self.quadratic, self.quadratic);
        (0..d).map(move |_| {
            let term = (index, exponent);
            index = if index + stride >= d {
                index + stride - d
            } else {
                index + stride
            };
            exponent = m.add(exponent, step);
            step = m.add(step, curvature);
            term
        })
    }
}

/// One to three monomial matrices in the order in which they act. With a unitary forward DFT
/// between each two they make D_p U_F, or D_p U_{FJ} if the operator is antiunitary.
pub(super) fn circuit(operator: &Clifford) -> Vec<Monomial> {
    let dimension = operator.dimension;
    let m = dimension.modulus();
    let [[alpha, mut beta], [gamma, mut delta]] = operator.matrix.entries();
    if operator.antiunitary {
        beta = m.neg(beta);
        delta = m.neg(delta);
    }
    let mut steps = if beta == 0 {
        // U_F|s⟩ = τ^{αγs²}|αs⟩, and δ = 1/α.
        vec![Monomial::chirp(dimension, m.mul(gamma, delta), delta)]
    } else if let Some(steps) = around_one_dft(dimension, alpha, beta, delta) {
        steps
    } else {
        around_two_dfts(dimension, [[alpha, beta], [gamma, delta]])
    };
    let last = steps.len() - 1;
    steps[last] = steps[last].displaced(operator.displacement);
    steps
}

/// If β is a unit, ⟨r|U_F|s⟩ = τ^{(αs² − 2rs + δr²)/β}/√d: a chirp, the DFT read at r/β, and a
/// chirp.
fn around_one_dft(
    dimension: Dimension,
    alpha: u64,
    beta: u64,
    delta: u64,
) -> Option<Vec<Monomial>> {
    let m = dimension.modulus();
    let inverse = m.inverse(beta)?;
    Some(vec![
        Monomial::chirp(dimension, m.mul(alpha, inverse), dimension.exponent(1)),
        Monomial::chirp(dimension, m.mul(delta, inverse), inverse),
    ])
}

/// F = [[0, −1], [1, x]] · [[γ + xα, δ + xβ], [−α, −β]]. No prime divides all of β, δ and d′, so
/// some small x makes δ + xβ a unit. The left factor has no chirp before its DFT.
fn around_two_dfts(dimension: Dimension, rows: [[u64; 2]; 2]) -> Vec<Monomial> {
    let [[alpha, beta], [gamma, delta]] = rows;
    let m = dimension.modulus();
    let x = (0..m.get())
        .find(|&x| m.is_unit(m.add(delta, m.mul(x, beta))))
        .expect("the determinant is a unit");
    let top_left = m.add(gamma, m.mul(x, alpha));
    let top_right = m.add(delta, m.mul(x, beta));
    let mut steps =
        around_one_dft(dimension, top_left, top_right, m.neg(beta)).expect("δ + xβ is a unit");
    steps.push(Monomial::chirp(dimension, m.neg(x), dimension.exponent(-1)));
    steps
}
