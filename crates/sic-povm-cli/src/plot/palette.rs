//! The colours of a picture: greys for its lettering, and a cyclic map for phases.

use std::f32::consts::TAU;

/// Phases are told apart to 1/96 of a turn, which is finer than the eye does and keeps the files
/// small.
const HUES: u8 = 96;
const GREYS: u8 = 64;

/// The colour of an overlap that has no phase: a green that the cycle does not contain.
pub(super) const NO_PHASE: u8 = HUES + GREYS;
const GREEN: [u8; 3] = [96, 176, 104];

/// By the definition of Oklab: what its a and b add to the cube root of each cone's response.
const OKLAB_TO_CONES: [[f32; 2]; 3] = [
    [0.396_337_8, 0.215_803_76],
    [-0.105_561_346, -0.063_854_17],
    [-0.089_484_18, -1.291_485_5],
];

/// By the same: red, green and blue light from the responses of the long, medium and short cones.
const CONES_TO_LIGHT: [[f32; 3]; 3] = [
    [4.076_741_7, -3.307_711_6, 0.230_969_94],
    [-1.268_438, 2.609_757_4, -0.341_319_38],
    [-0.004_196_086, -0.703_418_6, 1.707_614_7],
];

/// The colour of a phase, as an index into the [`table`].
pub(super) fn phase(angle: f32) -> u8 {
    let hue = (angle / TAU * f32::from(HUES)).round() as i32;
    hue.rem_euclid(HUES.into()) as u8
}

/// The colour of a grey from 0 (black) to 255 (white), as an index into the [`table`].
pub(super) fn grey(level: u8) -> u8 {
    HUES + level / (u8::MAX / GREYS + 1)
}

/// Red, green and blue of every colour.
pub(super) fn table() -> Vec<u8> {
    let mut table = Vec::new();
    for hue in 0..HUES {
        table.extend(cyclic(TAU * f32::from(hue) / f32::from(HUES)));
    }
    for grey in 0..GREYS {
        let level = u32::from(grey) * 255 / u32::from(GREYS - 1);
        table.extend([level as u8; 3]);
    }
    table.extend(GREEN);
    table
}

/// A closed curve in the Oklab colour space: light at 0, dark at ±π, orange above 0 and blue below.
///
/// Opposite phases are equally light, so conjugation only swaps the two hues, which colour-blind
/// eyes tell apart too.
fn cyclic(angle: f32) -> [u8; 3] {
    // The curve is an ellipse, and these numbers are only a choice of its place and its axes.
    let (sin, cos) = angle.sin_cos();
    let lightness = 0.61 + 0.32 * cos;
    let green_to_red = 0.035 - 0.04 * cos + 0.065 * sin;
    let blue_to_yellow = -0.015 + 0.025 * cos + 0.105 * sin;
    from_oklab(lightness, green_to_red, blue_to_yellow)
}

fn from_oklab(lightness: f32, a: f32, b: f32) -> [u8; 3] {
    let [long, medium, short] = OKLAB_TO_CONES.map(|[p, q]| (lightness + p * a + q * b).powi(3));
    let light = CONES_TO_LIGHT.map(|[x, y, z]| x * long + y * medium + z * short);
    light.map(srgb_level)
}

/// The byte for an intensity of light from 0 to 1, by the transfer function of sRGB.
fn srgb_level(intensity: f32) -> u8 {
    let linear = intensity.clamp(0.0, 1.0);
    let encoded = if linear < 0.003_130_8 {
        12.92 * linear
    } else {
        1.055 * linear.powf(1.0 / 2.4) - 0.055
    };
    (255.0 * encoded).round() as u8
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
            let colour = colours[hue];
            let next = colours[(hue + 1) % usize::from(HUES)];
            for (level, next_level) in colour.iter().zip(next) {
                assert!(level.abs_diff(*next_level) < 16, "{hue}");
            }
            let copies = colours.iter().filter(|&&other| other == colour);
            assert_eq!(copies.count(), 1);
        }
        assert_eq!(colours[usize::from(grey(0))], [0; 3]);
        assert_eq!(colours[usize::from(grey(255))], [255; 3]);
        assert_eq!(colours.len(), usize::from(NO_PHASE) + 1);
    }
}
