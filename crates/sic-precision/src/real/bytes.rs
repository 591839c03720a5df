//! An exact binary form, for checkpoints.

use super::{MAX_POSITION, Real};
use crate::{Error, Precision, Result};

const VERSION: u8 = 1;

impl Real {
    /// Appends the number and its precision, exactly.
    ///
    /// The layout is a version byte, a sign byte and then, little-endian, the precision in bits (`u32`), the number of
    /// limbs (`u32`), the power of 2⁶⁴ of the first limb (`i64`), and the limbs (`u64`), least significant first.
    pub fn write_bytes(&self, out: &mut Vec<u8>) {
        out.extend([VERSION, self.negative.into()]);
        out.extend((self.precision.to_bits() as u32).to_le_bytes());
        out.extend((self.limbs.len() as u32).to_le_bytes());
        out.extend(if self.is_zero() { 0 } else { self.position }.to_le_bytes());
        out.extend(self.limbs.iter().flat_map(|limb| limb.to_le_bytes()));
    }

    /// Reads what [`write_bytes`](Self::write_bytes) wrote from the front of `bytes`, and advances past it.
    pub fn read_bytes(bytes: &mut &[u8]) -> Result<Self> {
        let [VERSION, sign @ (0 | 1)] = take(bytes)? else {
            return Err(Error::BadBytes);
        };
        let precision = Precision::bits(u32::from_le_bytes(take(bytes)?) as usize)
            .map_err(|_| Error::BadBytes)?;
        let len = u32::from_le_bytes(take(bytes)?);
        let position = i64::from_le_bytes(take(bytes)?);
        if len as usize > precision.limbs()
            || !(-MAX_POSITION..=MAX_POSITION - i64::from(len)).contains(&position)
        {
            return Err(Error::BadBytes);
        }
        let limbs = (0..len)
            .map(|_| take(bytes).map(u64::from_le_bytes))
            .collect::<Result<Vec<_>>>()?;
        Ok(Self::from_limbs(&limbs, position, sign == 1, precision))
    }
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N]> {
    let (front, rest) = bytes.split_first_chunk().ok_or(Error::BadBytes)?;
    *bytes = rest;
    Ok(*front)
}
