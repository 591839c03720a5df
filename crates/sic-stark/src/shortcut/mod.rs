//! The shortcut for odd k, where the entries of the ghost are square roots of its overlaps.
//!
//! For t = 1 the ket is one row x_j with x_0 = √(d + 1) − 2 and |x_j|² = x_0 |ν_(2j,0)|.
//!
//! For t = 4 let e = |1⟩ − |3⟩, the eigenvector of the D_2q that L fixes. The coefficients of e are as for t = 1.
//! With p = (1, 0) those of D_p e are a constant times y_j, where y_0 = 1 and |y_j|² = |ν_((2,2),(2j,0))|, and L gives
//! those of D_Lp e and D_L²p e. No inert root of unity is left in x and y, so the Galois group is only (Z/s)^×
//! modulo λ³. In all, d/2 precise values of the double sine are needed.

mod signs;

use sic_precision::{Complex, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::arith::gcd;

use crate::Result;
use crate::flip::Precisions;
use crate::galois::{Element, Galois, Ring};
use crate::ghost::Overlaps;
use crate::member::{Member, modulus};
use crate::seeds::{Seed, flip};

/// The flipped rows x and y.
pub(crate) struct Shortcut {
    member: Member,
    divisors: Vec<u64>,
    /// For each row, the entries at the divisors of s.
    seeds: Vec<Seed>,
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
        let (s, rows, overlaps) = (
            member.s,
            if member.t == 1 { 1 } else { 2 },
            Overlaps::new(member),
        );
        let turns = signs::quarter_turns(member, rows, monitor)?;
        let divisors = modulus(s).factorisation().divisors();
        let labels: Vec<_> = (0..rows)
            .flat_map(|row| divisors.iter().map(move |&c| (row, c)))
            .collect();
        let group = |&(row, c): &(usize, u64)| {
            let idle = Element {
                u: 1,
                v: 0,
                l: modulus(s).pow(member.eigenvalue, [1, 3][row]),
            };
            Galois::quotient(
                Ring {
                    inert: 1,
                    split: s / c,
                },
                idle,
            )
        };
        let groups: Vec<_> = labels.iter().map(group).collect();

        let (mut starts, mut points) = (Vec::new(), Vec::new());
        for (&(row, c), group) in labels.iter().zip(&groups) {
            starts.push(points.len());
            points.extend(
                group
                    .elements()
                    .iter()
                    .map(|g| overlaps.point([2 * row as u64; 2], [2 * g.l * c % s, 0])),
            );
        }
        let squares = overlaps.precise(&points, precisions.ghost, "squares", monitor)?;
        let corner = Real::from_i64(member.d as i64 + 1, precisions.ghost).sqrt()? - 2;
        let conjugate = |place: usize, g: Element| {
            let ((row, c), square) = (
                labels[place],
                squares[starts[place] + groups[place].index(g)].abs(),
            );
            let size = match (row, c == s) {
                (0, true) => corner.clone(),
                (0, false) => (square * &corner).sqrt()?,
                _ => square.sqrt()?,
            };
            let (turn, zero) = (
                turns[row * s as usize + (g.l * c % s) as usize],
                Real::zero(precisions.ghost),
            );
            let size = if turn < 2 { size } else { -size };
            Ok(if turn % 2 == 0 {
                Complex::new(size, zero)
            } else {
                Complex::new(zero, size)
            })
        };
        let seeds = Seed::tabulate(groups.clone(), monitor, conjugate)?;
        let seeds = flip(
            &group(&(rows - 1, 1)),
            &seeds,
            precisions,
            ("shortcut", member.d),
            monitor,
        )?;
        Ok(Self {
            member: *member,
            divisors,
            seeds,
            terms: terms(member, precisions)?,
        })
    }

    /// Entry n of the fiducial in the diagonal frame, not normalised.
    pub(crate) fn entry(&self, n: u64) -> Complex {
        let Member { s, t, .. } = self.member;
        let c = gcd(n % s, s);
        let place = self.divisors.binary_search(&c).expect("a gcd is a divisor");
        Complex::dot(
            self.terms[(n % t) as usize]
                .iter()
                .map(|term| {
                    let seed = &self.seeds[term.row * self.divisors.len() + place];
                    (
                        seed.at(Element {
                            u: 1,
                            v: 0,
                            l: n % s / c * term.multiplier,
                        }),
                        &term.coefficient,
                    )
                })
                .collect::<Vec<_>>(),
        )
    }
}

/// The column x_j e + κ Σ_n y_(j/λⁿ) D_(Lⁿp) e, entry by entry.
///
/// The flipped x_j have modulus √(√(d + 1) + 2) for j ≠ 0, and so has κ. The antiunitary symmetry takes D_p e to
/// ξ² D_L²p e, where ξ is the τ of the inert factor, so κ is real times ξ. Its sign is a Galois conjugation.
fn terms(member: &Member, precisions: Precisions) -> Result<Vec<Vec<Term>>> {
    let one = Complex::one(precisions.flipped);
    if member.t == 1 {
        return Ok(vec![vec![Term {
            row: 0,
            multiplier: 1,
            coefficient: one,
        }]]);
    }
    let (m, roots) = (
        modulus(member.s),
        Complex::roots_of_unity(8, precisions.flipped),
    );
    let size = (Real::from_i64(member.d as i64 + 1, precisions.flipped).sqrt()? + 2).sqrt()?;
    let kappa = &roots[member.phase_exponent([1, 1], 0)] * size;
    let mut terms: Vec<Vec<Term>> = (0..4).map(|_| Vec::new()).collect();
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
