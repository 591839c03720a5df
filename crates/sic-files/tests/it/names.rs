//! The names of variables, columns and rows decide what numbers are.

use num_complex::Complex64;
use sic_files::{Error, InputFormat, Reader};

use crate::support::{assert_faults, distance, document, fiducial, frame_4, rows, values};

/// Each holds (0.8, 0.36 + 0.48i), which is no SIC, so that nothing but the names can show how to
/// read it.
pub(crate) const NAMED: &[&str] = &[
    "# columns: im re\n0 0.8\n0.48 0.36\n",
    "# im re\n# found by search\n0 0.8\n0.48 0.36\n",
    "# imaginary parts, then real parts\n0 0.8\n0.48 0.36\n",
    "# column 2: real\n# column 1: imag\n0 0.8\n0.48 0.36\n",
    "0 0.8\n0.48 0.36\n# imag real\n",
    "psi_i,psi_r\n0,0.8\n0.48,0.36\n",
    "impsi repsi\n0 0.8\n0.48 0.36\n",
    "i1,r1,r0,i0\n0.48,0.36,0.8,0\n",
    "y x\n0 0.8\n0.48 0.36\n",
    ",psi,psi\n,im,re\n0,0,0.8\n1,0.48,0.36\n",
    "im =\n 0\n 0.48\n\nre =\n 0.8\n 0.36\n",
    "0i 0.8\n0.48i 0.36\n",
    "0.8,0j\n0.36,0.48j\n",
    "0    0.8+0.00j\n1    0.36+0.48j\nName: psi, dtype: complex128\n",
    "rho phi\n0.8 0\n0.6 0.9272952180016122\n",
    "amp,ph\n0.8,0\n0.6,0.9272952180016122\n",
    "sqrt(p),phase\n0.8,0\n0.6,0.9272952180016122\n",
    "abs(psi)**2,phase in rad (0 to 2 pi)\n0.64,0\n0.36,0.9272952180016122\n",
    "r degrees\n0.8 0\n0.6 53.13010235415598\n",
    "abs phase (deg)\n0.8 0\n0.6 53.13010235415598\n",
    "# amplitude and phase in degrees\n0.8 0\n0.6 53.13010235415598\n",
    "{\"header\": [\"im\", \"re\"], \"rows\": [[0, 0.8], [0.48, 0.36]]}",
    "[{\"state\": \"|1>\", \"re\": 0.36, \"im\": 0.48}, {\"state\": \"|0>\", \"re\": 0.8, \"im\": 0}]",
    "j,i,re,im\n0,0,0.64,0\n1,0,0.288,-0.384\n0,1,0.288,0.384\n1,1,0.36,0\n",
    "Search error\n0.8 0\n0.36 0.48\n",
    "# mod 4\n0.8 0\n0.36 0.48\n",
    "# global phase\n0.8 0\n0.36 0.48\n",
    "     im    re\nk\n0  0.00  0.80\n1  0.48  0.36\n",
    "im,re,\n0,0.8,0\n0.48,0.36,1\n",
    "re,im,re_err,im_err\n0.8,0,0.1,0.1\n0.36,0.48,0.1,0.1\n",
    "amplitude,probability\n(0.8+0j),0.64\n(0.36+0.48j),0.36\n",
    "imag1,real0,real1,imag0\n0.48,0.8,0.36,0\n",
    "label,im,re\n|1>,0.48,0.36\n|0>,0,0.8\n",
    "im,0,0.48\nre,0.8,0.36\n",
    "im: 0 0.48\nre: 0.8 0.36\n",
    "# imag\n0\n0.48\n# real\n0.8\n0.36\n",
    "r,theta\n0.8,0\n0.6,0.9272952180016122\n",
    "phase (deg),probability\n0,0.64\n53.13010235415598,0.36\n",
    "{\"phase\": [0, 0.9272952180016122], \"abs\": [0.8, 0.6]}",
    "x,y,z\n0.576,0.768,0.28\n",
    "psi[1] = 0.36+0.48j\npsi[0] = 0.8\n",
    "psi: 0.8+0j\n0.36+0.48j\nerror: 1e-16\n",
    "{'1': np.complex128(0.36+0.48j), '0': 0.8}",
    "{\"im\":{\"1\":0.48,\"0\":0},\"re\":{\"0\":0.8,\"1\":0.36}}",
    "{\"columns\":[\"im\",\"re\"],\"index\":[0,1],\"data\":[[0,0.8],[0.48,0.36]]}",
    "{\"index\":0,\"im\":0,\"re\":0.8}\n{\"index\":1,\"im\":0.48,\"re\":0.36}\n",
    "{\"result\": {\"losses\": [0.1, 1e-9, NaN], \"psi\": [[0.8, 0], [0.36, 0.48]]}}",
    "2\n0.8+0i\n0.36+0.48i\n",
    "2\n0.8 0\n0.36 0.48\nElapsed time is 0.53 seconds.\n",
    "[1] 0.80+0.00i\n[2] 0.36+0.48i\n",
    "Quantum object: dims=[[1], [2]], shape=(1, 2), type='bra'\nQobj data =\n[[0.8-0.j 0.36-0.48j]]",
    "%%MatrixMarket matrix array complex general\n%\n2 1\n0.8 0\n0.36 0.48\n",
    "%%MatrixMarket matrix coordinate complex hermitian\n2 2 3\n1 1 0.64 0\n2 1 0.288 0.384\n2 2 0.36 0\n",
    "# name: im\n# type: matrix\n# rows: 2\n# columns: 1\n 0\n 0.48\n\n# name: d\n# type: scalar\n2\n\n\
     # name: re\n# type: matrix\n# rows: 2\n# columns: 1\n 0.8\n 0.36\n",
    // The projector, in any scale.
    "[[6.4, 2.88-3.84j], [2.88+3.84j, 3.6]]",
    "0.64 0 0.288 -0.384\n0.288 0.384 0.36 0\n",
];

