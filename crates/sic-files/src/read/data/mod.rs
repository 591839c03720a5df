//! What a file holds before it is decided what that means: numbers, arrays, and the names that the
//! file gives them.

mod array;
mod ball;
mod contents;
mod fault;
mod node;
mod number;
mod variable;

pub(super) use self::array::{Array, Numbers, cell_count};
pub(super) use self::ball::{Ball, Failure};
pub(super) use self::contents::Contents;
pub(super) use self::fault::{Fault, Place};
pub(super) use self::node::{Node, Stack};
pub(super) use self::number::{Entry, Number};
pub(super) use self::variable::{Table, Variable, variables};
