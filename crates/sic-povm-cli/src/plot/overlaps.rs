//! The layout for a fiducial: the map of its overlaps' phases, a legend, and the entries below.

use std::f64::consts::{PI, TAU};

use plotters::style::text_anchor::HPos;
use sic_povm::PhaseWindow;
use sic_povm::num_complex::Complex64;

use super::axes::{self, INTERVALS, MARGIN_BELOW, NAME_BELOW, Side, Tick};
use super::scene::{Area, Scene};
use super::{palette, parts};

/// The most cells along a side of the map. Beyond this a file takes megabytes, and a screen shows
/// no more.
pub(crate) const MAX_CELLS: usize = 1200;

/// The most entries that are drawn.
const MAX_ENTRIES: usize = 2400;

/// Cells are whole numbers of pixels wide, and together at least this wide.
const LEAST_SIDE: usize = 600;

// The margins and sizes are in pixels, and leave room for the lettering.
const LEFT: i32 = 104;
const TOP: i32 = 84;
const RIGHT: i32 = 120;
const NAME_TEXT: i32 = 20;
/// From the picture's left edge to the name of the axis b.
const NAME_LEFT: i32 = 14;
/// From the legend's bar down to the colour of an overlap that has no phase.
const SWATCH_GAP: i32 = 28;
const PANEL_HEIGHT: i32 = 150;
/// Above the first panel of entries, and between a panel and its name.
const PANEL_MARGIN: i32 = 20;
const BETWEEN_PANELS: i32 = 48;

/// Coordinates from this size on have such long labels that a side takes fewer ticks.
const LONG_COORDINATE: u64 = 100_000;
const INTERVALS_IF_LONG: u32 = 5;

/// The most intervals between the ticks of the moduli.
const MODULUS_INTERVALS: u32 = 4;

/// The scale of the moduli ends this far above the largest, so that its dot is inside the panel.
const HEADROOM: f64 = 1.08;

/// Moduli that are all below this are drawn on a scale to 1, and not magnified.
const LEAST_SCALE: f64 = 1e-6;

/// An entry below this share of the scale is taken as zero, and has no phase.
const VANISHING: f64 = 1e-9;

/// The picture of a vector of dimension `d` from the file `name`, with its `entries` if they are
/// given.
pub(crate) fn figure(
    name: &str,
    d: usize,
    window: &PhaseWindow,
    entries: Option<&[Complex64]>,
) -> Scene {
    let phases = window.phases();
    let cell = LEAST_SIDE.div_ceil(phases.nrows());
    let side = (cell * phases.nrows()) as i32;
    let map = Area {
        left: LEFT,
        top: TOP,
        width: side,
        height: side,
    };
    let mut scene = Scene {
        width: map.right() + RIGHT,
        height: map.bottom() + MARGIN_BELOW,
        ..Scene::default()
    };
    parts::title(&mut scene, map.left, name);
    parts::subtitle(&mut scene, map.left, &description(d, window));

    let colours = phases.mapv(|phase| phase.map_or(palette::NO_PHASE, palette::phase));
    scene.fill(map, &|x, y| colours[[x as usize / cell, y as usize / cell]]);
    map_axes(&mut scene, map, window);
    legend(&mut scene, map, phases.iter().any(Option::is_none));
    if let Some(entries) = entries {
        entry_panels(&mut scene, map, entries);
    }
    scene
}

/// How many values of a or b the window spans, counting those that its steps pass over.
fn span(window: &PhaseWindow) -> usize {
    window.phases().nrows() * window.step()
}

fn description(d: usize, window: &PhaseWindow) -> String {
    let mut text = format!("arg ⟨ψ|D(a, b)|ψ⟩ in dimension {d}");
    if span(window) < d {
        text += &format!(", a window {} wide", span(window));
    }
    if window.step() > 1 {
        text += &format!(", in steps of {}", window.step());
    }
    text
}

