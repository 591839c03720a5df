//! Archives, workbooks and `.mat` files, built byte by byte.

use std::io::Write;

use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};
use ndarray::array;
use num_complex::Complex64;
use sic_files::{Error, Format, MAX_UNPACKED_BYTES, Reader, Writer};

use crate::support::{document, doubles, fiducial, message, npy, sic_4, values, written};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in members {
        let (mut entry, config) = archive.new_file(name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(bytes).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

/// A workbook with the strings `im` and `re`, and one sheet.
fn workbook(cells: &str) -> Vec<u8> {
    zip(&[
        (
            "xl/workbook.xml",
            br#"<workbook><sheets><sheet name="Run" r:id="a"/></sheets></workbook>"#,
        ),
        (
            "xl/_rels/workbook.xml.rels",
            br#"<Relationships><Relationship Id="a" Target="s.xml"/></Relationships>"#,
        ),
        (
            "xl/sharedStrings.xml",
            b"<sst><si><t>im</t></si><si><r><t>r</t></r><r><t>e</t></r></si></sst>",
        ),
        (
            "xl/s.xml",
            format!("<worksheet><sheetData>{cells}</sheetData></worksheet>").as_bytes(),
        ),
    ])
}

const SHEET: &str = r#"<row><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c></row>
    <row><c r="B3"><v>0</v></c><c r="C3"><f>4/5</f><v>0.8</v></c></row>
    <row><c r="B4"><v>0.48</v></c><c r="C4"><v>0.36</v></c></row>"#;

/// Seeds for mutation.
pub(crate) fn samples() -> Vec<Vec<u8>> {
    vec![workbook(SHEET), gzip(b"1 0\n0 1\n"), compressed_mat()]
}

fn compressed_mat() -> Vec<u8> {
    let plain = written(Format::Mat, &doubles(&sic_4()));
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(&plain[128..]).unwrap();
    let packed = encoder.finish().unwrap();
    [
        &plain[..128],
        &15u32.to_le_bytes(),
        &(packed.len() as u32).to_le_bytes(),
        &packed,
    ]
    .concat()
}

#[test]
fn compression_changes_nothing() {
    for &format in Format::ALL {
        assert_eq!(
            values(&fiducial(document(gzip(&written(
                format,
                &doubles(&sic_4())
            ))))),
            sic_4()
        );
    }
    assert_eq!(values(&fiducial(document(compressed_mat()))), sic_4());
}

#[test]
fn a_sheet_is_a_table_whose_faults_are_named_by_cell() {
    let expected = [Complex64::new(0.8, 0.0), Complex64::new(0.36, 0.48)];
    assert_eq!(values(&fiducial(document(workbook(SHEET)))), expected);
    let holed = SHEET.replace(r#"<c r="B4"><v>0.48</v></c>"#, "");
    assert!(message(workbook(&holed)).starts_with("sheet `Run`, cell B4:"));
}

#[test]
fn an_archive_s_pickle_matters_only_if_it_is_wanted() {
    let psi = written(Format::Npy, &doubles(&sic_4()));
    let pickle = npy("'|O'", false, "()", b"\x80\x04cos\nsystem");
    assert_eq!(
        values(&fiducial(document(zip(&[
            ("extra.npy", &pickle),
            ("found.npy", &psi)
        ])))),
        sic_4()
    );
    assert!(message(zip(&[("extra.npy", &pickle)])).contains("pickle"));
}

#[test]
fn a_damaged_archive_is_refused() {
    for mut bytes in [
        written(Format::Npz, &doubles(&sic_4())),
        gzip(&written(Format::Npy, &doubles(&sic_4()))),
        compressed_mat(),
    ] {
        assert!(message(&bytes[..bytes.len() - 3]).contains("damaged"));
        let last_number = bytes.len().min(210) - 20;
        bytes[last_number] ^= 1;
        assert!(message(&bytes).contains("damaged"));
    }
}

#[test]
fn bombs_are_refused() {
    let is_too_large =
        |bytes: &[u8]| matches!(Reader::new().read_bytes(bytes), Err(Error::TooLarge { .. }));
    let megabyte = gzip(&vec![b'\n'; 1 << 20]);
    assert!(is_too_large(
        &megabyte.repeat(2 * (MAX_UNPACKED_BYTES >> 20) as usize)
    ));

    // The size that the directory declares is the 25th to 28th byte of its entry.
    let mut archive = written(Format::Npz, &doubles(&sic_4()));
    let entry = archive
        .windows(4)
        .position(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    archive[entry + 27] = 0x7f;
    assert!(is_too_large(&archive));
    assert!(is_too_large(&workbook(
        r#"<row><c r="A4000000000"><v>1</v></c></row>"#
    )));
}

#[test]
fn every_header_that_numpy_loads_is_read() {
    let data: Vec<u8> = [0.0f64, 1.0, -1.0]
        .iter()
        .flat_map(|x| x.to_ne_bytes())
        .collect();
    let halves = [0x00, 0x00, 0x00, 0x3c, 0x00, 0xbc];
    for (descriptor, shape, data) in [
        ("'=f8'", "(3L,)", &data[..]),
        ("'|f8'", "(3, 1)", &data),
        ("u'float64'", "( 3 , )", &data),
        ("\"d\"", "(1L, 3L)", &data),
        ("'<f2'", "(3,)", &halves),
    ] {
        let found = values(&fiducial(document(npy(descriptor, false, shape, data))));
        assert_eq!(found, [0.0, 1.0, -1.0].map(Complex64::from), "{descriptor}");
    }
}

#[test]
fn arrays_come_back_as_they_were_written() {
    let real = array![[1.0, -2.5, 3e-20], [4.0, 0.0, 6.0]];
    let complex = real.mapv(|x| Complex64::new(x, 1.0 - x));
    for format in Format::ALL
        .iter()
        .copied()
        .filter(|format| format.holds_arrays())
    {
        let read_back = |bytes: Vec<u8>| {
            Reader::new().arrays_from(&bytes[..]).unwrap()[0]
                .entries()
                .unwrap()
        };
        let mut bytes = Vec::new();
        Writer::new(format)
            .array("rho", complex.view().into_dyn(), &mut bytes)
            .unwrap();
        assert_eq!(read_back(bytes), complex.clone().into_dyn(), "{format}");
        let mut bytes = Vec::new();
        Writer::new(format)
            .real_array("counts", real.view().into_dyn(), &mut bytes)
            .unwrap();
        assert_eq!(
            read_back(bytes),
            real.mapv(Complex64::from).into_dyn(),
            "{format}"
        );
    }
    assert!(
        Writer::new(Format::Gp)
            .array("rho", complex.view().into_dyn(), Vec::new())
            .is_err()
    );
}
