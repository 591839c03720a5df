//! The sizes past which input is refused.

/// The longest file, in bytes.
pub const MAX_FILE_BYTES: usize = 1 << 26;

/// The most strings, numbers, lists and objects in a file.
pub const MAX_FILE_VALUES: usize = 1 << 22;

/// The most objects in a file, and a third of the most keys.
pub const MAX_FILE_OBJECTS: usize = MAX_MODULI + 128;

/// The largest dimension.
pub const MAX_DIMENSION: usize = 1 << 16;

/// The largest t, the factor of the dimension on which Clifford operators are dense matrices.
pub const MAX_DENSE_FACTOR: usize = 128;

/// The largest degree of one polynomial.
pub const MAX_AXIS_DEGREE: usize = 128;

/// The largest degree of the field over Q.
pub const MAX_FIELD_DEGREE: usize = 1 << 15;

/// The most decimal digits in a coefficient, and in the bound on the values of a numerator or of δ.
pub const MAX_INTEGER_DIGITS: usize = 2500;

/// The most decimal digits in the numerator or denominator of a witness.
pub const MAX_WITNESS_DIGITS: usize = 100;

/// The most permutations, and the most Clifford relations.
pub const MAX_SYMMETRIES: usize = 16;

/// The largest exponent in a solution's stated powers.
pub const MAX_POWER: usize = 64;

/// The most moduli.
pub const MAX_MODULI: usize = 1 << 15;

/// The most bits in a prime.
pub const MAX_PRIME_BITS: usize = 60;

/// The most rows of equations that a proof checks for each modulus.
pub const MAX_ROWS: usize = 1 << 16;

/// The most decimal digits to which a solution is evaluated.
pub const MAX_DIGITS: usize = 100_000;

/// The largest product of the dimension and the digits to which a solution is evaluated.
pub const MAX_TOTAL_DIGITS: usize = 1 << 28;

/// The largest dimension of a multiplet.
pub const MAX_MULTIPLET_DIMENSION: usize = 256;

/// The most overlaps in a multiplet: d² for each class.
pub const MAX_MULTIPLET_OVERLAPS: usize = 1 << 21;

/// The most axes of a multiplet.
pub const MAX_MULTIPLET_AXES: usize = 24;

/// The largest product of the degrees of a multiplet's axes.
///
/// That is the order of a Galois group, which is below three times the number of overlaps in every
/// true multiplet.
pub const MAX_MULTIPLET_DEGREE: usize = 1 << 24;

/// The largest product of a multiplet's axes and its traces.
pub const MAX_MULTIPLET_STEPS: usize = 1 << 24;

/// The largest product of a multiplet's overlaps and the digits to which it is evaluated.
pub const MAX_MULTIPLET_DIGITS: usize = 1 << 28;
