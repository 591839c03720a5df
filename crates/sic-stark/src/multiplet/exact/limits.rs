//! The limits of `sic-exact`, each checked as soon as it can be: before any ghost is computed.

use std::f64::consts::LOG10_2;

use sic_exact::{Error, MAX_AXIS_DEGREE, MAX_FILE_BYTES, MAX_MULTIPLET_DIMENSION, Result};

/// The bytes of the quotes, the space, the comma and the signs around two coordinates.
const MARKS: f64 = 6.0;

/// The limit that is known before the group is.
pub(super) fn check_dimension(dimension: usize) -> Result<()> {
    if dimension > MAX_MULTIPLET_DIMENSION {
        return Err(Error::TooLarge {
            what: "the dimension of an exact multiplet",
            limit: MAX_MULTIPLET_DIMENSION,
        });
    }
    Ok(())
}

/// For the orders of the cyclic factors of the Galois group.
pub(super) fn check_degrees(degrees: &[usize]) -> Result<()> {
    if degrees.iter().any(|&degree| degree > MAX_AXIS_DEGREE) {
        return Err(Error::TooLarge {
            what: "the degree of a cyclic factor of the field",
            limit: MAX_AXIS_DEGREE,
        });
    }
    Ok(())
}

/// For a file of so many traces, whose two coordinates have about so many bits together.
pub(super) fn check_file_size(traces: usize, bits: f64) -> Result<()> {
    let bytes = traces as f64 * (bits * LOG10_2 + MARKS);
    if bytes > MAX_FILE_BYTES as f64 {
        return Err(Error::TooLarge {
            what: "the likely size of the file in bytes",
            limit: MAX_FILE_BYTES,
        });
    }
    Ok(())
}
