//! Progress, cancellation and checkpoints for long computations.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// Watches a long computation: hears its progress, can stop it, and can keep its checkpoints.
///
/// The default does none of these. Clones share one cancellation flag.
///
/// ```
/// use weyl_heisenberg::Monitor;
///
/// let monitor = Monitor::new().on_progress(|progress| eprintln!("{}", progress.stage));
/// assert!(monitor.check().is_ok());
/// monitor.clone().cancel();
/// assert!(monitor.check().is_err());
/// ```
#[derive(Clone, Default)]
pub struct Monitor {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    listener: Option<Arc<Listener>>,
    notice_listener: Option<Arc<NoticeListener>>,
    checkpoints: Option<Arc<dyn Checkpoints>>,
}

type Listener = dyn Fn(&Progress<'_>) + Send + Sync;
type NoticeListener = dyn Fn(&str) + Send + Sync;

/// How far one stage of a computation has come.
///
/// ```
/// let monitor = weyl_heisenberg::Monitor::new().on_progress(|progress| {
///     assert_eq!(progress.done, 3);
///     assert_eq!(progress.total, Some(10));
/// });
/// monitor.report("counting", 3, Some(10))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is being done, in words for a person. The wording may change.
    pub stage: &'a str,
    /// Units of work finished.
    pub done: u64,
    /// Units of work in the stage, where that is known.
    pub total: Option<u64>,
}

/// Why a computation ended before its result.
///
/// ```
/// use weyl_heisenberg::{Monitor, Stopped};
///
/// let monitor = Monitor::new().with_deadline(std::time::Instant::now());
/// assert_eq!(monitor.check(), Err(Stopped::TimedOut));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// [`Monitor::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
    /// The deadline passed.
    #[error("the time limit ran out")]
    TimedOut,
    /// A checkpoint could not be saved, or was damaged or foreign.
    #[error("checkpoint {name}: {reason}")]
    Checkpoint {
        /// The checkpoint's name.
        name: String,
        /// What is wrong with it.
        reason: String,
    },
}

/// A place where a computation keeps named pieces of finished work.
///
/// Names consist of ASCII letters, digits and `-`.
///
/// ```
/// use std::collections::HashMap;
/// use std::sync::{Arc, Mutex};
/// use weyl_heisenberg::{Checkpoints, Monitor, Stopped};
///
/// #[derive(Default)]
/// struct Memory(Mutex<HashMap<String, Vec<u8>>>);
///
/// impl Checkpoints for Memory {
///     fn load(&self, name: &str) -> Result<Option<Vec<u8>>, Stopped> {
///         Ok(self.0.lock().unwrap().get(name).cloned())
///     }
///
///     fn save(&self, name: &str, bytes: &[u8]) -> Result<(), Stopped> {
///         self.0.lock().unwrap().insert(name.to_owned(), bytes.to_vec());
///         Ok(())
///     }
/// }
///
/// let monitor = Monitor::new().with_checkpoints(Arc::new(Memory::default()));
/// let store = monitor.checkpoints().expect("it was given one");
/// store.save("rows", &[7])?;
/// assert_eq!(store.load("rows")?, Some(vec![7]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Checkpoints: Send + Sync {
    /// The bytes last saved under `name`, unchanged, or an error if they are damaged.
    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, Stopped>;

    /// Replaces the bytes under `name`, wholly or not at all.
    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), Stopped>;
}

impl Monitor {
    /// A monitor that listens to nothing and never stops the work.
    pub fn new() -> Self {
        Self::default()
    }

    /// Calls `listener` as the work advances, from any thread and possibly often.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(&Progress<'_>) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// Calls `listener` with each thing that a user should be told but that stops nothing, such as
    /// a damaged record that was passed over. The wording may change.
    #[must_use]
    pub fn on_notice(mut self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.notice_listener = Some(Arc::new(listener));
        self
    }

    /// Stops the work once `flag` is set, by a signal handler for example.
    #[must_use]
    pub fn cancelled_by(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancelled = flag;
        self
    }

    /// Stops the work at `deadline`, or at an earlier deadline already set.
    #[must_use]
    pub fn with_deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(self.deadline.map_or(deadline, |set| set.min(deadline)));
        self
    }

    /// Lets the work save its state in `checkpoints`, and resume from there.
    #[must_use]
    pub fn with_checkpoints(mut self, checkpoints: Arc<dyn Checkpoints>) -> Self {
        self.checkpoints = Some(checkpoints);
        self
    }

    /// Asks the work to stop soon.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// For the computation: an error if it should stop.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Stopped::Cancelled)
        } else if self.deadline.is_some_and(|at| Instant::now() >= at) {
            Err(Stopped::TimedOut)
        } else {
            Ok(())
        }
    }

    /// For the computation: reports progress, then [checks](Self::check).
    pub fn report(&self, stage: &str, done: u64, total: Option<u64>) -> Result<(), Stopped> {
        if let Some(listener) = &self.listener {
            listener(&Progress { stage, done, total });
        }
        self.check()
    }

    /// For the computation: tells the user something, in one line.
    pub fn notice(&self, text: &str) {
        if let Some(listener) = &self.notice_listener {
            listener(text);
        }
    }

    /// For the computation: runs `work` so that a stop ends even one long operation of
    /// [`sic_precision`].
    ///
    /// `work` must hold no lock and use no thread pool: call this inside a parallel loop, never
    /// around one. See [`sic_precision::interruptible`].
    ///
    /// ```
    /// use std::time::{Duration, Instant};
    /// use sic_precision::{BallDft, Precision};
    /// use weyl_heisenberg::{Monitor, Stopped};
    ///
    /// let monitor = Monitor::new().with_deadline(Instant::now() + Duration::from_millis(10));
    /// let precision = Precision::digits(100_000)?;
    /// let plan = monitor.interruptible(|| BallDft::new(5779, precision));
    /// assert_eq!(plan.err(), Some(Stopped::TimedOut));
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn interruptible<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        self.check()?;
        let watcher = self.clone();
        let outcome = sic_precision::interruptible(move || watcher.check().is_err(), work);
        // The check passes again only if the owner of the flag has cleared it meanwhile.
        outcome.ok_or_else(|| self.check().err().unwrap_or(Stopped::Cancelled))
    }

    /// For the computation: where to keep checkpoints, if anywhere.
    pub fn checkpoints(&self) -> Option<&dyn Checkpoints> {
        self.checkpoints.as_deref()
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor")
            .field("cancelled", &self.cancelled)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}
