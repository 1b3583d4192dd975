//! Linear algebra on slices of residues, in place and without a heap.
//!
//! The sums and the products of two slices never branch on the values. `axpy` and `scale` divide by
//! the modulus once, in a time that may depend on the scalar.

use super::Level;
use super::accumulate::{self, Accumulating, Accumulator, MAX_TERMS, reduce_limbs, reduce_sum};
use super::carry::{LongSum, add_wide};
use super::cell::{Cell, Layout};
use super::fourier::widths::{Lane, Lane32};
use super::lanes::{self, Multiplier, sub_mod};
use super::modulus::{Form, Modulus, runtime};
use super::simd::{self, Kernel, Simd, words_of, words_of_mut};
use crate::thresholds::kernel::{VECTOR_DOT, VECTOR_SLICE};

/// Sets `y[i] = $vector(y[i], x[i])`, with `$scalar` for what is left over.
macro_rules! update {
    ($s:ident, $n:expr, $y:expr, $x:expr, |$a:ident, $b:ident| $vector:expr, $scalar:expr) => {{
        let (mut ys, mut xs) = ($y.chunks_exact_mut(S::LANES), $x.chunks_exact(S::LANES));
        for (y, x) in ys.by_ref().zip(xs.by_ref()) {
            let ($a, $b) = ($s.load_cells(y, $n), $s.load_cells(x, $n));
            $s.store_cells(y, $vector, $n);
        }
        update_scalar(ys.into_remainder(), xs.remainder(), $n, |$a, $b| $scalar);
    }};
}

#[inline(always)]
fn update_scalar<C: Cell>(y: &mut [C], x: &[C], n: u64, f: impl Fn(u64, u64) -> u64) {
    for (y, x) in y.iter_mut().zip(x) {
        *y = C::of(f(y.get(n), x.get(n)), n);
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add,
    Sub,
    Mul,
}

/// `y[i] = y[i] operation x[i]`.
#[inline(always)]
#[track_caller]
pub(crate) fn elementwise<C: Cell>(m: &Modulus, operation: Operation, y: &mut [C], x: &[C]) {
    assert_eq!(y.len(), x.len(), "the slices differ in length");
    match operation {
        Operation::Add if y.len() < VECTOR_SLICE => {
            update_scalar(y, x, m.n, |a, b| runtime::add(m, a, b))
        }
        Operation::Sub if y.len() < VECTOR_SLICE => {
            update_scalar(y, x, m.n, |a, b| runtime::sub(m, a, b))
        }
        Operation::Mul if y.len() < VECTOR_SLICE || m.form == Form::Plain => {
            update_scalar(y, x, m.n, |a, b| runtime::mul(m, a, b));
        }
        _ => simd::run(Elementwise(m, operation, y, x)),
    }
}

struct Elementwise<'a, C>(&'a Modulus, Operation, &'a mut [C], &'a [C]);

impl<C: Cell> Kernel for Elementwise<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(m, operation, mut y, mut x) = self;
        let (m, n) = (&{ *m }, s.splat64(m.n));
        if C::LAYOUT == Layout::Half && m.n < 1 << 31 && S::LEVEL != Level::Portable {
            let done = packed_elementwise(s, m, operation, words_of_mut(y), words_of(x));
            (y, x) = (&mut y[done..], &x[done..]);
        }
        match (operation, m.form) {
            (Operation::Add, _) => {
                update!(s, m.n, y, x, |a, b| sub_mod(s, a, s.sub64(n, b), n), runtime::add(m, a, b))
            }
            (Operation::Sub, _) => {
                update!(s, m.n, y, x, |a, b| sub_mod(s, a, b, n), runtime::sub(m, a, b))
            }
            (_, Form::Montgomery32) => {
                update!(
                    s,
                    m.n,
                    y,
                    x,
                    |a, b| lanes::mul_montgomery_narrow(s, a, b, m),
                    runtime::mul(m, a, b)
                );
            }
            (_, Form::Montgomery64) if S::IFMA => {
                update!(
                    s,
                    m.n,
                    y,
                    x,
                    |a, b| lanes::mul_montgomery_wide(s, a, b, m),
                    runtime::mul(m, a, b)
                );
            }
            (_, Form::Goldilocks) if S::LANES > 2 => {
                update!(s, m.n, y, x, |a, b| lanes::mul_goldilocks(s, a, b), runtime::mul(m, a, b));
            }
            (_, Form::Mersenne) if S::LANES > 2 => {
                let bits = m.n.count_ones();
                update!(
                    s,
                    m.n,
                    y,
                    x,
                    |a, b| {
                        let (low, high) = if bits <= 32 {
                            (s.mul_halves(a, b), s.splat64(0))
                        } else {
                            s.mul_wide64(a, b)
                        };
                        let folded = s.xor(s.shl64(high, 64 - bits), s.shr64(low, bits));
                        s.reduce_once64(s.add64(folded, s.and(low, n)), n)
                    },
                    runtime::mul(m, a, b)
                );
            }
            _ => update_scalar(y, x, m.n, |a, b| runtime::mul(m, a, b)),
        }
    }
}

