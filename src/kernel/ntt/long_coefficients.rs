//! Products of polynomials with integer coefficients of many words, modulo many wide primes.
//!
//! Kronecker's substitution transforms over twice as many points, and in rows too long for the cache.
//! The price here is that the way to the residues and back is quadratic in a coefficient's length. It
//! runs on limbs, with a coefficient in each lane.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::crt::BATCH;
use super::family::{Doubles, Wide};
use super::limb_sums::{LimbSums, Sum};
use super::table::Table;
use super::wide::{ALL_PRIMES, BITS};
use super::{MAX_LENGTH, Plan};
use crate::base::{checkpoint, parallel};
use crate::kernel::naturals::negate;
use crate::kernel::simd::{Kernel, MAX_LANES, Pinned, Simd};
use crate::kernel::word::{div_wide, inverse_mod, mul_mod};
use crate::thresholds::kernel::THREADED_PRIMES;

/// The most sums that any family keeps in registers.
const MOST_ABREAST: usize = BATCH / MAX_LANES;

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
/// signs. `None`, before any of them, without wide primes, and past them or the longest transform.
pub(crate) fn multiply_coefficients(
    a: &Coefficients,
    b: Option<&Coefficients>,
    width: usize,
    each: &mut dyn FnMut(bool, &[u64]),
) -> Option<()> {
    match Pinned::current() {
        level if level.has_ifma() => multiply::<Wide>(level, a, b, width, each),
        level if level.prefers_doubles() => multiply::<Doubles>(level, a, b, width, each),
        _ => None,
    }
}

fn multiply<A: LimbSums>(
    level: Pinned,
    a: &Coefficients,
    b: Option<&Coefficients>,
    width: usize,
    each: &mut dyn FnMut(bool, &[u64]),
) -> Option<()> {
    let other_length = b.map_or(a.length, |b| b.length);
    let length = a.length + other_length - 1;
    // The spare bit covers the primes' distance from 2^48, and the rounding of `k`.
    let primes = ALL_PRIMES.get(..(width + 1).div_ceil(BITS as usize))?;
    (length <= MAX_LENGTH).then_some(())?;
    let tables: Option<_> =
        primes.iter().map(|&q| Table::get::<A>(q, Plan::points_for(length))).collect();
    let plan = Plan { level, kind: A::KIND, ..Plan::with_tables(tables?, length) };
    // A row holds the residues of both factors, and then the `y_i` of the product.
    let middle = a.length.next_multiple_of(BATCH);
    let stride = middle + other_length.next_multiple_of(BATCH) + MAX_LANES;
    let mut residues = plan.scratch(primes.len() * stride);
    let rows = residues.cells_mut::<u64>();
    reduce::<A>(level, a, primes, rows, stride);
    if let Some(b) = b {
        reduce::<A>(level, b, primes, &mut rows[middle..], stride);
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
            let (product, spare) = room.cells_mut().split_at_mut(plan.size);
            let factors = operands.clone().map(|range| &row[range]);
            plan.product_row::<A, u64>(factors, [product, spare], index, weight);
            row[..length].copy_from_slice(&product[..length]);
        },
    );
    lift::<A>(level, primes, rows, stride, length, each);
    Some(())
}

