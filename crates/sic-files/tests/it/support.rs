//! Vectors to test with, and short ways to read and write them.

use ndarray::Array1;
use num_complex::{Complex, Complex64};
use sic_files::{Content, Document, Format, Reader, Writer};
use sic_precision::{Precision, Real};
use weyl_heisenberg::{Displacement, Entries, Fiducial, Frame};

/// A SIC fiducial in dimension 4, from a closed form.
pub(crate) fn sic_4() -> Vec<Complex64> {
    let eighth = Complex64::cis(std::f64::consts::FRAC_PI_4);
    let (i, root) = (Complex64::I, (2.0 + 5f64.sqrt()).sqrt());
    let raw = [
        1.0 + eighth.conj(),
        eighth + i * root,
        1.0 - eighth.conj(),
        eighth - i * root,
    ];
    Fiducial::new(raw.into_iter().collect())
        .unwrap()
        .to_unit()
        .to_vec()
}

/// Its sixteen vectors.
pub(crate) fn frame_4() -> Vec<Vec<Complex64>> {
    orbit(&sic_4())
}

pub(crate) fn orbit(psi: &[Complex64]) -> Vec<Vec<Complex64>> {
    let d = psi.len();
    let displaced = |row| {
        Displacement::new(d, (row / d) as i64, (row % d) as i64)
            .unwrap()
            .apply(psi.into())
            .unwrap()
    };
    (0..d * d).map(|row| displaced(row).to_vec()).collect()
}

pub(crate) fn doubles(entries: &[Complex64]) -> Fiducial {
    Fiducial::new(Array1::from(entries.to_vec())).unwrap()
}

pub(crate) fn decimals(entries: &[[&str; 2]]) -> Fiducial {
    let entry = |[re, im]: &[&str; 2]| Complex::new(re.parse().unwrap(), im.parse().unwrap());
    Fiducial::from_decimals(entries.iter().map(entry).collect()).unwrap()
}

/// The unit vector (1/2, i√(1/6), −√(1/3) + i/2), with 1/2 written short.
pub(crate) fn long_vector(digits: usize) -> Fiducial {
    let precision = Precision::digits(digits + 10).unwrap();
    let root = |n| {
        Real::from_ratio(1, n, precision)
            .sqrt()
            .unwrap()
            .to_decimal(digits)
            .unwrap()
            .to_string()
    };
    decimals(&[
        ["0.5", "0"],
        ["0", &root(6)],
        [&format!("-{}", root(3)), "0.5"],
    ])
}

pub(crate) fn document(text: impl AsRef<[u8]>) -> Document {
    let text = text.as_ref();
    Reader::new()
        .read_bytes(text)
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(text)))
}

pub(crate) fn message(text: impl AsRef<[u8]>) -> String {
    let text = text.as_ref();
    match Reader::new().read_bytes(text) {
        Ok(document) => panic!(
            "{}\nwas read as {document:?}",
            String::from_utf8_lossy(text)
        ),
        Err(error) => error.to_string(),
    }
}

pub(crate) fn fiducial(document: Document) -> Fiducial {
    let Content::Fiducial(fiducial) = document.content else {
        panic!("not a fiducial: {document:?}")
    };
    fiducial
}

pub(crate) fn frame(document: Document) -> Frame {
    let Content::Frame(frame) = document.content else {
        panic!("not a frame: {document:?}")
    };
    frame
}

/// The entries as given, rounded to `f64`.
pub(crate) fn values(fiducial: &Fiducial) -> Vec<Complex64> {
    match fiducial.entries() {
        Entries::Double(entries) => entries.to_vec(),
        Entries::Decimal(entries) => entries
            .iter()
            .map(|z| Complex64::new(z.re.to_f64(), z.im.to_f64()))
            .collect(),
    }
}

pub(crate) fn rows(document: Document) -> Vec<Vec<Complex64>> {
    frame(document).vectors().iter().map(values).collect()
}

pub(crate) fn written(format: Format, fiducial: &Fiducial) -> Vec<u8> {
    let mut bytes = Vec::new();
    Writer::new(format).fiducial(fiducial, &mut bytes).unwrap();
    bytes
}

pub(crate) fn distance(a: &[Complex64], b: &[Complex64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter()
        .zip(b)
        .map(|(a, b)| (a - b).norm())
        .fold(0.0, f64::max)
}

/// A version 1 `.npy` file.
pub(crate) fn npy(descriptor: &str, fortran: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if fortran { "True" } else { "False" };
    let header =
        format!("{{'descr': {descriptor}, 'fortran_order': {order}, 'shape': {shape}, }}\n");
    [
        b"\x93NUMPY\x01\x00",
        &(header.len() as u16).to_le_bytes()[..],
        header.as_bytes(),
        data,
    ]
    .concat()
}

/// Each text must be refused with a message that has the words beside it.
pub(crate) fn assert_faults(faults: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (text, expected) in faults {
        match Reader::new().read_bytes(text.as_bytes()) {
            Err(error) if error.to_string().contains(expected) => {}
            Err(error) => wrong.push(format!("{text:?} gave: {error}")),
            Ok(document) => wrong.push(format!("{text:?} was read as {:?}", document.content)),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
