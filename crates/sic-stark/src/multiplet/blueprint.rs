//! The construction of a multiplet from end to end.
//!
//! The ghosts and their flip serve all the Clifford orbits, and make the [`Blueprint`]. A vector is
//! retrieved only when its label is asked for, or when it is needed to tell two labels apart.

use std::fmt;
use std::sync::OnceLock;

use ndarray::Array1;
use num_complex::Complex64;
use sic_precision::{Precision, Real};
use sic_search::refine::Refiner;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use super::cost::Phase;
use super::flipping::{Measured, flip};
use super::ghost::Ghosts;
use super::invariants::{self, Invariant};
use super::plan::Plan;
use super::retrieval::retrieve;
use super::{Label, Multiplet, Share, finish, representative, sizes};
use crate::precision::{Attempt, check_digits, with_enough_bits};
use crate::work::kept;
use crate::{Error, Result};

/// The precision of the ghosts is raised to at most this many times the first guess.
const MOST_GROWTH: usize = 3;

/// How far the first invariant of a vector with nine digits may be from that of its Clifford orbit.
const NEAR: f64 = 1e-4;

/// How far that of a retrieved vector may be from the flipped one: far less than decides a place.
const AGREEMENT: f64 = invariants::TIE / 100.0;

/// The first guess of the precision is a multiple of so many bits. That keeps the last bit of a
/// logarithm from changing the names of the checkpoints.
const BITS_STEP: usize = 4;

/// The flipped sums of a whole multiplet, from which a vector of any of its Clifford orbits is soon
/// built.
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
    /// For each class, its vector once it has been retrieved, in the common coordinates.
    vectors: Vec<OnceLock<Vec<Complex64>>>,
}

impl Multiplet {
    /// Computes the ghosts of all the classes and flips them, at the precision that they turn out
    /// to need.
    ///
    /// It uses rayon's current pool, and the monitor's checkpoints if it has any. Neither changes
    /// the result.
    ///
    /// ```
    /// use weyl_heisenberg::Monitor;
    ///
    /// let multiplet = sic_stark::multiplets(11)?[0];
    /// assert_eq!(multiplet.blueprint(&Monitor::new())?.multiplet(), &multiplet);
    /// assert!(sic_stark::multiplets(100_000)?[0].blueprint(&Monitor::new()).is_err());
    /// # Ok::<(), sic_stark::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// At once, if the [`cost`](Self::cost) is past a limit. Later, if the monitor stops the work,
    /// if a checkpoint is damaged or foreign, or if a step of the method fails.
    pub fn blueprint(&self, monitor: &Monitor) -> Result<Blueprint> {
        self.cost().check()?;
        let plan = Plan::new(self, monitor)?;
        let name = format!("{}-flipped", plan.name);
        let parts_in_class = 2 * plan.plane.layers[0].bins.len() + 1;
        let length = self.orbits() * parts_in_class;
        let saved = kept(monitor, (&name, self.dimension() as u64), length, || {
            let classes = measure(&plan, None, monitor)?;
            Ok(classes.iter().flat_map(Measured::to_parts).collect())
        })?;
        let classes = saved.chunks(parts_in_class).map(Measured::from_parts);
        Ok(Blueprint {
            classes: classes.collect(),
            vectors: vec![OnceLock::new(); self.orbits()],
            plan,
        })
    }

    /// Gives more digits to the vector that one of its labels stands for, which may come with any
    /// phase.
    ///
    /// The result is that of [`Blueprint::precise_fiducial`], for a vector that was found in
    /// another way.
    ///
    /// ```
    /// use weyl_heisenberg::{Fiducial, Monitor};
    ///
    /// let monitor = Monitor::new();
    /// let multiplet = sic_stark::multiplets(5)?[0];
    /// let psi = multiplet.blueprint(&monitor)?.fiducial("5.1.1".parse()?, &monitor)?.to_unit();
    /// let negated = Fiducial::new(-&psi)?;
    /// let refined = multiplet.refine(&negated, 40, &monitor)?.to_unit();
    /// assert!((refined - psi).iter().all(|gap| gap.norm() < 1e-13));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the digits are not from 1 to [`MAX_DIGITS`](crate::MAX_DIGITS), if the vector is not near
    /// a SIC with the [standard symmetry](Self::standard_symmetry), or if the monitor stops the
    /// work.
    pub fn refine(&self, rough: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
        check_digits(digits)?;
        finish::refine(rough, self.standard_symmetry(), digits, monitor)
    }

