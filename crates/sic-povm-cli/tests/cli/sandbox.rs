//! An empty folder in which to run `sic`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

const SIC: &str = env!("CARGO_BIN_EXE_sic");

pub(crate) struct Sandbox(TempDir);

/// What a finished command left.
#[derive(Debug)]
pub(crate) struct Ran {
    pub(crate) status: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        Self {
            status: output.status.code(),
            out: String::from_utf8_lossy(&output.stdout).into_owned(),
            err: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl Ran {
    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }

    #[track_caller]
    pub(crate) fn says(self, words: &str) -> Self {
        assert!(
            self.err.contains(words) || self.out.contains(words),
            "no `{words}` in {self:#?}"
        );
        self
    }
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        fs::write(self.path(name), text).unwrap();
    }

    /// Copies a file of the workspace here, under its own name.
    pub(crate) fn copy_in(&self, source: &Path) {
        fs::copy(source, self.0.path().join(source.file_name().unwrap())).unwrap();
    }

    pub(crate) fn is_empty(&self) -> bool {
        fs::read_dir(self.0.path()).unwrap().next().is_none()
    }

    /// A program that runs in this folder, with `sic` on its path and outside any job array.
    pub(crate) fn program(&self, name: &str) -> Command {
        let others = std::env::var_os("PATH").unwrap_or_default();
        let mut folders = vec![Path::new(SIC).parent().unwrap().to_owned()];
        folders.extend(std::env::split_paths(&others));
        let mut command = Command::new(name);
        command
            .current_dir(self.0.path())
            .env("PATH", std::env::join_paths(folders).unwrap());
        command
            .env_remove("SLURM_ARRAY_TASK_ID")
            .env_remove("SLURM_STEP_NUM_TASKS")
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(SIC);
        command.args(arguments.split_whitespace());
        command
    }

    pub(crate) fn sic(&self, arguments: &str) -> Ran {
        self.command(arguments).output().unwrap().into()
    }

    /// The standard output of a command that must succeed.
    #[track_caller]
    pub(crate) fn stdout(&self, arguments: &str) -> String {
        self.sic(arguments).exits(0).out
    }

    /// The JSON report of a command that must succeed.
    #[track_caller]
    pub(crate) fn report(&self, arguments: &str) -> Value {
        self.sic(&format!("{arguments} --json")).exits(0).json()
    }

    pub(crate) fn shell(&self, script: &str) -> Ran {
        self.program("bash")
            .args(["-euo", "pipefail", "-c", script])
            .output()
            .unwrap()
            .into()
    }

    pub(crate) fn spawn(&self, arguments: &str) -> Running {
        Running(Some(self.command(arguments).spawn().unwrap()))
    }
}

/// A process in the background, which a failed test does not leave behind.
pub(crate) struct Running(Option<Child>);

impl From<Child> for Running {
    fn from(child: Child) -> Self {
        Self(Some(child))
    }
}

impl Running {
    pub(crate) fn signal(self, name: &str) -> Ran {
        let kill = format!("kill -{name} {}", self.0.as_ref().unwrap().id());
        let status = Command::new("sh").args(["-c", &kill]).status().unwrap();
        assert!(status.success());
        self.finish()
    }

    pub(crate) fn finish(mut self) -> Ran {
        self.0.take().unwrap().wait_with_output().unwrap().into()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Some(mut child) = self.0.take() {
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}

/// Waits for something that should happen soon. The limit only keeps a broken build from hanging.
#[track_caller]
pub(crate) fn wait_until(mut happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !happened() {
        assert!(
            start.elapsed() < Duration::from_secs(300),
            "it never happened"
        );
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// A file of the workspace, by its path from the top.
pub(crate) fn workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(path)
}

/// The part of a census that depends on the trials alone.
pub(crate) fn counts(census: &Value) -> Value {
    serde_json::json!([
        census["trials"],
        census["hits"],
        census["unsorted_hits"],
        census["orbits"]
    ])
}

/// A line of a shard's journal, without the checksum of eight digits and the space that begin it.
pub(crate) fn journal_record(line: &str) -> Value {
    serde_json::from_str(&line[9..]).unwrap()
}
