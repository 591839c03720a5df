//! The directions of the ghost's entries, from one band of overlaps in `f64`.

use num_complex::Complex64;
use sic_precision::Precision;
use weyl_heisenberg::{Dft, Monitor};

use crate::double_sine::RoughDoubleSine;
use crate::ghost::Overlaps;
use crate::member::Member;
use crate::work::Stage;
use crate::{Error, Result};

/// For each row of the ket and then each j, the power of i in the direction of entry j divided by entry 0.
///
/// The diagonal of ket ⊗ bra is real and flat, and positive but for entry 0 of row 0. So the direction of each entry
/// below the diagonal is that of the ratio of two neighbours in the ket.
pub(super) fn quarter_turns(member: &Member, rows: usize, monitor: &Monitor) -> Result<Vec<u8>> {
    let s = member.s as usize;
    if s == 1 {
        return Ok(vec![0; rows]);
    }
    let stage = Stage::begin(monitor, "signs", s)?;
    stage.kept(("signs", member.d), (rows * s, s), || {
        let (overlaps, sine) = (Overlaps::new(member), RoughDoubleSine::new()?);
        let band = |b: usize| {
            let overlap = |q| overlaps.rough(&sine, overlaps.point(q, [1, b as u64]));
            if rows == 1 {
                return [overlap([0, 0]), 0.0];
            }
            // The eigenvalues of D_(2,0), D_(0,2) and D_(2,2) are −1, −1, −1 on row 0, and −1, 1, 1 on row 1.
            let (same, opposite) = (
                overlap([0, 0]) - overlap([2, 0]),
                overlap([0, 2]) + overlap([2, 2]),
            );
            [same - opposite, same + opposite]
        };
        let bands = stage.map(s, |b| Ok(band(b)))?;

        let (dft, frequency, mut turns) = (
            Dft::new(s)?,
            member.frequency(1),
            Vec::with_capacity(rows * s),
        );
        for row in 0..rows {
            let mut below: Vec<_> = bands
                .iter()
                .map(|band| Complex64::from(band[row]))
                .collect();
            dft.inverse(&mut below, &mut Vec::new())?;
            let (mut turn, mut certain) = (0, true);
            for j in 0..s {
                turns.push(turn);
                let Complex64 { re, im } = below[frequency(j as u64)];
                certain &= re.abs() > 4.0 * im.abs() || im.abs() > 4.0 * re.abs();
                let step = if re.abs() > im.abs() {
                    2 * u8::from(re < 0.0)
                } else {
                    1 + 2 * u8::from(im < 0.0)
                };
                turn = (turn + step + 2 * u8::from(row == 0 && j == 0)) % 4;
            }
            if !certain || turn != 0 {
                return Err(Error::failed(
                    "the signs of the ghost's entries are unclear",
                    Precision::DOUBLE,
                ));
            }
        }
        Ok(turns)
    })
}
