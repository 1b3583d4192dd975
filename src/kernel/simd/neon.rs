//! NEON, with PMULL where the processor has it.

use core::arch::aarch64::*;
use core::arch::asm;

use super::{Kernel, Level, Plain, Simd, intrinsics};
use crate::kernel::carryless::by_integer_products;
use crate::kernel::level::has_extension;

/// Whether there is PMULL.
#[derive(Clone, Copy)]
struct Neon(bool);

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Neon(cfg!(target_feature = "aes") || has_extension()))
}

type V = uint32x4_t;

/// A vector with lanes of another width.
///
/// # Safety
/// Both types must be vectors or integers.
#[inline(always)]
unsafe fn cast<A: Copy, B: Copy>(a: A) -> B {
    const { assert!(size_of::<A>() == size_of::<B>()) };
    // SAFETY: the sizes are equal, and any bits are a value.
    unsafe { core::mem::transmute_copy(&a) }
}

/// An intrinsic on whatever lanes it has.
macro_rules! on {
    ($intrinsic:ident($($vector:expr),*)) => { cast::<_, V>($intrinsic($(cast::<V, _>($vector)),*)) };
}

#[inline(never)]
fn without_pmull(a: u64, b: u64) -> u128 {
    by_integer_products(a, b)
}

impl Simd for Neon {
    type V = V;
    const LANES: usize = 2;
    const LEVEL: Level = Level::Neon;

