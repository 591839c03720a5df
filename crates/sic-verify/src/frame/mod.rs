//! What a frame is, apart from being a SIC or not. All of this is in floating point.

mod orbit;
mod profile;

pub use self::orbit::{OrbitMatch, match_orbit};
pub use self::profile::{FrameProfile, profile};