/// Writes the residues of the coefficients into a row for each prime, in whole batches.
fn reduce<A: LimbSums>(
    level: Pinned,
    f: &Coefficients,
    primes: &[u64],
    rows: &mut [u64],
    stride: usize,
) {
    let limbs = f.bits.div_ceil(A::LIMB).max(1);
    let powers = |&q: &u64| {
        let next = move |&w: &u64| Some(mul_mod(w, 1 << A::LIMB, q));
        let powers = core::iter::successors(Some((1 << A::RADIX_BITS) % q), next);
        powers.take(limbs).map(move |w| A::fixed(w, q)[0])
    };
    let weights: Vec<_> = primes.iter().flat_map(powers).collect();
    let (mut words, mut limbs) =
        (vec![[0; BATCH]; limbs * A::LIMB / 64 + 2], vec![[0; BATCH]; limbs]);
    for start in (0..f.length).step_by(BATCH) {
        checkpoint();
        let mut signs = [0; BATCH];
        words.fill([0; BATCH]);
        for lane in 0..BATCH.min(f.length - start) {
            let (is_negative, magnitude) = (f.get)(start + lane);
            signs[lane] = is_negative.into();
            words.iter_mut().zip(&*magnitude).for_each(|(plane, &word)| plane[lane] = word);
        }
        A::run(
            level,
            Reduce::<A> {
                primes,
                weights: &weights,
                signs: &signs,
                words: &words,
                limbs: &mut limbs,
                rows: &mut rows[start..],
                stride,
                family: PhantomData,
            },
        );
    }
}

/// `sum(weight * plane)`, for the vectors abreast from this lane on.
#[inline(always)]
fn combination<S: Simd, A: LimbSums>(
    s: S,
    weights: &[u64],
    planes: &[Plane],
    lane: usize,
) -> [Sum<S>; MOST_ABREAST] {
    let mut sums = [A::zero(s); MOST_ABREAST];
    for (&weight, plane) in weights.iter().zip(planes) {
        let (weight, part) = (s.splat64(weight), &plane[lane..][..A::ABREAST * S::LANES]);
        for (i, sum) in sums[..A::ABREAST].iter_mut().enumerate() {
            *sum = A::add_product(s, *sum, s.load(&part[i * S::LANES..]), weight);
        }
    }
    sums
}

/// One batch, to residues below 2^56.
struct Reduce<'a, A> {
    primes: &'a [u64],
    /// For each prime, the values of the limbs times the family's radix.
    weights: &'a [u64],
    signs: &'a Plane,
    words: &'a [Plane],
    limbs: &'a mut [Plane],
    rows: &'a mut [u64],
    stride: usize,
    family: PhantomData<A>,
}

impl<A: LimbSums> Kernel for Reduce<'_, A> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self { primes, weights, signs, words, limbs, rows, stride, .. } = self;
        for (j, limb) in limbs.iter_mut().enumerate() {
            let (word, shift) = (j * A::LIMB / 64, (j * A::LIMB % 64) as u32);
            for lane in (0..BATCH).step_by(S::LANES) {
                let (low, high) = (s.load(&words[word][lane..]), s.load(&words[word + 1][lane..]));
                let bits = s.xor(s.shr64(low, shift), s.shl64(s.shl64(high, 1), 63 - shift));
                s.store(&mut limb[lane..], A::limbs(s, bits));
            }
        }
        for ((&q, weights), row) in
            primes.iter().zip(weights.chunks_exact(limbs.len())).zip(rows.chunks_mut(stride))
        {
            for first in (0..BATCH).step_by(A::ABREAST * S::LANES) {
                let sums = combination::<S, A>(s, weights, limbs, first);
                for (i, &sum) in sums[..A::ABREAST].iter().enumerate() {
                    let (x, lane) = (A::reduce(s, sum, q), first + i * S::LANES);
                    let negation = s.sub64(s.splat64(q << 8), s.add64(x, x));
                    let x = s.add_if_less64(x, negation, s.splat64(0), s.load(&signs[lane..]));
                    s.store(&mut row[lane..], x);
                }
            }
        }
    }
}

