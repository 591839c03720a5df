//! Finite abelian groups: listed from their law, presented by relations, and split into cycles.

mod listing;
mod power;
mod product;
mod smith;

pub(crate) use listing::Listing;
pub(crate) use power::power_by_squaring;
pub use product::CyclicProduct;
pub use smith::Decomposition;
