//! Scratch space for the tasks of a parallel loop.

use std::sync::Mutex;

/// Scratch that no task is using. There is never more of it than tasks have run at once.
#[derive(Default)]
pub(crate) struct Spare<T>(Mutex<Vec<T>>);

impl<T: Default> Spare<T> {
    /// Lends `work` a scratch value: one that an earlier task has left, or else a new one.
    pub(crate) fn lend<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let left = self.0.lock().expect("no holder panics").pop();
        let mut scratch = left.unwrap_or_default();
        let result = work(&mut scratch);
        self.0.lock().expect("no holder panics").push(scratch);
        result
    }
}
