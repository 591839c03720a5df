//! Ticks and their labels.

use plotters::style::text_anchor::HPos;

use super::scene::{Area, Pixel, Scene};

/// The height of a tick's label, in pixels.
pub(super) const TICK_TEXT: i32 = 17;

/// From the bottom of an area to the middle of its axis's name.
pub(super) const NAME_BELOW: i32 = 46;

/// From the bottom of an area to the edge of the picture, with room for the ticks and the name.
pub(super) const MARGIN_BELOW: i32 = 68;

/// The most intervals between the ticks of a full side.
pub(super) const INTERVALS: u32 = 8;

const TICK_LENGTH: i32 = 5;

/// From a side to the near end of a label beside it, and to the middle of one below it.
const LABEL_BESIDE: i32 = 9;
const LABEL_BELOW: i32 = 18;

/// A place along a side, from 0 to 1, and its label.
pub(super) type Tick = (f64, String);

#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
    Bottom,
}

impl Side {
    /// The pixel that lies `fraction` along this side of `area`, and `distance` outside its
    /// outline.
    fn outside(self, area: Area, fraction: f64, distance: i32) -> Pixel {
        match self {
            Self::Left => (area.left - 1 - distance, up(area, fraction)),
            Self::Right => (area.right() + distance, up(area, fraction)),
            Self::Bottom => (across(area, fraction), area.bottom() + distance),
        }
    }
}

pub(super) fn draw(scene: &mut Scene, area: Area, side: Side, ticks: Vec<Tick>) {
    let (gap, align) = match side {
        Side::Left => (LABEL_BESIDE, HPos::Right),
        Side::Right => (LABEL_BESIDE, HPos::Left),
        Side::Bottom => (LABEL_BELOW, HPos::Center),
    };
    for (fraction, text) in ticks {
        let foot = side.outside(area, fraction, 0);
        let tip = side.outside(area, fraction, TICK_LENGTH);
        scene.lines.push(vec![foot, tip]);
        let at = side.outside(area, fraction, gap);
        scene.label(text.replace('-', "−"), at, align, TICK_TEXT);
    }
}

/// The column of pixels that is `fraction` of the way from the left of `area` to its right.
pub(super) fn across(area: Area, fraction: f64) -> i32 {
    area.left + (fraction * f64::from(area.width - 1)).round() as i32
}

/// The row of pixels that is `fraction` of the way from the bottom of `area` to its top.
pub(super) fn up(area: Area, fraction: f64) -> i32 {
    area.bottom() - 1 - (fraction * f64::from(area.height - 1)).round() as i32
}

/// Round values from `low` to `high`, at most `most` + 1 of them, and no closer than `finest`.
pub(super) fn round_ticks(low: f64, high: f64, most: u32, finest: f64) -> Vec<Tick> {
    let step = round_step(((high - low) / f64::from(most)).max(finest));
    let places = (-step.log10().floor()).max(0.0) as usize;
    let first = (low / step).ceil() as i64;
    let last = (high / step).floor() as i64;
    let mut ticks = Vec::new();
    for multiple in first..=last {
        let value = multiple as f64 * step;
        ticks.push(((value - low) / (high - low), format!("{value:.places$}")));
    }
    ticks
}

/// The smallest number from `least` on that is 1, 2 or 5 times a power of ten.
fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    let steps = [power, 2.0 * power, 5.0 * power];
    let fitting = steps.into_iter().find(|&step| step >= least);
    fitting.unwrap_or(10.0 * power)
}

/// Ticks for `count` cells side by side, which are numbered from 0 at their middles.
pub(super) fn index_ticks(count: usize) -> Vec<Tick> {
    round_ticks(-0.5, count as f64 - 0.5, INTERVALS, 1.0)
}

pub(super) fn phase_ticks() -> Vec<Tick> {
    let ticks = [
        (0.0, "-π"),
        (0.25, "-π/2"),
        (0.5, "0"),
        (0.75, "π/2"),
        (1.0, "π"),
    ];
    Vec::from(ticks.map(|(place, text)| (place, text.to_owned())))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(ticks: Vec<Tick>) -> String {
        let texts: Vec<_> = ticks.into_iter().map(|(_, text)| text).collect();
        texts.join(" ")
    }

    #[test]
    fn ticks_are_round_and_never_between_integers() {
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
