//! Slices over a binary field of one or two bytes, under any modulus. Nothing here branches on
//! values or indexes memory by them.

use super::carry::{Limb, scale_bytes, sign_mask};
use super::simd::{self, Kernel, Simd};

/// The field GF(2)\[x\] / (x^degree + tail), in elements of `B` bytes, least first.
#[derive(Clone, Copy)]
pub(crate) struct ByteField<const B: usize> {
    pub(crate) degree: u32,
    pub(crate) tail: u16,
}

/// The product by one element, as a map from each byte to each byte.
pub(super) type Maps<S, const B: usize> = [[[<S as Simd>::V; 2]; B]; B];

/// Two vectors of elements. Those of two bytes are split into their low and their high bytes.
pub(super) type Planes<S> = [<S as Simd>::V; 2];

/// Exchanges the odd bytes of the first vector with the even ones of the second.
#[inline(always)]
fn exchange<S: Simd, const B: usize>(s: S, [a, b]: Planes<S>) -> Planes<S> {
    if B == 1 {
        return [a, b];
    }
    let (a, b) = if cfg!(target_endian = "little") { (a, b) } else { (b, a) };
    let change = s.and(s.xor(s.shr64(a, 8), b), s.splat32(0x00ff_00ff));
    let (a, b) = (s.xor(a, s.shl64(change, 8)), s.xor(b, change));
    if cfg!(target_endian = "little") { [a, b] } else { [b, a] }
}

/// Takes up to two vectors' worth of bytes.
#[inline(always)]
pub(super) fn load<S: Simd, const B: usize>(s: S, bytes: &[u8]) -> Planes<S> {
    let (a, b) = bytes.split_at(bytes.len().min(8 * S::LANES));
    let is_whole = b.len() == 8 * S::LANES;
    exchange::<S, B>(
        s,
        if is_whole { [s.load(a), s.load(b)] } else { [s.load_partial(a), s.load_partial(b)] },
    )
}

#[inline(always)]
pub(super) fn store<S: Simd, const B: usize>(s: S, bytes: &mut [u8], planes: Planes<S>) {
    let ((a, b), [x, y]) =
        (bytes.split_at_mut(bytes.len().min(8 * S::LANES)), exchange::<S, B>(s, planes));
    if b.len() == 8 * S::LANES {
        s.store(a, x);
        s.store(b, y);
    } else {
        s.store_partial(a, x);
        s.store_partial(b, y);
    }
}

/// `sum + c * x`, from the maps of `c`.
#[inline(always)]
pub(super) fn add_product<S: Simd, const B: usize>(
    s: S,
    mut sum: Planes<S>,
    c: &Maps<S, B>,
    x: Planes<S>,
) -> Planes<S> {
    for to in 0..2 {
        for from in 0..B {
            sum[to] =
                s.xor(sum[to], s.map_bytes(x[if B == 1 { to } else { from }], c[to % B][from]));
        }
    }
    sum
}

impl<const B: usize> ByteField<B> {
    /// The products of `c` with `1, x, x^2, ...`, by the byte of the product and that of the power.
    #[inline(always)]
    fn multiples(self, c: [u8; B]) -> [[[u8; 8]; B]; B] {
        let (mut multiples, modulus) = ([[[0; 8]; B]; B], Limb::from(self.tail) | 1 << self.degree);
        let mut c = Limb::from(c[0]) | Limb::from(c[B - 1]) << (8 * (B - 1));
        for power in 0..8 * B {
            for (to, images) in multiples.iter_mut().enumerate() {
                images[power / 8][power % 8] = (c >> (8 * to)) as u8;
            }
            c = c << 1 ^ sign_mask(c << (Limb::BITS - self.degree)) & modulus;
        }
        multiples
    }

    #[inline(always)]
    pub(super) fn maps<S: Simd>(self, s: S, c: [u8; B]) -> Maps<S, B> {
        let (multiples, mut maps) = (self.multiples(c), [[[s.splat64(0); 2]; B]; B]);
        for (map, &images) in maps.as_flattened_mut().iter_mut().zip(multiples.as_flattened()) {
            *map = s.byte_map(images);
        }
        maps
    }

