//! Sums of products with the reduction delayed to the end, one sum in each 64-bit lane.

use super::carry::add_wide;
#[cfg(feature = "polynomials")]
use super::lanes::{Multiplier, sub_mod};
use super::modulus::{Modulus, runtime};
#[cfg(feature = "polynomials")]
use super::simd::MAX_LANES;
use super::simd::Simd;

/// The most products that a sum may take.
pub(crate) const MAX_TERMS: usize = 1024;

/// An exact sum of products, worth the sum of `limbs[j] * 2^(SHIFT * j)`.
pub(crate) trait Accumulator<S: Simd>: Copy {
    const LIMBS: usize;
    const SHIFT: u32;
    fn zero(s: S) -> Self;
    fn add_product(&mut self, s: S, a: S::V, b: S::V);
    /// The first `LIMBS` count.
    fn limbs(self, s: S) -> [S::V; 4];
}

/// A computation that is generic in its accumulator.
pub(crate) trait Accumulating<S: Simd> {
    type Output;
    /// Must be `#[inline(always)]`.
    fn with<A: Accumulator<S>>(self, s: S) -> Self::Output;
}

/// Runs `work` with the cheapest accumulator for factors below `n`.
#[inline(always)]
pub(crate) fn for_modulus<S: Simd, W: Accumulating<S>>(s: S, n: u64, work: W) -> W::Output {
    if S::IFMA {
        if n <= 1 << 52 { work.with::<Fused52<S>>(s) } else { work.with::<Fused64<S>>(s) }
    } else if n <= 1 << 32 {
        work.with::<Halves32<S>>(s)
    } else {
        work.with::<Halves64<S>>(s)
    }
}

/// The same where a [`Finisher`] takes the sums. Those that fit a word repay a further copy of `work`.
#[cfg(feature = "polynomials")]
#[inline(always)]
pub(crate) fn for_residues<S: Simd, W: Accumulating<S>>(s: S, n: u64, work: W) -> W::Output {
    const LIMIT: u64 = (u64::MAX / MAX_TERMS as u64).isqrt();
    if n <= LIMIT { work.with::<Whole<S>>(s) } else { for_modulus(s, n, work) }
}

/// For sums that fit a word.
#[cfg(feature = "polynomials")]
#[derive(Clone, Copy)]
struct Whole<S: Simd>(S::V);

#[cfg(feature = "polynomials")]
impl<S: Simd> Accumulator<S> for Whole<S> {
    const LIMBS: usize = 1;
    const SHIFT: u32 = 64;

    #[inline(always)]
    fn zero(s: S) -> Self {
        Self(s.splat64(0))
    }

    #[inline(always)]
    fn add_product(&mut self, s: S, a: S::V, b: S::V) {
        self.0 = s.add64(self.0, s.mul_halves(a, b));
    }

    #[inline(always)]
    fn limbs(self, _: S) -> [S::V; 4] {
        [self.0; 4]
    }
}

/// For 32-bit factors: the wrapped sum, and the sum of the high halves. One product a term.
#[derive(Clone, Copy)]
struct Halves32<S: Simd>(S::V, S::V);

impl<S: Simd> Accumulator<S> for Halves32<S> {
    const LIMBS: usize = 2;
    const SHIFT: u32 = 32;

    #[inline(always)]
    fn zero(s: S) -> Self {
        Self(s.splat64(0), s.splat64(0))
    }

    #[inline(always)]
    fn add_product(&mut self, s: S, a: S::V, b: S::V) {
        let product = s.mul_halves(a, b);
        *self = Self(s.add64(self.0, product), s.add64(self.1, s.shr64(product, 32)));
    }

    #[inline(always)]
    fn limbs(self, s: S) -> [S::V; 4] {
        [s.sub64(self.0, s.shl64(self.1, 32)), self.1, self.1, self.1]
    }
}

/// For 64-bit factors. Four products a term.
#[derive(Clone, Copy)]
struct Halves64<S: Simd>([Halves32<S>; 3]);

impl<S: Simd> Accumulator<S> for Halves64<S> {
    const LIMBS: usize = 4;
    const SHIFT: u32 = 32;

