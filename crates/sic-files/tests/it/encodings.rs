//! The same text in other bytes.

use sic_files::{Format, Reader};
use weyl_heisenberg::Entries;

use crate::support::{document, doubles, fiducial, long_vector, message, sic_4, values, written};

#[test]
fn encodings_and_line_ends_change_nothing() {
    let expected = long_vector(30);
    for &format in Format::ALL
        .iter()
        .filter(|&&format| ![Format::Npy, Format::Mat, Format::Npz].contains(&format))
    {
        let clean = String::from_utf8(written(format, &expected)).unwrap();
        for end in ["\n", "\r\n", "\r", "\r\r\n", "\u{2028}"] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}{}", clean.replace('\n', end).replace("-0.", "−0."));
                let little: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
                let wide = format!("\u{feff}{text}")
                    .chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect();
                for bytes in [text.into_bytes(), little, big, wide] {
                    assert_eq!(fiducial(document(bytes)), expected, "{format} {end:?}");
                }
            }
        }
    }
}

#[test]
fn a_title_may_be_in_a_legacy_code_page() {
    assert_eq!(
        fiducial(document(b"Vecteur r\xe9f\xe9rence\n0.6 0\n0 \x960.8\n")).to_unit()[1].im,
        -0.8
    );
}

#[test]
fn positions_count_lines_and_characters_as_an_editor_does() {
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        assert_eq!(
            message(["# é", "1 0", "−1 x", ""].join(end)),
            "line 3, column 4: `x` is not a number"
        );
    }
    assert_eq!(
        message("{0.12\\\n34, 0.5\\\n6, x}"),
        "line 3, column 4: `x` is not a number"
    );
}

#[test]
fn printed_doubles_are_held_as_doubles_unless_decimals_are_asked_for() {
    let psi = sic_4();
    let text: String = psi
        .iter()
        .map(|z| format!("{:.18e} {:.18e}\n", z.re, z.im))
        .collect();
    assert_eq!(fiducial(document(&text)), doubles(&psi));
    let kept = fiducial(
        Reader::new()
            .keep_decimals(true)
            .read_bytes(text.as_bytes())
            .unwrap(),
    );
    assert_eq!((kept.written_digits(), values(&kept)), (19, psi));

    // One number that is more than an f64 keeps them all as they are written.
    for extra in ["0.1000000000000000057 0", "1e-400 0"] {
        assert!(matches!(
            fiducial(document(format!("{text}{extra}"))).entries(),
            Entries::Decimal(_)
        ));
    }
}
