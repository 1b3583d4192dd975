//! Roots of unity modulo a prime below 2^30, and their cache.

use alloc::vec::Vec;

use super::Shared;
use crate::kernel::modulus::{Modulus, constant};
use crate::kernel::word;

/// A fixed factor `w`, with `floor(w * 2^32 / q)` for Shoup's product.
#[derive(Clone, Copy, Default)]
pub(super) struct Factor(pub(super) u32, pub(super) u32);

impl Factor {
    #[inline]
    pub(super) const fn new(w: u64, q: u32) -> Self {
        Self(w as u32, ((w << 32) / q as u64) as u32)
    }
}

/// Block `k` of any level is the remainder by `x^(2m) - w[k]^2`, and splits into those by
/// `x^m - w[k]` and `x^m + w[k]`. So a table also serves every shorter transform.
pub(super) struct Twiddles {
    pub(super) values: Vec<u32>,
    pub(super) quotients: Vec<u32>,
}

impl Twiddles {
    /// For the first `points` values. The order of `root` is the next power of two.
    fn new(q: u32, root: u64, points: usize) -> Self {
        let (m, size) = (Modulus::plain(q.into()), points.next_power_of_two());
        let mut values = alloc::vec![1; points / 2];
        for level in 0..(size / 2).ilog2() {
            let step = Factor::new(constant::pow(&m, root, (size >> (level + 2)) as u64), q);
            let (known, new) = values.split_at_mut(1 << level);
            for (new, &w) in new.iter_mut().zip(&*known) {
                let estimate = ((u64::from(w) * u64::from(step.1)) >> 32) as u32;
                let lazy = u32::wrapping_mul(w, step.0).wrapping_sub(estimate.wrapping_mul(q));
                *new = lazy.min(lazy.wrapping_sub(q));
            }
        }
        Self { quotients: values.iter().map(|&w| Factor::new(w.into(), q).1).collect(), values }
    }

    #[inline(always)]
    pub(super) fn at(&self, block: usize) -> Factor {
        Factor(self.values[block], self.quotients[block])
    }
}

pub(super) struct Table {
    pub(super) q: u32,
    pub(super) forward: Twiddles,
    pub(super) inverse: Twiddles,
}

impl Table {
    /// `None` unless `q` is prime. The next power of two from `points` divides `q - 1`.
    fn new(q: u32, points: usize) -> Option<Self> {
        let n = u64::from(q);
        let m = word::is_prime(n).then(|| Modulus::plain(n))?;
        let non_residue = (2..n).find(|&g| constant::pow(&m, g, n / 2) != 1)?;
        let root = constant::pow(&m, non_residue, n / points.next_power_of_two() as u64);
        let inverse = Twiddles::new(q, word::inverse_mod(root, n)?, points);
        Some(Self { q, forward: Twiddles::new(q, root, points), inverse })
    }

    #[cfg(not(feature = "hosted"))]
    pub(super) fn get(q: u32, points: usize) -> Option<Shared<Self>> {
        Self::new(q, points).map(Shared::new)
    }

    /// A table for transforms of up to `points` values, from this thread's most recent ones if possible.
    #[cfg(feature = "hosted")]
    pub(super) fn get(q: u32, points: usize) -> Option<Shared<Self>> {
        /// The cache keeps this many tables, and this many points at eight bytes each.
        const LIMITS: (usize, usize) = (128, 1 << 24);
        std::thread_local! {
            static CACHE: core::cell::RefCell<Vec<Shared<Table>>> = const { core::cell::RefCell::new(Vec::new()) };
        }
        let size_of = |table: &Shared<Self>| 2 * table.forward.values.len();
        let cached = CACHE.try_with(|cache| {
            let mut cache = cache.borrow_mut();
            if let Some(index) = cache.iter().rposition(|table| table.q == q) {
                if size_of(&cache[index]) >= points {
                    return Some(cache[index].clone());
                }
                cache.remove(index);
            }
            let table = Shared::new(Self::new(q, points)?);
            cache.push(table.clone());
            while cache.len() > LIMITS.0 || cache.iter().map(size_of).sum::<usize>() > LIMITS.1 {
                cache.remove(0);
            }
            Some(table)
        });
        // During the thread's own end the cache is gone.
        cached.unwrap_or_else(|_| Self::new(q, points).map(Shared::new))
    }
}
