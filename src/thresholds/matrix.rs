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
    pub(crate) const fn packed_product_from(n: u64) -> usize {
        if n >> 30 == 0 { 450 } else { 600 }
    }
    /// Scalar products from which a block of a product is shared among threads.
    pub(crate) const THREADED_PRODUCT: usize = 1 << 21;
    /// Terms of a sum between two reductions. At most what an accumulator takes.
    pub(crate) const BLOCK_DEPTH: usize = 512;
    /// Rows of the left factor that stay in the second-level cache.
    pub(crate) const BLOCK_ROWS: usize = 64;
    /// Columns of the right factor that are packed at once when the left has few rows.
    pub(crate) const BLOCK_COLUMNS: usize = 192;
    /// Terms of a product that repay each further product of 16-bit limbs.
    pub(crate) const NARROW_PRODUCT: usize = 32;
    /// Words of a row that it packs at once. Each such block takes a pass over the result.
    pub(crate) const NARROW_DEPTH: usize = 2048;
    /// The least side, times the cost of a term, from which a product on one thread takes Strassen's step.
    /// Without AVX-512 it is half of that.
    pub(crate) const STRASSEN: usize = 10000;
    /// The cost of a term on 64-bit lanes, in products of bytes.
    pub(crate) const fn product_cost(n: u64) -> usize {
        if n >> 52 == 0 { 8 } else { 16 }
    }
    /// Sizes for which a determinant modulo a short prime leaves its sums unreduced.
    pub(crate) const UNREDUCED: core::ops::RangeInclusive<usize> = 6..=80;
    /// Entries above which elimination modulo a short prime keeps them in 32 bits.
    pub(crate) const HALF_WORDS: usize = 72 * 72;
    /// Size up to which a determinant modulo a word goes by dot products alone.
    pub(crate) const CROUT: usize = 32;
    /// The same for a prime of more than 52 bits.
    pub(crate) const fn crout_up_to(has_ifma: bool) -> usize {
        if has_ifma { CROUT } else { 64 }
    }
    /// Size from which a characteristic polynomial modulo a word is sought in one Krylov sequence.
    pub(crate) const CYCLIC_WORDS: usize = 16;
    /// Words of the entries from which a product over Z pairs its terms, as Winograd does.
    pub(crate) const PAIRED_WORDS: f64 = 16.0;
    /// Columns up to which elimination does not recurse.
    pub(crate) const PANEL: usize = 16;
    /// The same for residues of a long prime, where each step costs a long division.
    pub(crate) const LONG_PANEL: usize = 2;
    /// Length from which a Krylov sequence is tested for an early end, and size from which a minimal
    /// polynomial is checked on generators only.
    pub(crate) const KRYLOV_START: usize = 8;
    /// The rows of a left factor that cost as much as reading the right one.
    pub(crate) const THIN_PRODUCT: usize = 16;
    /// Size from which elimination over Z is modular rather than fraction-free.
    pub(crate) const MODULAR: usize = 12;
    /// Bits of all the entries, with 16 more for each, from which a smaller one looks at a prime first.
    pub(crate) const RANK_BY_PRIME: usize = 900;
    /// Rows times the bits of the entries from which a smaller determinant is modular too.
    pub(crate) const MODULAR_DETERMINANT_BITS: usize = 128;
    /// Rows that enter a Hermite form over Z together before the others are tested for membership.
    pub(crate) const HERMITE_BATCH: usize = 3;
    /// Rows that need elimination from which a Hermite form over Z is modular.
    pub(crate) const MODULAR_HERMITE: usize = 20;
    /// Long invariant factors from which it takes them by elimination rather than one by one.
    pub(crate) const MANY_INVARIANTS: usize = 5;
    /// Unknowns from which a kernel over Z comes from that over Q.
    pub(crate) const MODULAR_KERNEL: usize = 12;
    /// Bits of the entries, for each row, up to which systems are solved p-adically.
    pub(crate) const LIFTING_ENTRY_BITS: usize = 8;
    /// Right sides from which a p-adic step is a product of matrices, and long solutions are
    /// multi-modular.
    pub(crate) const LIFTING_BY_PRODUCTS: usize = 6;
    /// P-adic digits up to which they become an integer by Horner's rule.
    pub(crate) const HORNER_DIGITS: usize = 32;
    /// Size from which most of a determinant over Z comes from a p-adic solution.
    pub(crate) const DETERMINANT_BY_LIFTING: usize = 28;
    /// Bits of the bound on any other from which a prime is asked whether the rank is low.
    pub(crate) const LOW_RANK_BITS: f64 = 2000.0;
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
    /// Bits beyond those of an `f64` from which LLL works on the leading parts of its rows.
    pub(crate) const LEADING_BITS_FROM: i64 = 200;
    /// Bits from which those parts are a fraction of the rows, and that fraction's denominator.
    pub(crate) const LONG_PARTS_FROM: i64 = 1800;
    pub(crate) const LONG_PART_RATIO: i64 = 6;
    /// Size from which a matrix of polynomials has its shape examined.
    pub(crate) const POLYNOMIAL_SHAPE: usize = 4;
    /// Lower degree from which a resultant with polynomial coefficients has its shape examined.
    pub(crate) const RESULTANT_BY_SHAPE: usize = 3;
    /// Degree up to which, and further variables from which, it is Bézout's determinant.
    pub(crate) const BEZOUT_DEGREE: usize = 14;
    pub(crate) const BEZOUT_VARIABLES: usize = 4;
    /// Nanoseconds for a product of two terms, against which values at points are weighed.
    pub(crate) const TERM_COST: f64 = 10.0;
    /// Nanoseconds of interpolation from which a small minor is examined for cancellation first.
    pub(crate) const CANCELLATION_PROBE: f64 = 1e9;
    /// The most points of an interpolation, and products of an expansion by minors.
    pub(crate) const GRID_POINTS: f64 = 2e7;
    pub(crate) const MINOR_PRODUCTS: usize = 1 << 24;
    /// The elements that a field should exceed for ranks at points: the degree, within this range.
    pub(crate) const RANK_FIELD: core::ops::RangeInclusive<u64> = 64..=2048;
    /// A matrix of this size is sparse if at most one entry in this many is not zero.
    pub(crate) const SPARSE_SIZE: usize = 64;
    pub(crate) const SPARSE_DENSITY: usize = 16;
    /// Size of a core, and prime, from which Wiedemann's method is tried, and its largest kernel.
    pub(crate) const WIEDEMANN: usize = 5000;
    pub(crate) const WIEDEMANN_PRIME: u64 = 1 << 10;
    pub(crate) const WIEDEMANN_NULLITY: usize = 32;
    /// Sparse elimination stops at this many entries, plus this many for each one of the input.
    pub(crate) const FREE_FILL: usize = 1 << 22;
    pub(crate) const FILL_FACTOR: usize = 8;
    /// By these factors an entry is cheaper in dense elimination than in sparse: for bits, words,
    /// pairs of words, and other elements.
    pub(crate) const DENSE_GAIN_BITS: usize = 1000;
    pub(crate) const DENSE_GAIN_WORDS: usize = 50;
    pub(crate) const DENSE_GAIN_PAIRS: usize = 4;
    pub(crate) const DENSE_GAIN: usize = 2;
    /// Least dimension from which a product of fractions clears its denominators.
    pub(crate) const CLEARED_PRODUCT: usize = 3;
    /// Least dimension from which a product over Z is planned as a whole.
    pub(crate) const WHOLE_PRODUCT: usize = 3;
    /// The same over its quotients, whose dot products need no temporaries.
    pub(crate) const WHOLE_RESIDUE_PRODUCT: usize = 7;

    /// Roughly the nanoseconds of a product over Z: on packed digits, modulo so many primes, and entry
    /// by entry. The factors' entries have these words at most, and on average.
    pub(crate) fn integer_product_costs(
        [rows, inner, columns]: [usize; 3],
        [a, b]: [usize; 2],
        [a_mean, b_mean]: [f64; 2],
        primes: usize,
    ) -> [f64; 3] {
        let (rows, inner, columns) = (rows as f64, inner as f64, columns as f64);
        let (a, b, primes, outputs) = (a as f64, b as f64, primes as f64, rows * columns);
        let (inputs, words) = (inner * (rows + columns), inner * (rows * a + columns * b));
        let packed = outputs * (4.0 * (a + b) + 0.6 * a * b * inner) + 3.0 * (inputs + words);
        let search = if primes > 36.0 { 4000.0 } else { 1000.0 };
        let conversions = 5.0 * inputs + 0.2 * words + outputs * (8.0 + 0.17 * primes);
        let each_prime = search + 40.0 * primes + conversions + 0.08 * outputs * inner;
        let (short, long) = (a_mean.min(b_mean), a_mean.max(b_mean));
        let by_karatsuba = 3.1 * long * num_traits::Float::powf(short, 0.585);
        let term = 5.0 + (0.9 * short * long).min(by_karatsuba).min(60.0 * (short + long));
        [packed, primes * each_prime, outputs * inner * (term + 5.0 * short.min(4.0))]
    }
}
