//! Sends the slice methods of word-size rings to the kernels.

/// The slice methods of `Ring`, for a `WordRing`.
macro_rules! word_bulk {
    () => {};
}
pub(crate) use word_bulk;
