//! Loops that are shared with rayon's pool under `parallel`, and run in order without it.
//!
//! Results keep the order of the inputs, so answers do not depend on the number of threads.

use alloc::vec::Vec;
use core::ops::DerefMut;

use super::Result;

/// The number of threads that share a loop. Inside another loop it is what that one leaves idle.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return pool::SHARE.get().unwrap_or_else(rayon::current_num_threads);
    #[cfg(not(feature = "parallel"))]
    1
}

/// Applies `f` to each item.
pub(crate) fn map<T: Send, U: Send>(items: Vec<T>, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    map_if(true, items, f)
}

/// Like [`map`], but on this thread unless the work is `large` enough to repay the hand-over.
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub(crate) fn map_if<T: Send, U: Send>(
    large: bool,
    items: Vec<T>,
    f: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if large && items.len() > 1 && threads() > 1 {
        return pool::map(items, &f);
    }
    items.into_iter().map(f).collect()
}

// A team shares cells of `Once` and `Turns`, in closures that are `Shared`. Alone it needs no locks.
core::cfg_select! {
    feature = "parallel" => {
        pub(crate) use core::marker::Sync as Shared;
        pub(crate) use std::sync::OnceLock as Once;

        /// Runs `work` on up to `count` threads at once. It finds its own tasks.
        pub(crate) fn team(count: usize, work: &(dyn Fn() -> Result<()> + Sync)) -> Result<()> {
            map(alloc::vec![(); count.min(threads())], |()| work()).into_iter().collect()
        }

        /// What the members of a [`team`] change in turn.
        #[derive(Default)]
        pub(crate) struct Turns<T>(std::sync::Mutex<T>);

        impl<T> Turns<T> {
            pub(crate) fn take(&self) -> impl DerefMut<Target = T> {
                // The panic that poisoned it ends the whole team anyway.
                self.0.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
            }
        }
    }
    _ => {
        pub(crate) use core::cell::OnceCell as Once;
        pub(crate) use core::marker::Sized as Shared;

        pub(crate) fn team(_: usize, work: &dyn Fn() -> Result<()>) -> Result<()> {
            work()
        }

        #[derive(Default)]
        pub(crate) struct Turns<T>(core::cell::RefCell<T>);

        impl<T> Turns<T> {
            pub(crate) fn take(&self) -> impl DerefMut<Target = T> {
                self.0.borrow_mut()
            }
        }
    }
}

#[cfg(feature = "parallel")]
mod pool {
    use core::cell::Cell;
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use std::sync::Mutex;
    use std::time::{Duration, Instant};

    use crate::base::interrupt::Watch;

    /// How long the caller waits for its helpers before it sleeps; waking takes about as long.
    const PATIENCE: Duration = Duration::from_micros(200);

    std::thread_local! {
        /// The threads that the item at hand may use.
        pub(super) static SHARE: Cell<Option<usize>> = const { Cell::new(None) };
    }

    /// Restores the share, after a panic too.
    struct Outer(Option<usize>);

    impl Drop for Outer {
        fn drop(&mut self) {
            SHARE.set(self.0);
        }
    }

    pub(super) fn map<T: Send, U: Send>(items: Vec<T>, f: &(dyn Fn(T) -> U + Sync)) -> Vec<U> {
        let mut slots = Vec::with_capacity(items.len());
        for item in items {
            slots.push(Mutex::new((Some(item), None)));
        }
        for_each(slots.len(), &|index| {
            let mut slot = slots[index].lock().expect("one thread has the slot");
            slot.1 = slot.0.take().map(f);
        });
        let mut results = Vec::with_capacity(slots.len());
        for slot in slots {
            results.push(slot.into_inner().ok().and_then(|slot| slot.1).expect("it has run"));
        }
        results
    }

    /// The caller takes items too, so it need not wait for a sleeping thread to start.
    fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
        let threads = super::threads();
        let (next, busy) = (AtomicUsize::new(0), AtomicUsize::new(threads.min(count)));
        // While it waits, a thread of the pool may run jobs that are none of these monitors' business.
        let outside = Watch::start(Vec::new());
        let work = || {
            let _watch = Watch::start(outside.0.clone());
            let _outer = Outer(SHARE.replace(Some(threads.div_ceil(count))));
            let indices = core::iter::repeat_with(|| next.fetch_add(1, Relaxed));
            indices.take_while(|&index| index < count).for_each(task);
            busy.fetch_sub(1, Relaxed);
        };
        rayon::in_place_scope(|scope| {
            (1..threads.min(count)).for_each(|_| scope.spawn(|_| work()));
            work();
            let start = Instant::now();
            while busy.load(Relaxed) > 0 && start.elapsed() < PATIENCE {
                core::hint::spin_loop();
            }
        });
    }
}
