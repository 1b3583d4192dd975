//! The command's allocator, which counts the bytes in use and ends the process past a limit.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// Bytes that a thread may take or give back before it tells the others.
const UNREPORTED: usize = 1 << 16;

static USED: AtomicIsize = AtomicIsize::new(0);
static LIMIT: OnceLock<(usize, fn() -> !)> = OnceLock::new();

std::thread_local! {
    static PENDING: Cell<isize> = const { Cell::new(0) };
}

/// The system's allocator, under a limit once one is set.
pub struct Metered;

/// From now on `exhausted` is called instead of an allocation that passes `bytes` in all, or that
/// the system refuses. It must neither allocate nor unwind.
pub(crate) fn limit(bytes: usize, exhausted: fn() -> !) {
    LIMIT.get_or_init(|| (bytes, exhausted));
}

/// Reports this thread's bytes, as it must before it ends. Returns those of all threads.
pub(crate) fn settle() -> usize {
    let pending = PENDING.replace(0);
    USED.fetch_add(pending, Relaxed).saturating_add(pending).try_into().unwrap_or(0)
}

#[inline]
fn count(change: isize) {
    PENDING.set(PENDING.get().saturating_add(change));
    if PENDING.get().unsigned_abs() >= UNREPORTED {
        let used = settle();
        if let Some((_, exhausted)) = LIMIT.get().filter(|(bytes, _)| change > 0 && used > *bytes) {
            exhausted();
        }
    }
}

#[inline]
fn granted(memory: *mut u8) -> *mut u8 {
    if memory.is_null()
        && let Some((_, exhausted)) = LIMIT.get()
    {
        exhausted();
    }
    memory
}

// SAFETY: each call is passed on to the system's allocator as it is, and nothing here unwinds.
unsafe impl GlobalAlloc for Metered {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are those that the system asks for.
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: as above.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: as above.
        granted(unsafe { System.realloc(memory, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as above.
        unsafe { System.dealloc(memory, layout) }
    }
}
