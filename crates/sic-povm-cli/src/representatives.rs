//! Where a census goes: its report, and a folder with a fiducial from each Clifford orbit.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::Args;
use sic_povm::sic_files::OutputFile;
use sic_povm::{Census, Format};

use crate::failure::Result;
use crate::style::Style;
use crate::{console, output, parse, report, stop};

/// Where a census goes.
#[derive(Args, Debug)]
pub(crate) struct CensusOutput {
    /// Write a representative of each orbit into DIR, as orbit-1, orbit-2 and so on
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,

    /// The format of the representatives
    #[arg(long, default_value = "text", value_parser = parse::named(Format::ALL, Format::name))]
    format: Format,

    #[command(flatten)]
    style: Style,
}

impl CensusOutput {
    /// Checks the folder, takes the census, and delivers it.
    pub(crate) fn deliver(&self, take: impl FnOnce() -> sic_povm::Result<Census>) -> Result {
        let new_folder = self.output.as_ref().filter(|folder| !folder.exists());
        if let Some(folder) = &self.output {
            self.prepare(folder)?;
        }
        let outcome = stop::saving(|| self.write(&take()?));
        if let Some(folder) = new_folder
            && outcome.is_err()
        {
            // This removes only an empty folder.
            let _ = fs::remove_dir(folder);
        }
        outcome
    }

    /// Makes the folder, and checks each file that may be written: the first, and all that exist.
    fn prepare(&self, folder: &Path) -> Result<()> {
        output::create_folder(folder)?;
        OutputFile::open(folder.join(self.file_name(1)))?;
        let existing = paths_in(folder).map_err(|error| output::unusable_folder(folder, &error))?;
        for path in existing {
            if orbit_number(&path).is_some_and(|number| path.ends_with(self.file_name(number))) {
                OutputFile::open(path)?;
            }
        }
        Ok(())
    }

    fn file_name(&self, number: usize) -> String {
        format!("orbit-{number}.{}", self.format.extension())
    }

    /// The report is printed even if a file fails, since it holds the work of the whole census.
    fn write(&self, census: &Census) -> Result {
        let mut files = Vec::new();
        let saved = match &self.output {
            Some(folder) => self.save(census, folder, &mut files),
            None => Ok(()),
        };
        let words = report::census::words(census);
        let json = report::census::json(census, &files);
        self.style.print(words, json)?;
        saved?;
        Ok((!census.orbits.is_empty()).into())
    }

    /// Saves the representatives, and adds each to `files` once it is there.
    fn save(&self, census: &Census, folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
        for orbit in &census.orbits {
            let path = folder.join(self.file_name(files.len() + 1));
            orbit.representative.save(&path)?;
            files.push(path);
        }
        let next = folder.join(self.file_name(files.len() + 1));
        if next.exists() {
            console::note(format_args!(
                "warning: {} and any after it are from an earlier census",
                next.display()
            ));
        }
        Ok(())
    }
}

fn paths_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?;
    entries.map(|entry| Ok(entry?.path())).collect()
}

/// The N of a file named `orbit-N`, with any extension.
fn orbit_number(path: &Path) -> Option<usize> {
    let stem = path.file_stem()?.to_str()?;
    stem.strip_prefix("orbit-")?.parse().ok()
}
