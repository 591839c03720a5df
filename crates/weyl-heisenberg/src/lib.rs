#![doc = include_str!("../README.md")]

mod monitor;

pub use monitor::{Checkpoints, Monitor, Progress, Stopped};
