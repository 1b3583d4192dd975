//! Long buffers, which fill with fewer page faults where they lie on huge pages.

use alloc::vec::Vec;

/// Collects values into a new vector. Linux is asked to give a long one huge pages.
#[inline]
pub(crate) fn collect<T>(values: impl ExactSizeIterator<Item = T>) -> Vec<T> {
    let mut vector = with_advice(Vec::with_capacity(values.len()));
    vector.extend(values);
    vector
}

/// The same for zeros, whose pages are not touched before they are used.
pub(super) fn zeros(length: usize) -> Vec<u64> {
    with_advice(alloc::vec![0; length])
}

#[inline]
fn with_advice<T>(vector: Vec<T>) -> Vec<T> {
    #[cfg(all(feature = "hosted", target_os = "linux"))]
    if vector.capacity() * size_of::<T>() >= 2 * HUGE_PAGE {
        advise(vector.as_ptr().cast_mut().cast(), vector.capacity() * size_of::<T>());
    }
    vector
}

#[cfg(all(feature = "hosted", target_os = "linux"))]
const HUGE_PAGE: usize = 2 << 20;

#[cfg(all(feature = "hosted", target_os = "linux"))]
fn advise(start: *mut u8, bytes: usize) {
    use core::ffi::{c_int, c_void};
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(start: *mut c_void, bytes: usize, advice: c_int) -> c_int;
    }
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
    let whole = (bytes - skipped) / HUGE_PAGE * HUGE_PAGE;
    // SAFETY: this advice changes no contents and no rights. A refusal leaves small pages.
    unsafe { madvise(start.wrapping_add(skipped).cast(), whole, MADV_HUGEPAGE) };
}
