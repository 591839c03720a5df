//! How each text format spells a header, a list and a number.

use std::fmt::Write;

use serde_json::Value;

use crate::double::DOUBLE_DIGITS;
use crate::header::Shape;
use crate::version::{NAME, VERSION};
use crate::{Format, Header};

/// What stands around and between the entries. A fiducial has no marks around its one vector.
pub(crate) struct Punctuation {
    pub(crate) open_vector: &'static str,
    pub(crate) between_entries: &'static str,
    pub(crate) close_vector: &'static str,
    /// This also stands between the entries of a fiducial, which has one on each line.
    pub(crate) between_lines: &'static str,
    pub(crate) end: &'static str,
}

pub(crate) fn punctuation(format: Format, is_frame: bool) -> Punctuation {
    let [open_vector, close_vector] = match format {
        Format::Json if is_frame => ["[", "]"],
        Format::Mathematica if is_frame => ["{", "}"],
        _ => ["", ""],
    };
    let [between_entries, between_lines, end] = match format {
        Format::Text | Format::ScottGrassl => [" ", "\n", "\n"],
        Format::Csv => [",", "\n", "\n"],
        Format::Json => [", ", ",\n    ", "\n  ]\n}\n"],
        Format::Matlab => [", ", ";\n  ", "\n];\n"],
        Format::Mathematica => [", ", ",\n  ", "\n}\n"],
        Format::Gp if is_frame => [", ", "; \\\n  ", "];\n"],
        Format::Gp => [", ", ", \\\n  ", "];\n"],
        Format::Npy | Format::Mat | Format::Npz => ["", "", ""],
    };
    Punctuation {
        open_vector,
        between_entries,
        close_vector,
        between_lines,
        end,
    }
}

/// What opens and closes a line of the header, in the formats that have it as comments.
pub(crate) fn comment_marks(format: Format) -> (&'static str, &'static str) {
    match format {
        Format::Matlab => ("%", ""),
        Format::Mathematica => ("(*", " *)"),
        Format::Gp => ("\\\\", ""),
        _ => ("#", ""),
    }
}

/// Everything before the first entry.
pub(crate) fn opening(format: Format, shape: Shape, header: &Header) -> String {
    let variable = shape.variable();
    let assignment = match format {
        Format::Npy | Format::Mat | Format::Npz | Format::ScottGrassl => return String::new(),
        Format::Csv => return column_names(shape),
        Format::Json => return json_opening(shape, header),
        Format::Text => String::new(),
        Format::Matlab => format!("{variable} = [\n  "),
        Format::Mathematica => format!("{variable} = {{\n  "),
        Format::Gp => format!("{variable} = [ \\\n  "),
    };
    let (open, close) = comment_marks(format);
    let mut text = format!("{open} format: {NAME} {VERSION}{close}\n");
    for (key, value) in fields(shape, header) {
        let key = key.replace('_', " ");
        let value = harmless_in_comment(&value);
        let _ = writeln!(text, "{open} {key}: {value}{close}");
    }
    text + &assignment
}

/// The fields of the header after the name and the version of the format.
fn fields(shape: Shape, header: &Header) -> Vec<(&'static str, Value)> {
    let mut fields = vec![("dimension", Value::from(shape.dimension))];
    if let Some(count) = shape.vectors {
        fields.push(("vectors", count.into()));
    }
    fields.extend(header.fields());
    fields
}

/// A value must not end its comment, nor continue it onto the next line.
fn harmless_in_comment(value: &Value) -> String {
    let text = value.as_str().map_or(value.to_string(), str::to_owned);
    text.replace(
        |c: char| c.is_control() || c.is_whitespace() || "*\\×·⋅＊＼".contains(c),
        " ",
    )
}

fn column_names(shape: Shape) -> String {
    if shape.vectors.is_none() {
        return "index,real,imag\n".into();
    }
    let mut row = String::from("index");
    for entry in 0..shape.dimension {
        let _ = write!(row, ",real{entry},imag{entry}");
    }
    row + "\n"
}

