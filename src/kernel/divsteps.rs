//! Modular inversion in constant time by Bernstein and Yang's division steps, in the variant that
//! starts from one half.

use super::carry::{
    Double, IS_NARROW, Limb, SignedDouble, SignedLimb, carry_of, mul_add, mul_limbs, mul_signed,
    opaque, sign_mask,
};
use super::limbs::{Limbs, Montgomery, join, select_words, split, sub_words};
use super::select::select_limb;

const BATCH: u32 = Limb::BITS - 2;

/// The steps that bring any residue of this many bits to zero, by Wuille's bound.
const fn most_steps(bits: usize) -> usize {
    (45907 * bits + 30179) / 19929
}

pub(crate) const fn batches(bits: usize) -> usize {
    most_steps(bits).div_ceil(BATCH as usize)
}

/// Division steps on the rows of `f` and of `g`, whose first column decides. `delta` stands for
/// `-1/2 - delta` of the paper, so that its sign is the test. All are in two's complement.
#[inline(always)]
fn steps<const C: usize>(
    count: u32,
    delta: &mut Limb,
    [mut upper, mut lower]: [[Limb; C]; 2],
) -> [[Limb; C]; 2] {
    for _ in 0..count {
        let (odd, positive) = (opaque((lower[0] & 1).wrapping_neg()), sign_mask(*delta));
        let swaps = odd & positive;
        for i in 0..C {
            let addend = (upper[i] ^ positive).wrapping_sub(positive) & odd;
            upper[i] = select_limb(swaps, lower[i], upper[i]);
            lower[i] = (lower[i].wrapping_add(addend) as SignedLimb >> 1) as Limb;
        }
        *delta = (*delta ^ swaps).wrapping_sub(1);
    }
    [upper, lower]
}

/// The matrix that takes `(f, g)` to `2^BATCH` times what a batch of steps makes of them. It depends
/// only on their low limbs. After `needed` steps `g` is zero.
#[inline(always)]
fn transition(delta: &mut Limb, f: Limb, g: Limb, mut needed: usize) -> [[Limb; 2]; 2] {
    if IS_NARROW {
        let [[_, u, v], [_, q, r]] = steps(BATCH, delta, [[f, 1 << BATCH, 0], [g, 0, 1 << BATCH]]);
        return [[u, v], [q, r]];
    }
    // For sixteen steps a whole row fits one word, in three fields.
    const FIELD: u32 = Limb::BITS / 3;
    let (mut pair, mut matrix) = ([f, g], [[1, 0], [0, 1]]);
    for count in [16, 16, 15, 15] {
        if needed == 0 {
            matrix[0] = matrix[0].map(|entry: Limb| entry << count);
            continue;
        }
        needed = needed.saturating_sub(count as usize);
        let packed = |i: usize| [(pair[i] & 0xffff) + (1 << count << (FIELD * (i as u32 + 1)))];
        let rows = steps(count, delta, [packed(0), packed(1)]).map(|[row]| {
            let rounded =
                |x: Limb| (x.wrapping_add(1 << (FIELD - 1)) as SignedLimb >> FIELD) as Limb;
            let v = rounded(rounded(row));
            [rounded(row).wrapping_sub(v << FIELD), v]
        });
        let apply =
            |[u, v]: [Limb; 2], x: Limb, y: Limb| u.wrapping_mul(x).wrapping_add(v.wrapping_mul(y));
        pair = rows.map(|row| apply(row, pair[0], pair[1]) >> count);
        matrix = rows.map(|row| [0, 1].map(|j| apply(row, matrix[0][j], matrix[1][j])));
    }
    matrix
}

/// Two's complement: the limbs, and all ones above them if the number is negative.
type Signed<const L: usize> = (Limbs<L>, Limb);

/// `(u * f + v * g) / 2^BATCH`, which is exact.
#[inline(always)]
fn combine<const L: usize>([u, v]: [Limb; 2], f: &Signed<L>, g: &Signed<L>) -> Signed<L> {
    let (x, y, mut result) = (f.0.as_flattened(), g.0.as_flattened(), f.0);
    let pair = |i: usize| {
        mul_signed(u as SignedLimb, x[i]).wrapping_add(mul_signed(v as SignedLimb, y[i]))
    };
    let top = SignedDouble::from((u & f.1).wrapping_add(v & g.1).wrapping_neg() as SignedLimb);
    let mut sum = pair(0);
    for (i, limb) in result.as_flattened_mut().iter_mut().enumerate() {
        let low = sum as Limb >> BATCH;
        sum = (sum >> Limb::BITS).wrapping_add(if i + 1 < x.len() { pair(i + 1) } else { top });
        *limb = low | (sum as Limb) << (Limb::BITS - BATCH);
    }
    (result, sign_mask(sum as Limb))
}

impl<const L: usize> Montgomery<L> {
    /// `x`, or `n - x` if the mask is set.
    #[inline(always)]
    fn negate_if(&self, mask: Limb, x: &[u64; L]) -> [u64; L] {
        select_words(carry_of(mask), &sub_words(&self.n, x).0, x)
    }

    /// `(u * d + v * e) / 2^(BATCH + 2) mod n`.
    #[inline(always)]
    fn combine_residues(&self, [u, v]: [Limb; 2], d: &[u64; L], e: &[u64; L]) -> [u64; L] {
        let signs = [sign_mask(u), sign_mask(v)];
        let (u, v) = ((u ^ signs[0]).wrapping_sub(signs[0]), (v ^ signs[1]).wrapping_sub(signs[1]));
        let (d, e) = (split(&self.negate_if(signs[0], d)), split(&self.negate_if(signs[1], e)));
        let (n, mut result) = (split(&self.n), d);
        let (d, e, n) = (d.as_flattened(), e.as_flattened(), n.as_flattened());
        let pair = |i: usize| mul_limbs(u, d[i]).wrapping_add(mul_limbs(v, e[i]));
        let (limbs, mut sum): (_, Double) = (result.as_flattened_mut(), pair(0));
        let q = (sum as Limb).wrapping_mul(self.factor as Limb);
        let mut carry = mul_add(q, n[0], sum as Limb, 0).1;
        for i in 1..n.len() {
            sum = (sum >> Limb::BITS).wrapping_add(pair(i));
            (limbs[i - 1], carry) = mul_add(q, n[i], sum as Limb, carry);
        }
        let overflow;
        (limbs[n.len() - 1], overflow) = mul_add(carry, 1, (sum >> Limb::BITS) as Limb, 0);
        self.reduce_once(&join(&result), carry_of(overflow))
    }

    /// `1 / (x * 4^batches) mod n`, for a unit `x` and a modulus of this many bits.
    #[inline]
    pub(crate) fn scaled_inverse(&self, x: &[u64; L], bits: usize) -> [u64; L] {
        // Up to that power of four, f = d * x and g = e * x modulo n.
        let (mut f, mut g) = ((split(&self.n), 0), (split(x), 0));
        let (mut d, mut e, mut delta) = ([0; L], [0; L], Limb::MAX);
        e[0] = 1;
        for needed in (1..most_steps(bits) + 1).rev().step_by(BATCH as usize) {
            let [first, second] = transition(&mut delta, f.0[0][0], g.0[0][0], needed);
            (f, g) = (combine(first, &f, &g), combine(second, &f, &g));
            (d, e) = (self.combine_residues(first, &d, &e), self.combine_residues(second, &d, &e));
        }
        self.negate_if(f.1, &d)
    }
}
