//! Each mistake gets one line, and leaves nothing behind.

use std::io::Read;

use crate::sandbox::{Ran, Sandbox};

#[test]
fn a_mistake_gets_one_line_that_names_it() {
    let sandbox = Sandbox::new();
    for (arguments, cause) in [
        ("solve 0", "from 1 to"),
        ("solve -4", "from 1 to"),
        ("solve 99999999999999999999999", "from 1 to"),
        ("solve 4.5", "whole number"),
        ("solve 999999999999", "999999999999"),
        ("solve 100 --symmetry fibonacci", "124"),
        ("solve 100 --method stark --symmetry fibonacci", "124"),
        ("solve 4870848", "Galois"),
        ("solve 7 --symmetry 1,2,3,4", "determinant"),
        ("solve 7 --symmetry fa", "9"),
        ("solve 7 --symmetry penrose", "zauner"),
        ("solve 7 --digits 100001", "100000"),
        ("solve 7 --sample 0", "one row"),
        ("solve 7 --threads 0", "--threads"),
        ("solve 7 --threads 1000000", "limit"),
        ("solve 7 --time-limit nan", "seconds"),
        ("solve 7 --format pdf", "npy"),
        ("solve 7 --json --format csv", "-o FILE"),
        (
            "solve 500 --symmetry none -o missing/f.txt",
            "missing/f.txt",
        ),
        ("search 7 --seconds -1", "seconds"),
        ("search 7 --shard 4/4", "N - 1"),
        (
            "census 100 --symmetry fibonacci --run-dir run -o orbits",
            "124",
        ),
        ("collect nowhere", "not a run folder"),
        ("verify missing.txt", "missing.txt"),
        ("exact 2000", "256"),
        ("exact 19 -o f.csv", "json or gp"),
        ("exact 15128 --radicals", "square roots"),
        ("solve 2208 --digits 100000", "too many"),
        ("solve 1860499 --digits 5000", "limit"),
        ("verify missing.txt --sample 0", "one row"),
        ("solve 7 -o f.h5", "HDF5"),
        ("solve 7 -o f.XLSX", "spreadsheet"),
        ("refine missing.txt --digits 20 -o f.png", ".npy"),
        ("exact 19 -o f.pdf", "document"),
        ("convert missing.txt -o - --json", "-o FILE"),
        ("convert missing.txt -o /dev/stdout --json", "-o FILE"),
        ("info 1000000000001", "from 1 to"),
        ("slove 4", "solve"),
    ] {
        let ran = sandbox.sic(arguments).exits(2).says(cause);
        assert_eq!(ran.err.lines().count(), 1, "{arguments}: {ran:#?}");
        assert_eq!(ran.out, "", "{arguments}");
        assert!(sandbox.is_empty(), "{arguments}");
    }
}

#[test]
fn nothing_but_a_sic_passes() {
    let sandbox = Sandbox::new();
    for (text, status) in [
        ("1 0\n0 0\n0 0\n", 1),
        ("0 0\n0 0\n0 0\n", 2),
        ("nan 0\n1 0\n1 0\n", 2),
        ("inf 0\n1 0\n1 0\n", 2),
        ("", 2),
    ] {
        sandbox.write("f.txt", text);
        sandbox.sic("verify f.txt").exits(status);
        sandbox.sic("symmetry f.txt").exits(2);
        sandbox.sic("refine f.txt --digits 20").exits(status);
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_end() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 48 -o f.txt").exits(0);
    for (arguments, read_first) in [
        ("convert f.txt --frame", 10),
        ("info 844", 0),
        ("completions bash", 0),
    ] {
        let mut child = sandbox.command(arguments).spawn().unwrap();
        let mut pipe = child.stdout.take().unwrap();
        pipe.read_exact(&mut vec![0; read_first]).unwrap();
        drop(pipe);
        let ran = Ran::from(child.wait_with_output().unwrap());
        assert_eq!(ran.exits(0).err, "");
    }
}