    #[inline(always)]
    fn zero(s: S) -> Self {
        Self([Halves32::zero(s); 3])
    }

    #[inline(always)]
    fn add_product(&mut self, s: S, a: S::V, b: S::V) {
        let (a_high, b_high) = (s.shr64(a, 32), s.shr64(b, 32));
        self.0[0].add_product(s, a, b);
        self.0[1].add_product(s, a, b_high);
        self.0[1].add_product(s, a_high, b);
        self.0[2].add_product(s, a_high, b_high);
    }

    #[inline(always)]
    fn limbs(self, s: S) -> [S::V; 4] {
        let (low, middle, high) = (self.0[0].limbs(s), self.0[1].limbs(s), self.0[2].limbs(s));
        [low[0], s.add64(low[1], middle[0]), s.add64(middle[1], high[0]), high[1]]
    }
}

/// For 52-bit factors. Two instructions a term.
#[derive(Clone, Copy)]
struct Fused52<S: Simd>(S::V, S::V);

impl<S: Simd> Accumulator<S> for Fused52<S> {
    const LIMBS: usize = 2;
    const SHIFT: u32 = 52;

    #[inline(always)]
    fn zero(s: S) -> Self {
        Self(s.splat64(0), s.splat64(0))
    }

    #[inline(always)]
    fn add_product(&mut self, s: S, a: S::V, b: S::V) {
        *self = Self(s.add_product_low52(self.0, a, b), s.add_product_high52(self.1, a, b));
    }

    #[inline(always)]
    fn limbs(self, _: S) -> [S::V; 4] {
        [self.0, self.1, self.1, self.1]
    }
}

/// For 64-bit factors, split at bit 52. Seven instructions a term, in independent chains.
#[derive(Clone, Copy)]
struct Fused64<S: Simd>([Fused52<S>; 3], S::V);

impl<S: Simd> Accumulator<S> for Fused64<S> {
    const LIMBS: usize = 3;
    const SHIFT: u32 = 52;

    #[inline(always)]
    fn zero(s: S) -> Self {
        Self([Fused52::zero(s); 3], s.splat64(0))
    }

    #[inline(always)]
    fn add_product(&mut self, s: S, a: S::V, b: S::V) {
        let (a_high, b_high) = (s.shr64(a, 52), s.shr64(b, 52));
        self.0[0].add_product(s, a, b);
        self.0[1].add_product(s, a, b_high);
        self.0[2].add_product(s, a_high, b);
        self.1 = s.add_product_low52(self.1, a_high, b_high);
    }

    #[inline(always)]
    fn limbs(self, s: S) -> [S::V; 4] {
        let [low, left, right] = self.0;
        let top = s.add64(self.1, s.add64(left.1, right.1));
        [low.0, s.add64(low.1, s.add64(left.0, right.0)), top, top]
    }
}

/// The stored residue of `high * 2^128 + low`, a sum of products of stored residues.
#[inline(always)]
pub(crate) fn reduce_sum(m: &Modulus, high: u64, low: u128) -> u64 {
    let top = runtime::remainder(m, runtime::remainder(m, 0, high), (low >> 64) as u64);
    runtime::decode(m, runtime::remainder(m, top, low as u64))
}

/// [`reduce_sum`] for the limbs of an accumulator, or their sums over the lanes.
#[inline(always)]
pub(crate) fn reduce_limbs(m: &Modulus, limbs: &[u128], shift: u32) -> u64 {
    let (mut high, mut low) = (0u64, 0u128);
    for &limb in limbs.iter().rev() {
        let (sum, carry) = add_wide(low << shift, limb);
        (high, low) =
            ((high << shift | (low >> (128 - shift)) as u64).wrapping_add(carry.into()), sum);
    }
    reduce_sum(m, high, low)
}

/// Turns sums of one word into stored residues modulo an `n` below 2^32.
#[cfg(feature = "polynomials")]
struct WordReducer<S: Simd> {
    halves: [Multiplier<S, 32>; 2],
    n: S::V,
}

