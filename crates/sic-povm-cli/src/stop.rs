//! Stopping on Ctrl-C, SIGTERM or a time limit, and how the process then ends.
//!
//! A signal sets the flag that cancels the work, which then ends cleanly. A thread stands by in
//! case it does not, as when it waits for a pipe, and ends the process itself. Files are written
//! whole, so that loses none.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

use crate::keyboard::Keyboard;

/// How long the work has to heed a stop: short enough that the process ends within a second.
const GRACE: Duration = Duration::from_millis(700);

/// How long it has if it has something to save.
const GRACE_WHILE_SAVING: Duration = Duration::from_secs(20);

/// How often the thread that stands by looks.
const GLANCE: Duration = Duration::from_millis(25);

/// A shell reports this plus the number of the signal that ended a process.
const SIGNAL_STATUS: u8 = 128;

static CANCELLED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// The number of the last signal, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static KEYBOARD: LazyLock<Mutex<Keyboard>> = LazyLock::new(|| Mutex::new(Keyboard::listen()));
static DEADLINE: Mutex<Option<Instant>> = Mutex::new(None);
/// Whether any work has been given the flag. Until then the process only reads its input, and has
/// nothing to finish.
static WORKING: AtomicBool = AtomicBool::new(false);
/// How many calls of [`saving`] are under way.
static SAVERS: AtomicUsize = AtomicUsize::new(0);

/// Catches the signals. `last_words` prints why, if the process has to be ended.
pub(crate) fn stand_by(last_words: fn(&str)) {
    // The keyboard listens first, so that it has heard a signal by the time that the flag is set.
    LazyLock::force(&KEYBOARD);
    // Where a handler cannot be set, the signal keeps its default and ends the process, which loses
    // no file either.
    for signal in [SIGINT, SIGTERM] {
        let _ = flag::register_usize(signal, SIGNAL.clone(), signal as usize);
        let _ = flag::register(signal, CANCELLED.clone());
    }
    // Caught, `ulimit -f` fails the write as a full disk does. By default it would kill us and
    // leave the draft.
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
    let _ = std::thread::Builder::new().spawn(move || end_when_overdue(last_words));
}

/// The flag that a signal sets.
pub(crate) fn flag_for_work() -> Arc<AtomicBool> {
    WORKING.store(true, Ordering::Relaxed);
    CANCELLED.clone()
}

/// Runs `work`, which should heed this deadline itself.
pub(crate) fn within<T>(deadline: Option<Instant>, work: impl FnOnce() -> T) -> T {
    *lock(&DEADLINE) = deadline;
    let outcome = work();
    *lock(&DEADLINE) = None;
    outcome
}

/// Runs `work`, which after a stop has something to save or to clear away, and gets more time for
/// that.
pub(crate) fn saving<T>(work: impl FnOnce() -> T) -> T {
    SAVERS.fetch_add(1, Ordering::Relaxed);
    let outcome = work();
    SAVERS.fetch_sub(1, Ordering::Relaxed);
    outcome
}

/// The exit status: `status`, unless a signal came. After Ctrl-C at a terminal this does not
/// return.
pub(crate) fn exit_status(status: u8) -> u8 {
    status_after_signal().unwrap_or(status)
}

fn status_after_signal() -> Option<u8> {
    let signal = SIGNAL.load(Ordering::Relaxed) as u8;
    if signal == 0 {
        return None;
    }
    // A shell leaves its loop or script only if the command died by the signal.
    if lock(&KEYBOARD).interrupts() > 0 {
        let _ = low_level::emulate_default_handler(SIGINT);
    }
    Some(SIGNAL_STATUS + signal)
}

/// The thread that stands by: it ends the process once the work has outlasted its grace.
fn end_when_overdue(last_words: fn(&str)) -> ! {
    let mut signalled = None;
    loop {
        std::thread::sleep(GLANCE);
        if CANCELLED.load(Ordering::Relaxed) {
            signalled.get_or_insert_with(Instant::now);
        }
        let Some(asked) = signalled.or(*lock(&DEADLINE)) else {
            continue;
        };
        // A deadline may still lie ahead.
        let Some(late) = Instant::now().checked_duration_since(asked) else {
            continue;
        };
        if late >= grace() {
            last_words(if signalled.is_some() {
                "cancelled"
            } else {
                "the time limit ran out"
            });
            low_level::exit(status_after_signal().unwrap_or(1).into());
        }
    }
}

fn grace() -> Duration {
    // A second Ctrl-C does not wait. A program's signals are another matter, since they often come
    // twice.
    let is_impatient = lock(&KEYBOARD).interrupts() > 1;
    if is_impatient || !WORKING.load(Ordering::Relaxed) {
        Duration::ZERO
    } else if SAVERS.load(Ordering::Relaxed) > 0 {
        GRACE_WHILE_SAVING
    } else {
        GRACE
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
