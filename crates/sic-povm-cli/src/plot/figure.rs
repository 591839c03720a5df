//! The layout of `sic plot`: the map of phases, its legend, and the entries below.

use std::f64::consts::{PI, TAU};

use plotters::style::text_anchor::HPos;
use sic_povm::PhaseWindow;
use sic_povm::num_complex::Complex64;

use super::axes::{self, Side, TICK_TEXT};
use super::palette;
use super::scene::{Area, Scene};

/// The most cells along a side of the map. Beyond this a file takes megabytes, and a screen shows no more.
pub(crate) const MAX_CELLS: usize = 1200;

/// The most entries that are drawn.
const MAX_ENTRIES: usize = 2400;

/// Cells are whole numbers of pixels wide, and together at least this wide.
const LEAST_SIDE: usize = 600;

const LEFT: i32 = 104;
const TOP: i32 = 84;
const RIGHT: i32 = 120;
const BELOW_AXIS: i32 = 68;
const PANEL_HEIGHT: i32 = 150;
const NAME_TEXT: i32 = 20;

/// The picture of a vector of dimension `d` from the file `name`, with its `entries` if they are given.
pub(crate) fn figure(
    name: &str,
    d: usize,
    window: &PhaseWindow,
    entries: Option<&[Complex64]>,
) -> Scene {
    let (phases, step) = (window.phases(), window.step());
    let cells = phases.nrows();
    let cell = LEAST_SIDE.div_ceil(cells);
    let side = (cell * cells) as i32;
    let map = Area {
        left: LEFT,
        top: TOP,
        width: side,
        height: side,
    };
    let mut scene = Scene {
        width: map.right() + RIGHT,
        height: map.bottom() + BELOW_AXIS,
        ..Scene::default()
    };

    scene.label(title(name), (map.left, 28), HPos::Left, 24);
    let mut subtitle = format!("arg ⟨ψ|D(a, b)|ψ⟩ in dimension {d}");
    if cells * step < d {
        subtitle += &format!(", a window {} wide", cells * step);
    }
    if step > 1 {
        subtitle += &format!(", in steps of {step}");
    }
    scene.label(subtitle, (map.left, 58), HPos::Left, TICK_TEXT + 1);

    let colours = phases.mapv(|phase| phase.map_or(palette::NO_PHASE, palette::phase));
    scene.fill(map, &|x, y| colours[[x as usize / cell, y as usize / cell]]);
    for (corner, side) in window.corner().into_iter().zip([Side::Bottom, Side::Left]) {
        let low = corner as f64 - step as f64 / 2.0;
        let most = if corner.abs() < 100_000 { 8 } else { 5 };
        axes::draw(
            &mut scene,
            map,
            side,
            axes::round_ticks(low, low + (cells * step) as f64, most, 1.0),
        );
    }
    scene.label(
        "a",
        (map.left + side / 2, map.bottom() + 46),
        HPos::Center,
        NAME_TEXT,
    );
    scene.label("b", (14, map.top + side / 2), HPos::Left, NAME_TEXT);

    legend(&mut scene, map, phases.iter().any(Option::is_none));
    if let Some(entries) = entries {
        entry_panels(&mut scene, map, entries);
    }
    scene
}

/// A file's name as one line of printable text, with its middle left out if it is long.
pub(super) fn title(name: &str) -> String {
    let printable = |c: char| {
        !c.is_control() && !matches!(c, '\u{2028}'..='\u{202e}' | '\u{fffe}' | '\u{ffff}')
    };
    let mut characters: Vec<_> = name
        .chars()
        .map(|c| if printable(c) { c } else { '\u{fffd}' })
        .collect();
    if characters.len() > 48 {
        characters.splice(32..characters.len() - 15, ['…']);
    }
    characters.into_iter().collect()
}

fn legend(scene: &mut Scene, map: Area, with_vanishing: bool) {
    let bar = Area {
        left: map.right() + 24,
        width: 22,
        ..map
    };
    scene.fill(bar, &|_, y| {
        palette::phase((TAU * f64::from(y) / f64::from(bar.height - 1) - PI) as f32)
    });
    axes::draw(scene, bar, Side::Right, axes::phase_ticks());
    scene.label("phase", (bar.left - 2, 58), HPos::Left, TICK_TEXT + 1);
    if with_vanishing {
        let swatch = Area {
            top: bar.bottom() + 28,
            height: bar.width,
            ..bar
        };
        scene.fill(swatch, &|_, _| palette::NO_PHASE);
        axes::draw(scene, swatch, Side::Right, vec![(0.5, "none".into())]);
    }
}

/// Moduli, and below them phases, against the index j.
fn entry_panels(scene: &mut Scene, map: Area, all: &[Complex64]) {
    let entries = &all[..all.len().min(MAX_ENTRIES)];
    let count = entries.len() as f64;
    let largest = entries.iter().map(|z| z.norm()).fold(0.0, f64::max);
    let top = if largest > 1e-6 { 1.08 * largest } else { 1.0 };
    let moduli = entries
        .iter()
        .map(|z| Some(z.norm() / top))
        .collect::<Vec<_>>();
    let phases = entries
        .iter()
        .map(|z| (z.norm() > 1e-9 * top).then(|| (z.arg() + PI) / TAU))
        .collect();
    let radius = [24, 64, 400]
        .into_iter()
        .filter(|&few| entries.len() <= few)
        .count() as i32
        + 1;

    let mut area = Area {
        top: scene.height + 20,
        height: PANEL_HEIGHT,
        ..map
    };
    for (name, heights, ticks) in [
        ("|ψ(j)|", moduli, axes::round_ticks(0.0, top, 4, 0.0)),
        ("arg ψ(j)", phases, axes::phase_ticks()),
    ] {
        scene.outline(area);
        axes::draw(scene, area, Side::Left, ticks);
        axes::draw(
            scene,
            area,
            Side::Bottom,
            axes::round_ticks(-0.5, count - 0.5, 8, 1.0),
        );
        scene.label(
            name,
            (area.right() + 20, area.top + area.height / 2),
            HPos::Left,
            NAME_TEXT,
        );
        let place = |j: usize, height| {
            (
                axes::across(area, (j as f64 + 0.5) / count),
                axes::up(area, height),
            )
        };
        scene.dots.extend(
            heights
                .into_iter()
                .enumerate()
                .filter_map(|(j, height)| Some((place(j, height?), radius))),
        );
        scene.height = area.bottom() + BELOW_AXIS;
        area.top += PANEL_HEIGHT + 48;
    }
    let name = if entries.len() < all.len() {
        format!("j (the first {count} entries)")
    } else {
        "j".into()
    };
    scene.label(
        name,
        (map.left + map.width / 2, scene.height - BELOW_AXIS + 46),
        HPos::Center,
        NAME_TEXT,
    );
}
