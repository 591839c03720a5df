//! One vector, as many programs and people write it.

use sic_files::Format;

use crate::support::{decimals, document, fiducial};

/// Each is (A − Bi, −C + Di, E), where the capitals stand for the digits after "0.".
pub(crate) const SPELLINGS: &[&str] = &[
    // Tables.
    "0.A -0.B\n-0.C 0.D\n0.E 0\n",
    "\n\n  0.A\t-0.B  \n\n-0.C\t+0.D\t\n0.E\t0",
    "My fiducial, d = 3\nerror: 1.2e-15\n\nreal part  imaginary part\n-----\n0.A -0.B\n-0.C 0.D # second\n0.E 0\n",
    "19-dimensional test (2024)\n[first run]\nRe(psi) Im(psi)\n0.A -0.B\n-0.C 0.D\n0.E 0\n% done\n",
    "index,real,imag\n0,0.A,-0.B\n1,-0.C,0.D\n2,0.E,0\n,,\n",
    "1 0.A -0.B\n2 -0.C 0.D\n3 0.E 0\n",
    ",real,imag\n0,0.A,-0.B\n1,-0.C,0.D\n2,0.E,0\n",
    ",0,1\n0,0.A,-0.B\n1,-0.C,0.D\n2,0.E,0\n",
    "imag,real,index\n-0.B,0.A,0\n0.D,-0.C,1\n0,0.E,2\n",
    "# im re\n-0.B 0.A\n0.D -0.C\n0 0.E\n",
    "i,re,im,weight\n0,0.A,-0.B,7\n1,-0.C,0.D,8\n2,0.E,0,9\n",
    "\"re\",\"im\"\n\"0.A\",\"-0.B\"\n\"-0.C\",\"0.D\"\n\"0.E\",\"0\"\n",
    "\"0.A,-0.B\"\n\"-0.C,0.D\"\n\"0.E,0\"\n",
    "sep=;\nRealteil;Imaginärteil\n0,A;-0,B\n-0,C;0,D\n0,E;0\n",
    "0,A\t-0,B\n-0,C\t0,D\n0,E\t0\n",
    "\"0,A\",\"-0,B\"\n\"-0,C\",\"0,D\"\n\"0,E\",0\n",
    "| re | im |\n|---|---|\n| 0.A | −0.B |\n| −0.C | 0.D |\n| 0.E |\u{a0}0 |\n",
    "+.Ae0-.Be0i\n-.Ce0+.De0i\n+.Ee0+.000e0i\n",
    "```csv\nindex,real,imag,remarks\n0,0.A,-0.B,checked\n1,-0.C,0.D,\n2,0.E,0,\"2nd, or 3rd\"\n```\n",
    // Fortran.
    " 0.AD+00 -0.Bd0\n -0.CQ+00 0.Dq0\n 0.ED0 0.0D0\n",
    " (0.A,-0.B) (-0.C,0.D)  ( 0.E, 0.0)\n",
    // NumPy, Python and mpmath.
    " (0.Ae+00-0.Be+00j)\n (-0.Ce+00+0.De+00j)\n (0.Ee+00+-0.0e+00j)\n",
    "[ 0.A-0.Bj -0.C    +0.Dj\n  0.E+0.j  ]",
    ">>> psi\narray([ 0.A-0.Bj, -0.C+0.Dj,\n        0.E+0.j ], shape=(3,), dtype=complex64)\n>>> ",
    "In [3]: psi\nOut[3]: \narray([[ 0.A-0.Bj],\n [-0.C+0.Dj],\n [0.E+0.j]])\n",
    "import numpy as np\npsi = np.array([0.A - 0.Bj, -0.C + 1j*0.D, 0.E,], dtype=np.complex128)",
    "[np.complex128(0.A-0.Bj), np.complex128(-0.C+0.Dj), np.float64(0.E)]",
    "np.complex128(0.A-0.Bj)\nnp.complex128(-0.C+0.Dj)\nnp.complex128(0.E+0j)\n",
    "((0.A-0.Bj), complex(-0.C, 0.D), 0.E)",
    "[(0.A, -0.B), (-0.C, 0.D), (0.E, 0)]",
    "[mpc(real='0.A', imag='-0.B'), mpc(imag='0.D', real='-0.C'), mpf('0.E')]",
    "[[ 0.A -0.B]\n [-0.C  0.D]\n [ 0.E  0. ]]",
    ",0\n0,(0.A-0.Bj)\n1,(-0.C+0.Dj)\n2,(0.E+0j)\n",
    // Julia.
    "julia> v\n3-element Vector{ComplexF64}:\n  0.A - 0.Bim\n -0.C + 0.Dim\n 0.E + 0.0im\n",
    "Complex{BigFloat}[0.A - 0.Bim, Complex(big\"-0.C\", big\"0.D\"), 0.Ef0]",
    // MATLAB and Octave.
    "psi = [0.A-0.Bi; -0.C + 0.D*1i; 0.E];",
    "psi = [0.A+0.Bi, ...\n -0.C-0.Di, 0.E]';",
    "psi = [0.A -0.B\n -0.C 0.D\n 0.E 0].'",
    "ans =\n\n   1.0e-03 *\n\n  0.Ae3 - 0.Be3i\n -0.Ce3 + 0.De3i\n 0.Ee3 + 0.0000i\n",
    ">> psi\n\npsi =\n\n  Columns 1 through 2\n\n 0.A - 0.Bi  -0.C + 0.Di\n\n  Column 3\n\n 0.E + 0.0i\n",
    // Mathematica and GP.
    "(* a\n vector *)\nOut[2]= {0.A`40. - 0.B`39.5*^0 I, -0.C` +\n 0.D*10^0*\n I, Complex[0.E, 0``-3.5]}",
    "{{0.A, -0.B}, {-0.\\\n   C, 0.D}, {0.E, 0}};",
    "%1 = [0.A - 0.B E0*I, -0.C + 0.D*I, 0.E + 0.E-38*I]~",
    // JSON.
    "[[\"0.A\", \"-0.B\"], [-0.C, 0.D], [0.E, 0]]",
    "[{\"re\": 0.A, \"im\": -0.B}, {\"im\": 0.D, \"re\": -0.C}, {\"real\": 0.E, \"imag\": 0}]",
    "{\"note\": \"a ] \\\" {\", \"imag\": [-0.B, 0.D, 0], \"real\": [0.A, -0.C, 0.E]}",
    "{\"d\": 3, \"data\": {\"entries\": [\"0.A-0.Bj\", \"-0.C+0.Dj\", \"0.E\"]}}",
    r#"{"fp64": {"decimal": [["0.1", "0"], ["0.1", "0"], ["0.1", "0"]]}, "tags": [],
        "hp": {"values": [["0.A", "1e-9", "-0.B", "1e-9"], ["-0.C", "0", "0.D", "0"], ["0.E", "0", "0", "0"]]}}"#,
];

