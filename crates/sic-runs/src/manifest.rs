//! The file `run.json`, which says which run a folder belongs to.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use crate::array::ArrayLayout;
use crate::{MAX_SHARDS, RunError, Settings, disk};

const FORMAT: &str = "sic-run";
const VERSION: u64 = 1;

#[derive(Clone, Debug)]
pub(crate) struct Manifest {
    pub(crate) settings: Settings,
    pub(crate) shards: u64,
    /// The job array that began the run.
    pub(crate) array: Option<ArrayLayout>,
    /// Whether a checksum shows that the file is as it was written. Release 0.1.0 wrote none.
    pub(crate) sealed: bool,
}

/// What a folder has in the place of its manifest.
pub(crate) enum Stored {
    Missing,
    /// The file does not parse, or fails its checksum.
    Damaged,
    Present(Manifest),
}

impl Stored {
    /// In words, why the file cannot serve, given that it cannot.
    pub(crate) fn fault(&self) -> &'static str {
        match self {
            Self::Missing => "it is missing",
            Self::Damaged | Self::Present(_) => "it is damaged or was edited",
        }
    }
}

impl Manifest {
    pub(crate) fn path_in(folder: &Path) -> PathBuf {
        folder.join("run.json")
    }

    pub(crate) fn read(folder: &Path) -> Result<Stored, RunError> {
        let path = Self::path_in(folder);
        let Some(bytes) = disk::read_if_present(&path)? else {
            return Ok(Stored::Missing);
        };
        let value: Value = serde_json::from_slice(&bytes).unwrap_or_default();
        if let Some(version) = value["version"].as_u64()
            && version > VERSION
        {
            let reason = format!("format version {version} needs a later release");
            return Err(RunError::unusable(&path, reason));
        }
        Ok(Self::parse(&value).map_or(Stored::Damaged, Stored::Present))
    }

    pub(crate) fn to_text(&self) -> String {
        let settings = self
            .settings
            .pairs()
            .map(|(name, value)| (name.clone(), json!(value)));
        let array = self.array.map(|layout| {
            let ranks = self.shards / layout.count;
            json!({ "first": layout.first, "step": layout.step, "ranks": ranks })
        });
        let value = json!({
            "format": FORMAT,
            "version": VERSION,
            "settings": Map::from_iter(settings),
            "shards": self.shards,
            "array": array,
            "checksum": self.checksum(),
        });
        format!("{value:#}\n")
    }

    fn parse(value: &Value) -> Option<Self> {
        if value["format"] != FORMAT || value["version"] != VERSION {
            return None;
        }
        let mut pairs = Vec::new();
        for (name, setting) in value["settings"].as_object()? {
            pairs.push((name.clone(), setting.as_str()?.to_owned()));
        }
        let shards = value["shards"]
            .as_u64()
            .filter(|count| (1..=MAX_SHARDS).contains(count))?;
        let array = match &value["array"] {
            Value::Null => None,
            array => Some(parse_array(array, shards)?),
        };
        let manifest = Self {
            settings: Settings::from_pairs(pairs),
            shards,
            array,
            sealed: !value["checksum"].is_null(),
        };
        (!manifest.sealed || value["checksum"] == manifest.checksum()).then_some(manifest)
    }

    fn checksum(&self) -> u32 {
        let array = self.array.map_or_else(String::new, |layout| {
            format!(" {} {} {}", layout.first, layout.step, layout.count)
        });
        self.settings
            .checksum_with(&format!("{}{array}", self.shards))
    }
}

fn parse_array(array: &Value, shards: u64) -> Option<ArrayLayout> {
    let ranks = match &array["ranks"] {
        Value::Null => 1,
        ranks => ranks
            .as_u64()
            .filter(|&ranks| shards.is_multiple_of(ranks))?,
    };
    Some(ArrayLayout {
        first: array["first"].as_u64()?,
        step: array["step"].as_u64().filter(|&step| step > 0)?,
        count: shards / ranks,
    })
}
