//! A word-size modulus with its reduction constants, and branch-free arithmetic under it.

use super::radix::{div_wide, inverse_mod_radix};

pub(crate) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// How residues are stored and reduced. A residue `x` is stored as `x * R mod n`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Form {
    /// R = 1; division by a precomputed reciprocal (Möller and Granlund).
    Plain,
    /// R = 1; n = 2^k - 1, reduced by folding.
    Mersenne,
    /// R = 2^32.
    Montgomery32,
    /// R = 2^64.
    Montgomery64,
    /// R = 2^64; n = 2^64 - 2^32 + 1, whose Montgomery reduction needs no product.
    Goldilocks,
}

/// A modulus `n >= 1` and the form of its residues.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Modulus {
    pub(crate) n: u64,
    pub(crate) form: Form,
    /// floor((2^128 - 1) / d) - 2^64, where d is n shifted up to the top bit.
    reciprocal: u64,
    /// 1/n mod 2^64, in the Montgomery forms.
    pub(crate) n_inverse: u64,
    /// R^2 mod n, in the Montgomery forms.
    r_squared: u64,
}

impl Modulus {
    /// The remainder of one word, by Barrett's method. Variable-time.
    #[inline(always)]
    pub(crate) fn word_remainder(&self, x: u64) -> u64 {
        let inverse = (1 << 63 | self.reciprocal >> 1) >> self.n.ilog2();
        let lazy = x - x.carrying_mul(inverse, 0).1 * self.n;
        lazy.min(lazy.wrapping_sub(self.n))
    }

    /// Whether a word holds the sum of so many products of numbers up to `n`.
    #[inline(always)]
    pub(crate) fn sums_fit_a_word(&self, terms: u64) -> bool {
        self.n.checked_mul(self.n).and_then(|square| square.checked_mul(terms)).is_some()
    }

    /// A run-time modulus, whose residues are stored as they are. Costs one division.
    #[inline]
    pub(crate) fn plain(n: u64) -> Self {
        let d = n << n.leading_zeros();
        let reciprocal = div_wide(!d, u64::MAX, d).0;
        Self { n, form: Form::Plain, reciprocal, n_inverse: 0, r_squared: 0 }
    }

    /// The modulus with the fastest reduction for `n`.
    pub(crate) const fn tuned(n: u64) -> Self {
        let form = if n.is_multiple_of(2) || n == 1 {
            Form::Plain
        } else if n == GOLDILOCKS {
            Form::Goldilocks
        } else if n < 1 << 63 && n & (n + 1) == 0 {
            Form::Mersenne
        } else if n < 1 << 32 {
            Form::Montgomery32
        } else {
            Form::Montgomery64
        };
        let r = (1u128 << if n < 1 << 32 { 32 } else { 64 }) % n as u128;
        Self {
            n,
            form,
            reciprocal: (u128::MAX / (n << n.leading_zeros()) as u128) as u64,
            n_inverse: inverse_mod_radix(n | 1),
            r_squared: (r * r % n as u128) as u64,
        }
    }

    #[inline(always)]
    pub(crate) const fn is_montgomery(&self) -> bool {
        !matches!(self.form, Form::Plain | Form::Mersenne)
    }
}

