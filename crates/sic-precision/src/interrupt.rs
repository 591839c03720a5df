//! Ending long arithmetic early.
//!
//! One product of vectors at 100000 digits takes many seconds, and operators such as `*` can return
//! no error. So the inner loops only count their work. About once a millisecond they ask the
//! thread's current [`interruptible`] call whether to go on, and if not, they unwind to it. Nothing
//! half computed is ever returned.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// The products of limbs between two questions, which take about a millisecond.
const WORK_BETWEEN_QUESTIONS: usize = 1 << 20;

/// What handling one entry of a vector costs for each of its limbs, in such products. Long products
/// count themselves.
pub(crate) const ENTRY_WORK: usize = 16;

type Question = Box<dyn Fn() -> bool>;

thread_local! {
    static WORK: Cell<usize> = const { Cell::new(0) };
    static SHOULD_STOP: RefCell<Option<Question>> = const { RefCell::new(None) };
}

/// What the unwinding carries, to tell it from a panic.
struct Interruption;

/// Runs `work`, and gives it up with `None` if `should_stop` says so while this crate's arithmetic
/// is running.
///
/// `work` is left by unwinding, so it must hold no lock, and whatever it changes in place is then
/// of no use. It must also stay on this thread: call this inside the tasks of a thread pool, never
/// around them, since a thread that waits for a pool runs the tasks of other computations. Under
/// `panic = "abort"` the work always runs to its end.
///
/// ```
/// use sic_precision::{BallDft, Precision, interruptible};
///
/// let precision = Precision::digits(100_000)?;
/// assert!(interruptible(|| true, || BallDft::new(5779, precision)).is_none());
/// assert!(interruptible(|| false, || BallDft::new(3, precision)).is_some());
/// # Ok::<(), sic_precision::Error>(())
/// ```
pub fn interruptible<T>(
    should_stop: impl Fn() -> bool + 'static,
    work: impl FnOnce() -> T,
) -> Option<T> {
    let outer = SHOULD_STOP.replace(Some(Box::new(should_stop)));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    SHOULD_STOP.set(outer);
    match outcome {
        Ok(value) => Some(value),
        Err(payload) if payload.is::<Interruption>() => None,
        Err(panic) => resume_unwind(panic),
    }
}

/// Counts work that takes about as long as this many products of limbs.
#[inline]
pub(crate) fn count_work(products: usize) {
    let total = WORK.get().saturating_add(products);
    WORK.set(total);
    if total >= WORK_BETWEEN_QUESTIONS {
        ask();
    }
}

#[cold]
fn ask() {
    WORK.set(0);
    let should_stop =
        SHOULD_STOP.with_borrow(|question| question.as_ref().is_some_and(|ask| ask()));
    if should_stop && cfg!(panic = "unwind") {
        // Unlike `panic!`, this prints nothing.
        resume_unwind(Box::new(Interruption));
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;
    use crate::{BallDft, BallVector, Complex, Precision, Real};

    #[track_caller]
    fn assert_gives_up<T>(work: impl FnOnce() -> T) {
        WORK.set(0);
        assert!(interruptible(|| true, work).is_none());
    }

    #[test]
    fn many_digits_and_many_entries_both_give_up() {
        for (len, digits) in [(16, 20_000), (1 << 17, 30)] {
            let precision = Precision::digits(digits).unwrap();
            let roots = BallVector::roots_of_unity(len, precision).unwrap();
            let dft = BallDft::new(len, precision).unwrap();
            let sine = Real::from_ratio(2, 7, precision);
            let decimal = sine.to_decimal(digits).unwrap();
            let decimals = vec![num_complex::Complex::new(decimal.clone(), decimal); len];

            assert_gives_up(|| BallVector::roots_of_unity(len + 1, precision));
            assert_gives_up(|| Complex::roots_of_unity(len + 1, precision));
            assert_gives_up(|| roots.norm_sqr());
            assert_gives_up(|| dft.forward(&mut roots.clone(), &mut Vec::new()));
            assert_gives_up(|| BallVector::from_decimals(&decimals, precision));
            assert_gives_up(|| Vec::from_iter((0..len).map(|_| sine.to_decimal(digits))));
        }
    }

    #[test]
    fn the_question_ends_with_its_call() {
        let precision = Precision::digits(20_000).unwrap();
        let vector = BallVector::from_f64(&[Complex64::new(0.1, 0.3); 16], precision).unwrap();
        let unit = vector.normalise().unwrap();
        let after_inner_stop = interruptible(
            || false,
            || {
                assert_gives_up(|| unit.norm_sqr());
                unit.norm_sqr().to_f64()
            },
        );
        assert_eq!(after_inner_stop, Some(unit.norm_sqr().to_f64()));
    }

    #[test]
    #[should_panic(expected = "a bug")]
    fn a_panic_passes_through() {
        interruptible(|| true, || panic!("a bug"));
    }
}
