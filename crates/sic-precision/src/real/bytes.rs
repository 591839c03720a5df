//! An exact binary form, for checkpoints.

use super::{MAX_POSITION, Real};
use crate::{Error, Precision, Result};

const VERSION: u8 = 1;

impl Real {
    /// Appends the number and its precision, exactly.
    ///
    /// The layout is a version byte, a sign byte and then, little-endian, the precision in bits
    /// (`u32`), the number of limbs (`u32`), the power of 2⁶⁴ of the first limb (`i64`), and the
    /// limbs (`u64`), least significant first.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let pi = Real::pi(Precision::digits(100)?);
    /// let mut bytes = Vec::new();
    /// pi.write_bytes(&mut bytes);
    /// assert_eq!(Real::read_bytes(&mut bytes.as_slice())?, pi);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn write_bytes(&self, out: &mut Vec<u8>) {
        let position = if self.is_zero() { 0 } else { self.position };
        out.extend([VERSION, self.negative.into()]);
        out.extend((self.precision.to_bits() as u32).to_le_bytes());
        out.extend((self.limbs.len() as u32).to_le_bytes());
        out.extend(position.to_le_bytes());
        out.extend(self.limbs.iter().flat_map(|limb| limb.to_le_bytes()));
    }

    /// Reads what [`write_bytes`](Self::write_bytes) wrote from the front of `bytes`, and advances
    /// past it.
    pub fn read_bytes(bytes: &mut &[u8]) -> Result<Self> {
        let [VERSION, sign @ (0 | 1)] = take(bytes)? else {
            return Err(Error::BadBytes);
        };
        let bits = u32::from_le_bytes(take(bytes)?);
        let precision = Precision::bits(bits as usize).map_err(|_| Error::BadBytes)?;
        let len = u32::from_le_bytes(take(bytes)?);
        let position = i64::from_le_bytes(take(bytes)?);
        let allowed_positions = -MAX_POSITION..=MAX_POSITION - i64::from(len);
        if len as usize > precision.limbs() || !allowed_positions.contains(&position) {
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