    /// The products of two slices' elements, by Horner's rule on the bits of `b`.
    #[inline(always)]
    fn mul_lanes<S: Simd>(self, s: S, a: Planes<S>, b: Planes<S>) -> Planes<S> {
        let each = |byte: u8| u64::from(byte) * 0x0101_0101_0101_0101;
        macro_rules! bit {
            ($bytes:expr, $bit:expr) => {
                s.and(s.shr64($bytes, $bit % 8), s.splat64(each(1)))
            };
        }
        macro_rules! mask {
            ($ones:expr) => {
                s.sub64(s.shl64($ones, 8), $ones)
            };
        }
        let (top, mut product) = (self.degree - 1, [s.splat64(0); 2]);
        for bit in (0..self.degree).rev() {
            let old = product;
            for plane in 0..2 {
                let (byte, last, picks) = if B == 1 {
                    (0, plane, b[plane])
                } else {
                    (plane, 1, if bit < 8 { b[0] } else { b[1] })
                };
                let kept = if byte + 1 == B { (1 << (top % 8)) - 1 } else { 0x7f };
                let mut shifted = s.shl64(s.and(old[plane], s.splat64(each(kept))), 1);
                if byte == 1 {
                    shifted = s.xor(shifted, bit!(old[0], 7));
                }
                let fold = s.and(
                    mask!(bit!(old[last], top)),
                    s.splat64(each((self.tail >> (8 * byte)) as u8)),
                );
                product[plane] =
                    s.xor(s.xor(shifted, fold), s.and(mask!(bit!(picks, bit)), a[plane]));
            }
        }
        product
    }

    /// `y += c * x`, or `y *= c` without an `x`.
    pub(crate) fn scale(self, y: &mut [u8], c: &[u8], x: Option<&[u8]>) {
        simd::run(Update { y, x, field: self, scalar: c.first_chunk().copied() });
    }

    pub(crate) fn mul_slices(self, y: &mut [u8], x: &[u8]) {
        simd::run(Update { y, x: Some(x), field: self, scalar: None });
    }

    pub(crate) fn dot(self, a: &[u8], b: &[u8]) -> [u8; B] {
        assert_eq!(a.len(), b.len(), "the slices differ in length");
        let (mut buffer, mut sum) = ([0; 512], [0; B]);
        for (a, b) in a.chunks(buffer.len()).zip(b.chunks(buffer.len())) {
            let products = &mut buffer[..a.len()];
            products.copy_from_slice(a);
            self.mul_slices(products, b);
            for product in products.as_chunks::<B>().0 {
                sum.iter_mut().zip(product).for_each(|(sum, byte)| *sum ^= byte);
            }
        }
        sum
    }
}

impl ByteField<1> {
    #[inline(always)]
    pub(crate) fn mul(self, a: u8, b: u8) -> u8 {
        // One bit of `b` in each byte, widened to the byte, picks among the multiples.
        let bits = scale_bytes(0x0101_0101_0101_0101, b) & 0x8040_2010_0804_0201;
        let picks = scale_bytes(
            bits.wrapping_add(0x7f7f_7f7f_7f7f_7f7f) >> 7 & 0x0101_0101_0101_0101,
            0xff,
        );
        let terms = u64::from_le_bytes(self.multiples([a])[0][0]) & picks;
        let halves = (terms ^ terms >> 32) as u32;
        let quarters = halves ^ halves >> 16;
        (quarters ^ quarters >> 8) as u8
    }
}

/// `y += scalar * x`, `y *= scalar` or `y *= x`, by what is given.
struct Update<'a, const B: usize> {
    y: &'a mut [u8],
    x: Option<&'a [u8]>,
    field: ByteField<B>,
    scalar: Option<[u8; B]>,
}

impl<const B: usize> Kernel for Update<'_, B> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self { y, x, field, scalar } = self;
        assert!(x.is_none_or(|x| x.len() == y.len()), "the slices differ in length");
        let (width, c) = (16 * S::LANES, field.maps(s, scalar.unwrap_or([0; B])));
        macro_rules! update {
            ($y:expr, $start:expr) => {{
                let old = load::<S, B>(s, $y);
                let other =
                    if let Some(x) = x { load::<S, B>(s, &x[$start..][..$y.len()]) } else { old };
                let new = match scalar {
                    Some(_) => {
                        add_product(s, if x.is_some() { old } else { [s.splat64(0); 2] }, &c, other)
                    }
                    None => field.mul_lanes(s, old, other),
                };
                store::<S, B>(s, $y, new);
            }};
        }
        let (whole, rest) = y.split_at_mut(y.len() / width * width);
        for (i, y) in whole.chunks_exact_mut(width).enumerate() {
            update!(y, i * width);
        }
        if !rest.is_empty() {
            update!(rest, whole.len());
        }
    }
}
