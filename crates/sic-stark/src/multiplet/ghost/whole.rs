//! Every overlap of every ghost, for an exact multiplet.
//!
//! Row 2h of the overlaps is the DFT of ket(j + h) bra(j − h). For an odd d that is every row. For
//! an even d the symmetry takes every point to an even row. The overlaps are real, so one complex
//! transform gives two rows.

use sic_exact::multiplet::{Place, Places};
use sic_precision::{BallDft, BallVector, Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use super::class::Class;
use super::ket::Ket;
use super::overlaps::SharedTables;
use crate::multiplet::Multiplet;
use crate::multiplet::coordinates::Coordinates;
use crate::work::Stage;
use crate::{Result, parallel};

/// The bits that the transforms keep beyond those that must be right.
const GUARD_BITS: usize = 16;

/// The ghosts of a multiplet, before any of them is computed.
pub(in crate::multiplet) struct WholeGhosts<'a> {
    multiplet: &'a Multiplet,
    classes: Vec<Class>,
    rows: Vec<Row>,
    /// The number of stored overlaps in a class.
    points: usize,
}

/// The overlaps that are taken from row 2h.
struct Row {
    half: usize,
    /// Each column, with its place in the first class.
    columns: Vec<(usize, Place)>,
}

impl<'a> WholeGhosts<'a> {
    pub(in crate::multiplet) fn new(
        multiplet: &'a Multiplet,
        coordinates: &Coordinates,
        places: &Places,
    ) -> Result<Self> {
        Ok(Self {
            multiplet,
            classes: Class::all(multiplet, coordinates)?,
            rows: covering_rows(multiplet.dimension(), places),
            points: places.points().len(),
        })
    }

    /// About log₂ of the largest y of any class.
    pub(in crate::multiplet) fn log2_size(&self) -> f64 {
        Class::largest_size(&self.classes)
    }

    /// The y = √(d + 1) ν at the stored points of each class in turn, right to about
    /// 2^−`fraction_bits`.
    pub(in crate::multiplet) fn overlaps(
        &self,
        fraction_bits: usize,
        monitor: &Monitor,
    ) -> Result<Vec<Real>> {
        // A ket counts for as much progress as all the transforms of its class.
        let pairs = self.rows.len().div_ceil(2);
        let stage = Stage::begin(monitor, "ghosts", 2 * pairs * self.classes.len())?;
        let sines = SharedTables::new(self.multiplet);
        let classes = parallel::map(self.classes.len(), 1, |class| {
            let class = &self.classes[class];
            let ket = monitor
                .interruptible(|| Ket::new(class, &sines, fraction_bits as f64, monitor))??;
            stage.advance(pairs)?;
            self.overlaps_of(&ket, fraction_bits, &stage)
        });
        let classes = classes.into_iter().collect::<Result<Vec<_>>>()?;
        Ok(classes.into_iter().flatten().collect())
    }

    /// The y of one class at its stored points.
    fn overlaps_of(&self, ghost: &Ket, fraction_bits: usize, stage: &Stage) -> Result<Vec<Real>> {
        let d = self.multiplet.dimension();
        let size = ghost.log2_length_squared().max(0.0) as usize;
        let precision = Precision::bits(size + fraction_bits + GUARD_BITS)?;
        let dft = BallDft::new(d, precision)?;
        let bra: Vec<Complex> = (0..d).map(|j| ghost.bra(j)).collect();
        let bra = BallVector::from_complex(&bra, precision);
        // The first row of a pair is made with the ket, and comes out as the real part. The second
        // is made with i times the ket, and comes out as the imaginary part.
        let turned: Vec<Complex> = ghost.entries.iter().map(times_i).collect();
        let kets = [&ghost.entries, &turned].map(|ket| BallVector::from_complex(ket, precision));

        let pairs: Vec<&[Row]> = self.rows.chunks(2).collect();
        let transforms = parallel::map(pairs.len(), 1, |pair| -> Result<BallVector> {
            let mut sum = BallVector::zeros(d, precision);
            for (row, ket) in pairs[pair].iter().zip(&kets) {
                let ahead = ket.gather(row.half..row.half + d);
                let behind = bra.gather(d - row.half..2 * d - row.half);
                sum = sum.add(&ahead.mul(&behind)?)?;
            }
            dft.forward(&mut sum, &mut Vec::new())?;
            stage.advance(1)?;
            Ok(sum)
        });

        let mut overlaps = vec![Real::zero(precision); self.points];
        for (pair, transform) in pairs.into_iter().zip(transforms) {
            let transform = transform?;
            for (part, row) in pair.iter().enumerate() {
                for &(v, place) in &row.columns {
                    let both = transform.get(v).expect("a row has d entries");
                    let y = if part == 0 { both.re } else { both.im };
                    overlaps[place.position()] = if place.is_negated() { -y } else { y };
                }
            }
        }
        Ok(overlaps)
    }
}

fn times_i(z: &Complex) -> Complex {
    Complex::new(-&z.im, z.re.clone())
}

/// Rows that hold each stored overlap once.
fn covering_rows(d: usize, places: &Places) -> Vec<Row> {
    let mut is_covered = vec![false; places.points().len()];
    let mut rows = Vec::new();
    for half in 0..d {
        let mut columns = Vec::new();
        for v in 0..d {
            let place = places.overlap(0, [2 * half, v]);
            if !is_covered[place.position()] {
                is_covered[place.position()] = true;
                columns.push((v, place));
            }
        }
        if !columns.is_empty() {
            rows.push(Row { half, columns });
        }
    }
    rows
}
