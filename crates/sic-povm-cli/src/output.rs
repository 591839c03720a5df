//! Writing a command's result to a file or to standard output.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;
use sic_povm::sic_files::{self, OutputFile, Writer, Written};
use sic_povm::{Content, Fiducial, Format, Header};

use crate::failure::{Failure, Result, about};
use crate::report::merged;
use crate::style::{Reported, Style};
use crate::{console, parse, progress_line, stop, watch};

/// Where a result goes.
#[derive(Args, Debug)]
pub(crate) struct Output {
    /// Write to this file, wholly or not at all [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The format to write [default: by the file's extension, else text]
    #[arg(long, value_parser = parse::named(Format::ALL, Format::name))]
    format: Option<Format>,
}

impl Output {
    /// Whether `-o` or `--format` was given.
    pub(crate) fn is_given(&self) -> bool {
        self.output.is_some() || self.format.is_some()
    }

    /// Checks the destination. Call this before the work.
    pub(crate) fn open(&self, style: Style) -> Result<Destination> {
        let path = self.output.as_deref().unwrap_or(Path::new("-"));
        let mut format = match self.format {
            Some(format) => Some(format),
            None => Format::for_output(path).map_err(about(path))?,
        };
        let file = open_file(path)?;
        if style.json && file.is_standard_output() {
            if format.is_some_and(|format| format != Format::Json) {
                return Err(Failure::bad(
                    "--json and --format both want standard output: give -o FILE",
                ));
            }
            format = Some(Format::Json);
        }
        Ok(Destination { file, format })
    }
}

/// A destination that is known to be writable.
pub(crate) struct Destination {
    file: OutputFile,
    /// The format that was asked for, or that the extension stands for.
    format: Option<Format>,
}

impl Destination {
    /// Takes this format in place of text, where neither a flag nor the extension has chosen one.
    pub(crate) fn defaulting_to(mut self, format: Format) -> Self {
        self.format.get_or_insert(format);
        self
    }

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

    /// Delivers one vector together with its report.
    pub(crate) fn deliver_fiducial(
        self,
        fiducial: &Fiducial,
        header: &Header,
        report: Reported,
    ) -> Result<()> {
        self.deliver(header, report, &|writer, out| {
            writer.fiducial(fiducial, out).map(Some)
        })
    }

    /// Delivers content of any kind together with its report.
    pub(crate) fn deliver_content(
        self,
        content: &Content,
        header: &Header,
        report: Reported,
    ) -> Result<()> {
        self.deliver(header, report, &|writer, out| {
            write_content(writer, content, out).map(Some)
        })
    }

    /// Delivers what `fill` writes together with its report.
    ///
    /// With `-o`, the report goes to standard output. Without it the file does, so a report in
    /// words goes to standard error, and one in JSON is merged with the file's JSON form.
    fn deliver(self, header: &Header, report: Reported, fill: &Fill<'_>) -> Result<()> {
        let format = self.chosen_format();
        let writer = Writer::new(format)
            .header(header.clone())
            .monitor(&watch::monitor());
        let is_file = self.is_file();
        if !is_file && let Reported::Json(report) = report {
            let mut bytes = Vec::new();
            fill(&writer, &mut bytes)?;
            let file: Value = serde_json::from_slice(&bytes).expect("the writer gives JSON");
            return console::print(merged(report, file));
        }

        let written = self.write(|out| Ok(fill(&writer, out)?))?;
        if let Some(written) = written
            && written.digits_lost
        {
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
}

/// Writes a result, and says what became of its digits if it is one that can lose any.
type Fill<'a> = dyn Fn(&Writer, &mut dyn Write) -> sic_files::Result<Option<Written>> + 'a;

fn write_content(
    writer: &Writer,
    content: &Content,
    out: &mut dyn Write,
) -> sic_files::Result<Written> {
    match content {
        Content::Fiducial(fiducial) => writer.fiducial(fiducial, out),
        Content::Frame(frame) => writer.frame(frame, out),
        Content::Exact(solution) => writer.exact(solution, out),
        Content::Multiplet(multiplet) => writer.multiplet(multiplet, out),
        _ => unreachable!("no command makes another kind of content"),
    }
}

/// A destination whose format holds arrays.
pub(crate) struct ArrayDestination(Destination);

impl ArrayDestination {
    /// Checks the destination. Call this before the work.
    pub(crate) fn open(output: &Output, style: Style) -> Result<Self> {
        let destination = output.open(style)?;
        let format = destination.chosen_format();
        if !format.holds_arrays() {
            return Err(Failure::Bad(format!(
                "an array is not written as {format}: choose npy, npz, mat, csv, text or json"
            )));
        }
        Ok(Self(destination))
    }

    /// Delivers the array that `fill` writes together with its report.
    pub(crate) fn deliver(
        self,
        report: Reported,
        fill: impl Fn(&Writer, &mut dyn Write) -> sic_files::Result<()>,
    ) -> Result<()> {
        self.0.deliver(&Header::default(), report, &|writer, out| {
            fill(writer, out)?;
            Ok(None)
        })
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

/// Makes the file hold what `fill` writes.
pub(crate) fn write_file<T>(
    file: OutputFile,
    fill: impl FnOnce(&mut dyn Write) -> sic_povm::Result<T>,
) -> Result<T> {
    watch::monitor().check()?;
    if file.is_standard_output() {
        progress_line::wipe();
        return Ok(file.write_with(fill)?);
    }
    Ok(stop::saving(|| file.write_with(fill))?)
}

/// Makes the folder that `-o` names, for a file of each Clifford orbit.
pub(crate) fn create_folder(folder: &Path) -> Result<()> {
    if folder == "-" {
        return Err(Failure::bad(
            "-o takes a folder here, since each orbit has a file",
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
