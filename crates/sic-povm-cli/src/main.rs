//! The command `sic`.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(sic_povm_cli::run(std::env::args_os().collect()))
}