/// The arithmetic, instantiated twice: `const fn` cannot use the selection that is free of
/// branches.
macro_rules! arithmetic {
    ($($constness:ident)?) => {
        use super::{Form, Modulus};
        use crate::kernel::carry::IS_NARROW;

        #[inline(always)]
        pub(crate) $($constness)? fn sub(m: &Modulus, a: u64, b: u64) -> u64 {
            if IS_NARROW && m.n < 1 << 31 {
                let difference = (a as u32).wrapping_sub(b as u32);
                return difference.wrapping_add(m.n as u32 & sign_mask(difference as _) as u32) as u64;
            }
            if_less(a, b, a.wrapping_add(m.n).wrapping_sub(b), a.wrapping_sub(b))
        }

        #[inline(always)]
        pub(crate) $($constness)? fn add(m: &Modulus, a: u64, b: u64) -> u64 {
            sub(m, a, m.n.wrapping_sub(b))
        }

        /// `(high * 2^64 + low) mod n` for `high < n`, whatever the form.
        #[inline(always)]
        pub(crate) $($constness)? fn remainder(m: &Modulus, high: u64, low: u64) -> u64 {
            let shift = m.n.leading_zeros();
            let d = m.n << shift;
            let wide = (((high as u128) << 64) | low as u128) << shift;
            let estimate = add_wide(mul_wide(m.reciprocal, (wide >> 64) as u64), wide).0;
            let quotient = ((estimate >> 64) as u64).wrapping_add(1);
            let r = (wide as u64).wrapping_sub(mul_low(quotient, d));
            let r = if_less(estimate as u64, r, r.wrapping_add(d), r);
            if_less(r, d, r, r.wrapping_sub(d)) >> shift
        }

        /// `wide / R mod n`, for `wide` below `n^2`.
        #[inline(always)]
        pub(crate) $($constness)? fn reduce(m: &Modulus, wide: u128) -> u64 {
            let (high, low) = ((wide >> 64) as u64, wide as u64);
            match m.form {
                Form::Plain if m.n == 2 => low,
                Form::Plain => remainder(m, high, low),
                Form::Mersenne if m.n < 1 << 32 => add(m, low >> m.n.count_ones(), low & m.n),
                Form::Mersenne => add(m, (wide >> m.n.count_ones()) as u64, low & m.n),
                Form::Montgomery32 => {
                    let q = (low as u32).wrapping_mul(m.n_inverse as u32);
                    if IS_NARROW {
                        return sub(m, low >> 32, mul_halves(q as u64, m.n) >> 32);
                    }
                    let multiple = (q as u64).wrapping_mul(m.n);
                    let t = (low.wrapping_sub(multiple) >> 32) as u32;
                    if_less(low, multiple, t.wrapping_add(m.n as u32) as u64, t as u64)
                }
                Form::Montgomery64 => {
                    let q = mul_low(low, m.n_inverse);
                    sub(m, high, (mul_wide(q, m.n) >> 64) as u64)
                }
                Form::Goldilocks => {
                    // The high half of q is summed apart, so that it need not wait for q.
                    let q = low.wrapping_add(low << 32);
                    let (q_high, carry) = ((low >> 32) as u32).overflowing_add(low as u32);
                    sub(m, high, q.wrapping_sub(q_high as u64).wrapping_sub(carry as u64))
                }
            }
        }

        /// The product of two stored residues, before its reduction.
        #[inline(always)]
        pub(crate) $($constness)? fn product(m: &Modulus, a: u64, b: u64) -> u128 {
            if IS_NARROW && m.n < 1 << 32 { mul_halves(a, b) as u128 } else { mul_wide(a, b) }
        }

        #[inline(always)]
        pub(crate) $($constness)? fn mul(m: &Modulus, a: u64, b: u64) -> u64 {
            reduce(m, product(m, a, b))
        }

        /// [`reduce`] for the sum of at most `terms` products, a constant.
        #[inline(always)]
        #[allow(dead_code, reason = "constants have no use for it")]
        pub(crate) $($constness)? fn reduce_sum(m: &Modulus, terms: u64, overflow: u64, sum: u128) -> u64 {
            let (n, terms) = (m.n as u128, terms as u128);
            let (mut high, low) = ((sum >> 64) as u64, sum as u64);
            if matches!(m.form, Form::Montgomery32) && terms * n <= 2 << 32 && terms * n * n < 1 << 64 {
                let lower = if_less(low, m.n << 32, low, low.wrapping_sub(m.n << 32));
                return reduce(m, if terms * n <= 1 << 32 { low } else { lower } as u128);
            }
            if terms * n > 1 << 64 {
                high = remainder(m, remainder(m, 0, overflow), high);
            }
            match m.form {
                Form::Montgomery64 | Form::Goldilocks => reduce(m, (high as u128) << 64 | low as u128),
                _ => decode(m, remainder(m, high, low)),
            }
        }

        /// The stored form of any word.
        #[inline(always)]
        pub(crate) $($constness)? fn encode(m: &Modulus, value: u64) -> u64 {
            let residue = remainder(m, 0, value);
            if m.is_montgomery() { mul(m, residue, m.r_squared) } else { residue }
        }

        /// The least non-negative representative of a stored residue.
        #[inline(always)]
        pub(crate) $($constness)? fn decode(m: &Modulus, stored: u64) -> u64 {
            if m.is_montgomery() { reduce(m, stored as u128) } else { stored }
        }

        /// Branches on the exponent, never on the base.
        #[inline]
        #[allow(dead_code, reason = "only constants use it")]
        pub(crate) $($constness)? fn pow(m: &Modulus, mut base: u64, mut exponent: u64) -> u64 {
            let mut power = encode(m, 1);
            while exponent != 0 {
                if exponent & 1 == 1 {
                    power = mul(m, power, base);
                }
                base = mul(m, base, base);
                exponent >>= 1;
            }
            power
        }
    };
}

/// The arithmetic for `const fn`.
pub(crate) mod constant {
    #[inline(always)]
    const fn if_less(a: u64, b: u64, yes: u64, no: u64) -> u64 {
        if a < b { yes } else { no }
    }

    #[inline(always)]
    const fn sign_mask(x: u32) -> u64 {
        (x as i32 >> 31) as u64
    }

    #[inline(always)]
    const fn add_wide(a: u128, b: u128) -> (u128, bool) {
        a.overflowing_add(b)
    }

    #[inline(always)]
    const fn mul_wide(a: u64, b: u64) -> u128 {
        (a as u128).wrapping_mul(b as u128)
    }

    #[inline(always)]
    const fn mul_low(a: u64, b: u64) -> u64 {
        a.wrapping_mul(b)
    }

    use mul_low as mul_halves;
    arithmetic!(const);
}

/// The arithmetic for run time, free of branches on the operands.
#[allow(clippy::unnecessary_cast, reason = "a limb has 32 bits on some targets")]
pub(crate) mod runtime {
    use crate::kernel::carry::{add_wide, mul_halves, mul_low, mul_wide, sign_mask};
    use crate::kernel::select::if_less;
    arithmetic!();
}
