//! The family's file format, and the reading and writing of JSON that a multiplet's shares.

mod envelope;
mod node;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use envelope::MULTIPLET;
pub(crate) use node::Node;
pub(crate) use read::{both, matrix};
pub(crate) use write::{element, lines, list, object, quoted};
