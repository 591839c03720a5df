//! MATLAB's `.mat` files of versions 5 to 7, as MathWorks' "MAT-File Format" describes them.
//!
//! After a header of 128 bytes, a file is a sequence of elements, each a type, a length and data. A
//! variable is an element whose data are further elements, and may be compressed as a whole.

use super::element::{Class, Element};
use super::inflate::Allowance;
use crate::error::excerpt;
use crate::limits::check_entries;
use crate::read::data::{Array, Contents, Fault, Node, Numbers, Stack, cell_count, variables};
use crate::{Error, Format, MAX_NESTING, Result};

const HEADER_BYTES: usize = 128;

/// The types of elements that hold others.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;

/// The classes of arrays. Those from 6 to 15 are numeric.
const CELL: u32 = 1;
const STRUCT: u32 = 2;
const CHARACTERS: u32 = 4;
const SPARSE: u32 = 5;
const OPAQUE: u32 = 17;

const COMPLEX_FLAG: u32 = 0x800;

/// The longest name of a field. MATLAB's own limit is 63.
const MAX_FIELD_BYTES: usize = 256;

pub(super) fn recognises(start: &[u8]) -> bool {
    matches!(
        start.get(HEADER_BYTES - 4..HEADER_BYTES),
        Some(b"\x00\x01IM" | b"\x01\x00MI")
    )
}

fn damaged(why: &str) -> Error {
    Error::Unsupported(format!("the .mat file is damaged: {why}"))
}

/// The elements that are still to be read.
struct Elements<'a> {
    rest: &'a [u8],
    big_endian: bool,
}

pub(super) fn read(bytes: &[u8], allowance: &mut Allowance) -> Result<Contents> {
    let big_endian = bytes[HEADER_BYTES - 2] == b'M';
    let mut file = Elements {
        rest: &bytes[HEADER_BYTES..],
        big_endian,
    };
    let mut members = Vec::new();
    while !file.rest.is_empty() {
        let unpacked;
        let (mut kind, mut data) = file.next()?;
        if kind == COMPRESSED {
            unpacked = allowance.unzlib(data)?;
            (kind, data) = file.inside(&unpacked).next()?;
        }
        if kind != MATRIX {
            return Err(damaged("an element is no variable"));
        }
        let (name, value) = file.inside(data).variable(0)?;
        // What has no name is MATLAB's own store for objects.
        if !name.is_empty() {
            members.push((name, value));
        }
    }
    let mut contents = Contents::new(Format::Mat);
    variables("", Node::Record(members), &mut contents.variables)?;
    Ok(contents)
}

/// Puts each imaginary part after its real part. From the end, so that no real part is overwritten
/// before it has moved.
fn interleave(numbers: &mut Vec<f64>, imaginary: &[f64]) {
    numbers.resize(2 * imaginary.len(), 0.0);
    for (cell, &im) in imaginary.iter().enumerate().rev() {
        numbers[2 * cell] = numbers[cell];
        numbers[2 * cell + 1] = im;
    }
}

