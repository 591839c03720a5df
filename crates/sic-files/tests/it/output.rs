//! Output files are whole or absent.

use std::fs;
use std::path::Path;

use sic_files::{Draft, Error, OutputFile, Result};

fn put(path: impl AsRef<Path>, text: &str) -> Result<()> {
    OutputFile::open(path)?.write_with(|out| Ok(out.write_all(text.as_bytes())?))
}

fn count(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn nothing_is_on_disk_until_all_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt");
    let output = OutputFile::open(&path).unwrap();
    assert_eq!(count(folder.path()), 0);
    output
        .write_with(|out| Ok::<_, Error>(out.write_all(b"old")?))
        .unwrap();

    let failed = OutputFile::open(&path).unwrap().write_with(|out| {
        out.write_all(&[b'x'; 100_000])?;
        assert_eq!(fs::read(&path)?, b"old");
        Err::<(), _>(Error::Empty)
    });
    assert!(matches!(failed, Err(Error::Empty)));
    assert_eq!(
        (
            fs::read_to_string(&path).unwrap().as_str(),
            count(folder.path())
        ),
        ("old", 1)
    );
}

#[test]
fn a_bad_path_is_found_on_opening() {
    let folder = tempfile::tempdir().unwrap();
    put(folder.path().join("file"), "").unwrap();
    for name in [
        "",
        "new/",
        "new/.",
        "missing/out.txt",
        "file/out.txt",
        &"long".repeat(100),
    ] {
        assert!(
            matches!(
                OutputFile::open(folder.path().join(name)),
                Err(Error::Unwritable { .. })
            ),
            "{name}"
        );
    }
    assert_eq!(count(folder.path()), 1);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [link, target, plain, cycle] =
        ["link", "target", "plain", "cycle"].map(|name| folder.path().join(name));
    let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    symlink("target", &link).unwrap();
    put(&link, "first").unwrap();
    fs::write(&plain, "").unwrap();
    assert_eq!(mode(&target), mode(&plain));

    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    put(&link, "second").unwrap();
    assert!(link.is_symlink());
    assert_eq!(
        (fs::read_to_string(&target).unwrap().as_str(), mode(&target)),
        ("second", 0o640)
    );

    symlink("cycle", &cycle).unwrap();
    assert!(OutputFile::open(&cycle).is_err());
}

#[cfg(unix)]
#[test]
fn pipes_and_descriptors_are_written_in_place() {
    use std::io::Write;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::FileTypeExt;

    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(
        std::process::Command::new("mkfifo")
            .arg(&pipe)
            .status()
            .unwrap()
            .success()
    );
    let output = OutputFile::open(&pipe).unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            output
                .write_with(|out| Ok::<_, Error>(out.write_all(b"through")?))
                .unwrap()
        });
        assert_eq!(fs::read(&pipe).unwrap(), b"through");
    });
    assert!(fs::metadata(&pipe).unwrap().file_type().is_fifo());

    // As after a shell's `3>> log`.
    let log = folder.path().join("log");
    let mut open = fs::File::create(&log).unwrap();
    open.write_all(b"kept ").unwrap();
    put(format!("/dev/fd/{}", open.as_raw_fd()), "added").unwrap();
    assert_eq!(fs::read_to_string(&log).unwrap(), "kept added");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_named() {
    for length in [1, 100_000] {
        let error = put("/dev/full", &"x".repeat(length)).unwrap_err();
        assert!(
            error
                .to_string()
                .starts_with("cannot write /dev/full: No space"),
            "{error}"
        );
    }
}

#[test]
fn only_abandoned_drafts_are_removed() {
    let folder = tempfile::tempdir().unwrap();
    for name in [".sic-abc123.tmp", ".draft-abc123", ".draft-notes.md"] {
        fs::write(folder.path().join(name), "left").unwrap();
    }
    let alive = Draft::beside(&folder.path().join("result")).unwrap();
    Draft::remove_abandoned(folder.path()).unwrap();
    alive.replace().unwrap();
    assert!(folder.path().join(".draft-notes.md").exists());
    assert_eq!(count(folder.path()), 2);
}

#[test]
fn the_first_of_two_drafts_stays() {
    use std::io::Write;

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result");
    for text in ["first", "second"] {
        let mut draft = Draft::beside(&path).unwrap();
        draft.write_all(text.as_bytes()).unwrap();
        draft.place_if_absent().unwrap();
    }
    assert_eq!(fs::read_to_string(&path).unwrap(), "first");
    assert_eq!(count(folder.path()), 1);
}
