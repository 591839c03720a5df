//! Writing: unit vectors, entry by entry, in the notation of a format.

mod array;
mod envelope;
mod orbit;
mod sink;
mod unit;
mod vectors;
mod writer;

pub use self::sink::Written;
pub use self::writer::Writer;
