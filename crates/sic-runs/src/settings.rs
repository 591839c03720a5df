//! What makes two runs the same.

use serde_json::json;

use crate::Shard;

/// The task of a run and its parameters, by name. The values are text, since many JSON readers
/// would round a seed.
///
/// ```
/// let settings = sic_runs::Settings::new("census").with("dimension", 19);
/// assert_eq!(settings.get("dimension"), Some("19"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    required: Vec<(String, String)>,
    defaults: Vec<(String, String)>,
}

impl Settings {
    /// Settings that hold only the name of the task, under `task`.
    pub fn new(task: &str) -> Self {
        Self::from_pairs(Vec::new()).with("task", task)
    }

    /// Adds a setting. A folder that has another value is refused.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.required.push((name.to_owned(), value.to_string()));
        self
    }

    /// Adds a setting for a new run. A folder that has another value, or none, is resumed as it was
    /// begun.
    #[must_use]
    pub fn with_default(mut self, name: &str, value: impl ToString) -> Self {
        self.defaults.push((name.to_owned(), value.to_string()));
        self
    }

    /// The value of a setting.
    pub fn get(&self, name: &str) -> Option<&str> {
        let found = self.pairs().find(|(other, _)| other == name);
        found.map(|(_, value)| value.as_str())
    }

    pub(crate) fn from_pairs(required: Vec<(String, String)>) -> Self {
        Self {
            required,
            defaults: Vec::new(),
        }
    }

    pub(crate) fn pairs(&self) -> impl Iterator<Item = &(String, String)> {
        self.required.iter().chain(&self.defaults)
    }

    pub(crate) fn without_defaults(&self) -> Self {
        Self::from_pairs(self.required.clone())
    }

    /// A checksum of the settings, which each checkpoint carries so that a stray file is noticed.
    pub(crate) fn stamp(&self) -> u32 {
        self.checksum_with("")
    }

    /// The same for the records of a shard.
    pub(crate) fn stamp_of_shard(&self, shard: Shard) -> u32 {
        self.checksum_with(&shard.to_string())
    }

    /// The CRC-32 of the sorted lines `name="value"`, followed by `more`.
    pub(crate) fn checksum_with(&self, more: &str) -> u32 {
        let mut lines: Vec<_> = self
            .pairs()
            .map(|(name, value)| format!("{name}={}\n", json!(value)))
            .collect();
        lines.sort();
        crc32fast::hash((lines.concat() + more).as_bytes())
    }
}
