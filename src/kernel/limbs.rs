//! Montgomery arithmetic on a fixed number of words, free of branches on the operands.

use super::carry::{
    Carry, LIMBS_PER_WORD, Limb, add_carry, carry_of, limbs_of, mul_add, sub_borrow, word_of,
};
use super::select::select;
use super::word::inverse_mod_radix;

/// An odd modulus of `L` words, least first. A residue `x` is stored as `x * 2^(64 L)`.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery<const L: usize> {
    pub(crate) n: [u64; L],
    /// -1/n mod 2^64.
    pub(super) factor: u64,
}

/// A number in the target's own words; `as_flattened` lists them, least first.
pub(super) type Limbs<const L: usize> = [[Limb; LIMBS_PER_WORD]; L];

#[inline(always)]
pub(super) fn split<const L: usize>(words: &[u64; L]) -> Limbs<L> {
    let mut limbs = [[0; LIMBS_PER_WORD]; L];
    for i in 0..L {
        limbs[i] = limbs_of(words[i]);
    }
    limbs
}

#[inline(always)]
pub(super) fn join<const L: usize>(limbs: &Limbs<L>) -> [u64; L] {
    let mut words = [0; L];
    for i in 0..L {
        words[i] = word_of(limbs[i]);
    }
    words
}

#[inline(always)]
pub(crate) fn add_words<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], Carry) {
    let (mut sum, mut carry) = ([0; L], Carry::default());
    for i in 0..L {
        (sum[i], carry) = add_carry(a[i], b[i], carry);
    }
    (sum, carry)
}

#[inline(always)]
pub(crate) fn sub_words<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], Carry) {
    let (mut difference, mut borrow) = ([0; L], Carry::default());
    for i in 0..L {
        (difference[i], borrow) = sub_borrow(a[i], b[i], borrow);
    }
    (difference, borrow)
}

#[inline(always)]
pub(super) fn select_words<const L: usize>(
    condition: Carry,
    yes: &[u64; L],
    no: &[u64; L],
) -> [u64; L] {
    let mut chosen = [0; L];
    for i in 0..L {
        chosen[i] = select(condition, yes[i], no[i]);
    }
    chosen
}

impl<const L: usize> Montgomery<L> {
    pub(crate) const fn new(n: [u64; L]) -> Self {
        Self { n, factor: inverse_mod_radix(n[0]).wrapping_neg() }
    }

    /// `x + carry * 2^(64 L)` modulo `n`, for a value below `2n`.
    #[inline(always)]
    pub(super) fn reduce_once(&self, x: &[u64; L], carry: Carry) -> [u64; L] {
        let (lower, borrow) = sub_words(x, &self.n);
        select_words(borrow & !carry, x, &lower)
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        let (sum, carry) = add_words(a, b);
        self.reduce_once(&sum, carry)
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        let (difference, borrow) = sub_words(a, b);
        add_words(&difference, &select_words(borrow, &self.n, &[0; L])).0
    }