fn map_axes(scene: &mut Scene, map: Area, window: &PhaseWindow) {
    let [a, b] = window.corner();
    axes::draw(scene, map, Side::Bottom, coordinate_ticks(a, window));
    axes::draw(scene, map, Side::Left, coordinate_ticks(b, window));
    let below = (map.centre_column(), map.bottom() + NAME_BELOW);
    scene.label("a", below, HPos::Center, NAME_TEXT);
    scene.label("b", (NAME_LEFT, map.centre_row()), HPos::Left, NAME_TEXT);
}

/// The ticks of a side whose first cell has the coordinate `first` in its middle.
fn coordinate_ticks(first: i64, window: &PhaseWindow) -> Vec<Tick> {
    let low = first as f64 - window.step() as f64 / 2.0;
    let intervals = if first.unsigned_abs() < LONG_COORDINATE {
        INTERVALS
    } else {
        INTERVALS_IF_LONG
    };
    axes::round_ticks(low, low + span(window) as f64, intervals, 1.0)
}

fn legend(scene: &mut Scene, map: Area, with_vanishing: bool) {
    let bar = parts::bar_beside(map);
    scene.fill(bar, &|_, y| {
        let angle = TAU * f64::from(y) / f64::from(bar.height - 1) - PI;
        palette::phase(angle as f32)
    });
    axes::draw(scene, bar, Side::Right, axes::phase_ticks());
    parts::subtitle(scene, bar.left - 2, "phase");
    if with_vanishing {
        let swatch = Area {
            top: bar.bottom() + SWATCH_GAP,
            height: bar.width,
            ..bar
        };
        scene.fill(swatch, &|_, _| palette::NO_PHASE);
        axes::draw(scene, swatch, Side::Right, vec![(0.5, "none".into())]);
    }
}

/// Moduli, and below them phases, against the index j. This makes the scene taller.
fn entry_panels(scene: &mut Scene, map: Area, all: &[Complex64]) {
    let entries = &all[..all.len().min(MAX_ENTRIES)];
    let largest = entries.iter().map(|z| z.norm()).fold(0.0, f64::max);
    let scale = if largest > LEAST_SCALE {
        HEADROOM * largest
    } else {
        1.0
    };
    let mut moduli = Vec::new();
    let mut phases = Vec::new();
    for z in entries {
        let has_phase = z.norm() > VANISHING * scale;
        moduli.push(Some(z.norm() / scale));
        phases.push(has_phase.then(|| (z.arg() + PI) / TAU));
    }

    let upper = Area {
        top: scene.height + PANEL_MARGIN,
        height: PANEL_HEIGHT,
        ..map
    };
    let lower = Area {
        top: upper.bottom() + BETWEEN_PANELS,
        ..upper
    };
    let modulus_ticks = axes::round_ticks(0.0, scale, MODULUS_INTERVALS, 0.0);
    panel(scene, upper, "|ψ(j)|", &moduli, modulus_ticks);
    panel(scene, lower, "arg ψ(j)", &phases, axes::phase_ticks());
    scene.height = lower.bottom() + MARGIN_BELOW;

    let name = if entries.len() < all.len() {
        format!("j (the first {} entries)", entries.len())
    } else {
        "j".into()
    };
    let below = (lower.centre_column(), lower.bottom() + NAME_BELOW);
    scene.label(name, below, HPos::Center, NAME_TEXT);
}

/// A dot for each index that has a height, from 0 to 1.
fn panel(scene: &mut Scene, area: Area, name: &str, heights: &[Option<f64>], ticks: Vec<Tick>) {
    let count = heights.len();
    scene.outline(area);
    axes::draw(scene, area, Side::Left, ticks);
    axes::draw(scene, area, Side::Bottom, axes::index_ticks(count));
    let beside = (area.right() + PANEL_MARGIN, area.centre_row());
    scene.label(name, beside, HPos::Left, NAME_TEXT);
    for (j, height) in heights.iter().enumerate() {
        if let Some(height) = *height {
            let x = axes::across(area, (j as f64 + 0.5) / count as f64);
            let y = axes::up(area, height);
            scene.dots.push(((x, y), dot_radius(count)));
        }
    }
}

/// The more dots a panel has, the smaller they are.
fn dot_radius(dots: usize) -> i32 {
    match dots {
        0..=24 => 4,
        25..=64 => 3,
        65..=400 => 2,
        _ => 1,
    }
}
