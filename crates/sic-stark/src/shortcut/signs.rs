//! The directions of the ghost's entries, from one band of overlaps in `f64`.

use num_complex::Complex64;
use sic_precision::Precision;
use weyl_heisenberg::{Dft, Monitor};

use crate::double_sine::RoughDoubleSine;
use crate::ghost::Overlaps;
use crate::member::Member;
use crate::work::Stage;
use crate::{Error, Result};

/// A direction is clear if one part of the number is this many times the other.
const CLEAR_RATIO: f64 = 4.0;

/// For each row of the ket and then each j, the power of i in the direction of entry j divided by
/// entry 0.
///
/// The diagonal of ket ⊗ bra is real and flat, and positive but for entry 0 of row 0. So the
/// direction of each entry below the diagonal is that of the ratio of two neighbours in the ket.
pub(super) fn quarter_turns(member: &Member, rows: usize, monitor: &Monitor) -> Result<Vec<u8>> {
    let s = member.s as usize;
    if s == 1 {
        return Ok(vec![0; rows]);
    }
    let stage = Stage::begin(monitor, "signs", s)?;
    stage.kept(("signs", member.d), (rows * s, s), || {
        let overlaps = Overlaps::new(member);
        let sine = RoughDoubleSine::new()?;
        let bands = stage.map(s, |b| Ok(band_entries(&overlaps, &sine, rows, b as u64)))?;

        let dft = Dft::new(s)?;
        let frequency = member.frequency(1);
        let mut turns = Vec::with_capacity(rows * s);
        for row in 0..rows {
            let mut below: Vec<_> = bands
                .iter()
                .map(|band| Complex64::from(band[row]))
                .collect();
            dft.inverse(&mut below, &mut Vec::new())?;
            let mut turn = 0;
            for j in 0..s {
                turns.push(turn);
                turn += direction(below[frequency(j as u64)]).ok_or_else(unclear)?;
                if row == 0 && j == 0 {
                    // The one negative entry of the diagonal.
                    turn += 2;
                }
                turn %= 4;
            }
            // The steps go once round the indices, so they must come back to where they began.
            if turn != 0 {
                return Err(unclear());
            }
        }
        Ok(turns)
    })
}

/// For each row, entry b of the band whose DFT lies just below the diagonal.
fn band_entries(overlaps: &Overlaps, sine: &RoughDoubleSine, rows: usize, b: u64) -> [f64; 2] {
    let overlap = |q| overlaps.rough(sine, overlaps.point(q, [1, b]));
    if rows == 1 {
        return [overlap([0, 0]), 0.0];
    }
    // The eigenvalues of D_(2,0), D_(0,2) and D_(2,2) are −1, −1, −1 on row 0, and −1, 1, 1
    // on row 1.
    let same = overlap([0, 0]) - overlap([2, 0]);
    let opposite = overlap([0, 2]) + overlap([2, 2]);
    [same - opposite, same + opposite]
}

/// The power of i along which z lies, if that is clear.
fn direction(z: Complex64) -> Option<u8> {
    if z.re.abs() > CLEAR_RATIO * z.im.abs() {
        Some(if z.re < 0.0 { 2 } else { 0 })
    } else if z.im.abs() > CLEAR_RATIO * z.re.abs() {
        Some(if z.im < 0.0 { 3 } else { 1 })
    } else {
        None
    }
}

fn unclear() -> Error {
    Error::failed(
        "the signs of the ghost's entries are unclear",
        Precision::DOUBLE,
    )
}
