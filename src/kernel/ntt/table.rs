//! Roots of unity modulo a transform prime, and their cache.

use alloc::vec::Vec;

use super::Shared;
use super::family::{Family, Kind};
use crate::kernel::cell::{Cell, Line, recast, recast_mut};
use crate::kernel::fourier::arithmetic::Twiddles;
use crate::kernel::modulus::{Modulus, constant};
use crate::kernel::word;

/// Block `k` of any level is the remainder by `x^(2m) - w[k]^2`, and splits into those by
/// `x^m - w[k]` and `x^m + w[k]`. So a table also serves every shorter transform.
pub(super) struct Table {
    pub(super) q: u64,
    #[cfg_attr(not(feature = "hosted"), expect(dead_code, reason = "only the cache asks"))]
    kind: Kind,
    points: usize,
    /// The `w[k]` and their quotients, then the same for the inverses.
    lines: Vec<Line>,
}

/// Fills in the twiddles for the first values of a transform. The order of `root` is the next power of
/// two from their number.
fn fill<A: Family>(cells: &mut [A::Cell], m: &Modulus, root: u64) {
    let (q, size) = (m.n, cells.len().next_power_of_two());
    let (values, quotients) = cells.split_at_mut(cells.len() / 2);
    values[0] = Cell::of(1, q);
    for level in 0..(size / 2).ilog2() {
        let step = constant::pow(m, root, (size >> (level + 2)) as u64);
        let (step_quotient, (known, new)) =
            (word::div_wide(step, 0, q).0, values.split_at_mut(1 << level));
        for (new, w) in new.iter_mut().zip(known.iter().map(|w| w.get(q))) {
            let lazy = w
                .wrapping_mul(step)
                .wrapping_sub(w.carrying_mul(step_quotient, 0).1.wrapping_mul(q));
            *new = Cell::of(lazy.min(lazy.wrapping_sub(q)), q);
        }
    }
    for (w, quotient) in values.iter_mut().zip(quotients) {
        [*w, *quotient] = A::fixed(w.get(q), q);
    }
}

impl Table {
    /// `None` unless `q` is prime. The next power of two from `points` divides `q - 1`.
    fn new<A: Family>(q: u64, points: usize) -> Option<Self> {
        let m = word::is_prime(q).then(|| Modulus::plain(q))?;
        let non_residue = (2..q).find(|&g| constant::pow(&m, g, q / 2) != 1)?;
        let root = constant::pow(&m, non_residue, q / points.next_power_of_two() as u64);
        let mut lines =
            alloc::vec![Line([0; 8]); 2 * points * size_of::<A::Cell>() / size_of::<Line>()];
        let (forward, inverse) = recast_mut(&mut lines).split_at_mut(points);
        fill::<A>(forward, &m, root);
        fill::<A>(inverse, &m, word::inverse_mod(root, q)?);
        Some(Self { q, kind: A::KIND, points, lines })
    }

    pub(super) fn twiddles<C: Cell>(&self, is_forward: bool) -> Twiddles<'_, C> {
        let cells = &recast(&self.lines)[usize::from(!is_forward) * self.points..][..self.points];
        let (values, companions) = cells.split_at(self.points / 2);
        Twiddles { values, companions }
    }

    #[cfg(not(feature = "hosted"))]
    pub(super) fn get<A: Family>(q: u64, points: usize) -> Option<Shared<Self>> {
        Self::new::<A>(q, points).map(Shared::new)
    }

    /// A table for transforms of up to `points` values, from this thread's most recent ones if possible.
    #[cfg(feature = "hosted")]
    pub(super) fn get<A: Family>(q: u64, points: usize) -> Option<Shared<Self>> {
        /// The cache keeps this many tables, and this many bytes.
        const LIMITS: (usize, usize) = (128, 128 << 20);
        std::thread_local! {
            static CACHE: core::cell::RefCell<Vec<Shared<Table>>> = const { core::cell::RefCell::new(Vec::new()) };
        }
        let bytes = |table: &Shared<Self>| size_of_val(&table.lines[..]);
        let cached = CACHE.try_with(|cache| {
            let mut cache = cache.borrow_mut();
            if let Some(index) =
                cache.iter().rposition(|table| (table.q, table.kind) == (q, A::KIND))
            {
                if cache[index].points >= points {
                    return Some(cache[index].clone());
                }
                cache.remove(index);
            }
            let table = Shared::new(Self::new::<A>(q, points)?);
            cache.push(table.clone());
            while cache.len() > LIMITS.0 || cache.iter().map(bytes).sum::<usize>() > LIMITS.1 {
                cache.remove(0);
            }
            Some(table)
        });
        // During the thread's own end the cache is gone.
        cached.unwrap_or_else(|_| Self::new::<A>(q, points).map(Shared::new))
    }
}
