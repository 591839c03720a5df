//! A run folder, and the file `run.json` that says which run it belongs to.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Map, Value, json};
use weyl_heisenberg::Monitor;

use super::checkpoints::CheckpointFiles;
use super::slurm::ArrayLayout;
use super::{MAX_SHARDS, RunError, RunOptions, Shard, disk};

const MANIFEST: &str = "run.json";
const FORMAT: &str = "sic-run";
const VERSION: u64 = 1;

/// What makes two runs the same: the task, the dimension and so on, by name. The values are text, since many JSON
/// readers would round a seed.
pub(crate) type Settings<'a> = [(&'a str, String)];

#[derive(Debug)]
pub(crate) struct Folder {
    path: PathBuf,
    settings: Map<String, Value>,
    shards: u64,
    array: Option<ArrayLayout>,
}

impl RunOptions {
    /// This process's shard, and its folder, which must be new or hold a run with these settings.
    pub(crate) fn enter(
        &self,
        settings: &Settings<'_>,
    ) -> Result<(Shard, Option<Folder>), RunError> {
        let Some(path) = &self.folder else {
            return Ok((self.shard_in(None)?.0, None));
        };
        let manifest = path.join(MANIFEST);
        if !manifest.exists() {
            let (shard, array) = self.shard_in(None)?;
            let text = json!({
                "format": FORMAT,
                "version": VERSION,
                "settings": Map::from_iter(settings.iter().map(|(name, value)| (name.to_string(), json!(value)))),
                "shards": shard.count(),
                "array": array.map(|layout| json!({ "first": layout.first, "step": layout.step })),
            });
            fs::create_dir_all(path).map_err(RunError::io(path))?;
            disk::create_once(&manifest, format!("{text:#}\n").as_bytes())
                .map_err(RunError::io(&manifest))?;
        }
        let folder = Folder::open(path)?;
        for (name, wanted) in settings {
            folder.require(name, folder.setting(name).unwrap_or("not given"), wanted)?;
        }
        let (shard, _) = self.shard_in(folder.array)?;
        folder.require(
            "number of shards",
            &folder.shards.to_string(),
            &shard.count().to_string(),
        )?;
        Ok((shard, Some(folder)))
    }

    fn shard_in(
        &self,
        stored: Option<ArrayLayout>,
    ) -> Result<(Shard, Option<ArrayLayout>), RunError> {
        match (self.shard, self.array_task) {
            (None, Some(task)) => {
                let layout = stored.map_or_else(|| task.layout(), Ok)?;
                Ok((task.shard_in(layout)?, Some(layout)))
            }
            (shard, _) => Ok((shard.unwrap_or(Shard::WHOLE), None)),
        }
    }
}

impl Folder {
    /// Opens a folder that exists, whatever its run.
    pub(crate) fn open(path: &Path) -> Result<Self, RunError> {
        let manifest = path.join(MANIFEST);
        let bytes = disk::read_if_present(&manifest).map_err(RunError::io(&manifest))?;
        let bytes = bytes.ok_or_else(|| {
            RunError::unusable(path, format!("not a run folder: it has no {MANIFEST}"))
        })?;
        let value: Value = serde_json::from_slice(&bytes).unwrap_or_default();
        if let Some(version) = value["version"]
            .as_u64()
            .filter(|&version| version > VERSION)
        {
            return Err(RunError::unusable(
                &manifest,
                format!("format version {version} needs a later release"),
            ));
        }
        Self::parse(path, &value)
            .ok_or_else(|| RunError::unusable(&manifest, "damaged, or not of a run folder"))
    }

    fn parse(path: &Path, value: &Value) -> Option<Self> {
        (value["format"] == FORMAT && value["version"] == VERSION).then_some(())?;
        let shards = value["shards"]
            .as_u64()
            .filter(|count| (1..=MAX_SHARDS).contains(count))?;
        let array = match &value["array"] {
            Value::Null => None,
            array => Some(ArrayLayout {
                first: array["first"].as_u64()?,
                step: array["step"].as_u64().filter(|&step| step > 0)?,
                count: shards,
            }),
        };
        Some(Self {
            path: path.to_owned(),
            settings: value["settings"].as_object()?.clone(),
            shards,
            array,
        })
    }

    fn require(&self, setting: &str, found: &str, wanted: &str) -> Result<(), RunError> {
        if found == wanted {
            return Ok(());
        }
        let (setting, found, wanted) = (setting.to_owned(), found.to_owned(), wanted.to_owned());
        Err(RunError::Foreign {
            folder: self.path.clone(),
            setting,
            found,
            wanted,
        })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn setting(&self, name: &str) -> Option<&str> {
        self.settings.get(name)?.as_str()
    }

    pub(crate) fn shards(&self) -> u64 {
        self.shards
    }

    /// A checksum of the run's settings and the shard, which each record carries so that a stray file is noticed.
    pub(super) fn stamp(&self, shard: Shard) -> u32 {
        let mut lines: Vec<_> = self
            .settings
            .iter()
            .map(|(name, value)| format!("{name}={value}\n"))
            .collect();
        lines.sort();
        crc32fast::hash(format!("{}{shard}", lines.concat()).as_bytes())
    }

    /// `monitor`, keeping its checkpoints here.
    pub(crate) fn keep_checkpoints(&self, monitor: &Monitor) -> Monitor {
        monitor.clone().with_checkpoints(Arc::new(CheckpointFiles {
            folder: self.path.clone(),
        }))
    }

    /// Creates the file `name` unless another process has.
    pub(crate) fn create_once(&self, name: &str, bytes: &[u8]) -> Result<(), RunError> {
        let path = self.path.join(name);
        disk::create_once(&path, bytes).map_err(RunError::io(&path))
    }
}
