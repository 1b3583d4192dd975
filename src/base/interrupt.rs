//! Cancelling work that takes no monitor, by unwinding from a checkpoint.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Error, Monitor, Result};

/// Whether any monitor was ever cancelled. Until then a checkpoint costs one load.
pub(super) static ANY_CANCELLED: AtomicBool = AtomicBool::new(false);

std::thread_local! {
    /// The monitors whose `run` this thread is inside.
    /// It is empty outside `run`, so it needs no destructor, and other thread-locals' can use it.
    static WATCHING: RefCell<ManuallyDrop<Vec<Arc<Monitor>>>> = const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

/// What a checkpoint unwinds with.
struct Interrupted;

/// Replaces this thread's monitors, and puts the earlier ones back when it is dropped.
pub(super) struct Watch(pub(super) Vec<Arc<Monitor>>);

impl Watch {
    pub(super) fn start(monitors: Vec<Arc<Monitor>>) -> Self {
        Self(WATCHING.with_borrow_mut(|watching| core::mem::replace(&mut **watching, monitors)))
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        WATCHING.with_borrow_mut(|watching| core::mem::swap(&mut **watching, &mut self.0));
    }
}

/// Leaves the work of a cancelled [`Monitor::run`].
#[inline]
pub(crate) fn checkpoint() {
    #[cold]
    fn look() {
        let mut is_cancelled = false;
        WATCHING.with_borrow(|monitors| {
            for monitor in monitors.iter().filter(|monitor| monitor.is_cancelled()) {
                monitor.has_interrupted.store(true, Relaxed);
                is_cancelled = true;
            }
        });
        if is_cancelled && !std::thread::panicking() {
            panic::resume_unwind(Box::new(Interrupted));
        }
    }
    if cfg!(panic = "unwind") && ANY_CANCELLED.load(Relaxed) {
        look();
    }
}

impl Monitor {
    /// Runs `work`, and ends it with [`Error::Cancelled`] soon after this monitor is cancelled. That
    /// reaches what has no `_with` form: products, gcds, elimination, building groups.
    ///
    /// The library leaves `work` by unwinding, without a panic message, so whatever `work` was
    /// changing has an unspecified value afterwards, and a `Mutex` or `RwLock` that it has locked is
    /// poisoned: take the lock outside `work`. A `catch_unwind` inside `work` only delays the end, and
    /// the result is still `Cancelled`. Under `panic = "abort"` it runs to its end. It must not
    /// wait for a thread pool of its own that runs other jobs on the waiting thread.
    ///
    /// ```
    /// use std::sync::Arc;
    /// use ringtower::{Error, Monitor, prelude::*};
    ///
    /// let monitor = Arc::new(Monitor::new());
    /// let other = Arc::clone(&monitor);
    /// std::thread::spawn(move || other.cancel());
    ///
    /// let f: Poly<Z<7>> = "x^50 + x + 3".parse()?;
    /// let endless = || while !f.gcd(&f.derivative()).is_zero() {};
    /// assert_eq!(monitor.run(endless), Err(Error::Cancelled));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn run<T>(self: &Arc<Self>, work: impl FnOnce() -> T) -> Result<T> {
        self.check()?;
        let mut monitors = WATCHING.with_borrow(|watching| watching.to_vec());
        monitors.push(Arc::clone(self));
        let watch = Watch::start(monitors);
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        drop(watch);
        match outcome {
            // The work may have caught the unwinding itself, and then its value is not to be trusted.
            Ok(_) if self.has_interrupted.load(Relaxed) => Err(Error::Cancelled),
            Ok(value) => {
                checkpoint();
                Ok(value)
            }
            Err(payload) if payload.is::<Interrupted>() && self.is_cancelled() => {
                Err(Error::Cancelled)
            }
            Err(payload) => panic::resume_unwind(payload),
        }
    }
}
