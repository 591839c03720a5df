//! From the keys of a dictionary to outcomes.
//!
//! A key is one number for the whole outcome, or groups with one number for each subsystem, or with
//! its a and b. All keys of a dictionary share a format. Where none is stated, every format that
//! their characters allow is tried, and those that fit must agree: a guess is never preferred to an
//! error.

use weyl_heisenberg::Monitor;

use super::numeral::Numeral;
use crate::error::shown_size;
use crate::{Error, Result};

/// What may stand between the groups of a key, or around them.
const SEPARATORS: [char; 8] = [' ', '\t', ',', '_', '(', ')', '[', ']'];

/// The most bytes in a key. The last outcome of the largest product takes under half of that in
/// binary.
const MOST_KEY_LENGTH: usize = 1 << 16;

/// The keys that are read between two reports to the monitor.
const KEYS_BETWEEN_REPORTS: usize = 1024;

/// The characters of a key that an error repeats.
const SHOWN_KEY_LENGTH: usize = 120;

/// How the keys of a dictionary spell their outcomes. In each, the most significant part stands on
/// the left.
///
/// ```
/// use sic_tomography::{CountsReader, KeyFormat, Product, Sic};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let sic = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
/// let reader = CountsReader::new(&Product::repeated(&sic, 2)?);
///
/// // `10` could be outcome 2, 4 or 10.
/// let dictionary = [("10", 5.0)];
/// assert!(reader.dictionary(&dictionary, &monitor).is_err());
/// let counts = reader.keys(Some(KeyFormat::Digits)).dictionary(&dictionary, &monitor)?;
/// assert_eq!(counts.frequencies()?[4], 1.0);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyFormat {
    /// `001101`, `00 11 01` or `0b1101`, as in Qiskit's counts.
    Binary,
    /// `0xd`, as in Qiskit's raw results.
    Hexadecimal,
    /// `13`, or `0 3 1` with a number for each subsystem.
    Decimal,
    /// `031`, with one decimal digit for each subsystem.
    Digits,
}

impl KeyFormat {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Binary, Self::Hexadecimal, Self::Decimal, Self::Digits];

    /// `binary`, `hexadecimal`, `decimal` or `digits`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Binary => "binary",
            Self::Hexadecimal => "hexadecimal",
            Self::Decimal => "decimal",
            Self::Digits => "digits",
        }
    }

    fn radix(self) -> u32 {
        match self {
            Self::Binary => 2,
            Self::Hexadecimal => 16,
            Self::Decimal | Self::Digits => 10,
        }
    }

    /// A group without the prefix that marks this format.
    fn unprefixed(self, group: &str) -> &str {
        let prefixes: &[&str] = match self {
            Self::Binary => &["0b", "0B"],
            Self::Hexadecimal => &["0x", "0X"],
            Self::Decimal | Self::Digits => &[],
        };
        let mut stripped = prefixes.iter().filter_map(|p| group.strip_prefix(p));
        stripped.next().unwrap_or(group)
    }
}

/// Reads the keys of one measurement.
pub(super) struct KeyReader {
    /// The outcomes of each subsystem, in the order in which a key has them.
    radices: Vec<u32>,
    /// The binary digits of the last outcome.
    bits: usize,
    /// Whether each subsystem has whole bits of the outcome's number to itself, as qubits do.
    bitwise: bool,
}

impl KeyReader {
    pub(super) fn new(radices: Vec<u32>) -> Self {
        let mut last = Numeral::zero();
        for &radix in &radices {
            last.append(radix - 1, radix);
        }
        Self {
            bits: last.bits(),
            bitwise: radices.iter().all(|radix| radix.is_power_of_two()),
            radices,
        }
    }

    /// The format, and for each key a run of one outcome for each subsystem.
    pub(super) fn read(
        &self,
        keys: &[&str],
        stated: Option<KeyFormat>,
        monitor: &Monitor,
    ) -> Result<(KeyFormat, Vec<u32>)> {
        let candidates = match stated {
            Some(format) => vec![format],
            None => self.candidates(keys)?,
        };
        let mut reading: Option<(KeyFormat, Vec<u32>)> = None;
        let mut first_fault = None;
        for format in candidates {
            match (self.read_as(keys, format, monitor), &reading) {
                (Ok(outcomes), None) => reading = Some((format, outcomes)),
                (Ok(outcomes), Some((_, earlier))) if outcomes == *earlier => {}
                (Ok(_), Some((first, _))) => {
                    return Err(Error::AmbiguousKeys {
                        first: first.name(),
                        second: format.name(),
                    });
                }
                (Err(fault @ Error::Key { .. }), _) => first_fault = first_fault.or(Some(fault)),
                (Err(other), _) => return Err(other),
            }
        }
        reading.ok_or_else(|| first_fault.expect("some format was tried"))
    }

    /// The formats that the keys' characters allow, the likeliest first.
    fn candidates(&self, keys: &[&str]) -> Result<Vec<KeyFormat>> {
        for format in [KeyFormat::Hexadecimal, KeyFormat::Binary] {
            let marked = |group: &str| format.unprefixed(group) != group;
            if keys.iter().all(|key| groups(key).any(marked)) {
                return Ok(vec![format]);
            }
        }
        let mut characters = keys.iter().flat_map(|key| groups(key)).flat_map(str::chars);
        if characters.clone().any(|c| c.is_ascii_alphabetic()) {
            return Ok(vec![KeyFormat::Hexadecimal]);
        }
        // A stray character is then refused as part of a binary key, if the other keys are binary.
        if characters.any(|c| ('2'..='9').contains(&c)) {
            return Ok(vec![KeyFormat::Decimal, KeyFormat::Digits]);
        }

        if keys.iter().any(|key| is_padded(key)) || keys.iter().all(|key| width(key) == self.bits) {
            for key in keys {
                self.check_width(key)?;
            }
            return Ok(vec![KeyFormat::Binary]);
        }
        Ok(vec![
            KeyFormat::Binary,
            KeyFormat::Decimal,
            KeyFormat::Digits,
        ])
    }