#[cfg(feature = "polynomials")]
impl<S: Simd> WordReducer<S> {
    #[inline(always)]
    fn new(s: S, m: &Modulus) -> Self {
        let low = runtime::decode(m, u64::from(m.n > 1));
        let high = m.word_remainder(low << 32);
        let halves = [Multiplier::new(s, low, m.n), Multiplier::new(s, high, m.n)];
        Self { halves, n: s.splat64(m.n) }
    }

    #[inline(always)]
    fn reduce(&self, s: S, sum: S::V) -> S::V {
        let [low, high] = self.halves;
        s.reduce_once64(s.add64(low.times(s, sum), high.times(s, s.shr64(sum, 32))), self.n)
    }
}

/// Turns each lane of an accumulator into a stored residue.
#[cfg(feature = "polynomials")]
pub(crate) struct Finisher<S: Simd> {
    modulus: Modulus,
    weights: Weights<S>,
}

/// The weight of each limb.
#[cfg(feature = "polynomials")]
enum Weights<S: Simd> {
    /// For a single limb.
    Word(WordReducer<S>),
    Shoup([Multiplier<S, 64>; 4]),
    /// For an odd modulus of 64 bits.
    Montgomery([Multiplier<S, 65>; 4]),
    Scalar,
}

#[cfg(feature = "polynomials")]
#[inline(always)]
fn weights<S: Simd, A: Accumulator<S>, const BITS: u32>(
    s: S,
    m: &Modulus,
) -> [Multiplier<S, BITS>; 4] {
    let mut weight = runtime::decode(m, u64::from(m.n > 1));
    let mut weights = [Multiplier::new(s, weight, m.n); 4];
    for slot in &mut weights[1..A::LIMBS] {
        weight = super::word::mul_mod(weight, 1 << A::SHIFT, m.n);
        *slot = Multiplier::new(s, weight, m.n);
    }
    weights
}

#[cfg(feature = "polynomials")]
impl<S: Simd> Finisher<S> {
    #[inline(always)]
    pub(crate) fn new<A: Accumulator<S>>(s: S, m: &Modulus) -> Self {
        if const { A::LIMBS == 1 } {
            return Self { modulus: *m, weights: Weights::Word(WordReducer::new(s, m)) };
        }
        let weights = match m.n {
            ..0x8000_0000_0000_0000 => Weights::Shoup(weights::<S, A, 64>(s, m)),
            n if n % 2 == 1 => Weights::Montgomery(weights::<S, A, 65>(s, m)),
            _ => Weights::Scalar,
        };
        Self { modulus: *m, weights }
    }

    #[inline(always)]
    pub(crate) fn finish<A: Accumulator<S>>(&self, s: S, limbs: [S::V; 4]) -> S::V {
        let n = s.splat64(self.modulus.n);
        match &self.weights {
            Weights::Word(reducer) if const { A::LIMBS == 1 } => reducer.reduce(s, limbs[0]),
            _ if const { A::LIMBS == 1 } => unreachable!("a single limb has its own weights"),
            Weights::Shoup(weights) => {
                let mut total = weights[0].times(s, limbs[0]);
                for j in 1..A::LIMBS {
                    total = s.reduce_once64(s.add64(total, weights[j].times(s, limbs[j])), n);
                }
                total
            }
            Weights::Montgomery(weights) => {
                let mut total = weights[0].times(s, limbs[0]);
                for j in 1..A::LIMBS {
                    total = sub_mod(s, total, s.sub64(n, weights[j].times(s, limbs[j])), n);
                }
                total
            }
            _ => {
                let mut words = [[0; MAX_LANES]; 4];
                for j in 0..A::LIMBS {
                    s.store(&mut words[j], limbs[j]);
                }
                s.load(&reduce_lanes(&self.modulus, &words, A::SHIFT))
            }
        }
    }
}

#[cfg(feature = "polynomials")]
#[inline(never)]
fn reduce_lanes(m: &Modulus, limbs: &[[u64; MAX_LANES]; 4], shift: u32) -> [u64; MAX_LANES] {
    core::array::from_fn(|lane| reduce_limbs(m, &limbs.map(|limb| limb[lane].into()), shift))
}
