//! Counts, from the forms in which people have them.

mod keys;
mod numeral;
mod reader;
mod tally;
mod warning;

pub use self::keys::KeyFormat;
pub use self::reader::CountsReader;
pub use self::tally::Counts;
pub use self::warning::Warning;
