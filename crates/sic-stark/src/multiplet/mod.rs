//! The construction in any dimension: every orbit of one order, from one flip.
//!
//! | Step | Module |
//! | --- | --- |
//! | The orders of the field, and what each predicts | [`prediction`] |
//! | The Galois group, the quotient that is used, and the sums of overlaps that it permutes | [`plan`] |
//! | Those sums for the ghost of every class, from the double sine | [`ghost`] |
//! | The same sums for the SICs | [`flipping`] |
//! | Which class has which label | [`invariants`] |
//! | A vector that fits the sums | [`retrieval`] |
//! | The one vector of its orbit that the label stands for | [`representative`] |
//! | The overlaps of all the orbits as exact numbers | [`exact`] |

mod blueprint;
mod cost;
mod exact;
mod first_points;
mod flipping;
mod frames;
mod galois;
mod ghost;
mod invariants;
mod label;
mod model;
mod periods;
mod plan;
mod plane;
mod prediction;
mod representative;
mod retrieval;
mod share;
mod sizes;
#[cfg(test)]
mod tests;
mod thinning;

pub use blueprint::Blueprint;
pub use cost::{Cost, MAX_SECONDS};
pub use label::Label;
pub use prediction::{MAX_PREDICTED_DIMENSION, Multiplet, multiplets};
pub use share::Share;
