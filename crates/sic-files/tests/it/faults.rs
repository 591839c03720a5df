//! What is refused, and with which words.

use sic_files::{Error, Format, InputFormat, MAX_FILE_BYTES, Writer};

use crate::support::{assert_faults, doubles, long_vector, message, sic_4, written};

pub(crate) const FAULTS: &[(&str, &str)] = &[
    ("", "holds no numbers"),
    ("# only\nwords here\n", "holds no numbers"),
    ("[]", "holds no numbers"),
    ("0 0\n0 0\n", "the vector is zero"),
    (
        "nan 0.5\n0.5 0\n0.5 0\n",
        "line 1, column 1: `nan` is not a finite number",
    ),
    (
        "NaN,NaN\n0.5,0\n0.5,0\n",
        "line 1, column 1: `NaN` is not a finite number",
    ),
    ("#N/A,#N/A\n0.5,0\n0.5,0\n", "`#N/A` is not a finite number"),
    (
        "0.5 0\n0.5 -Inf\n",
        "line 2, column 5: `-Inf` is not a finite number",
    ),
    ("[0.5+nanj, 1]", "not a finite number"),
    (
        "abc 0.5\n0.5 0\n0.5 0\n",
        "line 1, column 1: `abc` is not a number",
    ),
    (
        "0.5x1 0.5\n0.5 0\n0.5 0\n",
        "line 1, column 1: `0.5x1` is not a number",
    ),
    ("1 oops # a long remark\n0.5 0\n0.5 0\n", "line 1, column 3"),
    (
        "0.5 0\n0.5 0\nthe end\n0.5 0\n",
        "line 3, column 1: `the` is not a number",
    ),
    (
        "0.5 0\n0.5\n0.5 0\n",
        "line 2, column 1: this row has 1 number, and those before it have 2",
    ),
    (
        "0.5,0\n,0.5\n",
        "line 2, column 1: cell 1 of this row is empty",
    ),
    ("0.5 0.123-100\n0.5 0\n", "`0.123-100` is not a number"),
    ("0.5 50%\n0.5 0\n", "`50%` is not a number"),
    ("0.5 1.2.3\n0.5 0\n", "`1.2.3` is not a number"),
    ("0,5;0.3\n0,1;0.2\n", "both commas and semicolons"),
    ("0,57735,0,28867\n0,57735,0,28867\n", "is not a number"),
    (
        "[1+2j 3+4j 5+6j ... 1+2j 3+4j 5+6j]",
        "column 17: `...` stands for entries that were left out",
    ),
    ("[1+2j 3+4j\n 5+6j ...\n 1+2j 3+4j\n 5+6j]", "left out"),
    ("[0.1 0.2 0.3 ...\n 0.4 0.5 0.6]", "left out"),
    (
        "array([[1., 2.],\n ...,\n [3., 4.]], shape=(2000, 2))",
        "left out",
    ),
    ("0.5 + 0.1im\n ⋮\n0.5 + 0.1im\n", "left out"),
    ("{1, <<17>>, 2}", "left out"),
    ("[0.5+0.1j, 0.2", "cut short"),
    ("[[1, 2], [3]]", "another length"),
    ("[1, 2; 3]", "another length"),
    ("[1,, 2]", "column 4"),
    ("[1; 2;; 3; 4]", "column 7"),
    ("{1 2}", "expected `,` or `}`"),
    ("[0 1 -1i]", "one entry or two"),
    ("[1, 2, 3]?", "more text follows"),
    (
        "np.roll([1j, 2.5, 3.5], 1)",
        "`np.roll` is not a function that is known",
    ),
    ("(* open\n1 0\n", "never closed"),
    (
        "index,real,imag\n0,0.5,0\n2,0.5,0\n3,0.5,0\n",
        "does not count up in row 2",
    ),
    (
        "0 0.5 0\n1 0.5 0\n3 0.5 0\n4 0.5 0\n",
        "the index is wrong in row 3",
    ),
    (
        "index,real,imag\n0,0.5,\n1,0.5,\n2,0.5,\n",
        "line 2, column 7: cell 3 of this row is empty",
    ),
    (
        "re,im,note\n0.5,0.1,a\n0.5,,b\n",
        "line 3, column 5: cell 2 of this row is empty",
    ),
    (
        "0.5,0\n(0.5),0\n",
        "line 2, column 1: a spreadsheet may mean these parentheses as a minus",
    ),
    ("theta,phase\n0.5,0\n0.5,1.2\n", "`theta` is an angle"),
    (
        "1e999999999 0\n1 0\n",
        "line 1, column 1: a number's exponent is beyond",
    ),
    (
        "1 0\n1 0e-99999999999999999999999\n",
        "line 2, column 3: a number's exponent is beyond",
    ),
    (
        "# format: sic-povm 2\n???",
        "format version 2, and this release reads version 1",
    ),
    (
        "{\"format\": \"sic-povm\", \"version\": 7, \"fiducial\": [true]}",
        "format version 7",
    ),
    (
        "{\"vector\": [1], \"vector\": [2]}",
        "`vector` is given twice",
    ),
    (
        "{\"format\": \"sic-exact\", \"version\": 1, \"dim",
        "malformed exact solution: the file is truncated",
    ),
    (
        "{\"a\": [1], \"b\": [2]}",
        "choose with --variable (`a`, `b`)",
    ),
    (
        "{\"vector\": [[1, null], [0, 1]]}",
        "`null` is not a number",
    ),
    ("{\"vector\": [[1, 0], [0, 1]]", "cut short"),
    ("{\"re\": [1, 2], \"im\": [3]}", "of one shape"),
    (
        "[[1j, 2], [0, 0]]",
        "vector 1 (counting from 0): the vector is zero",
    ),
    ("PK\x03\x04", "a zip archive"),
    ("\0\0\0\0\0\0\0\0", "binary data"),
];