    intrinsics! {
        splat32(x: u32) -> V = vdupq_n_u32(x);
        splat64(x: u64) -> V = cast(vdupq_n_u64(x));
        add16(a: V, b: V) -> V = on!(vaddq_u16(a, b));
        sub16(a: V, b: V) -> V = on!(vsubq_u16(a, b));
        reduce_once16(x: V, n: V) -> V = on!(vminq_u16(x, on!(vsubq_u16(x, n))));
        mul_low16(a: V, b: V) -> V = on!(vmulq_u16(a, b));
        mul_high16(a: V, b: V) -> V =
            on!(vuzp2q_u16(cast(vmull_u16(vget_low_u16(cast(a)), vget_low_u16(cast(b)))), on!(vmull_high_u16(a, b))));
        add_dot16(sum: V, a: V, b: V) -> V = {
            let (a, b): (int16x8_t, int16x8_t) = (cast(a), cast(b));
            let low = vmull_s16(vget_low_s16(a), vget_low_s16(b));
            vaddq_u32(sum, cast(vpaddq_s32(low, vmull_high_s16(a, b))))
        };
        add32(a: V, b: V) -> V = vaddq_u32(a, b);
        sub32(a: V, b: V) -> V = vsubq_u32(a, b);
        min32(a: V, b: V) -> V = vminq_u32(a, b);
        mul_low32(a: V, b: V) -> V = vmulq_u32(a, b);
        mul_high32(a: V, b: V, _odd: V) -> V =
            vuzp2q_u32(cast(vmull_u32(vget_low_u32(a), vget_low_u32(b))), cast(vmull_high_u32(a, b)));
        // The doubled high halves of signed products are single instructions.
        montgomery31(a: V, b: V, n: V, n_inverse: V) -> V = {
            let q = vmulq_u32(a, vmulq_u32(b, n_inverse));
            on!(vhsubq_s32(on!(vqdmulhq_s32(a, b)), on!(vqdmulhq_s32(q, n))))
        };
        add64(a: V, b: V) -> V = on!(vaddq_u64(a, b));
        sub64(a: V, b: V) -> V = on!(vsubq_u64(a, b));
        and(a: V, b: V) -> V = vandq_u32(a, b);
        xor(a: V, b: V) -> V = veorq_u32(a, b);
        shl64(a: V, bits: u32) -> V = cast(vshlq_u64(cast(a), vdupq_n_s64(bits.into())));
        shr64(a: V, bits: u32) -> V = cast(vshlq_u64(cast(a), vdupq_n_s64(-i64::from(bits))));
        mul_halves(a: V, b: V) -> V = cast(vmull_u32(vmovn_u64(cast(a)), vmovn_u64(cast(b))));
        // Two scalar products beat four of halves.
        mul_low64(a: V, b: V) -> V = Neon(false).mul_wide64(a, b).0;
        mul_wide64(a: V, b: V) -> (V, V) = {
            let [a, b] = cast::<_, [[u64; 2]; 2]>([a, b]);
            let [x, y] = [0, 1].map(|i| u128::from(a[i]).wrapping_mul(b[i].into()));
            (cast([x as u64, y as u64]), cast([(x >> 64) as u64, (y >> 64) as u64]))
        };
        add_if_less64(x: V, step: V, a: V, b: V) -> V = on!(vaddq_u64(x, vandq_u32(on!(vcltq_u64(a, b)), step)));
        reduce_once64(x: V, n: V) -> V = on!(vsubq_u64(x, vandq_u32(on!(vcgeq_u64(x, n)), n)));
        // A table in a register for each half of a byte.
        byte_map(images: [u8; 8]) -> [V; 2] = {
            let (nibbles, mut tables) = (cast(0x0f0e_0d0c_0b0a_0908_0706_0504_0302_0100_u128), [vdupq_n_u8(0); 2]);
            for (i, image) in images.into_iter().enumerate() {
                let has_bit = vtstq_u8(nibbles, vdupq_n_u8(1 << (i % 4)));
                tables[i / 4] = veorq_u8(tables[i / 4], vandq_u8(has_bit, vdupq_n_u8(image)));
            }
            cast(tables)
        };
        map_bytes(x: V, map: [V; 2]) -> V = {
            let (low, high) = (vandq_u32(x, vdupq_n_u32(0x0f0f_0f0f)), cast(vshrq_n_u8::<4>(cast(x))));
            veorq_u32(on!(vqtbl1q_u8(map[0], low)), on!(vqtbl1q_u8(map[1], high)))
        };
        equal(a: V, b: V) -> bool = vmaxvq_u32(veorq_u32(a, b)) == 0;
        merge_high(even: V, odd: V) -> V = vtrn2q_u32(even, odd);
        zip16(a: V, b: V) -> (V, V) = (on!(vzip1q_u16(a, b)), on!(vzip2q_u16(a, b)));
        unzip16(a: V, b: V) -> (V, V) = (on!(vuzp1q_u16(a, b)), on!(vuzp2q_u16(a, b)));
        zip32(a: V, b: V) -> (V, V) = (vzip1q_u32(a, b), vzip2q_u32(a, b));
        unzip32(a: V, b: V) -> (V, V) = (vuzp1q_u32(a, b), vuzp2q_u32(a, b));
        zip64(a: V, b: V) -> (V, V) = (on!(vzip1q_u64(a, b)), on!(vzip2q_u64(a, b)));
        unzip64(a: V, b: V) -> (V, V) = Neon(false).zip64(a, b);
        load_widened(words: &[u32]) -> V = cast(vmovl_u32(vld1_u32(words[..2].as_ptr())));
        store_narrowed(words: &mut [u32], x: V) -> () = vst1_u32(words[..2].as_mut_ptr(), vmovn_u64(cast(x)));
    }

    #[inline(always)]
    fn load_repeated<T: Plain>(self, memory: &[T]) -> V {
        // SAFETY: each read has the size of the slice.
        unsafe {
            match size_of_val(memory) {
                4 => self.splat32(memory.as_ptr().cast::<u32>().read_unaligned()),
                8 => self.splat64(memory.as_ptr().cast::<u64>().read_unaligned()),
                _ => self.load(memory),
            }
        }
    }

    #[inline(always)]
    fn carryless_word(self, a: u64, b: u64) -> u128 {
        if !self.0 {
            return without_pmull(a, b);
        }
        let product: V;
        // SAFETY: the processor has the instruction, which touches only registers. It is not marked
        // pure, so that it stays behind the test.
        unsafe {
            asm!(".arch_extension aes", "pmull {0:v}.1q, {1:v}.1d, {2:v}.1d",
                lateout(vreg) product, in(vreg) a, in(vreg) b, options(nomem, nostack, preserves_flags));
            cast(product)
        }
    }

    #[inline(always)]
    fn carryless_lanes(self, word: u64, x: V) -> (V, V) {
        let [even, odd, ..] = self.to_words(x);
        // SAFETY: these are integers and vectors.
        unsafe { (cast(self.carryless_word(word, even)), cast(self.carryless_word(word, odd))) }
    }
}
