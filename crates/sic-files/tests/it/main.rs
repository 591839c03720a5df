//! Tests of reading and writing through the public interface.

mod encodings;
mod external;
mod faults;
mod fuzz;
mod layouts;
mod npy;
mod output;
mod published;
mod round_trip;
mod spellings;
mod support;