#[test]
fn each_fault_is_named() {
    assert_faults(FAULTS);
}

#[test]
fn our_header_catches_missing_and_added_lines() {
    for format in [
        Format::Text,
        Format::Json,
        Format::Matlab,
        Format::Mathematica,
        Format::Gp,
    ] {
        let text = String::from_utf8(written(format, &doubles(&sic_4()))).unwrap();
        let second = text
            .lines()
            .find(|line| line.contains(&sic_4()[1].im.to_string()))
            .unwrap();
        for copies in [0, 2] {
            let changed = text.replace(
                &format!("{second}\n"),
                &format!("{second}\n").repeat(copies),
            );
            assert!(
                message(&changed).contains("the header announces a vector of dimension 4"),
                "{changed}"
            );
        }
    }
    // Two entries are left, whose four numbers could pass for a real vector.
    assert!(
        message("# format: sic-povm 1\n# dimension: 4\n0.5 0\n0.5 0\n")
            .contains("lines are missing")
    );
}

#[test]
fn limits_are_met_at_once() {
    for open in ["[", "(", "{", "{\"a\":", "complex(", "[\""] {
        assert!(
            message(open.repeat(100_000) + "1").contains("line 1"),
            "{open}"
        );
    }
    assert!(message("[".repeat(100)).contains("nested more than 32 deep"));
    assert!(message(format!("0.{} 0\n", "3".repeat(250_001))).contains("more than 250000 digits"));

    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len(MAX_FILE_BYTES + 1).unwrap();
    assert!(matches!(
        sic_files::read(sparse.path()),
        Err(Error::TooLarge {
            limit: MAX_FILE_BYTES,
            ..
        })
    ));

    let mut out = Vec::new();
    for (format, d) in [(Format::Npy, 513), (Format::Text, 400)] {
        let outcome = Writer::new(format).orbit(&doubles(&vec![1.0.into(); d]), &mut out);
        assert!(matches!(outcome, Err(Error::TooLarge { .. })) && out.is_empty());
    }
}

#[test]
fn a_file_cut_anywhere_before_its_last_number_is_refused() {
    for format in [
        Format::Text,
        Format::Json,
        Format::Npy,
        Format::Matlab,
        Format::Mathematica,
        Format::Gp,
    ] {
        let bytes = written(format, &long_vector(20));
        (0..bytes.len() - 4).for_each(|length| drop(message(&bytes[..length])));
    }
}

#[test]
fn names_of_formats_parse() {
    for &format in Format::ALL {
        assert_eq!(format.to_string().parse::<Format>().unwrap(), format);
        assert_eq!(
            Format::from_path(format!("a.b.{}", format.extension().to_uppercase())),
            Some(format)
        );
    }
    for &format in InputFormat::ALL {
        assert_eq!(format.to_string().parse::<InputFormat>().unwrap(), format);
    }
    assert_eq!(Format::from_path("fiducial"), None);
    assert!(
        "xml"
            .parse::<Format>()
            .unwrap_err()
            .to_string()
            .contains("`xml`: choose from text, json")
    );
}
