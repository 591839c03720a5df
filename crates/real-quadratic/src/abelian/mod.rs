//! Finite abelian groups: listed from their law, presented by relations, and split into cycles.

mod listing;
mod product;
mod smith;

pub(crate) use listing::Listing;
pub use product::CyclicProduct;
pub use smith::Decomposition;