/// Four-byte residues below 2^31 fill twice the lanes. Returns how many were done.
#[inline(always)]
fn packed_elementwise<S: Simd>(
    s: S,
    m: &Modulus,
    operation: Operation,
    y: &mut [u32],
    x: &[u32],
) -> usize {
    let (n, n_inverse) = (s.splat32(m.n as u32), s.splat32(m.n_inverse as u32));
    macro_rules! from_difference {
        (|$a:ident, $b:ident| $difference:expr) => {
            for (y, x) in y.chunks_exact_mut(2 * S::LANES).zip(x.chunks_exact(2 * S::LANES)) {
                let ($a, $b) = (s.load(y), s.load(x));
                s.store(y, s.lift32($difference, n));
            }
        };
    }
    match (operation, m.form) {
        (Operation::Add, _) => from_difference!(|a, b| s.sub32(s.add32(a, b), n)),
        (Operation::Sub, _) => from_difference!(|a, b| s.sub32(a, b)),
        (_, Form::Montgomery32) => {
            from_difference!(|a, b| s.montgomery31(a, b, n, n_inverse))
        }
        (_, Form::Mersenne) => {
            let spare_bits = 32 - m.n.count_ones();
            from_difference!(|a, b| {
                let high = s.mul_high32(s.shl64(a, spare_bits), b, s.odd32(b));
                s.sub32(s.add32(high, s.and(s.mul_low32(a, b), n)), n)
            })
        }
        _ => return 0,
    }
    y.len() / (2 * S::LANES) * (2 * S::LANES)
}

/// `y[i] += c * x[i]`.
#[inline(always)]
#[track_caller]
pub(crate) fn axpy<C: Cell>(m: &Modulus, y: &mut [C], c: C, x: &[C]) {
    assert_eq!(y.len(), x.len(), "the slices differ in length");
    let c = c.get(m.n);
    if y.len() < VECTOR_SLICE || m.n >= 1 << 63 && m.n.is_multiple_of(2) {
        update_scalar(y, x, m.n, |a, b| runtime::add(m, a, runtime::mul(m, b, c)));
    } else {
        simd::run(Scaled { n: m.n, c: runtime::decode(m, c), y, x: Some(x) });
    }
}

/// `y[i] *= c`.
#[inline(always)]
pub(crate) fn scale<C: Cell>(m: &Modulus, y: &mut [C], c: C) {
    let c = c.get(m.n);
    if y.len() < VECTOR_SLICE || m.n >= 1 << 63 && m.n.is_multiple_of(2) {
        y.iter_mut().for_each(|y| *y = C::of(runtime::mul(m, y.get(m.n), c), m.n));
    } else {
        simd::run(Scaled { n: m.n, c: runtime::decode(m, c), y, x: None });
    }
}

/// `y += c * x`, or `y *= c` without an `x`. Needs a vector's worth at least.
struct Scaled<'a, C> {
    n: u64,
    c: u64,
    y: &'a mut [C],
    x: Option<&'a [C]>,
}

impl<C: Cell> Kernel for Scaled<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        if C::LAYOUT == Layout::Half
            && self.n < 1 << 31
            && self.y.len() >= 2 * S::LANES
            && S::LEVEL != Level::Portable
        {
            self.packed(s);
        } else if C::LAYOUT == Layout::Half || self.n < 1 << 32 {
            self.with::<S, 32>(s);
        } else if S::IFMA && self.n < 1 << 51 {
            self.with::<S, 52>(s);
        } else if self.n >= 1 << 63 {
            self.with::<S, 65>(s);
        } else {
            self.with::<S, 64>(s);
        }
    }
}