    /// Computes one share of the ghosts, and saves it in the monitor's checkpoints.
    ///
    /// It says whether those now hold every share. [`blueprint`](Self::blueprint) takes what they
    /// hold, and computes whatever is missing.
    ///
    /// ```
    /// use std::collections::HashMap;
    /// use std::num::NonZeroUsize;
    /// use std::sync::{Arc, Mutex};
    ///
    /// use sic_stark::Share;
    /// use weyl_heisenberg::{Checkpoints, Monitor, Stopped};
    ///
    /// // Processes would share a folder.
    /// #[derive(Default)]
    /// struct Memory(Mutex<HashMap<String, Vec<u8>>>);
    ///
    /// impl Checkpoints for Memory {
    ///     fn load(&self, name: &str) -> Result<Option<Vec<u8>>, Stopped> {
    ///         Ok(self.0.lock().unwrap().get(name).cloned())
    ///     }
    ///
    ///     fn save(&self, name: &str, bytes: &[u8]) -> Result<(), Stopped> {
    ///         self.0.lock().unwrap().insert(name.into(), bytes.into());
    ///         Ok(())
    ///     }
    /// }
    ///
    /// let monitor = Monitor::new().with_checkpoints(Arc::new(Memory::default()));
    /// let multiplet = sic_stark::multiplets(13)?[0];
    /// let two = NonZeroUsize::new(2).unwrap();
    /// assert!(!multiplet.compute_share(Share::new(0, two), &monitor)?);
    /// assert!(multiplet.compute_share(Share::new(1, two), &monitor)?);
    /// # Ok::<(), sic_stark::Error>(())
    /// ```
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

/// The first guess of the bits after the point that the sums need.
fn first_fraction_bits(plan: &Plan, ghosts: &Ghosts) -> usize {
    let bits = sizes::fraction_bits(plan.plane.d, ghosts.log2_size(), plan.galois.group.order());
    (bits as usize).next_multiple_of(BITS_STEP)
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
        let phase = Phase::Ghosts.monitor(plan.seconds, monitor);
        let sums = ghosts.sums(bits, None, &phase)?;
        let bins = sums.iter().flat_map(|sums| &sums.bins);
        let largest = bins.map(Real::log2_abs).fold(0.0, f64::max);
        let precision = Precision::bits(bits + largest as usize + sizes::FLIP_GUARD_BITS)?;
        // A retry trusts only half of its new bits, which also cures too low a guess of the errors.
        let trusted = (first + bits) as f64 / 2.0;
        // Each sum has a term for each element of H, and their errors add like a random walk.
        let log2_error = (plan.galois.thinning.order as f64).log2() / 2.0 - trusted;

        let phase = Phase::Flip.monitor(plan.seconds, monitor);
        let flipped = phase.interruptible(|| flip(plan, sums, precision, log2_error, &phase))??;
        Ok(Attempt::Done(flipped))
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
    /// ```
    /// use weyl_heisenberg::{Monitor, Overlaps};
    ///
    /// let monitor = Monitor::new();
    /// let label: sic_stark::Label = "7.2.1".parse()?;
    /// let psi = label.multiplet()?.blueprint(&monitor)?.fiducial(label, &monitor)?.to_unit();
    /// let overlap = Overlaps::new(psi.view())?.at(2, 3);
    /// assert!((overlap.norm_sqr() - 1.0 / 8.0).abs() < 1e-12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the label is not of this multiplet, if the monitor stops the work, or if a step fails.
    pub fn fiducial(&self, label: Label, monitor: &Monitor) -> Result<Fiducial> {
        let multiplet = self.multiplet();
        if !label.is_in(multiplet) {
            return Err(label.unknown_among(&[*multiplet]));
        }
        let phase = Phase::Vector.monitor(self.plan.seconds, monitor);
        let class = self.class_at(label.place() - 1, &phase)?;
        let chosen = self.chosen_ray(class, &multiplet.standard_symmetry(), &phase)?;
        Ok(Fiducial::new(finish::with_real_pivot(chosen))?)
    }

    /// For the first multiplet in a Fibonacci-Lucas dimension, a unit vector ψ with Aψ = ψ, where A
    /// is [`Clifford::fibonacci`]. It is in `f64`, or has an error below 10^−`digits`.
    ///
    /// This reaches d = 103683, which [`Construction`](crate::Construction) does not. Where both
    /// work they give the same Clifford orbit, but not the same vector.
    ///
    /// ```
    /// use weyl_heisenberg::{Clifford, Monitor};
    ///
    /// let monitor = Monitor::new();
    /// let blueprint = sic_stark::multiplets(19)?[0].blueprint(&monitor)?;
    /// let psi = blueprint.fibonacci_fiducial(None, &monitor)?.to_unit();
    /// let image = Clifford::fibonacci(19)?.apply(psi.view())?;
    /// assert!((image - psi).iter().all(|gap| gap.norm() < 1e-12));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
        if let Some(digits) = digits {
            check_digits(digits)?;
        }
        let phase = Phase::Vector.monitor(self.plan.seconds, monitor);
        let fibonacci = Clifford::fibonacci(multiplet.dimension())?;
        // The order has only one class.
        let chosen = self.chosen_ray(0, &fibonacci, &phase)?;
        let fixed = Fiducial::new(finish::fixed_by(chosen, &fibonacci)?)?;
        match digits {
            Some(digits) => Ok(Refiner::new(digits).refine(&fixed, monitor)?),
            None => Ok(fixed),
        }
    }

