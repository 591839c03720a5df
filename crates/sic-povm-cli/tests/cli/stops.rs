//! Signals and time limits end the process, whatever it is doing.

use std::io::{Read, Write};
use std::process::Stdio;

use crate::sandbox::{Ran, Running, Sandbox, wait_until};

#[test]
fn a_process_that_waits_for_a_pipe_ends_with_the_documented_status() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 48 -o f.txt").exits(0);
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        // More than a pipe holds goes in, so the process has begun to read.
        let mut reading = sandbox
            .command("verify -")
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let mut input = reading.stdin.take().unwrap();
        input.write_all("1 0\n".repeat(100_000).as_bytes()).unwrap();
        Running::from(reading).signal(signal).exits(status);

        let mut writing = sandbox.command("convert f.txt --frame").spawn().unwrap();
        let mut output = writing.stdout.take().unwrap();
        output.read_exact(&mut [0]).unwrap();
        Running::from(writing).signal(signal).exits(status);
    }
}

#[test]
fn a_time_limit_ends_a_construction_with_many_digits() {
    Sandbox::new()
        .sic("solve 5779 --digits 100000 --time-limit 0.5")
        .exits(1)
        .says("time limit");
}

#[test]
#[ignore = "needs the program script, of util-linux, for a terminal"]
fn ctrl_c_at_a_terminal_ends_a_shell_s_loop() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "loop.sh",
        "sic solve 200 --symmetry none --run-dir run; touch carried-on",
    );
    let mut command = sandbox.program("script");
    command.args([
        "--quiet",
        "--return",
        "--command",
        "exec env --default-signal bash loop.sh",
        "/dev/null",
    ]);
    let mut terminal = command.stdin(Stdio::piped()).spawn().unwrap();
    let mut keys = terminal.stdin.take().unwrap();
    wait_until(|| sandbox.path("run/shard-0.log").exists());
    keys.write_all(b"\x03").unwrap();
    Ran::from(terminal.wait_with_output().unwrap())
        .exits(130)
        .says("cancelled");
    assert!(!sandbox.path("carried-on").exists());
}