impl<C: Cell> Scaled<'_, C> {
    /// [`with`](Self::with) in 32-bit lanes.
    #[inline(always)]
    fn packed<S: Simd>(self, s: S) {
        let (y, x, n) = (
            words_of_mut::<C, u32>(self.y),
            self.x.map(words_of::<C, u32>),
            s.splat32(self.n as u32),
        );
        let (quotient, width) = (s.splat32(((self.c << 32) / self.n) as u32), 2 * S::LANES);
        let (c, last) = ([s.splat32(self.c as u32), quotient, quotient], y.len() - width);
        macro_rules! new {
            ($y:expr, $start:expr) => {{
                let old = s.load($y);
                let factor = if let Some(x) = x { s.load(&x[$start..]) } else { old };
                let product = s.reduce_once32(Lane32::shoup(s, factor, c, n), n);
                if x.is_some() { s.reduce_once32(s.add32(old, product), n) } else { product }
            }};
        }
        let end = new!(&y[last..], last);
        for (i, y) in y.chunks_exact_mut(width).enumerate() {
            s.store(y, new!(y, i * width));
        }
        s.store(&mut y[last..], end);
    }

    /// The last vector overlaps the one before it, so it is computed first and stored last.
    #[inline(always)]
    fn with<S: Simd, const BITS: u32>(self, s: S) {
        let Self { n, c, y, x } = self;
        let (c, last) = (Multiplier::<S, BITS>::new(s, c, n), y.len() - S::LANES);
        let end = if let Some(x) = x {
            macro_rules! sum {
                ($y:expr, $x:expr) => {{
                    let (y, product, n) =
                        (s.load_cells($y, n), c.times(s, s.load_cells($x, n)), s.splat64(n));
                    if BITS > 64 {
                        sub_mod(s, y, s.sub64(n, product), n)
                    } else {
                        s.reduce_once64(s.add64(y, product), n)
                    }
                }};
            }
            let end = sum!(&y[last..], &x[last..]);
            for (y, x) in y.chunks_exact_mut(S::LANES).zip(x.chunks_exact(S::LANES)) {
                s.store_cells(y, sum!(y, x), n);
            }
            end
        } else {
            let end = c.times(s, s.load_cells(&y[last..], n));
            for y in y.chunks_exact_mut(S::LANES) {
                s.store_cells(y, c.times(s, s.load_cells(y, n)), n);
            }
            end
        };
        s.store_cells(&mut y[last..], end, n);
    }
}

/// The sum of the `a[i]`.
#[inline(always)]
pub(crate) fn sum<C: Cell>(m: &Modulus, a: &[C]) -> C {
    let total = a.iter().fold(0u128, |total, a| add_wide(total, a.get(m.n).into()).0);
    C::of(runtime::remainder(m, runtime::remainder(m, 0, (total >> 64) as u64), total as u64), m.n)
}

/// The sum of the `a[i] * b[i]`.
#[inline(always)]
#[track_caller]
pub(crate) fn dot<C: Cell>(m: &Modulus, a: &[C], b: &[C]) -> C {
    assert_eq!(a.len(), b.len(), "the slices differ in length");
    C::of(if a.len() < VECTOR_DOT { dot_scalar(m, a, b) } else { simd::run(Dot(m, a, b)) }, m.n)
}

#[inline(always)]
fn dot_scalar<C: Cell>(m: &Modulus, a: &[C], b: &[C]) -> u64 {
    let mut sum = LongSum::default();
    for (a, b) in a.iter().zip(b) {
        sum.add(runtime::product(m, a.get(m.n), b.get(m.n)));
    }
    reduce_sum(m, sum.high, sum.low)
}

struct Dot<'a, C>(&'a Modulus, &'a [C], &'a [C]);

impl<C: Cell> Kernel for Dot<'_, C> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> u64 {
        // Without IFMA, the scalar 64-bit product beats four of 32 bits.
        if S::LEVEL == Level::Portable || !S::IFMA && self.0.n > 1 << 32 {
            return dot_scalar(self.0, self.1, self.2);
        }
        accumulate::for_modulus(s, self.0.n, self)
    }
}

impl<S: Simd, C: Cell> Accumulating<S> for Dot<'_, C> {
    type Output = u64;

    #[inline(always)]
    fn with<A: Accumulator<S>>(self, s: S) -> u64 {
        let Self(m, a, b) = self;
        let step = 2 * S::LANES;
        let whole = a.len() / step * step;
        let mut total = if whole < a.len() { dot_scalar(m, &a[whole..], &b[whole..]) } else { 0 };
        for (a, b) in a[..whole].chunks(S::LANES * MAX_TERMS).zip(b.chunks(S::LANES * MAX_TERMS)) {
            let mut sums = [A::zero(s); 2];
            for (a, b) in a.chunks_exact(step).zip(b.chunks_exact(step)) {
                for (i, sum) in sums.iter_mut().enumerate() {
                    let start = i * S::LANES;
                    sum.add_product(
                        s,
                        s.load_cells(&a[start..], m.n),
                        s.load_cells(&b[start..], m.n),
                    );
                }
            }
            let (first, second, mut limbs) = (sums[0].limbs(s), sums[1].limbs(s), [0u128; 4]);
            for j in 0..A::LIMBS {
                for word in s.to_words(s.add64(first[j], second[j])) {
                    limbs[j] = add_wide(limbs[j], word.into()).0;
                }
            }
            total = runtime::add(m, total, reduce_limbs(m, &limbs[..A::LIMBS], A::SHIFT));
        }
        total
    }
}
