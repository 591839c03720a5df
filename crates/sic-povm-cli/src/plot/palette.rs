//! The colours of a picture: greys for its lettering, and a cyclic map for phases.

use std::f32::consts::TAU;

/// Phases are told apart to 1/96 of a turn, which is finer than the eye does and keeps the files small.
const HUES: u8 = 96;
const GREYS: u8 = 64;

/// The colour of an overlap that has no phase: a green that the cycle does not contain.
pub(super) const NO_PHASE: u8 = HUES + GREYS;

pub(super) fn phase(angle: f32) -> u8 {
    ((angle / TAU * f32::from(HUES)).round() as i32).rem_euclid(HUES.into()) as u8
}

pub(super) fn grey(level: u8) -> u8 {
    HUES + level / (u8::MAX / GREYS + 1)
}

/// Red, green and blue of every colour.
pub(super) fn table() -> Vec<u8> {
    let hues = (0..HUES).map(|hue| cyclic(TAU * f32::from(hue) / f32::from(HUES)));
    let greys = (0..GREYS).map(|level| [(u32::from(level) * 255 / u32::from(GREYS - 1)) as u8; 3]);
    hues.chain(greys)
        .chain([[96, 176, 104]])
        .flatten()
        .collect()
}

/// A closed curve in the Oklab colour space: light at 0, dark at ±π, orange above 0 and blue below.
///
/// Opposite phases are equally light, so conjugation only swaps the two hues, which colour-blind eyes tell apart too.
fn cyclic(angle: f32) -> [u8; 3] {
    let (sin, cos) = angle.sin_cos();
    let lightness = 0.61 + 0.32 * cos;
    let (a, b) = (
        0.035 - 0.04 * cos + 0.065 * sin,
        -0.015 + 0.025 * cos + 0.105 * sin,
    );
    let [l, m, s] = [
        (0.396_337_8, 0.215_803_76),
        (-0.105_561_346, -0.063_854_17),
        (-0.089_484_18, -1.291_485_5),
    ]
    .map(|(p, q): (f32, f32)| (lightness + p * a + q * b).powi(3));
    [
        [4.076_741_7, -3.307_711_6, 0.230_969_94],
        [-1.268_438, 2.609_757_4, -0.341_319_38],
        [-0.004_196_086, -0.703_418_6, 1.707_614_7],
    ]
    .map(|[x, y, z]: [f32; 3]| {
        let linear = (x * l + y * m + z * s).clamp(0.0, 1.0);
        let encoded = if linear < 0.003_130_8 {
            12.92 * linear
        } else {
            1.055 * linear.powf(1.0 / 2.4) - 0.055
        };
        (255.0 * encoded).round() as u8
    })
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use super::*;

    #[test]
    fn the_map_closes_smoothly_and_repeats_no_colour() {
        let table = table();
        let colours: Vec<_> = table.chunks(3).collect();
        assert_eq!(phase(PI), phase(-PI));
        for hue in 0..usize::from(HUES) {
            let next = colours[(hue + 1) % usize::from(HUES)];
            assert!(
                colours[hue]
                    .iter()
                    .zip(next)
                    .all(|(a, b)| a.abs_diff(*b) < 16),
                "{hue}"
            );
            assert_eq!(
                colours
                    .iter()
                    .filter(|&&colour| colour == colours[hue])
                    .count(),
                1
            );
        }
        assert_eq!(
            [grey(0), grey(255)].map(|index| colours[usize::from(index)]),
            [[0; 3], [255; 3]]
        );
        assert_eq!(colours.len(), usize::from(NO_PHASE) + 1);
    }
}
