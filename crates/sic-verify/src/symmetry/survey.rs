//! One pass over the lines of a fiducial, which finds its stabiliser and is then an index to its Clifford orbit.

use rayon::prelude::*;
use weyl_heisenberg::{Clifford, Monitor};

use super::checked::{Checked, GRAIN, batches};
use super::group::{Closure, plainest};
use super::lines::{Line, Lines, peak};
use super::matching::Target;
use super::tolerance::Tolerance;
use super::{Equivalence, Result};

#[derive(Clone, Debug)]
pub(super) struct Survey {
    vector: Checked,
    lines: Lines,
    pub(super) group: Closure,
    /// The furthest that an element of the group moves the vector.
    pub(super) residual: f64,
    /// The peaks of some lines, which meet every orbit of the group.
    peaks: Vec<(Line, f64)>,
}

impl Survey {
    pub(super) fn new(vector: Checked, monitor: &Monitor) -> Result<Self> {
        let (d, psi) = (vector.dimension(), vector.psi.view());
        let (lines, tolerance) = (Lines::new(d)?, Tolerance::between(&vector, &vector)?);
        let target = Target::new(&lines, &vector, tolerance.radius())?;
        let confirm =
            |operator: &Clifford| tolerance.confirm(lines.apply(operator, psi)?.view(), &vector);
        let (mut group, mut residual, mut peaks) = (Closure::trivial(d)?, 0.0_f64, Vec::new());
        let (total, mut done) = (
            (0..lines.family_count())
                .map(|family| lines.size(family) as u64)
                .sum(),
            0,
        );
        for family in 0..lines.family_count() {
            let turned = lines.turned(family, psi)?;
            for batch in batches(lines.size(family), d) {
                monitor.report("finding symmetries", done, Some(total))?;
                done += batch.len() as u64;
                // A line that a known symmetry takes to an earlier one can give only products of known symmetries.
                let is_first = |&line: &Line| {
                    group.elements[1..]
                        .iter()
                        .all(|known| lines.moved(line, known) >= line)
                };
                let fresh: Vec<_> = batch
                    .map(|index| lines.line(family, index))
                    .filter(is_first)
                    .collect();
                let examine = |(entries, scratch): &mut (Vec<_>, Vec<_>), &line: &Line| {
                    lines.entries(line, &turned, entries, scratch)?;
                    let peak = peak(entries);
                    Ok((
                        line,
                        peak,
                        if target.admits(peak) {
                            target.operators(line, entries)?
                        } else {
                            Vec::new()
                        },
                    ))
                };
                let results = fresh
                    .par_iter()
                    .with_min_len(GRAIN.div_ceil(d))
                    .map_init(Default::default, examine);
                for (line, peak, operators) in results.collect::<Result<Vec<_>>>()? {
                    peaks.push((line, peak));
                    for operator in operators {
                        if !group.contains(&operator) && confirm(&operator)?.is_some() {
                            group.extend(operator, &mut |element| {
                                monitor.check()?;
                                residual = residual.max(
                                    confirm(element)?
                                        .ok_or_else(|| tolerance.too_coarse.clone())?,
                                );
                                Ok(())
                            })?;
                        }
                    }
                }
            }
        }
        Ok(Self {
            vector,
            lines,
            group,
            residual,
            peaks,
        })
    }

    /// An operator that takes this fiducial to `other`, if there is one. Only lines with the right peak cost a DFT.
    pub(super) fn locate(&self, other: &Checked, monitor: &Monitor) -> Result<Option<Equivalence>> {
        if other.dimension() != self.vector.dimension() {
            return Ok(None);
        }
        let (lines, psi, tolerance) = (
            &self.lines,
            self.vector.psi.view(),
            Tolerance::between(&self.vector, other)?,
        );
        let target = Target::new(lines, other, tolerance.radius())?;
        let (mut entries, mut scratch, mut outcome) = (Vec::new(), Vec::new(), Ok(None));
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
                lines.entries(line, &turned, &mut entries, &mut scratch)?;
                for operator in target.operators(line, &entries)? {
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

    /// Among the operators that do the same to this fiducial: the identity if possible, and otherwise a unitary.
    fn plainest_like(&self, operator: &Clifford) -> Result<Clifford> {
        let mut best = *operator;
        for symmetry in &self.group.elements {
            let rank =
                |candidate: &Clifford| (candidate.is_antiunitary(), !candidate.is_identity());
            best = std::cmp::min_by_key(best, operator.compose(symmetry)?, rank);
        }
        plainest(&best)
    }
}
