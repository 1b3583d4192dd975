//! Dividing by a word, from which a modulus derives its constants. Variable-time.

/// Quotient and remainder of `high * 2^64 + low` by `n`, for `high < n`.
#[inline(always)]
pub(crate) fn div_wide(high: u64, low: u64, n: u64) -> (u64, u64) {
    assert!(high < n, "the quotient must fit a word");
    #[cfg(target_arch = "x86_64")]
    {
        let (quotient, remainder);
        // SAFETY: `div` faults only on a quotient past 64 bits, which the assertion excludes.
        unsafe {
            core::arch::asm!("div {n}", n = in(reg) n,
                inout("rax") low => quotient, inout("rdx") high => remainder,
                options(pure, nomem, nostack));
        }
        (quotient, remainder)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let wide = (u128::from(high) << 64) | u128::from(low);
        ((wide / u128::from(n)) as u64, (wide % u128::from(n)) as u64)
    }
}

/// The inverse of an odd word modulo 2^64.
pub(crate) const fn inverse_mod_radix(n: u64) -> u64 {
    let mut inverse = n.wrapping_mul(3) ^ 2;
    let mut bits = 5;
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}
