//! One vector interface over AVX-512, AVX2, NEON, WebAssembly's vectors and plain Rust.
//!
//! A [`Kernel`] is written once against [`Simd`] and started by [`run`]. Everything that it calls
//! must be `#[inline(always)]`, closures too: code left out of line is compiled without the
//! instruction set, and is many times slower.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;

use super::cell::{Cell, Layout, Plain, mixed_moduli, recast, recast_mut};
use super::{Level, level};

/// The most 64-bit lanes of any level.
pub(crate) const MAX_LANES: usize = 8;

/// Whether the target has a level with true vectors. Where it has none, transforms take one element at
/// a time, in a tenth of the code.
pub(crate) const HAS_VECTORS: bool = cfg!(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128"),
));

/// Without detection at run time, a level that the build does not target is not worth compiling.
const MAY_HAVE_AVX2: bool =
    cfg!(all(target_arch = "x86_64", any(feature = "hosted", target_feature = "avx2")));
const MAY_HAVE_IFMA: bool =
    MAY_HAVE_AVX2 && cfg!(any(feature = "hosted", target_feature = "avx512ifma"));

/// Proof that an instruction set is present, and its operations. A vector is `LANES` words of 64
/// bits, or as many of 32 or 16 as fit; the suffix of a method says which. Arithmetic wraps.
#[cfg_attr(not(feature = "polynomials"), allow(dead_code, reason = "some kernels need a heap"))]
pub(crate) trait Simd: Copy {
    type V: Copy;
    const LANES: usize;
    const LEVEL: Level;
    /// Whether the 52-bit products are single instructions.
    const IFMA: bool = false;
    /// Whether this is AVX2 with carry-less products of whole vectors.
    const WIDE_CARRYLESS: bool = false;

