//! Carries and wide products without a branch, on every target.
//!
//! Where registers have 32 bits, the compiler builds comparisons of `u64` and sums of `u128` from
//! jumps, and Cortex-M0 has no long product but a library routine. So code that sees secrets does
//! none of these itself. Sums, differences and shifts by a public amount of `u64` are safe.
#![allow(clippy::unnecessary_cast, clippy::useless_conversion, reason = "limbs differ by target")]

core::cfg_select! {
    any(target_pointer_width = "64", target_family = "wasm") => {
        /// A word of the target's own width.
        pub(crate) type Limb = u64;
        pub(crate) type SignedLimb = i64;
        pub(crate) type Double = u128;
        pub(crate) type SignedDouble = i128;
        /// Zero or one.
        pub(crate) type Carry = bool;

        #[inline(always)]
        pub(crate) fn add_carry(a: u64, b: u64, carry: Carry) -> (u64, Carry) {
            a.carrying_add(b, carry)
        }

        #[inline(always)]
        pub(crate) fn sub_borrow(a: u64, b: u64, borrow: Carry) -> (u64, Carry) {
            a.borrowing_sub(b, borrow)
        }

        #[inline(always)]
        pub(crate) fn add_wide(a: u128, b: u128) -> (u128, Carry) {
            a.overflowing_add(b)
        }

        #[inline(always)]
        pub(crate) fn mul_wide(a: u64, b: u64) -> u128 {
            u128::from(a).wrapping_mul(b.into())
        }

        /// The lowest bit.
        #[inline(always)]
        pub(crate) fn carry_of(x: Limb) -> Carry {
            x & 1 == 1
        }
    }
    _ => {
        /// A word of the target's own width.
        pub(crate) type Limb = u32;
        pub(crate) type SignedLimb = i32;
        pub(crate) type Double = u64;
        pub(crate) type SignedDouble = i64;
        /// Zero or one. The optimiser would branch on a `bool`.
        pub(crate) type Carry = u32;

        #[inline(always)]
        pub(crate) fn add_carry(a: u64, b: u64, mut carry: Carry) -> (u64, Carry) {
            let ([mut low, mut high], b) = (limbs_of(a), limbs_of(b));
            #[cfg(target_arch = "arm")]
            // SAFETY: the instructions touch only registers and flags.
            unsafe {
                core::arch::asm!("lsrs {0}, {0}, #1", "adcs {1}, {3}", "adcs {2}, {4}", "adcs {0}, {0}",
                    inout(reg) carry, inout(reg) low, inout(reg) high, in(reg) b[0], in(reg) b[1],
                    options(pure, nomem, nostack));
            }
            #[cfg(not(target_arch = "arm"))]
            for (a, b) in [(&mut low, b[0]), (&mut high, b[1])] {
                let (sum, first) = a.overflowing_add(b);
                let (sum, second) = sum.overflowing_add(carry);
                (*a, carry) = (sum, opaque((first | second).into()));
            }
            (word_of([low, high]), carry)
        }

        #[inline(always)]
        pub(crate) fn sub_borrow(a: u64, b: u64, mut borrow: Carry) -> (u64, Carry) {
            let ([mut low, mut high], b) = (limbs_of(a), limbs_of(b));
            #[cfg(target_arch = "arm")]
            {
                borrow = borrow.wrapping_neg();
                // SAFETY: the instructions touch only registers and flags.
                unsafe {
                    core::arch::asm!("rsbs {0}, {0}, #0", "sbcs {1}, {3}", "sbcs {2}, {4}", "sbcs {0}, {0}",
                        inout(reg) borrow, inout(reg) low, inout(reg) high, in(reg) b[0], in(reg) b[1],
                        options(pure, nomem, nostack));
                }
                borrow = borrow.wrapping_neg();
            }
            #[cfg(not(target_arch = "arm"))]
            for (a, b) in [(&mut low, b[0]), (&mut high, b[1])] {
                let (difference, first) = a.overflowing_sub(b);
                let (difference, second) = difference.overflowing_sub(borrow);
                (*a, borrow) = (difference, opaque((first | second).into()));
            }
            (word_of([low, high]), borrow)
        }

        #[inline(always)]
        pub(crate) fn add_wide(a: u128, b: u128) -> (u128, Carry) {
            let (low, carry) = add_carry(a as u64, b as u64, 0);
            let (high, carry) = add_carry((a >> 64) as u64, (b >> 64) as u64, carry);
            (u128::from(high) << 64 | u128::from(low), carry)
        }

        #[inline(always)]
        pub(crate) fn mul_wide(a: u64, b: u64) -> u128 {
            let (a, b) = (limbs_of(a), limbs_of(b));
            let (first, carry) = mul_add(a[0], b[0], 0, 0);
            let (second, third) = mul_add(a[1], b[0], carry, 0);
            let (second, carry) = mul_add(a[0], b[1], second, 0);
            let (third, fourth) = mul_add(a[1], b[1], third, carry);
            u128::from(word_of([third, fourth])) << 64 | u128::from(word_of([first, second]))
        }

        /// The lowest bit.
        #[inline(always)]
        pub(crate) fn carry_of(x: Limb) -> Carry {
            x & 1
        }
    }
}

