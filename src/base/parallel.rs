//! Loops that run on rayon's pool under `parallel`, and in order without it.
//!
//! Results keep the order of the inputs, so answers do not depend on the number of threads.

use alloc::vec::Vec;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// The number of threads that share a loop.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Applies `f` to each item.
pub(crate) fn map<T: Send, U: Send>(items: Vec<T>, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 && threads() > 1 {
        // A trait object keeps rayon's machinery from being compiled once for each closure.
        let f: &(dyn Fn(T) -> U + Send + Sync) = &f;
        return items.into_par_iter().map(f).collect();
    }
    items.into_iter().map(f).collect()
}

/// Like [`map`], but on this thread unless the work is `large` enough to repay the hand-over.
pub(crate) fn map_if<T: Send, U: Send>(
    large: bool,
    items: Vec<T>,
    f: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    if large { map(items, f) } else { items.into_iter().map(f).collect() }
}
