//! The saved state of a scan, tied to its data and its parameters.

use std::fmt;

use sic_precision::{BallVector, Bound, Decimal};
use weyl_heisenberg::{Checkpoints, Entries, Fiducial, Stopped};

/// The first word of a checkpoint. It changes with the layout, and with the meaning of a row.
const FORMAT: &str = "sic-verify-scan-1";

/// The two constants that define the 128-bit FNV hash.
const FNV_OFFSET_BASIS: u128 = 0x6c62272e07bb014262b821756295c58d;
const FNV_PRIME: u128 = (1 << 88) + 0x13b;

/// The 128-bit FNV-1a hash. It guards against mix-ups, not against forgery.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fingerprint(u128);

impl Fingerprint {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self(FNV_OFFSET_BASIS).and(bytes)
    }

    pub(crate) fn of_vectors(vectors: &[Fiducial]) -> Self {
        let mut hash = Self::of(b"");
        for vector in vectors {
            match vector.entries() {
                Entries::Double(entries) => {
                    hash = hash.and(b"f64");
                    for z in entries {
                        hash = hash.and(&z.re.to_le_bytes()).and(&z.im.to_le_bytes());
                    }
                }
                Entries::Decimal(entries) => {
                    hash = hash.and(b"decimal");
                    for z in entries {
                        hash = hash.and_decimal(&z.re).and_decimal(&z.im);
                    }
                }
            }
        }
        hash
    }

    /// Of the midpoints.
    pub(crate) fn of_ball(ball: &BallVector) -> Self {
        let mut bytes = Vec::new();
        for z in ball.to_complex() {
            z.re.write_bytes(&mut bytes);
            z.im.write_bytes(&mut bytes);
        }
        Self::of(&bytes)
    }

    pub(crate) fn and_number(self, number: usize) -> Self {
        self.and(&(number as u64).to_le_bytes())
    }

    fn and_decimal(self, x: &Decimal) -> Self {
        let mantissa = x.mantissa().to_signed_bytes_le();
        self.and_number(mantissa.len())
            .and(&mantissa)
            .and(&x.exponent().to_le_bytes())
    }

    fn and(self, bytes: &[u8]) -> Self {
        Self(bytes.iter().fold(self.0, |hash, &byte| {
            (hash ^ u128::from(byte)).wrapping_mul(FNV_PRIME)
        }))
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}

/// How far a scan has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct State {
    pub(crate) done: usize,
    pub(crate) worst: Bound,
}

/// The place of one scan's state. Other parameters have another place; other data in this place is
/// an error.
pub(crate) struct Slot<'a> {
    store: &'a dyn Checkpoints,
    name: String,
    header: String,
}

impl<'a> Slot<'a> {
    pub(crate) fn new(
        store: &'a dyn Checkpoints,
        data: Fingerprint,
        parameters: Fingerprint,
    ) -> Self {
        let name = format!(
            "verify-{:016x}",
            ((parameters.0 >> 64) ^ parameters.0) as u64
        );
        Self {
            store,
            name,
            header: format!("{FORMAT} {data} {parameters}\n"),
        }
    }

    pub(crate) fn load(&self, rows: usize) -> Result<Option<State>, Stopped> {
        let Some(bytes) = self.store.load(&self.name)? else {
            return Ok(None);
        };
        if !bytes.starts_with(format!("{FORMAT} ").as_bytes()) {
            return Err(self.refusal("it is not in this version's format"));
        }
        let Some(body) = bytes.strip_prefix(self.header.as_bytes()) else {
            return Err(self.refusal("it belongs to the check of other data"));
        };
        match decode(body) {
            Some(state) if state.done <= rows => Ok(Some(state)),
            _ => Err(self.refusal("it is damaged")),
        }
    }

    fn refusal(&self, fault: &str) -> Stopped {
        Stopped::Checkpoint {
            name: self.name.clone(),
            reason: format!("{fault}; remove it to start afresh"),
        }
    }

    pub(crate) fn save(&self, state: State) -> Result<(), Stopped> {
        let bytes = [
            self.header.as_bytes(),
            &(state.done as u64).to_le_bytes(),
            &state.worst.to_bytes(),
        ]
        .concat();
        self.store.save(&self.name, &bytes)
    }
}

fn decode(body: &[u8]) -> Option<State> {
    let (done, worst) = body.split_first_chunk()?;
    Some(State {
        done: u64::from_le_bytes(*done).try_into().ok()?,
        worst: Bound::from_bytes(worst.try_into().ok()?).ok()?,
    })
}