    /// `a * b / 2^(64 L) mod n` for `a < n` and any `b`, reducing after each word of `b`.
    #[inline(always)]
    pub(crate) fn mul(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        // With a spare top bit, the running value never needs another word.
        let is_full = self.n[L - 1] >> 63 == 1;
        #[cfg(target_arch = "x86_64")]
        if let (Some(a), Some(n), false) = (a.as_array(), self.n.as_array(), is_full)
            && super::level::has_extension()
        {
            // SAFETY: the processor has the instructions, as just checked.
            let lazy = b
                .iter()
                .fold([0; 4], |t, &digit| unsafe { round_of_four(t, a, digit, n, self.factor) });
            let mut t = [0; L];
            t.copy_from_slice(&reduce_four(lazy, n));
            return t;
        }
        #[cfg(target_arch = "x86_64")]
        if let (Some(a), Some(b), Some(n), false) =
            (a.as_array(), b.as_array(), self.n.as_array(), is_full)
            && super::level::has_extension()
        {
            let mut t = [0; L];
            // SAFETY: the processor has the instructions, as just checked.
            t.copy_from_slice(&unsafe { product_of_six(a, b, n, self.factor) });
            return t;
        }
        let (a, b, n, mut sum) = (split(a), split(b), split(&self.n), split(&[0; L]));
        let (a, n, t) = (a.as_flattened(), n.as_flattened(), sum.as_flattened_mut());
        let (last, mut overflow) = (L * LIMBS_PER_WORD - 1, 0);
        for &digit in b.as_flattened() {
            let (low, mut product_carry) = mul_add(a[0], digit, t[0], 0);
            let q = low.wrapping_mul(self.factor as Limb);
            let (_, mut reduction_carry) = mul_add(q, n[0], low, 0);
            for j in 1..last + 1 {
                let limb;
                (limb, product_carry) = mul_add(a[j], digit, t[j], product_carry);
                (t[j - 1], reduction_carry) = mul_add(q, n[j], limb, reduction_carry);
            }
            (t[last], overflow) = match is_full {
                true => mul_add(overflow, 1, product_carry, reduction_carry),
                false => (product_carry.wrapping_add(reduction_carry), 0),
            };
        }
        self.reduce_once(&join(&sum), carry_of(overflow))
    }
}

/// One round of the product of four words with a spare bit, on two carry chains at once.
///
/// # Safety
/// The processor must have BMI2 and ADX.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn round_of_four(
    t: [u64; 4],
    a: &[u64; 4],
    digit: u64,
    n: &[u64; 4],
    factor: u64,
) -> [u64; 4] {
    let [mut t0, mut t1, mut t2, mut t3] = t;
    let mut t4: u64;
    // SAFETY: the caller vouches for the instructions, and the only memory read is `n`.
    unsafe {
        core::arch::asm!(
            "xor {low:e}, {low:e}",
            "mulx {t4}, {low}, {a0}", "adox {t0}, {low}", "adcx {t1}, {t4}",
            "mulx {t4}, {low}, {a1}", "adox {t1}, {low}", "adcx {t2}, {t4}",
            "mulx {t4}, {low}, {a2}", "adox {t2}, {low}", "adcx {t3}, {t4}",
            "mulx {t4}, {low}, {a3}", "adox {t3}, {low}",
            "mov {low:e}, 0", "adcx {t4}, {low}", "adox {t4}, {low}",
            a0 = in(reg) a[0], a1 = in(reg) a[1], a2 = in(reg) a[2], a3 = in(reg) a[3], in("rdx") digit,
            t0 = inout(reg) t0, t1 = inout(reg) t1, t2 = inout(reg) t2, t3 = inout(reg) t3,
            t4 = out(reg) t4, low = out(reg) _, options(pure, nomem, nostack),
        );
        core::arch::asm!(
            "xor {low:e}, {low:e}",
            "mulx {high}, {low}, qword ptr [{n}]", "adox {t0}, {low}", "adcx {t1}, {high}",
            "mulx {high}, {low}, qword ptr [{n} + 8]", "adox {t1}, {low}", "adcx {t2}, {high}",
            "mulx {high}, {low}, qword ptr [{n} + 16]", "adox {t2}, {low}", "adcx {t3}, {high}",
            "mulx {high}, {low}, qword ptr [{n} + 24]", "adox {t3}, {low}", "adcx {t4}, {high}",
            // The lowest word is zero by now.
            "adox {t4}, {t0}",
            n = in(reg) n, in("rdx") t0.wrapping_mul(factor),
            t0 = inout(reg) t0 => _, t1 = inout(reg) t1, t2 = inout(reg) t2, t3 = inout(reg) t3,
            t4 = inout(reg) t4, low = out(reg) _, high = out(reg) _, options(pure, readonly, nostack),
        );
    }
    [t1, t2, t3, t4]
}

