//! Which numbers make which vectors.

use num_complex::Complex64;
use sic_files::{Document, Error, InputFormat, Reader};

use crate::support::{
    distance, document, fiducial, frame, frame_4, message, orbit, rows, sic_4, values,
};

fn lines<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items
        .into_iter()
        .map(|item| item.to_string() + "\n")
        .collect()
}

fn table<T: ToString>(rows: impl IntoIterator<Item = Vec<T>>) -> String {
    lines(
        rows.into_iter()
            .map(|row| row.iter().map(T::to_string).collect::<Vec<_>>().join("  ")),
    )
}

fn transpose<T: Copy>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column]).collect())
        .collect()
}

fn interleaved(entries: &[Complex64]) -> Vec<f64> {
    entries.iter().flat_map(|z| [z.re, z.im]).collect()
}

fn split(entries: &[Complex64]) -> Vec<f64> {
    entries
        .iter()
        .map(|z| z.re)
        .chain(entries.iter().map(|z| z.im))
        .collect()
}

fn forced(format: InputFormat, text: &str) -> Result<Document, Error> {
    Reader::new()
        .input_format(format)
        .read_bytes(text.as_bytes())
}

fn named(name: &str, text: &str) -> Result<Document, Error> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    sic_files::read(folder.path().join(name))
}

#[test]
fn one_column_is_read_in_the_way_that_gives_a_sic() {
    let psi = sic_4();
    let ratios: Vec<_> = psi.iter().map(|z| z / psi[0]).collect();
    for (numbers, expected, words) in [
        (interleaved(&psi), &psi, "in turn"),
        (split(&psi), &psi, "all real parts"),
        (split(&ratios[1..]), &ratios, "Zauner.jl"),
    ] {
        for text in [
            lines(&numbers),
            format!("{numbers:?}"),
            lines(&numbers).replace('.', ","),
        ] {
            let document = document(text);
            assert!(
                document.reading.as_ref().unwrap().contains(words),
                "{document:?}"
            );
            assert!(distance(&values(&fiducial(document)), expected) < 1e-15);
        }
    }
    let sloanes = document(lines(split(&frame_4().concat())));
    assert!(
        sloanes
            .reading
            .as_ref()
            .unwrap()
            .contains("Game of Sloanes")
    );
    assert_eq!(rows(sloanes), frame_4());
}

#[test]
fn otherwise_the_name_or_the_user_decides() {
    let text = lines(1..=6).replace('\n', ".5\n");
    assert!(
        message(&text).contains(
            "none is near a SIC: choose with --input-format (interleaved for a vector of"
        )
    );
    for (format, dimension, second) in [
        (InputFormat::Interleaved, 3, Complex64::new(3.5, 4.5)),
        (InputFormat::Split, 3, Complex64::new(2.5, 5.5)),
        (InputFormat::Real, 6, Complex64::new(2.5, 0.0)),
        (InputFormat::Zauner, 4, Complex64::new(1.5, 4.5)),
    ] {
        let found = values(&fiducial(forced(format, &text).unwrap()));
        assert_eq!((found.len(), found[1]), (dimension, second));
    }
    let by_name = named("0001_4_1_-3_1.f64", &text).unwrap();
    assert!(
        by_name
            .reading
            .as_ref()
            .unwrap()
            .ends_with("as the file's name suggests")
    );
    assert_eq!(fiducial(by_name).dimension(), 4);
    assert!(
        named("0002_5_1_-4_1.f64", &text)
            .unwrap_err()
            .to_string()
            .contains("lines are missing")
    );
    assert!(
        forced(InputFormat::Split, "1j\n2j\n")
            .unwrap_err()
            .to_string()
            .contains("does not fit")
    );

    let fifteen = lines(split(&frame_4()[..15].concat()));
    assert!(matches!(
        named("packing.txt", &fifteen),
        Err(Error::Ambiguous(_))
    ));
    assert_eq!(
        rows(named("4x15_best.txt", &fifteen).unwrap()),
        frame_4()[..15]
    );
    assert_eq!(
        rows(forced(InputFormat::Sloanes, &fifteen).unwrap()),
        frame_4()[..15]
    );
}

#[test]
fn two_readings_that_are_both_sics_decide_nothing() {
    assert!(message("0\n1\n-1\n0\n0\n0\n").contains("more than one is near a SIC"));
}

#[test]
fn an_odd_list_is_a_real_vector() {
    let document = document("0 1 -1");
    assert_eq!(
        document.reading.as_deref(),
        Some("read as a vector of dimension 3 (real entries)")
    );
    assert_eq!(
        values(&fiducial(document)),
        [0.0, 1.0, -1.0].map(Complex64::from)
    );
}

