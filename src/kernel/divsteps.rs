//! Modular inversion in constant time by Bernstein and Yang's division steps, in the variant that
//! starts from one half.

use super::limbs::{Montgomery, select_words, sub_words};
use super::select::if_less;

const BATCH: u32 = 62;

/// The batches that bring any residue of this many bits to zero, by Wuille's bound.
pub(crate) const fn batches(bits: usize) -> usize {
    ((45907 * bits + 30179) / 19929).div_ceil(BATCH as usize)
}

/// The matrix that takes `(f, g)` to `2^62` times what a batch of steps makes of them. It depends
/// only on their low words. `delta` is kept doubled.
#[inline(always)]
fn transition(delta: &mut i64, f: u64, g: u64) -> [[i64; 2]; 2] {
    let (mut upper, mut lower) = ([f as i64, 1, 0], [g as i64, 0, 1]);
    for _ in 0..BATCH {
        let (odd, positive) = ((lower[0] & 1).wrapping_neg(), delta.wrapping_neg() >> 63);
        let if_swapping =
            |yes: i64, no: i64| if_less(0, (odd & positive) as u64, yes as u64, no as u64) as i64;
        for i in 0..3 {
            let addend = (upper[i] ^ positive).wrapping_sub(positive) & odd;
            (upper[i], lower[i]) = (if_swapping(lower[i], upper[i]), lower[i].wrapping_add(addend));
        }
        *delta = if_swapping(2i64.wrapping_sub(*delta), delta.wrapping_add(2));
        (lower[0], upper[1], upper[2]) = (lower[0] >> 1, upper[1] << 1, upper[2] << 1);
    }
    [[upper[1], upper[2]], [lower[1], lower[2]]]
}

/// Two's complement: the words, and a signed one above them.
type Signed<const L: usize> = ([u64; L], i64);

/// `(u * f + v * g) / 2^62`, which is exact.
#[inline(always)]
fn combine<const L: usize>([u, v]: [i64; 2], f: &Signed<L>, g: &Signed<L>) -> Signed<L> {
    let pair = |x: i128, y: i128| x.wrapping_mul(u.into()).wrapping_add(y.wrapping_mul(v.into()));
    let (mut words, mut sum) = ([0; L], pair(f.0[0].into(), g.0[0].into()));
    for (i, word) in words.iter_mut().enumerate() {
        let next = if i + 1 < L {
            pair(f.0[i + 1].into(), g.0[i + 1].into())
        } else {
            pair(f.1.into(), g.1.into())
        };
        let low = sum as u64 >> BATCH;
        sum = (sum >> 64).wrapping_add(next);
        *word = low | (sum as u64) << (64 - BATCH);
    }
    (words, (sum >> BATCH) as i64)
}

impl<const L: usize> Montgomery<L> {
    /// `x`, or `n - x`.
    #[inline(always)]
    fn negate_if(&self, condition: bool, x: &[u64; L]) -> [u64; L] {
        select_words(condition, &sub_words(&self.n, x).0, x)
    }

    /// `(u * d + v * e) / 2^64 mod n`.
    #[inline(always)]
    fn combine_residues(&self, [u, v]: [i64; 2], d: &[u64; L], e: &[u64; L]) -> [u64; L] {
        let (d, e) = (self.negate_if(u < 0, d), self.negate_if(v < 0, e));
        let [u, v] = [u, v].map(|c| u128::from(c.unsigned_abs()));
        let pair = |i: usize| u.wrapping_mul(d[i].into()).wrapping_add(v.wrapping_mul(e[i].into()));
        let (mut words, mut sum) = ([0; L], pair(0));
        let q = (sum as u64).wrapping_mul(self.factor);
        let mut carry = q.carrying_mul(self.n[0], sum as u64).1;
        for i in 1..L {
            sum = (sum >> 64).wrapping_add(pair(i));
            (words[i - 1], carry) = q.carrying_mul_add(self.n[i], sum as u64, carry);
        }
        let overflow;
        (words[L - 1], overflow) = carry.overflowing_add((sum >> 64) as u64);
        self.reduce_once(&words, overflow)
    }

    /// `1 / (x * 4^batches) mod n`, for a unit `x`.
    pub(crate) fn scaled_inverse(&self, x: &[u64; L], batches: usize) -> [u64; L] {
        // Up to that power of four, f = d * x and g = e * x modulo n.
        let (mut f, mut g, mut d, mut e, mut delta) = ((self.n, 0), (*x, 0), [0; L], [0; L], 1);
        e[0] = 1;
        for _ in 0..batches {
            let [first, second] = transition(&mut delta, f.0[0], g.0[0]);
            (f, g) = (combine(first, &f, &g), combine(second, &f, &g));
            (d, e) = (self.combine_residues(first, &d, &e), self.combine_residues(second, &d, &e));
        }
        self.negate_if(f.1 < 0, &d)
    }
}
