//! Stabilisers, equivalence and alignment, on fiducials that the search finds and on published
//! ones.

mod alignment;
mod brute_force;
mod equivalence;
mod fiducials;
mod published;
mod qutrit;
mod stabiliser;
mod standard;
mod triple;
