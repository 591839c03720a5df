//! Tests of reading and writing through the public interface.

mod containers;
mod encodings;
mod external;
mod faults;
mod formulas;
mod fuzz;
mod layouts;
mod names;
mod npy;
mod output;
mod published;
mod round_trip;
mod spellings;
mod support;
