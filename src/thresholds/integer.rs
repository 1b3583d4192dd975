//! Crossovers for long integers and their factors, in words unless said otherwise.

/// Shorter operand from which products leave the backend, and from which they use Karatsuba's method.
/// Squares do that from twice the length.
pub(crate) const OWN_PRODUCT: usize = 18;
pub(crate) const KARATSUBA: usize = 32;
/// Length from which a row of a product runs on the two carry chains of ADX.
#[cfg(target_arch = "x86_64")]
pub(crate) const TWO_CARRIES: usize = 6;
/// Shorter operand from which gcds leave the backend.
pub(crate) const OWN_GCD: usize = 16;
/// Length of the leading parts up to which Euclid's algorithm goes word by word.
pub(crate) const HALF_GCD: usize = 400;
/// Divisor from which a reciprocal that is kept beats long division.
pub(crate) const KEPT_RECIPROCAL: usize = 120;
/// Odd modulus up to which powers use Montgomery's reduction.
pub(crate) const MONTGOMERY: usize = 120;
/// Length from which its squares take each product of words only once.
pub(crate) const MONTGOMERY_SQUARE: usize = 6;
/// Length from which a square root uses Newton's iteration.
pub(crate) const NEWTON_SQUARE_ROOT: usize = 2000;
/// Digits above which reading and printing split a number.
pub(crate) const SPLIT_DIGITS: usize = 4000;
/// Bits of the composites that the quadratic sieve takes.
pub(crate) const SIEVE_BITS: core::ops::Range<usize> = 76..340;
/// By this factor the large prime of a relation may exceed the factor base.
pub(crate) const LARGE_PRIME_FACTOR: u64 = 100;

/// The number of primes, and of values of each polynomial, for sieving a number of this many bits.
pub(crate) fn sieve_size(bits: usize) -> (usize, usize) {
    const SIZES: [(usize, usize, usize); 13] = [
        (76, 96, 1 << 12),
        (96, 128, 1 << 13),
        (116, 256, 1 << 14),
        (133, 480, 1 << 14),
        (150, 850, 1 << 15),
        (166, 1400, 1 << 15),
        (183, 2800, 1 << 15),
        (200, 4500, 1 << 16),
        (216, 7500, 1 << 16),
        (233, 12_000, 1 << 17),
        (266, 30_000, 1 << 18),
        (300, 55_000, 1 << 19),
        (340, 90_000, 1 << 19),
    ];
    let above = SIZES.partition_point(|size| size.0 <= bits).clamp(1, SIZES.len() - 1);
    let ((low, few, length), (high, many, _)) = (SIZES[above - 1], SIZES[above]);
    (few + (many - few) * (bits - low) / (high - low), length)
}

/// The sum of the first-stage bounds of the elliptic curves that are tried before the sieve. They
/// take about a tenth of its time.
pub(crate) fn curves_before_sieve(bits: usize) -> f64 {
    2000.0 * num_traits::Float::exp2((bits as f64 - 133.0) / 9.5)
}

/// Whether a logarithm in a subgroup of prime order is found by index calculus, for these bits.
pub(crate) fn index_calculus_pays(order: usize, modulus: usize) -> bool {
    modulus <= 128 && order >= 36.max(20 + modulus / 4)
}

/// The bound on the small primes of index calculus.
pub(crate) fn index_calculus_bound(bits: usize) -> usize {
    num_traits::Float::exp2(5.4 + bits as f64 / 12.8) as usize
}
/// Bits of an exponent from which a power of a residue goes by windows, in Montgomery's form.
pub(crate) const WINDOWED_POWER: usize = 16;
