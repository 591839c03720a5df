//! The one line on standard error that shows progress, and is drawn over and over.

use std::sync::Mutex;

use indicatif::{ProgressBar, ProgressStyle};

static LINE: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Shows `message` in place of the last one, cut to the terminal's width.
pub(crate) fn show(message: String) {
    if let Ok(mut line) = LINE.lock() {
        line.get_or_insert_with(new_line).set_message(message);
    }
}

/// Wipes the line, until there is more progress to show.
pub(crate) fn wipe() {
    if let Some(line) = LINE.lock().ok().and_then(|mut line| line.take()) {
        line.finish_and_clear();
    }
}

fn new_line() -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
    ProgressBar::no_length().with_style(style)
}
