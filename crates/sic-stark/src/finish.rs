//! From the diagonal basis to a unit vector that the Fibonacci operator A fixes.
//!
//! The same three steps are taken in `f64` and in long numbers:
//!
//! 1. One Clifford operator takes the vector to the basis in which F_f is its symmetry.
//! 2. Then Aψ = cψ for some phase c. A is antiunitary, so it fixes √c·ψ.
//! 3. The symmetry and one row of overlaps are checked, to learn whether the precision was enough.

use ndarray::Array1;
use num_complex::Complex64;
use sic_precision::{BallDft, BallVector, Complex, Precision};
use weyl_heisenberg::{Clifford, Dft, Fiducial, Monitor, Overlaps};

use crate::member::Member;
use crate::work::Stage;
use crate::{Error, Result};

const STAGE: &str = "change of basis";

/// The largest error that the row which is checked may have in `f64`: a tenth of what is promised
/// for all rows.
const ROW_ERROR: f64 = 1e-10;

/// The largest ‖Aψ − ψ‖² in `f64`.
const SQUARE_ASYMMETRY: f64 = 1e-22;

/// Entry n of the fiducial in the diagonal basis, not normalised.
type Entry<'a> = &'a (dyn Fn(u64) -> Complex + Sync);

/// The bits of the flipped numbers for a result with these digits, or in `f64`.
pub(crate) fn precision(member: &Member, digits: Option<usize>) -> Result<Precision> {
    // A spectrum is held relative to its largest entry, which can be the order of the group times
    // the typical one.
    let guard = 2 * member.d.ilog2() as usize + 12;
    let result = match digits {
        Some(digits) => Precision::digits(places(member, digits))?,
        None => Precision::DOUBLE,
    };
    Ok(Precision::bits(result.to_bits() + guard)?)
}

/// Rounding each entry to this many places moves (d + 1)|overlap|² by at most about
/// 4d · 10^−places.
fn places(member: &Member, digits: usize) -> usize {
    digits.max(15) + member.d.ilog10() as usize + 3
}

/// The fiducial in `f64`.
pub(crate) fn in_doubles(member: &Member, entry: Entry, monitor: &Monitor) -> Result<Fiducial> {
    let d = member.d as usize;
    let psi = Stage::begin(monitor, "entries", d)?.map(d, |n| Ok(entry(n as u64).to_f64()))?;
    let (mut psi, _) = Fiducial::new(Array1::from(psi))?
        .to_unit()
        .into_raw_vec_and_offset();

    // Step 1.
    let stage = Stage::begin(monitor, STAGE, 3)?;
    let dft = Dft::new(d)?;
    let scratch = &mut Vec::new();
    Clifford::new(d, member.to_fibonacci())?
        .plan_with(&dft)?
        .apply_in_place(&mut psi, scratch)?;
    stage.advance(1)?;

    // Step 2.
    let mut image = psi.clone();
    Clifford::fibonacci(d)?
        .plan_with(&dft)?
        .apply_in_place(&mut image, scratch)?;
    stage.advance(1)?;
    let c: Complex64 = psi.iter().zip(&image).map(|(x, y)| x.conj() * y).sum();
    let phase = Complex::from_f64(c / c.norm(), Precision::DOUBLE)?;
    let phase = phase.root(2)?.to_f64();
    psi.iter_mut().for_each(|z| *z *= phase);

    // Step 3.
    let asymmetry: f64 = psi
        .iter()
        .zip(&image)
        .map(|(x, y)| (x - y * phase.conj()).norm_sqr())
        .sum();

    let psi = Array1::from(psi);
    let mut row = image;
    Overlaps::new(psi.view())?.unphased_row_into(1, &mut row, scratch)?;
    stage.advance(1)?;
    let is_flat = row
        .iter()
        .all(|z| (z.norm_sqr() * (d + 1) as f64 - 1.0).abs() < ROW_ERROR);
    judge(asymmetry < SQUARE_ASYMMETRY, is_flat, Precision::DOUBLE)?;
    Ok(Fiducial::new(psi)?)
}

/// The fiducial in decimals.
pub(crate) fn in_decimals(
    member: &Member,
    entry: Entry,
    digits: usize,
    monitor: &Monitor,
) -> Result<Fiducial> {
    let d = member.d as usize;
    let precision = precision(member, Some(digits))?;
    let entries = Stage::begin(monitor, "entries", d)?.map(d, |n| Ok(entry(n as u64)))?;
    let psi = BallVector::from_complex(&entries, precision);
    drop(entries);

    // Step 1.
    let scratch = &mut Vec::new();
    let stage = Stage::begin(monitor, STAGE, 3)?;
    let psi = Clifford::new(d, member.to_fibonacci())?
        .ball_plan(precision)?
        .apply(&psi.normalise()?, scratch)?
        .midpoint();
    stage.advance(1)?;

    // Step 2.
    let image = Clifford::fibonacci(d)?
        .ball_plan(precision)?
        .apply(&psi, scratch)?
        .midpoint();
    stage.advance(1)?;
    let c = &psi.dot(&image)?.to_complex()[0];
    let phase = (c * c.abs().recip()?).root(2)?;
    let phase = BallVector::from_complex(&[phase], precision);
    let psi = psi.mul(&phase)?.midpoint();

    // Step 3.
    let asymmetry = image.mul(&phase.conj())?.sub(&psi)?.midpoint().max_abs();
    drop(image);
    let mut row = psi.gather(1..=d).conj().mul(&psi)?;
    BallDft::new(d, precision)?.inverse(&mut row, scratch)?;
    stage.advance(1)?;
    let is_flat = row.midpoint().max_deviation(d + 1).digits() > digits;
    judge(asymmetry.digits() > digits, is_flat, precision)?;

    let places = places(member, digits);
    let decimals = Stage::begin(monitor, "decimals", d)?.map(d, |n| {
        let z = psi.get(n).expect("there are d entries");
        Ok(num_complex::Complex::new(
            z.re.to_decimal_places(places)?,
            z.im.to_decimal_places(places)?,
        ))
    })?;
    Ok(Fiducial::from_decimals(decimals)?)
}

/// The quick check that decides whether the precision was enough. It is no verification.
fn judge(is_fixed: bool, is_flat: bool, precision: Precision) -> Result<()> {
    if !is_flat {
        return Err(Error::failed(
            "a row of overlaps is not that of a SIC",
            precision,
        ));
    }
    if !is_fixed {
        return Err(Error::failed(
            "the vector lacks the Fibonacci symmetry",
            precision,
        ));
    }
    Ok(())
}
