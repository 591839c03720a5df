//! Comments and prompts, in every language that is read.

/// What spreadsheets show in a cell that has no value. These are no comments.
pub(super) const CELL_ERRORS: [&str; 7] = [
    "#N/A", "#VALUE!", "#DIV/0!", "#NUM!", "#REF!", "#NAME?", "#NULL!",
];

/// How the lines start on which an interactive session echoes its input.
const PROMPTS: [&str; 10] = [
    "In[", "In [", "? ", "gp >", ">>", "julia>", "sage:", "octave:", "> ", "$ ",
];

/// The marks that open and close the comment at the start of `text`.
pub(super) fn comment_mark(text: &str) -> Option<(&'static str, &'static str)> {
    match text.as_bytes() {
        [b'#', ..] if CELL_ERRORS.iter().any(|error| text.starts_with(error)) => None,
        [b'#', ..] => Some(("#", "\n")),
        // GP numbers its results: `%1 = [...]`.
        [b'%', b'1'..=b'9', ..]
            if text[1..]
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .starts_with(" = ") =>
        {
            None
        }
        [b'%', ..] => Some(("%", "\n")),
        [b'!', ..] => Some(("!", "\n")),
        [b'/', b'/', ..] => Some(("//", "\n")),
        [b'\\', b'\\', ..] => Some(("\\\\", "\n")),
        // A paste drags Markdown's fences along.
        [b'`', b'`', b'`', ..] => Some(("```", "\n")),
        [b'/', b'*', ..] => Some(("/*", "*/")),
        [b'(', b'*', ..] => Some(("(*", "*)")),
        _ => None,
    }
}

/// A comment at the start of a text.
pub(super) enum Comment<'a> {
    /// What it says, and how many bytes it takes. The line end after it is not among them.
    Closed {
        text: &'a str,
        length: usize,
    },
    Unclosed,
}

pub(super) fn comment(text: &str) -> Option<Comment<'_>> {
    let (open, close) = comment_mark(text)?;
    let inside = &text[open.len()..];
    if close == "\n" {
        let text = inside.split('\n').next().unwrap_or("");
        return Some(Comment::Closed {
            text,
            length: open.len() + text.len(),
        });
    }
    Some(match inside.split_once(close) {
        Some((text, _)) => Comment::Closed {
            text,
            length: open.len() + text.len() + close.len(),
        },
        None => Comment::Unclosed,
    })
}

pub(super) fn is_prompt(line: &str) -> bool {
    PROMPTS.iter().any(|prompt| line.starts_with(prompt))
}
