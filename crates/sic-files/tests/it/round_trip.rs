//! Whatever is written is read back.

use num_complex::{Complex, Complex64};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sic_files::{Error, Format, Header, Reader, Writer};
use sic_precision::{Decimal, Precision, Real};
use weyl_heisenberg::{Fiducial, Frame, Monitor};

use crate::support::*;

fn text_formats() -> impl Iterator<Item = Format> {
    Format::ALL
        .iter()
        .copied()
        .filter(|&format| ![Format::Npy, Format::Mat, Format::Npz].contains(&format))
}

fn unit_vector(
    dimension: impl Into<proptest::collection::SizeRange>,
) -> impl Strategy<Value = Vec<Complex64>> {
    let part = || prop_oneof![4 => -1.0..1.0, 1 => Just(0.0), 1 => (-300..0).prop_map(|power| 10f64.powi(power))];
    vec(
        (part(), part()).prop_map(|(re, im)| Complex64::new(re, im)),
        dimension,
    )
    .prop_filter_map("the zero vector", |entries| {
        Some(Fiducial::new(entries.into()).ok()?.to_unit().to_vec())
    })
}

fn precise(fiducial: &Fiducial, index: usize, digits: usize) -> sic_precision::Complex {
    let (entry, precision) = (
        fiducial.decimal(index).unwrap(),
        Precision::digits(digits).unwrap(),
    );
    sic_precision::Complex::new(
        Real::from_decimal(&entry.re, precision),
        Real::from_decimal(&entry.im, precision),
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn doubles_come_back_bit_for_bit(psi in unit_vector(1..10)) {
        for &format in Format::ALL {
            let document = document(written(format, &doubles(&psi)));
            prop_assert_eq!((document.format, &document.reading), (format, &None));
            prop_assert_eq!(&values(&fiducial(document)), &psi);
        }
    }

    #[test]
    fn the_stored_numbers_are_those_of_the_file(psi in unit_vector(2..6), digits in 1..25usize, scale in 1..3u8) {
        let scaled = Vec::from_iter(psi.iter().map(|z| z * f64::from(scale)));
        for given in [doubles(&scaled), long_vector(40)] {
            for &format in Format::ALL {
                let writer = Writer::new(format).digits(digits);
                let mut bytes = Vec::new();
                let written = writer.fiducial(&given, &mut bytes).unwrap();
                prop_assert!(written.digits <= digits);
                let stored = writer.stored(&given).unwrap();
                prop_assert_eq!(values(&fiducial(document(bytes))), values(&stored), "{}", format);
            }
        }
    }

    #[test]
    fn frames_come_back(vectors in (2..5usize).prop_flat_map(|d| vec(unit_vector(d), 2..18))) {
        let frame = Frame::new(vectors.iter().map(|vector| doubles(vector)).collect()).unwrap();
        for &format in Format::ALL {
            let mut bytes = Vec::new();
            Writer::new(format).frame(&frame, &mut bytes).unwrap();
            prop_assert_eq!(&rows(document(bytes)), &vectors, "{}", format);
        }
    }

    #[test]
    fn decimals_are_normalised_without_losing_a_digit(
        parts in vec((any::<i128>().prop_filter("short", |n| n.unsigned_abs() >> 100 > 0), -60..-30i64), 4..12),
        scale in -500..500i64,
    ) {
        let part = |&(mantissa, exponent): &(i128, i64)| Decimal::new(mantissa.into(), exponent + scale).unwrap();
        let given = Fiducial::from_decimals(parts.chunks_exact(2).map(|z| Complex::new(part(&z[0]), part(&z[1]))).collect()).unwrap();
        let once = fiducial(document(written(Format::Text, &given)));
        prop_assert!(distance(&values(&once), &given.to_unit().to_vec()) < 1e-15);
        let [a, b] = [0, 1].map(|j| &precise(&once, j, 60) * &precise(&given, 1 - j, 60));
        prop_assert!((&a - &b).log2_abs() - a.log2_abs() < -3.32 * (given.written_digits() + 1) as f64);
        for format in text_formats() {
            prop_assert_eq!(&fiducial(document(written(format, &once))), &once);
        }
    }
}

#[test]
fn a_hundred_thousand_digits_come_back() {
    let psi = long_vector(100_000);
    assert_eq!(fiducial(document(written(Format::Text, &psi))), psi);
}

#[test]
fn the_caller_hears_of_lost_digits_and_of_scaling() {
    let report = |format, psi: &Fiducial| {
        let written = Writer::new(format).fiducial(psi, std::io::sink()).unwrap();
        (written.digits, written.digits_lost, written.normalised)
    };
    assert_eq!(report(Format::Npy, &long_vector(40)), (17, true, false));
    assert_eq!(report(Format::Csv, &long_vector(40)), (40, false, false));
    assert_eq!(report(Format::Npy, &doubles(&sic_4())), (17, false, false));
    assert_eq!(
        report(Format::Npy, &decimals(&[["3e-400", "4e-400"]])),
        (17, false, true)
    );
    assert_eq!(
        report(Format::Text, &decimals(&[["3.0000000000000000000", "1"]])),
        (23, false, true)
    );
}

#[test]
fn the_orbit_is_that_of_the_displacement_operators() {
    for psi in [
        doubles(&sic_4()),
        long_vector(50),
        doubles(&[Complex64::I]),
        doubles(&[0.6.into(), 0.8.into()]),
    ] {
        let expected = orbit(&values(&psi)).concat();
        for &format in Format::ALL {
            let mut bytes = Vec::new();
            Writer::new(format).orbit(&psi, &mut bytes).unwrap();
            let found = match document(&bytes) {
                one if matches!(one.content, sic_files::Content::Fiducial(_))
                    && psi.dimension() == 1 =>
                {
                    values(&fiducial(one))
                }
                document => rows(document).concat(),
            };
            assert!(distance(&found, &expected) < 1e-15, "{format}");
        }
    }
}

#[test]
fn the_orbit_keeps_every_digit() {
    let (psi, mut bytes) = (long_vector(50), Vec::new());
    Writer::new(Format::Text).orbit(&psi, &mut bytes).unwrap();
    // In dimension 3 every phase is a cube root of 1.
    for (row, vector) in frame(document(bytes)).vectors().iter().enumerate() {
        for j in 0..3 {
            let (found, expected) = (
                precise(vector, (j + row / 3) % 3, 70).pow(3),
                precise(&psi, j, 70).pow(3),
            );
            assert!((&found - &expected).log2_abs() < -3.32 * 52.0);
        }
    }
}

#[test]
fn headers_come_back_and_cannot_break_out_of_their_comments() {
    let mut header = Header::default();
    (header.symmetry, header.method) = (Some("fibonacci".into()), Some("search".into()));
    (header.seed, header.verified_digits) = (Some(u64::MAX), Some(14));
    (header.rigorous, header.sampled_rows) = (Some(false), Some(200));
    let mut hostile = Header::default();
    hostile.method = Some("a *) \"b\"\n1 2\u{2028}3 4 \\".into());
    for format in [
        Format::Text,
        Format::Json,
        Format::Matlab,
        Format::Mathematica,
        Format::Gp,
    ] {
        let read_back = |header: &Header| {
            let mut bytes = Vec::new();
            Writer::new(format)
                .header(header.clone())
                .fiducial(&doubles(&sic_4()), &mut bytes)
                .unwrap();
            document(bytes)
        };
        assert_eq!(read_back(&header).header, header);
        assert_eq!(fiducial(read_back(&hostile)), doubles(&sic_4()));
    }
    assert_eq!(
        document("# seed: 5\n# dimension: 9\n1 0\n0 1\n").header,
        Header::default()
    );
}

#[test]
fn the_text_format_is_fixed() {
    let mut header = Header::default();
    header.verified_digits = Some(3);
    let mut bytes = Vec::new();
    Writer::new(Format::Text)
        .header(header)
        .fiducial(
            &doubles(&[3.0.into(), Complex64::new(0.0, -4.0)]),
            &mut bytes,
        )
        .unwrap();
    assert_eq!(
        bytes,
        b"# format: sic-povm 1\n# dimension: 2\n# verified digits: 3\n0.6 0.0\n0.0 -0.8\n"
    );
}

#[test]
fn a_file_streamed_from_disk_reads_as_its_bytes_do() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut whole = Vec::new();
    Writer::new(Format::Text)
        .orbit(&doubles(&sic_4()), &mut whole)
        .unwrap();
    for clean in [
        written(Format::Text, &doubles(&sic_4())),
        written(Format::Text, &long_vector(30)),
        whole,
    ] {
        let cut = |length: usize| clean[..length].to_vec();
        for bytes in [
            clean.clone(),
            clean.repeat(2),
            cut(clean.len() - 1),
            cut(clean.len() / 2),
        ] {
            std::fs::write(file.path(), &bytes).unwrap();
            assert_eq!(
                format!("{:?}", sic_files::read(file.path())),
                format!("{:?}", Reader::new().read_bytes(&bytes))
            );
        }
    }
}

#[test]
fn a_monitor_stops_a_long_write() {
    let monitor = Monitor::new();
    monitor.cancel();
    let outcome = Writer::new(Format::Npy)
        .monitor(&monitor)
        .orbit(&doubles(&[Complex64::ONE; 100]), std::io::sink());
    assert!(matches!(outcome, Err(Error::Stopped(_))));
}

#[test]
fn a_rounded_unit_vector_is_not_scaled_again() {
    let rounded = decimals(&[["0.8881", "0"], ["0.3251", "0.3251"]]);
    assert!(written(Format::Text, &rounded).ends_with(b"\n0.8881 0.0\n0.3251 0.3251\n"));
    assert_eq!(
        values(&fiducial(document(written(Format::Npy, &rounded)))),
        values(&rounded)
    );

    let too_long = decimals(&[["0.8891", "0"], ["0.3251", "0.3251"]]);
    let outcome = Writer::new(Format::Text).fiducial(&too_long, std::io::sink());
    assert!(outcome.unwrap().normalised);
}
