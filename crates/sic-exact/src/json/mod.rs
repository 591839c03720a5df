//! The file format.

mod node;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use write::{element, list};

const FORMAT: &str = "sic-exact";
const VERSION: usize = 1;
