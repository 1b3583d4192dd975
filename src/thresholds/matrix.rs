//! Crossovers for matrices, lattices and factoring over Z, in rows or columns unless said otherwise.

/// Size up to which a stack matrix takes its determinant without a division.
pub(crate) const FIXED_DIVISION_FREE: usize = 6;
/// Columns from which a product that is not packed adds up multiples of rows.
pub(crate) const AXPY_PRODUCT: usize = 16;

#[cfg(feature = "polynomials")]
pub(crate) use on_the_heap::*;

#[cfg(feature = "polynomials")]
mod on_the_heap {
    /// Scalar products from which the factors are packed for the vector tiles.
    pub(crate) const PACKED_PRODUCT: usize = 600;
    /// Scalar products from which a block of a product is shared among threads.
    pub(crate) const THREADED_PRODUCT: usize = 1 << 21;
    /// Terms of a sum between two reductions. At most what an accumulator takes.
    pub(crate) const BLOCK_DEPTH: usize = 512;
    /// Rows of the left factor that stay in the second-level cache.
    pub(crate) const BLOCK_ROWS: usize = 64;
    /// Columns of the right factor that are packed at once when the left has few rows.
    pub(crate) const BLOCK_COLUMNS: usize = 192;
    /// Columns up to which elimination does not recurse.
    pub(crate) const PANEL: usize = 16;
    /// Size from which elimination over Z is modular rather than fraction-free.
    pub(crate) const MODULAR: usize = 12;
    /// Size from which most of a determinant over Z comes from a p-adic solution.
    pub(crate) const DETERMINANT_BY_LIFTING: usize = 28;
    /// Entries times digits of a p-adic solution that repay a further thread.
    pub(crate) const THREADED_LIFTING: usize = 1 << 19;
    /// Size up to which a determinant over a ring is expanded by minors, without a division.
    pub(crate) const BY_MINORS: usize = 7;
    /// Local factors up to which factoring over Z tries their subsets rather than a lattice, if the
    /// degree plus the height in bits, and so the precision that this needs, is within `SUBSET_BITS`.
    pub(crate) const SUBSET_FACTORS: usize = 8;
    pub(crate) const SUBSET_BITS: usize = 160;
    /// Missing digits up to which Hensel lifting keeps its base of one word, or a longer one.
    pub(crate) const WORD_DIGITS: usize = 28;
    pub(crate) const LONG_DIGITS: usize = 6;
    /// Least dimension from which a product over Z is multi-modular.
    pub(crate) const MODULAR_PRODUCT: usize = 16;
}
