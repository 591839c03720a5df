//! The sizes past which a request is refused at once.

/// The largest dimension of a SIC, and of a state whose probabilities are wanted. A density matrix
/// then takes 1 GiB.
pub const MAX_DIMENSION: usize = 8192;

/// The most complex entries in an array of vectors or of effects, which then takes 1 GiB.
pub const MAX_ENTRIES: usize = MAX_DIMENSION * MAX_DIMENSION;

/// The largest dimension of a state that is reconstructed: that of 12 qubits.
pub const MAX_ESTIMATE_DIMENSION: usize = 4096;

/// The largest dimension of a SIC whose d² vectors fit in [`MAX_ENTRIES`].
pub const MAX_LISTED_DIMENSION: usize = 406;
const _: () = assert!(MAX_LISTED_DIMENSION.pow(3) <= MAX_ENTRIES);

/// The largest dimension of a SIC whose unitary, of d² rows and columns, fits in [`MAX_ENTRIES`].
pub const MAX_NAIMARK_DIMENSION: usize = MAX_DIMENSION.isqrt();

/// The most subsystems in a product.
pub const MAX_PARTS: usize = 1024;

/// The most keys in a dictionary, times the subsystems. Their outcomes then take 1 GiB.
pub const MAX_KEYED_OUTCOMES: usize = 1 << 28;

/// The most shots that can be drawn. An `f64` holds every count up to this exactly.
pub const MAX_SHOTS: u64 = 1 << 53;

/// The least distance from the likelihood's maximum that can be asked for. Below it, rounding
/// errors decide.
pub const MIN_GAP: f64 = 1e-11;

/// The fewest resamples for an interval. With fewer, not even the furthest one marks 95%.
pub const MIN_RESAMPLES: usize = 19;

/// The most resamples for an interval.
pub const MAX_RESAMPLES: usize = 1_000_000;