    /// Refuses a padded binary key whose width suggests that it belongs to another measurement.
    fn check_width(&self, key: &str) -> Result<()> {
        let width = width(key);
        let needed = self.bits;
        let is_one_number = groups(key).count() == 1;
        if width < needed && (self.bitwise || is_one_number) {
            let reason = format!(
                "has {width} bits, but an outcome takes {needed}: \
                 check the number of parts, or state the format of the keys"
            );
            return Err(fault(key, reason));
        }
        if width > needed && is_one_number && !self.bitwise && self.radices.len() > 1 {
            let reason = format!(
                "has {width} bits, but an outcome's number takes {needed}: \
                 put spaces between the subsystems' bits, or state the format of the keys"
            );
            return Err(fault(key, reason));
        }
        Ok(())
    }

    fn read_as(&self, keys: &[&str], format: KeyFormat, monitor: &Monitor) -> Result<Vec<u32>> {
        let mut outcomes = Vec::new();
        for (index, key) in keys.iter().enumerate() {
            if index % KEYS_BETWEEN_REPORTS == 0 {
                monitor.report("reading keys", index as u64, Some(keys.len() as u64))?;
            }
            let outcome = self.outcome(key, format);
            outcomes.extend(outcome.map_err(|reason| fault(key, reason))?);
        }
        Ok(outcomes)
    }

    /// One outcome for each subsystem, or what is wrong with the key.
    fn outcome(&self, key: &str, format: KeyFormat) -> Result<Vec<u32>, String> {
        if key.len() > MOST_KEY_LENGTH {
            return Err(format!("is longer than {MOST_KEY_LENGTH} characters"));
        }
        let parts = self.radices.len();
        let groups: Vec<_> = groups(key).map(|group| format.unprefixed(group)).collect();
        let joined = groups.concat();
        if format == KeyFormat::Digits {
            let digits: Vec<_> = joined.split_inclusive(|_| true).collect();
            if digits.len() != parts {
                return Err(format!(
                    "does not have {parts} digits, one for each subsystem"
                ));
            }
            return in_groups(&digits, &self.radices, format);
        }

        // Qiskit's spaces part its registers, which need not be the subsystems.
        let are_registers = format == KeyFormat::Binary && self.bitwise;
        if groups.len() <= 1 || (are_registers && joined.len() == self.bits) {
            split(&joined, &self.radices, format)
        } else if groups.len() == parts {
            in_groups(&groups, &self.radices, format)
        } else if groups.len() == 2 * parts {
            let sides: Vec<_> = self.radices.iter().flat_map(|r| [r.isqrt(); 2]).collect();
            let halves = in_groups(&groups, &sides, format)?;
            let pairs = halves.chunks_exact(2).zip(&self.radices);
            Ok(pairs.map(|(ab, r)| ab[0] * r.isqrt() + ab[1]).collect())
        } else if are_registers {
            split(&joined, &self.radices, format)
        } else {
            let found = groups.len();
            Err(format!(
                "has {found} groups, but the number of parts is {parts}"
            ))
        }
    }
}

fn groups(key: &str) -> impl Iterator<Item = &str> + Clone {
    key.split(SEPARATORS).filter(|group| !group.is_empty())
}

/// The characters in a key's groups.
fn width(key: &str) -> usize {
    groups(key).map(str::len).sum()
}

/// Whether a key has a leading zero or several groups, as a plain number has not.
fn is_padded(key: &str) -> bool {
    width(key) > 1 && (key.starts_with('0') || groups(key).count() > 1)
}

/// The digits of one number, in the mixed radix of the subsystems.
fn split(text: &str, radices: &[u32], format: KeyFormat) -> Result<Vec<u32>, String> {
    let Some(mut number) = Numeral::parse(text, format.radix()) else {
        return Err(format!("is no outcome in the format `{}`", format.name()));
    };
    let mut digits = vec![0; radices.len()];
    for (digit, &radix) in digits.iter_mut().zip(radices).rev() {
        *digit = number.take_digit(radix);
    }
    if number.bits() > 0 {
        let outcomes = shown_size(radices.iter().copied().map(f64::from).product());
        let name = format.name();
        return Err(format!(
            "is out of range in the format `{name}`: there are {outcomes} outcomes, counted from 0"
        ));
    }
    Ok(digits)
}

/// One number from each group, each below its radix.
fn in_groups(groups: &[&str], radices: &[u32], format: KeyFormat) -> Result<Vec<u32>, String> {
    let mut digits = Vec::with_capacity(groups.len());
    for (group, &radix) in groups.iter().zip(radices) {
        digits.extend(split(group, &[radix], format)?);
    }
    Ok(digits)
}

pub(super) fn fault(key: &str, reason: String) -> Error {
    let mut shown: String = key.chars().take(SHOWN_KEY_LENGTH).collect();
    if shown.len() < key.len() {
        shown.push('…');
    }
    Error::Key { key: shown, reason }
}
