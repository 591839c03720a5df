//! Text that is no number: whether it is a title or a damaged row, and what to say about it.

use super::comment::{CELL_ERRORS, comment_mark};
use crate::error::excerpt;
use crate::read::data::Fault;

/// How much of a word is looked at for a message.
const WORD_BYTES: usize = 128;

const NOT_FINITE: [&str; 10] = [
    "nan",
    "nanj",
    "nani",
    "inf",
    "infj",
    "infi",
    "infinity",
    "∞",
    "indeterminate",
    "complexinfinity",
];

/// Notations that are made for the eye or for one program, by a mark that they have, and what to
/// save instead.
const FOREIGN: [(&[&str], &str); 5] = [
    (
        &["\\begin{", "\\left", "\\frac"],
        "this is LaTeX: save the entries as a plain list, such as [0, 1, -1]/sqrt(2)",
    ),
    (
        &["⎡", "⎢"],
        "this is SymPy's pretty printing: save str(matrix) instead",
    ),
    (
        &["$.1"],
        "this is Magma's output with no name for i: name it, as in C<i> := ComplexField(), and print Eltseq(v)",
    ),
    (
        &["{(1) = ", "{(1, 1) = "],
        "this is Maple's lprint: save convert(v, list) instead",
    ),
    (
        &["\n<", "= <"],
        "this is a vector in Maple's angle brackets: save convert(v, list) instead",
    ),
];

/// Printouts whose numbers could be parsed, and would then be taken for what they are not.
const MISLEADING: [(&str, &str); 3] = [
    (
        "stored elements and shape",
        "this is the print of a sparse matrix: print its toarray()",
    ),
    (
        "type='operator-",
        "this is an operator that QuTiP has stacked: print vector_to_operator(…)",
    ),
    (
        "type = operator-",
        "this is an operator that QuTiP has stacked: print vector_to_operator(…)",
    ),
];

/// Why a text that starts like this is refused, whatever follows.
pub(super) fn misleading_notation(start: &str) -> Option<&'static str> {
    let found = MISLEADING.iter().find(|(mark, _)| start.contains(mark));
    found.map(|(_, advice)| *advice)
}

/// Whether a word is a way to write NaN, infinity or a missing value.
pub(super) fn is_not_finite(word: &str) -> bool {
    let word = word.trim_start_matches(['+', '-']);
    let letters = word
        .split(|c: char| !c.is_alphabetic() && c != '∞')
        .next()
        .unwrap_or("");
    NOT_FINITE
        .iter()
        .any(|name| name.eq_ignore_ascii_case(letters))
        || CELL_ERRORS.contains(&word)
}

/// The fault of what stands at the offset `at`, where a number should.
pub(super) fn not_a_number(text: &str, at: usize) -> Fault {
    let rest = &text[at..];
    let rest = &rest[..rest.floor_char_boundary(WORD_BYTES)];
    let Some(first) = rest.chars().next() else {
        return Fault::at(at, "the file ends too soon: it may be cut short");
    };
    let cell = rest.trim_start_matches(['"', '\'', '(']);
    let word = cell
        .split(|c: char| c.is_whitespace() || ",;|\"')]}".contains(c))
        .next()
        .unwrap_or("");
    let word = if word.is_empty() {
        &rest[..first.len_utf8()]
    } else {
        word
    };
    let shown = excerpt(word);
    let message = if first == '\n' {
        "the line ends too soon".into()
    } else if word.contains("..") || word.contains(['…', '⋮', '⋱']) || word.starts_with("<<")
    {
        format!(
            "`{shown}` stands for entries that were left out: print the whole array, or save it as .npy"
        )
    } else if word.split(['+', '-', '(']).any(is_not_finite) {
        format!("`{shown}` is not a finite number")
    } else if rest.starts_with(['"', '\'']) && word.starts_with('[') {
        "this is the print of an array inside a string: save array.tolist(), or .npy".into()
    } else {
        format!("`{shown}` is not a number")
    };
    Fault::at(at, message)
}

/// What to say if a text that starts like this cannot be read.
pub(super) fn foreign_notation(start: &str) -> Option<&'static str> {
    let start = format!("\n{start}");
    if ["<?xml", "<html", "<table"]
        .iter()
        .any(|tag| start.contains(tag))
    {
        return Some(
            "this is XML or a web page: save the numbers as CSV, or download the raw file",
        );
    }
    let found = FOREIGN
        .iter()
        .find(|(marks, _)| marks.iter().any(|mark| start.contains(mark)));
    found.map(|(_, advice)| *advice)
}

pub(super) fn has_fraction(text: &str) -> bool {
    text.as_bytes()
        .windows(2)
        .any(|pair| pair[0] == b'.' && pair[1].is_ascii_digit())
}

/// Whether a line is words. A row of numbers with a damaged cell must not pass for a title and be
/// dropped.
pub(super) fn is_title(line: &str) -> bool {
    let mut words = 0;
    let mut fractions = 0;
    let mut integers = 0;
    // What stands in a comment at the end of a row says nothing about the row.
    let text = line
        .split([' ', '\t'])
        .take_while(|word| comment_mark(word).is_none());
    let cells = text.flat_map(|word| word.split([',', ';', '|', '"', '\'', '(', ')']));
    for cell in cells.filter(|cell| !cell.is_empty()) {
        let runs = cell.split(|c: char| !c.is_alphabetic());
        let letters = runs.map(|run| run.chars().count()).max().unwrap_or(0);
        let has_digit = cell.contains(|c: char| c.is_ascii_digit());
        if is_not_finite(cell)
            || ((cell.contains("..") || cell.contains(['…', '⋮'])) && letters == 0)
        {
            return false;
        } else if has_fraction(cell) {
            fractions += 1;
        } else if is_part_of_a_number(cell) {
            continue;
        } else if letters > 2
            || (letters > 0 && (!has_digit || cell.starts_with(char::is_alphabetic)))
        {
            // `error: 1.2e-15` is a title, and `abc 0.5` is not.
            words += 1 + usize::from(cell.ends_with(':'));
        } else if has_digit {
            integers += 1;
        }
    }
    let first = line.trim_start_matches(['"', '(', '[', '{', '+', '-', '.']);
    let starts_as_number = first.starts_with(|c: char| c.is_ascii_digit());
    let numbers = fractions + if starts_as_number { integers } else { 0 };
    words > numbers || fractions + integers == 0
}

fn is_part_of_a_number(cell: &str) -> bool {
    cell.starts_with("np.") || ["complex", "mpf", "mpc"].contains(&cell) || cell.ends_with("sqrt")
}
