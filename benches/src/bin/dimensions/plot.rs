//! Time against dimension, as a picture with a logarithmic axis of time.

use crate::one::Measurement;

const WIDTH: f64 = 760.0;
const HEIGHT: f64 = 420.0;

/// The edges of the area inside the axes.
const LEFT: f64 = 70.0;
const RIGHT: f64 = 740.0;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 370.0;

const LAST_DIMENSION: usize = 1000;

/// One for each power of ten, from a millisecond on.
const TIMES: [&str; 7] = ["1 ms", "10 ms", "0.1 s", "1 s", "10 s", "100 s", "1000 s"];

/// The least number of classes for each colour, and its name in the legend.
const SHADES: [(usize, &str, &str); 4] = [
    (1, "#7ad151", "1 to 3 classes"),
    (4, "#22a884", "4 to 11"),
    (12, "#2a788e", "12 to 35"),
    (36, "#440154", "36 or more"),
];

fn across(d: usize) -> f64 {
    LEFT + (RIGHT - LEFT) * d as f64 / LAST_DIMENSION as f64
}

fn up(decades: f64) -> f64 {
    BOTTOM - (BOTTOM - TOP) * decades / (TIMES.len() - 1) as f64
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{words}</text>"#)
}

fn dot(x: f64, y: f64, colour: &str) -> String {
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.5" fill="{colour}"/>"#)
}

pub(crate) fn svg(all: &[Measurement]) -> String {
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">"#
        ),
        format!(r#"<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>"#),
    ];
    for (decades, name) in TIMES.iter().enumerate() {
        let y = up(decades as f64);
        parts.push(format!(
            r##"<path d="M{LEFT} {y:.1}H{RIGHT}" stroke="#ddd"/>"##
        ));
        parts.push(text(LEFT - 8.0, y + 4.0, "end", name));
    }
    for d in (0..=LAST_DIMENSION).step_by(100) {
        parts.push(format!(
            r##"<path d="M{:.1} {TOP}V{BOTTOM}" stroke="#ddd"/>"##,
            across(d)
        ));
        parts.push(text(across(d), BOTTOM + 18.0, "middle", &d.to_string()));
    }
    parts.push(text(
        LEFT.midpoint(RIGHT),
        HEIGHT - 10.0,
        "middle",
        "Dimension",
    ));

    for (place, (_, colour, name)) in SHADES.iter().enumerate() {
        let y = BOTTOM - 20.0 - 20.0 * place as f64;
        parts.push(dot(RIGHT - 120.0, y - 4.0, colour));
        parts.push(text(RIGHT - 110.0, y, "start", name));
    }
    for measured in all {
        let shade = SHADES.iter().rfind(|shade| shade.0 <= measured.classes);
        let decades = (measured.seconds * 1e3).log10().max(0.0);
        parts.push(dot(
            across(measured.d),
            up(decades),
            shade.unwrap_or(&SHADES[0]).1,
        ));
    }
    parts.push("</svg>\n".to_owned());
    parts.join("\n")
}
