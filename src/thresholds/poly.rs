//! Crossovers for integers and for polynomials in one variable, in coefficients.

/// Shorter operand from which a generic product uses Karatsuba's method.
pub(crate) const KARATSUBA: usize = 24;
/// Shorter operand from which a product of nested polynomials uses Kronecker substitution.
pub(crate) const KRONECKER_NESTED: usize = 4;
/// Quotient and divisor length from which division uses Newton's iteration.
pub(crate) const NEWTON_DIVISION: usize = 96;
/// Length up to which a series inverse uses the recurrence.
pub(crate) const SERIES_RECURRENCE: usize = 16;
/// Degree drop up to which the half-gcd takes Euclidean steps.
pub(crate) const HALF_GCD_BASE: usize = 64;
/// Points up to which evaluation uses Horner's rule for each.
pub(crate) const MULTIPOINT: usize = 16;
/// Outer length up to which composition does not split the polynomial.
pub(crate) const COMPOSE_BLOCK: usize = 6;
/// Length of a dividend up to which word coefficients are divided on the stack.
pub(crate) const SHORT_DIVISION: usize = 24;
/// Length of a quotient from which word coefficients are divided on vectors.
pub(crate) const VECTOR_DIVISION: usize = 14;
/// Quotient and divisor length from which exact division in Z[x] uses Kronecker substitution.
pub(crate) const KRONECKER_DIVISION: usize = 16;
/// Degree from which a gcd over a field uses the half-gcd.
pub(crate) const HALF_GCD: usize = 400;
/// Lower degree from which gcds over Z and Q are modular. Over Z, its square is the higher degree.
pub(crate) const MODULAR_GCD: usize = 4;
/// Degree from which a fixed modulus reduces by products with its inverse.
pub(crate) const BARRETT: usize = 8;
/// Bytes up to which modular composition enlarges its table of powers beyond the square root.
pub(crate) const COMPOSER_BYTES: usize = 8 << 20;
/// Degree of the quotient up to which a Euclidean step works digit by digit.
pub(crate) const SHORT_QUOTIENT: usize = 4;
/// Lower degree from which resultants over Z are modular.
pub(crate) const MODULAR_RESULTANT: usize = 12;
/// Rough length of such a resultant from which a common factor is sought first.
pub(crate) const RESULTANT_BITS: usize = 2000;
/// Degree from which factoring over a finite field shares its work among threads.
pub(crate) const PARALLEL_FACTOR: usize = 200;
/// Shorter operand from which a product over `GF` or `GF2` uses Kronecker substitution.
pub(crate) const KRONECKER_EXTENSION: usize = 6;
/// The same where elements are single bytes.
pub(crate) const KRONECKER_BYTES: usize = 512;
/// The same over a prime field of several words.
pub(crate) const KRONECKER_BIG_PRIME: usize = 28;
/// Quotient and divisor length from which packed binary division uses Newton's iteration.
pub(crate) const BINARY_NEWTON: usize = 1 << 15;
/// Degree from which a gcd over GF(2) uses the half-gcd rather than packed Euclidean steps.
pub(crate) const BINARY_HALF_GCD: usize = 1 << 19;
/// Quotient and divisor length from which long division of residues goes by dot products.
pub(crate) const DOT_DIVISION: usize = 12;
/// By this factor the half-gcd starts earlier for coefficients on the heap of a long characteristic.
pub(crate) const HALF_GCD_ON_HEAP: usize = 8;
/// Shorter operand below which integer polynomials with word coefficients use plain word products.
pub(crate) const WORD_SCHOOLBOOK: usize = 80;
/// Shorter operand from which an integer product that fits a float is found in floats.
pub(crate) const FLOAT_PRODUCT: usize = 8;
/// The shorter operand at which that ends, for a product of this width.
pub(crate) const fn floats_up_to(width: u32) -> usize {
    if width < 30 { 170 } else { 300 }
}
/// Degree of an extension of a word field up to which its products are summed on the stack.
pub(crate) const STACK_RESIDUE: usize = 16;
/// Bits of the coefficients, for each unit of degree, from which a gcd over Z takes 62-bit primes.
pub(crate) const WIDE_PRIMES: usize = 8;
/// Degree below which a resultant over Z takes them whatever its coefficients.
pub(crate) const WIDE_RESULTANT: usize = 100;
/// Primes up to which the Chinese remainder theorem takes them one at a time.
pub(crate) const INCREMENTAL_CRT: usize = 24;
/// Primes up to which it sums multiples of their cofactors.
pub(crate) const EXPLICIT_CRT: usize = 1500;
/// Length from which the images of integer polynomials are shared among threads.
pub(crate) const PARALLEL_IMAGES: usize = 700;
/// Elements of a run-time extension field from which they are multiplied and reduced together.
pub(crate) const RESIDUE_BATCH: usize = 4;
/// The degrees of the extension for which that pays.
pub(crate) const RESIDUE_DEGREES: core::ops::Range<usize> = 2..72;

/// Whether one packed product of `length` coefficients of `width` bits beats so many products of
/// integers of these words. Costs are in products of two words.
pub(crate) fn kronecker_pays(
    products: usize,
    words: [usize; 2],
    length: usize,
    width: usize,
) -> bool {
    /// What a word costs in a transform, and what an integer costs besides its words.
    const COSTS: (f64, f64) = (60.0, 20.0);
    let [a, b] = words.map(|count| count as f64);
    let each = COSTS.1 + (a * b).min(COSTS.0 * (a + b));
    length as f64 * (4.0 * COSTS.1 + COSTS.0 * width as f64 / 64.0) < products as f64 * each
}

/// Whether arithmetic in `R` allocates, which moves the crossovers.
pub(crate) const fn is_on_heap<R>() -> bool {
    core::mem::needs_drop::<R>()
}

/// Run-time elements are copied into their own type for a slice of this length.
pub(crate) const TYPED_SLICE: usize = 8;
/// Dimension up to which a formula in algebraic numbers is evaluated in the algebra that they generate,
/// if single steps could reach this many times that degree.
pub(crate) const COMMON_ALGEBRA: usize = 128;
pub(crate) const COMMON_ALGEBRA_GAIN: usize = 16;
/// Degree up to which one with circular functions is evaluated in a common field.
pub(crate) const COMMON_FIELD: usize = 1024;
/// Degree of a number field, or terms, from which factors in many variables are lifted from primes.
pub(crate) const LIFTED_FIELD_DEGREE: usize = 3;
pub(crate) const LIFTED_TERMS: usize = 100;
/// Ratio of a number field's degree to a polynomial's from which that is factored through its norm.
pub(crate) const NORM_FIELD_RATIO: usize = 6;
/// Quotient length and divisor degree from which a division over Q runs on integers.
pub(crate) const CLEARED_DIVISION: usize = 3;
/// Bits of a denominator from which the fractions over it share one gcd.
pub(crate) const SHARED_GCD_BITS: usize = 192;
/// Weights of a recurrence over Q, and their words, up to which it goes term by term.
pub(crate) const RECURRENCE_TERMS: usize = 16;
pub(crate) const RECURRENCE_WORDS: usize = 400;
/// Degree of a finite field over that of the coefficients from which factoring uses the subfield.
pub(crate) const SUBFIELD_INDEX: usize = 4;
/// Bits by which the power of a prime ideal rises between two reductions of its lattice.
pub(crate) const IDEAL_STEP_BITS: usize = 40;
