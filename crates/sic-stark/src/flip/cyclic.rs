//! The flip of a normal element of a cyclic extension, from its triple correlations.
//!
//! T(g, h) = Σ_x w(x) w(x + g) w(x + h) is a trace, so it can be flipped. Its transform is the
//! bispectrum W(k) W(j) W(−k − j) of the flipped spectrum W, and that determines W up to a shift of
//! the conjugates. Only the rows j = 0 and j = 1 of the bispectrum are needed.

use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use super::filter::{Filter, is_real};
use super::fourier::spectrum;
use super::trace::{Precisions, TraceFlip};
use crate::Result;
use crate::groups::cyclic_product;
use crate::work::Stage;

/// The spectrum of the flipped conjugates of w, whose own spectrum must have no zero.
pub(super) fn flipped_spectrum(
    w: &[Complex],
    precisions: Precisions,
    monitor: &Monitor,
) -> Result<Vec<Complex>> {
    let n = w.len();
    let largest = w.iter().map(Complex::log2_abs).fold(0.0, f64::max);
    // A correlation is a sum of n products of three conjugates.
    let traces = TraceFlip::new(precisions, 3.0 * largest + (n as f64).log2())?;
    let correlations = Correlations::new(w, &traces, precisions.ghost, monitor)?;

    // powers[k] = W(0) W(k) W(−k) and steps[k] = W(1) W(k) W(−k − 1), and W(0) is the total of the
    // conjugates. So each W(k + 1)/W(k) is known but for a factor W(1), and the loop gives
    // W(k)/W(1)ᵏ.
    let powers = correlations.bispectrum_row(0, precisions.flipped, monitor)?;
    let steps = correlations.bispectrum_row(1, precisions.flipped, monitor)?;
    let ghost_total: Real = w.iter().map(|z| &z.re).sum();
    let total = Complex::from(traces.flip(&ghost_total)?);
    let mut spectrum = vec![total.clone()];
    for k in 0..n {
        monitor.check()?;
        spectrum.push(&spectrum[k] * &powers[(k + 1) % n] * (&steps[k] * &total).recip()?);
    }

    // W(n) = W(0) gives W(1)ⁿ. Its n roots are the n ways to number the conjugates.
    let first = (total * spectrum.remove(n).recip()?).root(n)?;
    let mut power = Complex::one(precisions.flipped);
    for entry in &mut spectrum {
        monitor.check()?;
        *entry *= &power;
        power *= &first;
    }
    Ok(spectrum)
}

/// The flipped triple correlations.
///
/// Three points on a circle are known by their gaps a, b and n − a − b, which may be rotated until
/// the least comes first. So only a third of the correlations are computed.
struct Correlations {
    n: usize,
    /// T(a, a + b) at `[a][b − a]`.
    table: Vec<Vec<Real>>,
}

impl Correlations {
    fn new(
        w: &[Complex],
        traces: &TraceFlip,
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<Self> {
        let n = w.len();
        let group = cyclic_product(&[n]);
        let kernel = spectrum(&group, w, precision, monitor)?;
        let with_w = Filter::new(&group, &kernel, is_real(w), precision, monitor)?;

        // Two rows make a task, since real ones share their transforms.
        let gaps: Vec<usize> = (0..=n / 3).collect();
        let tasks: Vec<&[usize]> = gaps.chunks(2).collect();
        let stage = Stage::begin(monitor, "triple correlations", tasks.len())?;
        let rows = stage.map(tasks.len(), |task| {
            flipped_rows(w, tasks[task], &with_w, traces)
        })?;
        let table = rows.into_iter().flatten().collect();
        Ok(Self { n, table })
    }

    /// T(g, h).
    fn at(&self, g: usize, h: usize) -> &Real {
        // The gaps between the points 0, g and h, in their order round the circle.
        let a = g.min(h);
        let b = g.abs_diff(h);
        let c = self.n - g.max(h);
        let [least, next] = [a, b].min([b, c]).min([c, a]);
        &self.table[least][next - least]
    }

    /// W(j) W(k) W(−k − j) for each k, where j is 0 or 1.
    fn bispectrum_row(
        &self,
        j: usize,
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<Vec<Complex>> {
        let n = self.n;
        let roots = Complex::roots_of_unity(n, precision);
        // Frequency j of each row of T, and then all frequencies of the column that they make.
        let rows = Stage::begin(monitor, "bispectrum", n)?.map(n, |g| {
            let terms = (0..n).map(|h| (self.at(g, h), &roots[(n - j * h) % n]));
            let re = Real::dot(terms.clone().map(|(x, z)| (x, &z.re)));
            let im = Real::dot(terms.map(|(x, z)| (x, &z.im)));
            Ok(Complex::new(re, im))
        })?;
        Ok(spectrum(&cyclic_product(&[n]), &rows, precision, monitor)?.to_complex())
    }
}

/// For each of the least gaps a, the flipped T(a, a + b) for b from a to n − 2a.
///
/// They are part of the correlation of w(x) w(x + a) with w, read backwards.
fn flipped_rows(
    w: &[Complex],
    gaps: &[usize],
    with_w: &Filter,
    traces: &TraceFlip,
) -> Result<Vec<Vec<Real>>> {
    let n = w.len();
    let pairs = gaps.iter().flat_map(|&a| pair_products(w, a));
    let correlations = with_w.apply(pairs.collect())?;
    let mut rows = Vec::new();
    for (&a, backwards) in gaps.iter().zip(correlations.chunks(n)) {
        let wanted = (a..=n - 2 * a).map(|b| &backwards[(n - a - b) % n].re);
        rows.push(wanted.map(|t| traces.flip(t)).collect::<Result<_>>()?);
    }
    Ok(rows)
}

/// w(x) w(x + `gap`) for each x.
fn pair_products(w: &[Complex], gap: usize) -> impl Iterator<Item = Complex> {
    let shifted = w[gap..].iter().chain(w);
    w.iter().zip(shifted).map(|(x, y)| x * y)
}
