//! Plain Rust on 128 bits, which the compiler maps to whatever the target has.

use core::array::from_fn;

use super::{Kernel, Level, Simd, expressions, recast};
use crate::kernel::carry::{mul_halves, mul_low, mul_wide, scale_bytes};
use crate::kernel::select::if_less;

#[derive(Clone, Copy)]
struct Portable;

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Portable)
}

/// The 32-bit lanes, in the order of memory.
type V = [u32; 4];

/// Where the low half of a 64-bit lane lies.
const LOW: usize = cfg!(target_endian = "big") as usize;

#[inline(always)]
fn word(x: V, lane: usize) -> u64 {
    u64::from(x[2 * lane + LOW]) | u64::from(x[2 * lane + 1 - LOW]) << 32
}

#[inline(always)]
fn from_words(lane: impl Fn(usize) -> u64) -> V {
    let words = [lane(0), lane(1)];
    from_fn(|i| (words[i / 2] >> (32 * ((i % 2) ^ LOW))) as u32)
}

#[inline(always)]
fn on_shorts(a: V, b: V, f: impl Fn(u16, u16) -> u16) -> V {
    let (a, b) = (recast::<u32, u16>(&a), recast::<u32, u16>(&b));
    Portable.load(&from_fn::<_, 8, _>(|i| f(a[i], b[i])))
}

#[inline(always)]
fn shuffle_shorts(a: V, b: V, source: impl Fn(usize) -> usize) -> (V, V) {
    let both = [a, b];
    let shorts: [u16; 16] = from_fn(|i| recast(both.as_flattened())[source(i)]);
    (Portable.load(&shorts), Portable.load(&shorts[8..]))
}

/// The same lanes, of which the optimiser then knows nothing, so that it cannot branch on them.
#[inline(always)]
#[allow(clippy::unnecessary_cast, clippy::useless_conversion, reason = "limbs differ by target")]
fn hidden(x: V) -> V {
    core::cfg_select! {
        all(target_arch = "x86_64", target_feature = "sse2") => {
            // SAFETY: there is no instruction, and any bits are a vector.
            unsafe {
                let mut x = core::mem::transmute::<V, core::arch::x86_64::__m128i>(x);
                core::arch::asm!("/* {0} */", inout(xmm_reg) x, options(pure, nomem, nostack, preserves_flags));
                core::mem::transmute::<core::arch::x86_64::__m128i, V>(x)
            }
        }
        _ => from_fn(|i| crate::kernel::carry::opaque(x[i].into()) as u32),
    }
}

impl Simd for Portable {
    type V = V;
    const LANES: usize = 2;
    const LEVEL: Level = Level::Portable;