#[test]
fn two_columns_need_no_note_and_two_rows_get_one() {
    let pairs: Vec<_> = sic_4().iter().map(|z| vec![z.re, z.im]).collect();
    let (tall, wide) = (
        document(table(pairs.clone())),
        document(table(transpose(&pairs))),
    );
    assert!(
        tall.reading.is_none()
            && wide
                .reading
                .as_ref()
                .unwrap()
                .contains("a row of real parts")
    );
    assert_eq!(values(&fiducial(tall)), sic_4());
    assert_eq!(values(&fiducial(wide)), sic_4());

    // pandas' labels 0 and 1 look like one more entry.
    let labelled = document(format!("0,1\n{}", table(pairs).replace("  ", ",")));
    assert!(labelled.reading.as_ref().unwrap().contains("column labels"));
    assert_eq!(values(&fiducial(labelled)), sic_4());
}

#[test]
fn an_index_is_told_from_data_in_the_smallest_dimensions() {
    let expected = [Complex64::new(0.888, 0.0), Complex64::new(0.325, 0.325)];
    assert_eq!(
        values(&fiducial(document("0 0.888 0\n1 0.325 0.325\n"))),
        expected
    );
    assert_eq!(fiducial(document("0 0.5\n1 0.25\n")).dimension(), 2);
    // (i, 0, −i) in two rows starts with the column 0, 1.
    assert_eq!(fiducial(document("0 0 0\n1 0 -1\n")).dimension(), 3);
}

#[test]
fn frames_are_found_by_rows_and_by_columns() {
    let expected = frame_4();
    let mut texts = vec![
        table(expected.clone()),
        table(transpose(&expected)),
        lines(expected.concat()),
    ];
    texts.push(table(expected.concat().iter().map(|z| vec![z.re, z.im])));
    for complex in [expected.clone(), transpose(&expected)] {
        for pairing in [interleaved, split] {
            let reals: Vec<_> = complex.iter().map(|row| pairing(row)).collect();
            texts.extend([table(transpose(&reals)), table(reals)]);
        }
    }
    let nested: Vec<Vec<_>> = expected
        .iter()
        .map(|row| row.iter().map(|z| [z.re, z.im]).collect())
        .collect();
    texts.push(format!("{nested:?}"));
    let wide = transpose(&expected);
    let block = |from: usize, to| {
        format!(
            "Columns {} through {to}\n{}",
            from + 1,
            table(wide.iter().map(|row| row[from..to].to_vec()))
        )
    };
    texts.push(block(0, 10) + &block(10, 16));
    for (index, text) in texts.iter().enumerate() {
        let document = document(text.replace("-0i", "+0i"));
        assert_eq!(
            document.reading.is_none(),
            [0, 12].contains(&index),
            "{text}"
        );
        assert_eq!(rows(document), expected, "{text}");
    }
}

#[test]
fn a_frame_of_any_size_lies_the_way_its_vectors_have_length_one() {
    for count in [3, 15] {
        let vectors = &frame_4()[..count];
        assert_eq!(rows(document(table(vectors.to_vec()))), vectors);
        assert_eq!(rows(document(table(transpose(vectors)))), vectors);
        assert_eq!(
            frame(forced(InputFormat::FrameColumns, &table(vectors.to_vec())).unwrap()).dimension(),
            count
        );
    }
    // Scaled by 1/√d, the columns of a SIC make rows of length 1.
    let halved: Vec<_> = sic_4().iter().map(|z| z / 2.0).collect();
    assert_eq!(
        frame(document(table(transpose(&orbit(&halved))))).dimension(),
        4
    );

    let reals = table(frame_4()[..5].iter().map(|row| interleaved(row)));
    assert!(message(&reals).contains("--input-format frame-rows"));
    assert_eq!(
        rows(forced(InputFormat::FrameRows, &reals).unwrap()),
        frame_4()[..5]
    );
}

#[test]
fn the_lines_of_a_printed_array_are_not_rows() {
    let psi = sic_4();
    let complex = format!(
        "[{}]",
        table(psi.chunks(2).map(<[_]>::to_vec)).replace('i', "j")
    );
    assert_eq!(values(&fiducial(document(complex))), psi);
    for width in [3, 4] {
        let real = format!(
            "[{}]",
            table(interleaved(&psi).chunks(width).map(<[_]>::to_vec))
        );
        assert_eq!(values(&fiducial(document(real))), psi);
    }
}

#[test]
fn eight_entries_are_a_frame_only_if_all_its_pairs_agree() {
    // Hoggar's vector: taken two entries at a time, the first pair makes a SIC's angle with each of
    // the others.
    assert_eq!(
        fiducial(document(format!("-1 2\n{}", "1 0\n".repeat(7)))).dimension(),
        8
    );
}
