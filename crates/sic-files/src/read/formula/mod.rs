//! The values of formulas, to any number of digits and within a stated amount of work.

mod calculator;
mod function;
mod rounding;

pub(super) use self::calculator::Calculator;
pub(super) use self::function::Function;
pub(super) use self::rounding::{Demand, evaluate};
