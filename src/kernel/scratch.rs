//! Working memory that starts on a cache line. A vector that straddles two loads at half the speed.

use alloc::vec::Vec;

use super::cell::{Plain, recast, recast_mut};
use super::pages;

pub(crate) struct Scratch {
    storage: Vec<u64>,
    /// The first word, and the bytes from there on.
    start: usize,
    bytes: usize,
}

impl Scratch {
    /// Room for so many cells, which may hold what an earlier user left.
    #[inline]
    pub(super) fn of<C: Plain>(count: usize) -> Self {
        Self::of_bytes(count * size_of::<C>())
    }

    fn of_bytes(bytes: usize) -> Self {
        let length = bytes.div_ceil(8) + 7;
        #[cfg(feature = "hosted")]
        let kept = spare::take(length);
        #[cfg(not(feature = "hosted"))]
        let kept = None;
        let storage = kept.unwrap_or_else(|| pages::zeros(length));
        let start = storage.as_ptr().addr().wrapping_neg() % 64 / 8;
        Self { storage, start, bytes }
    }

    pub(super) fn cells<C: Plain>(&self) -> &[C] {
        &recast(&self.storage[self.start..])[..self.bytes / size_of::<C>()]
    }

    pub(super) fn cells_mut<C: Plain>(&mut self) -> &mut [C] {
        &mut recast_mut(&mut self.storage[self.start..])[..self.bytes / size_of::<C>()]
    }
}

/// The allocator hands large blocks back to the system, and faulting their pages in again costs as
/// much as a transform. So each thread keeps its last few.
#[cfg(feature = "hosted")]
mod spare {
    use core::cell::RefCell;

    /// The least buffer that is kept, and the most that is kept in all, in words.
    const KEPT: core::ops::Range<usize> = 1 << 13..1 << 22;

    std::thread_local! {
        static BUFFERS: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
    }

    /// A buffer of `length` words or more, if one is at hand.
    pub(super) fn take(length: usize) -> Option<Vec<u64>> {
        let fits = |buffer: &Vec<u64>| (length..2 * length).contains(&buffer.len());
        let found = |buffers: &RefCell<Vec<_>>| {
            let index = buffers.borrow().iter().rposition(fits)?;
            Some(buffers.borrow_mut().remove(index))
        };
        KEPT.contains(&length).then(|| BUFFERS.try_with(found).ok()?).flatten()
    }

    impl Drop for super::Scratch {
        fn drop(&mut self) {
            if KEPT.contains(&self.storage.len()) {
                // During the thread's own end the buffers are gone, and this one is just freed.
                _ = BUFFERS.try_with(|buffers| {
                    let mut buffers = buffers.borrow_mut();
                    buffers.push(core::mem::take(&mut self.storage));
                    while buffers.iter().map(Vec::len).sum::<usize>() > KEPT.end {
                        buffers.remove(0);
                    }
                });
            }
        }
    }
}
