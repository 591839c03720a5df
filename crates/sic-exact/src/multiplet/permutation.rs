//! Permutations with signs of the stored values, and sums along their cycles.

use std::ops::Neg;

use weyl_heisenberg::{Monitor, Stopped, parallel};

/// A stored value, or its negative.
///
/// ```
/// use sic_exact::multiplet::Places;
///
/// // In an even dimension, moving a point by d can change the sign of its overlap.
/// let places = Places::new(2, 1, [[1, 0], [0, 1]])?;
/// let stored = [3, 5, 7, 9];
/// assert_eq!(places.overlap(0, [1, 0]).value_in(&stored), 7);
/// assert_eq!(places.overlap(0, [1, 2]).value_in(&stored), -7);
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place(u32);

impl Place {
    pub(super) fn stored(position: usize) -> Self {
        Self(2 * position as u32)
    }

    /// The position of the stored value.
    pub fn position(self) -> usize {
        (self.0 / 2) as usize
    }

    /// Whether this is minus the stored value.
    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }

    /// The same sign, so many positions further on.
    pub(super) fn advanced(self, positions: usize) -> Self {
        Self(self.0 + 2 * positions as u32)
    }

    /// The value here, given all the stored ones.
    ///
    /// # Panics
    /// If there are too few of those.
    pub fn value_in<T: Clone + Neg<Output = T>>(self, stored: &[T]) -> T {
        let value = stored[self.position()].clone();
        if self.is_negated() { -value } else { value }
    }
}

/// What a [`Step`](super::Step) does to the stored values.
///
/// ```
/// use sic_exact::multiplet::{Places, Step};
///
/// let places = Places::new(3, 1, [[1, 0], [0, 1]])?;
/// let swap = Step {
///     classes: vec![0],
///     matrices: vec![[[0, 1], [1, 0]]],
///     power: 1,
/// };
/// let image = places.permutation(&swap)?.apply(places.overlap(0, [1, 2]));
/// assert_eq!(image, places.overlap(0, [2, 1]));
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutation {
    /// No position occurs twice.
    images: Vec<Place>,
}

/// The cycles of a permutation. Each lists a stored value and its images, until that value comes
/// back with either sign.
pub(super) struct Cycles {
    places: Vec<Place>,
    /// For each cycle, where it ends in `places`, and whether the value comes back negated.
    ends: Vec<(u32, bool)>,
}

#[derive(Clone, Copy)]
pub(super) struct Cycle<'a> {
    pub(super) places: &'a [Place],
    pub(super) returns_negated: bool,
}

impl Permutation {
    /// Nothing, if two images have one position.
    pub(super) fn new(images: Vec<Place>) -> Option<Self> {
        let mut is_hit = vec![false; images.len()];
        for image in &images {
            if std::mem::replace(&mut is_hit[image.position()], true) {
                return None;
            }
        }
        Some(Self { images })
    }

    pub(super) fn identity(len: usize) -> Self {
        let images = (0..len).map(Place::stored).collect();
        Self { images }
    }

    /// The image of a place.
    ///
    /// # Panics
    /// If the place belongs to a larger multiplet.
    pub fn apply(&self, place: Place) -> Place {
        self.images[place.position()].negated_if(place.is_negated())
    }

    /// This one first, and then the other.
    pub(super) fn then(&self, other: &Self) -> Self {
        let images = self.images.iter().map(|&image| other.apply(image));
        Self {
            images: images.collect(),
        }
    }

    pub(super) fn pow(&self, exponent: usize) -> Self {
        if exponent == 0 {
            return Self::identity(self.images.len());
        }
        let half = self.pow(exponent / 2);
        let even = half.then(&half);
        if exponent % 2 == 1 {
            even.then(self)
        } else {
            even
        }
    }

    pub(super) fn cycles(&self) -> Cycles {
        let mut is_listed = vec![false; self.images.len()];
        let mut places = Vec::with_capacity(self.images.len());
        let mut ends = Vec::new();
        for start in 0..self.images.len() {
            if is_listed[start] {
                continue;
            }
            let mut place = Place::stored(start);
            while !std::mem::replace(&mut is_listed[place.position()], true) {
                places.push(place);
                place = self.apply(place);
            }
            ends.push((places.len() as u32, place.is_negated()));
        }
        Cycles { places, ends }
    }

    /// For each stored place ω, the sum of `weights[g]` times the value g steps on from ω. `dot`
    /// multiplies two lists.
    ///
    /// # Errors
    /// If the monitor stops the work.
    ///
    /// # Panics
    /// Unless there is one value for each stored place, and as many steps as there are weights make
    /// the identity.
    pub fn correlate<T>(
        &self,
        values: &[T],
        weights: &[T],
        dot: fn(&[T], &[T]) -> T,
        monitor: &Monitor,
    ) -> Result<Vec<T>, Stopped>
    where
        T: Clone + Neg<Output = T> + Send + Sync,
    {
        /// The cycles in one task.
        const BATCH: usize = 16;
        let n = weights.len();
        let twice = [weights, weights].concat();
        let cycles = self.cycles();
        let listed: Vec<Cycle> = cycles.iter().collect();
        let batches: Vec<&[Cycle]> = listed.chunks(BATCH).collect();
        let batches = parallel::map(batches.len(), 1, |number| {
            monitor.check()?;
            monitor.interruptible(|| {
                let mut sums = Vec::new();
                for cycle in batches[number] {
                    let line: Vec<T> = cycle.walk().take(n).map(|at| at.value_in(values)).collect();
                    let starts = 0..cycle.places.len();
                    sums.extend(starts.map(|start| dot(&line, &twice[n - start..][..n])));
                }
                sums
            })
        });
        let batches = batches.into_iter().collect::<Result<Vec<Vec<T>>, _>>()?;

        let mut sums = vec![None; values.len()];
        for (place, sum) in cycles.places.iter().zip(batches.into_iter().flatten()) {
            sums[place.position()] = Some(if place.is_negated() { -sum } else { sum });
        }
        Ok(sums.into_iter().flatten().collect())
    }
}

impl Cycles {
    pub(super) fn iter(&self) -> impl Iterator<Item = Cycle<'_>> {
        let mut start = 0;
        self.ends.iter().map(move |&(end, returns_negated)| {
            let places = &self.places[start..end as usize];
            start = end as usize;
            Cycle {
                places,
                returns_negated,
            }
        })
    }
}

impl Cycle<'_> {
    /// The first place and its images, for ever.
    pub(super) fn walk(self) -> impl Iterator<Item = Place> {
        let signs = [false, self.returns_negated].into_iter().cycle();
        signs.flat_map(move |sign| self.places.iter().map(move |place| place.negated_if(sign)))
    }
}