/// `x mod n` for `x < 2n`, selecting straight on the borrow.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn reduce_four(x: [u64; 4], n: &[u64; 4]) -> [u64; 4] {
    let mut r = x;
    // SAFETY: every x86-64 has these instructions, and the only memory read is `n`.
    unsafe {
        core::arch::asm!(
            "sub {0}, [{n}]", "sbb {1}, [{n} + 8]", "sbb {2}, [{n} + 16]", "sbb {3}, [{n} + 24]",
            "cmovc {0}, {4}", "cmovc {1}, {5}", "cmovc {2}, {6}", "cmovc {3}, {7}",
            inout(reg) r[0], inout(reg) r[1], inout(reg) r[2], inout(reg) r[3],
            in(reg) x[0], in(reg) x[1], in(reg) x[2], in(reg) x[3], n = in(reg) n,
            options(pure, readonly, nostack),
        );
    }
    r
}

/// The product of six words with a spare bit. The words of `a` no longer fit the registers.
///
/// # Safety
/// The processor must have BMI2 and ADX.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn product_of_six(a: &[u64; 6], b: &[u64; 6], n: &[u64; 6], factor: u64) -> [u64; 6] {
    /// Adds `$words * $digit` to the seven words of a sum, which cannot overflow.
    macro_rules! add_row {
        ($t:ident, $words:expr, $digit:expr) => {
            // SAFETY: the caller vouches for the instructions, and the only memory read is the words.
            unsafe {
                core::arch::asm!(
                    "xor {low:e}, {low:e}",
                    "mulx {high}, {low}, qword ptr [{words}]", "adox {0}, {low}", "adcx {1}, {high}",
                    "mulx {high}, {low}, qword ptr [{words} + 8]", "adox {1}, {low}", "adcx {2}, {high}",
                    "mulx {high}, {low}, qword ptr [{words} + 16]", "adox {2}, {low}", "adcx {3}, {high}",
                    "mulx {high}, {low}, qword ptr [{words} + 24]", "adox {3}, {low}", "adcx {4}, {high}",
                    "mulx {high}, {low}, qword ptr [{words} + 32]", "adox {4}, {low}", "adcx {5}, {high}",
                    "mulx {high}, {low}, qword ptr [{words} + 40]", "adox {5}, {low}", "adcx {6}, {high}",
                    "mov {low:e}, 0", "adox {6}, {low}",
                    inout(reg) $t[0], inout(reg) $t[1], inout(reg) $t[2], inout(reg) $t[3],
                    inout(reg) $t[4], inout(reg) $t[5], inout(reg) $t[6],
                    words = in(reg) $words, in("rdx") $digit, low = out(reg) _, high = out(reg) _,
                    options(pure, readonly, nostack),
                );
            }
        };
    }
    let mut t = [0u64; 7];
    for &digit in b {
        add_row!(t, a, digit);
        add_row!(t, n, t[0].wrapping_mul(factor));
        t = [t[1], t[2], t[3], t[4], t[5], t[6], 0];
    }
    let [mut r @ .., _] = t;
    let lazy = r;
    // SAFETY: every x86-64 has these instructions, and the only memory read is `n` and `lazy`.
    unsafe {
        core::arch::asm!(
            "sub {0}, [{n}]", "sbb {1}, [{n} + 8]", "sbb {2}, [{n} + 16]",
            "sbb {3}, [{n} + 24]", "sbb {4}, [{n} + 32]", "sbb {5}, [{n} + 40]",
            "cmovc {0}, [{x}]", "cmovc {1}, [{x} + 8]", "cmovc {2}, [{x} + 16]",
            "cmovc {3}, [{x} + 24]", "cmovc {4}, [{x} + 32]", "cmovc {5}, [{x} + 40]",
            inout(reg) r[0], inout(reg) r[1], inout(reg) r[2], inout(reg) r[3], inout(reg) r[4],
            inout(reg) r[5], n = in(reg) n, x = in(reg) &lazy, options(pure, readonly, nostack),
        );
    }
    r
}
