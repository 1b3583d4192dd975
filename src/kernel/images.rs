//! Many images of one polynomial computation side by side, one in each 32-bit lane, modulo an odd
//! prime below 2^31.

use alloc::vec;
use alloc::vec::Vec;

use super::simd::{self, Kernel, MAX_LANES, Simd};
use super::word::inverse_mod_radix;

/// Rows whose width is a multiple of this run wholly in vectors.
pub(crate) const WIDTH: usize = 2 * MAX_LANES;

/// An odd modulus below 2^31, whose residues are stored times 2^32.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Narrow {
    n: u32,
    n_inverse: u32,
    r_squared: u32,
}

impl Narrow {
    pub(crate) fn new(n: u64) -> Option<Self> {
        (n % 2 == 1 && n < 1 << 31).then(|| Self {
            n: n as u32,
            n_inverse: inverse_mod_radix(n) as u32,
            r_squared: (n.wrapping_neg() % n) as u32,
        })
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.n))
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u32, b: u32) -> u32 {
        self.sub(a.wrapping_add(b), self.n)
    }

    /// `wide / 2^32`, for `wide < n * 2^32`.
    #[inline(always)]
    pub(crate) fn reduce(&self, wide: u64) -> u32 {
        let multiple = u64::from((wide as u32).wrapping_mul(self.n_inverse)) * u64::from(self.n);
        self.sub((wide >> 32) as u32, (multiple >> 32) as u32)
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    #[inline(always)]
    pub(crate) fn encode(&self, value: u32) -> u32 {
        self.mul(value, self.r_squared)
    }

    /// `y[r][l] = p[l] * y[r][l] - q[l] * x[r][l]`, without `p` or `(q, x)` where those are absent.
    pub(crate) fn eliminate(&self, y: &mut [u32], p: Option<&[u32]>, qx: Option<(&[u32], &[u32])>) {
        simd::run(Eliminate(*self, y, p, qx));
    }

    /// Takes the products of pairs of polynomials from `y`, which has room for them.
    pub(crate) fn sub_products(&self, y: &mut [u32], pairs: &mut dyn Iterator<Item = [&[u32]; 2]>) {
        simd::run(SubProducts(*self, y, pairs));
    }

    /// The product of matrices stored by rows, the second with `columns` columns.
    pub(crate) fn matrix_product(&self, a: &[u32], b: &[u32], columns: usize) -> Vec<u32> {
        simd::run(MatrixProduct(*self, a, b, columns))
    }

    /// For each range that `bounds` cuts out, the sums of `value * ratio^k` for `k < count`.
    pub(crate) fn power_sums(
        &self,
        terms: &[[u32; 2]],
        bounds: &[usize],
        count: usize,
    ) -> Vec<u32> {
        simd::run(PowerSums(*self, terms, bounds, count))
    }
}

/// A [`Narrow`] in every lane.
#[derive(Clone, Copy)]
struct Splat<S: Simd>(S, S::V, S::V);

impl<S: Simd> Splat<S> {
    #[inline(always)]
    fn new(s: S, m: Narrow) -> Self {
        Self(s, s.splat32(m.n), s.splat32(m.n_inverse))
    }

    #[inline(always)]
    fn lift(self, difference: S::V) -> S::V {
        self.0.min32(difference, self.0.add32(difference, self.1))
    }

    #[inline(always)]
    fn add(self, a: S::V, b: S::V) -> S::V {
        self.0.reduce_once32(self.0.add32(a, b), self.1)
    }

    #[inline(always)]
    fn sub(self, a: S::V, b: S::V) -> S::V {
        self.lift(self.0.sub32(a, b))
    }

    /// The sums below `n * 2^32` of the even lanes and of the odd ones, over 2^32.
    #[inline(always)]
    fn reduce(self, even: S::V, odd: S::V) -> S::V {
        let Self(s, n, n_inverse) = self;
        let even = s.sub32(even, s.mul_halves(s.mul_halves(even, n_inverse), n));
        let odd = s.sub32(odd, s.mul_halves(s.mul_halves(odd, n_inverse), n));
        self.lift(s.merge_high(even, odd))
    }

