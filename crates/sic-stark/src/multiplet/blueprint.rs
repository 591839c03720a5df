//! The construction of a multiplet from end to end.

use std::sync::OnceLock;

use num_complex::Complex64;
use sic_precision::Precision;
use sic_search::refine::Refiner;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use super::cost::Phase;
use super::flipping::{Measured, flip};
use super::ghost::Ghosts;
use super::plan::Plan;
use super::retrieval::{from_parts, retrieve};
use super::{Label, Multiplet, Share, invariants, representative, sizes};
use crate::precision::{Attempt, with_enough_bits};
use crate::work::kept;
use crate::{Error, MAX_DIGITS, Result};

/// The precision of the ghosts is raised to at most this many times the first guess.
const MOST_GROWTH: usize = 3;

/// How far the first invariant of a vector with nine digits may be from that of its orbit.
const NEAR: f64 = 1e-4;

/// The flipped sums of a whole multiplet, from which the vector of any of its orbits is soon built.
///
/// That the method works rests on conjectures, and it checks only that a vector fits the sums:
/// verify the result.
///
/// ```
/// use weyl_heisenberg::Monitor;
///
/// let monitor = Monitor::new();
/// let multiplet = sic_stark::multiplets(13)?[0];
/// let blueprint = multiplet.blueprint(&monitor)?;
/// for label in multiplet.labels() {
///     assert_eq!(blueprint.fiducial(label, &monitor)?.dimension(), 13);
/// }
/// # Ok::<(), sic_stark::Error>(())
/// ```
pub struct Blueprint {
    plan: Plan,
    classes: Vec<Measured>,
    /// The vectors that have been retrieved, in the common coordinates.
    vectors: Vec<OnceLock<Vec<Complex64>>>,
}

impl Multiplet {
    /// Computes the ghosts of all the classes and flips them, at the precision that they turn out to need.
    ///
    /// It uses rayon's current pool, and the monitor's checkpoints if it has any. Neither changes the result.
    ///
    /// # Errors
    ///
    /// At once, if the [`cost`](Self::cost) is past a limit. Later, if the monitor stops the work, if a
    /// checkpoint is damaged or foreign, or if a step of the method fails.
    pub fn blueprint(&self, monitor: &Monitor) -> Result<Blueprint> {
        self.cost().check()?;
        let plan = Plan::new(self, monitor)?;
        let bins = plan.plane.layers[0].bins.len();
        let name = format!("{}-flipped", plan.name);
        let length = self.orbits() * (2 * bins + 1);
        let saved = kept(monitor, (&name, self.dimension() as u64), length, || {
            let classes = measure(&plan, None, monitor)?;
            Ok(classes.iter().flat_map(Measured::to_parts).collect())
        })?;
        let classes = saved.chunks(2 * bins + 1).map(|parts| Measured {
            invariant: parts[0],
            sums: from_parts(&parts[1..]),
        });
        Ok(Blueprint {
            classes: classes.collect(),
            vectors: vec![OnceLock::new(); self.orbits()],
            plan,
        })
    }

    /// Gives more digits to the vector that one of its labels stands for, which may come with any phase.
    ///
    /// The result is that of [`Blueprint::precise_fiducial`], for a vector that was found in another way.
    ///
    /// # Errors
    ///
    /// If the digits are not from 1 to [`MAX_DIGITS`], if the vector is not near a SIC with the
    /// [standard symmetry](Self::standard_symmetry), or if the monitor stops the work.
    pub fn refine(&self, rough: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
        check_digits(digits)?;
        representative::refine(rough, self.standard_symmetry(), digits, monitor)
    }

    /// Computes one share of the ghosts, and saves it in the monitor's checkpoints.
    ///
    /// It says whether those now hold every share. [`blueprint`](Self::blueprint) takes what they hold,
    /// and computes whatever is missing.
    ///
    /// # Errors
    ///
    /// As for [`blueprint`](Self::blueprint).
    pub fn compute_share(&self, share: Share, monitor: &Monitor) -> Result<bool> {
        self.cost().check()?;
        let plan = Plan::new(self, monitor)?;
        let ghosts = Ghosts::new(&plan)?;
        let fraction_bits = first_fraction_bits(&plan, &ghosts);
        ghosts.sums(fraction_bits, Some(share), monitor)?;
        ghosts.are_saved(fraction_bits, monitor)
    }
}

