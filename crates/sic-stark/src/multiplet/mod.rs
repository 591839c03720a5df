//! The construction in any dimension: every Clifford orbit of one order, from one flip.
//!
//! Replacing √D by −√D, the *flip*, turns a SIC into a *ghost*, whose overlaps are real and have a
//! closed form (Appleby, Flammia and Kopp, arXiv:2501.03970). An order of discriminant D has one
//! ghost for each ideal class. With all of them at hand, any trace down to Q(√D) is a sum that can
//! be computed, recognised as an integer, and flipped back. `docs/methods/ghosts.md` has the whole
//! method.
//!
//! | Step | Module |
//! | --- | --- |
//! | The orders of the field, and what each predicts | [`prediction`] |
//! | The Galois group, and the sums of overlaps that it permutes | [`plan`] |
//! | Those sums for the ghost of every class, from the double sine | [`ghost`] |
//! | The same sums for the SICs | [`flipping`] |
//! | Which class has which label | [`invariants`] |
//! | A vector that fits the sums | [`retrieval`] |
//! | The one vector of its Clifford orbit that the label stands for | [`representative`] |
//! | Its phase, and its further digits | [`finish`] |
//! | The overlaps of all the Clifford orbits as exact numbers | [`exact`] |
//!
//! Throughout, d′ is d for odd d and 2d for even d, and N(p) is the norm of a point p. The phases
//! are τ = e^(iπ(d + 1)/d) and ω = τ², except where τ is said to be a period of the double sine, or
//! ω a generator of the quadratic integers.

mod blueprint;
mod centring;
mod coordinates;
mod cost;
mod exact;
mod finish;
mod first_points;
mod flipping;
mod galois;
mod ghost;
mod invariants;
mod label;
mod model;
mod norm;
mod normal;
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
mod vector;

pub use blueprint::Blueprint;
pub use cost::{Cost, MAX_SECONDS};
pub use label::Label;
pub use prediction::{MAX_PREDICTED_DIMENSION, Multiplet, multiplets};
pub use share::Share;