    /// The vector that a label stands for, in exact decimals, with an error below 10^−`digits`.
    ///
    /// ```
    /// use weyl_heisenberg::Monitor;
    ///
    /// let monitor = Monitor::new();
    /// let label: sic_stark::Label = "6.1.1".parse()?;
    /// let blueprint = label.multiplet()?.blueprint(&monitor)?;
    /// let precise = blueprint.precise_fiducial(label, 50, &monitor)?.to_unit();
    /// let rough = blueprint.fiducial(label, &monitor)?.to_unit();
    /// assert!((precise - rough).iter().all(|gap| gap.norm() < 1e-13));
    /// # Ok::<(), sic_stark::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`fiducial`](Self::fiducial), and unless the digits are from 1 to
    /// [`MAX_DIGITS`](crate::MAX_DIGITS).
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

    /// The labels of the Clifford orbits whose first invariant is that of a fiducial with nine
    /// digits or more.
    ///
    /// A canonical unitary of order 3 with no displacement must fix its ray. If its Clifford orbit
    /// belongs to this multiplet, it is among these. Usually there is one or none.
    ///
    /// ```
    /// use weyl_heisenberg::Monitor;
    ///
    /// let monitor = Monitor::new();
    /// let label: sic_stark::Label = "29.1.2".parse()?;
    /// let blueprint = label.multiplet()?.blueprint(&monitor)?;
    /// let fiducial = blueprint.fiducial(label, &monitor)?;
    /// assert_eq!(blueprint.labels_near(&fiducial), [label]);
    /// # Ok::<(), sic_stark::Error>(())
    /// ```
    pub fn labels_near(&self, fiducial: &Fiducial) -> Vec<Label> {
        let wanted = invariants::first(&fiducial.to_unit().to_vec());
        let mut known = self.first_invariants();
        known.sort_by(|x, y| x.value.total_cmp(&y.value));
        let labels = self.multiplet().labels().zip(known);
        labels
            .filter(|(_, invariant)| (invariant.value - wanted).abs() < NEAR)
            .map(|(label, _)| label)
            .collect()
    }

    /// I₀ of each class, as the flip gave it.
    fn first_invariants(&self) -> Vec<Invariant> {
        let mut first = Vec::new();
        for (class, measured) in self.classes.iter().enumerate() {
            let value = invariants::first_from_sum(self.plan.plane.d, measured.invariant);
            first.push(Invariant { class, value });
        }
        first
    }

    /// The class whose Clifford orbit has this place, counted from 0.
    fn class_at(&self, rank: usize, monitor: &Monitor) -> Result<usize> {
        let mut tied = self.first_invariants();
        let mut rank = invariants::narrow(&mut tied, rank);
        for k in 1..=invariants::LAST_INVARIANT {
            if tied.len() == 1 {
                break;
            }
            for invariant in &mut tied {
                let psi = self.vector(invariant.class, monitor)?;
                invariant.value = invariants::further(psi, k, monitor)?;
            }
            rank = invariants::narrow(&mut tied, rank);
        }
        match tied[..] {
            [only] => Ok(only.class),
            _ => Err(Error::failed(
                "no invariant tells two orbits apart",
                Precision::DOUBLE,
            )),
        }
    }

    /// The ray that stands for a class, among those that `standard` fixes. It ends the last phase.
    fn chosen_ray(
        &self,
        class: usize,
        standard: &Clifford,
        phase: &Monitor,
    ) -> Result<Array1<Complex64>> {
        let psi = self.vector(class, phase)?;
        let chosen = representative::choose(psi, &self.plan.symmetry()?, standard, phase)?;
        phase.report(Phase::Vector.name(), 1, Some(1))?;
        Ok(chosen)
    }

    /// The vector of a class in the common coordinates, which is retrieved only once.
    fn vector(&self, class: usize, monitor: &Monitor) -> Result<&[Complex64]> {
        if let Some(known) = self.vectors[class].get() {
            return Ok(known);
        }
        let measured = &self.classes[class];
        let psi = retrieve(&self.plan, class, &measured.sums, monitor)?;
        let flipped = invariants::first_from_sum(psi.len(), measured.invariant);
        if (invariants::first(&psi) - flipped).abs() > AGREEMENT {
            return Err(Error::failed(
                "the vector does not have the invariant of its class",
                Precision::DOUBLE,
            ));
        }
        Ok(self.vectors[class].get_or_init(|| psi))
    }
}

impl fmt::Debug for Blueprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Blueprint")
            .field("multiplet", self.multiplet())
            .finish_non_exhaustive()
    }
}
