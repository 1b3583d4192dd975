//! Moving cells around a transform: the bit-reversed order, and narrowing words in place.

use crate::kernel::cell::{Plain, recast_mut};
use crate::kernel::simd::{self, Kernel, MAX_LANES, Simd};

/// The low `bits` bits of `index`, backwards.
#[inline(always)]
pub(crate) const fn reversed(index: usize, bits: u32) -> usize {
    index.reverse_bits().unbounded_shr(usize::BITS - bits)
}

/// Puts each of the `2^bits` rows where its index, backwards, says.
#[inline]
pub(crate) fn reverse_rows<C: Plain>(cells: &mut [C], bits: u32) {
    let bytes = recast_mut::<C, u8>(cells);
    match bytes.len() >> bits {
        4 if bits >= 8 => simd::run(Tiles::<4>(bytes, bits)),
        8 if bits >= 6 => simd::run(Tiles::<8>(bytes, bits)),
        4 => swap_rows(bytes, 4, bits),
        16 => swap_rows(bytes, 16, bits),
        32 => swap_rows(bytes, 32, bits),
        size => simd::run(Rows(bytes, size, bits)),
    }
}

#[inline(always)]
fn swap_rows(bytes: &mut [u8], size: usize, bits: u32) {
    for index in 0..1 << bits {
        let other = reversed(index, bits);
        if index < other {
            let (before, after) = bytes.split_at_mut(other * size);
            before[index * size..][..size].swap_with_slice(&mut after[..size]);
        }
    }
}

/// Long rows are swapped on the widest vectors.
struct Rows<'a>(&'a mut [u8], usize, u32);

impl Kernel for Rows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        swap_rows(self.0, self.1, self.2);
    }
}

/// One perfect shuffle of the first `count` vectors, whose lanes have `SIZE` bytes. It rotates the
/// bits of a lane's place, so enough of them transpose a square.
#[inline(always)]
pub(crate) fn shuffled<S: Simd, const SIZE: usize, const N: usize>(
    s: S,
    v: [S::V; N],
    count: usize,
) -> [S::V; N] {
    let mut out = v;
    for i in 0..count / 2 {
        let (x, y) = (v[i], v[i + count / 2]);
        (out[2 * i], out[2 * i + 1]) = if SIZE == 4 { s.zip32(x, y) } else { s.zip64(x, y) };
    }
    out
}

/// Rows of `SIZE` bytes. Those that share the middle bits of their index form a square of vectors,
/// which is transposed and changes places with another.
struct Tiles<'a, const SIZE: usize>(&'a mut [u8], u32);

impl<const SIZE: usize> Kernel for Tiles<'_, SIZE> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self(bytes, bits), side) = (self, 8 * S::LANES / SIZE);
        let (middle_bits, stride) = (bits - 2 * side.ilog2(), bytes.len() / side);
        let place =
            |tile: usize, row: usize| reversed(row, side.ilog2()) * stride + tile * 8 * S::LANES;
        macro_rules! transposed {
            ($tile:expr) => {{
                let mut v = [s.splat64(0); 2 * MAX_LANES];
                for (row, x) in v[..side].iter_mut().enumerate() {
                    *x = s.load(&bytes[place($tile, row)..]);
                }
                for _ in 0..side.ilog2() {
                    v = shuffled::<S, SIZE, _>(s, v, side);
                }
                v
            }};
        }
        for tile in 0..1 << middle_bits {
            let other = reversed(tile, middle_bits);
            if tile <= other {
                for (tile, v) in [(other, transposed!(tile)), (tile, transposed!(other))] {
                    for (row, &x) in v[..side].iter().enumerate() {
                        s.store(&mut bytes[place(tile, row)..], x);
                    }
                }
            }
        }
    }
}

/// Packs the low halves of the first `count` words into the front of their own memory.
#[inline]
pub(crate) fn narrow(halves: &mut [u32], count: usize) {
    simd::run(Resize::<false>(halves, count));
}

/// Undoes [`narrow`].
#[inline]
pub(crate) fn widen(halves: &mut [u32], count: usize) {
    simd::run(Resize::<true>(halves, count));
}

struct Resize<'a, const WIDENS: bool>(&'a mut [u32], usize);

impl<const WIDENS: bool> Kernel for Resize<'_, WIDENS> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self(halves, count), low) = (self, usize::from(cfg!(target_endian = "big")));
        let vectors = count / S::LANES;
        if WIDENS {
            for i in (vectors * S::LANES..count).rev() {
                (halves[2 * i + low], halves[2 * i + 1 - low]) = (halves[i], 0);
            }
            for i in (0..vectors).rev().map(|i| i * S::LANES) {
                let x = s.load_widened(&halves[i..]);
                s.store(&mut halves[2 * i..], x);
            }
        } else {
            for i in (0..vectors).map(|i| i * S::LANES) {
                let x = s.load(&halves[2 * i..]);
                s.store_narrowed(&mut halves[i..], x);
            }
            for i in vectors * S::LANES..count {
                halves[i] = halves[2 * i + low];
            }
        }
    }
}
