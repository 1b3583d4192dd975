//! Crossovers for polynomials in many variables.

/// Products of terms from which a dense array is considered.
pub(crate) const ARRAY_PRODUCTS: usize = 256;
/// Cells of the array, for each product of terms, up to which it beats the heap.
pub(crate) const ARRAY_CELLS_PER_PRODUCT: usize = 16;
/// Cells of the array that are in use at once.
pub(crate) const SLAB_CELLS: usize = 4096;
/// Products of terms, for each cell, from which Kronecker substitution beats the array of words.
pub(crate) const KRONECKER_WORDS: usize = 96;
/// The same for an array of ring elements.
pub(crate) const KRONECKER_ELEMENTS: usize = 16;
/// Cells of the dense form, for each term, up to which Brown's gcd beats Zippel's.
pub(crate) const BROWN_CELLS_PER_TERM: usize = 4;
/// Gcds in one variable that run in step, and so share the cache.
pub(crate) const GCD_LANES: usize = 128;
/// Cells of a dense image in two variables past which the modular algorithms are not tried.
pub(crate) const PLANE_CELLS: u64 = 1 << 26;
/// Elements of a field, for each unit of degree, from which it is tried before its extensions.
pub(crate) const fn points_per_degree(variables: usize) -> u64 {
    if variables > 2 { 32 } else { 8 }
}
/// Products for each pair of runs of neighbouring cells from which vectors beat single words.
pub(crate) const RUN_PRODUCTS: usize = 12;
/// Elements of an extension up to which it gets tables of logarithms, for an input of so many terms and
/// this highest degree.
pub(crate) fn table_entries(terms: u64, degree: u64) -> u64 {
    (2000 * terms + 4 * degree.min(1 << 11).pow(2)).min(1 << 22)
}
/// Elements of such a field of odd characteristic up to which sums of products are on spread digits.
pub(crate) const SPREAD_ELEMENTS: u32 = 2500;
/// Possible terms of a quotient, for each term of the dividend, up to which a gcd first tries to divide.
pub(crate) const TRIAL_CELLS_PER_TERM: usize = 16;
/// Monomials, for each variable, past which an order of many rows packs them from the variables' words.
pub(crate) const SUMMED_MONOMIALS: usize = 2;
/// Conditions, for each factor of an image, with which recombination is first tried in low orders.
pub(crate) const EARLY_CONDITIONS: usize = 24;
/// The rounds in which it is.
pub(crate) const EARLY_ROUNDS: u32 = 6;
/// By this factor the points of a sparse interpolation must be fewer than those of a dense one.
pub(crate) const SPARSE_POINTS: usize = 3;