    fn splat32(self, x: u32) -> Self::V;
    fn splat64(self, x: u64) -> Self::V;
    fn add16(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub16(self, a: Self::V, b: Self::V) -> Self::V;
    /// `x mod n`, for `x < 2n` and `n <= 2^15`.
    fn reduce_once16(self, x: Self::V, n: Self::V) -> Self::V;
    fn mul_low16(self, a: Self::V, b: Self::V) -> Self::V;
    fn mul_high16(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each 32-bit lane, `sum` plus the two products of the signed halves.
    fn add_dot16(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;
    fn add32(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub32(self, a: Self::V, b: Self::V) -> Self::V;
    /// May branch at the portable level.
    fn min32(self, a: Self::V, b: Self::V) -> Self::V;
    fn mul_low32(self, a: Self::V, b: Self::V) -> Self::V;
    fn add64(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub64(self, a: Self::V, b: Self::V) -> Self::V;
    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
    fn shl64(self, a: Self::V, bits: u32) -> Self::V;
    fn shr64(self, a: Self::V, bits: u32) -> Self::V;
    /// The 64-bit products of the low halves of the 64-bit lanes.
    fn mul_halves(self, a: Self::V, b: Self::V) -> Self::V;
    /// `x + step` where `a < b` without sign, else `x`.
    fn add_if_less64(self, x: Self::V, step: Self::V, a: Self::V, b: Self::V) -> Self::V;
    /// `x mod n`, for `x < 2n` and `n <= 2^63`.
    fn reduce_once64(self, x: Self::V, n: Self::V) -> Self::V;
    fn equal(self, a: Self::V, b: Self::V) -> bool;
    /// The high halves of the lanes of `even` and of `odd`, in the even and the odd 32-bit lanes.
    fn merge_high(self, even: Self::V, odd: Self::V) -> Self::V;
    /// `a0 b0 a1 b1 ...`, over two vectors.
    fn zip32(self, a: Self::V, b: Self::V) -> (Self::V, Self::V);
    /// The even lanes of `a` then `b`, and the odd ones.
    fn unzip32(self, a: Self::V, b: Self::V) -> (Self::V, Self::V);
    fn zip16(self, a: Self::V, b: Self::V) -> (Self::V, Self::V);
    fn unzip16(self, a: Self::V, b: Self::V) -> (Self::V, Self::V);
    fn zip64(self, a: Self::V, b: Self::V) -> (Self::V, Self::V);
    fn unzip64(self, a: Self::V, b: Self::V) -> (Self::V, Self::V);
    /// The first `LANES` words, one in each 64-bit lane.
    fn load_widened(self, words: &[u32]) -> Self::V;
    /// The low halves of the 64-bit lanes.
    fn store_narrowed(self, words: &mut [u32], x: Self::V);

    fn carryless_word(self, a: u64, b: u64) -> u128;
    /// The carry-less products of `word` with the even 64-bit lanes of `x`, and with the odd ones.
    fn carryless_lanes(self, word: u64, x: Self::V) -> (Self::V, Self::V);
    /// Prepares the GF(2)-linear map of bytes that takes bit `i` to `images[i]`.
    fn byte_map(self, images: [u8; 8]) -> [Self::V; 2];
    fn map_bytes(self, x: Self::V, map: [Self::V; 2]) -> Self::V;

    /// The first vector's worth of `memory`.
    #[inline(always)]
    fn load<T: Plain>(self, memory: &[T]) -> Self::V {
        assert!(size_of_val(memory) >= size_of::<Self::V>());
        // SAFETY: the bytes are in bounds and initialised, and any bits are a vector.
        unsafe { memory.as_ptr().cast::<Self::V>().read_unaligned() }
    }

    #[inline(always)]
    fn store<T: Plain>(self, memory: &mut [T], x: Self::V) {
        assert!(size_of_val(memory) >= size_of::<Self::V>());
        // SAFETY: the bytes are in bounds, and any bits are values of a `Plain` type.
        unsafe { memory.as_mut_ptr().cast::<Self::V>().write_unaligned(x) }
    }

    /// All of `memory` over and over. Its size is a power of two, from four bytes to a vector's.
    #[inline(always)]
    fn load_repeated<T: Plain>(self, memory: &[T]) -> Self::V {
        let (words, mut buffer) =
            (recast::<T, u8>(memory).as_chunks::<4>().0, [[0; 4]; 2 * MAX_LANES]);
        for (i, word) in buffer[..2 * Self::LANES].iter_mut().enumerate() {
            *word = words[i % words.len()];
        }
        self.load(&buffer)
    }

    /// All of `memory`, which is no longer than a vector, then zeros.
    #[inline(always)]
    fn load_partial<T: Plain>(self, memory: &[T]) -> Self::V {
        let mut buffer = [0u8; 8 * MAX_LANES];
        buffer[..size_of_val(memory)].copy_from_slice(recast(memory));
        self.load(&buffer)
    }

    /// As much of `x` as fills `memory`.
    #[inline(always)]
    fn store_partial<T: Plain>(self, memory: &mut [T], x: Self::V) {
        let (words, bytes) = (self.to_words(x), recast_mut::<T, u8>(memory));
        bytes.copy_from_slice(&recast(&words)[..bytes.len()]);
    }

    /// The 64-bit lanes, then zeros.
    #[inline(always)]
    fn to_words(self, x: Self::V) -> [u64; MAX_LANES] {
        let mut words = [0; MAX_LANES];
        self.store(&mut words, x);
        words
    }

    /// The words of the first `LANES` cells. Panics if one belongs to another modulus than `n`.
    #[inline(always)]
    fn load_cells<C: Cell>(self, cells: &[C], n: u64) -> Self::V {
        let cells = &cells[..Self::LANES];
        match C::LAYOUT {
            Layout::Half => self.load_widened(words_of(cells)),
            Layout::Full => self.load::<u64>(words_of(cells)),
            Layout::Tagged => {
                let words: &[u64] = words_of(cells);
                let (words, tags) =
                    self.unzip64(self.load(words), self.load(&words[Self::LANES..]));
                if !self.equal(tags, self.splat64(n)) {
                    mixed_moduli();
                }
                words
            }
        }
    }

    #[inline(always)]
    fn store_cells<C: Cell>(self, cells: &mut [C], x: Self::V, n: u64) {
        let cells = &mut cells[..Self::LANES];
        match C::LAYOUT {
            Layout::Half => self.store_narrowed(words_of_mut(cells), x),
            Layout::Full => self.store::<u64>(words_of_mut(cells), x),
            Layout::Tagged => {
                let (words, (first, second)) =
                    (words_of_mut::<C, u64>(cells), self.zip64(x, self.splat64(n)));
                self.store(words, first);
                self.store(&mut words[Self::LANES..], second);
            }
        }
    }

    /// [`load_cells`](Self::load_cells) for twice as many, in 32-bit lanes.
    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn load_short_cells<C: Cell>(self, cells: &[C], n: u64) -> Self::V {
        match C::LAYOUT {
            Layout::Half => self.load(cells),
            Layout::Full => self.low_halves(self.load(cells), self.load(&cells[Self::LANES..])),
            Layout::Tagged => self.load_short_tagged(recast(cells), n),
        }
    }

    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn store_short_cells<C: Cell>(self, cells: &mut [C], x: Self::V, n: u64) {
        if C::LAYOUT == Layout::Half {
            return self.store(cells, x);
        }
        let mut words = [0u32; 2 * MAX_LANES];
        self.store(&mut words, x);
        for half in [0, Self::LANES] {
            self.store_cells(&mut cells[half..], self.load_widened(&words[half..]), n);
        }
    }

    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn load_short_tagged(self, cells: &[super::cell::Tagged], n: u64) -> Self::V {
        self.low_halves(self.load_cells(cells, n), self.load_cells(&cells[Self::LANES..], n))
    }

    /// The low halves of the 64-bit lanes of `a`, then of `b`.
    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn low_halves(self, a: Self::V, b: Self::V) -> Self::V {
        let (even, odd) = self.unzip32(a, b);
        if cfg!(target_endian = "big") { odd } else { even }
    }

    /// Appends the lanes to a vector that has room for them.
    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn push_cells<C: Cell>(self, cells: &mut alloc::vec::Vec<C>, x: Self::V, n: u64) {
        let mut lanes = [C::of(0, n); MAX_LANES];
        self.store_cells(&mut lanes, x, n);
        cells.spare_capacity_mut()[..Self::LANES].write_copy_of_slice(&lanes[..Self::LANES]);
        // SAFETY: these cells have just been written.
        unsafe { cells.set_len(cells.len() + Self::LANES) }
    }

    /// The high halves of the 64-bit lanes, where [`mul_halves`](Self::mul_halves) takes them.
    #[inline(always)]
    fn odd32(self, a: Self::V) -> Self::V {
        self.shr64(a, 32)
    }

    #[inline(always)]
    fn mul_low64(self, a: Self::V, b: Self::V) -> Self::V {
        let cross = self
            .add64(self.mul_halves(self.shr64(a, 32), b), self.mul_halves(a, self.shr64(b, 32)));
        self.add64(self.mul_halves(a, b), self.shl64(cross, 32))
    }

    /// The low and the high words of the 128-bit products.
    #[inline(always)]
    fn mul_wide64(self, a: Self::V, b: Self::V) -> (Self::V, Self::V) {
        let (a_high, b_high, mask) =
            (self.shr64(a, 32), self.shr64(b, 32), self.splat64(0xffff_ffff));
        let bottom = self.mul_halves(a, b);
        let first = self.add64(self.mul_halves(a_high, b), self.shr64(bottom, 32));
        let second = self.add64(self.mul_halves(a, b_high), self.and(first, mask));
        let top = self.add64(self.mul_halves(a_high, b_high), self.shr64(first, 32));
        (
            self.xor(self.shl64(second, 32), self.and(bottom, mask)),
            self.add64(top, self.shr64(second, 32)),
        )
    }

    /// `sum` plus the low 52 bits of the product of the low 52 bits of `a` and `b`.
    #[inline(always)]
    fn add_product_low52(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        self.add64(sum, self.and(self.mul_low64(a, b), self.splat64((1 << 52) - 1)))
    }

    /// `sum` plus the high 52 bits of the product of the low 52 bits of `a` and `b`.
    #[inline(always)]
    fn add_product_high52(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        self.add64(
            sum,
            self.mul_wide64(self.shl64(a, 12), self.and(b, self.splat64((1 << 52) - 1))).1,
        )
    }

    /// In each 32-bit lane, `sum` plus the four products of the bytes, of which those of `b` are signed.
    #[cfg(feature = "polynomials")]
    fn add_dot8(self, _sum: Self::V, _a: Self::V, _b: Self::V) -> Self::V {
        unreachable!("the caller asked for `IFMA`, which comes with VNNI")
    }

    /// With the lanes as the bits of doubles, like the next three.
    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn add_doubles(self, a: Self::V, b: Self::V) -> Self::V {
        each_double(self, [a, b], |[a, b]| a + b)
    }

    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn sub_doubles(self, a: Self::V, b: Self::V) -> Self::V {
        each_double(self, [a, b], |[a, b]| a - b)
    }

    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn mul_doubles(self, a: Self::V, b: Self::V) -> Self::V {
        each_double(self, [a, b], |[a, b]| a * b)
    }

    /// `a * b + c`, rounded once.
    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn fuse_doubles(self, a: Self::V, b: Self::V, c: Self::V) -> Self::V {
        each_double(self, [a, b, c], |[a, b, c]| num_traits::Float::mul_add(a, b, c))
    }

    /// The high halves of the products. `odd` has the odd lanes of `b` in its even ones.
    #[inline(always)]
    fn mul_high32(self, a: Self::V, b: Self::V, odd: Self::V) -> Self::V {
        self.merge_high(self.mul_halves(a, b), self.mul_halves(self.odd32(a), odd))
    }

    /// [`montgomery32`](Self::montgomery32) where `a` and `b` are below `n`, and that below 2^31.
    #[inline(always)]
    fn montgomery31(self, a: Self::V, b: Self::V, n: Self::V, n_inverse: Self::V) -> Self::V {
        self.montgomery32(a, b, n, n_inverse)
    }

    /// Montgomery's `a * b / 2^32 mod n` in 32-bit lanes, as a difference in `(-n, n)`. Needs
    /// `a * b < n * 2^32`.
    #[inline(always)]
    fn montgomery32(self, a: Self::V, b: Self::V, n: Self::V, n_inverse: Self::V) -> Self::V {
        let (s, b_odd) = (self, self.odd32(b));
        if matches!(Self::LEVEL, Level::Neon | Level::Simd128) {
            let q = s.mul_low32(s.mul_low32(a, b), n_inverse);
            return s.sub32(s.mul_high32(a, b, b_odd), s.mul_high32(q, n, n));
        }
        let (even, odd) = (s.mul_halves(a, b), s.mul_halves(s.odd32(a), b_odd));
        let even = s.sub32(even, s.mul_halves(s.mul_halves(even, n_inverse), n));
        let odd = s.sub32(odd, s.mul_halves(s.mul_halves(odd, n_inverse), n));
        s.merge_high(even, odd)
    }

    /// `x mod n` in 32-bit lanes, for `x` in `-n..n` and `n <= 2^31`.
    #[inline(always)]
    fn lift32(self, x: Self::V, n: Self::V) -> Self::V {
        self.min32(x, self.add32(x, n))
    }

    /// `x mod n` in 32-bit lanes, for `x < 2n` and `n <= 2^31`.
    #[inline(always)]
    fn reduce_once32(self, x: Self::V, n: Self::V) -> Self::V {
        self.min32(x, self.sub32(x, n))
    }
}

#[cfg(feature = "polynomials")]
fn each_double<S: Simd, const N: usize>(s: S, x: [S::V; N], f: fn([f64; N]) -> f64) -> S::V {
    let words = x.map(|x| s.to_words(x));
    let lane = |i: usize| f(words.map(|words| f64::from_bits(words[i]))).to_bits();
    s.load(&core::array::from_fn::<_, MAX_LANES, _>(lane))
}

/// Cells as the words that they consist of.
#[inline(always)]
pub(crate) fn words_of<C: Cell, T: Plain>(cells: &[C]) -> &[T] {
    assert!(align_of::<C>() >= align_of::<T>());
    // SAFETY: a cell is whole integers without padding, and is aligned for `T`.
    unsafe {
        core::slice::from_raw_parts(cells.as_ptr().cast(), size_of_val(cells) / size_of::<T>())
    }
}

#[inline(always)]
pub(crate) fn words_of_mut<C: Cell, T: Plain>(cells: &mut [C]) -> &mut [T] {
    assert!(align_of::<C>() >= align_of::<T>());
    let length = size_of_val(cells) / size_of::<T>();
    // SAFETY: a cell is whole integers without padding, and is aligned for `T`.
    unsafe { core::slice::from_raw_parts_mut(cells.as_mut_ptr().cast(), length) }
}

/// Asks for memory that is needed soon, where the processor would not foresee that.
#[cfg(feature = "polynomials")]
#[inline(always)]
#[allow(unused_variables, reason = "other targets have no stable way to ask")]
pub(crate) fn prefetch<T>(memory: &[T]) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    for offset in (0..size_of_val(memory)).step_by(64) {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        // SAFETY: the target has the instruction, and it changes nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(memory.as_ptr().cast::<i8>().wrapping_add(offset)) }
    }
}

/// A computation that is compiled once for each instruction set.
pub(crate) trait Kernel {
    type Output;
    /// Must be `#[inline(always)]`.
    fn run<S: Simd>(self, s: S) -> Self::Output;
}

/// A level that the processor is known to have, kept where results depend on the lane count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pinned(Level);

impl Pinned {
    #[inline]
    pub(crate) fn current() -> Self {
        Self(level())
    }

    #[inline]
    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `level` names only what the processor has.
            Level::Avx512 if const { MAY_HAVE_IFMA } => unsafe { avx512::run(kernel) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: as above.
            Level::Avx2 if const { MAY_HAVE_AVX2 } => unsafe { avx2::run(kernel) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Level::Neon => neon::run(kernel),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Level::Simd128 => simd128::run(kernel),
            _ => portable::run(kernel),
        }
    }

    /// Runs a kernel that gains from the widest carry-less products.
    #[cfg(feature = "polynomials")]
    #[inline]
    pub(crate) fn run_carryless<K: Kernel>(self, kernel: K) -> K::Output {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if const { MAY_HAVE_AVX2 } && self.0 == Level::Avx2 && super::level::has_wide_carryless() {
            // SAFETY: the processor has the level and the further instruction.
            return unsafe { avx2::run_with_wide_carryless(kernel) };
        }
        self.run(kernel)
    }

    #[cfg(feature = "polynomials")]
    #[inline]
    pub(crate) fn has_vectors(self) -> bool {
        self.0 != Level::Portable
    }

    #[inline]
    pub(crate) fn has_ifma(self) -> bool {
        MAY_HAVE_IFMA && self.0 == Level::Avx512
    }

    /// Runs a kernel that is compiled for that level alone.
    #[inline]
    #[allow(unused_variables, reason = "other targets have no such level")]
    pub(crate) fn run_on_ifma<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `level` names only what the processor has.
            Level::Avx512 if const { MAY_HAVE_IFMA } => unsafe { avx512::run(kernel) },
            _ => unreachable!("the caller asked `has_ifma`"),
        }
    }

    /// Whether fused products of doubles are the widest that there are.
    #[cfg(feature = "polynomials")]
    #[inline]
    pub(crate) fn prefers_doubles(self) -> bool {
        MAY_HAVE_AVX2 && self.0 == Level::Avx2
    }

    /// Runs a kernel that is compiled for that level alone.
    #[cfg(feature = "polynomials")]
    #[inline]
    #[allow(unused_variables, reason = "other targets have no such level")]
    pub(crate) fn run_on_doubles<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `level` names only what the processor has.
            Level::Avx2 if const { MAY_HAVE_AVX2 } => unsafe { avx2::run(kernel) },
            _ => unreachable!("the caller asked `prefers_doubles`"),
        }
    }
}

/// Runs a kernel that has no use for vectors.
#[inline]
pub(crate) fn run_portable<K: Kernel>(kernel: K) -> K::Output {
    portable::run(kernel)
}

/// Runs a kernel at the current level.
#[inline]
pub(crate) fn run<K: Kernel>(kernel: K) -> K::Output {
    Pinned::current().run(kernel)
}

/// Methods that are one expression of intrinsics.
#[allow(unused_macros, reason = "some targets have no intrinsics")]
macro_rules! intrinsics {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe, reason = "some are made of other methods")]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` exists only where the instruction set does, and pointers come from
            // slices that are cut to the length accessed.
            unsafe { $body }
        }
    )*};
}
#[allow(unused_imports, reason = "some targets have no intrinsics")]
use intrinsics;

/// Methods that are one safe expression.
macro_rules! expressions {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output {
            $body
        }
    )*};
}
use expressions;
