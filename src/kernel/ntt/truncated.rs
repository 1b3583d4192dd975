//! Truncated transforms (van der Hoeven), whose cost follows the length rather than the next power
//! of two.

use super::family::{Combination, Factors, Family, Pointwise};
use super::table::Table;
use crate::kernel::fourier::passes::Passes;
use crate::kernel::simd::Pinned;
use crate::kernel::word::mul_mod;

/// Transforms modulo one prime. Lengths are multiples of the least block.
#[derive(Clone, Copy)]
pub(super) struct Transform<'a, A> {
    level: Pinned,
    pub(super) table: &'a Table,
    pub(super) arithmetic: A,
    /// The cells of a block that is not split any more.
    width: usize,
}

impl<'a, A: Family> Transform<'a, A> {
    pub(super) fn new(level: Pinned, table: &'a Table) -> Self {
        Self { level, table, arithmetic: A::modulo(table.q), width: 1 }
    }

    /// The outer levels alone, down to blocks of this many cells.
    pub(super) fn down_to(self, width: usize) -> Self {
        Self { width, ..self }
    }

    fn passes<const FORWARD: bool>(&self) -> Passes<'_, A, FORWARD, false> {
        let Self { level, table, arithmetic, width } = *self;
        Passes { level, arithmetic, table: table.twiddles(FORWARD), width }
    }

    /// The first `needed` values of a polynomial of `filled` coefficients, a power of two. What lies
    /// beyond them is not read.
    pub(super) fn forward(&self, data: &mut [A::Cell], block: usize, needed: usize, filled: usize) {
        let half = data.len() / 2;
        if needed == data.len() && filled > half {
            return self.passes::<true>().all(data, block);
        }
        let (low, high) = data.split_at_mut(half);
        if filled > half {
            self.passes::<true>().one_level(low, high, block);
        } else if needed > half {
            high[..filled].copy_from_slice(&low[..filled]);
        }
        self.forward(low, 2 * block, needed.min(half), filled.min(half));
        if needed > half {
            self.forward(high, 2 * block + 1, needed - half, filled.min(half));
        }
    }

    /// `row` times `other`, or squared, modulo the polynomial of a block, and times its length.
    pub(super) fn multiply(
        &self,
        row: &mut [A::Cell],
        other: Option<&mut [A::Cell]>,
        block: usize,
    ) {
        self.passes::<true>().all(row, block);
        let factors = other.map_or(Factors::Square, |other| {
            self.passes::<true>().all(other, block);
            Factors::Times(other)
        });
        A::run(self.level, Pointwise(self.arithmetic, row, factors));
        self.passes::<false>().all(row, block);
    }

    /// From the first `known` values, and the coefficients from `known` on, to the coefficients
    /// before `known`. Coefficients are multiplied by the length of `data`.
    pub(super) fn inverse(&self, data: &mut [A::Cell], block: usize, known: usize) {
        if known == data.len() {
            return self.passes::<false>().all(data, block);
        }
        let (half, q) = (data.len() / 2, self.table.q);
        let w = A::residue(self.table.twiddles(true).values[block], q);
        let (low, high) = data.split_at_mut(half);
        let combine = |(a, y): (u64, &mut [A::Cell]), (b, x): (u64, &[A::Cell])| {
            let (y, x) = ((A::fixed(a, q), y), (A::fixed(b, q), x));
            A::run(self.level, Combination { arithmetic: self.arithmetic, y, x });
        };
        if known > half {
            let rest = known - half;
            self.passes::<false>().all(low, 2 * block);
            combine((q - w, &mut high[rest..]), (1, &low[rest..]));
            combine((1, &mut low[rest..]), (1, &high[rest..]));
            self.inverse(high, 2 * block + 1, rest);
            self.passes::<false>().one_level(&mut low[..rest], &mut high[..rest], block);
        } else {
            let one_half = q.div_ceil(2);
            let half_w = mul_mod(w, one_half, q);
            combine((one_half, &mut low[known..]), (half_w, &high[known..]));
            self.inverse(low, 2 * block, known);
            combine((2, &mut low[..known]), (q - w, &high[..known]));
        }
    }
}
