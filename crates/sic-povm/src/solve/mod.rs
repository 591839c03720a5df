//! From a dimension to a verified fiducial.
//!
//! | Module | Its job |
//! | --- | --- |
//! | `options`, `method` | What a user asks for |
//! | `route` | Which way that leads: a search or one of two constructions |
//! | `shared`, `construct` | Those ways, with their run folders |
//! | `pipeline` | Checks the limits, goes the way, and verifies |
//! | `every_orbit`, `lasting` | All Clifford orbits of a dimension, and its one lasting vector |

mod construct;
mod every_orbit;
mod lasting;
mod method;
mod options;
mod pipeline;
mod route;
mod shared;

pub use self::every_orbit::EveryOrbit;
pub use self::lasting::fiducial;
pub use self::method::Method;
pub use self::options::Solver;
pub use self::pipeline::solve;
pub(crate) use self::route::search_seconds;