fn check_digits(digits: usize) -> Result<()> {
    if (1..=MAX_DIGITS).contains(&digits) {
        Ok(())
    } else {
        Err(Error::Digits { digits })
    }
}

/// The first guess of the bits after the point that the sums need.
fn first_fraction_bits(plan: &Plan, ghosts: &Ghosts) -> usize {
    let bits = sizes::fraction_bits(plan.plane.d, ghosts.log2_size(), plan.galois.group.order());
    // Whole multiples keep the last bit of a logarithm from changing the names of the checkpoints.
    (bits as usize).next_multiple_of(4)
}

/// The flipped sums of every class. `first` replaces the first guess of the precision.
pub(super) fn measure(
    plan: &Plan,
    first: Option<usize>,
    monitor: &Monitor,
) -> Result<Vec<Measured>> {
    let ghosts = Ghosts::new(plan)?;
    let first = first.unwrap_or_else(|| first_fraction_bits(plan, &ghosts));
    with_enough_bits(first, MOST_GROWTH * first, |bits| {
        let sums = ghosts.sums(bits, None, &Phase::Ghosts.monitor(&plan.multiplet, monitor))?;
        let largest = sums
            .iter()
            .flat_map(|sums| &sums.bins)
            .map(|sum| sum.log2_abs())
            .fold(0.0, f64::max);
        let precision = Precision::bits(bits + largest as usize + sizes::FLIP_GUARD_BITS)?;
        // A retry trusts only half of its new bits, which also cures too low a guess of the errors.
        let trusted = (first + bits) as f64 / 2.0;
        let log2_error = (plan.galois.thinning.order as f64).log2() / 2.0 - trusted;
        let monitor = Phase::Flip.monitor(&plan.multiplet, monitor);
        monitor
            .interruptible(|| flip(plan, sums, precision, log2_error, &monitor))?
            .map(Attempt::Done)
    })
}

impl Blueprint {
    /// The multiplet.
    pub fn multiplet(&self) -> &Multiplet {
        &self.plan.multiplet
    }

    /// The unit vector that a label stands for, in `f64`.
    ///
    /// It is the same, to rounding, on every machine and in every release. The
    /// [standard symmetry](Multiplet::standard_symmetry) fixes its ray.
    ///
    /// # Errors
    ///
    /// If the label is not of this multiplet, if the monitor stops the work, or if a step fails.
    pub fn fiducial(&self, label: Label, monitor: &Monitor) -> Result<Fiducial> {
        let multiplet = self.multiplet();
        if !label.is_in(multiplet) {
            return Err(label.unknown_among(&[*multiplet]));
        }
        let phase = Phase::Vector.monitor(multiplet, monitor);
        let psi = self.vector(self.class_at(label.place() - 1, &phase)?, &phase)?;
        let symmetry = self.plan.symmetry()?;
        let standard = multiplet.standard_symmetry();
        let chosen = representative::choose(psi, &symmetry, &standard, &phase)?;
        phase.report(Phase::Vector.name(), 1, Some(1))?;
        Ok(Fiducial::new(representative::with_real_pivot(chosen))?)
    }