#[test]
fn names_give_the_vector() {
    let expected = [Complex64::new(0.8, 0.0), Complex64::new(0.36, 0.48)];
    for text in NAMED {
        let found = fiducial(document(text)).to_unit().to_vec();
        assert!(distance(&found, &expected) < 1e-15, "{text}\n{found:?}");
    }
}

#[test]
fn a_cell_array_has_its_vectors_row_by_row() {
    let mut text = String::from("# name: v\n# type: cell\n# rows: 2\n# columns: 2\n");
    for first in [1, 3, 2, 4] {
        text += "# name: <cell-element>\n# type: complex matrix\n# rows: 2\n# columns: 1\n";
        text += &format!("({first},1)\n(0,0.5)\n");
    }
    let firsts = Vec::from_iter(rows(document(text)).iter().map(|row| row[0].re));
    assert_eq!(firsts, [1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn each_vector_may_list_its_real_parts_and_then_its_imaginary_parts() {
    let mut items = Vec::new();
    for vector in frame_4() {
        let (re, im): (Vec<f64>, Vec<f64>) = vector.iter().map(|z| (z.re, z.im)).unzip();
        items.push([re, im]);
    }
    assert_eq!(rows(document(format!("{items:?}"))), frame_4());
}

#[test]
fn what_cannot_be_accounted_for_is_refused() {
    assert_faults(&[
        ("abs,phase/2pi\n0.8,0\n0.6,0.1\n", "unit of the angles"),
        ("abs,phase (mrad)\n0.8,0\n0.6,0.1\n", "unit of the angles"),
        ("r2,theta\n0.64,0\n0.36,0.9\n", "moduli or their squares"),
        ("A phi\n0.8 0\n0.6 0.9\n", "no column of moduli"),
        ("amp,w\n0.8,0\n0.6,0.9\n", "not clear what the columns"),
        (
            "basis,re,im\n1,0.6,0\n0,0.8,0\n",
            "`basis` does not count up",
        ),
        (",k,re,im\n0,1,0.6,0\n1,0,0.8,0\n", "`k` does not count up"),
        (
            "n,re,im\n0,0.6,0\n1,0.8,0\nTotal,1.4,0\n",
            "`Total` is not a number",
        ),
        (
            ",re,im\nc0,0.6,0\nc1,0.8,0\nmean,0.7,0\n",
            "`mean` has no number",
        ),
        ("0.8 + i 0.1\n0.36 + i 0.48\n", "may be one entry"),
        ("0.8 exp(0.1i)\n0.6 exp(0.9i)\n", "may be one entry"),
        ("psi = [0.6j, 0.8]\npsi.reverse()\n", "changed by `reverse`"),
        (
            "array([(0, 0.8), (0.48, 0.36)], dtype=[('im', '<f8'), ('re', '<f8')])",
            "records",
        ),
        (
            "{\"shape\": [2, 2], \"order\": \"F\", \"data\": [1, 1j, -1j, 1]}",
            "column by column",
        ),
        (
            "{\"shape\": [2, 1], \"indices\": [1, 0], \"data\": [0.6j, 0.8]}",
            "sparse matrix",
        ),
        (
            "<with 1 stored elements and shape (2, 1)>\n(0, 0)\t(1+0j)\n",
            "sparse matrix",
        ),
        (
            "%%MatrixMarket matrix coordinate real general\n3 1 2\n1 1 0.5\n1 1 0.5\n",
            "given twice",
        ),
        (
            "Quantum object: type='operator-ket'\nQobj data =\n[[1j]\n [0]]",
            "vector_to_operator",
        ),
        (
            "{'k': {0: 1, 1: 0}, 're': {0: 0.6, 1: 0.8}, 'im': {0: 0, 1: 0}}",
            "`k` numbers the rows",
        ),
        ("404", "just one number"),
        ("1", "just one number"),
        ("1.0 0.0\n", "just one number"),
        ("re,im\n1.0,0.0\n", "just one number"),
        ("+.19729e0-.52000e-1i\n", "just one number"),
        ("3 4", "just one number"),
        ("{\"error\":[404]}", "just one number"),
        ("index,real,imag\n0,0.1,0.2\n", "just one number"),
        ("probability,abs\n0.64,0.8\n0.36,0.6\n", "holds entries"),
        (
            "u,v\n0.8+0j,3.5\n0.6j,2.5\n",
            "`v` may or may not be entries",
        ),
        ("real0,imag0,real2,imag2\n1,2,3,4\n", "do not count up"),
        ("abs,phase\n0.8,0\n0.6,120\n", "unit of the angles"),
        (
            "psi0 = 0.5\npsi1 = 0.5\npsi3 = 0.5\n",
            "keys do not count up",
        ),
        (
            "psi0 = 0.5\npsi1 = 0.5\npsi2 = 0.5\npsi3 = oops\n",
            "`oops` is not a number",
        ),
        ("psi = [0, 1, -1]\npsi[0] = 1\n", "changed entry by entry"),
        ("5\n0.8 0\n0.36 0.48\n", "line 2, column 1"),
        ("- - 0.8\n  - 0\n- - 0.36\n  - 0.48\n", "YAML"),
        (
            "[[0.6, 0.1-0.1j], [0.1+0.1j, 0.4]]",
            "a mixed state is not a vector",
        ),
        ("x,y,z\n0,0,0.9\n", "a mixed state"),
        (
            "%%MatrixMarket matrix array real general\n3 1\n1\n2\n",
            "announces 3 numbers, but 2 follow",
        ),
        (
            "re\tim\n0.8\t\n0.36\t0.48\n",
            "line 2, column 5: cell 2 of this row is empty",
        ),
    ]);
}

#[test]
fn dimension_one_is_read_if_it_is_announced() {
    assert_eq!(
        fiducial(document("# format: sic-povm 1\n# dimension: 1\n1 0\n")).dimension(),
        1
    );
    let forced = Reader::new()
        .input_format(InputFormat::Interleaved)
        .read_bytes(b"3 4");
    assert_eq!(
        values(&fiducial(forced.unwrap())),
        [Complex64::new(3.0, 4.0)]
    );
}

#[test]
fn among_several_variables_the_one_that_fits_is_taken_and_named() {
    let text = "losses = [0.5, 0.25, 0.1]\nbest = [0, 1, -1]\n";
    let chosen = document(text);
    assert!(
        chosen
            .reading
            .as_ref()
            .unwrap()
            .starts_with("read `best`, the only variable that is near a SIC")
    );
    assert_eq!(values(&fiducial(chosen))[2].re, -1.0);

    let read = |name: &str| Reader::new().variable(name).read_bytes(text.as_bytes());
    assert_eq!(values(&fiducial(read("losses").unwrap()))[2].re, 0.1);
    assert!(
        matches!(read("worst"), Err(Error::UnknownVariable { known, .. }) if known == "`losses`, `best`")
    );

    // A SIC beside the fiducial must not pass for it.
    assert_eq!(
        values(&fiducial(document(
            "sic = [0, 1, -1]\nfiducial = [1, 2, 3]"
        )))[2]
            .re,
        3.0
    );
}

#[test]
fn effects_give_their_vectors() {
    let frame = frame_4();
    let effect = |v: &Vec<Complex64>| -> Vec<Vec<String>> {
        v.iter()
            .map(|a| {
                v.iter()
                    .map(|b| (a * b.conj() / 4.0 + 0.0).to_string())
                    .collect()
            })
            .collect()
    };
    let effects: Vec<_> = frame.iter().map(effect).collect();
    let lines = |rows: Vec<Vec<String>>| {
        rows.iter()
            .map(|row| row.join(",") + "\n")
            .collect::<String>()
    };
    for text in [
        format!("{effects:?}"),
        lines(effects.concat()),
        lines(effects.iter().map(|e| e.concat()).collect()),
    ] {
        let found = rows(document(&text));
        assert_eq!(found.len(), 16);
        for (found, wanted) in found.iter().zip(&frame) {
            let overlap: Complex64 = found.iter().zip(wanted).map(|(a, b)| a.conj() * b).sum();
            let square: f64 = found.iter().map(Complex64::norm_sqr).sum();
            assert!((overlap.norm_sqr() / square - 1.0).abs() < 1e-14, "{text}");
        }
    }
}

#[test]
fn a_matrix_gives_no_more_digits_than_it_is_of_rank_one_to() {
    let text = format!(
        "[[1, 0.5j], [-0.5j, 0.25{}1{}]]",
        "0".repeat(20),
        "0".repeat(30)
    );
    let note = document(text).reading.unwrap();
    assert!(
        note.ends_with("which holds to 22 digits") || note.ends_with("which holds to 23 digits"),
        "{note}"
    );
}

#[test]
fn arrays_keep_their_keys_as_written() {
    for (text, keys) in [
        ("{\"10\": 7, \"01\": 2500}", ["10", "01"]),
        ("{'0x2': 7, '0x1': 2500}", ["0x2", "0x1"]),
        ("{\"1 0\": 7, \"0 1\": 2500}", ["1 0", "0 1"]),
        ("{(1, 0): 7, (0, 1): 2500}", ["(1, 0)", "(0, 1)"]),
        ("outcome,count\n10,7\n01,2500\n", ["10", "01"]),
        ("10: 7\n01: 2500\n", ["10", "01"]),
    ] {
        let arrays = Reader::new().arrays_from(text.as_bytes()).unwrap();
        assert_eq!(arrays[0].keys().expect(text), keys, "{text}");
        let counts: Vec<f64> = arrays[0].values().unwrap().iter().map(|z| z.re).collect();
        assert_eq!(counts, [7.0, 2500.0], "{text}");
    }
}

#[test]
fn real_numbers_beside_stray_phases_are_not_taken_for_the_entries() {
    for name in ["psi", "vector"] {
        let text = format!("{{\"{name}\": [0.6, 0.64, 0.48], \"phase\": [0, 0.5, 2.5]}}");
        let error = Reader::new().read_bytes(text.as_bytes()).unwrap_err();
        assert!(error.to_string().contains("`phase` may belong"), "{error}");
        let reader = Reader::new().variable(name);
        let chosen = reader.read_bytes(text.as_bytes());
        assert_eq!(chosen.unwrap().content.dimension(), 3);
    }
}
