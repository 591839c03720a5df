//! Lasting names for Clifford orbits.

use std::fmt;
use std::str::FromStr;

use super::prediction::{Multiplet, multiplets};
use crate::{Error, Result};

/// The name of a Clifford orbit, such as `35.2.1`: its dimension, the conductor of its order, and
/// its place among the Clifford orbits of that order, counted from 1.
///
/// The place comes from invariants of the SIC itself, so a label means the same on every machine
/// and in every release. These are not the letters of Scott and Grassl.
///
/// ```
/// use sic_stark::Label;
///
/// let label: Label = "35.2.1".parse()?;
/// assert_eq!(label.dimension(), 35);
/// assert_eq!(label.place(), 1);
/// assert_eq!(label.multiplet()?.conductor(), label.conductor());
/// assert!("35.5.1".parse::<Label>()?.multiplet().is_err());
/// # Ok::<(), sic_stark::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    dimension: u64,
    conductor: u64,
    place: usize,
}

impl Multiplet {
    /// The labels of its Clifford orbits, in order.
    ///
    /// ```
    /// let multiplet = sic_stark::multiplets(13)?[0];
    /// let names: Vec<String> = multiplet.labels().map(|label| label.to_string()).collect();
    /// assert_eq!(names, ["13.1.1", "13.1.2"]);
    /// # Ok::<(), sic_stark::Error>(())
    /// ```
    pub fn labels(&self) -> impl Iterator<Item = Label> + use<> {
        let multiplet = *self;
        (1..=self.orbits()).map(move |place| multiplet.label(place))
    }

    pub(super) fn label(&self, place: usize) -> Label {
        Label {
            dimension: self.dimension() as u64,
            conductor: self.conductor(),
            place,
        }
    }
}

impl Label {
    /// The dimension d.
    pub fn dimension(self) -> u64 {
        self.dimension
    }

    /// The conductor of the order.
    pub fn conductor(self) -> u64 {
        self.conductor
    }

    /// The place among the Clifford orbits of that order, counted from 1.
    pub fn place(self) -> usize {
        self.place
    }

    /// The multiplet that the Clifford orbit belongs to.
    ///
    /// # Errors
    ///
    /// If no such Clifford orbit is predicted. The error names those that are.
    pub fn multiplet(self) -> Result<Multiplet> {
        self.multiplet_in(self.dimension)
    }

    /// As [`multiplet`](Self::multiplet), for a label that must belong to this dimension.
    ///
    /// ```
    /// let label: sic_stark::Label = "7.2.1".parse()?;
    /// assert_eq!(label.multiplet_in(7)?, label.multiplet()?);
    /// assert!(label.multiplet_in(8).is_err());
    /// # Ok::<(), sic_stark::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless the label is among those predicted for the dimension. The error names those.
    pub fn multiplet_in(self, dimension: u64) -> Result<Multiplet> {
        let all = multiplets(dimension)?;
        match all.iter().find(|multiplet| self.is_in(multiplet)) {
            Some(multiplet) => Ok(*multiplet),
            None => Err(self.unknown_among(&all)),
        }
    }

    pub(super) fn is_in(self, multiplet: &Multiplet) -> bool {
        self == multiplet.label(self.place) && (1..=multiplet.orbits()).contains(&self.place)
    }

    /// The refusal of this label, which names those of the multiplets.
    pub(super) fn unknown_among(self, multiplets: &[Multiplet]) -> Error {
        let ranges: Vec<String> = multiplets.iter().map(label_range).collect();
        Error::UnknownLabel {
            label: self,
            valid: ranges.join(", "),
        }
    }
}

/// All the labels of a multiplet, in a few words.
fn label_range(multiplet: &Multiplet) -> String {
    let first = multiplet.label(1);
    match multiplet.orbits() {
        1 => first.to_string(),
        2 => format!("{first}, {}", multiplet.label(2)),
        last => format!("{first} to {}", multiplet.label(last)),
    }
}

impl FromStr for Label {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers: Option<Vec<u32>> = text.split('.').map(|part| part.parse().ok()).collect();
        match numbers.as_deref() {
            Some(&[dimension, conductor, place]) => Ok(Self {
                dimension: dimension.into(),
                conductor: conductor.into(),
                place: place as usize,
            }),
            _ => Err(Error::NotALabel {
                text: text.to_owned(),
            }),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{}.{}", self.dimension, self.conductor, self.place);
        f.pad(&text)
    }
}
