//! Counts, times and truth values as a person would write them.

const MINUTE: f64 = 60.0;
const HOUR: f64 = 60.0 * MINUTE;
const DAY: f64 = 24.0 * HOUR;

/// `count` and the noun, in the plural where it must be.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// A duration in the unit that suits it, to two or three figures.
pub(crate) fn duration(seconds: f64) -> String {
    // The first two limits are where rounding would give 100 ms and 10.0 s.
    if seconds < 0.0995 {
        format!("{:.0} ms", (seconds * 1e3).max(1.0))
    } else if seconds < 9.95 {
        format!("{seconds:.1} s")
    } else if seconds < 2.0 * MINUTE {
        format!("{seconds:.0} s")
    } else if seconds < 2.0 * HOUR {
        format!("{:.0} min", seconds / MINUTE)
    } else if seconds < 2.0 * DAY {
        format!("{:.0} h", seconds / HOUR)
    } else {
        format!("{:.0} days", seconds / DAY)
    }
}

pub(crate) fn yes_or_no(yes: bool) -> &'static str {
    if yes { "yes" } else { "no" }
}
