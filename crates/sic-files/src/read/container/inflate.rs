//! Decompression, within a limit that holds at every moment, so that a bomb is refused as soon as
//! it shows.

use std::io::Read;

use flate2::bufread::{MultiGzDecoder, ZlibDecoder};

use crate::limits::{MAX_UNPACKED_BYTES, MAX_UNPACKING_RATIO, check_bytes};
use crate::{Error, Result};

const CHUNK_BYTES: u64 = 1 << 16;

/// How much one file has unpacked to.
#[derive(Debug, Default)]
pub(super) struct Allowance {
    packed: u64,
    unpacked: u64,
    /// Whether the packed bytes are themselves unpacked ones, which allow nothing more.
    nested: bool,
}

impl Allowance {
    /// Accounts for `packed` more bytes that give `unpacked` more.
    pub(super) fn spend(&mut self, packed: u64, unpacked: u64) -> Result<()> {
        self.packed += if self.nested { 0 } else { packed };
        self.unpacked = self.unpacked.saturating_add(unpacked);
        let limit = MAX_UNPACKED_BYTES + MAX_UNPACKING_RATIO * self.packed;
        if self.unpacked > limit {
            return Err(Error::TooLarge {
                limit,
                what: "bytes unpacked from so few",
            });
        }
        check_bytes(self.unpacked)
    }

    pub(super) fn gunzip(&mut self, packed: &[u8]) -> Result<Vec<u8>> {
        let mut decoder = MultiGzDecoder::new(packed);
        let bytes = self.inflate(packed.len(), "gzip", &mut |out| {
            (&mut decoder)
                .take(CHUNK_BYTES)
                .read_to_end(out)
                .map(|_| decoder.get_ref().len())
        })?;
        self.nested = true;
        Ok(bytes)
    }

    pub(super) fn unzlib(&mut self, packed: &[u8]) -> Result<Vec<u8>> {
        let mut decoder = ZlibDecoder::new(packed);
        self.inflate(packed.len(), ".mat", &mut |out| {
            (&mut decoder)
                .take(CHUNK_BYTES)
                .read_to_end(out)
                .map(|_| decoder.get_ref().len())
        })
    }

    /// `step` appends some bytes, and gives how many packed ones are left.
    fn inflate(
        &mut self,
        mut left: usize,
        kind: &str,
        step: &mut dyn FnMut(&mut Vec<u8>) -> std::io::Result<usize>,
    ) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        loop {
            let before = bytes.len();
            let now_left = step(&mut bytes)
                .map_err(|why| Error::Unsupported(format!("the {kind} file is damaged: {why}")))?;
            self.spend((left - now_left) as u64, (bytes.len() - before) as u64)?;
            left = now_left;
            if bytes.len() == before {
                return Ok(bytes);
            }
        }
    }
}
