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

/// For stored residues in the form `Montgomery32` with `n < 2^31`, and the plain value `w`.
#[inline(always)]
pub(crate) fn product(m: &Modulus, w: u64, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
    // SAFETY: this module is compiled only with SSE2, and vectors and words hold any bits.
    unsafe {
        let splat = |c: u64| _mm_set1_epi64x(c as i64);
        let (n, n_inverse, w_quotient, w) =
            (splat(m.n), splat(m.n_inverse), splat((w << 32) / m.n), splat(w));
        // From `(-n, n)` in the low halves, with zeros above, to `0..n`.
        let lift = |x| _mm_add_epi32(x, _mm_and_si128(_mm_srai_epi32::<31>(x), n));
        let times_w = |x| {
            let estimate = _mm_srli_epi64::<32>(mul(x, w_quotient));
            lift(_mm_sub_epi32(_mm_sub_epi64(mul(x, w), mul(estimate, n)), n))
        };
        let straddle =
            |x, y| _mm_castpd_si128(_mm_shuffle_pd::<1>(_mm_castsi128_pd(x), _mm_castsi128_pd(y)));
        let dot = |b: [__m128i; 4]| {
            let term = |i: usize| mul(splat(a[i]), b[i]);
            let sum =
                _mm_add_epi64(_mm_add_epi64(term(0), term(1)), _mm_add_epi64(term(2), term(3)));
            let multiple = _mm_srli_epi64::<32>(mul(mul(sum, n_inverse), n));
            lift(_mm_sub_epi32(lift(_mm_sub_epi32(_mm_srli_epi64::<32>(sum), n)), multiple))
        };
        // Neighbouring pairs of the sequence w*b1, w*b2, w*b3, b0, b1, b2, b3.
        let [b01, b23] = transmute::<[u64; 4], [__m128i; 2]>(b);
        let (b12, folded23) = (straddle(b01, b23), times_w(b23));
        let across = straddle(folded23, b01);
        transmute::<[__m128i; 2], [u64; 4]>([
            dot([b01, across, folded23, times_w(b12)]),
            dot([b23, b12, b01, across]),
        ])
    }
}
