//! Running a call's work on other threads, while the caller's thread looks after Python.
//!
//! Only the caller's thread ever touches the interpreter. It sleeps without the interpreter's lock,
//! and wakes now and then to run signal handlers and to pass on progress.

use std::any::Any;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use sic_povm::{Monitor, Progress, Stopped};

use crate::failure::{Failure, Result, in_python_terms};
use crate::pools::Pool;

/// How long the caller's thread sleeps at a time. A person does not notice so short a delay.
const GLANCE: Duration = Duration::from_millis(50);

/// How long the work has to heed a stop. Work that does not, as when it waits for a pipe, is left
/// behind, so that a call always stops within a second.
const GRACE: Duration = Duration::from_millis(400);

/// A call's result with its type erased, so that the waiting is compiled once and not for each
/// call.
type Erased = Box<dyn Any + Send>;

/// The work of a call.
type Work = Box<dyn FnOnce(&Monitor) -> Result<Erased> + Send>;

/// The options that every long call takes: a `Call` of `_call.py`.
#[derive(FromPyObject)]
pub(crate) struct Call<'py> {
    time_limit: Option<f64>,
    threads: Option<NonZeroUsize>,
    on_progress: Option<Bound<'py, PyAny>>,
    on_notice: Bound<'py, PyAny>,
}

/// What the work has said since the caller's thread last looked.
#[derive(Default)]
struct News {
    /// The latest stage, with the units that are done and their total.
    progress: Option<(String, u64, Option<u64>)>,
    notices: Vec<String>,
}

impl Call<'_> {
    /// The result of `work`, or the exception for its failure, its panic, the time limit or a
    /// signal.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Monitor) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let result = self.run_erased(Box::new(move |monitor: &Monitor| {
            let result: Erased = Box::new(work(monitor)?);
            Ok(result)
        }))?;
        Ok(*result.downcast::<T>().expect("the work gives a T"))
    }

    fn run_erased(&self, work: Work) -> PyResult<Erased> {
        let py = self.on_notice.py();
        let deadline = self.deadline();
        let news = Arc::new(Mutex::new(News::default()));
        let monitor = self.monitor(deadline, &news);

        let pool = Pool::take(py, self.threads)?;
        let (sender, mut receiver) = mpsc::channel();
        let watcher = monitor.clone();
        pool.start(Box::new(move || {
            let outcome = guarded(|| {
                watcher.check()?;
                work(&watcher)
            });
            // Sending fails only if the work was left behind.
            let _ = sender.send(outcome);
        }));

        let interruption = loop {
            if let Some(outcome) = wait(py, &mut receiver, GLANCE) {
                pool.give_back(py);
                self.pass_on(&news)?;
                return Ok(outcome?);
            }
            if let Err(raised) = py.check_signals().and_then(|()| self.pass_on(&news)) {
                break raised;
            }
            if deadline.is_some_and(|deadline| deadline.elapsed() > GRACE) {
                return Err(Failure::from(Stopped::TimedOut).into());
            }
        };
        // A signal handler or a listener has raised an exception, which ends the call.
        monitor.cancel();
        if wait(py, &mut receiver, GRACE).is_some() {
            pool.give_back(py);
        }
        Err(interruption)
    }

    /// A limit that is beyond the clock's range is none.
    fn deadline(&self) -> Option<Instant> {
        let limit = Duration::try_from_secs_f64(self.time_limit?).ok()?;
        Instant::now().checked_add(limit)
    }

    /// A monitor that leaves what it hears in `news`, since the work must not call Python.
    fn monitor(&self, deadline: Option<Instant>, news: &Arc<Mutex<News>>) -> Monitor {
        let heard = news.clone();
        let mut monitor = Monitor::new().on_notice(move |text| {
            let mut heard = heard.lock().unwrap_or_else(PoisonError::into_inner);
            heard.notices.push(in_python_terms(text));
        });
        if let Some(deadline) = deadline {
            monitor = monitor.with_deadline(deadline);
        }
        if self.on_progress.is_some() {
            let heard = news.clone();
            monitor = monitor.on_progress(move |progress: &Progress<'_>| {
                // No thread waits to report: another one is saying nearly the same.
                if let Ok(mut heard) = heard.try_lock() {
                    let stage = progress.stage.to_owned();
                    heard.progress = Some((stage, progress.done, progress.total));
                }
            });
        }
        monitor
    }

    /// Hands the news to Python's listeners, on the caller's thread.
    fn pass_on(&self, news: &Mutex<News>) -> PyResult<()> {
        let news = std::mem::take(&mut *news.lock().unwrap_or_else(PoisonError::into_inner));
        for notice in news.notices {
            self.on_notice.call1((notice,))?;
        }
        if let (Some(listener), Some(progress)) = (&self.on_progress, news.progress) {
            listener.call1(progress)?;
        }
        Ok(())
    }
}

/// What arrives within `most`. Other Python threads run meanwhile.
fn wait<T: Send>(py: Python<'_>, receiver: &mut Receiver<T>, most: Duration) -> Option<T> {
    py.detach(move || receiver.recv_timeout(most).ok())
}

/// Runs `work` on this thread, and turns a panic into a failure. Called directly, it is for work
/// that takes no time.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or_else(|| panic.downcast_ref::<&str>().copied());
        Err(Failure::Bug(message.unwrap_or("a panic").to_owned()))
    })
}
