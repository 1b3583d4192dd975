//! The order of the passes: depth first for the cache, and truncated (van der Hoeven), so that the
//! cost follows the length rather than the next power of two.

use super::butterfly::{Combination, Levels, Pass};
use super::table::Table;
use crate::kernel::simd::Pinned;
use crate::kernel::word::mul_mod;
use crate::thresholds::kernel::NTT_LEAF;

/// Transforms modulo one prime. Lengths are multiples of the least block.
pub(super) struct Transform<'a>(pub(super) Pinned, pub(super) &'a Table);

impl Transform<'_> {
    fn pass<const FORWARD: bool>(&self, block: usize, levels: Levels<'_>) {
        self.0.run(Pass::<FORWARD>(self.1, block, levels));
    }

    fn full<const FORWARD: bool>(&self, data: &mut [u32], block: usize) {
        if data.len() <= NTT_LEAF {
            return self.pass::<FORWARD>(block, Levels::All(data));
        }
        if FORWARD {
            self.pass::<true>(block, Levels::Two(data));
        }
        for (i, quarter) in data.chunks_exact_mut(data.len() / 4).enumerate() {
            self.full::<FORWARD>(quarter, 4 * block + i);
        }
        if !FORWARD {
            self.pass::<false>(block, Levels::Two(data));
        }
    }

    /// The first `needed` values of a polynomial of `filled` coefficients, a power of two. What lies
    /// beyond them is not read.
    pub(super) fn forward(&self, data: &mut [u32], block: usize, needed: usize, filled: usize) {
        let half = data.len() / 2;
        if needed == data.len() && filled > half {
            return self.full::<true>(data, block);
        }
        let (low, high) = data.split_at_mut(half);
        if filled > half {
            self.pass::<true>(block, Levels::One(low, high));
        } else if needed > half {
            high[..filled].copy_from_slice(&low[..filled]);
        }
        self.forward(low, 2 * block, needed.min(half), filled.min(half));
        if needed > half {
            self.forward(high, 2 * block + 1, needed - half, filled.min(half));
        }
    }

    /// From the first `known` values, and the coefficients from `known` on, to the coefficients
    /// before `known`. Coefficients are multiplied by the length of `data`.
    pub(super) fn inverse(&self, data: &mut [u32], block: usize, known: usize) {
        if known == data.len() {
            return self.full::<false>(data, block);
        }
        let (half, q, w) = (data.len() / 2, self.1.q, self.1.forward.at(block).0);
        let (low, high) = data.split_at_mut(half);
        let combine = |y: (u32, &mut [u32]), x: (u32, &[u32])| self.0.run(Combination { q, y, x });
        if known > half {
            let rest = known - half;
            self.full::<false>(low, 2 * block);
            combine((q - w, &mut high[rest..]), (1, &low[rest..]));
            combine((1, &mut low[rest..]), (1, &high[rest..]));
            self.inverse(high, 2 * block + 1, rest);
            self.pass::<false>(block, Levels::One(&mut low[..rest], &mut high[..rest]));
        } else {
            let one_half = q.div_ceil(2);
            let half_w = mul_mod(w.into(), one_half.into(), q.into()) as u32;
            combine((one_half, &mut low[known..]), (half_w, &high[known..]));
            self.inverse(low, 2 * block, known);
            combine((2, &mut low[..known]), (q - w, &high[..known]));
        }
    }
}