/// The limbs of the `M / q_i` and last of `-M`, all the lowest first.
fn cofactors(primes: &[u64], limb_bits: usize) -> Vec<u64> {
    let mut product = vec![0; (BITS as usize * primes.len()).div_ceil(limb_bits)];
    let mask = (1 << limb_bits) - 1;
    product[0] = 1;
    for &q in primes {
        let mut carry = 0;
        for limb in &mut product {
            let sum = u128::from(*limb) * u128::from(q) + carry;
            (*limb, carry) = (sum as u64 & mask, sum >> limb_bits);
        }
    }
    let mut weights = vec![0; product.len() * (primes.len() + 1)];
    let mut remainders = vec![0; primes.len()];
    for (weights, &limb) in weights.chunks_exact_mut(primes.len() + 1).zip(&product).rev() {
        for ((weight, rest), &q) in weights.iter_mut().zip(&mut remainders).zip(primes) {
            (*weight, *rest) = div_wide(*rest >> (64 - limb_bits), *rest << limb_bits | limb, q);
        }
        weights[primes.len()] = !limb & mask;
    }
    // M is odd, so its complement is even.
    weights[primes.len()] |= 1;
    weights
}

/// Hands over the integers nearest to zero that have these `y_i`.
fn lift<A: LimbSums>(
    level: Pinned,
    primes: &[u64],
    rows: &[u64],
    stride: usize,
    length: usize,
    each: &mut dyn FnMut(bool, &[u64]),
) {
    let weights: Vec<_> = cofactors(primes, A::LIMB).into_iter().map(A::limb).collect();
    let count = primes.len();
    let top = weights.len() / (count + 1) * A::LIMB - 1;
    let (mut digits, mut words) = (vec![[0; BATCH]; count + 1], vec![[0; BATCH]; top / 64 + 2]);
    let mut magnitude = vec![0; top / 64 + 1];
    for start in (0..length).step_by(BATCH) {
        checkpoint();
        A::run(
            level,
            Lift::<A> {
                weights: &weights,
                rows: &rows[start..],
                stride,
                digits: &mut digits,
                words: &mut words,
                family: PhantomData,
            },
        );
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
struct Lift<'a, A> {
    weights: &'a [u64],
    rows: &'a [u64],
    stride: usize,
    /// Room for the `y_i` and `k`.
    digits: &'a mut [Plane],
    words: &'a mut [Plane],
    family: PhantomData<A>,
}

impl<A: LimbSums> Kernel for Lift<'_, A> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self { weights, rows, stride, digits, words, .. } = self;
        let (multiples, residues) = digits.split_last_mut().expect("there is room for `k`");
        for (y, row) in residues.iter_mut().zip(rows.chunks(stride)) {
            y.copy_from_slice(&row[..BATCH]);
        }
        for lane in (0..BATCH).step_by(S::LANES) {
            let mut sum = s.splat64(0);
            for y in &*residues {
                sum = A::add_residues(s, sum, s.load(&y[lane..]));
            }
            s.store(&mut multiples[lane..], A::multiple(s, sum));
        }
        words[0] = [0; BATCH];
        // The offset keeps a sum positive, so that a shift finds its carry.
        let (offset, mask) = (s.splat64(1 << 62), s.splat64((1 << A::LIMB) - 1));
        let mut carries = [0; BATCH];
        for (j, weights) in weights.chunks_exact(digits.len()).enumerate() {
            let (word, shift) = (j * A::LIMB / 64, (j * A::LIMB % 64) as u32);
            for first in (0..BATCH).step_by(A::ABREAST * S::LANES) {
                let sums = combination::<S, A>(s, weights, digits, first);
                for (i, &sum) in sums[..A::ABREAST].iter().enumerate() {
                    let ([low, high], lane) = (A::parts(s, sum), first + i * S::LANES);
                    let low = s.add64(s.add64(low, offset), s.load::<u64>(&carries[lane..]));
                    let carry =
                        s.sub64(s.shr64(low, A::LIMB as u32), s.shr64(offset, A::LIMB as u32));
                    s.store(&mut carries[lane..], s.add64(high, carry));
                    let limb = s.and(low, mask);
                    let joined = s.xor(s.load(&words[word][lane..]), s.shl64(limb, shift));
                    s.store(&mut words[word][lane..], joined);
                    s.store(&mut words[word + 1][lane..], s.shr64(s.shr64(limb, 1), 63 - shift));
                }
            }
        }
    }
}
