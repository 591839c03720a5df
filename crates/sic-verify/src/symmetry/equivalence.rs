//! Whether fiducials lie on one orbit of the extended Clifford group.

use weyl_heisenberg::{Fiducial, Monitor};

use super::checked::Checked;
use super::survey::Survey;
use super::{Equivalence, Result, Stabiliser};

/// An extended Clifford operator that takes `from` to `to`, up to scale and phase, or `None` if
/// there is none.
///
/// Fiducials of different dimensions are not equivalent, and are checked on at most 64 rows each.
///
/// ```
/// use sic_verify::symmetry::equivalence;
/// use weyl_heisenberg::{Clifford, Monitor, NamedSic};
///
/// let psi = NamedSic::Tetrahedron.fiducial(None)?.expect("it is an orbit");
/// let mirrored = Clifford::conjugation(2)?.transform(&psi)?;
/// assert!(equivalence(&psi, &mirrored, &Monitor::new())?.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If either vector is no SIC fiducial, if they are too coarse to decide, or if the monitor stops
/// the work.
pub fn equivalence(
    from: &Fiducial,
    to: &Fiducial,
    monitor: &Monitor,
) -> Result<Option<Equivalence>> {
    if from.dimension() != to.dimension() {
        Checked::screen(from, 0, monitor)?;
        return Checked::screen(to, 1, monitor).map(|()| None);
    }
    let from = Checked::new(from, 0, monitor)?;
    let to = Checked::new(to, 1, monitor)?;
    Survey::new(from, monitor)?.locate(&to, monitor)
}

/// Sorts many fiducials into orbits of the extended Clifford group.
///
/// The first fiducial of an orbit costs as much as its [`stabiliser`](super::stabiliser()). Any
/// other costs the check of its overlaps and a few DFTs for each orbit known. An orbit takes O(d)
/// memory.
///
/// ```
/// use num_complex::Complex64;
/// use weyl_heisenberg::{Fiducial, Monitor};
///
/// // In dimension 3, (0, 1, −e^{it}) is a fiducial for every t, and −t is equivalent to t.
/// let mut sorter = sic_verify::symmetry::OrbitSorter::new();
/// for (t, orbit) in [(0.0, 0), (0.5, 1), (-0.5, 1)] {
///     let psi = Fiducial::try_from(vec![0.0.into(), 1.0.into(), -Complex64::cis(t)])?;
///     assert_eq!(sorter.insert(&psi, &Monitor::new())?, orbit);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct OrbitSorter {
    surveys: Vec<Survey>,
    stabilisers: Vec<Stabiliser>,
}

impl OrbitSorter {
    /// A sorter that knows no orbits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of the fiducial's Clifford orbit. Orbits are numbered from 0 as they first
    /// appear.
    ///
    /// # Errors
    /// As for [`equivalence`]. The sorter is then unchanged.
    pub fn insert(&mut self, fiducial: &Fiducial, monitor: &Monitor) -> Result<usize> {
        let vector = Checked::new(fiducial, 0, monitor)?;
        if let Some((orbit, _)) = self.search(&vector, monitor)? {
            return Ok(orbit);
        }
        let survey = Survey::new(vector, monitor)?;
        self.stabilisers.push(Stabiliser::of(&survey)?);
        self.surveys.push(survey);
        Ok(self.surveys.len() - 1)
    }

    /// The number of the fiducial's Clifford orbit if it is known, with an operator that takes the
    /// orbit's first fiducial to this one. Threads may call this at once.
    ///
    /// # Errors
    /// As for [`equivalence`].
    pub fn find(
        &self,
        fiducial: &Fiducial,
        monitor: &Monitor,
    ) -> Result<Option<(usize, Equivalence)>> {
        self.search(&Checked::new(fiducial, 0, monitor)?, monitor)
    }

    /// The stabiliser of the first fiducial of each orbit.
    pub fn stabilisers(&self) -> &[Stabiliser] {
        &self.stabilisers
    }

    fn search(&self, vector: &Checked, monitor: &Monitor) -> Result<Option<(usize, Equivalence)>> {
        for (orbit, survey) in self.surveys.iter().enumerate() {
            if let Some(found) = survey.locate(vector, monitor)? {
                return Ok(Some((orbit, found)));
            }
        }
        Ok(None)
    }
}
