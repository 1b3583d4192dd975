//! Products of polynomials with integer coefficients of many words, modulo many wide primes.
//!
//! Kronecker's substitution transforms over twice as many points, and in rows too long for the cache.
//! The price here is that the way to the residues and back is quadratic in a coefficient's length. It
//! runs on limbs of 52 bits, with a coefficient in each lane.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::crt::BATCH;
use super::family::{Kind, Wide};
use super::table::Table;
use super::wide::{ALL_PRIMES, BITS};
use super::{MAX_LENGTH, Plan};
use crate::base::{checkpoint, parallel};
use crate::kernel::naturals::negate;
use crate::kernel::simd::{Kernel, MAX_LANES, Pinned, Simd};
use crate::kernel::word::{div_wide, inverse_mod, inverse_mod_radix, mul_mod};
use crate::thresholds::kernel::THREADED_PRIMES;

const LIMB: usize = 52;
const MASK: u64 = (1 << LIMB) - 1;
/// The vectors of a batch. These kernels run on the widest alone.
const GROUPS: usize = BATCH / MAX_LANES;

/// The same word or limb of each coefficient in a batch.
type Plane = [u64; BATCH];

/// A polynomial with integer coefficients.
pub(crate) struct Coefficients<'a, 'b> {
    pub(crate) length: usize,
    /// Those of the longest.
    pub(crate) bits: usize,
    /// Whether one is negative, and the words of its magnitude.
    pub(crate) get: &'a dyn Fn(usize) -> (bool, Cow<'b, [u64]>),
}

/// Hands over the coefficients of a product, or without `b` of a square, which fit this width with their
/// signs. `None`, before any of them, without IFMA and past the primes or the longest transform.
pub(crate) fn multiply_coefficients(
    a: &Coefficients,
    b: Option<&Coefficients>,
    width: usize,
    each: &mut dyn FnMut(bool, &[u64]),
) -> Option<()> {
    let (level, other_length) = (Pinned::current(), b.map_or(a.length, |b| b.length));
    let length = a.length + other_length - 1;
    // The spare bit covers the primes' distance from 2^48, and the rounding of `k`.
    let primes = ALL_PRIMES.get(..(width + 1).div_ceil(BITS as usize))?;
    (level.has_ifma() && length <= MAX_LENGTH).then_some(())?;
    let tables: Option<_> =
        primes.iter().map(|&q| Table::get::<Wide>(q, Plan::points_for(length))).collect();
    let plan = Plan { level, kind: Kind::Wide, ..Plan::with_tables(tables?, length) };
    // A row holds the residues of both factors, and then the `y_i` of the product.
    let middle = a.length.next_multiple_of(BATCH);
    let stride = middle + other_length.next_multiple_of(BATCH) + MAX_LANES;
    let mut residues = plan.scratch(primes.len() * stride);
    let rows = residues.rows_mut::<u64>();
    reduce(level, a, primes, rows, stride);
    if let Some(b) = b {
        reduce(level, b, primes, &mut rows[middle..], stride);
    }
    let operands = [0..a.length, b.map_or(0..a.length, |b| middle..middle + b.length)];
    let is_shared = plan.size * primes.len() >= 3 * THREADED_PRIMES;
    parallel::map_if(
        is_shared,
        rows.chunks_exact_mut(stride).enumerate().collect(),
        |(index, row)| {
            let (q, mut room) = (primes[index], plan.scratch(2 * plan.size));
            let cofactor =
                primes.iter().filter(|&&p| p != q).fold(1, |product, &p| mul_mod(product, p, q));
            let weight = inverse_mod(cofactor, q).expect("the primes are distinct");
            let (product, spare) = room.rows_mut().split_at_mut(plan.size);
            let factors = operands.clone().map(|range| &row[range]);
            plan.product_row::<Wide, u64>(factors, [product, spare], index, weight);
            row[..length].copy_from_slice(&product[..length]);
        },
    );
    lift(level, primes, rows, stride, length, each);
    Some(())
}

