//! Slices over a binary field of at most eight bits, under any modulus. Nothing here branches on
//! values or indexes memory by them.

use super::simd::{self, Kernel, MAX_LANES, Simd};

/// The field GF(2)\[x\] / (x^degree + tail).
#[derive(Clone, Copy)]
pub(crate) struct ByteField {
    pub(crate) degree: u32,
    pub(crate) tail: u8,
}

/// All ones if this bit of `byte` is set.
#[inline(always)]
fn mask(byte: u8, bit: u32) -> u8 {
    ((byte << (7 - bit)) as i8 >> 7) as u8
}

impl ByteField {
    /// The products of `c` with `1, x, ..., x^7`.
    #[inline(always)]
    fn multiples(self, mut c: u8) -> [u8; 8] {
        let (mut multiples, modulus) = ([0; 8], self.tail | (1u32 << self.degree) as u8);
        for multiple in &mut multiples {
            (*multiple, c) = (c, c << 1 ^ mask(c, self.degree - 1) & modulus);
        }
        multiples
    }

    #[inline(always)]
    pub(crate) fn mul(self, a: u8, b: u8) -> u8 {
        // One bit of `b` in each byte, widened to the byte, picks among the multiples.
        let bits = u64::from(b).wrapping_mul(0x0101_0101_0101_0101) & 0x8040_2010_0804_0201;
        let picks = (bits.wrapping_add(0x7f7f_7f7f_7f7f_7f7f) >> 7 & 0x0101_0101_0101_0101)
            .wrapping_mul(0xff);
        let terms = u64::from_le_bytes(self.multiples(a)) & picks;
        let halves = (terms ^ terms >> 32) as u32;
        let quarters = halves ^ halves >> 16;
        (quarters ^ quarters >> 8) as u8
    }

    /// [`mul`](Self::mul) in each byte of a vector, by Horner's rule on the bits of `b`.
    #[inline(always)]
    fn mul_lanes<S: Simd>(self, s: S, a: S::V, b: S::V) -> S::V {
        let each = 0x0101_0101_0101_0101;
        let (ones, tail) = (s.splat64(each), s.splat64(each * u64::from(self.tail)));
        let kept = s.splat64(each * ((1 << (self.degree - 1)) - 1));
        let mut product = s.splat64(0);
        for bit in (0..self.degree).rev() {
            let (carries, picks) =
                (s.and(s.shr64(product, self.degree - 1), ones), s.and(s.shr64(b, bit), ones));
            let fold = s.and(s.sub64(s.shl64(carries, 8), carries), tail);
            let term = s.and(s.sub64(s.shl64(picks, 8), picks), a);
            product = s.xor(s.xor(s.shl64(s.and(product, kept), 1), fold), term);
        }
        product
    }

    /// `y += c * x`, or `y *= c` without an `x`.
    pub(crate) fn scale(self, y: &mut [u8], c: u8, x: Option<&[u8]>) {
        simd::run(Update { y, x, field: self, scalar: Some(c) });
    }

    pub(crate) fn mul_slices(self, y: &mut [u8], x: &[u8]) {
        simd::run(Update { y, x: Some(x), field: self, scalar: None });
    }

    pub(crate) fn dot(self, a: &[u8], b: &[u8]) -> u8 {
        assert_eq!(a.len(), b.len(), "the slices differ in length");
        let mut buffer = [0; 512];
        a.chunks(buffer.len()).zip(b.chunks(buffer.len())).fold(0, |sum, (a, b)| {
            let products = &mut buffer[..a.len()];
            products.copy_from_slice(a);
            self.mul_slices(products, b);
            products.iter().fold(sum, |sum, product| sum ^ product)
        })
    }
}

/// `y += scalar * x`, `y *= scalar` or `y *= x`, by what is given.
struct Update<'a> {
    y: &'a mut [u8],
    x: Option<&'a [u8]>,
    field: ByteField,
    scalar: Option<u8>,
}

impl Kernel for Update<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self { y, x, field, scalar } = self;
        assert!(x.is_none_or(|x| x.len() == y.len()), "the slices differ in length");
        let (width, map) = (8 * S::LANES, s.byte_map(field.multiples(scalar.unwrap_or(0))));
        let whole = y.len() / width * width;
        let (y, y_rest) = y.split_at_mut(whole);
        let (mut y_last, mut x_last) = ([0; 8 * MAX_LANES], [0; 8 * MAX_LANES]);
        y_last[..y_rest.len()].copy_from_slice(y_rest);
        if let Some(x) = x {
            x_last[..y_rest.len()].copy_from_slice(&x[whole..]);
        }
        let last = &mut y_last[..y_rest.len().next_multiple_of(width)];
        for (y, x) in [(y, x), (last, x.and(Some(&x_last[..])))] {
            for (i, y) in y.chunks_exact_mut(width).enumerate() {
                let new = match (x, scalar) {
                    (None, _) => s.map_bytes(s.load(y), map),
                    (Some(x), Some(_)) => {
                        s.xor(s.load(y), s.map_bytes(s.load(&x[i * width..]), map))
                    }
                    (Some(x), None) => field.mul_lanes(s, s.load(y), s.load(&x[i * width..])),
                };
                s.store(y, new);
            }
        }
        y_rest.copy_from_slice(&y_last[..y_rest.len()]);
    }
}
