//! The parallel loops of the crates above this one. They are no part of the promised interface.
//!
//! They all go through one loop of rayon's, since each further one is slow to compile.

use std::sync::Mutex;

use rayon::prelude::*;

/// Calls `change(i, &mut items[i])` for each i, on all threads, in tasks of `grain` items.
pub fn update<T: Send>(items: &mut [T], grain: usize, change: impl Fn(usize, &mut T) + Sync) {
    let chunks: Vec<_> = items.chunks_mut(grain).map(Mutex::new).collect();
    run(chunks.len(), &|number| {
        let mut chunk = chunks[number].lock().expect("each chunk has one task");
        chunk
            .iter_mut()
            .zip(number * grain..)
            .for_each(|(item, i)| change(i, item));
    });
}

/// `item(0)`, …, `item(len − 1)`, on all threads, in tasks of `grain` items.
pub fn map<T: Send>(len: usize, grain: usize, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut items: Vec<Option<T>> = (0..len).map(|_| None).collect();
    update(&mut items, grain, |i, slot| *slot = Some(item(i)));
    items
        .into_iter()
        .map(|slot| slot.expect("every slot is filled"))
        .collect()
}

/// A caller may be inside [`Monitor::interruptible`](crate::Monitor::interruptible). While its
/// thread waits for the pool it may run the tasks of other computations, which that monitor must
/// not end. So the loop hides it, and a task that is long sets it again.
fn run(tasks: usize, task: &(dyn Fn(usize) + Sync)) {
    if tasks == 1 {
        return task(0);
    }
    sic_precision::interruptible(
        || false,
        || (0..tasks).into_par_iter().with_max_len(1).for_each(task),
    );
}
