//! The layout for a matrix: its real and imaginary parts side by side, on one scale.

use std::f32::consts::PI;

use plotters::style::text_anchor::HPos;
use sic_povm::ndarray::{Array2, ArrayView2};
use sic_povm::num_complex::Complex64;

use super::axes::{self, INTERVALS, MARGIN_BELOW, NAME_BELOW, Side, TICK_TEXT};
use super::scene::{Area, Scene};
use super::{palette, parts};

/// The most cells along a side of a panel.
const MOST_CELLS: usize = 512;

/// Cells are whole numbers of pixels wide, and together at least this wide.
const LEAST_SIDE: usize = 400;

/// The scale borrows the colours of the phases up to this one. Beyond it, orange and blue grow too
/// alike.
const STRONGEST_PHASE: f32 = 0.65 * PI;

// The margins and sizes are in pixels, and leave room for the lettering.
const LEFT: i32 = 84;
const TOP: i32 = 116;
const BETWEEN: i32 = 76;
const RIGHT: i32 = 150;
const PANEL_NAME_TEXT: i32 = TICK_TEXT + 3;
/// From the top of a panel up to the middle of its name.
const PANEL_NAME_ABOVE: i32 = 18;

/// The picture of a square matrix from the file `name`.
pub(crate) fn matrix_figure(name: &str, matrix: ArrayView2<'_, Complex64>) -> Scene {
    let n = matrix.nrows();
    let block = n.div_ceil(MOST_CELLS);
    let real = strongest_in_blocks(matrix, block, |z| z.re);
    let imaginary = strongest_in_blocks(matrix, block, |z| z.im);
    let values = real.iter().chain(&imaginary);
    let largest = values.map(|value| value.abs()).fold(0.0, f64::max);
    let range = if largest > 0.0 { largest } else { 1.0 };

    let cells = n.div_ceil(block);
    let cell = LEAST_SIDE.div_ceil(cells);
    let side = (cell * cells) as i32;
    let left_panel = Area {
        left: LEFT,
        top: TOP,
        width: side,
        height: side,
    };
    let right_panel = Area {
        left: left_panel.right() + BETWEEN,
        ..left_panel
    };
    let mut scene = Scene {
        width: right_panel.right() + RIGHT,
        height: right_panel.bottom() + MARGIN_BELOW,
        ..Scene::default()
    };
    parts::title(&mut scene, LEFT, name);
    parts::subtitle(&mut scene, LEFT, &description(n, block));

    for (area, part, values) in [
        (left_panel, "real part", real),
        (right_panel, "imaginary part", imaginary),
    ] {
        scene.fill(area, &|x, y| {
            // A scene counts its rows from the bottom.
            let row = cells - 1 - y as usize / cell;
            let column = x as usize / cell;
            colour(values[(row, column)] / range)
        });
        label_panel(&mut scene, area, part, cells * block);
    }
    legend(&mut scene, parts::bar_beside(right_panel), range);
    scene
}

fn description(n: usize, block: usize) -> String {
    let mut text = format!("a matrix in dimension {n}, with rows from the top");
    if block > 1 {
        text += &format!("; each cell shows the largest of {block} by {block} entries");
    }
    text
}

/// The colours of the values from −`range` to `range`.
fn legend(scene: &mut Scene, bar: Area, range: f64) {
    scene.fill(bar, &|_, y| {
        colour(2.0 * f64::from(y) / f64::from(bar.height - 1) - 1.0)
    });
    let ticks = axes::round_ticks(-range, range, INTERVALS, 0.0);
    axes::draw(scene, bar, Side::Right, ticks);
}

/// In each square of `block` entries a side, the part that is furthest from zero. A mean would hide
/// a lone peak.
fn strongest_in_blocks(
    matrix: ArrayView2<'_, Complex64>,
    block: usize,
    part: fn(&Complex64) -> f64,
) -> Array2<f64> {
    let cells = matrix.nrows().div_ceil(block);
    let mut strongest = Array2::<f64>::zeros((cells, cells));
    for ((row, column), entry) in matrix.indexed_iter() {
        let held = &mut strongest[(row / block, column / block)];
        if part(entry).abs() > held.abs() {
            *held = part(entry);
        }
    }
    strongest
}

/// The colour of a value from −1 to 1.
fn colour(value: f64) -> u8 {
    palette::phase(value as f32 * STRONGEST_PHASE)
}

fn label_panel(scene: &mut Scene, area: Area, name: &str, indices: usize) {
    let above = (area.centre_column(), area.top - PANEL_NAME_ABOVE);
    scene.label(name, above, HPos::Center, PANEL_NAME_TEXT);
    let below = (area.centre_column(), area.bottom() + NAME_BELOW);
    scene.label("column", below, HPos::Center, TICK_TEXT);

    let columns = axes::index_ticks(indices);
    let rows = columns
        .iter()
        .map(|(place, text)| (1.0 - place, text.clone()));
    axes::draw(scene, area, Side::Left, rows.collect());
    axes::draw(scene, area, Side::Bottom, columns);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_is_drawn_in_its_place_with_its_sign() {
        for n in [2, 1030] {
            let mut matrix = Array2::zeros((n, n));
            matrix[(0, n - 1)] = Complex64::new(0.5, -0.25);
            let scene = matrix_figure("", matrix.view());
            for (raster, expected) in scene.rasters.iter().zip([1.0, -0.5]) {
                let width = raster.area.width as usize;
                assert_eq!(raster.colours[width - 1], colour(expected));
                assert_eq!(raster.colours[width * (width - 1)], colour(0.0));
            }
        }
    }
}
