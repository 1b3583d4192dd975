//! The command's allocator, which counts the bytes in use and ends the process past a limit. Algebra
//! makes short vectors by the million, so each thread keeps some that it has freed.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// Bytes that a thread may take or give back before it tells the others.
const UNREPORTED: usize = 1 << 16;
/// The sizes of small blocks, which are 16 bytes apart.
const CLASSES: usize = 32;
/// Bytes that a thread keeps in blocks of one size.
const KEPT: usize = 1 << 16;

static USED: AtomicIsize = AtomicIsize::new(0);
static LIMIT: OnceLock<(usize, fn() -> !)> = OnceLock::new();

std::thread_local! {
    static PENDING: Cell<isize> = const { Cell::new(0) };
    static SPARE: [Stack; CLASSES] = const { [const { Stack::empty() }; CLASSES] };
}

/// Free blocks of one size, each of which starts with the address of the next.
struct Stack {
    top: Cell<*mut u8>,
    bytes: Cell<usize>,
}

impl Stack {
    const fn empty() -> Self {
        Self { top: Cell::new(core::ptr::null_mut()), bytes: Cell::new(0) }
    }

    #[inline]
    fn pop(&self, size: usize) -> Option<*mut u8> {
        let block = Some(self.top.get()).filter(|block| !block.is_null())?;
        // SAFETY: `push` wrote this address, and nobody else has the block.
        self.top.set(unsafe { block.cast::<*mut u8>().read() });
        self.bytes.set(self.bytes.get() - size);
        Some(block)
    }

    /// Returns whether there was room.
    ///
    /// # Safety
    /// The block is free, and has the layout of this stack's class.
    #[inline]
    unsafe fn push(&self, block: *mut u8, size: usize) -> bool {
        let has_room = self.bytes.get() < KEPT;
        if has_room {
            // SAFETY: each class has the size and the alignment for an address.
            unsafe { block.cast::<*mut u8>().write(self.top.replace(block)) };
            self.bytes.set(self.bytes.get() + size);
        }
        has_room
    }
}

#[inline]
fn class_of(layout: Layout) -> Option<usize> {
    Some((layout.size() + 7) / 16).filter(|&class| class < CLASSES && layout.align() <= 8)
}

/// With the system's header of one word, these sizes waste nothing.
#[inline]
fn layout_of(class: usize) -> Layout {
    Layout::from_size_align(16 * class + 8, 8).unwrap_or(Layout::new::<u64>())
}

/// The system's allocator, under a limit once one is set.
pub struct Metered;

/// From now on `exhausted` is called instead of an allocation that passes `bytes` in all, or that
/// the system refuses. It must neither allocate nor unwind.
pub(crate) fn limit(bytes: usize, exhausted: fn() -> !) {
    LIMIT.get_or_init(|| (bytes, exhausted));
}

/// Gives back this thread's spare blocks and reports its bytes, as it must before it ends.
pub(crate) fn leave() {
    for class in 0..CLASSES {
        while let Some(block) = SPARE.with(|spare| spare[class].pop(layout_of(class).size())) {
            // SAFETY: the block came from the system with this layout.
            unsafe { give_back(block, layout_of(class)) }
        }
    }
    settle();
}

/// Reports this thread's bytes. Returns those of all threads.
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

/// # Safety
/// As for [`GlobalAlloc::alloc`].
#[inline(never)]
unsafe fn take(layout: Layout) -> *mut u8 {
    count(layout.size() as isize);
    // SAFETY: the caller's promises are those that the system asks for.
    granted(unsafe { System.alloc(layout) })
}

/// # Safety
/// As for [`GlobalAlloc::dealloc`].
#[inline(never)]
unsafe fn give_back(memory: *mut u8, layout: Layout) {
    count(-(layout.size() as isize));
    // SAFETY: as above.
    unsafe { System.dealloc(memory, layout) }
}

// SAFETY: each block is the system's, with the layout of its class if it has one and otherwise with
// the caller's. A spare block is in one stack only, and nothing here unwinds.
unsafe impl GlobalAlloc for Metered {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let class = class_of(layout);
        let layout = class.map_or(layout, layout_of);
        let spare = class.and_then(|class| SPARE.with(|spare| spare[class].pop(layout.size())));
        // SAFETY: the size is not zero.
        spare.unwrap_or_else(|| unsafe { take(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if class_of(layout).is_none() {
            count(layout.size() as isize);
            // SAFETY: the caller's promises are those that the system asks for.
            return granted(unsafe { System.alloc_zeroed(layout) });
        }
        // SAFETY: as above, and a block has the bytes that were asked for.
        unsafe {
            let block = self.alloc(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the new size makes a layout, and that the block has the old.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, layout.align());
            match (class_of(layout), class_of(new)) {
                (None, None) => {
                    count(size as isize - layout.size() as isize);
                    granted(System.realloc(memory, layout, size))
                }
                (old, new) if old == new => memory,
                _ => {
                    let block = self.alloc(new);
                    if !block.is_null() {
                        block.copy_from_nonoverlapping(memory, size.min(layout.size()));
                        self.dealloc(memory, layout);
                    }
                    block
                }
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        let class = class_of(layout);
        let layout = class.map_or(layout, layout_of);
        // SAFETY: the caller gives up the block, which has this layout.
        unsafe {
            let keep = |class: usize| SPARE.with(|spare| spare[class].push(memory, layout.size()));
            if !class.is_some_and(keep) {
                give_back(memory, layout);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::base::Rng;

    #[test]
    fn blocks_keep_their_bytes_and_all_go_back() {
        let (mut rng, mut blocks) = (Rng::new(1), Vec::new());
        // SAFETY: each block is used within its size, and freed once with its layout.
        unsafe {
            let holds = |block: *mut u8, size: usize, mark: u8| {
                core::slice::from_raw_parts(block, size).iter().all(|&byte| byte == mark)
            };
            for step in 0..20_000u32 {
                let (size, align) = (1 + rng.below(600) as usize, 1 << rng.below(6));
                if blocks.len() < 300 {
                    let layout = Layout::from_size_align(size, align).unwrap();
                    let block = Metered.alloc_zeroed(layout);
                    assert!(block.addr().is_multiple_of(align) && holds(block, size, 0));
                    block.write_bytes(step as u8, size);
                    blocks.push((block, layout, step as u8));
                    continue;
                }
                let (block, layout, mark) = blocks.swap_remove(rng.below(300) as usize);
                let block = Metered.realloc(block, layout, size);
                assert!(holds(block, size.min(layout.size()), mark));
                Metered.dealloc(block, Layout::from_size_align(size, layout.align()).unwrap());
            }
            blocks.into_iter().for_each(|(block, layout, _)| Metered.dealloc(block, layout));
        }
        leave();
        assert_eq!(USED.load(Relaxed), 0);
    }
}
