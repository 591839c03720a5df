//! All Clifford operators that take one line of a vector to a fixed line of another.
//!
//! In the two eigenbases such an operator is monomial: b_j = e^{iθ} τ^{qj²} ω^{lj} x_{mj+s}, with x
//! conjugated or not. The moduli give m and s, the products of neighbours give q, and one more DFT
//! gives l. Each test is a consequence of the distance being below the radius, so no operator
//! within the radius is lost.

use num_complex::Complex64;
use weyl_heisenberg::Clifford;
use zd_matrix::Modulus;

use super::Result;
use super::checked::Checked;
use super::lines::{Line, Lines, peak};

/// The vector to be reached, in the eigenbasis of one line.
pub(super) struct Target<'a> {
    lines: &'a Lines,
    radius: f64,
    /// From the eigenbasis back to the vector's own basis.
    back: Clifford,
    entries: Vec<Complex64>,
    /// Indices and moduli, the largest first, since those are the rarest.
    ranked: Vec<(usize, f64)>,
    /// The units modulo d.
    units: Vec<usize>,
}

impl<'a> Target<'a> {
    pub(super) fn new(lines: &'a Lines, target: &Checked, radius: f64) -> Result<Self> {
        let change = lines.diagonaliser(lines.generic())?;
        let d = lines.dimension();
        let entries = lines.apply(&change, target.psi.view())?.to_vec();
        let mut ranked: Vec<_> = moduli(&entries).into_iter().enumerate().collect();
        ranked.sort_by(|x, y| y.1.total_cmp(&x.1));
        let modulus = Modulus::new(d as u64)?;
        let units = (0..d).filter(|&m| modulus.is_unit(m as u64)).collect();
        Ok(Self {
            lines,
            radius,
            back: change.inverse(),
            entries,
            ranked,
            units,
        })
    }

    /// Whether a line with this peak could match.
    pub(super) fn admits(&self, peak: f64) -> bool {
        (peak - self.ranked[0].1).abs() <= self.radius
    }

    /// The operators that take a vector, whose entries on `line` are `source`, to within the radius
    /// of the target.
    pub(super) fn operators(&self, line: Line, source: &[Complex64]) -> Result<Vec<Clifford>> {
        let d = source.len();
        let mut found = Vec::new();
        for (m, s) in self.permutations(&moduli(source)) {
            let change = self.lines.diagonaliser(line)?.displaced(-(s as i64), 0);
            let inverse = change
                .matrix()
                .modulus()
                .inverse(m as u64)
                .expect("a unit modulo d is one modulo d′");
            let permuted = Clifford::from_entries(d, [[inverse as i64, 0], [0, m as i64]])?
                .compose(&change)?;
            let entries: Vec<_> = (0..d).map(|j| source[affine(m, j, s, d)]).collect();
            let conjugates = entries.iter().map(Complex64::conj).collect();
            for (entries, operator) in [
                (entries, permuted),
                (conjugates, Clifford::conjugation(d)?.compose(&permuted)?),
            ] {
                for (q, l) in self.chirps(&entries)? {
                    let chirp =
                        Clifford::from_entries(d, [[1, 0], [q as i64, 1]])?.displaced(0, l as i64);
                    found.push(self.back.compose(&chirp.compose(&operator)?)?);
                }
            }
        }
        Ok(found)
    }

    /// The pairs (m, s) under which the moduli agree.
    fn permutations(&self, moduli: &[f64]) -> Vec<(usize, usize)> {
        // The target's largest entry must come from an entry of the same modulus, so m fixes s.
        let d = moduli.len();
        let (anchor, _) = self.ranked[0];
        let mut found = Vec::new();
        for image in (0..d).filter(|&image| self.admits(moduli[image])) {
            for &m in &self.units {
                let s = affine(m, d - anchor, image, d);
                if self.moduli_agree(moduli, m, s) {
                    found.push((m, s));
                }
            }
        }
        found
    }

    /// Whether the moduli at mj + s are within the radius of the target's at j.
    fn moduli_agree(&self, moduli: &[f64], m: usize, s: usize) -> bool {
        let mut sum = 0.0;
        self.ranked.iter().all(|&(j, modulus)| {
            sum += (moduli[affine(m, j, s, moduli.len())] - modulus).powi(2);
            sum <= self.radius * self.radius
        })
    }

    /// The pairs (q, l) with τ^{qj²} ω^{lj} y_j within the radius of the target.
    fn chirps(&self, y: &[Complex64]) -> Result<Vec<(usize, usize)>> {
        // Products of neighbours differ by a constant times ω^{qj}, up to the radius times the two
        // peaks.
        let slack = self.radius * (self.ranked[0].1 + peak(y));
        let mut found = Vec::new();
        for q in self.frequencies(&neighbours(&self.entries), &neighbours(y), slack)? {
            let chirped: Vec<_> = y
                .iter()
                .zip(self.lines.chirp(q as u64))
                .map(|(y, phase)| y * phase)
                .collect();
            for l in self.frequencies(&self.entries, &chirped, self.radius)? {
                found.push((q, l));
            }
        }
        Ok(found)
    }

    /// The k for which ‖a_j − e^{iθ} ω^{kj} b_j‖ ≤ `radius` for some θ.
    fn frequencies(&self, a: &[Complex64], b: &[Complex64], radius: f64) -> Result<Vec<usize>> {
        // At the best θ the squared distance is ‖a‖² + ‖b‖² − 2|Σ ω^{−kj} a_j conj(b_j)|.
        let squares: f64 = a.iter().chain(b).map(Complex64::norm_sqr).sum();
        let least = (squares - radius * radius).max(0.0) / 2.0;
        let mut products: Vec<_> = a.iter().zip(b).map(|(a, b)| a * b.conj()).collect();
        self.lines.dft.forward(&mut products, &mut Vec::new())?;
        Ok((0..a.len())
            .filter(|&k| products[k].norm_sqr() >= least * least)
            .collect())
    }
}

/// mj + s modulo d.
fn affine(m: usize, j: usize, s: usize, d: usize) -> usize {
    ((m as u64 * j as u64 + s as u64) % d as u64) as usize
}

fn moduli(entries: &[Complex64]) -> Vec<f64> {
    entries
        .iter()
        .map(|entry| entry.norm_sqr().sqrt())
        .collect()
}

/// x_{j+1} conj(x_j).
fn neighbours(x: &[Complex64]) -> Vec<Complex64> {
    x.iter()
        .cycle()
        .skip(1)
        .zip(x)
        .map(|(next, entry)| next * entry.conj())
        .collect()
}
