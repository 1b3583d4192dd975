//! Products modulo `x^4 - w` over a 31-bit prime, the extension that provers live in. SSE2 needs no
//! detection on x86-64, so this inlines and its values stay in registers.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::modulus::Modulus;

/// The products of the low halves. Given the intrinsic, the optimiser widens it to three products.
#[inline(always)]
fn mul(mut a: __m128i, b: __m128i) -> __m128i {
    // SAFETY: this module is compiled only with SSE2, and the instruction touches only registers.
    unsafe {
        #[cfg(target_feature = "avx")]
        core::arch::asm!("vpmuludq {0}, {0}, {1}", inout(xmm_reg) a, in(xmm_reg) b, options(pure, nomem, nostack, preserves_flags));
        #[cfg(not(target_feature = "avx"))]
        core::arch::asm!("pmuludq {0}, {1}", inout(xmm_reg) a, in(xmm_reg) b, options(pure, nomem, nostack, preserves_flags));
    }
    a
}

/// Two 32-bit lanes of `a`, then two of `b`, as the four digits of `PICKS` in base 4 say.
#[inline(always)]
fn pick<const PICKS: i32>(a: __m128i, b: __m128i) -> __m128i {
    // SAFETY: this module is compiled only with SSE2.
    unsafe { _mm_castps_si128(_mm_shuffle_ps::<PICKS>(_mm_castsi128_ps(a), _mm_castsi128_ps(b))) }
}

/// Whether [`product`] applies. Multiples of `w` are left up to `2w` above `n`, and must have 31 bits.
pub(crate) const fn applies(m: &Modulus, w: u64) -> bool {
    m.is_montgomery() && m.n < 1 << 31 && m.n + 2 * w < 1 << 31
}

/// For stored residues, and the plain value `w`.
#[inline(always)]
pub(crate) fn product(m: &Modulus, w: u64, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
    // SAFETY: this module is compiled only with SSE2, and vectors and words hold any bits.
    unsafe {
        let splat = |c: u64| _mm_set1_epi32(c as i32);
        let (n, n_inverse) = (splat(m.n), splat(m.n_inverse));
        // The longest quotient that fits 32 bits; its error costs less than `n^2 / 2^shift`.
        let shift = (((m.n << 32) - 1) / w.max(1)).ilog2();
        let times_w = |x| {
            let estimate = mul(x, splat((w << shift) / m.n));
            let estimate = _mm_srl_epi64(estimate, _mm_cvtsi32_si128(shift as i32));
            _mm_sub_epi32(mul(x, splat(w)), mul(estimate, n))
        };
        let packed = |x: [u64; 4]| {
            let [low, high] = transmute::<[u64; 4], [__m128i; 2]>(x);
            pick::<0b10_00_10_00>(low, high)
        };
        let (a, b02) = (packed(a), packed(b));
        let a = [
            _mm_shuffle_epi32::<0x00>(a),
            _mm_shuffle_epi32::<0x55>(a),
            _mm_shuffle_epi32::<0xaa>(a),
            _mm_shuffle_epi32::<0xff>(a),
        ];
        let dot = |b: [__m128i; 4]| {
            let term = |i: usize| mul(a[i], b[i]);
            _mm_add_epi64(_mm_add_epi64(term(0), term(1)), _mm_add_epi64(term(2), term(3)))
        };
        // In the even lanes, terms two apart of the sequence w*b1, w*b2, w*b3, b0, b1, b2, b3.
        let b13 = _mm_srli_epi64::<32>(b02);
        let w13 = times_w(b13);
        let (w2_b0, w3_b1) =
            (pick::<0b00_00_10_10>(times_w(b02), b02), pick::<0b00_00_10_10>(w13, b13));
        let (even, odd) = (dot([b02, w3_b1, w2_b0, w13]), dot([b13, b02, w3_b1, w2_b0]));
        let multiple = |sum| mul(mul(sum, n_inverse), n);
        // From `(-n, n)` to `0..n`.
        let lift = |x| _mm_add_epi32(x, _mm_and_si128(_mm_srai_epi32::<31>(x), n));
        let high = lift(_mm_sub_epi32(pick::<0b11_01_11_01>(even, odd), n));
        let c = lift(_mm_sub_epi32(high, pick::<0b11_01_11_01>(multiple(even), multiple(odd))));
        let (c, zero) = (_mm_shuffle_epi32::<0b11_01_10_00>(c), _mm_setzero_si128());
        transmute::<[__m128i; 2], [u64; 4]>([
            _mm_unpacklo_epi32(c, zero),
            _mm_unpackhi_epi32(c, zero),
        ])
    }
}