    expressions! {
        splat32(x: u32) -> V = [x; 4];
        splat64(x: u64) -> V = from_words(|_| x);
        add16(a: V, b: V) -> V = on_shorts(a, b, u16::wrapping_add);
        sub16(a: V, b: V) -> V = on_shorts(a, b, u16::wrapping_sub);
        reduce_once16(x: V, n: V) -> V = {
            let lower = Portable.sub16(x, n);
            let signs = hidden(on_shorts(hidden(lower), n, |x, _| (x as i16 >> 15) as u16));
            Portable.add16(lower, Portable.and(signs, n))
        };
        mul_low16(a: V, b: V) -> V = on_shorts(a, b, u16::wrapping_mul);
        mul_high16(a: V, b: V) -> V = on_shorts(a, b, |a, b| a.carrying_mul(b, 0).1);
        zip16(a: V, b: V) -> (V, V) = shuffle_shorts(a, b, |i| i / 2 + i % 2 * 8);
        unzip16(a: V, b: V) -> (V, V) = shuffle_shorts(a, b, |i| i / 8 + i % 8 * 2);
        lift32(x: V, n: V) -> V = {
            let x = hidden(x);
            Portable.add32(x, Portable.and(hidden(from_fn(|i| (x[i] as i32 >> 31) as u32)), n))
        };
        reduce_once32(x: V, n: V) -> V = Portable.lift32(Portable.sub32(x, n), n);
        add_dot16(sum: V, a: V, b: V) -> V = from_fn(|i| {
            let product = |shift: u32| i32::from((a[i] >> shift) as i16) * i32::from((b[i] >> shift) as i16);
            sum[i].wrapping_add_signed(product(0).wrapping_add(product(16)))
        });
        add32(a: V, b: V) -> V = from_fn(|i| a[i].wrapping_add(b[i]));
        sub32(a: V, b: V) -> V = from_fn(|i| a[i].wrapping_sub(b[i]));
        min32(a: V, b: V) -> V = from_fn(|i| a[i].min(b[i]));
        mul_low32(a: V, b: V) -> V = from_fn(|i| a[i].wrapping_mul(b[i]));
        add64(a: V, b: V) -> V = from_words(|i| word(a, i).wrapping_add(word(b, i)));
        sub64(a: V, b: V) -> V = from_words(|i| word(a, i).wrapping_sub(word(b, i)));
        and(a: V, b: V) -> V = from_fn(|i| a[i] & b[i]);
        xor(a: V, b: V) -> V = from_fn(|i| a[i] ^ b[i]);
        shl64(a: V, bits: u32) -> V = from_words(|i| word(a, i) << bits);
        shr64(a: V, bits: u32) -> V = from_words(|i| word(a, i) >> bits);
        mul_halves(a: V, b: V) -> V = from_words(|i| mul_halves(word(a, i), word(b, i)));
        mul_low64(a: V, b: V) -> V = from_words(|i| mul_low(word(a, i), word(b, i)));
        mul_wide64(a: V, b: V) -> (V, V) = {
            let wide = [0, 1].map(|i| mul_wide(word(a, i), word(b, i)));
            (from_words(|i| wide[i] as u64), from_words(|i| (wide[i] >> 64) as u64))
        };
        add_if_less64(x: V, step: V, a: V, b: V) -> V =
            from_words(|i| word(x, i).wrapping_add(if_less(word(a, i), word(b, i), word(step, i), 0)));
        reduce_once64(x: V, n: V) -> V = Portable.add_if_less64(Portable.sub64(x, n), n, x, n);
        carryless_word(a: u64, b: u64) -> u128 = crate::kernel::carryless::by_integer_products(a, b);
        carryless_lanes(factor: u64, x: V) -> (V, V) = [0, 1].map(|lane| {
            let product = Portable.carryless_word(factor, word(x, lane));
            from_words(|i| (product >> (64 * i)) as u64)
        }).into();
        byte_map(images: [u8; 8]) -> [V; 2] = [Portable.splat64(u64::from_le_bytes(images)); 2];
        map_bytes(x: V, map: [V; 2]) -> V = from_words(|i| (0..8).fold(0, |sum, bit| {
            sum ^ scale_bytes(word(x, i) >> bit & 0x0101_0101_0101_0101, (word(map[0], 0) >> (8 * bit)) as u8)
        }));
        equal(a: V, b: V) -> bool = a == b;
        merge_high(even: V, odd: V) -> V = from_fn(|i| (if i % 2 == LOW { even } else { odd })[i / 2 * 2 + 1 - LOW]);
        zip32(a: V, b: V) -> (V, V) = ([a[0], b[0], a[1], b[1]], [a[2], b[2], a[3], b[3]]);
        unzip32(a: V, b: V) -> (V, V) = ([a[0], a[2], b[0], b[2]], [a[1], a[3], b[1], b[3]]);
        zip64(a: V, b: V) -> (V, V) = ([a[0], a[1], b[0], b[1]], [a[2], a[3], b[2], b[3]]);
        unzip64(a: V, b: V) -> (V, V) = Portable.zip64(a, b);
        load_widened(words: &[u32]) -> V = from_words(|i| words[i].into());
        store_narrowed(words: &mut [u32], x: V) -> () = words[..2].copy_from_slice(&[x[LOW], x[2 + LOW]]);
    }
}