pub(crate) const LIMBS_PER_WORD: usize = 64 / Limb::BITS as usize;
/// Whether a `u64` takes two registers.
pub(crate) const IS_NARROW: bool = LIMBS_PER_WORD > 1;
/// Whether products have only 32 bits. Of the Cortex-M, those that lack atomics too are Armv6-M.
const HAS_SHORT_PRODUCTS: bool = cfg!(all(target_arch = "arm", not(target_has_atomic = "32")));

/// The limbs, least first.
#[inline(always)]
pub(crate) fn limbs_of(word: u64) -> [Limb; LIMBS_PER_WORD] {
    let mut limbs = [word as Limb; LIMBS_PER_WORD];
    limbs[LIMBS_PER_WORD - 1] = (word >> (64 - Limb::BITS)) as Limb;
    limbs
}

#[inline(always)]
pub(crate) fn word_of(limbs: [Limb; LIMBS_PER_WORD]) -> u64 {
    u64::from(limbs[0]) | u64::from(limbs[LIMBS_PER_WORD - 1]) << (64 - Limb::BITS)
}

/// The same value, of which the optimiser then knows nothing.
#[inline(always)]
pub(crate) fn opaque(x: Limb) -> Limb {
    core::cfg_select! {
        any(
            all(any(target_arch = "x86_64", target_arch = "aarch64"), target_pointer_width = "64"),
            target_arch = "x86", target_arch = "arm", target_arch = "riscv32", target_arch = "riscv64",
        ) => {
            let mut x = x;
            // SAFETY: there is no instruction.
            unsafe {
                core::arch::asm!("/* {0} */", inout(reg) x, options(pure, nomem, nostack, preserves_flags));
            }
            x
        }
        _ => core::hint::black_box(x),
    }
}

/// All ones if the top bit is set, else zero.
#[inline(always)]
pub(crate) fn sign_mask(x: Limb) -> Limb {
    let x = if IS_NARROW { opaque(x) } else { x };
    opaque((x as SignedLimb >> (Limb::BITS - 1)) as Limb)
}

/// The low and the high limb of `a * b + c + d`.
#[inline(always)]
pub(crate) fn mul_add(a: Limb, b: Limb, c: Limb, d: Limb) -> (Limb, Limb) {
    if !HAS_SHORT_PRODUCTS {
        return a.carrying_mul_add(b, c, d);
    }
    // The same identity on halves needs no carry.
    let step = |a: Limb, b, c, d| a.wrapping_mul(b).wrapping_add(c).wrapping_add(d);
    let first = step(a & 0xffff, b & 0xffff, c & 0xffff, d & 0xffff);
    let second = opaque(step(a >> 16, b & 0xffff, c >> 16, first >> 16));
    let third = step(a & 0xffff, b >> 16, d >> 16, second & 0xffff);
    (third << 16 | first & 0xffff, step(a >> 16, b >> 16, second >> 16, third >> 16))
}

#[inline(always)]
pub(crate) fn mul_limbs(a: Limb, b: Limb) -> Double {
    let (low, high) = mul_add(a, b, 0, 0);
    Double::from(high) << Limb::BITS | Double::from(low)
}

#[inline(always)]
pub(crate) fn mul_signed(a: SignedLimb, b: Limb) -> SignedDouble {
    if !IS_NARROW {
        return SignedDouble::from(a).wrapping_mul(b.into());
    }
    let excess = Double::from(b & sign_mask(a as Limb)) << Limb::BITS;
    mul_limbs(a as Limb, b).wrapping_sub(excess) as SignedDouble
}

/// The product of the low halves.
#[inline(always)]
pub(crate) fn mul_halves(a: u64, b: u64) -> u64 {
    mul_limbs(a as u32 as Limb, b as u32 as Limb) as u64
}

/// `a * b mod 2^64`.
#[inline(always)]
pub(crate) fn mul_low(a: u64, b: u64) -> u64 {
    if !HAS_SHORT_PRODUCTS {
        return a.wrapping_mul(b);
    }
    let cross = |a: u64, b: u64| (a as u32).wrapping_mul((b >> 32) as u32);
    mul_halves(a, b).wrapping_add(u64::from(cross(a, b).wrapping_add(cross(b, a))) << 32)
}

/// A sum of products, in 192 bits.
#[derive(Clone, Copy, Default)]
pub(crate) struct LongSum {
    pub(crate) high: u64,
    pub(crate) low: u128,
}

impl LongSum {
    #[inline(always)]
    pub(crate) fn add(&mut self, term: u128) {
        let (low, carry) = add_wide(self.low, term);
        *self = Self { high: self.high.wrapping_add(carry.into()), low };
    }
}

/// Each byte times `factor`, where no product exceeds a byte.
#[inline(always)]
pub(crate) fn scale_bytes(bytes: u64, factor: u8) -> u64 {
    let mut limbs = limbs_of(bytes);
    for limb in &mut limbs {
        *limb = limb.wrapping_mul(factor.into());
    }
    word_of(limbs)
}

#[inline(always)]
pub(crate) fn add_words<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], Carry) {
    let (mut sum, mut carry) = ([0; L], Carry::default());
    for i in 0..L {
        (sum[i], carry) = add_carry(a[i], b[i], carry);
    }
    (sum, carry)
}
