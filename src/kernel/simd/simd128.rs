//! WebAssembly's 128-bit vectors.

use core::arch::wasm32::*;

use super::{Kernel, Level, Simd, expressions};
use crate::kernel::carryless::by_integer_products;

#[derive(Clone, Copy)]
struct Simd128;

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Simd128)
}

type V = v128;

#[inline(always)]
fn low_halves(x: V) -> V {
    u32x4_shuffle::<0, 2, 0, 2>(x, x)
}

impl Simd for Simd128 {
    type V = V;
    const LANES: usize = 2;
    const LEVEL: Level = Level::Simd128;

    expressions! {
        splat32(x: u32) -> V = u32x4_splat(x);
        splat64(x: u64) -> V = u64x2_splat(x);
        add16(a: V, b: V) -> V = u16x8_add(a, b);
        sub16(a: V, b: V) -> V = u16x8_sub(a, b);
        reduce_once16(x: V, n: V) -> V = u16x8_min(x, u16x8_sub(x, n));
        mul_low16(a: V, b: V) -> V = u16x8_mul(a, b);
        mul_high16(a: V, b: V) -> V = Simd128.unzip16(u32x4_extmul_low_u16x8(a, b), u32x4_extmul_high_u16x8(a, b)).1;
        add_dot16(sum: V, a: V, b: V) -> V = u32x4_add(sum, i32x4_dot_i16x8(a, b));
        add32(a: V, b: V) -> V = u32x4_add(a, b);
        sub32(a: V, b: V) -> V = u32x4_sub(a, b);
        min32(a: V, b: V) -> V = u32x4_min(a, b);
        mul_low32(a: V, b: V) -> V = u32x4_mul(a, b);
        mul_high32(a: V, b: V, _odd: V) -> V = Simd128.unzip32(u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b)).1;
        add64(a: V, b: V) -> V = u64x2_add(a, b);
        sub64(a: V, b: V) -> V = u64x2_sub(a, b);
        and(a: V, b: V) -> V = v128_and(a, b);
        xor(a: V, b: V) -> V = v128_xor(a, b);
        shl64(a: V, bits: u32) -> V = u64x2_shl(a, bits);
        shr64(a: V, bits: u32) -> V = u64x2_shr(a, bits);
        mul_halves(a: V, b: V) -> V = u64x2_extmul_low_u32x4(low_halves(a), low_halves(b));
        mul_low64(a: V, b: V) -> V = u64x2_mul(a, b);
        add_if_less64(x: V, step: V, a: V, b: V) -> V = {
            let sign = i64x2_splat(i64::MIN);
            u64x2_add(x, v128_and(i64x2_lt(v128_xor(a, sign), v128_xor(b, sign)), step))
        };
        reduce_once64(x: V, n: V) -> V = {
            let lower = u64x2_sub(x, n);
            u64x2_add(lower, v128_and(i64x2_shr(lower, 63), n))
        };
        carryless_word(a: u64, b: u64) -> u128 = by_integer_products(a, b);
        carryless_lanes(word: u64, x: V) -> (V, V) = [u64x2_extract_lane::<0>(x), u64x2_extract_lane::<1>(x)]
            .map(|lane| by_integer_products(word, lane))
            .map(|product| u64x2(product as u64, (product >> 64) as u64))
            .into();
        // A table in a register for each half of a byte.
        byte_map(images: [u8; 8]) -> [V; 2] = {
            let (nibbles, mut tables) = (u64x2(0x0706_0504_0302_0100, 0x0f0e_0d0c_0b0a_0908), [u8x16_splat(0); 2]);
            for (i, image) in images.into_iter().enumerate() {
                let bit = u8x16_splat(1 << (i % 4));
                tables[i / 4] = v128_xor(tables[i / 4], v128_and(u8x16_eq(v128_and(nibbles, bit), bit), u8x16_splat(image)));
            }
            tables
        };
        map_bytes(x: V, map: [V; 2]) -> V =
            v128_xor(u8x16_swizzle(map[0], v128_and(x, u8x16_splat(15))), u8x16_swizzle(map[1], u8x16_shr(x, 4)));
        equal(a: V, b: V) -> bool = !v128_any_true(v128_xor(a, b));
        merge_high(even: V, odd: V) -> V = u32x4_shuffle::<1, 5, 3, 7>(even, odd);
        zip16(a: V, b: V) -> (V, V) =
            (u16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(a, b), u16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(a, b));
        unzip16(a: V, b: V) -> (V, V) =
            (u16x8_shuffle::<0, 2, 4, 6, 8, 10, 12, 14>(a, b), u16x8_shuffle::<1, 3, 5, 7, 9, 11, 13, 15>(a, b));
        zip32(a: V, b: V) -> (V, V) = (u32x4_shuffle::<0, 4, 1, 5>(a, b), u32x4_shuffle::<2, 6, 3, 7>(a, b));
        unzip32(a: V, b: V) -> (V, V) = (u32x4_shuffle::<0, 2, 4, 6>(a, b), u32x4_shuffle::<1, 3, 5, 7>(a, b));
        zip64(a: V, b: V) -> (V, V) = (u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b));
        unzip64(a: V, b: V) -> (V, V) = Simd128.zip64(a, b);
        load_widened(words: &[u32]) -> V = u64x2(words[0].into(), words[1].into());
        store_narrowed(words: &mut [u32], x: V) -> () =
            words[..2].copy_from_slice(&[u32x4_extract_lane::<0>(x), u32x4_extract_lane::<2>(x)]);
    }
}
