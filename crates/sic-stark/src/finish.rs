//! From the diagonal frame to a unit vector that the Fibonacci operator A fixes.

use ndarray::Array1;
use num_complex::Complex64;
use sic_precision::{BallVector, Complex, Precision};
use weyl_heisenberg::{Clifford, Dft, Fiducial, Monitor, Overlaps};

use crate::member::Member;
use crate::numbers::root;
use crate::work::Stage;
use crate::{Error, Result};

const STAGE: &str = "change of frame";

/// The bits of the flipped numbers for a result with these digits, or in `f64`.
pub(crate) fn precision(member: &Member, digits: Option<usize>) -> Result<Precision> {
    // A spectrum is held relative to its largest entry, which can be the order of the group times the typical one.
    let guard = 2 * member.d.ilog2() as usize + 12;
    Ok(Precision::bits(
        digits
            .map_or(Ok(Precision::DOUBLE), |digits| {
                Precision::digits(places(member, digits))
            })?
            .to_bits()
            + guard,
    )?)
}

/// Rounding each entry to this many places moves (d + 1)|overlap|² by at most about 4d · 10^−places.
fn places(member: &Member, digits: usize) -> usize {
    digits.max(15) + member.d.ilog10() as usize + 3
}

/// The fiducial in `f64`, from its entries in the diagonal frame.
pub(crate) fn in_doubles(
    member: &Member,
    entry: &(dyn Fn(u64) -> Complex + Sync),
    monitor: &Monitor,
) -> Result<Fiducial> {
    let d = member.d as usize;
    let psi = Stage::begin(monitor, "entries", d)?.map(d, |n| Ok(entry(n as u64).to_f64()))?;
    let mut psi = Fiducial::new(Array1::from(psi))?
        .to_unit()
        .into_raw_vec_and_offset()
        .0;
    let (stage, dft, scratch) = (
        Stage::begin(monitor, STAGE, 3)?,
        Dft::new(d)?,
        &mut Vec::new(),
    );
    Clifford::new(d, member.to_fibonacci())?
        .plan_with(&dft)?
        .apply_in_place(&mut psi, scratch)?;
    stage.advance(1)?;
    let mut image = psi.clone();
    Clifford::fibonacci(d)?
        .plan_with(&dft)?
        .apply_in_place(&mut image, scratch)?;
    stage.advance(1)?;
    // If Aψ = cψ, then A fixes √c·ψ.
    let c: Complex64 = psi.iter().zip(&image).map(|(x, y)| x.conj() * y).sum();
    let phase = root(&Complex::from_f64(c / c.norm(), Precision::DOUBLE)?, 2)?.to_f64();
    psi.iter_mut().for_each(|z| *z *= phase);
    let asymmetry: f64 = psi
        .iter()
        .zip(&image)
        .map(|(x, y)| (x - y * phase.conj()).norm_sqr())
        .sum();

    let psi = Array1::from(psi);
    Overlaps::new(psi.view())?.unphased_row_into(1, &mut image, scratch)?;
    stage.advance(1)?;
    let is_flat = image
        .iter()
        .all(|z| (z.norm_sqr() * (d + 1) as f64 - 1.0).abs() < 1e-10);
    judge(asymmetry < 1e-22, is_flat, Precision::DOUBLE)?;
    Ok(Fiducial::new(psi)?)
}

/// The fiducial in decimals, from its entries in the diagonal frame.
pub(crate) fn in_decimals(
    member: &Member,
    entry: &(dyn Fn(u64) -> Complex + Sync),
    digits: usize,
    monitor: &Monitor,
) -> Result<Fiducial> {
    let (d, precision, scratch) = (
        member.d as usize,
        precision(member, Some(digits))?,
        &mut Vec::new(),
    );
    let psi = BallVector::from_complex(
        &Stage::begin(monitor, "entries", d)?.map(d, |n| Ok(entry(n as u64)))?,
        precision,
    );
    let stage = Stage::begin(monitor, STAGE, 3)?;
    let psi = Clifford::new(d, member.to_fibonacci())?
        .ball_plan(precision)?
        .apply(&psi.normalise()?, scratch)?
        .midpoint();
    stage.advance(1)?;
    let image = Clifford::fibonacci(d)?
        .ball_plan(precision)?
        .apply(&psi, scratch)?
        .midpoint();
    stage.advance(1)?;
    let c = &psi.dot(&image)?.to_complex()[0];
    let phase = BallVector::from_complex(&[root(&(c * c.abs().recip()?), 2)?], precision);
    let psi = psi.mul(&phase)?.midpoint();
    let is_fixed = image
        .mul(&phase.conj())?
        .sub(&psi)?
        .midpoint()
        .max_abs()
        .digits()
        > digits;
    drop(image);

    let mut row = psi.gather(1..=d).conj().mul(&psi)?;
    sic_precision::BallDft::new(d, precision)?.inverse(&mut row, scratch)?;
    stage.advance(1)?;
    judge(
        is_fixed,
        row.midpoint().max_deviation(d + 1).digits() > digits,
        precision,
    )?;
    let rounded = |n| {
        let (z, places) = (
            psi.get(n).expect("there are d entries"),
            places(member, digits),
        );
        Ok(num_complex::Complex::new(
            z.re.to_decimal_places(places)?,
            z.im.to_decimal_places(places)?,
        ))
    };
    Ok(Fiducial::from_decimals(
        Stage::begin(monitor, "decimals", d)?.map(d, rounded)?,
    )?)
}

/// The quick check that decides whether the precision was enough. It is no verification.
fn judge(is_fixed: bool, is_flat: bool, precision: Precision) -> Result<()> {
    match (is_flat, is_fixed) {
        (false, _) => Err(Error::failed(
            "a row of overlaps is not that of a SIC",
            precision,
        )),
        (_, false) => Err(Error::failed(
            "the vector lacks the Fibonacci symmetry",
            precision,
        )),
        _ => Ok(()),
    }
}
