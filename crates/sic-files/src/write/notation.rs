//! How each text format spells a header, a list and a number.

use std::fmt::Write;

use serde_json::Value;

use crate::double::DOUBLE_DIGITS;
use crate::header::{NAME, Shape, VERSION};
use crate::{Format, Header};

/// What stands around and between the entries.
pub(super) struct Punctuation {
    pub(super) open_vector: &'static str,
    pub(super) between_entries: &'static str,
    pub(super) close_vector: &'static str,
    /// This also stands between the entries of a fiducial, which has one on each line.
    pub(super) between_lines: &'static str,
    pub(super) end: &'static str,
}

pub(super) fn punctuation(format: Format, frame: bool) -> Punctuation {
    let (open_vector, between_entries, close_vector, between_lines, end) = match format {
        Format::Text | Format::ScottGrassl => ("", " ", "", "\n", "\n"),
        Format::Csv => ("", ",", "", "\n", "\n"),
        Format::Json => ("[", ", ", "]", ",\n    ", "\n  ]\n}\n"),
        Format::Matlab => ("", ", ", "", ";\n  ", "\n];\n"),
        Format::Mathematica => ("{", ", ", "}", ",\n  ", "\n}\n"),
        Format::Gp => (
            "",
            ", ",
            "",
            if frame { "; \\\n  " } else { ", \\\n  " },
            "];\n",
        ),
        Format::Npy | Format::Mat | Format::Npz => ("", "", "", "", ""),
    };
    Punctuation {
        open_vector,
        between_entries,
        close_vector,
        between_lines,
        end,
    }
}

/// Everything before the first entry.
pub(super) fn opening(format: Format, shape: Shape, header: &Header) -> String {
    let variable = shape.variable();
    let sizes = [
        ("dimension", Some(shape.dimension)),
        ("vectors", shape.vectors),
    ];
    let fields = sizes
        .into_iter()
        .filter_map(|(key, size)| Some((key, Value::from(size?))))
        .chain(header.fields());
    let (open, close, assignment) = match format {
        Format::Npy | Format::Mat | Format::Npz | Format::ScottGrassl => return String::new(),
        Format::Csv if shape.vectors.is_none() => return "index,real,imag\n".into(),
        Format::Csv => {
            return (0..shape.dimension).fold("index".into(), |row: String, j| {
                row + &format!(",real{j},imag{j}")
            }) + "\n";
        }
        Format::Json => {
            let fields: String = fields
                .map(|(key, value)| format!("  \"{key}\": {value},\n"))
                .collect();
            return format!(
                "{{\n  \"format\": \"{NAME}\",\n  \"version\": {VERSION},\n{fields}  \"{variable}\": [\n    "
            );
        }
        Format::Text => ("#", "", String::new()),
        Format::Matlab => ("%", "", format!("{variable} = [\n  ")),
        Format::Mathematica => ("(*", " *)", format!("{variable} = {{\n  ")),
        Format::Gp => ("\\\\", "", format!("{variable} = [ \\\n  ")),
    };
    // A value must not end its comment, nor continue it onto the next line.
    let harmless = |c: char| {
        if c.is_control() || c.is_whitespace() || "*\\×·⋅＊＼".contains(c) {
            ' '
        } else {
            c
        }
    };
    let comment = |(key, value): (&str, Value)| {
        let value: String = value
            .as_str()
            .map_or(value.to_string(), str::to_owned)
            .chars()
            .map(harmless)
            .collect();
        format!("{open} {}: {value}{close}\n", key.replace('_', " "))
    };
    let first = ("format", Value::from(format!("{NAME} {VERSION}")));
    [first]
        .into_iter()
        .chain(fields)
        .map(comment)
        .chain([assignment])
        .collect()
}

/// Appends an entry, given its parts as text like `-0.25` or `1.5e-7`. `digits` is set for numbers beyond `f64`.
pub(super) fn entry(out: &mut String, format: Format, parts: [&str; 2], digits: Option<usize>) {
    let [re, im] = parts;
    let (sign, size) = im.strip_prefix('-').map_or(("+", im), |size| ("-", size));
    match format {
        Format::Text | Format::Npy | Format::Mat | Format::Npz => out.extend([re, " ", im]),
        Format::Csv => out.extend([re, ",", im]),
        Format::Json => out.extend(["[\"", re, "\", \"", im, "\"]"]),
        Format::Matlab => out.extend([re, sign, size, "i"]),
        Format::ScottGrassl => {
            parts
                .into_iter()
                .for_each(|part| scott_grassl(out, part, digits.unwrap_or(DOUBLE_DIGITS)));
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

/// The digits from the first that is not zero, and the power of ten that puts the point before them.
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
    out.extend(digits.map(|digits| digits.to_string()));
    out.extend((exponent != 0).then(|| format!("*^{exponent}")));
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
            out.extend((exponent != 0).then(|| format!("e{exponent}")));
        }
    }
}