/// Writes the residues of the coefficients into a row for each prime, in whole batches.
fn reduce(level: Pinned, f: &Coefficients, primes: &[u64], rows: &mut [u64], stride: usize) {
    let limbs = f.bits.div_ceil(LIMB).max(1);
    let powers = |&q: &u64| {
        core::iter::successors(Some((1 << LIMB) % q), move |&w| Some(mul_mod(w, 1 << LIMB, q)))
            .take(limbs)
    };
    let weights: Vec<_> = primes.iter().flat_map(powers).collect();
    let (mut words, mut limbs) = (vec![[0; BATCH]; limbs * LIMB / 64 + 2], vec![[0; BATCH]; limbs]);
    for start in (0..f.length).step_by(BATCH) {
        checkpoint();
        let mut signs = [0; BATCH];
        words.fill([0; BATCH]);
        for lane in 0..BATCH.min(f.length - start) {
            let (is_negative, magnitude) = (f.get)(start + lane);
            signs[lane] = is_negative.into();
            words.iter_mut().zip(&*magnitude).for_each(|(plane, &word)| plane[lane] = word);
        }
        let rows = &mut rows[start..];
        level.run_on_ifma(Reduce {
            primes,
            weights: &weights,
            signs: &signs,
            words: &words,
            limbs: &mut limbs,
            rows,
            stride,
        });
    }
}

/// Adds the low and the high halves of `sum(weight * plane)` to two sums, for each vector of a batch.
#[inline(always)]
fn add_combination<S: Simd>(
    s: S,
    sums: &mut [[S::V; 2]; GROUPS],
    weights: &[u64],
    planes: &[Plane],
) {
    for (&weight, plane) in weights.iter().zip(planes) {
        let weight = s.splat64(weight);
        for (group, [low, high]) in sums.iter_mut().enumerate() {
            let x = s.load(&plane[group * MAX_LANES..]);
            (*low, *high) =
                (s.add_product_low52(*low, x, weight), s.add_product_high52(*high, x, weight));
        }
    }
}

/// One batch, to residues below 2^56.
struct Reduce<'a> {
    primes: &'a [u64],
    /// For each prime, the values of the limbs in Montgomery's form.
    weights: &'a [u64],
    signs: &'a Plane,
    words: &'a [Plane],
    limbs: &'a mut [Plane],
    rows: &'a mut [u64],
    stride: usize,
}

impl Kernel for Reduce<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self { primes, weights, signs, words, limbs, rows, stride }, zero) =
            (self, s.splat64(0));
        for (j, limb) in limbs.iter_mut().enumerate() {
            let (low, high, shift) =
                (&words[j * LIMB / 64], &words[j * LIMB / 64 + 1], j * LIMB % 64);
            *limb =
                core::array::from_fn(|lane| low[lane] >> shift | high[lane] << 1 << (63 - shift));
        }
        for ((&q, weights), row) in
            primes.iter().zip(weights.chunks_exact(limbs.len())).zip(rows.chunks_mut(stride))
        {
            let (mut sums, n) = ([[zero, s.splat64(q)]; GROUPS], s.splat64(q));
            add_combination(s, &mut sums, weights, limbs);
            for (group, [low, high]) in sums.into_iter().enumerate() {
                let multiple = s.add_product_high52(
                    zero,
                    s.add_product_low52(zero, low, s.splat64(inverse_mod_radix(q))),
                    n,
                );
                let x = s.sub64(s.add64(high, s.shr64(low, LIMB as u32)), multiple);
                let (negation, sign) = (
                    s.sub64(s.splat64(q << 8), s.add64(x, x)),
                    s.load(&signs[group * MAX_LANES..]),
                );
                s.store(&mut row[group * MAX_LANES..], s.add_if_less64(x, negation, zero, sign));
            }
        }
    }
}

