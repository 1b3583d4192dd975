//! The memory of a transform.

use alloc::vec::Vec;
use core::ops::Range;

use crate::kernel::cell::{Plain, recast, recast_mut};

/// The values of a polynomial: one row for each prime, starting on a cache line.
pub(crate) struct Spectrum {
    storage: Vec<u64>,
    range: Range<usize>,
}

impl Spectrum {
    /// Room for `length` words, which may hold those of an earlier transform.
    pub(super) fn scratch(length: usize) -> Self {
        #[cfg(feature = "hosted")]
        let kept = spare::take(length + 8);
        #[cfg(not(feature = "hosted"))]
        let kept = None;
        let storage: Vec<u64> = match kept {
            Some(buffer) => buffer,
            None => alloc::vec![0; length + 8],
        };
        let start = (storage.as_ptr() as usize).wrapping_neg() % 64 / 8;
        Self { storage, range: start..start + length }
    }

    pub(super) fn rows<C: Plain>(&self) -> &[C] {
        recast(&self.storage[self.range.clone()])
    }

    pub(super) fn rows_mut<C: Plain>(&mut self) -> &mut [C] {
        recast_mut(&mut self.storage[self.range.clone()])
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

    impl Drop for super::Spectrum {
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