    #[inline(always)]
    fn mul(self, a: S::V, b: S::V) -> S::V {
        self.lift(self.0.montgomery32(a, b, self.1, self.2))
    }
}

struct Eliminate<'a>(Narrow, &'a mut [u32], Option<&'a [u32]>, Option<(&'a [u32], &'a [u32])>);

impl Kernel for Eliminate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(m, y, p, qx) = self;
        let (v, step) = (Splat::new(s, m), 2 * S::LANES);
        let Some(width) = p.or(qx.map(|(q, _)| q)).map(<[u32]>::len) else { return };
        // A single column is one long row with the same factors throughout.
        let is_column = width == 1;
        let (length, spread) = if is_column { (y.len().max(1), 0) } else { (width, 1) };
        for (r, y) in y.chunks_exact_mut(length).enumerate() {
            let whole = length / step * step;
            for l in (0..whole).step_by(step) {
                let mut value = s.load(&y[l..]);
                if let Some(p) = p {
                    value = v.mul(value, if is_column { s.splat32(p[0]) } else { s.load(&p[l..]) });
                }
                if let Some((q, x)) = qx {
                    let q = if is_column { s.splat32(q[0]) } else { s.load(&q[l..]) };
                    value = v.sub(value, v.mul(q, s.load(&x[r * length + l..])));
                }
                s.store(&mut y[l..], value);
            }
            for (l, y) in y.iter_mut().enumerate().skip(whole) {
                if let Some(p) = p {
                    *y = m.mul(*y, p[l * spread]);
                }
                if let Some((q, x)) = qx {
                    *y = m.sub(*y, m.mul(q[l * spread], x[r * length + l]));
                }
            }
        }
    }
}

struct SubProducts<'a, 'b>(Narrow, &'a mut [u32], &'a mut dyn Iterator<Item = [&'b [u32]; 2]>);

impl Kernel for SubProducts<'_, '_> {
    type Output = ();

    /// All the products are summed before one reduction.
    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(m, y, pairs) = self;
        let (v, step, cap) = (Splat::new(s, m), 2 * S::LANES, s.splat64(u64::from(m.n) << 32));
        let (run, mut padded) = ((u32::MAX / m.n) as usize, Vec::new());
        let mut sums = vec![[s.splat64(0); 2]; y.len().div_ceil(step)];
        for [a, b] in pairs.filter(|[a, b]| !a.is_empty() && !b.is_empty()) {
            let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
            padded.clear();
            [&[0; WIDTH], long, &[0; WIDTH]].iter().for_each(|part| padded.extend_from_slice(part));
            for (start, slot) in (0..a.len() + b.len() - 1).step_by(step).zip(&mut sums) {
                let (mut first, end) =
                    ((start + 1).saturating_sub(long.len()), short.len().min(start + step));
                let [mut even, mut odd] = *slot;
                while first < end {
                    for i in first..end.min(first + run) {
                        let (c, x) = (s.splat32(short[i]), s.load(&padded[WIDTH + start - i..]));
                        even = s.add64(even, s.mul_halves(c, x));
                        odd = s.add64(odd, s.mul_halves(c, s.odd32(x)));
                    }
                    (even, odd, first) =
                        (s.reduce_once64(even, cap), s.reduce_once64(odd, cap), first + run);
                }
                *slot = [even, odd];
            }
        }
        for (y, [even, odd]) in y.chunks_mut(step).zip(sums) {
            let difference = v.sub(s.load_partial(y), v.reduce(even, odd));
            s.store_partial(y, difference);
        }
    }
}

struct MatrixProduct<'a>(Narrow, &'a [u32], &'a [u32], usize);

impl Kernel for MatrixProduct<'_> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<u32> {
        let Self(m, a, b, columns) = self;
        let (v, step, inner) = (Splat::new(s, m), 2 * S::LANES, b.len() / columns);
        let mut c = vec![0; a.len() / inner * columns];
        let (cap, zero) = (s.splat64(u64::from(m.n) << 32), s.splat64(0));
        // A strip of `b`, without its zero rows.
        let mut strip = Vec::with_capacity(inner);
        for start in (0..columns).step_by(step) {
            let length = step.min(columns - start);
            let mut edge = [0; WIDTH];
            strip.clear();
            for (k, row) in b.chunks_exact(columns).enumerate() {
                let x = if length == step {
                    s.load(&row[start..])
                } else {
                    edge[..length].copy_from_slice(&row[start..]);
                    s.load(&edge)
                };
                if !s.equal(x, zero) {
                    strip.push((k, x, s.shr64(x, 32)));
                }
            }
            for (a, c) in a.chunks_exact(inner).zip(c.chunks_exact_mut(columns)) {
                let (mut even, mut odd) = (zero, zero);
                for &(k, low, high) in &strip {
                    let factor = s.splat32(a[k]);
                    even = s.reduce_once64(s.add64(even, s.mul_halves(factor, low)), cap);
                    odd = s.reduce_once64(s.add64(odd, s.mul_halves(factor, high)), cap);
                }
                let sum = v.reduce(even, odd);
                if length == step {
                    s.store(&mut c[start..], sum);
                } else {
                    s.store(&mut edge, sum);
                    c[start..].copy_from_slice(&edge[..length]);
                }
            }
        }
        c
    }
}

