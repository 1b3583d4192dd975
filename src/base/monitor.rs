//! Cancellation and progress for long computations.

use alloc::boxed::Box;
use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering};

use super::{Error, Result};

type Observer = Box<dyn Fn(Progress) + Send + Sync>;

/// A cancel-and-progress handle, taken by the functions whose names end in `_with`. With
/// `std`, its `run` method cancels any other work too.
///
/// Share it by reference or in an `Arc`; any thread may cancel.
///
/// ```
/// use ringtower::{Error, Monitor, prelude::*};
///
/// let monitor = Monitor::with_observer(|progress| eprintln!("{progress}"));
/// monitor.cancel();
/// let f: Poly<Z<7>> = "x^50 + x + 3".parse()?;
/// assert_eq!(f.factor_with(&monitor), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
#[derive(Default)]
pub struct Monitor {
    cancelled: AtomicBool,
    /// Whether a checkpoint has unwound for this monitor.
    #[cfg(feature = "hosted")]
    pub(super) has_interrupted: AtomicBool,
    observer: Option<Observer>,
}

/// How far a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Progress {
    /// The current stage, in words.
    pub stage: &'static str,
    /// Steps of this stage that are done.
    pub done: u64,
    /// Steps of this stage in all, where that is known.
    pub total: Option<u64>,
}

impl Monitor {
    /// A monitor that nobody observes.
    pub const fn new() -> Self {
        Self {
            cancelled: AtomicBool::new(false),
            #[cfg(feature = "hosted")]
            has_interrupted: AtomicBool::new(false),
            observer: None,
        }
    }

    /// A monitor that calls `observer` at each step, on the computing thread.
    pub fn with_observer(observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Box::new(observer)), ..Self::new() }
    }

    /// Makes the computation return [`Error::Cancelled`] at its next step.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::Error;
    /// use ringtower::Monitor;
    /// let monitor = Monitor::new();
    /// monitor.cancel();
    /// assert_eq!(monitor.check(), Err(Error::Cancelled));
    /// ```
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
        #[cfg(feature = "hosted")]
        super::interrupt::ANY_CANCELLED.store(true, Ordering::Relaxed);
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// Fails once the monitor is cancelled.
    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() {
            return Err(Error::Cancelled);
        }
        super::checkpoint();
        Ok(())
    }

    /// Tells the observer of a step, then [checks](Self::check).
    pub fn report(&self, stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
        if let Some(observer) = &self.observer {
            observer(Progress { stage, done: done as u64, total: total.map(|t| t as u64) });
        }
        self.check()
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor").field("cancelled", &self.cancelled).finish_non_exhaustive()
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.stage, self.done)?;
        self.total.map_or(Ok(()), |total| write!(f, " of {total}"))
    }
}
