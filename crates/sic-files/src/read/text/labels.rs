//! The label that stands before a value.

use super::words::has_fraction;

/// How far into a line a label may reach.
const MAX_LABEL_BYTES: usize = 200;

/// The most places at which a line is tried as a label and a value.
const MAX_LABELS: usize = 4;

/// What stands before a value: `psi =`, `psi[3] =`, `3:` or `The fiducial is`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label<'a> {
    pub(super) name: &'a str,
    /// Where the value starts in the line.
    pub(super) value: usize,
    /// Whether it defines a name that later formulas can use.
    pub(super) assigns: bool,
    /// The `/` of `psi /= 2`, or the like.
    pub(super) operator: Option<char>,
}

impl<'a> Label<'a> {
    fn new(name: &'a str, value: usize, assigns: bool) -> Self {
        Self {
            name,
            value,
            assigns,
            operator: None,
        }
    }
}

/// The ways to split a line into a label and a value, the shortest label first.
pub(super) fn labels(line: &str) -> Vec<Label<'_>> {
    let head = &line[..line.floor_char_boundary(MAX_LABEL_BYTES)];
    let mut labels = Vec::new();
    let mut depth = 0usize;
    for (at, c) in head.char_indices() {
        if depth == 0 {
            labels.extend(label_before(head, at, c).filter(|label| is_label(label.name)));
        }
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    labels.truncate(MAX_LABELS);
    labels
}

/// What stands before the character `c` at the offset `at`, if that can end a label.
fn label_before(head: &str, at: usize, c: char) -> Option<Label<'_>> {
    let before = head[..at].trim_end();
    let follows_word_and_space = before.len() < at && before.ends_with(char::is_alphanumeric);
    match c {
        '[' | '{' if follows_word_and_space => Some(Label::new(before, at, false)),
        '<' if head[at..].starts_with("<-") => Some(Label::new(before, at + 2, true)),
        '=' | ':' if !head[at..].starts_with(":=") => {
            let name = before.trim_end_matches([':', '+', '-', '*', '/', ' ']);
            let last = before.chars().next_back();
            Some(Label {
                operator: last.filter(|&last| c == '=' && "+-*/".contains(last)),
                ..Label::new(name, at + 1, c == '=')
            })
        }
        _ => None,
    }
}

fn is_label(name: &str) -> bool {
    let is_index = !name.is_empty()
        && name
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b' ');
    let is_words = name.starts_with(|c: char| c.is_alphabetic() || "_%|".contains(c))
        || name.starts_with("0x");
    is_index || (is_words && !has_fraction(name))
}

/// The name that a label gives. The number of a session's result is none.
pub(super) fn name_of(label: &str) -> &str {
    if label.starts_with("Out[") || label.starts_with('%') {
        ""
    } else {
        label.trim_matches(['|', '>', '⟩'])
    }
}
