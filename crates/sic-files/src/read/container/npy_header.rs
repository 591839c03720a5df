//! The header of a `.npy` file: a Python dictionary with the type, the order and the shape.

use super::element::{Class, Element};
use crate::MAX_NESTING;
use crate::error::excerpt;

pub(super) struct NpyHeader {
    /// Such as `<c16`. It is `None` for records.
    descriptor: Option<String>,
    pub(super) fortran_order: bool,
    pub(super) shape: Vec<usize>,
}

/// What follows a key and its colon.
fn value<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let (_, after) = header
        .split_once(&format!("'{key}'"))
        .or(header.split_once(&format!("\"{key}\"")))?;
    Some(after.trim_start().strip_prefix(':')?.trim_start())
}

impl NpyHeader {
    pub(super) fn parse(header: &str) -> Option<Self> {
        let written = value(header, "descr")?;
        // Python 2 wrote `u'<f8'` and `7L`.
        let descriptor = match written.trim_start_matches('u').strip_prefix(['\'', '"']) {
            Some(rest) => Some(rest.split_once(['\'', '"'])?.0.to_owned()),
            None => written.starts_with(['[', '(']).then_some(None)?,
        };
        let order = value(header, "fortran_order")?;
        let fortran_order = order.starts_with("True");
        let (lengths, _) = value(header, "shape")?.strip_prefix('(')?.split_once(')')?;
        let lengths = lengths
            .trim()
            .split_terminator(',')
            .map(|length| length.trim().trim_end_matches('L').parse().ok());
        let shape: Vec<usize> = lengths.collect::<Option<_>>()?;
        let sound = (fortran_order || order.starts_with("False")) && shape.len() <= MAX_NESTING;
        sound.then_some(Self {
            descriptor,
            fortran_order,
            shape,
        })
    }

    pub(super) fn holds_strings(&self) -> bool {
        self.descriptor.as_ref().is_some_and(|name| {
            name.trim_start_matches(['<', '>', '|', '='])
                .starts_with(['U', 'S'])
        })
    }

    /// The type of a real number and whether an entry has two, or why the type is not read.
    pub(super) fn element(&self) -> Result<(Element, bool), String> {
        let Some(descriptor) = &self.descriptor else {
            return Err("a .npy file of records is not read: save the array as complex128".into());
        };
        let name = descriptor
            .strip_prefix(['<', '>', '|', '='])
            .unwrap_or(descriptor);
        let big_endian = descriptor.starts_with('>')
            || (!descriptor.starts_with('<') && cfg!(target_endian = "big"));
        let (class, size, complex) = match name {
            "c16" | "D" | "complex128" | "complex" | "cdouble" => (Class::Float, 8, true),
            "c8" | "F" | "complex64" | "csingle" => (Class::Float, 4, true),
            "f8" | "d" | "float64" | "float" | "double" => (Class::Float, 8, false),
            "f4" | "f" | "float32" | "single" => (Class::Float, 4, false),
            "f2" | "e" | "float16" | "half" => (Class::Float, 2, false),
            "i8" | "q" | "l" | "int64" | "int" => (Class::Signed, 8, false),
            "i4" | "i" | "int32" => (Class::Signed, 4, false),
            "i2" | "h" | "int16" => (Class::Signed, 2, false),
            "i1" | "b" | "int8" => (Class::Signed, 1, false),
            "u8" | "Q" | "L" | "uint64" | "uint" => (Class::Unsigned, 8, false),
            "u4" | "I" | "uint32" => (Class::Unsigned, 4, false),
            "u2" | "H" | "uint16" => (Class::Unsigned, 2, false),
            "u1" | "B" | "uint8" | "b1" | "?" | "bool" => (Class::Unsigned, 1, false),
            _ => return Err(refusal(descriptor, name)),
        };
        Ok((
            Element {
                class,
                size,
                big_endian,
            },
            complex,
        ))
    }
}

fn refusal(descriptor: &str, name: &str) -> String {
    let why = match name {
        "O" | "O8" | "object" => ", since it is a pickle, which could run code",
        "c32" | "c24" | "f16" | "f12" | "g" | "G" => {
            ", since a long double differs between machines"
        }
        _ => "",
    };
    format!(
        "the .npy data type `{}` is not read{why}: save the array as complex128, or as text",
        excerpt(descriptor)
    )
}
