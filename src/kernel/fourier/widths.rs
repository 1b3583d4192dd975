//! Modular arithmetic in lanes of 16, 32 and 64 bits, under common names.

use crate::kernel::cell::Plain;
use crate::kernel::simd::Simd;

/// Lanes of one width.
pub(crate) trait Lane: Copy + Sync {
    type Cell: Plain + Send + Sync;
    const RADIX_BITS: u32 = 8 * size_of::<Self::Cell>() as u32;

    fn splat<S: Simd>(s: S, x: u64) -> S::V;
    fn add<S: Simd>(s: S, x: S::V, y: S::V) -> S::V;
    fn sub<S: Simd>(s: S, x: S::V, y: S::V) -> S::V;
    fn reduce_once<S: Simd>(s: S, x: S::V, n: S::V) -> S::V;
    fn zip<S: Simd>(s: S, x: S::V, y: S::V) -> (S::V, S::V);
    fn unzip<S: Simd>(s: S, x: S::V, y: S::V) -> (S::V, S::V);
    /// Another form of the quotients `floor(w * 2^RADIX_BITS / n)`, where the product wants one.
    fn prepared<S: Simd>(s: S, quotients: S::V) -> S::V;
    /// `x * w`, below `2n`, from `w`, its quotient and that prepared.
    fn shoup<S: Simd>(s: S, x: S::V, w: [S::V; 3], n: S::V) -> S::V;
    /// `x * y / 2^RADIX_BITS`, in `-n..n`, for reduced factors.
    fn montgomery<S: Simd>(s: S, x: S::V, y: S::V, n: S::V, n_inverse: S::V) -> S::V;

    /// The same for any factors with `x * y < n * 2^RADIX_BITS`.
    #[inline(always)]
    fn lazy_montgomery<S: Simd>(s: S, x: S::V, y: S::V, n: S::V, n_inverse: S::V) -> S::V {
        Self::montgomery(s, x, y, n, n_inverse)
    }

    /// From `-n..n` to `0..n`.
    #[inline(always)]
    fn lift<S: Simd>(s: S, x: S::V, n: S::V) -> S::V {
        Self::reduce_once(s, Self::add(s, x, n), n)
    }
}

macro_rules! methods {
    ($s:ident: $($name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_variables, reason = "some need no instruction")]
        fn $name<S: Simd>($s: S, $($argument: $type),*) -> $output {
            $body
        }
    )*};
}
pub(super) use methods;

#[derive(Clone, Copy)]
pub(crate) struct Lane16;

impl Lane for Lane16 {
    type Cell = u16;

    methods! { s:
        splat(x: u64) -> S::V = s.splat32(u32::from(x as u16) * 0x1_0001);
        add(x: S::V, y: S::V) -> S::V = s.add16(x, y);
        sub(x: S::V, y: S::V) -> S::V = s.sub16(x, y);
        reduce_once(x: S::V, n: S::V) -> S::V = s.reduce_once16(x, n);
        zip(x: S::V, y: S::V) -> (S::V, S::V) = s.zip16(x, y);
        unzip(x: S::V, y: S::V) -> (S::V, S::V) = s.unzip16(x, y);
        prepared(quotients: S::V) -> S::V = quotients;
        shoup(x: S::V, w: [S::V; 3], n: S::V) -> S::V =
            s.sub16(s.mul_low16(x, w[0]), s.mul_low16(s.mul_high16(x, w[1]), n));
        montgomery(x: S::V, y: S::V, n: S::V, n_inverse: S::V) -> S::V =
            s.sub16(s.mul_high16(x, y), s.mul_high16(s.mul_low16(s.mul_low16(x, y), n_inverse), n));
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lane32;

impl Lane for Lane32 {
    type Cell = u32;

    methods! { s:
        splat(x: u64) -> S::V = s.splat32(x as u32);
        add(x: S::V, y: S::V) -> S::V = s.add32(x, y);
        sub(x: S::V, y: S::V) -> S::V = s.sub32(x, y);
        reduce_once(x: S::V, n: S::V) -> S::V = s.reduce_once32(x, n);
        lift(x: S::V, n: S::V) -> S::V = s.lift32(x, n);
        zip(x: S::V, y: S::V) -> (S::V, S::V) = s.zip32(x, y);
        unzip(x: S::V, y: S::V) -> (S::V, S::V) = s.unzip32(x, y);
        prepared(quotients: S::V) -> S::V = s.odd32(quotients);
        shoup(x: S::V, w: [S::V; 3], n: S::V) -> S::V =
            s.sub32(s.mul_low32(x, w[0]), s.mul_low32(s.mul_high32(x, w[1], w[2]), n));
        montgomery(x: S::V, y: S::V, n: S::V, n_inverse: S::V) -> S::V = s.montgomery31(x, y, n, n_inverse);
        lazy_montgomery(x: S::V, y: S::V, n: S::V, n_inverse: S::V) -> S::V = s.montgomery32(x, y, n, n_inverse);
    }
}

/// `SHORT` values have 52 bits, which IFMA multiplies.
#[derive(Clone, Copy)]
pub(crate) struct Lane64<const SHORT: bool>;

impl<const SHORT: bool> Lane for Lane64<SHORT> {
    type Cell = u64;
    const RADIX_BITS: u32 = if SHORT { 52 } else { 64 };

    methods! { s:
        splat(x: u64) -> S::V = s.splat64(x);
        add(x: S::V, y: S::V) -> S::V = s.add64(x, y);
        sub(x: S::V, y: S::V) -> S::V = s.sub64(x, y);
        reduce_once(x: S::V, n: S::V) -> S::V = s.reduce_once64(x, n);
        zip(x: S::V, y: S::V) -> (S::V, S::V) = s.zip64(x, y);
        unzip(x: S::V, y: S::V) -> (S::V, S::V) = s.unzip64(x, y);
        prepared(quotients: S::V) -> S::V = s.shl64(quotients, 64 - Self::RADIX_BITS);
        shoup(x: S::V, w: [S::V; 3], n: S::V) -> S::V = if SHORT && S::IFMA {
            let zero = s.splat64(0);
            let (low, q) = (s.add_product_low52(zero, x, w[0]), s.add_product_high52(zero, x, w[1]));
            s.and(s.add_product_low52(low, q, s.sub64(zero, n)), s.splat64((1 << 52) - 1))
        } else {
            s.sub64(s.mul_low64(x, w[0]), s.mul_low64(s.mul_wide64(x, w[2]).1, n))
        };
        montgomery(x: S::V, y: S::V, n: S::V, n_inverse: S::V) -> S::V = if SHORT && S::IFMA {
            let zero = s.splat64(0);
            let q = s.add_product_low52(zero, s.add_product_low52(zero, x, y), n_inverse);
            s.sub64(s.add_product_high52(zero, x, y), s.add_product_high52(zero, q, n))
        } else {
            let (low, high) = s.mul_wide64(s.shl64(x, 64 - Self::RADIX_BITS), y);
            s.sub64(high, s.mul_wide64(s.mul_low64(low, n_inverse), n).1)
        };
    }
}
