//! The forms in which counts arrive from `_counts.py`.
//!
//! They are matched with outcomes only once the measurement is known, on the thread that does the
//! work.

use std::path::PathBuf;

use pyo3::prelude::*;
use sic_povm::{Counts, CountsReader, KeyFormat, Monitor, Product, Reader};

use crate::arrays::Owned;
use crate::failure::{Result, about, chosen};

/// Counts, and how to read them.
#[derive(FromPyObject)]
pub(crate) struct GivenCounts {
    data: Data,
    reverse: bool,
    keys: Option<String>,
    shots: Option<u64>,
}

/// The numbers. Their Python type tells the form.
#[derive(FromPyObject)]
enum Data {
    Table(Owned<f64>),
    Dictionary(Vec<String>, Owned<f64>),
    File(PathBuf),
}

impl GivenCounts {
    /// Matches the counts with the outcomes of `product`. What is unusual about them becomes a
    /// warning.
    pub(crate) fn read(self, product: &Product, monitor: &Monitor) -> Result<Counts> {
        let mut reader = CountsReader::new(product)
            .reversed(self.reverse)
            .shots(self.shots);
        if let Some(name) = &self.keys {
            let format = chosen("keys", name, KeyFormat::ALL, KeyFormat::name)?;
            reader = reader.keys(Some(format));
        }
        let counts = match self.data {
            Data::Table(Owned(table)) => reader.table(table.view(), monitor)?,
            Data::Dictionary(keys, Owned(values)) => {
                let entries: Vec<_> = keys.iter().zip(values).collect();
                reader.dictionary(&entries, monitor)?
            }
            Data::File(path) => {
                let arrays = Reader::new().arrays_from_path(&path);
                let arrays = arrays.map_err(about(&path))?;
                sic_povm::counts_in(&arrays, &reader, monitor).map_err(about(&path))?
            }
        };
        for warning in counts.warnings() {
            monitor.notice(&format!("warning: {warning}"));
        }
        Ok(counts)
    }
}
