//! Ticks and their labels.

use plotters::style::text_anchor::HPos;

use super::scene::{Area, Scene};

pub(super) const TICK_TEXT: i32 = 17;
const TICK_LENGTH: i32 = 5;

/// A place along a side, from 0 to 1, and its label.
pub(super) type Tick = (f64, String);

#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
    Bottom,
}

pub(super) fn draw(scene: &mut Scene, area: Area, side: Side, ticks: Vec<Tick>) {
    for (fraction, text) in ticks {
        let (x, y) = (across(area, fraction), up(area, fraction));
        let (from, (dx, dy), gap, align) = match side {
            Side::Left => ((area.left - 1, y), (-1, 0), 9, HPos::Right),
            Side::Right => ((area.right(), y), (1, 0), 9, HPos::Left),
            Side::Bottom => ((x, area.bottom()), (0, 1), 18, HPos::Center),
        };
        let out = |distance| (from.0 + dx * distance, from.1 + dy * distance);
        scene.lines.push(vec![from, out(TICK_LENGTH)]);
        scene.label(text.replace('-', "−"), out(gap), align, TICK_TEXT);
    }
}

pub(super) fn across(area: Area, fraction: f64) -> i32 {
    area.left + (fraction * f64::from(area.width - 1)).round() as i32
}

pub(super) fn up(area: Area, fraction: f64) -> i32 {
    area.bottom() - 1 - (fraction * f64::from(area.height - 1)).round() as i32
}

/// Round values from `low` to `high`, at most `most` + 1 of them, and no closer than `finest`.
pub(super) fn round_ticks(low: f64, high: f64, most: u32, finest: f64) -> Vec<Tick> {
    let least = ((high - low) / f64::from(most)).max(finest);
    let power = 10f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|unit| unit * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power);
    let places = (-step.log10().floor()).max(0.0) as usize;
    let values =
        ((low / step).ceil() as i64..=(high / step).floor() as i64).map(|k| k as f64 * step);
    values
        .map(|value| ((value - low) / (high - low), format!("{value:.places$}")))
        .collect()
}

pub(super) fn phase_ticks() -> Vec<Tick> {
    (0..)
        .zip(["-π", "-π/2", "0", "π/2", "π"])
        .map(|(k, text)| (f64::from(k) / 4.0, text.to_owned()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_never_between_integers() {
        let labels = |ticks: Vec<Tick>| {
            ticks
                .into_iter()
                .map(|tick| tick.1)
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!(labels(round_ticks(-1.5, 1.5, 8, 1.0)), "-1 0 1");
        assert_eq!(
            labels(round_ticks(-1105.0, 1103.0, 8, 1.0)),
            "-1000 -500 0 500 1000"
        );
        assert_eq!(
            labels(round_ticks(0.0, 0.07, 4, 0.0)),
            "0.00 0.02 0.04 0.06"
        );
        assert_eq!(round_ticks(-0.5, 0.5, 8, 1.0), [(0.5, "0".to_owned())]);
    }
}