struct PowerSums<'a>(Narrow, &'a [[u32; 2]], &'a [usize], usize);

impl Kernel for PowerSums<'_> {
    type Output = Vec<u32>;

    /// Each lane takes a piece of one range, so that no sum runs across lanes.
    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<u32> {
        /// Independent chains of products, to hide their latency.
        const CHAINS: usize = 4;
        let Self(m, terms, bounds, count) = self;
        let (v, step) = (Splat::new(s, m), 2 * S::LANES);
        let longest = (terms.len() / (4 * step) + 1).next_multiple_of(CHAINS);
        let mut pieces = Vec::new();
        for (range, ends) in bounds.windows(2).enumerate() {
            pieces.extend(terms[ends[0]..ends[1]].chunks(longest).map(|piece| (range, piece)));
        }
        pieces.sort_unstable_by_key(|(_, piece)| core::cmp::Reverse(piece.len()));
        let (mut sums, mut lanes) = (vec![0; (bounds.len() - 1) * count], vec![0; step * count]);
        for group in pieces.chunks(step) {
            lanes.fill(0);
            for start in (0..group[0].1.len()).step_by(CHAINS) {
                let mut gathered = [[[0; WIDTH]; CHAINS]; 2];
                for (lane, (_, piece)) in group.iter().enumerate() {
                    for (chain, term) in piece.iter().skip(start).take(CHAINS).enumerate() {
                        [gathered[0][chain][lane], gathered[1][chain][lane]] = *term;
                    }
                }
                let mut chains = [(v.1, v.1); CHAINS];
                for (k, chain) in chains.iter_mut().enumerate() {
                    *chain = (s.load(&gathered[0][k]), s.load(&gathered[1][k]));
                }
                for slot in lanes.chunks_exact_mut(step) {
                    let mut sum = s.load(slot);
                    for (value, ratio) in &mut chains {
                        sum = v.add(sum, *value);
                        *value = v.mul(*value, *ratio);
                    }
                    s.store(slot, sum);
                }
            }
            for (lane, (range, _)) in group.iter().enumerate() {
                for (sum, slot) in sums[range * count..].iter_mut().zip(lanes.chunks_exact(step)) {
                    *sum = m.add(*sum, slot[lane]);
                }
            }
        }
        sums
    }
}
