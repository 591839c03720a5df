//! The command `sic`.

fn main() {}
