//! The file formats.

mod envelope;
mod multiplet;
mod node;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use write::{element, list};
