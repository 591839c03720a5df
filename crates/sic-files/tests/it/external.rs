//! NumPy and PARI/GP read what we write, and we read what they write.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use sic_files::{Format, Writer};

use crate::support::{
    distance, doubles, fiducial, frame_4, long_vector, rows, sic_4, values, written,
};

fn run(program: &str, arguments: &[&str], script: &str, folder: &Path) -> String {
    fs::write(folder.join("script"), script).unwrap();
    let mut command = Command::new(program);
    let output = command
        .args(arguments)
        .arg("script")
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .expect(program);
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs Python with NumPy (SIC_PYTHON)"]
fn numpy_agrees() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for format in [Format::Text, Format::Csv, Format::Json, Format::Npy] {
        let create =
            |name| fs::File::create(folder.join(name).with_extension(format.extension())).unwrap();
        Writer::new(format)
            .fiducial(&doubles(&sic_4()), create("fiducial"))
            .unwrap();
        Writer::new(format)
            .orbit(&doubles(&sic_4()), create("frame"))
            .unwrap();
    }
    let python = std::env::var("SIC_PYTHON").unwrap_or("python3".into());
    run(&python, &[], include_str!("numpy_files.py"), folder);

    let files = |name| {
        fs::read_dir(folder.join(name))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect::<Vec<_>>()
    };
    let read =
        |path: &Path| sic_files::read(path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    assert_eq!((files("fiducial").len(), files("frame").len()), (44, 44));
    for path in files("fiducial") {
        assert!(
            distance(&values(&fiducial(read(&path))), &sic_4()) < 1e-15,
            "{path:?}"
        );
    }
    for path in files("frame") {
        assert!(
            distance(&rows(read(&path)).concat(), &frame_4().concat()) < 1e-15,
            "{path:?}"
        );
    }
    assert!(
        sic_files::read(folder.join("shortened"))
            .unwrap_err()
            .to_string()
            .contains("left out")
    );
}

#[test]
#[ignore = "needs gp"]
fn gp_agrees() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("psi.gp"), written(Format::Gp, &long_vector(80))).unwrap();
    Writer::new(Format::Gp)
        .orbit(
            &doubles(&sic_4()),
            fs::File::create(folder.join("frame.gp")).unwrap(),
        )
        .unwrap();
    let script = r#"read("psi.gp"); read("frame.gp");
        default(realprecision, 80);
        print(norml2(fiducial - [1/2, I*sqrt(1/6), -sqrt(1/3) + I/2]) < 1e-158);
        print(matsize(frame), abs(5 * norm(frame[2,] * conj(frame[7,])~) - 1) < 1e-14);
        write("column", fiducial~); write("small", fiducial * 1e-30); write("matrix", frame); quit"#;
    assert_eq!(run("gp", &["-q", "-f"], script, folder), "1\n[16, 4]1\n");

    let read = |name| sic_files::read(folder.join(name)).unwrap();
    assert_eq!(fiducial(read("column")), long_vector(80));
    assert!(
        distance(
            &fiducial(read("small")).to_unit().to_vec(),
            &values(&long_vector(80))
        ) < 1e-15
    );
    assert!(distance(&rows(read("matrix")).concat(), &frame_4().concat()) < 1e-15);
}

#[test]
#[ignore = "needs Python with NumPy and SciPy (SIC_PYTHON), and octave-cli"]
fn scipy_numpy_and_octave_read_our_binary_files() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let psi = doubles(&sic_4());
    for format in [Format::Npy, Format::Npz, Format::Mat, Format::Csv] {
        let create =
            |name| fs::File::create(folder.join(name).with_extension(format.extension())).unwrap();
        Writer::new(format)
            .fiducial(&psi, create("fiducial"))
            .unwrap();
        Writer::new(format).orbit(&psi, create("frame")).unwrap();
    }
    let python = std::env::var("SIC_PYTHON").unwrap_or("python3".into());
    run(&python, &[], include_str!("binary_files.py"), folder);

    let script = "load fiducial.mat; load frame.mat; parts = dlmread('frame.csv', ',', 1, 1);
        disp([isequal(frame, complex(parts(:, 1:2:end), parts(:, 2:2:end))), isequal(fiducial, frame(1, :).')])";
    let printed = run(
        "octave-cli",
        &["--quiet", "--norc", "--no-history"],
        script,
        folder,
    );
    assert_eq!(printed.split_whitespace().collect::<Vec<_>>(), ["1", "1"]);
}
