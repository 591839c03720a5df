//! Where a census goes: its report, and a folder with a fiducial from each orbit.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use sic_povm::sic_files::OutputFile;
use sic_povm::{Census, Format};

use crate::failure::Result;
use crate::output;
use crate::output::Style;
use crate::{console, report, stop};

/// Where a census goes.
#[derive(Args, Debug)]
pub(crate) struct CensusOutput {
    /// Write a representative of each orbit into DIR, as orbit-1, orbit-2 and so on
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,

    /// The format of the representatives
    #[arg(long, default_value = "text", value_parser = crate::options::named(Format::ALL, Format::name))]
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
        if let Some(folder) = new_folder.filter(|_| outcome.is_err()) {
            // This removes only an empty folder.
            let _ = fs::remove_dir(folder);
        }
        outcome
    }

    /// Makes the folder, and checks each file that may be written: the first, and all that exist.
    fn prepare(&self, folder: &Path) -> Result<()> {
        output::create_folder(folder)?;
        let unusable = |error| output::unusable_folder(folder, &error);
        OutputFile::open(folder.join(self.file_name(1)))?;
        for entry in fs::read_dir(folder).map_err(unusable)? {
            let path = entry.map_err(unusable)?.path();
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
        self.style
            .choose(
                report::census::words(census),
                report::census::json(census, &files),
            )
            .print()?;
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

fn orbit_number(path: &Path) -> Option<usize> {
    path.file_stem()?
        .to_str()?
        .strip_prefix("orbit-")?
        .parse()
        .ok()
}
