//! NumPy's binary format, built byte by byte.

use num_complex::Complex64;

use crate::support::{document, fiducial, frame_4, message, npy, rows, sic_4, values};

fn little(numbers: impl IntoIterator<Item = f64>) -> Vec<u8> {
    numbers.into_iter().flat_map(f64::to_le_bytes).collect()
}

#[test]
fn byte_orders_and_data_types() {
    let parts = [0.5f32, -0.25, 3.0, 0.0, -1.0, 2.0];
    let expected: Vec<_> = parts
        .chunks(2)
        .map(|z| Complex64::new(z[0].into(), z[1].into()))
        .collect();
    for (descriptor, shape, data) in [
        ("'<c16'", "(3,)", little(parts.map(f64::from))),
        (
            "'>c16'",
            "(3, 1)",
            parts
                .iter()
                .flat_map(|&x| f64::from(x).to_be_bytes())
                .collect(),
        ),
        (
            "'<c8'",
            "(1, 3)",
            parts.iter().flat_map(|x| x.to_le_bytes()).collect(),
        ),
        (
            "'>f4'",
            "(3, 2)",
            parts.iter().flat_map(|x| x.to_be_bytes()).collect(),
        ),
    ] {
        assert_eq!(
            values(&fiducial(document(npy(descriptor, false, shape, &data)))),
            expected,
            "{descriptor}"
        );
    }
    let integers = npy("'>i2'", false, "(3,)", &[0, 0, 1, 0, 255, 0]);
    assert_eq!(
        values(&fiducial(document(integers))),
        [0.0, 256.0, -256.0].map(Complex64::from)
    );
}

#[test]
fn fortran_order_is_undone() {
    let (psi, frame) = (sic_4(), frame_4());
    let columns = little(psi.iter().map(|z| z.re).chain(psi.iter().map(|z| z.im)));
    assert_eq!(
        values(&fiducial(document(npy("'<f8'", true, "(4, 2)", &columns)))),
        psi
    );

    let by_columns: Vec<_> = (0..4)
        .flat_map(|j| frame.iter().map(move |row| row[j]))
        .collect();
    let complex = little(by_columns.iter().flat_map(|z| [z.re, z.im]));
    assert_eq!(
        rows(document(npy("'<c16'", true, "(16, 4)", &complex))),
        frame
    );
    let parts = little(
        by_columns
            .iter()
            .map(|z| z.re)
            .chain(by_columns.iter().map(|z| z.im)),
    );
    assert_eq!(
        rows(document(npy("'<f8'", true, "(16, 4, 2)", &parts))),
        frame
    );
}

#[test]
fn damaged_and_foreign_arrays_are_refused() {
    let data = little([1.0, 0.0, 0.0, 1.0]);
    for (bytes, expected) in [
        (npy("'<c16'", false, "(3,)", &data), "cut short"),
        (npy("'<c16'", false, "(1,)", &data), "more data follow"),
        (npy("'<c16'", false, "(100000000,)", &data), "cut short"),
        (
            npy("'<c16'", false, "(4294967296, 4294967296)", &data),
            "too large",
        ),
        (npy("'<c16'", false, "(0, 4294967296)", &[]), "no numbers"),
        (npy("'<c16'", false, "(-2,)", &data), "cannot be parsed"),
        (npy("'|O'", false, "(2,)", &data), "`|O` is not read"),
        (npy("'<c32'", false, "(1,)", &data), "`<c32` is not read"),
        (
            npy("[('re', '<f8'), ('im', '<f8')]", false, "(2,)", &data),
            "records",
        ),
        (
            npy("'<f8'", false, "(1,)", &little([f64::NAN])),
            "infinite or NaN",
        ),
        (
            npy("'<i8'", false, "(1,)", &(i64::MAX - 2).to_le_bytes()),
            "does not fit",
        ),
        (
            npy("'|u1'", false, "(3, 4, 5)", &[1; 60]),
            "neither a vector nor a frame",
        ),
    ] {
        let found = message(bytes);
        assert!(found.contains(expected), "{found}");
    }
}
