//! The ghost's t × t blocks on the diagonal, and the traces of those just below it.
//!
//! For a point q of the inert factor and a shift a of the split one, the overlaps at (q, (a, b))
//! for all b form a *band*. Its DFT is f(q, j, j + a) for all j. The symmetry gives
//! f(Lq, λj, λj) = f(q, j, j), so one band for each orbit of points q under L gives all the
//! diagonal blocks.

use sic_precision::{BallDft, BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::overlaps::Overlaps;
use crate::Result;
use crate::member::{Member, modulus};
use crate::work::Stage;

/// Where f(q, ·, ·) is found: q ≡ L^`power` r modulo t for the point r of `row`, with
/// D_q = ±D_(L^power r).
#[derive(Clone, Copy)]
struct Place {
    row: u32,
    power: u8,
    negated: bool,
}

/// f(q, j, j) for all q and j.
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
        let s = member.s as usize;
        let (places, representatives) = orbits_of_points(member);
        // Each band's q and a.
        let mut bands: Vec<_> = representatives.iter().map(|&q| (q, 0)).collect();
        if s > 1 {
            bands.push(([0, 0], 1));
        }
        let overlaps = Overlaps::new(member);
        let mut points = Vec::with_capacity(bands.len() * s);
        for &(q, a) in &bands {
            points.extend((0..member.s).map(|b| overlaps.point(q, [a, b])));
        }
        let values = overlaps.precise(&points, precision, "blocks", monitor)?;

        let stage = Stage::begin(monitor, "ghost blocks", bands.len())?;
        let dft = BallDft::new(s, precision)?;
        let transforms = stage.map(bands.len(), |band| {
            let (_, a) = bands[band];
            let values: Vec<_> = values[band * s..][..s]
                .iter()
                .cloned()
                .map(Complex::from)
                .collect();
            let mut row = BallVector::from_complex(&values, precision);
            dft.inverse(&mut row, &mut Vec::new())?;
            let frequencies = (0..member.s).map(member.frequency(a));
            Ok(row.gather(frequencies).to_complex())
        })?;
        let mut rows: Vec<_> = transforms.into_iter().flatten().collect();
        let links = rows.split_off(representatives.len() * s);

        let period = member.period() as u64;
        let inverse_powers = (0..period)
            .map(|n| modulus(member.s).pow(member.eigenvalue, period - n))
            .collect();
        let blocks = Self {
            member: *member,
            places,
            inverse_powers,
            rows,
        };
        Ok((blocks, links))
    }

    /// λ⁻ⁿ modulo s, for n < 3k.
    pub(super) fn inverse_powers(&self) -> &[u64] {
        &self.inverse_powers
    }

    /// f(q, j, j) for q modulo t′, as a number and whether to negate it.
    pub(super) fn signed(&self, q: [u64; 2], j: u64) -> (&Complex, bool) {
        let Member { s, t, .. } = self.member;
        let place = self.places[slot(q, t)];
        let column = j * self.inverse_powers[usize::from(place.power)] % s;
        (
            &self.rows[(u64::from(place.row) * s + column) as usize],
            place.negated != is_negated(q, t),
        )
    }

    /// t times the entry (`row`, `column`) of block j, given the powers of ζ.
    pub(super) fn entry(&self, j: u64, row: u64, column: u64, roots: &[Complex]) -> Complex {
        let Member { t, tt, .. } = self.member;
        let terms = (0..t).map(|q2| {
            let q = [(row + t - column) % t, q2];
            let (value, negated) = self.signed(q, j);
            // A sign only occurs for even t, where −1 is a power of ζ.
            let turn = self.member.phase_exponent(q, column) + if negated { t as usize } else { 0 };
            (value, &roots[turn % tt as usize])
        });
        Complex::dot(terms.collect::<Vec<_>>())
    }
}

/// The number of q among the points modulo t.
fn slot([q1, q2]: [u64; 2], t: u64) -> usize {
    (q1 % t * t + q2 % t) as usize
}

/// Whether D_q = −D_(q mod t), for q modulo t′.
fn is_negated([q1, q2]: [u64; 2], t: u64) -> bool {
    (q1 >= t && q2 % 2 == 1) != (q2 >= t && q1 % 2 == 1)
}

/// The place of each q modulo t, and one point from each orbit under L.
fn orbits_of_points(member: &Member) -> (Vec<Place>, Vec<[u64; 2]>) {
    let t = member.t;
    let mut places = vec![None; (t * t) as usize];
    let mut representatives = Vec::new();
    for start in 0..t * t {
        if places[start as usize].is_some() {
            continue;
        }
        let mut q = [start / t, start % t];
        let row = representatives.len() as u32;
        representatives.push(q);
        let mut power = 0;
        while places[slot(q, t)].is_none() {
            places[slot(q, t)] = Some(Place {
                row,
                power,
                negated: is_negated(q, t),
            });
            q = member.step(q);
            power += 1;
        }
    }
    (places.into_iter().flatten().collect(), representatives)
}
