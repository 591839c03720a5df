//! The layout for a matrix: its real and imaginary parts side by side, on one scale.

use std::f32::consts::PI;

use plotters::style::text_anchor::HPos;
use sic_povm::ndarray::{Array2, ArrayView2};
use sic_povm::num_complex::Complex64;

use super::axes::{self, Side, TICK_TEXT};
use super::figure::title;
use super::palette;
use super::scene::{Area, Scene};

/// The most cells along a side of a panel.
const MOST_CELLS: usize = 512;

/// Cells are whole numbers of pixels wide, and together at least this wide.
const LEAST_SIDE: usize = 400;

/// The scale borrows the colours of the phases up to this one. Beyond it, orange and blue grow too alike.
const STRONGEST_PHASE: f32 = 0.65 * PI;

const LEFT: i32 = 84;
const TOP: i32 = 116;
const BETWEEN: i32 = 76;
const RIGHT: i32 = 150;
const BELOW: i32 = 68;

/// The picture of a square matrix from the file `name`.
pub(crate) fn matrix_figure(name: &str, matrix: ArrayView2<'_, Complex64>) -> Scene {
    let n = matrix.nrows();
    let block = n.div_ceil(MOST_CELLS);
    let panels = [
        ("real part", strongest_in_blocks(matrix, block, |z| z.re)),
        (
            "imaginary part",
            strongest_in_blocks(matrix, block, |z| z.im),
        ),
    ];
    let all = panels.iter().flat_map(|(_, values)| values);
    let largest = all.map(|value| value.abs()).fold(0.0, f64::max);
    let range = if largest > 0.0 { largest } else { 1.0 };

    let cells = n.div_ceil(block);
    let cell = LEAST_SIDE.div_ceil(cells);
    let side = (cell * cells) as i32;
    let mut scene = Scene {
        width: LEFT + 2 * side + BETWEEN + RIGHT,
        height: TOP + side + BELOW,
        ..Scene::default()
    };
    scene.label(title(name), (LEFT, 28), HPos::Left, 24);
    let mut subtitle = format!("a matrix in dimension {n}, with rows from the top");
    if block > 1 {
        subtitle += &format!("; each cell shows the largest of {block} by {block} entries");
    }
    scene.label(subtitle, (LEFT, 58), HPos::Left, TICK_TEXT + 1);

    let mut area = Area {
        left: LEFT,
        top: TOP,
        width: side,
        height: side,
    };
    for (part, values) in panels {
        // A scene counts its rows from the bottom.
        scene.fill(area, &|x, y| {
            colour(values[(cells - 1 - y as usize / cell, x as usize / cell)] / range)
        });
        label_panel(&mut scene, area, part, cells * block);
        area.left += side + BETWEEN;
    }

    let bar = Area {
        left: area.left - BETWEEN + 24,
        width: 22,
        ..area
    };
    scene.fill(bar, &|_, y| {
        colour(2.0 * f64::from(y) / f64::from(side - 1) - 1.0)
    });
    axes::draw(
        &mut scene,
        bar,
        Side::Right,
        axes::round_ticks(-range, range, 8, 0.0),
    );
    scene
}

/// In each square of `block` entries a side, the part that is furthest from zero. A mean would hide a lone peak.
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
    let middle = area.left + area.width / 2;
    scene.label(name, (middle, area.top - 18), HPos::Center, TICK_TEXT + 3);
    scene.label(
        "column",
        (middle, area.bottom() + 46),
        HPos::Center,
        TICK_TEXT,
    );

    let columns = axes::round_ticks(-0.5, indices as f64 - 0.5, 8, 1.0);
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
