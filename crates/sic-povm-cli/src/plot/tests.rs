//! `sic plot` from its arguments to the pixels of its file.

use std::f32::consts::{FRAC_PI_2, PI};
use std::fs;

use clap::Parser;

use super::palette::{self, NO_PHASE};
use crate::commands::Cli;
use crate::failure::{Failure, Result};

/// The picture that `sic plot NAME -o OUTPUT OPTIONS` makes of a file that holds `text`.
fn plot(name: &str, text: &str, output: &str, options: &[&str]) -> Result<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join(name).display().to_string();
    let output = folder.path().join(output).display().to_string();
    fs::write(&input, text).unwrap();
    Cli::parse_from(["sic", "plot", &input, "-o", &output].iter().chain(options)).run()?;
    Ok(fs::read(output).unwrap())
}

fn svg(name: &str, text: &str, options: &[&str]) -> String {
    String::from_utf8(plot(name, text, "out.SVG", options).unwrap()).unwrap()
}

/// A vector with no structure.
fn generic(d: usize) -> String {
    let mut text = String::new();
    for j in 0..d {
        let real = (j as f64).powi(2).sin();
        let imaginary = (j as f64).powi(3).cos();
        text += &format!("{real:.4} {imaginary:.4}\n");
    }
    text
}

#[test]
fn a_runs_to_the_right_and_b_upwards() {
    // For ψ = (1, i, 0), χ(1, 0) = −i/2, χ(0, 1) = (1 + ω)/2, and nothing vanishes.
    let bytes = plot("psi", "1 0\n0 1\n0 0\n", "out", &["--format", "png"]).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes))
        .read_info()
        .unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut pixels).unwrap().width as i32;
    for (a, b, phase) in [
        (0, 0, 0.0),
        (1, 0, -FRAC_PI_2),
        (-1, 0, FRAC_PI_2),
        (0, 1, PI / 3.0),
        (0, -1, -PI / 3.0),
    ] {
        // The cells are 200 pixels wide, and the middle of the map is at (404, 384).
        let x = 404 + 200 * a;
        let y = 384 - 200 * b;
        let colour = pixels[(y * width + x) as usize];
        assert_eq!(colour, palette::phase(phase), "({a}, {b})");
    }
    assert!(!pixels.contains(&NO_PHASE));
    assert!(
        pixels[..50 * width as usize].contains(&palette::grey(40)),
        "the title is drawn"
    );
}

#[cfg(unix)]
#[test]
fn a_name_stays_text() {
    let picture = svg("<script>&\u{1}\n]]>.txt", "1 0\n0 0\n", &[]);
    assert!(picture.contains("&lt;script&gt;&amp;\u{fffd}\u{fffd}]]&gt;.txt"));
    assert!(picture.contains("\nnone\n") && picture.ends_with("</svg>\n"));
    assert!(svg(&"long".repeat(60), "1 0\n0 0\n", &[]).contains('…'));
}

#[test]
fn entries_are_drawn_on_request() {
    let psi = "1 0\n0 1\n0 0\n";
    assert!(!svg("psi", psi, &[]).contains("<circle"));
    // Three moduli, and two phases.
    let picture = svg("psi", psi, &["--entries"]);
    assert_eq!(picture.matches("<circle").count(), 5);
}

#[test]
fn large_dimensions_give_small_files() {
    assert!(plot("psi", &generic(2208), "out.png", &[]).unwrap().len() < 1_200_000);
    let window = svg("psi", &generic(2500), &["--centre", "-1000,300"]);
    assert!(window.contains("in dimension 2500, a window 201 wide") && window.len() < 200_000);
    assert!(window.contains("\n−1000\n") && window.contains("\n300\n"));
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    for (text, output, expected) in [
        ("1 0\n", "out.jpg", "PNG or SVG"),
        ("[[1j, 1], [1, 1], [1, 2]]", "out.png", "frame"),
    ] {
        let outcome = plot("psi", text, output, &[]);
        assert!(
            matches!(&outcome, Err(Failure::Bad(message)) if message.contains(expected)),
            "{outcome:?}"
        );
    }
}
