//! The shortcut for odd k, where the entries of the ghost are square roots of its overlaps.
//!
//! The idea is that of Appleby, Bengtsson, Grassl, Harrison and McConnell (arXiv:2112.05552). The
//! formulas below are observed, not proven. They give the moduli of the entries, [`signs`] gives
//! their directions, and the entries are then flipped themselves.
//!
//! For t = 1 the ket is one row x_j with x_0 = √(d + 1) − 2 and |x_j|² = x_0 |ν_(2j,0)|.
//!
//! For t = 4 let e = |1⟩ − |3⟩, the eigenvector of the D_2q that L fixes. The coefficients of e are
//! as for t = 1. With p = (1, 0) those of D_p e are a constant times y_j, where y_0 = 1 and
//! |y_j|² = |ν_((2,2),(2j,0))|, and L gives those of D_Lp e and D_L²p e. No inert root of unity is
//! left in x and y, so the Galois group is only (Z/s)^× modulo λ³. In all, d/2 precise values of
//! the double sine are needed.

mod signs;

use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::arith::gcd;

use crate::Result;
use crate::flip::Precisions;
use crate::galois::{Element, Galois, Ring};
use crate::ghost::Overlaps;
use crate::member::{Member, modulus};
use crate::sources::{Source, flip};

/// The flipped rows x and y.
pub(crate) struct Shortcut {
    member: Member,
    divisors: Vec<u64>,
    /// For each row, the entries at the divisors of s.
    sources: Vec<Source>,
    /// For each inert index, the terms of the entries.
    terms: Vec<Vec<Term>>,
}

/// `coefficient` times the entry of `row` at `multiplier` times the split index.
struct Term {
    row: usize,
    multiplier: u64,
    coefficient: Complex,
}

impl Shortcut {
    pub(crate) fn new(member: &Member, precisions: Precisions, monitor: &Monitor) -> Result<Self> {
        let s = member.s;
        // The rows are x and, for t = 4, y.
        let rows = if member.t == 1 { 1 } else { 2 };
        let turns = signs::quarter_turns(member, rows, monitor)?;

        // One source for each row and each divisor c of s. Its conjugates are the entries at the
        // units times c.
        let divisors = modulus(s).factorisation().divisors();
        let labels: Vec<_> = (0..rows)
            .flat_map(|row| divisors.iter().map(move |&c| (row, c)))
            .collect();
        let groups: Vec<_> = labels
            .iter()
            .map(|&(row, c)| group(member, row, c))
            .collect();

        // The overlaps whose roots they are, source after source.
        let overlaps = Overlaps::new(member);
        let mut starts = Vec::new();
        let mut points = Vec::new();
        for (&(row, c), group) in labels.iter().zip(&groups) {
            starts.push(points.len());
            for g in group.elements() {
                points.push(overlaps.point([2 * row as u64; 2], [2 * g.l * c % s, 0]));
            }
        }
        let squares = overlaps.precise(&points, precisions.ghost, "squares", monitor)?;

        let x_0 = Real::from_i64(member.d as i64 + 1, precisions.ghost).sqrt()? - 2;
        let sources = Source::tabulate(groups.clone(), monitor, |place, g| {
            let (row, c) = labels[place];
            let j = g.l * c % s;
            let square = squares[starts[place] + groups[place].index(g)].abs();
            let size = match row {
                0 if c == s => x_0.clone(),
                0 => (square * &x_0).sqrt()?,
                _ => square.sqrt()?,
            };
            let turn = turns[row * s as usize + j as usize];
            Ok(turned(size, turn, precisions.ghost))
        })?;

        let whole = group(member, rows - 1, 1);
        let sources = flip(
            &whole,
            &sources,
            precisions,
            ("shortcut", member.d),
            monitor,
        )?;
        Ok(Self {
            member: *member,
            divisors,
            sources,
            terms: terms(member, precisions)?,
        })
    }

    /// Entry n of the fiducial in the diagonal basis, not normalised.
    pub(crate) fn entry(&self, n: u64) -> Complex {
        let Member { s, t, .. } = self.member;
        let c = gcd(n % s, s);
        let place = self.divisors.binary_search(&c).expect("a gcd is a divisor");
        let terms = self.terms[(n % t) as usize].iter().map(|term| {
            let source = &self.sources[term.row * self.divisors.len() + place];
            let g = multiplication(n % s / c * term.multiplier);
            (source.at(g), &term.coefficient)
        });
        Complex::dot(terms.collect::<Vec<_>>())
    }
}

/// The Galois element that multiplies the split index by l.
fn multiplication(l: u64) -> Element {
    Element { u: 1, v: 0, l }
}

/// The Galois group of a row's entry at the divisor c of s. λ fixes x, and λ³ fixes y.
fn group(member: &Member, row: usize, c: u64) -> Galois {
    let exponent = if row == 0 { 1 } else { 3 };
    let idle = modulus(member.s).pow(member.eigenvalue, exponent);
    let ring = Ring {
        inert: 1,
        split: member.s / c,
    };
    Galois::quotient(ring, multiplication(idle))
}

/// `size` times i to the power `turn`.
fn turned(size: Real, turn: u8, precision: Precision) -> Complex {
    let zero = Real::zero(precision);
    match turn {
        0 => Complex::new(size, zero),
        1 => Complex::new(zero, size),
        2 => Complex::new(-size, zero),
        _ => Complex::new(zero, -size),
    }
}

/// The column x_j e + κ Σ_n y_(j/λⁿ) D_(Lⁿp) e, entry by entry.
///
/// The flipped x_j have modulus √(√(d + 1) + 2) for j ≠ 0, and so has κ. The antiunitary symmetry
/// takes D_p e to ξ² D_L²p e, where ξ is the τ of the inert factor, so κ is real times ξ. Its sign
/// is a Galois conjugation.
fn terms(member: &Member, precisions: Precisions) -> Result<Vec<Vec<Term>>> {
    let one = Complex::one(precisions.flipped);
    if member.t == 1 {
        return Ok(vec![vec![Term {
            row: 0,
            multiplier: 1,
            coefficient: one,
        }]]);
    }
    let m = modulus(member.s);
    let roots = Complex::roots_of_unity(8, precisions.flipped);
    let size = (Real::from_i64(member.d as i64 + 1, precisions.flipped).sqrt()? + 2).sqrt()?;
    let kappa = &roots[member.phase_exponent([1, 1], 0)] * size;
    let mut terms: Vec<Vec<Term>> = (0..4).map(|_| Vec::new()).collect();
    // e = |1⟩ − |3⟩.
    for (i, sign) in [(1, one.clone()), (3, -one)] {
        let mut p = [1, 0];
        for n in 0..3 {
            let multiplier = m.pow(member.eigenvalue, member.period() as u64 - n);
            let coefficient = &kappa * &sign * &roots[member.phase_exponent(p, i)];
            terms[((i + p[0]) % 4) as usize].push(Term {
                row: 1,
                multiplier,
                coefficient,
            });
            p = member.step(p);
        }
        terms[i as usize].push(Term {
            row: 0,
            multiplier: 1,
            coefficient: sign,
        });
    }
    Ok(terms)
}
