//! Lasting names for orbits.

use std::fmt;
use std::str::FromStr;

use super::{Multiplet, multiplets};
use crate::{Error, Result};

/// The name of an orbit, such as `35.2.1`: its dimension, the conductor of its order, and its place
/// among the orbits of that order, counted from 1.
///
/// The place comes from invariants of the SIC itself, so a label means the same on every machine
/// and in every release. These are not the letters of Scott and Grassl.
///
/// ```
/// use sic_stark::Label;
///
/// let label: Label = "35.2.1".parse()?;
/// assert_eq!(label.multiplet()?.conductor(), 2);
/// assert!("35.5.1".parse::<Label>()?.multiplet().is_err());
/// # Ok::<(), sic_stark::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    dimension: u64,
    conductor: u64,
    place: usize,
}

impl Label {
    pub(super) fn new(dimension: u64, conductor: u64, place: usize) -> Self {
        Self {
            dimension,
            conductor,
            place,
        }
    }

    /// The dimension d.
    pub fn dimension(self) -> u64 {
        self.dimension
    }

    /// The conductor of the order.
    pub fn conductor(self) -> u64 {
        self.conductor
    }

    /// The place among the orbits of that order, counted from 1.
    pub fn place(self) -> usize {
        self.place
    }

    /// The multiplet that the orbit belongs to.
    ///
    /// # Errors
    ///
    /// If no such orbit is predicted. The error names those that are.
    pub fn multiplet(self) -> Result<Multiplet> {
        self.multiplet_in(self.dimension)
    }

    /// As [`multiplet`](Self::multiplet), for a label that must belong to this dimension.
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

    pub(super) fn unknown_among(self, multiplets: &[Multiplet]) -> Error {
        let ranges: Vec<String> = multiplets.iter().map(label_range).collect();
        Error::UnknownLabel {
            label: self,
            valid: ranges.join(", "),
        }
    }
}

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
            Some(&[dimension, conductor, place]) => Ok(Self::new(
                dimension.into(),
                conductor.into(),
                place as usize,
            )),
            _ => Err(Error::NotALabel {
                text: text.to_owned(),
            }),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!(
            "{}.{}.{}",
            self.dimension, self.conductor, self.place
        ))
    }
}
