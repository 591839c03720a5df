//! Writing a command's result to a file or to standard output.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;
use sic_povm::sic_files::{self, OutputFile, Writer, Written};
use sic_povm::{Fiducial, Format, Header};

use crate::failure::{Failure, Result};
use crate::report::merged;
use crate::{console, stop, watch};

/// Where a result goes.
#[derive(Args, Debug)]
pub(crate) struct Output {
    /// Write to this file, wholly or not at all [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// The format to write [default: by the file's extension, else text]
    #[arg(long)]
    #[arg(value_parser = crate::options::named(Format::ALL, Format::name))]
    pub(crate) format: Option<Format>,
}

/// A destination that is known to be writable.
pub(crate) struct Destination {
    file: OutputFile,
    /// The format that was asked for, or that the extension stands for.
    pub(crate) format: Option<Format>,
}

impl Output {
    /// Checks the destination. Call this before the work.
    pub(crate) fn open(&self, style: Style) -> Result<Destination> {
        let path = self.output.as_deref().unwrap_or(Path::new("-"));
        let mut format = match self.format {
            Some(format) => Some(format),
            None => Format::for_output(path).map_err(crate::input::about(path))?,
        };
        let file = open_file(path)?;
        if style.json && file.is_standard_output() {
            if format.is_some_and(|format| format != Format::Json) {
                return Err(Failure::Bad(
                    "--json and --format both want standard output: give -o FILE".to_owned(),
                ));
            }
            format = Some(Format::Json);
        }
        Ok(Destination { file, format })
    }
}

/// Checks that a path can be written. `-` is standard output.
pub(crate) fn open_file(path: &Path) -> Result<OutputFile> {
    let path = if path == "-" {
        Path::new("/dev/stdout")
    } else {
        path
    };
    Ok(OutputFile::open(path)?)
}

/// Makes the folder that `-o` names, for a file of each orbit.
pub(crate) fn create_folder(folder: &Path) -> Result<()> {
    if folder == "-" {
        return Err(Failure::Bad(
            "-o takes a folder here, since each orbit has a file".to_owned(),
        ));
    }
    sic_files::create_folder(folder).map_err(|error| unusable_folder(folder, &error))
}

pub(crate) fn unusable_folder(folder: &Path, error: &std::io::Error) -> Failure {
    Failure::Bad(format!(
        "cannot use the folder {}: {error}",
        folder.display()
    ))
}

/// Makes the file hold what `fill` writes.
pub(crate) fn write_file<T>(
    file: OutputFile,
    fill: impl FnOnce(&mut dyn Write) -> sic_povm::Result<T>,
) -> Result<T> {
    watch::monitor().check()?;
    if file.is_standard_output() {
        watch::wipe_line();
        return Ok(file.write_with(fill)?);
    }
    Ok(stop::saving(|| file.write_with(fill))?)
}

impl Destination {
    /// Whether the result leaves standard output free for a report.
    pub(crate) fn is_file(&self) -> bool {
        !self.file.is_standard_output()
    }

    /// The format that will be written.
    pub(crate) fn chosen_format(&self) -> Format {
        self.format.unwrap_or_default()
    }

    /// Writes whatever `fill` does.
    pub(crate) fn write<T>(
        self,
        fill: impl FnOnce(&mut dyn Write) -> sic_povm::Result<T>,
    ) -> Result<T> {
        write_file(self.file, fill)
    }

    /// Delivers a command's file together with its report.
    ///
    /// With `-o`, the report goes to standard output. Without it the file does, so a report in words goes to standard
    /// error, and one in JSON is merged with the file's JSON form.
    pub(crate) fn deliver(
        self,
        header: Header,
        fill: impl FnOnce(&Writer, &mut dyn Write) -> sic_files::Result<Written>,
        report: Reported,
    ) -> Result<()> {
        let format = self.chosen_format();
        let writer = Writer::new(format)
            .header(header)
            .monitor(&watch::monitor());
        let is_file = self.is_file();
        if !is_file && let Reported::Json(report) = report {
            let mut bytes = Vec::new();
            fill(&writer, &mut bytes)?;
            let file = serde_json::from_slice(&bytes).expect("the writer gives JSON");
            return console::print(merged(report, file));
        }

        let written = self.write(|out| Ok(fill(&writer, out)?))?;
        if written.digits_lost {
            console::note(format_args!(
                "warning: digits were lost, since {format} holds only {}",
                written.digits
            ));
        }
        match report {
            Reported::Words(words) if !is_file => console::note(words),
            report => report.print()?,
        }
        Ok(())
    }

    /// [`deliver`](Self::deliver) for one vector.
    pub(crate) fn deliver_fiducial(
        self,
        fiducial: &Fiducial,
        header: &Header,
        report: Reported,
    ) -> Result<()> {
        self.deliver(
            header.clone(),
            |writer, out| writer.fiducial(fiducial, out),
            report,
        )
    }
}

/// A report in the form that was asked for.
pub(crate) enum Reported {
    Words(String),
    Json(Value),
}

impl Reported {
    pub(crate) fn print(self) -> Result<()> {
        match self {
            Self::Words(words) => console::print(words),
            Self::Json(value) => console::print(value),
        }
    }
}

/// The form of a report.
#[derive(Args, Clone, Copy, Debug)]
pub(crate) struct Style {
    /// Report in JSON
    #[arg(long)]
    pub(crate) json: bool,
}

impl Style {
    pub(crate) fn choose(self, words: String, json: Value) -> Reported {
        if self.json {
            Reported::Json(json)
        } else {
            Reported::Words(words)
        }
    }
}