fn json_opening(shape: Shape, header: &Header) -> String {
    let mut text = format!("{{\n  \"format\": \"{NAME}\",\n  \"version\": {VERSION},\n");
    for (key, value) in fields(shape, header) {
        let _ = writeln!(text, "  \"{key}\": {value},");
    }
    let variable = shape.variable();
    format!("{text}  \"{variable}\": [\n    ")
}

/// Appends an entry, given its parts as text like `-0.25` or `1.5e-7`. `digits` is set for numbers
/// beyond `f64`.
pub(crate) fn entry(out: &mut String, format: Format, parts: [&str; 2], digits: Option<usize>) {
    let [re, im] = parts;
    let (sign, size) = im.strip_prefix('-').map_or(("+", im), |size| ("-", size));
    match format {
        Format::Text | Format::Npy | Format::Mat | Format::Npz => out.extend([re, " ", im]),
        Format::Csv => out.extend([re, ",", im]),
        Format::Json => out.extend(["[\"", re, "\", \"", im, "\"]"]),
        Format::Matlab => out.extend([re, sign, size, "i"]),
        Format::ScottGrassl => {
            let width = digits.unwrap_or(DOUBLE_DIGITS);
            scott_grassl(out, re, width);
            scott_grassl(out, im, width);
            out.push('i');
        }
        Format::Mathematica | Format::Gp => {
            let real = if format == Format::Gp {
                gp
            } else {
                mathematica
            };
            real(out, re, digits);
            out.extend([" ", sign, " "]);
            real(out, size, digits);
            out.push_str("*I");
        }
    }
}

fn split_exponent(number: &str) -> (&str, i64) {
    number
        .split_once('e')
        .map_or((number, 0), |(mantissa, exponent)| {
            (mantissa, exponent.parse().unwrap_or(0))
        })
}

/// The digits from the first that is not zero, and the power of ten that puts the point before
/// them.
fn significant(number: &str) -> (String, i64) {
    let (mantissa, exponent) = split_exponent(number.trim_start_matches('-'));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction]
        .concat()
        .trim_start_matches('0')
        .to_owned();
    let power = if digits.is_empty() {
        0
    } else {
        exponent + digits.len() as i64 - fraction.len() as i64
    };
    (digits, power)
}

fn pad(out: &mut String, written: usize, wanted: usize) {
    out.extend(std::iter::repeat_n('0', wanted.saturating_sub(written)));
}

fn scott_grassl(out: &mut String, number: &str, width: usize) {
    let (digits, power) = significant(number);
    out.extend([if number.starts_with('-') { "-." } else { "+." }, &digits]);
    pad(out, digits.len(), width);
    let _ = write!(out, "e{power}");
}

/// Without a mark, a short number would drag the whole vector down to machine precision.
fn mathematica(out: &mut String, number: &str, digits: Option<usize>) {
    if number == "0.0" && digits.is_some() {
        return out.push('0');
    }
    let (mantissa, exponent) = split_exponent(number);
    out.extend([mantissa, "`"]);
    if let Some(digits) = digits {
        let _ = write!(out, "{digits}");
    }
    if exponent != 0 {
        let _ = write!(out, "*^{exponent}");
    }
}

/// GP takes a number's precision from its length, so short ones are padded.
fn gp(out: &mut String, number: &str, digits: Option<usize>) {
    match digits {
        None => out.push_str(number),
        Some(_) if number == "0.0" => out.push('0'),
        Some(digits) => {
            let (mantissa, exponent) = split_exponent(number);
            out.extend([mantissa, if mantissa.contains('.') { "" } else { "." }]);
            pad(out, significant(number).0.len(), digits);
            if exponent != 0 {
                let _ = write!(out, "e{exponent}");
            }
        }
    }
}
