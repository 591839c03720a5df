//! The types of the numbers in binary files.

use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Signed,
    Unsigned,
    Float,
}

/// One real number in a file.
#[derive(Clone, Copy, Debug)]
pub(super) struct Element {
    pub(super) class: Class,
    /// Its bytes: 1, 2, 4 or 8.
    pub(super) size: usize,
    pub(super) big_endian: bool,
}

impl Element {
    /// Appends the numbers in `bytes`.
    pub(super) fn decode(self, bytes: &[u8], numbers: &mut Vec<f64>) -> Result<()> {
        if (self.class, self.size, self.big_endian) == (Class::Float, 8, false) {
            numbers.extend(
                bytes
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&bytes| f64::from_le_bytes(bytes)),
            );
            return Ok(());
        }
        for bytes in bytes.chunks_exact(self.size) {
            numbers.push(self.number(bytes)?);
        }
        Ok(())
    }

    fn number(self, bytes: &[u8]) -> Result<f64> {
        let mut word = [0; 8];
        word[..self.size].copy_from_slice(bytes);
        if self.big_endian {
            word[..self.size].reverse();
        }
        let bits = u64::from_le_bytes(word);
        let spare = 64 - 8 * self.size;
        let integer = match (self.class, self.size) {
            (Class::Signed, _) => i128::from((bits << spare) as i64 >> spare),
            (Class::Unsigned, _) => bits.into(),
            (Class::Float, 2) => return Ok(half(bits as u16)),
            (Class::Float, 4) => return Ok(f32::from_bits(bits as u32).into()),
            (Class::Float, _) => return Ok(f64::from_bits(bits)),
        };
        if integer as f64 as i128 != integer {
            return Err(Error::Unsupported(format!(
                "the integer {integer} does not fit an f64: save the array as text"
            )));
        }
        Ok(integer as f64)
    }
}

/// IEEE 754's binary16: a sign, five bits of exponent with the bias 15, and ten bits of fraction.
fn half(bits: u16) -> f64 {
    let exponent = i32::from(bits >> 10 & 0x1f);
    let fraction = f64::from(bits & 0x3ff) / 1024.0;
    let size = match exponent {
        0 => fraction * 2f64.powi(-14),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}
