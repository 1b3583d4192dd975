//! Montgomery arithmetic on a fixed number of words, free of branches on the operands.

use super::select::if_less;
use super::word::inverse_mod_radix;

/// An odd modulus of `L` words, least first. A residue `x` is stored as `x * 2^(64 L)`.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery<const L: usize> {
    pub(crate) n: [u64; L],
    /// -1/n mod 2^64.
    pub(super) factor: u64,
}

#[inline(always)]
pub(crate) fn add_words<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let (mut sum, mut carry) = ([0; L], false);
    for i in 0..L {
        (sum[i], carry) = a[i].carrying_add(b[i], carry);
    }
    (sum, carry)
}

#[inline(always)]
pub(crate) fn sub_words<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let (mut difference, mut borrow) = ([0; L], false);
    for i in 0..L {
        (difference[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (difference, borrow)
}

#[inline(always)]
pub(super) fn select_words<const L: usize>(
    condition: bool,
    yes: &[u64; L],
    no: &[u64; L],
) -> [u64; L] {
    let mut chosen = [0; L];
    for i in 0..L {
        chosen[i] = if_less(0, condition.into(), yes[i], no[i]);
    }
    chosen
}

impl<const L: usize> Montgomery<L> {
    pub(crate) const fn new(n: [u64; L]) -> Self {
        Self { n, factor: inverse_mod_radix(n[0]).wrapping_neg() }
    }

    /// `x + carry * 2^(64 L)` modulo `n`, for a value below `2n`.
    #[inline(always)]
    pub(super) fn reduce_once(&self, x: &[u64; L], carry: bool) -> [u64; L] {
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
        let (mut t, mut overflow) = ([0u64; L], false);
        #[cfg(target_arch = "x86_64")]
        if let (Some(a), Some(n), false) = (a.as_array(), self.n.as_array(), is_full)
            && super::level::has_carry_chains()
        {
            // SAFETY: the processor has the instructions, as just checked.
            let lazy = b
                .iter()
                .fold([0; 4], |t, &digit| unsafe { round_of_four(t, a, digit, n, self.factor) });
            t.copy_from_slice(&reduce_four(lazy, n));
            return t;
        }
        for &digit in b {
            let (low, mut product_carry) = a[0].carrying_mul(digit, t[0]);
            let q = low.wrapping_mul(self.factor);
            let (_, mut reduction_carry) = q.carrying_mul(self.n[0], low);
            for j in 1..L {
                let word;
                (word, product_carry) = a[j].carrying_mul_add(digit, t[j], product_carry);
                (t[j - 1], reduction_carry) = q.carrying_mul_add(self.n[j], word, reduction_carry);
            }
            (t[L - 1], overflow) = product_carry.carrying_add(reduction_carry, is_full & overflow);
        }
        self.reduce_once(&t, is_full & overflow)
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