impl<'a> Elements<'a> {
    /// The elements that make up the data of one of these.
    fn inside<'d>(&self, data: &'d [u8]) -> Elements<'d> {
        Elements {
            rest: data,
            big_endian: self.big_endian,
        }
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.rest
            .split_off(..length)
            .ok_or_else(|| damaged("it is cut short"))
    }

    fn word(&mut self) -> Result<u32> {
        let bytes = self.take(4)?.try_into().expect("four bytes were taken");
        Ok(if self.big_endian {
            u32::from_be_bytes(bytes)
        } else {
            u32::from_le_bytes(bytes)
        })
    }

    /// The type and the data of the next element.
    fn next(&mut self) -> Result<(u32, &'a [u8])> {
        let first = self.word()?;
        // Up to four bytes share their eight with a type and a length of two each.
        if first >> 16 != 0 {
            let data = self
                .take(4)?
                .get(..(first >> 16) as usize)
                .ok_or_else(|| damaged("a short element is too long"))?;
            return Ok((first & 0xffff, data));
        }
        let length = self.word()? as usize;
        let data = self.take(length)?;
        if first != COMPRESSED {
            self.take((length.next_multiple_of(8) - length).min(self.rest.len()))?;
        }
        Ok((first, data))
    }

    /// The numbers of the next element. MATLAB stores them in the smallest type that holds them.
    fn numbers(&mut self) -> Result<Vec<f64>> {
        let (kind, data) = self.next()?;
        let (class, size) = match kind {
            1 => (Class::Signed, 1),
            2 => (Class::Unsigned, 1),
            3 => (Class::Signed, 2),
            4 => (Class::Unsigned, 2),
            5 => (Class::Signed, 4),
            6 => (Class::Unsigned, 4),
            7 => (Class::Float, 4),
            9 => (Class::Float, 8),
            12 => (Class::Signed, 8),
            13 => (Class::Unsigned, 8),
            _ => return Err(damaged("numbers have an unknown type")),
        };
        check_entries((data.len() / size / 2) as u64, false)?;
        let element = Element {
            class,
            size,
            big_endian: self.big_endian,
        };
        let mut numbers = Vec::new();
        element.decode(data, &mut numbers)?;
        Ok(numbers)
    }

    /// The name and the value of the variable that these elements make up.
    fn variable(mut self, depth: usize) -> Result<(String, Node)> {
        if self.rest.is_empty() {
            return Ok((String::new(), Node::List(Vec::new())));
        } else if depth > MAX_NESTING {
            return Err(Error::TooLarge {
                limit: MAX_NESTING as u64,
                what: "structs and cells inside one another",
            });
        }
        let flags = self.numbers()?.first().map_or(0, |&flags| flags as u32);
        let class = flags & 0xff;
        let lengths = if class == OPAQUE {
            Vec::new()
        } else {
            self.numbers()?
        };
        if lengths.len() > MAX_NESTING || lengths.iter().any(|&length| length < 0.0) {
            return Err(damaged("an array has an absurd shape"));
        }
        let shape: Vec<usize> = lengths.iter().map(|&length| length as usize).collect();
        let cells = cell_count(&shape);
        let name = String::from_utf8_lossy(self.next()?.1).into_owned();
        let shown = excerpt(&name);
        let value = match class {
            _ if cells == 0 => Node::List(Vec::new()),
            6..=15 => self
                .array(shape, cells, flags & COMPLEX_FLAG != 0)
                .unwrap_or_else(|why| Node::faulty(Fault::new(why.to_string()))),
            CELL => self.cell(&shape, depth)?,
            STRUCT => self.structure(cells, depth)?,
            CHARACTERS => Node::text("", Fault::new(format!("`{shown}` is a string"))),
            SPARSE => Node::faulty(Fault::new(format!(
                "`{shown}` is a sparse matrix: save full({shown})"
            ))),
            _ => {
                let message = format!(
                    "`{shown}` is an object: save its numbers, as double({shown}) gives them"
                );
                Node::text("", Fault::new(message))
            }
        };
        Ok((name, value))
    }

    fn array(&mut self, shape: Vec<usize>, cells: usize, complex: bool) -> Result<Node> {
        let mut numbers = self.numbers()?;
        let imaginary = if complex { self.numbers()? } else { Vec::new() };
        if numbers.len() != cells || (complex && imaginary.len() != cells) {
            return Err(damaged("an array does not have the size of its shape"));
        }
        if complex {
            interleave(&mut numbers, &imaginary);
        }
        // MATLAB has no single numbers, only matrices of 1 × 1.
        let shape = if cells == 1 { Vec::new() } else { shape };
        Ok(Array::from_column_major(Numbers::Double(numbers), complex, shape).into())
    }

    fn member(&mut self, depth: usize) -> Result<Node> {
        let (MATRIX, data) = self.next()? else {
            return Err(damaged("a member is no array"));
        };
        let (_, value) = self.inside(data).variable(depth + 1)?;
        Ok(value)
    }

    fn cell(&mut self, shape: &[usize], depth: usize) -> Result<Node> {
        let mut stack = Stack::default();
        for _ in 0..cell_count(shape) {
            stack.push(self.member(depth)?, None);
        }
        Ok(stack.finish_cells(shape))
    }

    fn structure(&mut self, cells: usize, depth: usize) -> Result<Node> {
        let length = self.numbers()?.first().map_or(0, |&length| length as usize);
        let (_, names) = self.next()?;
        if names.is_empty() {
            return Ok(Node::List(Vec::new()));
        } else if !(1..=MAX_FIELD_BYTES).contains(&length) {
            return Err(damaged("the fields of a struct have an absurd length"));
        }
        let mut records = Vec::new();
        for _ in 0..cells {
            let mut members = Vec::new();
            for name in names.chunks(length) {
                let name = name.split(|&byte| byte == 0).next().unwrap_or(name);
                members.push((
                    String::from_utf8_lossy(name).into_owned(),
                    self.member(depth)?,
                ));
            }
            records.push(Node::Record(members));
        }
        Ok(records
            .pop_if(|_| cells == 1)
            .unwrap_or(Node::List(records)))
    }
}
