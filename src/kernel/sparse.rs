//! Reduction of a block of rows by sparse pivots, and products of rows with a vector, modulo a prime
//! below 2^31.
//!
//! The rows lie side by side, one in each lane, so each entry of a pivot is read once for the whole
//! block and nothing is gathered or scattered.

use alloc::vec::Vec;

use super::lanes::Multiplier;
use super::simd::{self, Kernel, Simd};

/// The rows of a block.
pub(crate) const BLOCK: usize = 16;

/// One column of a block, not yet reduced.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Column(pub(crate) [u64; BLOCK]);

/// The columns and the values of a row's entries after its leading one.
pub(crate) type Tail<'a, C> = (&'a [u32], &'a [C]);

/// Eliminates the columns that have a pivot, from the last down; a pivot's tail lies below its
/// column. Returns the other columns that are not zero, and leaves `columns` zero. Only the first
/// `rows` lanes are used, and entries start below `p`.
pub(crate) fn reduce<'a>(
    p: u32,
    columns: &mut [Column],
    rows: usize,
    pivot: &dyn Fn(usize) -> Option<Tail<'a, u32>>,
) -> Vec<(u32, [u32; BLOCK])> {
    // 2^32 products of such residues fit a word.
    match (rows <= BLOCK / 2, p < 1 << 16) {
        (true, true) => simd::run(Reduce::<{ BLOCK / 2 }, true>(p.into(), columns, pivot)),
        (true, false) => simd::run(Reduce::<{ BLOCK / 2 }, false>(p.into(), columns, pivot)),
        (false, true) => simd::run(Reduce::<BLOCK, true>(p.into(), columns, pivot)),
        (false, false) => simd::run(Reduce::<BLOCK, false>(p.into(), columns, pivot)),
    }
}

struct Reduce<'a, 'b, const ROWS: usize, const LAZY: bool>(
    u64,
    &'b mut [Column],
    &'b dyn Fn(usize) -> Option<Tail<'a, u32>>,
);

impl<const ROWS: usize, const LAZY: bool> Kernel for Reduce<'_, '_, ROWS, LAZY> {
    type Output = Vec<(u32, [u32; BLOCK])>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Self::Output {
        let Self(p, columns, pivot) = self;
        let (n, zero, cap) = (s.splat64(p), s.splat64(0), s.splat64(p << 32));
        let (low, high) =
            (Multiplier::<S, 32>::new(s, 1, p), Multiplier::<S, 32>::new(s, (1 << 32) % p, p));
        let mut rest = Vec::new();
        for index in (0..columns.len()).rev() {
            if columns[index].0[..ROWS].iter().fold(0, |any, word| any | word) == 0 {
                continue;
            }
            let (mut residues, mut factors) = ([0; BLOCK], [zero; ROWS]);
            for v in 0..ROWS / S::LANES {
                let words = &mut columns[index].0[v * S::LANES..];
                let x = s.load(words);
                let sum = s.add64(
                    low.times(s, s.and(x, s.splat64(0xffff_ffff))),
                    high.times(s, s.shr64(x, 32)),
                );
                let residue = s.reduce_once64(sum, n);
                s.store(words, zero);
                s.store_narrowed(&mut residues[v * S::LANES..], residue);
                factors[v] = s.reduce_once64(s.sub64(n, residue), n);
            }
            if residues == [0; BLOCK] {
                continue;
            }
            let Some((places, values)) = pivot(index) else {
                rest.push((index as u32, residues));
                continue;
            };
            for (&place, &value) in places.iter().zip(values) {
                let (value, column) = (s.splat32(value), &mut columns[place as usize].0);
                for v in 0..ROWS / S::LANES {
                    let words = &mut column[v * S::LANES..];
                    let sum = s.add64(s.load(words), s.mul_halves(factors[v], value));
                    s.store(words, if LAZY { sum } else { s.reduce_once64(sum, cap) });
                }
            }
        }
        rest
    }
}

/// The dot product of each row with the beginning of a vector, modulo a prime below 2^31.
pub(crate) fn dots(p: u32, rows: &[Vec<u32>], vector: &[u32]) -> Vec<u32> {
    simd::run(Dots(p.into(), rows, vector))
}

struct Dots<'a>(u64, &'a [Vec<u32>], &'a [u32]);

impl Kernel for Dots<'_> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<u32> {
        let (Self(p, rows, vector), step) = (self, 2 * S::LANES);
        let (radix, mut sums) = ((1 << 32) % p, Vec::with_capacity(rows.len()));
        for row in rows {
            // Four products fit a word. Their sums wrap, and those of their high halves tell how often.
            let (mut wrapped, mut high) = (s.splat64(0), s.splat64(0));
            let whole = row.len() - row.len() % (2 * step);
            for (a, b) in row.chunks_exact(2 * step).zip(vector.chunks_exact(2 * step)) {
                let first = two_products(s, s.load(a), s.load(b));
                let sum = s.add64(first, two_products(s, s.load(&a[step..]), s.load(&b[step..])));
                (wrapped, high) = (s.add64(wrapped, sum), s.add64(high, s.shr64(sum, 32)));
            }
            for (a, b) in row[whole..].chunks(step).zip(vector[whole..].chunks(step)) {
                let sum = two_products(s, s.load_partial(a), s.load_partial(b));
                (wrapped, high) = (s.add64(wrapped, sum), s.add64(high, s.shr64(sum, 32)));
            }
            let low = s.sub64(wrapped, s.shl64(high, 32));
            let (low, high): (u64, u64) =
                (s.to_words(low).iter().sum(), s.to_words(high).iter().sum());
            sums.push(((high % p * radix + low) % p) as u32);
        }
        sums
    }
}

/// In each 64-bit lane, the sum of the products of its halves.
#[inline(always)]
fn two_products<S: Simd>(s: S, a: S::V, b: S::V) -> S::V {
    s.add64(s.mul_halves(a, b), s.mul_halves(s.shr64(a, 32), s.shr64(b, 32)))
}
