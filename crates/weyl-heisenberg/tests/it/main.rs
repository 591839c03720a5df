//! Every fast path against dense matrices written straight from the definitions.

mod clifford;
mod dense;
mod displacement;
mod named;
mod precise;
mod split;
mod transforms;
mod vectors;
