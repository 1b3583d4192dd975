//! AVX-512 with IFMA.

use core::arch::x86_64::*;

use super::{Kernel, Level, Plain, Simd, intrinsics};

#[derive(Clone, Copy)]
struct Avx512;

#[target_feature(enable = "avx2,bmi1,bmi2,fma,lzcnt,pclmulqdq")]
#[target_feature(
    enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512ifma,avx512vnni,vpclmulqdq,gfni"
)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx512)
}

type V = __m512i;

/// Half of the indices that rotate the six bits of a 16-bit lane's place in two vectors.
const fn rotated(half: u16, by: u32) -> [u16; 32] {
    let (mut from, mut i) = ([0; 32], 0);
    while i < 32 {
        from[i as usize] = ((32 * half + i) * 65) >> by & 63;
        i += 1;
    }
    from
}

/// A bit for each byte of `memory`, as far as a vector goes.
#[inline(always)]
fn byte_mask<T>(memory: &[T]) -> u64 {
    !u64::MAX.unbounded_shl(size_of_val(memory).min(64) as u32)
}

/// The compiler would split half of these intrinsics into a product and a sum, for a shorter latency.
#[target_feature(enable = "avx512f,avx512vnni")]
#[inline]
fn add_dot16(mut sum: V, a: V, b: V) -> V {
    // SAFETY: the instruction is present, and touches only these registers.
    unsafe {
        core::arch::asm!("vpdpwssd {}, {}, {}", inout(zmm_reg) sum, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    sum
}

impl Avx512 {
    intrinsics! {
        pick16(a: V, b: V, from: [u16; 32]) -> V = _mm512_permutex2var_epi16(a, Avx512.load(&from), b);
        pick32(a: V, b: V, from: [u32; 16]) -> V = _mm512_permutex2var_epi32(a, Avx512.load(&from), b);
        pick64(a: V, b: V, from: [u64; 8]) -> V = _mm512_permutex2var_epi64(a, Avx512.load(&from), b);
    }
}

impl Simd for Avx512 {
    type V = V;
    const LANES: usize = 8;
    const LEVEL: Level = Level::Avx512;
    const IFMA: bool = true;

    intrinsics! {
        splat32(x: u32) -> V = _mm512_set1_epi32(x as i32);
        splat64(x: u64) -> V = _mm512_set1_epi64(x as i64);
        add16(a: V, b: V) -> V = _mm512_add_epi16(a, b);
        sub16(a: V, b: V) -> V = _mm512_sub_epi16(a, b);
        reduce_once16(x: V, n: V) -> V = _mm512_min_epu16(x, _mm512_sub_epi16(x, n));
        mul_low16(a: V, b: V) -> V = _mm512_mullo_epi16(a, b);
        mul_high16(a: V, b: V) -> V = _mm512_mulhi_epu16(a, b);
        add_dot16(sum: V, a: V, b: V) -> V = add_dot16(sum, a, b);
        add32(a: V, b: V) -> V = _mm512_add_epi32(a, b);
        sub32(a: V, b: V) -> V = _mm512_sub_epi32(a, b);
        min32(a: V, b: V) -> V = _mm512_min_epu32(a, b);
        mul_low32(a: V, b: V) -> V = _mm512_mullo_epi32(a, b);
        add64(a: V, b: V) -> V = _mm512_add_epi64(a, b);
        sub64(a: V, b: V) -> V = _mm512_sub_epi64(a, b);
        and(a: V, b: V) -> V = _mm512_and_si512(a, b);
        xor(a: V, b: V) -> V = _mm512_xor_si512(a, b);
        shl64(a: V, bits: u32) -> V = _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into()));
        shr64(a: V, bits: u32) -> V = _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()));
        // Unlike a shift, this comes free with a load.
        odd32(a: V) -> V = _mm512_castps_si512(_mm512_movehdup_ps(_mm512_castsi512_ps(a)));
        mul_halves(a: V, b: V) -> V = _mm512_mul_epu32(a, b);
        mul_low64(a: V, b: V) -> V = _mm512_mullo_epi64(a, b);
        add_product_low52(sum: V, a: V, b: V) -> V = _mm512_madd52lo_epu64(sum, a, b);
        add_product_high52(sum: V, a: V, b: V) -> V = _mm512_madd52hi_epu64(sum, a, b);
        add_if_less64(x: V, step: V, a: V, b: V) -> V =
            _mm512_mask_add_epi64(x, _mm512_cmplt_epu64_mask(a, b), x, step);
        reduce_once64(x: V, n: V) -> V = _mm512_min_epu64(x, _mm512_sub_epi64(x, n));
        carryless_word(a: u64, b: u64) -> u128 = core::mem::transmute::<__m128i, u128>(
            _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64)));
        carryless_lanes(word: u64, x: V) -> (V, V) = {
            let word = Avx512.splat64(word);
            (_mm512_clmulepi64_epi128::<0x00>(word, x), _mm512_clmulepi64_epi128::<0x10>(word, x))
        };
        // The instruction wants the transpose, last row first, and computes that itself.
        byte_map(images: [u8; 8]) -> [V; 2] = {
            let (rows, columns) = (Avx512.splat64(0x0102_0408_1020_4080), u64::from_be_bytes(images));
            [_mm512_gf2p8affine_epi64_epi8::<0>(rows, Avx512.splat64(columns)); 2]
        };
        map_bytes(x: V, map: [V; 2]) -> V = _mm512_gf2p8affine_epi64_epi8::<0>(x, map[0]);
        equal(a: V, b: V) -> bool = _mm512_cmpneq_epi64_mask(a, b) == 0;
        merge_high(even: V, odd: V) -> V = _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even);
        load_widened(words: &[u32]) -> V =
            _mm512_cvtepu32_epi64(_mm256_loadu_si256(words[..8].as_ptr().cast()));
        store_narrowed(words: &mut [u32], x: V) -> () =
            _mm256_storeu_si256(words[..8].as_mut_ptr().cast(), _mm512_cvtepi64_epi32(x));
    }

    #[cfg(feature = "polynomials")]
    intrinsics! {
        add_dot8(sum: V, a: V, b: V) -> V = _mm512_dpbusd_epi32(sum, a, b);
        // One test serves all the tags.
        load_short_tagged(cells: &[crate::kernel::cell::Tagged], n: u64) -> V = {
            let (cells, n) = (&cells[..16], Self.splat64(n));
            let (a, b) = (Self.load(cells), Self.load(&cells[4..]));
            let (c, d) = (Self.load(&cells[8..]), Self.load(&cells[12..]));
            let first = _mm512_or_si512(Self.xor(a, n), Self.xor(b, n));
            let faults = _mm512_or_si512(first, _mm512_or_si512(Self.xor(c, n), Self.xor(d, n)));
            if _mm512_mask_test_epi64_mask(0xaa, faults, faults) != 0 {
                super::mixed_moduli();
            }
            let from = [0, 4, 8, 12, 16, 20, 24, 28, 0, 4, 8, 12, 16, 20, 24, 28];
            _mm512_mask_blend_epi32(0xff00, Self.pick32(a, b, from), Self.pick32(c, d, from))
        };
    }

    #[inline(always)]
    fn load_repeated<T: Plain>(self, memory: &[T]) -> V {
        // SAFETY: the instruction set is present, and each read has the size of the slice.
        unsafe {
            match (size_of_val(memory), memory.as_ptr()) {
                (4, start) => self.splat32(start.cast::<u32>().read_unaligned()),
                (8, start) => self.splat64(start.cast::<u64>().read_unaligned()),
                (16, start) => _mm512_broadcast_i32x4(_mm_loadu_si128(start.cast())),
                (32, start) => _mm512_broadcast_i64x4(_mm256_loadu_si256(start.cast())),
                _ => self.load(memory),
            }
        }
    }

    #[inline(always)]
    fn load_partial<T: Plain>(self, memory: &[T]) -> V {
        // SAFETY: the instruction set is present, and the mask covers only the slice.
        unsafe { _mm512_maskz_loadu_epi8(byte_mask(memory), memory.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_partial<T: Plain>(self, memory: &mut [T], x: V) {
        // SAFETY: as above, and any bits are values of a `Plain` type.
        unsafe { _mm512_mask_storeu_epi8(memory.as_mut_ptr().cast(), byte_mask(memory), x) }
    }

    #[inline(always)]
    fn zip16(self, a: V, b: V) -> (V, V) {
        (self.pick16(a, b, const { rotated(0, 1) }), self.pick16(a, b, const { rotated(1, 1) }))
    }

    #[inline(always)]
    fn unzip16(self, a: V, b: V) -> (V, V) {
        (self.pick16(a, b, const { rotated(0, 5) }), self.pick16(a, b, const { rotated(1, 5) }))
    }

    #[inline(always)]
    fn zip32(self, a: V, b: V) -> (V, V) {
        (
            self.pick32(a, b, [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23]),
            self.pick32(a, b, [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31]),
        )
    }

    #[inline(always)]
    fn unzip32(self, a: V, b: V) -> (V, V) {
        (
            self.pick32(a, b, [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30]),
            self.pick32(a, b, [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]),
        )
    }

    #[inline(always)]
    fn zip64(self, a: V, b: V) -> (V, V) {
        (
            self.pick64(a, b, [0, 8, 1, 9, 2, 10, 3, 11]),
            self.pick64(a, b, [4, 12, 5, 13, 6, 14, 7, 15]),
        )
    }

    #[inline(always)]
    fn unzip64(self, a: V, b: V) -> (V, V) {
        (
            self.pick64(a, b, [0, 2, 4, 6, 8, 10, 12, 14]),
            self.pick64(a, b, [1, 3, 5, 7, 9, 11, 13, 15]),
        )
    }
}
