//! From a scene to a file. plotters draws the lettering and the lines, all in grey, and the rasters
//! go on top.

use std::io;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::register_font;
use plotters::style::text_anchor::Pos;

use super::palette;
use super::scene::{Area, Raster, Scene};

/// Latin, Greek and Cyrillic letters and a few signs of DejaVu Sans. Its licence is beside it.
const FONT: &[u8] = include_bytes!("DejaVuSans-subset.ttf");
const FAMILY: &str = "sans-serif";
const INK: RGBColor = RGBColor(40, 40, 40);

pub(crate) fn png(scene: &Scene) -> io::Result<Vec<u8>> {
    let mut rgb = vec![0; 3 * (scene.width * scene.height) as usize];
    let backend = BitMapBackend::with_buffer(&mut rgb, size(scene));
    draw(scene, &backend.into_drawing_area())?;

    // All that has been drawn is grey, so the red of a pixel is its level.
    let levels = rgb.iter().step_by(3).copied();
    let mut colours: Vec<_> = levels.map(palette::grey).collect();
    for raster in &scene.rasters {
        let area = raster.area;
        let rows = raster.colours.chunks(area.width as usize);
        for (y, row) in (area.top..).zip(rows) {
            let start = (y * scene.width + area.left) as usize;
            colours[start..start + row.len()].copy_from_slice(row);
        }
    }
    let area = Area {
        left: 0,
        top: 0,
        width: scene.width,
        height: scene.height,
    };
    encode(&Raster { area, colours })
}

/// Text stays text. Each raster is one embedded image, as a million rectangles would stall any
/// viewer.
pub(crate) fn svg(scene: &Scene) -> io::Result<Vec<u8>> {
    let mut text = String::new();
    let backend = SVGBackend::with_string(&mut text, size(scene));
    draw(scene, &backend.into_drawing_area())?;
    text.truncate(text.rfind("</svg>").unwrap_or(text.len()));
    for raster in &scene.rasters {
        let Area {
            left,
            top,
            width,
            height,
        } = raster.area;
        text += &format!(
            "<image x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" \
             style=\"image-rendering:pixelated\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             xlink:href=\"data:image/png;base64,{}\"/>\n",
            base64(&encode(raster)?)
        );
    }
    Ok((text + "</svg>\n").into_bytes())
}

fn size(scene: &Scene) -> (u32, u32) {
    (scene.width as u32, scene.height as u32)
}

fn draw<B: DrawingBackend>(scene: &Scene, canvas: &DrawingArea<B, Shift>) -> io::Result<()> {
    register_font(FAMILY, FontStyle::Normal, FONT)
        .map_err(|_| io::Error::other("the bundled font is damaged"))?;
    draw_ink(scene, canvas).map_err(|error| io::Error::other(error.to_string()))
}

fn draw_ink<B: DrawingBackend>(
    scene: &Scene,
    canvas: &DrawingArea<B, Shift>,
) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
    canvas.fill(&WHITE)?;
    for line in &scene.lines {
        canvas.draw(&PathElement::new(line.clone(), INK))?;
    }
    for &(centre, radius) in &scene.dots {
        canvas.draw(&Circle::new(centre, radius, INK.filled()))?;
    }
    for label in &scene.labels {
        let style = (FAMILY, label.size)
            .into_font()
            .color(&INK)
            .pos(Pos::new(label.anchor.0, label.anchor.1));
        canvas.draw_text(&label.text, &style, label.at)?;
    }
    canvas.present()
}

/// A raster as a PNG file.
fn encode(raster: &Raster) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(
        &mut bytes,
        raster.area.width as u32,
        raster.area.height as u32,
    );
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette::table());
    // Neighbouring phases are unrelated, so differences compress worse than the colours themselves.
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&raster.colours)?;
    writer.finish()?;
    Ok(bytes)
}

/// The encoding of RFC 4648: three bytes make four characters of six bits, and `=` pads the end.
fn base64(bytes: &[u8]) -> String {
    const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::new();
    for chunk in bytes.chunks(3) {
        let mut word = [0; 4];
        word[1..=chunk.len()].copy_from_slice(chunk);
        let bits = u32::from_be_bytes(word) as usize;
        for place in 0..4 {
            if place <= chunk.len() {
                let six_bits = (bits >> (18 - 6 * place)) & 63;
                text.push(char::from(ALPHABET[six_bits]));
            } else {
                text.push('=');
            }
        }
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn base64_has_the_values_of_rfc_4648() {
        assert_eq!(
            ["f", "fo", "foo", "foobar"].map(|text| super::base64(text.as_bytes())),
            ["Zg==", "Zm8=", "Zm9v", "Zm9vYmFy"]
        );
    }
}