/// The limbs of the `M / q_i` and last of `-M`, all the lowest first.
fn cofactors(primes: &[u64]) -> Vec<u64> {
    let mut product = vec![0; (BITS as usize * primes.len()).div_ceil(LIMB)];
    product[0] = 1;
    for &q in primes {
        let mut carry = 0;
        for limb in &mut product {
            let sum = u128::from(*limb) * u128::from(q) + carry;
            (*limb, carry) = (sum as u64 & MASK, sum >> LIMB);
        }
    }
    let mut weights = vec![0; product.len() * (primes.len() + 1)];
    let mut remainders = vec![0; primes.len()];
    for (weights, &limb) in weights.chunks_exact_mut(primes.len() + 1).zip(&product).rev() {
        for ((weight, rest), &q) in weights.iter_mut().zip(&mut remainders).zip(primes) {
            (*weight, *rest) = div_wide(*rest >> (64 - LIMB), *rest << LIMB | limb, q);
        }
        weights[primes.len()] = !limb & MASK;
    }
    // M is odd, so its complement is even.
    weights[primes.len()] |= 1;
    weights
}

/// Hands over the integers nearest to zero that have these `y_i`.
fn lift(
    level: Pinned,
    primes: &[u64],
    rows: &[u64],
    stride: usize,
    length: usize,
    each: &mut dyn FnMut(bool, &[u64]),
) {
    let (weights, count) = (cofactors(primes), primes.len());
    let top = weights.len() / (count + 1) * LIMB - 1;
    let (mut digits, mut words) = (vec![[0; BATCH]; count + 1], vec![[0; BATCH]; top / 64 + 2]);
    let mut magnitude = vec![0; top / 64 + 1];
    for start in (0..length).step_by(BATCH) {
        checkpoint();
        level.run_on_ifma(Lift {
            weights: &weights,
            rows: &rows[start..],
            stride,
            digits: &mut digits,
            words: &mut words,
        });
        for lane in 0..BATCH.min(length - start) {
            let is_negative = words[top / 64][lane] >> (top % 64) & 1 == 1;
            magnitude.iter_mut().zip(&words).for_each(|(word, plane)| *word = plane[lane]);
            if is_negative {
                negate(&mut magnitude);
            }
            magnitude[top / 64] &= (1 << (top % 64)) - 1;
            each(is_negative, &magnitude);
        }
    }
}

/// One batch, to words in two's complement as far as the limbs go.
struct Lift<'a> {
    weights: &'a [u64],
    rows: &'a [u64],
    stride: usize,
    /// Room for the `y_i` and `k`.
    digits: &'a mut [Plane],
    words: &'a mut [Plane],
}

impl Kernel for Lift<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self { weights, rows, stride, digits, words }, mut sum) =
            (self, [1 << (BITS - 1); BATCH]);
        for (y, row) in digits.iter_mut().zip(rows.chunks(stride)) {
            y.copy_from_slice(&row[..BATCH]);
            sum.iter_mut().zip(y).for_each(|(sum, y)| *sum += *y);
        }
        digits[digits.len() - 1] = sum.map(|sum| sum >> BITS);
        let mut sums = [[s.splat64(0); 2]; GROUPS];
        words[0] = [0; BATCH];
        for (j, weights) in weights.chunks_exact(digits.len()).enumerate() {
            add_combination(s, &mut sums, weights, digits);
            let (word, shift) = (j * LIMB / 64, (j * LIMB % 64) as u32);
            for (group, [low, high]) in sums.iter_mut().enumerate() {
                let (limb, lanes) = (s.and(*low, s.splat64(MASK)), group * MAX_LANES..);
                let joined = s.xor(s.load(&words[word][lanes.clone()]), s.shl64(limb, shift));
                s.store(&mut words[word][lanes.clone()], joined);
                s.store(&mut words[word + 1][lanes], s.shr64(s.shr64(limb, 1), 63 - shift));
                (*low, *high) = (s.add64(*high, s.shr64(*low, LIMB as u32)), s.splat64(0));
            }
        }
    }
}
