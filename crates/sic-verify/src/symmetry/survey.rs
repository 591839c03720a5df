//! One pass over the lines of a fiducial, which finds its stabiliser and is then an index to its
//! Clifford orbit.
//!
//! A Clifford operator that takes ψ to φ takes some line of ψ to one fixed line of φ, and between
//! the two eigenbases it only permutes the entries and changes their phases. So it keeps the
//! *peak*, the largest modulus of an entry. The survey spends one DFT on each line of ψ to find its
//! peak, and only where that is the target's does `matching` look for operators.
//!
//! For the stabiliser, the target is ψ itself. The peaks are kept, so that any other target costs
//! DFTs only on the lines that have its peak. `docs/methods/symmetry.md` has the whole
//! argument.

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Monitor, parallel};

use super::batch::{batches, grain};
use super::checked::Checked;
use super::group::{Closure, plainest};
use super::lines::{Line, Lines, peak};
use super::matching::Target;
use super::tolerance::Tolerance;
use super::{Equivalence, Result};
use crate::spare::Spare;

#[derive(Clone, Debug)]
pub(super) struct Survey {
    vector: Checked,
    lines: Lines,
    pub(super) group: Closure,
    /// The furthest that an element of the group moves the vector.
    pub(super) residual: f64,
    /// The peaks of some lines, which the group takes to all the others.
    peaks: Vec<(Line, f64)>,
}

/// What one line showed.
struct Examined {
    peak: f64,
    /// The operators that may take the vector to the target by way of this line.
    operators: Vec<Clifford>,
}

/// Room for a vector's entries on a line, and for their DFT.
#[derive(Default)]
struct Scratch {
    entries: Vec<Complex64>,
    dft: Vec<Complex64>,
}

impl Survey {
    pub(super) fn new(vector: Checked, monitor: &Monitor) -> Result<Self> {
        let d = vector.dimension();
        let lines = Lines::new(d)?;
        let tolerance = Tolerance::between(&vector, &vector)?;
        let target = Target::new(&lines, &vector, tolerance.radius())?;
        let mut found = Symmetries {
            vector: &vector,
            lines: &lines,
            tolerance,
            group: Closure::trivial(d)?,
            residual: 0.0,
        };
        let mut peaks = Vec::new();
        let spare = Spare::default();

        let total = (0..lines.family_count())
            .map(|family| lines.size(family) as u64)
            .sum();
        let mut done = 0;
        for family in 0..lines.family_count() {
            let turned = lines.turned(family, vector.psi.view())?;
            for batch in batches(lines.size(family), d) {
                monitor.report("finding symmetries", done, Some(total))?;
                done += batch.len() as u64;
                let fresh: Vec<_> = batch
                    .map(|index| lines.line(family, index))
                    .filter(|&line| found.is_fresh(line))
                    .collect();
                let results = parallel::map(fresh.len(), grain(d), |i| {
                    spare.lend(|scratch| examine(&lines, fresh[i], &turned, &target, scratch))
                });
                for (&line, result) in fresh.iter().zip(results) {
                    let Examined { peak, operators } = result?;
                    peaks.push((line, peak));
                    for operator in operators {
                        found.try_operator(operator, monitor)?;
                    }
                }
            }
        }

        let Symmetries {
            group, residual, ..
        } = found;
        Ok(Self {
            vector,
            lines,
            group,
            residual,
            peaks,
        })
    }

    /// An operator that takes this fiducial to `other`, if there is one. Only lines with the right
    /// peak cost a DFT.
    pub(super) fn locate(&self, other: &Checked, monitor: &Monitor) -> Result<Option<Equivalence>> {
        if other.dimension() != self.vector.dimension() {
            return Ok(None);
        }
        let lines = &self.lines;
        let psi = self.vector.psi.view();
        let tolerance = Tolerance::between(&self.vector, other)?;
        let target = Target::new(lines, other, tolerance.radius())?;
        let mut scratch = Scratch::default();
        let mut outcome = Ok(None);
        let admitted: Vec<_> = self
            .peaks
            .iter()
            .filter(|(_, peak)| target.admits(*peak))
            .map(|&(line, _)| line)
            .collect();
        for family in admitted.chunk_by(|x, y| x.family == y.family) {
            let turned = lines.turned(family[0].family, psi)?;
            for &line in family {
                monitor.check()?;
                for operator in examine(lines, line, &turned, &target, &mut scratch)?.operators {
                    let operator = self.plainest_like(&operator)?;
                    match tolerance.confirm(lines.apply(&operator, psi)?.view(), other) {
                        Ok(Some(distance)) => return Ok(Some(Equivalence { operator, distance })),
                        Ok(None) => {}
                        // Another operator may still settle it.
                        Err(undecided) => outcome = Err(undecided),
                    }
                }
            }
        }
        outcome
    }

    /// Among the operators that do the same to this fiducial: the identity if possible, and
    /// otherwise a unitary.
    fn plainest_like(&self, operator: &Clifford) -> Result<Clifford> {
        let mut best = *operator;
        for symmetry in &self.group.elements {
            best = std::cmp::min_by_key(best, operator.compose(symmetry)?, |candidate| {
                (candidate.is_antiunitary(), !candidate.is_identity())
            });
        }
        plainest(&best)
    }
}

/// Compares one line with the target, given the [`turned`](Lines::turned) vector of its family.
fn examine(
    lines: &Lines,
    line: Line,
    turned: &Array1<Complex64>,
    target: &Target<'_>,
    scratch: &mut Scratch,
) -> Result<Examined> {
    lines.entries(line, turned, &mut scratch.entries, &mut scratch.dft)?;
    let peak = peak(&scratch.entries);
    let operators = if target.admits(peak) {
        target.operators(line, &scratch.entries)?
    } else {
        Vec::new()
    };
    Ok(Examined { peak, operators })
}

/// The symmetries that a survey has found so far.
struct Symmetries<'a> {
    vector: &'a Checked,
    lines: &'a Lines,
    tolerance: Tolerance,
    group: Closure,
    /// The furthest that one of them moves the vector.
    residual: f64,
}

impl Symmetries<'_> {
    /// A line that a known symmetry takes to an earlier one can give only products of known
    /// symmetries.
    fn is_fresh(&self, line: Line) -> bool {
        self.group.elements[1..]
            .iter()
            .all(|known| self.lines.moved(line, known) >= line)
    }

    /// Adds the operator to the group if it is new and fixes the vector.
    fn try_operator(&mut self, operator: Clifford, monitor: &Monitor) -> Result<()> {
        let confirm = |operator: &Clifford| {
            let image = self.lines.apply(operator, self.vector.psi.view())?;
            self.tolerance.confirm(image.view(), self.vector)
        };
        if self.group.contains(&operator) || confirm(&operator)?.is_none() {
            return Ok(());
        }
        // Products of true symmetries fix the vector too. If one does not, the vector is too coarse
        // to tell them.
        self.group.extend(operator, &mut |element| {
            monitor.check()?;
            let distance = confirm(element)?.ok_or_else(|| self.tolerance.too_coarse.clone())?;
            self.residual = self.residual.max(distance);
            Ok(())
        })
    }
}
