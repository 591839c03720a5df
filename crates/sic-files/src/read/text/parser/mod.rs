//! From tokens to values: one grammar for the numbers, formulas, lists and dictionaries of every
//! language that is read.
//!
//! A fault of syntax ends the parse. A word or a formula without a value becomes a node of its own,
//! since it may lie in a part of the file that nobody asks for.

mod brackets;
mod expression;
mod plain;
mod primary;
mod state;

pub(super) use self::state::{Parsed, Parser, Spacing};
