//! The memory of a transform.

use alloc::vec::Vec;
use core::ops::Range;

/// The values of a polynomial: one row for each prime, starting on a cache line.
pub(crate) struct Spectrum {
    storage: Vec<u32>,
    range: Range<usize>,
}

impl Spectrum {
    pub(super) fn zero(length: usize) -> Self {
        #[cfg(feature = "std")]
        let mut storage = spare::take(length + 16);
        #[cfg(not(feature = "std"))]
        let mut storage = Vec::default();
        storage.resize(length + 16, 0);
        let start = (storage.as_ptr() as usize).wrapping_neg() % 64 / 4;
        Self { storage, range: start..start + length }
    }

    pub(super) fn rows(&self) -> &[u32] {
        &self.storage[self.range.clone()]
    }

    pub(super) fn rows_mut(&mut self) -> &mut [u32] {
        &mut self.storage[self.range.clone()]
    }
}

/// The allocator hands large blocks back to the system, and faulting their pages in again costs as
/// much as a transform. So each thread keeps its last few.
#[cfg(feature = "std")]
mod spare {
    use core::cell::RefCell;

    /// The least buffer that is kept, and the most that is kept in all, in words.
    const KEPT: core::ops::Range<usize> = 1 << 14..1 << 22;

    std::thread_local! {
        static BUFFERS: RefCell<Vec<Vec<u32>>> = const { RefCell::new(Vec::new()) };
    }

    /// An empty buffer, with room for `length` words if one is at hand.
    pub(super) fn take(length: usize) -> Vec<u32> {
        let fits = |buffer: &Vec<u32>| (length..2 * length).contains(&buffer.capacity());
        let found = |buffers: &mut Vec<_>| Some(buffers.remove(buffers.iter().rposition(fits)?));
        KEPT.contains(&length).then(|| BUFFERS.with_borrow_mut(found)).flatten().unwrap_or_default()
    }

    impl Drop for super::Spectrum {
        fn drop(&mut self) {
            if KEPT.contains(&self.storage.capacity()) {
                self.storage.clear();
                // During the thread's own end the buffers are gone, and this one is just freed.
                _ = BUFFERS.try_with(|buffers| {
                    let mut buffers = buffers.borrow_mut();
                    buffers.push(core::mem::take(&mut self.storage));
                    while buffers.iter().map(Vec::capacity).sum::<usize>() > KEPT.end {
                        buffers.remove(0);
                    }
                });
            }
        }
    }
}
