//! Writing a command's result to a file or to standard output.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use serde_json::Value;
use sic_povm::sic_files::{self, OutputFile, Writer, Written};
use sic_povm::{Fiducial, Format, Header};

use crate::failure::{Failure, Result};
use crate::report::merged;
use crate::{console, watch};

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
    file: Option<OutputFile>,
    /// The format that was asked for, or that the extension stands for.
    pub(crate) format: Option<Format>,
}

impl Output {
    /// Checks the destination. Call this before the work.
    pub(crate) fn open(&self, style: Style) -> Result<Destination> {
        let path = self.output.as_ref().filter(|&path| path != "-");
        if style.json && path.is_none() && self.format.is_some_and(|format| format != Format::Json)
        {
            return Err(Failure::Bad(
                "--json and --format both want standard output: give -o FILE".to_owned(),
            ));
        }
        let format = self.format.or_else(|| Format::from_path(path?));
        Ok(Destination {
            file: path.map(OutputFile::open).transpose()?,
            format,
        })
    }
}

impl Destination {
    pub(crate) fn is_file(&self) -> bool {
        self.file.is_some()
    }

    /// Writes whatever `fill` does, and warns if the format lost digits.
    pub(crate) fn write(
        self,
        header: Header,
        fill: impl FnOnce(&Writer, &mut dyn Write) -> sic_files::Result<Written>,
    ) -> Result<Written> {
        let (format, monitor) = (self.format.unwrap_or_default(), watch::monitor());
        monitor.check()?;
        let writer = Writer::new(format).header(header).monitor(&monitor);
        let written = match self.file {
            Some(file) => file.write_with(|out| fill(&writer, out))?,
            None => {
                watch::wipe_line();
                fill(&writer, &mut io::stdout().lock())?
            }
        };
        if written.digits_lost {
            console::note(format_args!(
                "warning: digits were lost, since {format} holds only {}",
                written.digits
            ));
        }
        Ok(written)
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
        match (self.is_file(), report) {
            (true, report) => self.write(header, fill).and_then(|_| report.print()),
            (false, Reported::Words(words)) => {
                self.write(header, fill).map(|_| console::note(words))
            }
            (false, Reported::Json(report)) => {
                let mut bytes = Vec::new();
                fill(&Writer::new(Format::Json).header(header), &mut bytes)?;
                console::print(merged(
                    report,
                    serde_json::from_slice(&bytes).expect("the writer gives JSON"),
                ))
            }
        }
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