    /// For the first multiplet in a Fibonacci-Lucas dimension, a unit vector ψ with Aψ = ψ, where A
    /// is [`Clifford::fibonacci`]. It is in `f64`, or has an error below 10^−`digits`.
    ///
    /// This reaches d = 103683, which [`Construction`](crate::Construction) does not. Where both
    /// work they give the same orbit, but not the same vector.
    ///
    /// # Errors
    ///
    /// For any other multiplet, and as for [`precise_fiducial`](Self::precise_fiducial).
    pub fn fibonacci_fiducial(&self, digits: Option<usize>, monitor: &Monitor) -> Result<Fiducial> {
        let multiplet = self.multiplet();
        if multiplet.order().discriminant() != 5 {
            let dimension = multiplet.dimension() as u64;
            return Err(Error::NotInFamily { dimension });
        }
        digits.map_or(Ok(()), check_digits)?;
        let phase = Phase::Vector.monitor(multiplet, monitor);
        let fibonacci = Clifford::fibonacci(multiplet.dimension())?;
        let chosen = representative::choose(
            self.vector(0, &phase)?,
            &self.plan.symmetry()?,
            &fibonacci,
            &phase,
        )?;
        phase.report(Phase::Vector.name(), 1, Some(1))?;
        let fixed = Fiducial::new(representative::fixed_by(chosen, &fibonacci)?)?;
        match digits {
            Some(digits) => Ok(Refiner::new(digits).refine(&fixed, monitor)?),
            None => Ok(fixed),
        }
    }

    /// The same vector in exact decimals, with an error below 10^−`digits`.
    ///
    /// # Errors
    ///
    /// As for [`fiducial`](Self::fiducial), and unless the digits are from 1 to [`MAX_DIGITS`].
    pub fn precise_fiducial(
        &self,
        label: Label,
        digits: usize,
        monitor: &Monitor,
    ) -> Result<Fiducial> {
        check_digits(digits)?;
        let chosen = self.fiducial(label, monitor)?;
        self.multiplet().refine(&chosen, digits, monitor)
    }

    /// The labels of the orbits whose first invariant is that of a fiducial with nine digits or more.
    ///
    /// A canonical unitary of order 3 with no displacement must fix its ray. If its orbit belongs to
    /// this multiplet, it is among these. Usually there is one or none.
    pub fn labels_near(&self, fiducial: &Fiducial) -> Vec<Label> {
        let wanted = invariants::first(&fiducial.to_unit().to_vec());
        let mut known: Vec<f64> = self
            .first_invariants()
            .into_iter()
            .map(|(_, value)| value)
            .collect();
        known.sort_by(f64::total_cmp);
        let labels = self.multiplet().labels().zip(known);
        labels
            .filter(|(_, value)| (value - wanted).abs() < NEAR)
            .map(|(label, _)| label)
            .collect()
    }

    fn first_invariants(&self) -> Vec<(usize, f64)> {
        let d = self.plan.plane.d;
        let values = self
            .classes
            .iter()
            .map(|class| invariants::first_from_sum(d, class.invariant));
        values.enumerate().collect()
    }

    /// The class whose orbit has this place, counted from 0.
    fn class_at(&self, mut rank: usize, monitor: &Monitor) -> Result<usize> {
        let mut classes = self.first_invariants();
        rank = invariants::narrow(&mut classes, rank);
        for k in 1..=invariants::LAST_INVARIANT {
            if classes.len() == 1 {
                break;
            }
            for (class, value) in &mut classes {
                *value = invariants::further(self.vector(*class, monitor)?, k, monitor)?;
            }
            rank = invariants::narrow(&mut classes, rank);
        }
        match classes[..] {
            [(class, _)] => Ok(class),
            _ => Err(Error::failed(
                "no invariant tells two orbits apart",
                Precision::DOUBLE,
            )),
        }
    }

    fn vector(&self, class: usize, monitor: &Monitor) -> Result<&[Complex64]> {
        if let Some(known) = self.vectors[class].get() {
            return Ok(known);
        }
        let measured = &self.classes[class];
        let psi = retrieve(&self.plan, class, &measured.sums, monitor)?;
        let flipped = invariants::first_from_sum(psi.len(), measured.invariant);
        if (invariants::first(&psi) - flipped).abs() > invariants::TIE / 100.0 {
            return Err(Error::failed(
                "the vector does not have the invariant of its class",
                Precision::DOUBLE,
            ));
        }
        Ok(self.vectors[class].get_or_init(|| psi))
    }
}

impl std::fmt::Debug for Blueprint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Blueprint")
            .field("multiplet", self.multiplet())
            .finish_non_exhaustive()
    }
}
