//! Words that several reports and notices share.

use sic_files::Format;
use weyl_heisenberg::Monitor;

/// "1 trial" or "2 trials".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    match count {
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// Warns that a file of this format holds only so many digits.
pub(crate) fn notice_lost_digits(format: Format, held: usize, monitor: &Monitor) {
    monitor.notice(&format!(
        "warning: digits were lost, since {format} holds only {held}"
    ));
}
