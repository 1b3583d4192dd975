//! AVX2.

use core::arch::x86_64::*;

use super::{Kernel, Level, Plain, Simd, intrinsics};

/// `WIDE` is whether the processor also has VPCLMULQDQ, as Zen 3 and Alder Lake do.
#[derive(Clone, Copy)]
struct Avx2<const WIDE: bool>;

#[target_feature(enable = "avx2,bmi1,bmi2,fma,lzcnt,pclmulqdq")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx2::<false>)
}

#[cfg(feature = "polynomials")]
#[target_feature(enable = "avx2,bmi1,bmi2,fma,lzcnt,pclmulqdq,vpclmulqdq")]
pub(super) fn run_with_wide_carryless<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx2::<true>)
}

type V = __m256i;

impl<const WIDE: bool> Avx2<WIDE> {
    intrinsics! {
        transpose_halves(a: V, b: V) -> (V, V) =
            (_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b));
        swap_middle(a: V) -> V = _mm256_permute4x64_epi64::<0xd8>(a);
    }
}

impl<const WIDE: bool> Simd for Avx2<WIDE> {
    type V = V;
    const LANES: usize = 4;
    const LEVEL: Level = Level::Avx2;
    const WIDE_CARRYLESS: bool = WIDE;

    intrinsics! {
        splat32(x: u32) -> V = _mm256_set1_epi32(x as i32);
        splat64(x: u64) -> V = _mm256_set1_epi64x(x as i64);
        add16(a: V, b: V) -> V = _mm256_add_epi16(a, b);
        sub16(a: V, b: V) -> V = _mm256_sub_epi16(a, b);
        reduce_once16(x: V, n: V) -> V = _mm256_min_epu16(x, _mm256_sub_epi16(x, n));
        mul_low16(a: V, b: V) -> V = _mm256_mullo_epi16(a, b);
        mul_high16(a: V, b: V) -> V = _mm256_mulhi_epu16(a, b);
        add_dot16(sum: V, a: V, b: V) -> V = _mm256_add_epi32(sum, _mm256_madd_epi16(a, b));
        add32(a: V, b: V) -> V = _mm256_add_epi32(a, b);
        sub32(a: V, b: V) -> V = _mm256_sub_epi32(a, b);
        min32(a: V, b: V) -> V = _mm256_min_epu32(a, b);
        mul_low32(a: V, b: V) -> V = _mm256_mullo_epi32(a, b);
        add64(a: V, b: V) -> V = _mm256_add_epi64(a, b);
        sub64(a: V, b: V) -> V = _mm256_sub_epi64(a, b);
        and(a: V, b: V) -> V = _mm256_and_si256(a, b);
        xor(a: V, b: V) -> V = _mm256_xor_si256(a, b);
        shl64(a: V, bits: u32) -> V = _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into()));
        shr64(a: V, bits: u32) -> V = _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into()));
        // Unlike a shift, this comes free with a load.
        odd32(a: V) -> V = _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(a)));
        mul_halves(a: V, b: V) -> V = _mm256_mul_epu32(a, b);
        add_if_less64(x: V, step: V, a: V, b: V) -> V = {
            let sign = _mm256_set1_epi64x(i64::MIN);
            let less = _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign));
            _mm256_add_epi64(x, _mm256_and_si256(less, step))
        };
        reduce_once64(x: V, n: V) -> V = {
            let lower = _mm256_castsi256_pd(_mm256_sub_epi64(x, n));
            _mm256_castpd_si256(_mm256_blendv_pd(lower, _mm256_castsi256_pd(x), lower))
        };
        carryless_word(a: u64, b: u64) -> u128 = core::mem::transmute::<__m128i, u128>(
            _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64)));
        carryless_lanes(word: u64, x: V) -> (V, V) = if const { WIDE } {
            let word = Self.splat64(word);
            (_mm256_clmulepi64_epi128::<0x00>(word, x), _mm256_clmulepi64_epi128::<0x10>(word, x))
        } else {
            let word = _mm_cvtsi64_si128(word as i64);
            let (low, high) = (_mm256_castsi256_si128(x), _mm256_extracti128_si256::<1>(x));
            (_mm256_set_m128i(_mm_clmulepi64_si128::<0x00>(word, high), _mm_clmulepi64_si128::<0x00>(word, low)),
             _mm256_set_m128i(_mm_clmulepi64_si128::<0x10>(word, high), _mm_clmulepi64_si128::<0x10>(word, low)))
        };
        // A table in a register for each half of a byte.
        byte_map(images: [u8; 8]) -> [V; 2] = {
            let (nibbles, mut tables) = (_mm_set_epi64x(0x0f0e_0d0c_0b0a_0908, 0x0706_0504_0302_0100), [Self.splat64(0); 2]);
            for (i, image) in images.into_iter().enumerate() {
                let bit = _mm256_set1_epi8(1 << (i % 4));
                let has_bit = _mm256_cmpeq_epi8(Self.and(_mm256_broadcastsi128_si256(nibbles), bit), bit);
                tables[i / 4] = Self.xor(tables[i / 4], Self.and(has_bit, _mm256_set1_epi8(image as i8)));
            }
            tables
        };
        map_bytes(x: V, map: [V; 2]) -> V = {
            let (low, high) = (Self.and(x, _mm256_set1_epi8(15)), Self.and(Self.shr64(x, 4), _mm256_set1_epi8(15)));
            Self.xor(_mm256_shuffle_epi8(map[0], low), _mm256_shuffle_epi8(map[1], high))
        };
        equal(a: V, b: V) -> bool = _mm256_movemask_epi8(_mm256_cmpeq_epi64(a, b)) == -1;
        merge_high(even: V, odd: V) -> V =
            _mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<0xf5>(even), odd);
        zip32(a: V, b: V) -> (V, V) =
            Self.transpose_halves(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
        unzip32(a: V, b: V) -> (V, V) = {
            let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            let (even, odd) = (_mm256_shuffle_ps::<0x88>(a, b), _mm256_shuffle_ps::<0xdd>(a, b));
            (Self.swap_middle(_mm256_castps_si256(even)), Self.swap_middle(_mm256_castps_si256(odd)))
        };
        zip64(a: V, b: V) -> (V, V) =
            Self.transpose_halves(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
        unzip64(a: V, b: V) -> (V, V) =
            (Self.swap_middle(_mm256_unpacklo_epi64(a, b)), Self.swap_middle(_mm256_unpackhi_epi64(a, b)));
        zip16(a: V, b: V) -> (V, V) =
            Self.transpose_halves(_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b));
        unzip16(a: V, b: V) -> (V, V) = {
            let order = _mm256_broadcastsi128_si256(_mm_set_epi64x(0x0f0e_0b0a_0706_0302, 0x0d0c_0908_0504_0100));
            Self.unzip64(_mm256_shuffle_epi8(a, order), _mm256_shuffle_epi8(b, order))
        };
        load_widened(words: &[u32]) -> V =
            _mm256_cvtepu32_epi64(_mm_loadu_si128(words[..4].as_ptr().cast()));
        store_narrowed(words: &mut [u32], x: V) -> () =
            _mm_storeu_si128(words[..4].as_mut_ptr().cast(), _mm256_castsi256_si128(Self.unzip32(x, x).0));
    }

    #[cfg(feature = "polynomials")]
    intrinsics! {
        // Shuffles across the middle are slow, and this takes one in place of five.
        load_short_tagged(cells: &[crate::kernel::cell::Tagged], n: u64) -> V = {
            let (a, b) = (Self.load(cells), Self.load(&cells[2..]));
            let (c, d) = (Self.load(&cells[4..]), Self.load(&cells[6..]));
            let (first, second) = (_mm256_unpackhi_epi64(a, b), _mm256_unpackhi_epi64(c, d));
            let faults = _mm256_or_si256(Self.xor(first, Self.splat64(n)), Self.xor(first, second));
            if _mm256_testz_si256(faults, faults) == 0 {
                super::mixed_moduli();
            }
            let words = _mm256_unpacklo_epi64(_mm256_unpacklo_epi32(a, b), _mm256_unpacklo_epi32(c, d));
            _mm256_permutevar8x32_epi32(words, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
        };
        add_doubles(a: V, b: V) -> V =
            _mm256_castpd_si256(_mm256_add_pd(_mm256_castsi256_pd(a), _mm256_castsi256_pd(b)));
        sub_doubles(a: V, b: V) -> V =
            _mm256_castpd_si256(_mm256_sub_pd(_mm256_castsi256_pd(a), _mm256_castsi256_pd(b)));
        mul_doubles(a: V, b: V) -> V =
            _mm256_castpd_si256(_mm256_mul_pd(_mm256_castsi256_pd(a), _mm256_castsi256_pd(b)));
        fuse_doubles(a: V, b: V, c: V) -> V = _mm256_castpd_si256(
            _mm256_fmadd_pd(_mm256_castsi256_pd(a), _mm256_castsi256_pd(b), _mm256_castsi256_pd(c)));
    }

    #[inline(always)]
    fn load_repeated<T: Plain>(self, memory: &[T]) -> V {
        // SAFETY: the instruction set is present, and each read has the size of the slice.
        unsafe {
            match (size_of_val(memory), memory.as_ptr()) {
                (4, start) => self.splat32(start.cast::<u32>().read_unaligned()),
                (8, start) => self.splat64(start.cast::<u64>().read_unaligned()),
                (16, start) => _mm256_broadcastsi128_si256(_mm_loadu_si128(start.cast())),
                _ => self.load(memory),
            }
        }
    }
}