fn digits(length: usize) -> [String; 5] {
    ["31415", "27182", "14142", "57721", "16183"].map(|start| start.repeat(20)[..length].to_owned())
}

pub(crate) fn fill(spelling: &str, length: usize) -> String {
    let mut text = spelling.replace("0.E-38", "0.\0-38");
    for (letter, digits) in "ABCDE".chars().zip(digits(length)) {
        for before in [".", "0,", "\\\n   "] {
            text = text.replace(&format!("{before}{letter}"), &format!("{before}{digits}"));
        }
    }
    text.replace('\0', "E")
}

#[test]
fn every_spelling_gives_the_same_vector_with_all_its_digits() {
    for length in [6, 40] {
        let [a, b, c, d, e] = digits(length).map(|digits| format!("0.{digits}"));
        let expected = decimals(&[[&a, &format!("-{b}")], [&format!("-{c}"), &d], [&e, "0"]]);
        for spelling in SPELLINGS {
            let found = fiducial(document(fill(spelling, length)));
            assert_eq!(found, expected, "{spelling}");
            assert_eq!(found.written_digits(), length, "{spelling}");
        }
    }
}

#[test]
fn a_bare_imaginary_unit_is_an_entry() {
    let expected = decimals(&[["0", "1"], ["1", "-1"], ["0", "-1"]]);
    for text in [
        "{I, 1 - I, -I}",
        "[im, 1 - im, -im]",
        "[1j, 1-1j, -1j]",
        "[I, -I + 1, -I]",
    ] {
        assert_eq!(fiducial(document(text)), expected, "{text}");
    }
}

#[test]
fn small_integers_between_commas_are_not_decimal_fractions() {
    let expected = decimals(&[["0", "0"], ["1", "0"], ["-1", "0"]]);
    for text in [
        "0,0\n1,0\n-1,0\n",
        "0, 0\n1, 0\n-1, 0\n",
        "(0,0) (1,0) (-1,0)",
        "0,0;0\n1,0;0\n-1,0;0\n",
    ] {
        assert_eq!(fiducial(document(text)), expected, "{text}");
    }
}

#[test]
fn text_in_no_named_format_counts_as_text() {
    assert_eq!(document("[1+2j, 3]").format, Format::Text);
}

#[test]
fn plain_entries_are_read_as_the_grammar_of_formulas_reads_them() {
    let reals = [
        "0",
        "-0.0",
        "+.5e-3",
        "1",
        "-1.250`20",
        "0.123456789012345678901234",
    ];
    for re in reals {
        for sign in ["+", "-", " + ", " - "] {
            for im in [
                "0.0i",
                "1j",
                "2.50*I",
                "1e-3*I",
                "0.987654321098765432109876i",
            ] {
                // Parentheses take an entry off the short cut.
                let plain = document(format!("[{re}{sign}{im}, {re}, \"{re}\", 7]"));
                let general = document(format!("[({re}{sign}{im}), ({re}), (\"{re}\"), 7]"));
                assert_eq!(format!("{plain:?}"), format!("{general:?}"));
            }
        }
    }
}
