//! Crossovers for Gröbner bases.

/// Pairs that Buchberger's algorithm may reduce over Q before the modular one takes over.
pub(crate) const DIRECT_PAIRS: usize = 64;
/// The same for differences of monomials, which need only one prime.
pub(crate) const DIRECT_DIFFERENCES: usize = 12;
/// Bits of all the coefficients of one new element, likewise.
pub(crate) const DIRECT_BITS: usize = 1024;
/// Dimension of a quotient up to which its linear algebra runs over Q itself.
pub(crate) const DIRECT_DIMENSION: usize = 12;
/// Dimension of a quotient past which its dense linear algebra is not tried.
pub(crate) const DENSE_DIMENSION: u64 = 1 << 13;
/// Percentage of a shared list of monomials that a polynomial must fill to be stored along it.
pub(crate) const SHARED_SUPPORT: usize = 80;
/// Entries of the rows to reduce, zeros too, from which their blocks go to several threads.
pub(crate) const PARALLEL_ENTRIES: usize = 50_000;
/// Coefficients of a basis over Q from which its images and fractions are shared among threads.
pub(crate) const PARALLEL_LIFTING: usize = 1000;
/// Dimension of a quotient past which its standard monomials are not listed.
pub(crate) const QUOTIENT_DIMENSION: u64 = 1 << 22;
/// Entries of the dense rows of a multiplication matrix past which it is not built.
pub(crate) const MULTIPLICATION_ENTRIES: u64 = 1 << 32;
/// Half the length at which a Krylov sequence is first tried for a short recurrence.
pub(crate) const FIRST_SEQUENCE: usize = 64;
/// Dense rows of a multiplication matrix from which a block Krylov method condenses it first.
pub(crate) const BLOCK_KRYLOV: usize = 400;
/// The functionals that it follows together. It fails on a matrix with more invariant factors.
pub(crate) const KRYLOV_FUNCTIONALS: usize = 8;
/// Its random classes. More of them shorten the sequence, and make its relations dearer.
pub(crate) const KRYLOV_CLASSES: usize = 24;
/// Dense rows that meet all the functionals while they are in the cache.
pub(crate) const CACHED_ROWS: usize = 8;
/// Dimension of a quotient from which a linear form gets a variable and a basis of its own, so that
/// most rows of its matrix are sparse.
pub(crate) const FORM_AS_VARIABLE: usize = 256;
/// Rows of a matrix from which random combinations of them are reduced, where that is allowed.
pub(crate) const SAMPLED_ROWS: usize = 48;
/// The new pivots that are hoped for from the rows that are combined at one time.
pub(crate) const SAMPLED_RANK: usize = 96;
/// Pairs that Buchberger's algorithm may reduce over rational functions before others are weighed.
pub(crate) const DIRECT_PARAMETRIC_PAIRS: usize = 20;
/// Terms and half words of one rational function, likewise.
pub(crate) const DIRECT_TERMS: usize = 12;
/// Those of all the coefficients of one element, likewise, where the parameters are few.
pub(crate) const DIRECT_ELEMENT_TERMS: usize = 24;
/// Unknowns up to which a linear system goes to Cramer's rule even if it has few parameters.
pub(crate) const CRAMER_UNKNOWNS: usize = 6;
/// Parameters that are few.
pub(crate) const FEW_PARAMETERS: usize = 2;
/// A coefficient with this many times fewer terms than a dense one still goes to Buchberger's algorithm.
pub(crate) const SPARSE_COEFFICIENTS: usize = 32;
/// Monomials in the parameters past which a basis is not interpolated.
pub(crate) const INTERPOLATION_POINTS: usize = 1 << 18;
/// Those times the terms of the basis, likewise.
pub(crate) const INTERPOLATED_VALUES: usize = 1 << 27;
/// Values on one line, likewise.
pub(crate) const INTERPOLATION_NODES: usize = 3000;
/// The least characteristic with enough lucky points for interpolation.
pub(crate) const INTERPOLATED_PRIME: u64 = 1 << 12;
/// Terms of an element of a basis up to which it is factored in the hope of splitting the ideal.
pub(crate) const SPLITTING_TERMS: usize = 48;
/// The share of a modulus, as its inverse, that a further factor of a known denominator may take.
pub(crate) const SMALL_STEP: usize = 12;
/// Primes among which one must split completely in a number field, for its solutions to be lifted.
pub(crate) const SPLIT_PRIMES: usize = 1000;
/// Dimension of a quotient up to which its linear algebra runs over a number field or over rational
/// functions themselves.
pub(crate) const DIRECT_EXTENDED_DIMENSION: usize = 3;
/// Dimension of a quotient with many parameters up to which it is solved by traces.
pub(crate) const TRACE_DIMENSION: usize = 12;
/// Entries, zeros too, up to which a linear system over Q is solved as a dense matrix.
pub(crate) const LINEAR_ENTRIES: usize = 1 << 20;
/// Multiples of an eliminant's degree from which products are reduced by it, in checking solutions.
pub(crate) const UNREDUCED_DEGREES: usize = 8;
