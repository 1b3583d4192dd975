//! Exact weighted sums of rows of digits: the inner loop between long integers and their residues.

use super::accumulate::{self, Accumulating, Accumulator, MAX_TERMS};
use super::simd::{self, Kernel, Simd};

/// The integers that are converted side by side.
pub(crate) const ABREAST: usize = 16;

/// The bits of the digits that are multiplied the fastest by weights below `bound`.
pub(crate) fn digit_bits(bound: u64) -> usize {
    if bound > 1 << 32 || super::level() == super::Level::Avx512 { 52 } else { 32 }
}

/// The sum of each weight times its row. All of them are below `bound`, and the sums must fit.
pub(crate) fn weighted(weights: &[u64], rows: &[[u64; ABREAST]], bound: u64) -> [u128; ABREAST] {
    let mut sums = [0; ABREAST];
    for (weights, rows) in weights.chunks(MAX_TERMS).zip(rows.chunks(MAX_TERMS)) {
        simd::run(Weighted { weights, rows, bound, sums: &mut sums });
    }
    sums
}

struct Weighted<'a> {
    weights: &'a [u64],
    rows: &'a [[u64; ABREAST]],
    bound: u64,
    sums: &'a mut [u128; ABREAST],
}

impl Kernel for Weighted<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        accumulate::for_modulus(s, self.bound, self);
    }
}

impl<S: Simd> Accumulating<S> for Weighted<'_> {
    type Output = ();

    #[inline(always)]
    fn with<A: Accumulator<S>>(self, s: S) {
        for (index, sums) in self.sums.chunks_exact_mut(2 * S::LANES).enumerate() {
            let mut pair = [A::zero(s); 2];
            for (&weight, row) in self.weights.iter().zip(self.rows) {
                let (weight, row) = (s.splat64(weight), &row[2 * index * S::LANES..]);
                pair[0].add_product(s, weight, s.load(row));
                pair[1].add_product(s, weight, s.load(&row[S::LANES..]));
            }
            for (sums, own) in sums.chunks_exact_mut(S::LANES).zip(pair) {
                let limbs = own.limbs(s);
                for (j, &limb) in limbs[..A::LIMBS].iter().enumerate() {
                    for (sum, word) in sums.iter_mut().zip(s.to_words(limb)) {
                        *sum += u128::from(word) << (A::SHIFT * j as u32);
                    }
                }
            }
        }
    }
}
