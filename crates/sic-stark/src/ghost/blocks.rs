//! The ghost's t × t blocks on the diagonal, and the traces of those just below it.

use sic_precision::{BallDft, BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::Overlaps;
use crate::Result;
use crate::member::{Member, modulus};
use crate::work::Stage;

/// Where f(q, ·, ·) is found: q ≡ L^`power` r modulo t for the point r of `row`, with D_q = ±D_(L^power r).
#[derive(Clone, Copy)]
struct Place {
    row: u32,
    power: u8,
    negated: bool,
}

/// f(q, j, j) for all q and j, from one DFT over the split factor for each orbit of q under L.
pub(super) struct Blocks {
    member: Member,
    /// For each q modulo t.
    places: Vec<Place>,
    /// λ⁻ⁿ for n < 3k.
    inverse_powers: Vec<u64>,
    /// f(r, j, j), row by row.
    rows: Vec<Complex>,
}

impl Blocks {
    /// The blocks, and the links f(0, j, j + 1).
    pub(super) fn new(
        member: &Member,
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<(Self, Vec<Complex>)> {
        let (s, overlaps) = (member.s, Overlaps::new(member));
        let (places, representatives) = orbits(member);
        let bands: Vec<_> = representatives
            .iter()
            .map(|&q| (q, 0))
            .chain((s > 1).then_some(([0, 0], 1)))
            .collect();
        let points = bands
            .iter()
            .flat_map(|&(q, a)| (0..s).map(move |b| (q, [a, b])));
        let points: Vec<_> = points.map(|(q, split)| overlaps.point(q, split)).collect();
        let values = overlaps.precise(&points, precision, "blocks", monitor)?;

        let (stage, dft) = (
            Stage::begin(monitor, "ghost blocks", bands.len())?,
            BallDft::new(s as usize, precision)?,
        );
        let transform = |band: usize| -> Result<Vec<Complex>> {
            let values: Vec<_> = values[band * s as usize..][..s as usize]
                .iter()
                .cloned()
                .map(Complex::from)
                .collect();
            let mut row = BallVector::from_complex(&values, precision);
            dft.inverse(&mut row, &mut Vec::new())?;
            Ok(row
                .gather((0..s).map(member.frequency(bands[band].1)))
                .to_complex())
        };
        let mut rows: Vec<_> = stage
            .map(bands.len(), transform)?
            .into_iter()
            .flatten()
            .collect();
        let links = rows.split_off(representatives.len() * s as usize);
        let (m, period) = (modulus(s), member.period() as u64);
        let inverse_powers = (0..period)
            .map(|n| m.pow(member.eigenvalue, period - n))
            .collect();
        Ok((
            Self {
                member: *member,
                places,
                inverse_powers,
                rows,
            },
            links,
        ))
    }

    /// λ⁻ⁿ modulo s, for n < 3k.
    pub(super) fn inverse_powers(&self) -> &[u64] {
        &self.inverse_powers
    }

    /// f(q, j, j) for q modulo t′, as a number and whether to negate it.
    pub(super) fn signed(&self, q: [u64; 2], j: u64) -> (&Complex, bool) {
        let Member { s, t, .. } = self.member;
        let place = self.places[(q[0] % t * t + q[1] % t) as usize];
        let column = j * self.inverse_powers[usize::from(place.power)] % s;
        (
            &self.rows[(u64::from(place.row) * s + column) as usize],
            place.negated != is_negated(q, t),
        )
    }

    /// t times the entry (`row`, `column`) of block j, given the powers of ζ.
    pub(super) fn entry(&self, j: u64, row: u64, column: u64, roots: &[Complex]) -> Complex {
        let Member { t, tt, .. } = self.member;
        let term = |q2| {
            let q = [(row + t - column) % t, q2];
            let (value, negated) = self.signed(q, j);
            // A sign only occurs for even t, where −1 is a power of ζ.
            let turn = self.member.phase_exponent(q, column) + if negated { t as usize } else { 0 };
            (value, &roots[turn % tt as usize])
        };
        Complex::dot((0..t).map(term).collect::<Vec<_>>())
    }
}

/// Whether D_q = −D_(q mod t), for q modulo t′.
fn is_negated([q1, q2]: [u64; 2], t: u64) -> bool {
    (q1 >= t && q2 % 2 == 1) != (q2 >= t && q1 % 2 == 1)
}

/// The place of each q modulo t, and one point from each orbit under L.
fn orbits(member: &Member) -> (Vec<Place>, Vec<[u64; 2]>) {
    let t = member.t;
    let (mut places, mut representatives) = (vec![None; (t * t) as usize], Vec::new());
    for start in 0..t * t {
        let (mut q, mut power, row) = ([start / t, start % t], 0, representatives.len() as u32);
        while let place @ None = &mut places[(q[0] % t * t + q[1] % t) as usize] {
            *place = Some(Place {
                row,
                power,
                negated: is_negated(q, t),
            });
            (q, power) = (member.step(q), power + 1);
        }
        representatives.extend((power > 0).then_some([start / t, start % t]));
    }
    (places.into_iter().flatten().collect(), representatives)
}
