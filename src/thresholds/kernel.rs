//! Crossovers inside the kernels, in elements.

/// Length from which an elementwise operation uses vectors. At least the widest vector.
pub(crate) const VECTOR_SLICE: usize = 8;
/// Length from which a dot product uses vectors.
pub(crate) const VECTOR_DOT: usize = 48;
/// Product of the operands' lengths from which a product of polynomials modulo `n` uses vectors.
#[cfg(feature = "polynomials")]
pub(crate) fn vector_product_from(n: u64, has_ifma: bool) -> usize {
    if n > 1 << 32 && !has_ifma { 130 } else { 50 }
}
/// Length from which products in an extension, or modulo a prime of several words, use vectors.
pub(crate) const VECTOR_LONG_ELEMENTS: usize = 4;
/// Bytes of the longest block that a transform finishes in the first-level cache.
pub(crate) const TRANSFORM_LEAF: usize = 16 << 10;
/// Bytes from which a transform shares its work among threads.
#[cfg(feature = "parallel")]
pub(crate) const THREADED_TRANSFORM: usize = 256 << 10;
/// Coefficients from which a product modulo `x^N + 1` uses transforms.
pub(crate) const NEGACYCLIC_TRANSFORM: usize = 16;
/// Ratio of the operands' lengths past which the longer one is split.
#[cfg(feature = "polynomials")]
pub(crate) const NTT_IMBALANCE: usize = 32;
/// Points of a block that a product transforms, multiplies and brings back while it is in the cache.
#[cfg(feature = "polynomials")]
pub(crate) const PRODUCT_BLOCK: usize = 1 << 11;
/// Points from which the primes of one product are shared among threads.
#[cfg(feature = "polynomials")]
pub(crate) const THREADED_PRIMES: usize = 1 << 15;
/// Words of the shorter operand from which integers are multiplied by transforms: on IFMA, and without.
#[cfg(feature = "polynomials")]
pub(crate) const INTEGER_NTT: [usize; 2] = [120, 176];
/// The same where they are packed polynomials, and lie past what any backend does better.
#[cfg(feature = "polynomials")]
pub(crate) const LONG_KRONECKER: usize = 320;
/// Length from which polynomials over the integers are multiplied modulo many primes, for a product
/// with coefficients of this many bits.
#[cfg(feature = "polynomials")]
pub(crate) fn many_primes_from(width: usize) -> usize {
    64 + width / 16
}
/// Words of the divisor and of the quotient from which integers are divided by a reciprocal.
#[cfg(feature = "polynomials")]
pub(crate) const INTEGER_NEWTON: usize = 400;
/// Words up to which integers are multiplied and reduced in place.
#[cfg(feature = "polynomials")]
pub(crate) const SHORT_INTEGER: usize = 10;
/// Length up to which a gcd of polynomials runs on the stack.
#[cfg(feature = "polynomials")]
pub(crate) const STACK_GCD: usize = 32;
/// Degree above which a step of it modulo a short prime uses vectors.
#[cfg(feature = "polynomials")]
pub(crate) const VECTOR_STEP: usize = 8;
/// Length up to which gcds and resultants modulo `n` are found without inversions.
#[cfg(feature = "polynomials")]
pub(crate) fn without_inversions_up_to(n: u64, has_ifma: bool) -> usize {
    match n.ilog2() {
        _ if n == 2 => 0,
        ..31 => 1600,
        31..51 if has_ifma => 64,
        62.. => 32,
        _ if has_ifma => 160,
        _ => 800,
    }
}
/// Length up to which long division modulo `n` beats Newton's, where transforms pay from `crossover`.
#[cfg(feature = "polynomials")]
pub(crate) fn long_division_up_to(n: u64, crossover: usize) -> usize {
    (8 * crossover).min(if n < 1 << 10 { 680 } else { 900 })
}

/// Operand length from which a product modulo `n` uses transforms; `is_direct` if one is enough.
#[cfg(feature = "polynomials")]
pub(crate) fn transform_from(n: u64, is_direct: bool, has_ifma: bool) -> usize {
    match n.ilog2() {
        _ if is_direct => 48,
        0..20 if has_ifma => 112,
        0..10 => 170,
        10..27 if !has_ifma => 210,
        10..32 => 160,
        32..52 if has_ifma => 192,
        _ if has_ifma => 100,
        _ => 88,
    }
}

/// Half-length of a block from which the transform without a table uses slice operations.
#[cfg(not(feature = "hosted"))]
pub(crate) const SLICE_BUTTERFLY: usize = 32;
/// Words of the shorter operand above which binary polynomials use Karatsuba's method.
#[cfg(feature = "polynomials")]
pub(crate) const BINARY_KARATSUBA: usize = 40;
/// Products of words from which those of binary polynomials are summed in vectors: under an AVX2 that
/// multiplies one word at a time, and elsewhere.
#[cfg(feature = "polynomials")]
pub(crate) const BINARY_VECTORS: [usize; 2] = [200, 24];
/// Degree of the quotient from which binary polynomials are divided a word at a time. Below 32.
#[cfg(feature = "polynomials")]
pub(crate) const BINARY_DIGITS: usize = 12;
/// Shorter operand from which products modulo 2 use transforms rather than packed words.
#[cfg(feature = "polynomials")]
pub(crate) const BINARY_NTT: usize = 1 << 25;
/// Words of the shorter operand for which GMP multiplies integers.
#[cfg(feature = "gmp")]
pub(crate) const GMP_PRODUCT: core::ops::Range<usize> = 12..320;
/// Words of the shorter operand from which GMP divides integers and finds their gcds.
#[cfg(feature = "gmp")]
pub(crate) const GMP_DIVISION: usize = 6;
/// Rows of both factors from which a product of bit matrices works on squares of eight bits.
#[cfg(feature = "polynomials")]
pub(crate) const BIT_SQUARES: usize = 16;
/// Rows of the left factor from which it builds tables of sums instead, where there is no GFNI.
#[cfg(feature = "polynomials")]
pub(crate) const BIT_TABLES: usize = 96;
/// Rows of either factor that it packs at a time, for the second-level cache.
#[cfg(feature = "polynomials")]
pub(crate) const BIT_DEPTH: usize = 4096;
/// Products of a row with a square of 64 bits from which it uses threads.
#[cfg(feature = "polynomials")]
pub(crate) const THREADED_BITS: usize = 1 << 19;
