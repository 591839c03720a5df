//! Pictures of a fiducial or a matrix: a scene is laid out in pixels once, and rendered as PNG or
//! SVG.

mod axes;
mod matrix;
mod overlaps;
mod palette;
mod parts;
mod render;
mod scene;
#[cfg(test)]
mod tests;

pub(crate) use matrix::matrix_figure;
pub(crate) use overlaps::{MAX_CELLS, figure};
pub(crate) use render::{png, svg};
pub(crate) use scene::Scene;
