use ndarray::{Array1, array, s};
use num_complex::{Complex, Complex64};
use weyl_heisenberg::{Entries, Error, Fiducial, Frame};

use crate::dense::{close, inner, state};

pub(crate) fn decimals(parts: &[(&str, &str)]) -> Result<Fiducial, Error> {
    Fiducial::from_decimals(
        parts
            .iter()
            .map(|(re, im)| Complex::new(re.parse().unwrap(), im.parse().unwrap()))
            .collect(),
    )
}

#[test]
fn every_scale_normalises() {
    let unit = array![Complex64::new(0.6, 0.0), Complex64::new(0.0, -0.8)];
    for scale in [5e-324, 1e-310, 1e-200, 1.0, 1e300, f64::MAX / 4.0] {
        let given = array![
            Complex64::new(3.0 * scale, 0.0),
            Complex64::new(0.0, -4.0 * scale)
        ];
        assert!(
            close(&Fiducial::new(given).unwrap().to_unit(), &unit),
            "{scale}"
        );
    }
    for power in [-999_999, -400, 0, 400, 999_999] {
        let given = decimals(&[
            (&format!("3e{power}"), "0"),
            ("0e50", &format!("-4e{power}")),
        ]);
        assert!(close(&given.unwrap().to_unit(), &unit), "{power}");
    }
    assert_eq!(
        decimals(&[("1e999999", "1e-999999")]).unwrap().to_unit(),
        array![Complex64::ONE]
    );
    let long = Fiducial::new(Array1::from_elem(1 << 20, Complex64::new(0.1, 0.0)))
        .unwrap()
        .to_unit();
    assert!((long[0].re * 1024.0 - 1.0).abs() < 1e-15);
}

#[test]
fn entries_stay_as_given() {
    let psi = state(9, 1);
    for slice in [s![..], s![2..5], s![..;-1], s![1..;3]] {
        let fiducial = Fiducial::new(psi.clone().slice_move(slice)).unwrap();
        assert_eq!(
            fiducial.entries(),
            Entries::Double(&psi.slice(slice).to_vec())
        );
        assert_eq!(
            fiducial.decimal(0).unwrap().im.to_f64(),
            psi.slice(slice)[0].im
        );
        assert_eq!(fiducial.decimal(fiducial.dimension()), None);
        assert_eq!(fiducial.written_digits(), 17);
    }
    assert_eq!(
        decimals(&[("0.00120", "1"), ("0.0000000", "25")])
            .unwrap()
            .written_digits(),
        3
    );
    assert!((inner(&psi, &psi).re - 1.0).abs() < 1e-15);
}

#[test]
fn a_slice_or_a_vec_is_checked_as_an_array_is() {
    for entries in [
        state(5, 1).to_vec(),
        vec![],
        vec![Complex64::ZERO],
        vec![f64::NAN.into()],
    ] {
        let expected = Fiducial::new(entries.clone().into());
        assert_eq!(Fiducial::try_from(entries.as_slice()), expected);
        assert_eq!(Fiducial::try_from(entries), expected);
    }
}

#[test]
fn frames_normalise_each_row() {
    let frame = Frame::from_rows(
        array![[2.0, 0.0], [0.0, 1e-300], [-7.0, 0.0]]
            .mapv(Complex64::from)
            .view(),
    )
    .unwrap();
    assert_eq!(
        (
            frame.dimension(),
            frame.vectors().len(),
            frame.written_digits()
        ),
        (2, 3, 17)
    );
    assert_eq!(
        frame.to_unit_rows(),
        array![[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]].mapv(Complex64::from)
    );
}

fn real(entries: &[f64]) -> Result<Fiducial, Error> {
    Fiducial::new(entries.iter().map(Complex64::from).collect())
}

#[test]
fn bad_input_is_named() {
    assert_eq!(real(&[]), Err(Error::ZeroDimension));
    assert_eq!(real(&[0.0, -0.0]), Err(Error::ZeroVector));
    assert_eq!(real(&[1.0, f64::NAN]), Err(Error::NotFinite { index: 1 }));
    assert_eq!(real(&[f64::INFINITY]), Err(Error::NotFinite { index: 0 }));
    assert_eq!(decimals(&[("0.0", "0e5")]), Err(Error::ZeroVector));
    assert_eq!(Frame::new(Vec::new()), Err(Error::EmptyFrame));
    let ragged = Frame::new(vec![real(&[1.0]).unwrap(), real(&[1.0, 2.0]).unwrap()]);
    assert_eq!(
        ragged,
        Err(Error::DimensionMismatch {
            expected: 1,
            found: 2
        })
    );
}
